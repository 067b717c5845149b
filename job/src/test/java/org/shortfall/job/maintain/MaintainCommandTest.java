package org.shortfall.job.maintain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shortfall.internal.maintenance.MaintenanceScheduler;
import org.shortfall.internal.network.SolverAlgorithm;
import org.shortfall.internal.system.Assumptions;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Maintenance;
import org.shortfall.internal.trial.Counter;
import org.shortfall.internal.trial.Experiment;
import org.shortfall.internal.trial.Measure;
import org.shortfall.internal.trial.Method;
import org.shortfall.internal.trial.Recorder;
import org.shortfall.internal.trial.Scope;
import org.shortfall.internal.trial.Sums;
import org.shortfall.internal.trial.Tally;
import org.shortfall.internal.trial.Trials;
import org.shortfall.job.cli.Main;
import org.shortfall.job.input.CaseReader;
import org.shortfall.job.input.CaseSource;
import org.shortfall.job.input.TestCase;
import org.shortfall.job.input.table.ReadOptions;
import org.shortfall.job.results.Estimate;

class MaintainCommandTest {
    private static final String UNITS = TestCase.UNITS + ",count,maintenance_h,plant,active / ";
    private static final String ROWS = "G,A,5,0.1,2,2,P, / H,A,4,0.1,1,1,P, / old,A,9,0.1,1,1,,no";

    @TempDir
    Path folder;

    private final StringWriter printed = new StringWriter();

    private int maintain(String units, String... options) throws IOException {
        TestCase.following("hour,p / 1,9 / 2,2 / 3,3 / 4,8 / 5,4 / 6,7")
                .with("units", UNITS + units)
                .saveTo(folder);
        PrintWriter both = new PrintWriter(printed);
        return Main.execute(
                both,
                both,
                Stream.concat(Stream.of("maintain", folder.toString(), "--out", file().toString()), Stream.of(options))
                        .toArray(String[]::new));
    }

    private Path file() {
        return folder.resolve("maintenance.csv");
    }

    private void assertPrinted(String text) {
        assertTrue(printed.toString().contains(text), printed.toString());
    }

    @Test
    void itKeepsEveryRowAndASecondRunAddsNone() throws IOException {
        Files.writeString(file(), "last_hour;why;asset;first_hour\n6;blades, seals;old;1\n");
        assertEquals(2, maintain(ROWS));
        assertPrinted("--overwrite");

        assertEquals(0, maintain(ROWS, "--overwrite"));
        String table = Files.readString(file());
        assertTrue(
                table.startsWith(
                        "asset,first_hour,last_hour,weather_year,copy,why\nold,1,6,,,\"blades, seals\"\nunit:G,"),
                table);
        assertPrinted("Scheduled 3 outages, and kept the case's 1 row");
        assertPrinted("With it");

        assertEquals(0, maintain(ROWS, "--overwrite"));
        assertEquals(table, Files.readString(file()));
    }

    @Test
    void theOrderOfRowsDoesNotMatter() throws IOException {
        assertEquals(0, maintain("a,A,5,0.1,1,2,, / b,A,5,0.1,1,2,,", "--no-study"));
        String table = Files.readString(file());
        Files.delete(file());

        assertEquals(0, maintain("b,A,5,0.1,1,2,, / a,A,5,0.1,1,2,,", "--no-study"));
        assertEquals(table, Files.readString(file()));
    }

    @Test
    void outagesThatCannotFitAreRefusedWithTheirLines() throws IOException {
        assertEquals(2, maintain("G,A,5,0.1,2,3,P, / H,A,4,0.1,1,1,P, / J,A,1,0,1,7,, / K,A,1,0,1,1e10,,"));

        assertPrinted(
                "units.csv, line 2: the units of the plant 'P' may not overlap, and their maintenance_h add up to 7 h, but the year has only 6 h free");
        assertPrinted("units.csv, line 4: 'J' needs a maintenance_h of 7 h in one piece");
        assertPrinted("'K' needs a maintenance_h of 10000000000 h");
        assertFalse(Files.exists(file()));
    }

    /** The study that docs/maintenance.md reports, with fewer years. */
    @Test
    void onTheIslandsItBeatsAnEvenSpread() {
        Grid grid = CaseReader.read(CaseSource.of(Path.of("../data/islands")), ReadOptions.DETECT, warning -> {})
                .withMaintenance(List.of());
        List<Maintenance> schedule = MaintenanceScheduler.schedule(grid, Assumptions.DEFAULT);

        Estimate scheduled = unservedEnergy(grid.withMaintenance(schedule));
        Estimate even = unservedEnergy(grid.withMaintenance(evenSpread(grid, schedule)));

        assertTrue(scheduled.high95() < even.low95(), scheduled + " against " + even);
    }

    /** The same outages, largest first, each where the fewest megawatts are out so far: the load plays no part. */
    static List<Maintenance> evenSpread(Grid grid, List<Maintenance> schedule) {
        ToDoubleFunction<Maintenance> mw = work ->
                grid.units().get(grid.assetNumber(work.kind(), work.asset())).capacityMw();
        double[] outMw = new double[grid.timeline().years().get(0).steps()];
        List<Maintenance> spread = new ArrayList<>();
        for (Maintenance work : schedule.stream()
                .sorted(Comparator.comparingDouble(mw).reversed())
                .toList()) {
            int length = work.lastHour() - work.firstHour() + 1;
            int start = IntStream.rangeClosed(0, (outMw.length - length) / 24)
                    .map(day -> 24 * day)
                    .boxed()
                    .min(Comparator.comparingDouble(
                            first -> Arrays.stream(outMw, first, first + length).sum()))
                    .orElseThrow();
            IntStream.range(start, start + length).forEach(step -> outMw[step] += mw.applyAsDouble(work));
            spread.add(new Maintenance(work.kind(), work.asset(), "", start + 1, start + length, work.copy()));
        }
        return spread;
    }

    private static Estimate unservedEnergy(Grid grid) {
        Experiment experiment =
                new Experiment(grid, Assumptions.DEFAULT, SolverAlgorithm.INTERIOR_POINT, Method.CHRONOLOGICAL, 1);
        Trials trials = experiment.newTrials();
        Tally tally = new Tally(grid);
        for (int block = 0; block < 20; block++) {
            trials.run(block, experiment.blockTrials(), tally, Recorder.NONE);
        }
        Sums sums = tally.sums(Scope.SYSTEM, 0, Measure.EUE_MWH);
        long years = tally.count(Counter.TRIALS);
        return new Estimate(sums.mean(years), sums.standardError(years));
    }
}
