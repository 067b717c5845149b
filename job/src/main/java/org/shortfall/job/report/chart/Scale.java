package org.shortfall.job.report.chart;

import java.util.List;
import java.util.stream.LongStream;
import org.shortfall.job.text.Rounding;

/** A linear axis in steps of a round size, from {@code first} steps to {@code last}. */
public record Scale(double step, long first, long last) {
    private static final int[] ROUND = {1, 2, 5};
    private static final double SLACK = 1 + 1e-9;

    /** The shortest axis from 0 that holds {@code max} in at most {@code most} steps. */
    public static Scale upTo(double max, int most) {
        return between(0, max > 0 ? max : 1, most);
    }

    /** An axis that holds a range in about {@code steps} steps. */
    public static Scale between(double min, double max, int steps) {
        double top = max / SLACK;
        double step = round(rankAtMost((top - min) / steps) + 1);
        return new Scale(step, (long) Math.floor(min / step), (long) Math.ceil(top / step));
    }

    /** The series ..., 0.5, 1, 2, 5, 10, ..., in which 1 has rank 0. */
    static double round(int rank) {
        return ROUND[Math.floorMod(rank, ROUND.length)] * StrictMath.pow(10, Math.floorDiv(rank, ROUND.length));
    }

    /** The rank of the largest round number that is no larger than a positive value. */
    static int rankAtMost(double value) {
        int rank = ROUND.length * ((int) Math.floor(StrictMath.log10(value)) + 1);
        while (round(rank) > value) {
            rank--;
        }
        return rank;
    }

    /** A short label for a round number: 20,000 is 20k. */
    public static String label(double value) {
        String[] suffixes = {"", "k", "M", "bn", "tn"};
        int thousands = 0;
        double scaled = value;
        while (value >= 10_000 && scaled >= 1000 && thousands < suffixes.length - 1) {
            scaled /= 1000;
            thousands++;
        }
        return Rounding.given(scaled) + suffixes[thousands];
    }

    public double share(double value) {
        return (value / step - first) / (last - first);
    }

    List<Double> ticks() {
        return LongStream.rangeClosed(first, last).mapToObj(i -> i * step).toList();
    }
}
