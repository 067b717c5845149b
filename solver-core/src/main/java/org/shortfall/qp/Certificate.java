package org.shortfall.qp;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * What some multipliers prove about a feasible point, worked out from the programme's own data. The least of the
 * Lagrangian over the bounds lies below the optimum; the gap is how far the point's objective lies above that.
 *
 * @param doubt what the reduced costs that count as 0 would add to the gap, where their variables' room is finite
 */
record Certificate(double[] multipliers, double[] reducedCosts, double gap, double doubt) {
    /** A reduced cost this small, relative to its own terms, counts as 0. */
    private static final double CANCELLED = 1e-10;

    /** So does one this small relative to the largest cost or multiplier, whose rounding errors the others share. */
    private static final double SHARED_ROUNDING = 1e-14;

    /** Keeps {@code u}. Variables that are {@code held} are taken to be unable to move. */
    static Certificate of(QuadraticProgram program, Point point, double[] u, IntPredicate held) {
        int n = program.variables();
        double[] cost = new double[n];
        double[] size = new double[n];
        double[] reach = new double[n];
        for (int j = 0; j < n; j++) {
            cost[j] = program.c[j] + program.h[j] * point.x[j];
            size[j] = Math.abs(program.c[j]) + Math.abs(program.h[j] * point.x[j]);
        }
        double largest = Arrays.stream(size).max().orElse(0);
        for (int i = 0; i < u.length; i++) {
            double[] row = program.a[i];
            double norm = 0;
            for (double entry : row) {
                norm += Math.abs(entry);
            }
            largest = Math.max(largest, Math.abs(u[i]) * norm);
            for (int j = 0; j < n; j++) {
                if (row[j] != 0) {
                    cost[j] -= u[i] * row[j];
                    size[j] += Math.abs(u[i] * row[j]);
                    reach[j] += Math.abs(row[j]) / norm;
                }
            }
        }
        double gap = 0;
        double doubt = 0;
        for (int j = 0; j < n; j++) {
            double room = held.test(j) ? 0 : cost[j] > 0 ? point.below[j] : point.above[j];
            if (Math.abs(cost[j]) <= CANCELLED * size[j] + SHARED_ROUNDING * largest * reach[j]) {
                doubt += Double.isFinite(room) ? Math.abs(cost[j]) * room : 0;
                cost[j] = 0;
            } else {
                gap += mostGain(Math.abs(cost[j]), program.h[j], room);
            }
        }
        return new Certificate(u, cost, Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap, doubt);
    }

    /** How far one term of the Lagrangian can fall, with this much room downhill. */
    private static double mostGain(double slope, double curvature, double room) {
        if (curvature == 0) {
            return slope * room;
        }
        double move = Math.min(room, slope / curvature);
        return (slope - curvature * move / 2) * move;
    }
}
