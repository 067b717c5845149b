package org.shortfall.job.importer;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.shortfall.job.BadInputException;

/** The tables of an RTS-GMLC folder, and the day-ahead series that its pointers name. */
final class RtsGmlcFiles {
    private static final long MOST_BYTES = 32L << 20;
    private static final int MOST_CELLS = 5_000_000;

    private final Path folder;
    private final CaseDraft draft;
    private final Map<Path, List<SourceRow>> seriesFiles = new HashMap<>();

    /** Takes the folder of the tables, or one of the two above it. */
    RtsGmlcFiles(Path source, CaseDraft draft) throws IOException {
        this.draft = draft;
        for (String inside : List.of("", "SourceData/", "RTS_Data/SourceData/")) {
            Optional<Path> buses = find(source, inside + "bus.csv");
            if (buses.isPresent()) {
                folder = buses.get().resolveSibling("");
                return;
            }
        }
        throw new BadInputException(source + " is not an RTS-GMLC folder: it has no SourceData/bus.csv");
    }

    boolean has(String name) throws IOException {
        return find(folder, name).isPresent();
    }

    /** The rows of a table that must have these columns. */
    List<SourceRow> table(String name, String... columns) throws IOException {
        return read(find(folder, name).orElseThrow(() -> new BadInputException(folder + " has no " + name)), columns);
    }

    /** The named column of the file that a pointer names. All such files must cover the same hours. */
    Series series(SourceRow pointer, String column) throws IOException {
        Optional<Path> file = find(folder, pointer.text("Data File"));
        if (file.isEmpty()) {
            draft.findings()
                    .problem(pointer.layout().file() + " names " + pointer.text("Data File") + ", which is missing");
            return Series.ZERO;
        }
        List<SourceRow> rows = seriesFiles.get(file.get());
        if (rows == null) {
            rows = read(file.get(), "Year", "Month", "Day", "Period");
            checkHours(file.get(), rows);
            seriesFiles.put(file.get(), rows);
        }
        if (!rows.get(0).layout().columns().containsKey(column)) {
            draft.findings().problem(file.get() + " has no column " + column);
            return Series.ZERO;
        }
        return Series.of(rows.stream().mapToDouble(row -> row.amount(column)).toArray());
    }

    private void checkHours(Path file, List<SourceRow> rows) {
        if (rows.isEmpty()) {
            throw new BadInputException(file + " has no rows");
        }
        CaseDraft.Steps steps = draft.steps();
        if (steps == null) {
            steps = new CaseDraft.Steps(hour(rows.get(0)), "", Duration.ofHours(1), rows.size());
            draft.setSteps(steps);
        }
        for (int step = 0; step < rows.size(); step++) {
            LocalDateTime due = steps.start().plusHours(step);
            if (!hour(rows.get(step)).equals(due)) {
                throw new BadInputException(file + ", line " + rows.get(step).line() + ": the hour from " + due
                        + " is due here, not that from " + hour(rows.get(step)));
            }
        }
        if (rows.size() != steps.count()) {
            throw new BadInputException(
                    file + " has " + rows.size() + " hours, but other series have " + steps.count());
        }
    }

    private LocalDateTime hour(SourceRow row) {
        try {
            return LocalDateTime.of(
                    row.whole("Year", 1, 9999),
                    row.whole("Month", 1, 12),
                    row.whole("Day", 1, 31),
                    row.whole("Period", 1, 24) - 1,
                    0);
        } catch (DateTimeException e) {
            draft.findings().check();
            throw new BadInputException(row.layout().file() + ", line " + row.line() + ": " + e.getMessage());
        }
    }

    private List<SourceRow> read(Path file, String... columns) throws IOException {
        if (Files.size(file) > MOST_BYTES) {
            throw new BadInputException(file + " is too large: over " + (MOST_BYTES >> 20) + " MB");
        }
        SourceRow.Layout layout = new SourceRow.Layout(file.toString(), new HashMap<>(), draft.findings());
        List<SourceRow> rows = new ArrayList<>();
        long cells = 0;
        try (CsvReader<CsvRecord> reader =
                CsvReader.builder().detectBomHeader(true).ofCsvRecord(file)) {
            for (CsvRecord row : reader) {
                cells += row.getFieldCount();
                if (cells > MOST_CELLS) {
                    throw new BadInputException(file + " is too large: over " + MOST_CELLS + " cells");
                }
                if (layout.columns().isEmpty()) {
                    for (int index = 0; index < row.getFieldCount(); index++) {
                        layout.columns().putIfAbsent(row.getField(index).strip(), index);
                    }
                } else if (!row.getFields().stream().allMatch(String::isBlank)) {
                    rows.add(new SourceRow(layout, row.getStartingLineNumber(), row.getFields()));
                }
            }
        } catch (CsvParseException e) {
            throw new BadInputException(file + " is not a sound table: " + e.getMessage()
                    + (e.getCause() == null ? "" : ": " + e.getCause().getMessage()));
        }
        List<String> missing = Stream.of(columns)
                .filter(column -> !layout.columns().containsKey(column))
                .toList();
        if (!missing.isEmpty()) {
            throw new BadInputException(file + ", line 1: no column " + String.join(", ", missing));
        }
        return rows;
    }

    /** Follows a relative path to a file without regard to case: the pointers say HYDRO for the folder Hydro. */
    private static Optional<Path> find(Path start, String relative) throws IOException {
        Path path = start;
        for (String part : relative.split("[/\\\\]", -1)) {
            if (!Files.isDirectory(path)) {
                return Optional.empty();
            }
            if (part.equals("..")) {
                path = path.resolve(part);
            } else if (!part.equals(".")) {
                try (Stream<Path> entries = Files.list(path)) {
                    Optional<Path> match = entries.filter(
                                    entry -> part.equalsIgnoreCase(String.valueOf(entry.getFileName())))
                            .min(Comparator.comparing(entry -> !entry.endsWith(part)));
                    if (match.isEmpty()) {
                        return match;
                    }
                    path = match.get();
                }
            }
        }
        return Optional.of(path).filter(Files::isRegularFile);
    }
}
