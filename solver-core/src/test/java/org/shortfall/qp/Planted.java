package org.shortfall.qp;

import java.util.Arrays;
import java.util.Random;

/** A random programme built around a chosen point and multipliers that satisfy the optimality conditions. */
final class Planted {
    static final double INF = Double.POSITIVE_INFINITY;

    enum Kind {
        QUADRATIC,
        LINEAR,
        /** Small whole numbers, most variables at bounds, and many of those at no cost. */
        DEGENERATE,
        RANK_DEFICIENT
    }

    final Random random;
    final int n;
    double[][] a;
    double[] b;
    final double[] c;
    final double[] h;
    final double[] lower;
    final double[] upper;
    final double[] optimum;

    Planted(Kind kind, long seed) {
        random = new Random(seed * 7919 + kind.ordinal());
        n = 2 + random.nextInt(random.nextInt(4) == 0 ? 40 : 12);
        boolean whole = kind == Kind.DEGENERATE || random.nextInt(3) == 0;
        boolean linear = kind == Kind.LINEAR || (kind != Kind.QUADRATIC && random.nextBoolean());
        a = new double[1 + random.nextInt(n - 1)][n];
        double density = 0.2 + 0.8 * random.nextDouble();
        for (double[] row : a) {
            Arrays.setAll(row, j -> random.nextDouble() < density ? draw(whole) : 0);
        }
        for (int k = kind == Kind.RANK_DEFICIENT ? 1 + random.nextInt(4) : 0; k > 0; k--) {
            addRow(combination(whole));
        }
        c = new double[n];
        h = new double[n];
        lower = new double[n];
        upper = new double[n];
        optimum = new double[n];
        for (int j = 0; j < n; j++) {
            plant(j, whole, linear, kind == Kind.DEGENERATE ? 0.8 : 0.45);
        }
        for (double[] row : a) {
            double multiplier = draw(whole);
            Arrays.setAll(c, j -> c[j] + multiplier * row[j]);
        }
        b = times(optimum);
    }

    private double draw(boolean whole) {
        return whole ? random.nextInt(7) - 3 : 2 * random.nextGaussian();
    }

    private void plant(int j, boolean whole, boolean linear, double atBound) {
        optimum[j] = draw(whole);
        h[j] = linear || random.nextInt(3) == 0 ? 0 : 0.25 + Math.abs(draw(whole));
        lower[j] = random.nextInt(3) == 0 ? -INF : optimum[j] - 1 - Math.abs(draw(whole));
        upper[j] = random.nextInt(3) == 0 ? INF : optimum[j] + 1 + Math.abs(draw(whole));
        c[j] = -h[j] * optimum[j];
        if (random.nextDouble() < atBound) {
            boolean low = random.nextBoolean();
            (low ? lower : upper)[j] = optimum[j];
            c[j] += random.nextDouble() < atBound / 2 ? 0 : (low ? 1 : -1) * Math.abs(draw(whole));
        }
    }

    /** Multiplies rows and columns by factors from 0.001 to 1,000. */
    void rescale() {
        for (int i = 0; i < a.length; i++) {
            double[] row = a[i];
            double factor = Math.pow(10, 6 * random.nextDouble() - 3);
            Arrays.setAll(row, j -> row[j] * factor);
            b[i] *= factor;
        }
        for (int j = 0; j < n; j++) {
            double unit = Math.pow(10, 6 * random.nextDouble() - 3);
            for (double[] row : a) {
                row[j] /= unit;
            }
            c[j] /= unit;
            h[j] /= unit * unit;
            lower[j] *= unit;
            upper[j] *= unit;
            optimum[j] *= unit;
        }
    }

    double[] combination(boolean whole) {
        double[] sum = new double[n];
        for (double[] row : a) {
            double share = draw(whole);
            Arrays.setAll(sum, j -> sum[j] + share * row[j]);
        }
        return sum;
    }

    void addRow(double[] row) {
        a = Arrays.copyOf(a, a.length + 1);
        a[a.length - 1] = row;
    }

    double[] times(double[] x) {
        return Arrays.stream(a).mapToDouble(row -> dot(row, x)).toArray();
    }

    static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int j = 0; j < left.length; j++) {
            sum += left[j] * right[j];
        }
        return sum;
    }

    /**
     * Adds a constraint that, less a combination of the others, pushes the variables that are at bounds outwards by
     * {@code excess} in all. With an excess of 0 they can only stay there; with more, nothing is feasible.
     */
    void pressOnBounds(double excess) {
        double[] row = combination(true);
        Arrays.setAll(row, j -> row[j] + (optimum[j] == lower[j] ? -1 : optimum[j] == upper[j] ? 1 : 0));
        addRow(row);
        b = times(optimum);
        b[b.length - 1] += excess;
    }

    /** Changes the last column and a few costs and bounds, so that the objective falls along a feasible ray. */
    void openRay() {
        double[] ray = new double[n];
        Arrays.setAll(ray, j -> j < n - 1 && random.nextBoolean() ? draw(true) : 0);
        for (double[] row : a) {
            row[n - 1] = -dot(row, ray);
        }
        c[n - 1] = -dot(c, ray) - Math.pow(10, -random.nextInt(4));
        ray[n - 1] = 1;
        for (int j = 0; j < n; j++) {
            h[j] = ray[j] == 0 ? h[j] : 0;
            lower[j] = ray[j] < 0 ? -INF : lower[j];
            upper[j] = ray[j] > 0 ? INF : upper[j];
        }
        b = times(optimum);
    }

    QuadraticProgram program() {
        return QuadraticProgram.minimise(c, h).subjectTo(a, b).within(lower, upper);
    }
}
