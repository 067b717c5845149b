package org.shortfall.job.format;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Numbers for files. The text depends on neither the locale nor the JDK, whose {@code Double.toString} changed in
 * version 19. NaN is the empty text, and infinity is {@code inf}.
 */
public final class Numbers {
    private static final int FIGURE_DIGITS = 15;
    private static final int ROUND_TRIP_DIGITS = 17;
    private static final int SMALLEST_PLAIN_EXPONENT = -9;

    /** The powers of ten that a double holds exactly. */
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private Numbers() {}

    /** A result to 15 significant digits, as many as a spreadsheet keeps, without trailing zeros. */
    public static String figure(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "" : value > 0 ? "inf" : "-inf";
        }
        if (Math.abs(value) < POWERS[FIGURE_DIGITS] && value == Math.rint(value)) {
            return Long.toString((long) value);
        }
        // One multiplication spares nearly every figure the slow BigDecimal; the last digit may be off by one.
        for (int scale = 0; scale < POWERS.length; scale++) {
            double scaled = Math.abs(value) * POWERS[scale];
            if (scaled >= POWERS[FIGURE_DIGITS - 1] && scaled < POWERS[FIGURE_DIGITS]) {
                return text(value < 0, Long.toString(Math.round(scaled)), scale);
            }
        }
        return rounded(value, FIGURE_DIGITS);
    }

    /** Text that reads back as the same double, with more than 15 digits only where that takes them. */
    public static String exact(double value) {
        String text = figure(value);
        if (!Double.isFinite(value)) {
            return text;
        }
        for (int digits = FIGURE_DIGITS + 1;
                digits <= ROUND_TRIP_DIGITS && Double.parseDouble(text) != value;
                digits++) {
            text = rounded(value, digits);
        }
        return text;
    }

    private static String rounded(double value, int digits) {
        BigDecimal decimal = new BigDecimal(Math.abs(value)).round(new MathContext(digits));
        return text(value < 0, decimal.unscaledValue().toString(), decimal.scale());
    }

    /** Spells digits x 10^-scale. */
    private static String text(boolean negative, String digits, int scale) {
        int point = digits.length() - scale;
        int end = digits.length();
        while (digits.charAt(end - 1) == '0') {
            end--;
        }
        StringBuilder text = new StringBuilder(negative ? "-" : "");
        if (point - 1 < SMALLEST_PLAIN_EXPONENT || point > FIGURE_DIGITS) {
            text.append(digits.charAt(0)).append(end > 1 ? "." : "").append(digits, 1, end);
            text.append('e').append(point - 1);
        } else if (point <= 0) {
            text.append("0.").append("0".repeat(-point)).append(digits, 0, end);
        } else if (point >= end) {
            text.append(digits, 0, end).append("0".repeat(point - end));
        } else {
            text.append(digits, 0, point).append('.').append(digits, point, end);
        }
        return text.toString();
    }
}
