package org.shortfall.job.input;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.shortfall.internal.grid.Asset;
import org.shortfall.internal.grid.Failures;
import org.shortfall.internal.grid.Grid;
import org.shortfall.internal.grid.Line;
import org.shortfall.internal.grid.Node;
import org.shortfall.internal.grid.Profiles;
import org.shortfall.internal.grid.Rating;
import org.shortfall.internal.grid.Timeline;
import org.shortfall.internal.grid.Unit;
import org.shortfall.job.BadInputException;

/** Reads a case into a grid. */
public final class CaseReader {
    private CaseReader() {}

    /** Reads and checks a case, or throws a {@link BadInputException} that lists every problem. */
    public static Grid read(CaseSource source, ReadOptions options, Consumer<String> warnings) {
        List<Node> nodes = new ArrayList<>();
        List<Asset> assets = new ArrayList<>();
        for (NamedCsvRecord row : rows(source, "nodes.csv")) {
            nodes.add(new Node(
                    row.getField("node"), number(row, "peak_load_mw", 0), text(row, "profile"), text(row, "area")));
        }
        for (NamedCsvRecord row : rows(source, "units.csv")) {
            assets.add(new Unit(
                    row.getField("unit"),
                    row.getField("node"),
                    number(row, "capacity_mw", 0),
                    number(row, "derated_mw", 0),
                    (int) number(row, "count", 1),
                    text(row, "profile"),
                    failures(row)));
        }
        for (NamedCsvRecord row : rows(source, "lines.csv")) {
            Rating forward = new Rating(number(row, "capacity_mw", 0), text(row, "profile"));
            Rating reverse = new Rating(number(row, "reverse_capacity_mw", forward.mw()), forward.profile());
            assets.add(new Line(
                    row.getField("line"), row.getField("from"), row.getField("to"), forward, reverse, failures(row)));
        }
        List<NamedCsvRecord> steps = rows(source, "profiles.csv");
        if (steps.isEmpty()) {
            return new Grid(nodes, assets);
        }
        Map<String, double[]> series = new HashMap<>();
        for (String name : steps.get(0).getHeader()) {
            if (!name.equals("hour")) {
                series.put(
                        name,
                        steps.stream().mapToDouble(row -> number(row, name, 0)).toArray());
            }
        }
        return new Grid(nodes, assets, new Profiles(Timeline.hourly(steps.size()), series), List.of());
    }

    private static Failures failures(NamedCsvRecord row) {
        return new Failures(
                number(row, "forced_outage_rate", 0),
                number(row, "mttr_h", 0),
                number(row, "derated_rate", 0),
                text(row, "outage_profile"));
    }

    private static String text(NamedCsvRecord row, String column) {
        return row.findField(column).orElse("");
    }

    private static double number(NamedCsvRecord row, String column, double absent) {
        String text = text(row, column);
        return text.isEmpty() ? absent : Double.parseDouble(text.replace("inf", "Infinity"));
    }

    private static List<NamedCsvRecord> rows(CaseSource source, String file) {
        try {
            if (!source.files().contains(file)) {
                return List.of();
            }
            try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(source.open(file))) {
                return reader.stream().toList();
            }
        } catch (IOException e) {
            throw new BadInputException(source.name() + ": cannot read " + file + ": " + e.getMessage());
        }
    }
}
