package org.shortfall.job.input.table;

import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shortfall.job.format.Numbers;
import org.shortfall.job.input.cell.CellNames;
import org.shortfall.job.input.cell.CellTime;
import org.shortfall.job.input.cell.PlainNumber;
import org.shortfall.job.input.cell.SpelledNumber;
import org.shortfall.job.input.cell.SpelledTime;
import org.shortfall.job.input.sheet.Cells;
import org.shortfall.job.input.table.Quantity.Scale;
import org.shortfall.job.input.table.ReadOptions.DateOrder;

/**
 * The typed values of one row. A cell that cannot be read is reported, and then gives NaN, null or the empty name, so
 * that reading goes on and finds the other problems.
 */
public final class Row {
    private static final int MOST_NAME = 500;
    private static final Set<String> INFINITY = Set.of("inf", "+inf", "infinity", "infinite", "unlimited", "\u221E");
    private static final String BROKEN =
            "is an error, or a formula that was never calculated. Open the workbook, recalculate all of it (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice) and save it; or write values in place of formulas";

    private static final Set<String> YES =
            Set.of("yes", "y", "true", "t", "1", "on", "x", "ja", "wahr", "oui", "vrai", "да", "истина");
    private static final Set<String> NO =
            Set.of("no", "n", "false", "f", "0", "off", "nein", "falsch", "non", "faux", "нет", "ложь");

    private final InputTable table;
    private final char certainMark;
    private Cells cells = new Cells();

    /** The cells that have been replaced, by their column's name. They stand after the row's own. */
    private Map<String, LocatedColumn> replaced = new HashMap<>();

    private boolean quiet;
    private boolean openMarkReported;
    private boolean openOrderReported;

    Row(InputTable table) {
        this.table = table;
        certainMark = table.locale.certainMark();
    }

    Row at(Cells next) {
        cells = next;
        replaced.clear();
        return this;
    }

    private @Nullable LocatedColumn find(InputColumn column) {
        LocatedColumn field = replaced.get(column.name());
        return field == null ? table.find(column) : field;
    }

    /** Replaces a cell, whether or not the table has its column. Messages about it then start with {@code origin}. */
    public void set(InputColumn column, String text, String origin) {
        addField(column, origin);
        cells.add(text, Cells.Kind.TEXT);
    }

    /** Likewise with a number in the model's unit, whatever unit the header names. */
    public void set(InputColumn column, double number, String origin) {
        addField(column, origin);
        cells.add(number);
    }

    private void addField(InputColumn column, String origin) {
        // A short row's missing cells must stay empty.
        while (cells.size() < table.width()) {
            cells.add("", Cells.Kind.TEXT);
        }
        LocatedColumn field =
                new LocatedColumn(cells.size(), column.quantity(), column.name(), column.name(), column.name());
        field.changedBy = origin;
        replaced.put(column.name(), field);
    }

    /** Reads cells as the file has them, whatever has replaced them. */
    public <T> T asWritten(Supplier<T> reading) {
        Map<String, LocatedColumn> kept = replaced;
        replaced = Map.of();
        try {
            return quietly(reading);
        } finally {
            replaced = kept;
        }
    }

    public long line() {
        return cells.line();
    }

    public boolean isEmpty(InputColumn column) {
        LocatedColumn field = find(column);
        return field == null || cells.isEmpty(field.index);
    }

    /** The cell as it is written. */
    public String text(InputColumn column) {
        LocatedColumn field = find(column);
        return field == null ? "" : text(field);
    }

    public String text(LocatedColumn field) {
        return CellNames.ofCell(field.text(cells));
    }

    /** A name; empty if an optional column has none. */
    public String name(InputColumn column) {
        LocatedColumn field = filled(column);
        if (field == null) {
            return "";
        }
        String name = text(column);
        if (cells.kind(field.index) == Cells.Kind.BROKEN) {
            refuse(field, BROKEN);
        } else if (name.length() > MOST_NAME) {
            refuse(field, "is longer than the limit of " + MOST_NAME + " characters");
        } else if (name.chars().anyMatch(c -> Character.isISOControl(c) && !Character.isWhitespace(c))) {
            refuse(field, "holds a control character");
        } else {
            return name;
        }
        return "";
    }

    /** Reads cells that the study will not use, so that what is wrong with them goes unreported. */
    public <T> T quietly(Supplier<T> reading) {
        boolean before = quiet;
        quiet = true;
        try {
            return reading.get();
        } finally {
            quiet = before;
        }
    }

    /** A required number, in the model's unit. */
    public double number(InputColumn column, Range range) {
        return number(column, range, Double.NaN);
    }

    public double number(InputColumn column, Range range, double ifEmpty) {
        LocatedColumn field = filled(column);
        return field == null ? ifEmpty : number(field, range);
    }

    /** A cell of a column of text, read as any number of the given quantity. */
    public double number(InputColumn column, Quantity quantity) {
        LocatedColumn text = Objects.requireNonNull(find(column));
        return number(
                new LocatedColumn(text.index, quantity, text.label(), text.bareLabel(), column.name()), Range.ANY);
    }

    /** A whole number. One that cannot be read is reported, and then counts as an empty cell. */
    public int whole(InputColumn column, Range range, int ifEmpty) {
        double value = number(column, range, ifEmpty);
        if (Math.abs(value - Math.rint(value)) > Range.ROUNDING_NOISE) {
            refuse(column, "is not a whole number");
            return ifEmpty;
        }
        return Double.isNaN(value) ? ifEmpty : (int) Math.rint(value);
    }

    /** A cell that says yes or no. */
    public boolean flag(InputColumn column, boolean ifEmpty) {
        String word = CellNames.withoutZeroFraction(text(column)).toLowerCase(Locale.ROOT);
        if (YES.contains(word) || NO.contains(word)) {
            return YES.contains(word);
        }
        if (!word.isEmpty()) {
            refuse(column, isBroken(column) ? BROKEN : "is neither yes nor no");
        }
        return ifEmpty;
    }

    private boolean isBroken(InputColumn column) {
        LocatedColumn field = find(column);
        return field != null && cells.kind(field.index) == Cells.Kind.BROKEN;
    }

    /** A number that must be there. Plain ones are read without allocation. */
    public double number(LocatedColumn column, Range range) {
        LocatedColumn field = replaced.isEmpty() ? column : replaced.getOrDefault(column.label(), column);
        int cell = field.index;
        if (cells.isEmpty(cell)) {
            refuse(field, "");
            return Double.NaN;
        }
        boolean binary = cells.kind(cell) == Cells.Kind.BINARY && field.scale().equals(Scale.ONE);
        double value = binary ? cells.number(cell) : parsed(field);
        double inRange = range.withoutNoise(value);
        if (inRange < range.least() || inRange > range.most()) {
            refuse(field, value < range.least() ? range.below() : range.above());
            return Double.NaN;
        }
        return inRange;
    }

    private double parsed(LocatedColumn field) {
        int cell = field.index;
        char mark = cells.kind(cell) == Cells.Kind.TEXT ? certainMark : '.';
        if (cells.kind(cell) == Cells.Kind.BINARY) {
            return spelled(field, mark);
        }
        char[] text = cells.characters();
        int end = cells.end(cell);
        boolean percent = text[end - 1] == '%' && field.quantity == Quantity.SHARE;
        Scale scale = percent ? Scale.PERCENT : field.scale();
        double value = scale.afterShift(
                PlainNumber.parse(text, cells.start(cell), percent ? end - 1 : end, mark, scale.shift()));
        return Double.isNaN(value) ? spelled(field, mark) : value;
    }

    private double spelled(LocatedColumn field, char mark) {
        String text = cells.text(field.index);
        if (INFINITY.contains(text.toLowerCase(Locale.ROOT))) {
            return Double.POSITIVE_INFINITY;
        }
        SpelledNumber number = SpelledNumber.parse(text);
        if (number == null || !(number.unit().isEmpty() || isUnitAlone(number.unit()))) {
            refuse(field, cells.kind(field.index) == Cells.Kind.BROKEN ? BROKEN : "is not a number");
            return Double.NaN;
        }
        Scale scale = number.unit().isEmpty() ? field.scale() : field.scaleOfCell(number.unit());
        if (scale == null) {
            refuse(field, "is in the wrong unit for this column");
            return Double.NaN;
        }
        if (number.ambiguous() && mark == 0) {
            if (!openMarkReported && !quiet) {
                openMarkReported = true;
                refuse(
                        field,
                        "is ambiguous, and the rest of the table does not settle it: " + "--decimal point reads it as "
                                + Numbers.figure(number.value(false, 0)) + ", and --decimal comma as "
                                + Numbers.figure(number.value(true, 0)));
            }
            return Double.NaN;
        }
        return scale.afterShift(number.value(mark == ',', scale.shift()));
    }

    /** Units are matched without their punctuation, so this keeps the tail of 1-01 or 5/h from passing as one. */
    private static boolean isUnitAlone(String text) {
        return (text.charAt(0) == '%' || Character.isLetter(text.charAt(0))) && Quantity.isUnit(text);
    }

    /** Whether a cell that may hold a step's number or a timestamp holds a number. */
    public boolean isNumber(InputColumn column) {
        String text = text(column);
        SpelledNumber number = SpelledNumber.parse(text);
        boolean compactDate = text.length() >= "20300101".length() && SpelledTime.parse(text) != null;
        return number != null && number.unit().isEmpty() && !compactDate;
    }

    /** A timestamp that must be there. */
    public @Nullable CellTime moment(InputColumn column) {
        SpelledTime time = SpelledTime.parse(text(column), table.sheet.countsDaysFrom1904());
        if (time == null) {
            refuse(column, isBroken(column) ? BROKEN : "is not a date and time such as 2030-01-31 18:00");
            return null;
        }
        DateOrder order = table.locale.order();
        if (order == null && table.locale.mixesOrders() && !time.ambiguous()) {
            order = time.dayFirst() != null ? DateOrder.DMY : DateOrder.MDY;
        }
        if (order == null && time.ambiguous() && (!time.dotted() || table.locale.mixesOrders())) {
            if (!openOrderReported) {
                openOrderReported = true;
                refuse(
                        column,
                        "is ambiguous, and the rest of the table does not settle it: "
                                + "say whether the day or the month is first with --date-order dmy or mdy");
            }
            return null;
        }
        CellTime moment = order == DateOrder.MDY ? time.monthFirst() : time.dayFirst();
        if (moment == null) {
            refuse(column, "is not a date with the " + (order == DateOrder.MDY ? "month" : "day") + " first");
        }
        return moment;
    }

    /** Reports a cell: its place, its value and then the cause, as in "is negative". */
    public void refuse(InputColumn column, String cause) {
        LocatedColumn field = find(column);
        if (field != null) {
            refuse(field, cause);
        }
    }

    /** Reports a part of a cell. The fault quotes the part itself. */
    public void refusePart(InputColumn column, String fault) {
        table.problems.add(table.place(), table.place(line(), Objects.requireNonNull(find(column))) + ": " + fault);
    }

    /** Reports a name that is not among the known ones, and suggests the nearest. */
    public void refuseUnknown(InputColumn column, String cause, Collection<String> known) {
        refuse(column, cause + table.problems.hint(text(column), known));
    }

    private void refuse(LocatedColumn field, String cause) {
        if (quiet) {
            return;
        }
        table.problems.add(table.place(), cells.isEmpty(field.index) ? emptyCell(field) : cell(field) + " " + cause);
    }

    private String emptyCell(LocatedColumn field) {
        return table.place(line(), field) + ": the cell is empty";
    }

    /** The start of a message about a cell: its place and its value. */
    public String cell(InputColumn column) {
        LocatedColumn field = find(column);
        return field == null ? place() + ":" : cell(field);
    }

    private String cell(LocatedColumn field) {
        return table.place(line(), field) + ": " + CellNames.quoted(field.text(cells));
    }

    public String place() {
        return table.sheet.place(line());
    }

    /** Reports a problem that is not one cell's value. */
    public void refuse(String cause) {
        table.problems.add(table.place(), place() + ": " + cause);
    }

    /** The column's field if this row has a value there. An empty cell of a required column is reported. */
    private @Nullable LocatedColumn filled(InputColumn column) {
        LocatedColumn field = find(column);
        if (field != null && cells.isEmpty(field.index)) {
            if (column.filled()) {
                refuse(field, "");
            }
            return null;
        }
        return field;
    }
}
