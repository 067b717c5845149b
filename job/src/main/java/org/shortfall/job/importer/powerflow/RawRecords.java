package org.shortfall.job.importer.powerflow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.shortfall.job.BadInputException;
import org.shortfall.job.importer.draft.ImportNotes;
import org.shortfall.job.importer.source.SourceRow;
import org.shortfall.job.importer.source.SourceText;

/** Reads the records of a PSS/E RAW file in order. Fields are separated by commas or blanks, and may be omitted. */
final class RawRecords {

    private static final int TITLE_LINES = 2;

    /** A layout's name for the position after its last field. */
    private static final String END = "";

    private final String file;
    private final ImportNotes notes;
    private final Iterator<String> lines;
    private final Map<String, SourceRow.Layout> layouts = new HashMap<>();
    private final SourceRow header;

    /** The fields of the next record; null at the end of the text. */
    private @Nullable List<String> ahead;

    private long line;

    private boolean mayEnd;

    RawRecords(String file, String text, ImportNotes notes) {
        this.file = file;
        this.notes = notes;
        lines = text.lines().iterator();
        advance();
        header = new SourceRow(layout("IC SBASE REV"), line, ahead == null ? List.of() : ahead);
        for (int titles = 0; titles < TITLE_LINES && lines.hasNext(); line++) {
            titles += lines.next().startsWith("@!") ? 0 : 1;
        }
        advance();
    }

    SourceRow header() {
        return header;
    }

    /** Allows the text to end from here on. Before that, a file that ends without {@code Q} is cut short. */
    void allowEnd() {
        mayEnd = true;
    }

    /** Whether the next record starts with a bus number. */
    boolean atBusNumber() {
        return ahead != null && SourceText.number(ahead.get(0)) > 0;
    }

    /** Whether the section has another record. If not, it moves on to the next section. */
    boolean hasRecord() {
        if (ahead == null && !mayEnd) {
            throw refusal("the file ends in the middle of its data; it may be cut short");
        }
        if (atEnd()) {
            return false;
        }
        List<String> fields = Objects.requireNonNull(ahead);
        if (fields.get(0).equals("0") && (fields.size() == 1 || Double.isNaN(SourceText.number(fields.get(1))))) {
            advance();
            return false;
        }
        return true;
    }

    boolean atEnd() {
        return ahead == null || (ahead.size() == 1 && ahead.get(0).equalsIgnoreCase("Q"));
    }

    /** Whether the text has ended without {@code Q}. */
    boolean ranOut() {
        return ahead == null;
    }

    /** The number of fields in the next line. */
    int width() {
        return ahead == null ? 0 : ahead.size();
    }

    /** The next line, which stays the next. */
    SourceRow peek(String columns) {
        if (atEnd()) {
            throw refusal("the file ends in the middle of a record; it may be cut short");
        }
        return new SourceRow(layout(columns), line, Objects.requireNonNull(ahead));
    }

    /**
     * Takes a record as one row.
     *
     * @param columnsByLine for each of its lines, the names of the fields, separated by spaces. {@code -3} passes over three fields.
     */
    SourceRow next(String... columnsByLine) {
        long first = line;
        List<String> cells = new ArrayList<>();
        for (String columns : columnsByLine) {
            SourceRow part = peek(columns);
            for (int index = 0; index < part.layout().columns().getOrDefault(END, 0); index++) {
                cells.add(index < part.cells().size() ? part.cells().get(index) : "");
            }
            advance();
        }
        return new SourceRow(layout(String.join(" ", columnsByLine)), first, cells);
    }

    /** Passes over a section, and returns whether it had any record. */
    boolean skipSection() {
        boolean any = false;
        for (; hasRecord(); advance()) {
            any = true;
        }
        return any;
    }

    SourceRow.Layout layout(String columns) {
        return layouts.computeIfAbsent(columns, key -> {
            Map<String, Integer> positions = new HashMap<>();
            int position = 0;
            for (String column : key.split(" ", -1)) {
                positions.put(column, position);
                position += column.startsWith("-") ? -Integer.parseInt(column) : 1;
            }
            positions.put(END, position);
            return new SourceRow.Layout(file, positions, notes);
        });
    }

    private void advance() {
        ahead = null;
        while (ahead == null && lines.hasNext()) {
            line++;
            List<String> fields = fields(lines.next());
            ahead = fields.isEmpty() ? null : fields;
        }
    }

    private List<String> fields(String text) {
        List<String> fields = new ArrayList<>();
        boolean afterField = false;
        int at = 0;
        while (at < text.length() && text.charAt(at) != '/' && !text.startsWith("@!", at)) {
            char next = text.charAt(at);
            int end = at + 1;
            if (next == ',') {
                if (!afterField) {
                    fields.add("");
                }
                afterField = false;
            } else if (next == '\'' || next == '"') {
                end = closingQuote(text, at) + 1;
                fields.add(text.substring(at + 1, end - 1));
                afterField = true;
            } else if (next > ' ') {
                while (end < text.length() && text.charAt(end) > ' ' && ",/'\"".indexOf(text.charAt(end)) < 0) {
                    end++;
                }
                fields.add(text.substring(at, end));
                afterField = true;
            }
            at = end;
        }
        return fields;
    }

    /** A quote inside a name, as in {@code 'O'HARE'}, is followed by no separator and so does not close it. */
    private int closingQuote(String text, int opening) {
        for (int at = opening + 1; at < text.length(); at++) {
            if (text.charAt(at) == text.charAt(opening)
                    && (at + 1 == text.length() || " \t,/".indexOf(text.charAt(at + 1)) >= 0)) {
                return at;
            }
        }
        throw refusal("a quote is never closed");
    }

    private BadInputException refusal(String cause) {
        return new BadInputException(file + ", line " + line + ": " + cause);
    }
}
