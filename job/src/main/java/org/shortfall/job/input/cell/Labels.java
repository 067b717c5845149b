package org.shortfall.job.input.cell;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;

/** Names in cells, in headers and in messages. */
public final class Labels {
    private static final int MOST_SHOWN = 60;
    private static final int MOST_LISTED = 8;
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{N}%]+");

    private Labels() {}

    /** Whether a character at either end of a cell is no part of its value. */
    public static boolean isPadding(char c) {
        return c <= ' ' || (c >= '\u00A0' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }

    /** One spelling for names that look the same: accents composed, and no-break spaces made plain. */
    public static String normal(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).replace('\u00A0', ' ');
    }

    public static String singleSpaced(String text) {
        return SPACES.matcher(text).replaceAll(" ");
    }

    /** The words of a header in lower case, with single spaces between them. */
    public static String words(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return SEPARATORS.matcher(plain).replaceAll(" ").strip();
    }

    /** What is left of a header without case, spaces and punctuation. */
    public static String key(String text) {
        return words(text).replace(" ", "");
    }

    /** A user's text for a message: in quotes, on one line, and cut short if it is long. */
    public static String quoted(String text) {
        return "'" + printable(text.length() > MOST_SHOWN ? text.substring(0, MOST_SHOWN) + "..." : text) + "'";
    }

    /** The text with escapes for control characters, which would break a line or command a terminal. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c)) {
                shown.append(c == '\n' ? "\\n" : String.format(Locale.ROOT, "\\x%02x", (int) c));
            } else {
                shown.append(c);
            }
        }
        return shown.toString();
    }

    /** The first few names, and how many more there are. */
    public static String some(Collection<String> names) {
        String first = String.join(
                ", ", names.stream().limit(MOST_LISTED).map(Labels::quoted).toList());
        return names.size() > MOST_LISTED ? first + " and " + (names.size() - MOST_LISTED) + " more" : first;
    }
}
