package org.shortfall.job.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shortfall.job.study.Runs.row;
import static org.shortfall.job.study.Runs.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shortfall.internal.trial.Experiment;

/**
 * Studies that earlier releases stored, less their page, their workbook and any long hours.csv. Every later release must open them: never write
 * them anew, and add a folder for each new format version. In format 1, the first release made sampling,
 * importance and chronological, and the second the others. Release 1.2.0 made those of format 2, whose own cases use
 * the tables and columns that it added.
 */
class StoredStudyTest {
    private static final Path FORMAT_1 = Path.of("src/test/resources/studies/format-1");

    private static final Path FORMAT_2 = FORMAT_1.resolveSibling("format-2");

    @RegisterExtension
    static final LocalSpark SPARK = new LocalSpark();

    @TempDir
    Path out;

    @ParameterizedTest
    @CsvSource({
        "../format-2/responses, responses, --network dc --method chronological --load-uncertainty 0.01 --years 17000",
        "../format-2/reservoir, ../../format-2/cases/reservoir, --method chronological --years 4096 --variant high --network dc",
        "../format-2/foresight, ../../format-2/cases/reservoir, --method chronological --years 1024 --dispatch foresight",
        "../format-2/stages, ../../format-2/cases/stages, --method importance --samples 16384",
        "sampling, states, --samples 6e5 --seed 7 --load-scale 0.9 --keep-deficits",
        "importance, states, --method importance --samples 4e4 --seed 7",
        "chronological, storage, --method chronological --years 300 --sharing local-first",
        "dc, dc, --network dc --method importance --samples 4e4",
        "responses, responses, --network dc --method chronological --load-uncertainty 0.01 --years 17000"
    })
    void storedTalliesGiveTheStoredResults(String study, String source, String options) throws IOException {
        Path stored = FORMAT_1.resolve(study);
        Runs.copy(stored, out);
        Map<Path, String> tallies = Runs.snapshot(out.resolve("tallies"));
        List<String> tables = Runs.files(stored).stream()
                .map(file -> file.getFileName().toString())
                .filter(name -> name.endsWith(".csv"))
                .toList();
        for (String table : tables) {
            Files.delete(out.resolve(table));
        }
        run(FORMAT_1.resolve("cases/" + source), out, options).exits(0);

        assertEquals(tallies, Runs.snapshot(out.resolve("tallies")));
        for (String table : tables) {
            assertSameCells(stored.resolve(table), out.resolve(table));
        }
    }

    @Test
    void aStoredStudyIsExtendedUnlessTheDrawsHaveChanged() throws IOException {
        Runs.copy(FORMAT_1.resolve("sampling"), out);
        boolean sameDraws = Runs.record(out).path("draws_version").asInt() == Experiment.DRAWS_VERSION;
        Runs.Ran ran =
                run(FORMAT_1.resolve("cases/states"), out, "--samples 7e5 --seed 7 --load-scale 0.9 --keep-deficits");
        if (sameDraws) {
            ran.exits(0);
            assertTrue(Runs.record(out).path("counts").path("resumed_trials").asLong() > 0);
        } else {
            ran.exits(2).says("draws differently");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "sampling, states, --samples 9e5 --seed 7 --load-scale 0.9 --keep-deficits, assets.csv",
        "importance, states, --method importance --samples 9e4 --seed 7, assets.csv"
    })
    void anExtendedStudySaysWhichTableItCannotGive(String study, String source, String options, String table)
            throws IOException {
        Path extended = Runs.copy(FORMAT_1.resolve(study), out.resolve("extended"));
        Path fresh = out.resolve("fresh");
        String summary = run(FORMAT_1.resolve("cases/" + source), extended, options)
                .exits(0)
                .out();
        run(FORMAT_1.resolve("cases/" + source), fresh, options).exits(0);

        Runs.assertSameResults(fresh, extended);
        assertTrue(summary.contains("did not store what " + table), summary);
        assertFalse(Files.exists(extended.resolve(table)));
        assertTrue(Files.exists(fresh.resolve(table)));
    }

    @Test
    void storedYearsHaveNoEventsUntilTheyAreAllSimulatedAgain() throws IOException {
        Runs.copy(FORMAT_1.resolve("chronological"), out);
        Path source = FORMAT_1.resolve("cases/storage");
        String options = "--method chronological --sharing local-first --years ";
        assertTrue(run(source, out, options + 300).exits(0).out().contains("did not store what events/"));
        assertFalse(Files.exists(out.resolve("events")));

        // Its only round was cut short by the cap, so a longer study cannot reuse it.
        assertFalse(run(source, out, options + 400).exits(0).out().contains("did not store what"));
        assertTrue(Files.exists(out.resolve("events")));
    }

    @Test
    void aStoredStudyKnowsItsCase() throws IOException {
        Runs.copy(FORMAT_1.resolve("sampling"), out);
        Path source = Runs.copy(FORMAT_1.resolve("cases/states"), out.resolve("case"));
        Runs.writeCase(source, "lines / line,from,to,capacity_mw / L,A,B,5.001");
        run(source, out, "--samples 6e5 --seed 7 --load-scale 0.9 --keep-deficits")
                .exits(2)
                .says("its case has other data");
    }

    @ParameterizedTest
    @CsvSource({
        "dc, --method importance --samples 6e4",
        "responses, --method chronological --load-uncertainty 0.01 --years 20000"
    })
    void aStudyOfTheSecondReleaseIsExtendedFromItsRounds(String study, String options) throws IOException {
        Runs.copy(FORMAT_1.resolve(study), out);
        Map<String, String> before = row(out.resolve("system.csv"), 0);

        String summary = run(FORMAT_1.resolve("cases/" + study), out, "--network dc " + options)
                .exits(0)
                .out();

        assertTrue(Runs.record(out).path("counts").path("resumed_trials").asLong() > 0);
        Map<String, String> after = row(out.resolve("system.csv"), 0);
        assertTrue(Runs.number(after, "states") > Runs.number(before, "states"));
        assertEquals(1, Runs.record(out).path("format_version").asInt());
        assertFalse(Files.exists(out.resolve("by_weather_year.csv")));
        assertTrue(summary.contains("by_weather_year.csv"), summary);
        assertEquals(
                Runs.number(before, "eue_mwh"), Runs.number(after, "eue_mwh"), 2 * Runs.number(before, "eue_mwh_se"));
    }

    @ParameterizedTest
    @CsvSource({
        "reservoir, reservoir, --method chronological --years 4400 --variant high --network dc, 4096",
        "foresight, reservoir, --method chronological --years 1100 --dispatch foresight, 512",
        "stages, stages, --method importance --samples 18000, 16384"
    })
    void aStudyOfFormat2IsExtendedFromItsWholeRounds(String study, String source, String options, long reused)
            throws IOException {
        Path stored = FORMAT_2.resolve(study);
        Runs.copy(stored, out);

        run(FORMAT_2.resolve("cases/" + source), out, options).exits(0);

        assertEquals(
                reused, Runs.record(out).path("counts").path("resumed_trials").asLong());
        for (String table : List.of("system.csv", "stages.csv", "months.csv", "by_weather_year.csv")) {
            Map<String, String> before = row(stored.resolve(table), 0);
            assertEquals(
                    Runs.number(before, "eue_mwh"),
                    Runs.number(row(out.resolve(table), 0), "eue_mwh"),
                    2 * Runs.number(before, "eue_mwh_se"),
                    table);
        }
    }

    /** A later release solves the lost round again, so the last digits may differ. */
    @Test
    void aStudyOfFormat2ResumesToTheSameFigures() throws IOException {
        Path stored = FORMAT_2.resolve("foresight");
        Runs.copy(stored, out);
        Files.delete(out.resolve("_SUCCESS"));
        Files.delete(Runs.files(out.resolve("tallies")).get(1));

        run(FORMAT_2.resolve("cases/reservoir"), out, "--method chronological --years 1024 --dispatch foresight")
                .exits(0);

        assertEquals(512, Runs.record(out).path("counts").path("resumed_trials").asLong());
        for (String column : List.of("eue_mwh", "eue_greedy_mwh")) {
            double before = Runs.number(row(stored.resolve("system.csv"), 0), column);
            assertEquals(before, Runs.number(row(out.resolve("system.csv"), 0), column), 1e-4 * before, column);
        }
    }

    /** The time limit stopped the two searches after their first stage. */
    @ParameterizedTest
    @CsvSource({
        "../format-2/contrast, responses, 0, src/test/resources/studies/format-1/cases/storage --method chronological --load-uncertainty 0.01 --years 17000",
        "../format-2/accredit, ../../format-2/cases/reservoir, 0, --method chronological --years 2048",
        "size, responses, 3, --network dc --method chronological --load-uncertainty 0.01 --standard eue_mwh=0.1 --years 40000 --max-time 0.001s",
        "credit, dc, 3, --network dc --assets GB --samples 2e6 --max-time 0.001s",
        "contrast, responses, 0, src/test/resources/studies/format-1/cases/storage --method chronological --load-uncertainty 0.01 --years 17000"
    })
    void aQuestionGoesOnFromItsStoredRounds(String folder, String source, int code, String options) throws IOException {
        Path stored = FORMAT_1.resolve(folder);
        String command = stored.getFileName().toString();
        Runs.copy(stored, out);
        Map<Path, String> rounds = Runs.snapshot(out.resolve("_" + command));

        Runs.command(command, FORMAT_1.resolve("cases/" + source), out, options)
                .exits(code)
                .says("Resuming from " + rounds.size() + " stored round");

        assertTrue(Runs.snapshot(out.resolve("_" + command)).entrySet().containsAll(rounds.entrySet()));
        if (code == 0) {
            assertSameCells(stored.resolve(command + ".csv"), out.resolve(command + ".csv"));
        }
    }

    /** Later releases may add columns. */
    private static void assertSameCells(Path stored, Path written) throws IOException {
        for (int row = Files.readAllLines(stored).size() - 2; row >= 0; row--) {
            Map<String, String> now = row(written, row);
            Map<String, String> then = row(stored, row);
            // The first release let a step's estimate exceed 1.
            then.computeIfPresent("lolp", (column, cell) -> Double.parseDouble(cell) > 1 ? "1" : cell);
            then.forEach((column, cell) -> assertEquals(cell, now.get(column), stored + " " + column));
        }
    }

    /** The second release gives this figure for the same command in an empty folder. */
    @Test
    void storedYearsGoOnWithRandomWeather() throws IOException {
        Runs.copy(FORMAT_1.resolve("responses"), out);

        run(
                        FORMAT_1.resolve("cases/responses"),
                        out,
                        "--network dc --method chronological --load-uncertainty 0.01 --years 20000")
                .exits(0);

        assertEquals(0.124095166666667, Runs.number(row(out.resolve("system.csv"), 0), "eue_mwh"), 1e-7);
        assertTrue(Files.exists(out.resolve("worst_events.csv")));
    }

    @Test
    void aWorkbookBesideACreditOfAReleaseThatWroteNoneIsKept() throws IOException {
        Runs.copy(FORMAT_1.resolve("credit"), out);
        Files.writeString(out.resolve("credit.xlsx"), "mine");

        Runs.command("credit", FORMAT_1.resolve("cases/dc"), out, "--network dc --assets GB --samples 2e6")
                .exits(2)
                .says("credit.xlsx was not written by credit");

        assertEquals("mine", Files.readString(out.resolve("credit.xlsx")));
    }
}
