package org.shortfall.job.format;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Writer;
import java.util.regex.Pattern;

/** The CSV dialect of everything that Shortfall writes: commas, quotes where needed, and line feeds. */
public final class CsvOutput {
    private static final String FORMULA_STARTS = "=+-@\t\r";
    private static final Pattern SIGNED_NUMBER = Pattern.compile("[+-][0-9]+(\\.[0-9]+)?");

    private CsvOutput() {}

    /** A buffered writer of rows. Flush it, or close it and {@code out} with it. */
    public static CsvWriter to(Writer out) {
        return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    }

    /**
     * A user's name as a cell of a result file: with a leading apostrophe if a spreadsheet would run it as a formula. A
     * name that already looks so guarded gets one more, so that different names stay different.
     */
    public static String name(String name) {
        int start = 0;
        while (start < name.length() && (name.charAt(start) == '\'' || name.charAt(start) == ' ')) {
            start++;
        }
        boolean formula = start < name.length()
                && FORMULA_STARTS.indexOf(name.charAt(start)) >= 0
                && !SIGNED_NUMBER.matcher(name).matches();
        return formula ? "'" + name : name;
    }
}
