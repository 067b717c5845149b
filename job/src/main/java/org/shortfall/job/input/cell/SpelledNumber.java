package org.shortfall.job.input.cell;

import org.jspecify.annotations.Nullable;

/**
 * A number as people write it, such as {@code 1 250,5}, {@code (3.2)}, {@code 8%} or {@code 100 MW}. It has one reading
 * for each decimal mark that it allows: {@code 1,250} has two.
 *
 * @param withPoint its sign and digits if the decimal mark is a point
 * @param withComma the same if it is a comma, spelled with a point
 * @param unit what follows the number
 */
public record SpelledNumber(
        @Nullable String withPoint, @Nullable String withComma, int exponent, String unit) {
    private static final int MOST_CHARACTERS = 400;
    private static final int MOST_EXPONENT_DIGITS = 4;
    private static final int GROUP = 3;

    /** Null if the text is not a number under either mark. */
    public static @Nullable SpelledNumber parse(String cell) {
        if (cell.length() > MOST_CHARACTERS) {
            return null;
        }
        String text = withLeadingSign(ascii(cell));
        String sign = text.startsWith("-") ? "-" : "";
        int start = text.startsWith("+") ? 1 : sign.length();
        int end = start;
        while (end < text.length() && "0123456789.,' ".indexOf(text.charAt(end)) >= 0) {
            end++;
        }
        int unitStart = endOfExponent(text, end);
        String body = text.substring(start, end).strip();
        String withPoint = digits(sign, body, '.', unitStart == end);
        String withComma = digits(sign, body, ',', unitStart == end);
        if (withPoint == null && withComma == null) {
            return null;
        }
        int exponent = unitStart == end ? 0 : Integer.parseInt(text.substring(end + 1, unitStart));
        return new SpelledNumber(
                withPoint, withComma, exponent, text.substring(unitStart).strip());
    }

    /** Whether the two marks give different readings. */
    public boolean ambiguous() {
        return withPoint != null && withComma != null && !withPoint.equals(withComma);
    }

    /** The number times 10^shift. The preference counts only where there are two readings. */
    public double value(boolean preferComma, int shift) {
        String digits = withPoint == null || (preferComma && withComma != null) ? withComma : withPoint;
        return Double.parseDouble(digits + "e" + (exponent + shift)) + 0.0;
    }

    private static String ascii(String cell) {
        char[] text = cell.toCharArray();
        for (int i = 0; i < text.length; i++) {
            char c = text[i];
            if (c >= '\uFF01' && c <= '\uFF5E') {
                text[i] = (char) (c - '\uFF01' + '!');
            } else if (c == '\u2212' || c == '\u2013') {
                text[i] = '-';
            } else if (c == '\u2019') {
                text[i] = '\'';
            } else if (Character.isSpaceChar(c)) {
                text[i] = ' ';
            }
        }
        return new String(text);
    }

    private static String withLeadingSign(String text) {
        if (text.startsWith("(") && text.endsWith(")")) {
            return "-" + text.substring(1, text.length() - 1);
        }
        return text.endsWith("-") ? "-" + text.substring(0, text.length() - 1) : text;
    }

    private static int endOfExponent(String text, int start) {
        if (!text.regionMatches(true, start, "e", 0, 1)) {
            return start;
        }
        int first = text.startsWith("+", start + 1) || text.startsWith("-", start + 1) ? start + 2 : start + 1;
        int end = endOfDigits(text, first);
        return end > first && end - first <= MOST_EXPONENT_DIGITS ? end : start;
    }

    private static @Nullable String digits(String sign, String body, char mark, boolean mayGroup) {
        int at = body.indexOf(mark);
        String whole = at < 0 ? body : body.substring(0, at);
        String fraction = at < 0 ? "" : body.substring(at + 1);
        if ((whole.isEmpty() && fraction.isEmpty()) || endOfDigits(fraction, 0) < fraction.length()) {
            return null;
        }
        int lead = endOfDigits(whole, 0);
        if (lead < whole.length()) {
            if (!mayGroup || !grouped(whole, lead)) {
                return null;
            }
            whole = whole.replace(whole.substring(lead, lead + 1), "");
        }
        return sign + whole + "." + fraction;
    }

    private static boolean grouped(String whole, int lead) {
        boolean grouped = lead >= 1 && lead <= GROUP && whole.charAt(0) != '0';
        for (int at = lead; grouped && at < whole.length(); at += GROUP + 1) {
            grouped = whole.charAt(at) == whole.charAt(lead) && endOfDigits(whole, at + 1) == at + 1 + GROUP;
        }
        return grouped;
    }

    private static int endOfDigits(String text, int start) {
        int end = start;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end;
    }
}
