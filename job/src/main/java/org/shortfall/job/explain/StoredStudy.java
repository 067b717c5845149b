package org.shortfall.job.explain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shortfall.internal.network.SolverAlgorithm;
import org.shortfall.internal.system.Assumptions;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.SharingRule;
import org.shortfall.internal.trial.Experiment;
import org.shortfall.internal.trial.Method;
import org.shortfall.internal.trial.YearReplay;
import org.shortfall.job.BadInputException;
import org.shortfall.job.EnumNames;
import org.shortfall.job.input.sheet.Cells;
import org.shortfall.job.input.sheet.InputFile;
import org.shortfall.job.input.sheet.ParquetSheet;
import org.shortfall.job.input.table.ReadOptions;
import org.shortfall.job.study.files.LocalLocation;
import org.shortfall.job.study.files.Location;
import org.shortfall.job.study.store.DetailTable;
import org.shortfall.job.study.store.Fingerprint;
import org.shortfall.job.study.store.Round;
import org.shortfall.job.study.store.StudyFolder;
import org.shortfall.job.study.store.TallyFile;

/** A finished chronological study, as its folder describes it. */
public final class StoredStudy {
    private static final String RECORD = "run.json";

    private final Location root;
    private final JsonNode record;
    private final List<Round> rounds;

    private StoredStudy(Location root, JsonNode record, List<Round> rounds) {
        this.root = root;
        this.record = record;
        this.rounds = rounds;
    }

    /** Refuses a folder whose years cannot be replayed. */
    public static StoredStudy open(Location root) throws IOException {
        if (!root.isFolder() || !root.child(RECORD).exists()) {
            throw new BadInputException(root + " holds no study: it has no " + RECORD
                    + ". Give the folder in which shortfall run wrote its results.");
        }
        StudyFolder folder = new StudyFolder(root);
        folder.stopReason();
        JsonNode record = new ObjectMapper().readTree(root.child(RECORD).readText());
        if (!record.path("options").path("method").asText().equals(EnumNames.of(Method.CHRONOLOGICAL))) {
            throw new BadInputException(root + " sampled single states, so it has no years or events to replay."
                    + " Run the case with --method chronological, or look at one state with shortfall solve.");
        }
        if (record.path("draws_version").asInt() != Experiment.DRAWS_VERSION) {
            throw new BadInputException(root + " was made by a release that draws other outages, so its years cannot"
                    + " be replayed. Run it again with another --out.");
        }
        StoredStudy study = new StoredStudy(
                root,
                record,
                folder.inspect().rounds().stream().map(TallyFile::round).toList());
        if (study.rounds.stream().mapToLong(round -> round.range().trials()).sum() != study.years()) {
            throw new BadInputException(
                    root + " has lost or damaged files. To mend it, repeat its run with the same --out.");
        }
        return study;
    }

    Location root() {
        return root;
    }

    /** The case's path as the run was given it. */
    public String casePath() {
        return record.path("case").asText();
    }

    /** A relative path starts where the run did, which is most often the working folder or one above the study. */
    public Optional<Location> caseAbove() {
        if (root instanceof LocalLocation local) {
            for (Path above = local.path().toAbsolutePath().normalize(); above != null; above = above.getParent()) {
                LocalLocation found = new LocalLocation(above.resolve(casePath()));
                if (found.exists()) {
                    return Optional.of(found);
                }
            }
        }
        return Optional.empty();
    }

    /** How the run read its case. A code page that this Java lacks is left to be detected. */
    public ReadOptions reading() {
        return new ReadOptions(
                record.has("encoding")
                        ? Charset.availableCharsets()
                                .get(record.path("encoding").asText())
                        : null,
                record.has("decimal") ? choice(record, "decimal", ReadOptions.DecimalMark.values()) : null,
                record.has("date_order") ? choice(record, "date_order", ReadOptions.DateOrder.values()) : null,
                record.path("variant").asText());
    }

    long years() {
        return record.path("counts").path("trials").asLong();
    }

    public Assumptions.Transmission network() {
        return option("network", Assumptions.Transmission.values());
    }

    /** The study's experiment. Refuses any grid but the one that was studied. */
    public Experiment experiment(Grid grid, Location source) {
        if (!Fingerprint.of(grid, network())
                .equals(record.path("case_fingerprint").asText())) {
            throw new BadInputException("The case " + source + " has changed since " + root + " was run, so its"
                    + " years would not be the same. Give the case as it was with --case, or run the study again.");
        }
        JsonNode options = record.path("options");
        Assumptions assumptions = new Assumptions(
                network(),
                option("sharing", SharingRule.values()),
                options.path("load_scale").asDouble(),
                options.path("load_uncertainty").asDouble(),
                options.has("dispatch")
                        ? option("dispatch", Assumptions.Dispatch.values())
                        : Assumptions.Dispatch.GREEDY);
        return new Experiment(
                grid,
                assumptions,
                option("solver", SolverAlgorithm.values()),
                Method.CHRONOLOGICAL,
                options.path("seed").asLong());
    }

    private <T extends Enum<T>> T option(String key, T[] choices) {
        return choice(record.path("options"), key, choices);
    }

    private <T extends Enum<T>> T choice(JsonNode object, String key, T[] choices) {
        String text = object.path(key).asText();
        return Arrays.stream(choices)
                .filter(choice -> EnumNames.of(choice).equals(text))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        root.child(RECORD) + " has the " + key + " '" + text + "', which this release does not know."));
    }

    YearReplay replay(Experiment experiment, long year) {
        return rounds.stream()
                .filter(round ->
                        round.range().first() <= year && year < round.range().end())
                .findFirst()
                .map(round -> experiment.replay(year, round.allocation()))
                .orElseThrow(() -> new BadInputException(
                        "There is no year " + year + ": the study's years are numbered 0 to " + (years() - 1) + "."));
    }

    /** The first release stored no events. */
    boolean hasEvents() {
        return rounds.stream().allMatch(Round::brokenDown);
    }

    /** Shows the reader each of the system's rows in a table, as a function from a column's name to its number. */
    void scan(DetailTable table, Consumer<ToDoubleFunction<String>> reader) {
        for (String path :
                rounds.stream().flatMap(round -> round.details().stream()).toList()) {
            if (path.startsWith(table.folder() + "/")) {
                scan(root.child(path), reader);
            }
        }
    }

    private static void scan(Location file, Consumer<ToDoubleFunction<String>> reader) {
        ParquetSheet.Part part = new ParquetSheet.Part(new InputFile(file.toString(), 0, file::open), Map.of());
        List<String> header = new ArrayList<>();
        try (ParquetSheet sheet = ParquetSheet.open(file.toString(), List.of(part), Long.MAX_VALUE)) {
            sheet.scan(cells -> {
                if (header.isEmpty()) {
                    IntStream.range(0, cells.size()).mapToObj(cells::text).forEach(header::add);
                } else if (!header.contains("scope")
                        || cells.text(header.indexOf("scope")).equals("system")) {
                    reader.accept(column -> number(cells, header.indexOf(column)));
                }
                return true;
            });
        }
    }

    private static double number(Cells cells, int cell) {
        return cells.kind(cell) == Cells.Kind.BINARY ? cells.number(cell) : Double.parseDouble(cells.text(cell));
    }
}
