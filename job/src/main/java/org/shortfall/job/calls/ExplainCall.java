package org.shortfall.job.calls;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.trial.Experiment;
import org.shortfall.job.BadInputException;
import org.shortfall.job.explain.Explanation;
import org.shortfall.job.explain.StoredStudy;
import org.shortfall.job.input.OpenCase;
import org.shortfall.job.input.table.ReadOptions;
import org.shortfall.job.results.StopReason;
import org.shortfall.job.study.files.Location;
import org.shortfall.job.study.files.Locations;
import org.shortfall.job.text.Names;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of {@code explain}, and the work that they ask for. It starts no Spark job. */
public final class ExplainCall implements Call {
    @Parameters(
            index = "0",
            paramLabel = "STUDY",
            description = "The folder of a chronological study, on any Hadoop path.")
    private String studyPath = "";

    @Option(
            names = "--event",
            paramLabel = "K",
            description = "The event's rank by unserved energy, as in worst_events.csv (default: 1, the worst).")
    private @Nullable Integer event;

    @Option(
            names = "--year",
            paramLabel = "N",
            description = "A simulated year, from 0. Without --hour, its worst event is taken.")
    private @Nullable Long year;

    @Option(names = "--hour", paramLabel = "H", description = "A step of that year, from 1. It need not be short.")
    private @Nullable Integer hour;

    @Option(names = "--whole-year", description = "Show the whole year, not just a day on either side.")
    private boolean wholeYear;

    @Option(
            names = "--case",
            paramLabel = "PATH",
            description = "Where the study's case is now (default: where run.json says).")
    private @Nullable String casePath;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Folder for the page and the tables (default: one under STUDY/explain/).")
    private @Nullable String out;

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    @Override
    public Call.Outcome run(Caller caller) throws IOException {
        if (event != null && (year != null || hour != null)) {
            throw new BadInputException("Give either --event, or --year and --hour.");
        }
        if (hour != null && year == null) {
            throw new BadInputException("--hour needs --year: every simulated year has other outages.");
        }
        StoredStudy study = StoredStudy.open(caller.input(studyPath));
        Location source = source(caller, study);
        ReadOptions options = reading.options().orElse(study.reading());
        String variant = options.variant();
        // The run has already warned of whatever is doubtful in the case.
        Grid grid = Locations.read(
                source,
                tables -> OpenCase.read(tables, options, study.network(), warning -> {}, open -> open.grid(variant)));
        Explanation explanation = explain(study, study.experiment(grid, source));
        explanation.warnings().forEach(caller.console()::warn);
        Location folder = out == null ? explanation.defaultFolder() : caller.output(out);
        explanation.write(folder, Names.ofCase(source.name(), variant));
        caller.printed().print(explanation.summary());
        return new Call.Outcome(folder, StopReason.COMPLETE);
    }

    private Location source(Caller caller, StoredStudy study) throws IOException {
        Location named = caller.input(casePath == null ? study.casePath() : casePath);
        if (casePath != null || named.exists()) {
            return named;
        }
        return study.caseAbove()
                .orElseThrow(() -> new BadInputException(
                        "The study's case is no longer at " + study.casePath() + ". Say where it is with --case."));
    }

    private Explanation explain(StoredStudy study, Experiment experiment) {
        if (year == null) {
            return Explanation.ofEvent(study, experiment, event == null ? 1 : event, wholeYear);
        }
        return hour == null
                ? Explanation.ofYear(study, experiment, year, wholeYear)
                : Explanation.ofHour(study, experiment, year, hour, wholeYear);
    }
}
