package org.shortfall.job.input.cell;

/**
 * Reads numbers such as {@code -12.5} or {@code 3e-4} straight from a buffer, to the same double as
 * {@link Double#parseDouble} gives. Profiles hold tens of millions of them.
 */
public final class PlainNumber {
    private static final long MOST_BEFORE_A_DIGIT = 100_000_000_000_000_000L;
    private static final long MOST_EXACT = 1L << 53;
    private static final int MOST_EXPONENT_DIGITS = 3;

    /** The powers of ten that a double holds exactly. */
    private static final double[] POWERS = new double[23];

    static {
        POWERS[0] = 1;
        for (int i = 1; i < POWERS.length; i++) {
            POWERS[i] = 10 * POWERS[i - 1];
        }
    }

    private PlainNumber() {}

    /** The number times 10^shift, or NaN for any other spelling, which is left to {@link SpelledNumber}. */
    public static double parse(char[] text, int start, int end, char decimalMark, int shift) {
        boolean negative = start < end && text[start] == '-';
        int first = negative ? start + 1 : start;
        int mark = -1;
        long digits = 0;
        int at = first;
        for (; at < end && text[at] != 'e' && text[at] != 'E'; at++) {
            char c = text[at];
            if (c >= '0' && c <= '9' && digits < MOST_BEFORE_A_DIGIT) {
                digits = 10 * digits + (c - '0');
            } else if (c == decimalMark && mark < 0) {
                mark = at;
            } else {
                return Double.NaN;
            }
        }
        int exponent = at == end ? 0 : exponent(text, at + 1, end);
        if (at - first == (mark < 0 ? 0 : 1) || exponent == Integer.MIN_VALUE) {
            return Double.NaN;
        }
        double value = scaled(digits, exponent + shift - (mark < 0 ? 0 : at - mark - 1));
        return negative ? 0 - value : value;
    }

    private static int exponent(char[] text, int start, int end) {
        int first = start < end && (text[start] == '-' || text[start] == '+') ? start + 1 : start;
        if (first == end || end - first > MOST_EXPONENT_DIGITS) {
            return Integer.MIN_VALUE;
        }
        int exponent = 0;
        for (int at = first; at < end; at++) {
            if (text[at] < '0' || text[at] > '9') {
                return Integer.MIN_VALUE;
            }
            exponent = 10 * exponent + (text[at] - '0');
        }
        return text[start] == '-' ? -exponent : exponent;
    }

    private static double scaled(long digits, int exponent) {
        if (Math.abs(exponent) < POWERS.length) {
            double power = POWERS[Math.abs(exponent)];
            if (digits <= MOST_EXACT) {
                return exponent < 0 ? digits / power : digits * power;
            }
            if (exponent < 0) {
                // Correct the quotient by its remainder. That settles the rounding unless it is next to a tie.
                double high = (double) digits;
                double quotient = high / power;
                double correction = (Math.fma(-quotient, power, high) + (double) (digits - (long) high)) / power;
                double rounded = quotient + correction * (1 + 1e-9);
                if (rounded == quotient + correction * (1 - 1e-9)) {
                    return rounded;
                }
            }
        }
        return Double.parseDouble(digits + "e" + exponent);
    }
}
