package org.shortfall.job.results;

/**
 * A sampled figure.
 *
 * @param standardError NaN where it is undefined, as after a single trial
 */
public record Estimate(double value, double standardError) {
    public static final Estimate ZERO = new Estimate(0, 0);

    /** Half the width of a 95% interval, in standard errors. */
    private static final double NORMAL_95 = 1.96;

    /** The lower end of the 95% interval. No index is negative, so neither is this. */
    public double low95() {
        return Math.max(0, value - margin95());
    }

    public double high95() {
        return value + margin95();
    }

    private double margin95() {
        return Double.isNaN(standardError) ? 0 : NORMAL_95 * standardError;
    }
}
