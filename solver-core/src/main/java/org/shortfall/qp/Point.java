package org.shortfall.qp;

/**
 * The iterate. Each variable is fixed at a bound or strictly between its bounds. Its distances from them are kept apart
 * from its value, so that they stay exact and positive when the value can no longer show them.
 */
final class Point {
    final double[] x;
    /** The distance down to the lower bound. */
    final double[] below;
    /** The distance up to the upper bound. */
    final double[] above;
    /** The largest size that each variable has had, to which its rounding errors are relative. */
    final double[] peak;

    private final QuadraticProgram program;

    /** Takes each value that lies strictly between its bounds, and moves the others a little way inside. */
    Point(QuadraticProgram program, double[] start) {
        this.program = program;
        int n = program.variables();
        x = new double[n];
        below = new double[n];
        above = new double[n];
        peak = new double[n];
        for (int j = 0; j < n; j++) {
            x[j] = inside(start[j], program.lower[j], program.upper[j]);
            below[j] = x[j] - program.lower[j];
            above[j] = program.upper[j] - x[j];
            peak[j] = Math.abs(x[j]);
        }
    }

    private static double inside(double value, double lower, double upper) {
        if (value > lower && value < upper) {
            return value;
        }
        double bound = value <= lower ? lower : upper;
        double depth = Math.min((upper - lower) / 2, Math.max(1, Math.abs(bound)));
        return value <= lower ? lower + depth : upper - depth;
    }

    /** Overwrites the variables that both points have. */
    void copyFrom(Point other) {
        int n = Math.min(x.length, other.x.length);
        System.arraycopy(other.x, 0, x, 0, n);
        System.arraycopy(other.below, 0, below, 0, n);
        System.arraycopy(other.above, 0, above, 0, n);
        System.arraycopy(other.peak, 0, peak, 0, n);
    }

    /** The distance from the nearer bound. */
    double room(int j) {
        return Math.min(below[j], above[j]);
    }

    boolean isFixed(int j) {
        return room(j) == 0;
    }

    /** Puts a variable on its nearer bound for good. */
    void fix(int j) {
        move(j, below[j] <= above[j] ? -below[j] : above[j]);
    }

    /** The longest multiple of a direction that keeps the first {@code count} variables within bounds: (29)-(30). */
    double longestStep(double[] direction, int count) {
        double step = Double.POSITIVE_INFINITY;
        for (int j = 0; j < count; j++) {
            if (direction[j] != 0) {
                step = Math.min(step, (direction[j] < 0 ? below[j] : above[j]) / Math.abs(direction[j]));
            }
        }
        return step;
    }

    /** (31). */
    void advance(double[] direction, double step) {
        for (int j = 0; j < x.length; j++) {
            if (direction[j] != 0) {
                move(j, step * direction[j]);
            }
        }
    }

    /** Of the value and the two distances, the smallest is the most exact; the other two follow from it. */
    void move(int j, double change) {
        double value = x[j] + change;
        double down = below[j] + change;
        double up = above[j] - change;
        boolean nearLower = down <= up && down <= Math.abs(value);
        boolean nearUpper = up < down && up <= Math.abs(value);
        x[j] = nearLower ? program.lower[j] + down : nearUpper ? program.upper[j] - up : value;
        below[j] = nearLower ? down : x[j] - program.lower[j];
        above[j] = nearUpper ? up : program.upper[j] - x[j];
        peak[j] = Math.max(peak[j], Math.abs(x[j]));
    }
}
