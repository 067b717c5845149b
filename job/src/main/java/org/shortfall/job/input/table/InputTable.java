package org.shortfall.job.input.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.shortfall.job.BadInputException;
import org.shortfall.job.input.cell.CellNames;
import org.shortfall.job.input.cell.SpelledNumber;
import org.shortfall.job.input.sheet.Cells;
import org.shortfall.job.input.sheet.Sheet;

/**
 * A sheet with its header found. Opening it surveys all rows once, to count them and to learn how they spell numbers
 * and dates; so the limits on size are enforced before anything is kept.
 */
public final class InputTable {
    final Sheet sheet;
    final TableLocale locale;
    final Problems problems;

    private final Schema schema;
    private final Header header;
    private final List<LocatedColumn> allFields;
    private final DecimalCommas decimalCommas;
    private final int namedWidth;
    private final int[] unnamed;
    private final boolean[] unnamedReported;
    private final Set<InputColumn> editedColumns = new HashSet<>();
    private Consumer<Row> editor = row -> {};
    private long lastHeaderLine;
    private int rows;
    private boolean shortRowReported;

    /** The line of a last row that only adds up the others; 0 if there is none. */
    private long totalsLine;

    private InputTable(Header header, Schema schema, ReadOptions options, Problems problems) {
        this.header = header;
        this.schema = schema;
        this.problems = problems;
        sheet = header.sheet;
        locale = new TableLocale(options, sheet.separator());
        lastHeaderLine = header.line;
        allFields = new ArrayList<>(header.fields.values());
        allFields.addAll(header.others);
        decimalCommas = new DecimalCommas(sheet, header.width(), allFields, schema.series());
        unnamed = header.unnamed();
        namedWidth = allFields.stream().mapToInt(field -> field.index + 1).max().orElse(0);
        unnamedReported = new boolean[unnamed.length + 1];
    }

    /**
     * Reports what is wrong with the header.
     *
     * @throws BadInputException if the sheet cannot be read as this table at all
     */
    static InputTable open(Sheet sheet, Schema schema, ReadOptions options, Problems problems) {
        Header header = Header.find(sheet, schema);
        if (header == null) {
            throw new BadInputException(sheet.place() + ": is empty; a table needs at least its header");
        }
        if (schema.series() && !header.hasTime()) {
            header = Header.findFrameIndex(sheet, schema).orElse(header);
        }
        if (header.fields.isEmpty()) {
            List<String> wanted = schema.columns().stream()
                    .filter(column -> column.required() || column.quantity() == Quantity.TIME)
                    .map(InputColumn::name)
                    .toList();
            throw new BadInputException(header.sheet.place(header.line) + ": found " + header.labels()
                    + ", but no header with the column" + (schema.series() ? " " : "s ")
                    + String.join(schema.series() ? " or " : ", ", wanted));
        }
        header.joinDailyHours();
        header.report(problems);
        InputTable table = new InputTable(header, schema, options, problems);
        table.survey();
        return table;
    }

    public String place() {
        return sheet.place();
    }

    public String place(long line) {
        return sheet.place(line);
    }

    public String headerPlace() {
        return place(header.line);
    }

    /** A cell as a message names it. */
    public String place(long line, LocatedColumn field) {
        return (field.changedBy.isEmpty() ? "" : field.changedBy + ", applied to ") + sheet.place(line) + field.place();
    }

    int width() {
        return header.width();
    }

    public int rows() {
        return rows;
    }

    public Optional<LocatedColumn> field(InputColumn column) {
        return Optional.ofNullable(find(column));
    }

    @Nullable
    LocatedColumn find(InputColumn column) {
        return header.fields.get(column);
    }

    /** From now on, lets the editor {@linkplain Row#set replace} cells in these columns before any reader sees a row. */
    public void edit(Collection<InputColumn> columns, Consumer<Row> rowEditor) {
        editedColumns.addAll(columns);
        editor = rowEditor;
    }

    /** Whether the header has the column, or an editor fills it. */
    public boolean has(InputColumn column) {
        return find(column) != null || editedColumns.contains(column);
    }

    /** Whether the time column is the index of a data frame, which may number the steps from 0. */
    public boolean hasFrameIndex() {
        return header.hasFrameIndex();
    }

    /** The further columns: those of a table of series, or those that any other table does not know. */
    public List<LocatedColumn> series() {
        return header.others;
    }

    /** Shows each of the {@link #rows()} to the reader, in one reused object. */
    public void forEach(Consumer<Row> reader) {
        Row row = new Row(this);
        int[] seen = {0};
        sheet.scan(cells -> {
            if (isData(cells) && ++seen[0] <= rows) {
                editor.accept(row.at(cells));
                reader.accept(row);
            }
            return true;
        });
        if (seen[0] != rows) {
            throw new BadInputException(place() + ": changed while it was being read");
        }
    }

    private boolean isData(Cells cells) {
        return cells.line() > lastHeaderLine && cells.line() != totalsLine && !cells.isBlank() && !isComment(cells);
    }

    private static boolean isComment(Cells cells) {
        return cells.size() == 1
                && (cells.text(0).startsWith("#") || cells.text(0).startsWith("```"));
    }

    private void survey() {
        sheet.scan(this::see);
        decimalCommas.report(locale.showsDecimalPoint(), problems);
        if (totalsLine > 0) {
            rows--;
            problems.warn(place(totalsLine) + ": is taken for a row of totals, and ignored");
        }
        if (!locale.warning().isEmpty()) {
            problems.warn(place() + ": " + locale.warning());
        }
    }

    private boolean see(Cells cells) {
        if (cells.line() < header.line && looksLikeData(cells)) {
            problems.warn(sheet.place(cells.line()) + ": is ignored because it stands above the header");
        }
        if (cells.line() == header.line - 1) {
            takeUnitsAbove(cells);
        }
        if (!isData(cells) || (rows == 0 && takeUnits(cells))) {
            return true;
        }
        if (++rows > schema.mostRows()) {
            throw new BadInputException(
                    sheet.place(cells.line()) + ": the table is over the limit of " + schema.mostRows() + " rows");
        }
        for (LocatedColumn field : allFields) {
            if (field.quantity.isNumber()) {
                locale.seeNumber(cells, field.index);
            } else if (field.quantity == Quantity.TIME) {
                locale.seeTime(field.text(cells), schema.series());
            }
        }
        checkUnnamed(cells);
        decimalCommas.see(cells);
        totalsLine = rows > 1 && isTotals(cells) ? cells.line() : 0;
        if (cells.size() < namedWidth && sheet.separator() != 0 && totalsLine == 0 && !shortRowReported) {
            shortRowReported = true;
            problems.warn(place(cells.line()) + ": has " + cells.size() + " of the header's " + namedWidth
                    + " cells. In this and any other short row, the last ones are read as empty");
        }
        return true;
    }

    /** Whether a row is labelled as totals and could not be read as one of the table's own. */
    private boolean isTotals(Cells cells) {
        int first = 0;
        while (cells.isEmpty(first)) {
            first++;
        }
        if (!Character.isLetter(cells.characters()[cells.start(first)])) {
            return false;
        }
        boolean unfit = false;
        for (Map.Entry<InputColumn, LocatedColumn> entry : header.fields.entrySet()) {
            LocatedColumn field = entry.getValue();
            boolean needed = entry.getKey().filled() || (schema.series() && field.quantity == Quantity.TIME);
            unfit |= needed && !field.quantity.isNumber() && cells.isEmpty(field.index);
            unfit |= field.quantity == Quantity.TIME && field.index == first;
        }
        return unfit && CellNames.isTotal(cells.text(first));
    }

    private boolean looksLikeData(Cells cells) {
        return !cells.isBlank()
                && header.fields.entrySet().stream().allMatch(entry -> {
                    String text = cells.text(entry.getValue().index);
                    boolean needed = entry.getKey().required() || schema.series();
                    return !needed
                            || (entry.getKey().quantity() == Quantity.TEXT
                                    ? !text.isEmpty()
                                    : SpelledNumber.parse(text) != null);
                });
    }

    /** Takes a row under the header that holds only units, or that repeats a header merged over two rows. */
    private boolean takeUnits(Cells cells) {
        boolean any = false;
        for (LocatedColumn field : allFields) {
            String text = cells.text(field.index);
            boolean heading = text.equals(field.label()) || Quantity.isUnit(text);
            if (field.quantity != Quantity.TEXT && (heading || text.equals("-")) && SpelledNumber.parse(text) == null) {
                any = true;
            } else if (!Quantity.isSilent(text) && !(heading && field.quantity == Quantity.TEXT)) {
                return false;
            }
        }
        if (any) {
            lastHeaderLine = cells.line();
            for (LocatedColumn field : allFields) {
                if (!cells.text(field.index).equals(field.label())) {
                    takeUnit(cells, field);
                }
            }
        }
        return any;
    }

    /** The row above the header may be a title too, so only a unit that fits its column counts. */
    private void takeUnitsAbove(Cells cells) {
        for (LocatedColumn field : allFields) {
            String text = cells.text(field.index);
            boolean fits = field.quantity.scale(text) != null || (schema.series() && Quantity.isUnit(text));
            if (fits && SpelledNumber.parse(text) == null) {
                takeUnit(cells, field);
            }
        }
    }

    private void takeUnit(Cells cells, LocatedColumn field) {
        String unit = cells.text(field.index);
        if (!schema.series() || Quantity.SHARE.scale(unit) != null) {
            Header.setUnit(field, unit, fault -> problems.add(place(), sheet.place(cells.line()) + fault));
        } else if (Quantity.isUnit(unit)) {
            field.remark = unit;
        }
    }

    /** A value outside the named columns is a note to be ignored, or the sign of a row whose cells have shifted. */
    private void checkUnnamed(Cells cells) {
        for (int i = 0; i < unnamed.length; i++) {
            if (!cells.isEmpty(unnamed[i])) {
                boolean trailing = header.width() - unnamed[i] == unnamed.length - i;
                boolean fraction = trailing
                        && sheet.separator() == ','
                        && cells.text(unnamed[i]).chars().allMatch(Character::isDigit);
                reportUnnamed(cells, unnamed[i], fraction, i);
            }
        }
        for (int cell = header.width(); cell < cells.size(); cell++) {
            if (!cells.isEmpty(cell)) {
                reportUnnamed(cells, cell, sheet.separator() != 0, unnamed.length);
                return;
            }
        }
    }

    private void reportUnnamed(Cells cells, int cell, boolean shifted, int slot) {
        if (shifted || !unnamedReported[slot]) {
            String found =
                    sheet.place(cells.line()) + ", column " + (cell + 1) + ": " + CellNames.quoted(cells.text(cell));
            if (shifted) {
                problems.add(
                        place(),
                        found + " lies past the header's last column. Put quotes round a cell that holds "
                                + CellNames.quoted(String.valueOf(sheet.separator())));
            } else {
                unnamedReported[slot] = true;
                problems.warn(found + " is in a column without a name, which is ignored");
            }
        }
    }
}
