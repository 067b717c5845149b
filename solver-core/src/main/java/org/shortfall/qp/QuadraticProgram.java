package org.shortfall.qp;

import java.util.Arrays;

/**
 * The programme (20)-(21): minimise {@code sum(c[j] x[j] + h[j] x[j]^2 / 2)} subject to {@code A x = b} and
 * {@code lower <= x <= upper}. It is immutable, and copies the arrays that it is given. Every method throws
 * {@link IllegalArgumentException} for an array of the wrong length or a value that is not allowed.
 */
public final class QuadraticProgram {
    final double[] c;
    final double[] h;
    final double[][] a;
    final double[] b;
    final double[] lower;
    final double[] upper;

    /** Keeps the arrays, unchecked. */
    QuadraticProgram(double[] c, double[] h, double[][] a, double[] b, double[] lower, double[] upper) {
        this.c = c;
        this.h = h;
        this.a = a;
        this.b = b;
        this.lower = lower;
        this.upper = upper;
    }

    /** A linear objective, as yet without constraints or bounds. */
    public static QuadraticProgram minimise(double[] c) {
        return minimise(c, new double[c.length]);
    }

    /** An objective, as yet without constraints or bounds. No entry of {@code h} may be negative. */
    public static QuadraticProgram minimise(double[] c, double[] h) {
        int n = c.length;
        double[] curvature = finite("h", h, n);
        for (int j = 0; j < n; j++) {
            if (curvature[j] < 0) {
                throw new IllegalArgumentException("h[" + j + "] is negative, so the objective is not convex");
            }
        }
        double[] lower = new double[n];
        double[] upper = new double[n];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        return new QuadraticProgram(finite("c", c, n), curvature, new double[0][], new double[0], lower, upper);
    }

    /** This programme with {@code A x = b} as its constraints. {@code a} is given by rows, which may be dependent. */
    public QuadraticProgram subjectTo(double[][] a, double[] b) {
        double[][] rows = new double[a.length][];
        Arrays.setAll(rows, i -> finite("a[" + i + "]", a[i], variables()));
        return new QuadraticProgram(c, h, rows, finite("b", b, a.length), lower, upper);
    }

    /** This programme with these bounds. They may be infinite, and equal bounds fix a variable. */
    public QuadraticProgram within(double[] lower, double[] upper) {
        double[] low = copy("lower", lower, variables());
        double[] high = copy("upper", upper, variables());
        for (int j = 0; j < low.length; j++) {
            if (!(low[j] <= high[j]) || low[j] == Double.POSITIVE_INFINITY || high[j] == Double.NEGATIVE_INFINITY) {
                throw new IllegalArgumentException(
                        "No number lies within the bounds of variable " + j + ", " + low[j] + " and " + high[j]);
            }
        }
        return new QuadraticProgram(c, h, a, b, low, high);
    }

    int variables() {
        return c.length;
    }

    int constraints() {
        return b.length;
    }

    double objective(double[] x) {
        double sum = 0;
        for (int j = 0; j < c.length; j++) {
            sum += (c[j] + h[j] * x[j] / 2) * x[j];
        }
        return sum;
    }

    /** {@code b - A x}, with 0 for an entry within a given share of its row's size. */
    double[] residual(double[] x, double negligible) {
        double[] residual = new double[b.length];
        for (int i = 0; i < b.length; i++) {
            double sum = b[i];
            double size = Math.abs(sum);
            for (int j = 0; j < c.length; j++) {
                sum -= a[i][j] * x[j];
                size += Math.abs(a[i][j] * x[j]);
            }
            residual[i] = Math.abs(sum) <= negligible * size && Double.isFinite(sum) ? 0 : sum;
        }
        return residual;
    }

    /** By row, the sum of the sizes of its terms at {@code x}: what its rounding errors are relative to. */
    double[] rowSizes(double[] x) {
        double[] sizes = new double[b.length];
        for (int i = 0; i < b.length; i++) {
            sizes[i] = Math.abs(b[i]);
            for (int j = 0; j < c.length; j++) {
                sizes[i] += Math.abs(a[i][j] * x[j]);
            }
        }
        return sizes;
    }

    static double[] finite(String name, double[] values, int length) {
        double[] copy = copy(name, values, length);
        for (int j = 0; j < length; j++) {
            if (!Double.isFinite(copy[j])) {
                throw new IllegalArgumentException(name + "[" + j + "] is " + copy[j]);
            }
        }
        return copy;
    }

    private static double[] copy(String name, double[] values, int length) {
        if (values.length != length) {
            throw new IllegalArgumentException(name + " has " + values.length + " entries, not " + length);
        }
        return values.clone();
    }
}
