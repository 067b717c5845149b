package org.shortfall.job.input.sheet;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import org.shortfall.job.BadInputException;
import org.shortfall.job.format.Numbers;
import org.shortfall.job.input.sheet.Cells.Kind;

/** One sheet of a workbook. A cell's text is what a person sees in it, but with all of a number's digits. */
final class WorkbookSheet implements Sheet {
    private static final Pattern NOT_CODES = Pattern.compile("\"[^\"]*\"|\\[[^]]{2,}]|[\\\\_*].|general");
    private static final Pattern DATE_CODES = Pattern.compile("[ydhs]|mm");
    private static final Pattern ZEROS = Pattern.compile("0{2,20}");
    private static final double LAST_DATE = 2_958_465;
    private static final int LAST_ROW = 1_048_576;

    /** Empty cells count, since the library fills in those before a row's last. */
    private static final long MOST_CELLS = 100_000_000;

    /** How a number's format changes what is seen. */
    private enum Look {
        PLAIN,
        ZERO_PADDED,
        PERCENT,
        DATE,
        DATE_AND_TIME
    }

    /** A cell that is merged with those below it. */
    private record Spanning(@Nullable Cell cell, int lastRow) {}

    private final String place;
    private final LocalDateTime dayZero;
    private final org.dhatim.fastexcel.reader.Sheet sheet;
    private final List<CellRangeAddress> merges;
    private final Map<Integer, Look> lookByFormat = new HashMap<>();

    WorkbookSheet(
            String place, org.dhatim.fastexcel.reader.Sheet sheet, List<CellRangeAddress> merges, boolean date1904) {
        this.place = place;
        dayZero = date1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
        this.sheet = sheet;
        this.merges = merges.stream()
                .filter(range -> range.getLastRow() > range.getFirstRow())
                .sorted(Comparator.comparingInt(CellRangeAddress::getFirstRow))
                .toList();
    }

    @Override
    public String place() {
        return place;
    }

    @Override
    public String place(long line) {
        return place + ", row " + line;
    }

    @Override
    public char separator() {
        return 0;
    }

    @Override
    public List<Sheet> dialects() {
        return List.of(this);
    }

    @Override
    public void scan(Predicate<Cells> visitor) {
        Cells cells = new Cells();
        Queue<CellRangeAddress> ahead = new ArrayDeque<>(merges);
        Map<Integer, Spanning> spanning = new HashMap<>();
        try (Stream<Row> stream = open()) {
            Iterator<Row> rows = stream.iterator();
            long spanned = 0;
            boolean more = true;
            while (more) {
                try {
                    if (!rows.hasNext()) {
                        return;
                    }
                    fill(cells, rows.next(), ahead, spanning);
                } catch (RuntimeException e) {
                    throw Workbook.damaged(place(cells.line() + 1), e);
                }
                spanned += cells.size();
                if (cells.line() > LAST_ROW || spanned > MOST_CELLS) {
                    throw new BadInputException(place(cells.line()) + ": the sheet is over the limit of " + LAST_ROW
                            + " rows or " + MOST_CELLS + " cells, empty ones included");
                }
                more = visitor.test(cells);
            }
        }
    }

    private Stream<Row> open() {
        try {
            return sheet.openStream();
        } catch (IOException | RuntimeException e) {
            throw Workbook.damaged(place, e);
        }
    }

    private void fill(Cells cells, Row row, Queue<CellRangeAddress> ahead, Map<Integer, Spanning> spanning) {
        cells.begin(Math.max(row.getRowNum(), cells.line() + 1));
        spanning.values().removeIf(span -> span.lastRow() < cells.line());
        while (!ahead.isEmpty() && ahead.peek().getFirstRow() < cells.line()) {
            CellRangeAddress range = ahead.remove();
            if (range.getFirstRow() + 1 == cells.line()) {
                Cell top = row.getOptionalCell(range.getFirstColumn()).orElse(null);
                spanning.put(range.getFirstColumn(), new Spanning(top, range.getLastRow() + 1));
            }
        }
        int width = spanning.keySet().stream().mapToInt(column -> column + 1).reduce(row.getCellCount(), Math::max);
        for (int column = 0; column < width; column++) {
            Spanning span = spanning.isEmpty() ? null : spanning.get(column);
            add(cells, span != null ? span.cell() : row.getOptionalCell(column).orElse(null));
        }
    }

    private void add(Cells cells, @Nullable Cell cell) {
        if (cell == null) {
            cells.add("", Kind.TEXT);
        } else if (cell.getValue() instanceof BigDecimal number) {
            addNumber(cells, cell, number.doubleValue());
        } else if (cell.getValue() == null && cell.getType() == CellType.FORMULA) {
            // A formula that gave the empty text is saved like one that was never calculated.
            boolean blank = cell.getFormula().contains("\"\"");
            cells.add(blank ? "" : "=" + cell.getFormula(), blank ? Kind.TEXT : Kind.BROKEN);
        } else if (cell.getType() == CellType.ERROR
                || (cell.getType() == CellType.FORMULA && cell.getText().matches("#(N/A|[A-Z/0]+[!?])"))) {
            cells.add(String.valueOf(cell.getRawValue()), Kind.BROKEN);
        } else {
            cells.add(cell.getText(), Kind.TEXT);
        }
    }

    private void addNumber(Cells cells, Cell cell, double value) {
        Integer format = cell.getDataFormatId();
        Look look = format == null || !Double.isFinite(value)
                ? Look.PLAIN
                : lookByFormat.computeIfAbsent(format, id -> look(id, cell.getDataFormatString()));
        String text = Numbers.exact(value);
        if ((look == Look.DATE || look == Look.DATE_AND_TIME) && value >= 0 && value <= LAST_DATE) {
            LocalDateTime time = dayZero.plusMinutes(Math.round(value * 24 * 60));
            boolean dateOnly = look == Look.DATE && value == Math.rint(value);
            cells.add(dateOnly ? time.toLocalDate().toString() : time.toString(), Kind.TEXT);
        } else if (look == Look.PERCENT) {
            cells.add(new BigDecimal(text).movePointRight(2).toPlainString() + "%", Kind.NUMBER);
        } else if (look == Look.ZERO_PADDED && value >= 0 && value == Math.rint(value)) {
            cells.add("0".repeat(Math.max(0, cell.getDataFormatString().length() - text.length())) + text, Kind.NUMBER);
        } else {
            cells.add(text, Kind.NUMBER);
        }
    }

    /** Formats 9, 10 and 14 to 22 are built in, and need not be spelled out in the file. */
    private static Look look(int id, @Nullable String format) {
        String codes = format == null
                ? ""
                : NOT_CODES.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if ((id >= 18 && id <= 22) || codes.contains("h")) {
            return Look.DATE_AND_TIME;
        }
        if ((id >= 14 && id <= 17) || DATE_CODES.matcher(codes).find()) {
            return Look.DATE;
        }
        if (id == 9 || id == 10 || codes.contains("%")) {
            return Look.PERCENT;
        }
        return format != null && ZEROS.matcher(format).matches() ? Look.ZERO_PADDED : Look.PLAIN;
    }
}
