package org.shortfall.job.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows of text in aligned columns: names to the left, figures to the right. */
public final class TextTable {
    private final int nameColumns;
    private final int headers;
    private final List<List<String>> lines = new ArrayList<>();

    private TextTable(int nameColumns, int headers) {
        this.nameColumns = nameColumns;
        this.headers = headers;
    }

    /** A table whose first columns hold names. */
    public static TextTable of(int nameColumns, String... header) {
        TextTable table = new TextTable(nameColumns, 1);
        table.add(header);
        return table;
    }

    /** Labels, each with its text. */
    public static TextTable ofFacts() {
        return new TextTable(2, 0);
    }

    public void add(String... cells) {
        lines.add(Arrays.stream(cells).map(Names::printable).toList());
    }

    public int rows() {
        return lines.size() - headers;
    }

    public void print(PrintWriter out) {
        int[] widths = new int[lines.get(0).size()];
        Arrays.setAll(
                widths,
                column -> lines.stream()
                        .mapToInt(line -> Names.width(line.get(column)))
                        .max()
                        .orElse(0));
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            List<String> cells = new ArrayList<>();
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - Names.width(line.get(column)));
                cells.add(column < nameColumns ? line.get(column) + padding : padding + line.get(column));
            }
            text.append(String.join("  ", cells).stripTrailing()).append('\n');
        }
        out.print(text);
    }
}
