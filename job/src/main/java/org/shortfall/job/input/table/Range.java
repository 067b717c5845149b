package org.shortfall.job.input.table;

/**
 * The values that a cell may have, bounds included.
 *
 * @param below what is wrong with a smaller value, to follow it in a message
 * @param above likewise for a larger one
 */
public record Range(double least, String below, double most, String above) {
    public static Range upTo(double most, String above) {
        return new Range(0, "is negative", most, above);
    }

    public static Range eitherSign(double most, String beyond) {
        return new Range(-most, beyond, most, beyond);
    }
}
