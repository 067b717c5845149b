package org.shortfall.job.importer;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** A figure in each step. Most never vary, and those are kept as one value. Immutable. */
final class Series {
    static final Series ZERO = of(0);

    private final double[] values;

    private Series(double[] values) {
        this.values = values;
    }

    /** Takes over a value for each step, or one for all. */
    static Series of(double... values) {
        for (double value : values) {
            if (value != values[0]) {
                return new Series(values);
            }
        }
        return new Series(new double[] {values[0]});
    }

    boolean varies() {
        return values.length > 1;
    }

    double at(int step) {
        return values[varies() ? step : 0];
    }

    /** The value of each step, if it {@link #varies}. Read only. */
    double[] values() {
        return values;
    }

    double max() {
        return Arrays.stream(values).max().orElseThrow();
    }

    double min() {
        return Arrays.stream(values).min().orElseThrow();
    }

    double mean() {
        return Arrays.stream(values).average().orElseThrow();
    }

    Series map(DoubleUnaryOperator change) {
        return of(Arrays.stream(values).map(change).toArray());
    }

    Series with(Series other, DoubleBinaryOperator combine) {
        double[] combined = new double[Math.max(values.length, other.values.length)];
        Arrays.setAll(combined, step -> combine.applyAsDouble(at(step), other.at(step)));
        return of(combined);
    }

    Series lesser(Series other) {
        return with(other, Math::min);
    }

    Series plus(Series other) {
        return with(other, Double::sum);
    }

    /** Whether it is above the other in any step, by more than the rounding of a change of units. */
    boolean everExceeds(Series other) {
        return with(other, (mine, theirs) -> mine > theirs * (1 + 1e-12) ? 1 : 0)
                        .max()
                > 0;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Series series && Arrays.equals(values, series.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }
}
