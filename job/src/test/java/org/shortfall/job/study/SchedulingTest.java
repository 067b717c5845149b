package org.shortfall.job.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shortfall.job.study.Runs.assertSameResults;
import static org.shortfall.job.study.Runs.record;
import static org.shortfall.job.study.Runs.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Resuming, extending, replacing and stopping, each against one unbroken study of three rounds. */
class SchedulingTest {
    private static final String COMMAND = "--samples 2e6 --keep-deficits";

    @RegisterExtension
    static final LocalSpark SPARK = new LocalSpark();

    private static Path source;
    private static Path unbroken;
    private static String printed;

    @TempDir
    Path out;

    @BeforeAll
    static void runUnbroken(@TempDir Path shared) throws IOException {
        source = Runs.twoNodes(shared.resolve("case"));
        unbroken = shared.resolve("unbroken");
        printed = run(source, unbroken, COMMAND).exits(0).out();
        assertEquals(3, count(unbroken, "rounds"));
    }

    @AfterEach
    void mendTheDisk() {
        FailingFileSystem.mend();
    }

    @Test
    void theSameCommandChangesNothingAndPrintsTheSame() throws IOException {
        Map<Path, String> before = Runs.snapshot(unbroken);
        assertEquals(printed, run(source, unbroken, COMMAND).exits(0).out());
        run(source, unbroken, COMMAND + " --overwrite --partitions 5").exits(0);
        assertEquals(before, Runs.snapshot(unbroken));
    }

    @ParameterizedTest
    @CsvSource({
        "--samples 2e6, --keep-deficits",
        "--samples 1e6 --keep-deficits, would stop at",
        "--samples 2e6 --keep-deficits --target-error 0.2, would stop at",
        "--samples 2e6 --keep-deficits --seed 2, '--seed 1, not 2'",
        "--samples 2e6 --keep-deficits --method importance, --method",
        "--samples 2e6 --keep-deficits --network copper-plate, --network",
        "--samples 2e6 --keep-deficits --sharing local-first, --sharing",
        "--samples 2e6 --keep-deficits --solver max-flow, --solver",
        "--samples 2e6 --keep-deficits --load-scale 1.0001, --load-scale",
        "--samples 2e6 --keep-deficits --load-uncertainty 0.01, --load-uncertainty"
    })
    void whatWouldChangeTheTalliesIsRefused(String options, String cause) throws IOException {
        Map<Path, String> before = Runs.snapshot(unbroken);
        run(source, unbroken, options).exits(2).says(cause, "--overwrite");
        assertEquals(before, Runs.snapshot(unbroken));
    }

    @Test
    void aLargerStudyKeepsWholeRoundsAndRedoesThePartialOne() throws IOException {
        run(source, out, "--samples 777777 --keep-deficits").exits(0);
        run(source, out, COMMAND).exits(0);
        assertUnbroken();
        assertTrue(count(out, "resumed_trials") > 0 && count(out, "resumed_trials") < 777_777);
    }

    @Test
    void damagedRoundsAreRedoneAndCopiesNeverCount() throws IOException {
        Runs.copy(unbroken, out);
        List<Path> tallies = Runs.files(out.resolve("tallies"));
        byte[] bytes = Files.readAllBytes(tallies.get(0));
        bytes[bytes.length / 5] ^= 1;
        Files.write(tallies.get(0), bytes);
        String second = tallies.get(1).getFileName().toString();
        Files.copy(tallies.get(1), tallies.get(1).resolveSibling(second.replace("000002", "000004")));
        List<Path> deficits = Runs.files(out.resolve("deficits"));
        Files.write(deficits.get(deficits.size() - 1), new byte[0]);

        run(source, out, COMMAND).exits(0).says("round-000001", "round-000003", "damaged");
        assertUnbroken();
        assertTrue(count(out, "resumed_trials") > 1e6);
    }

    @Test
    void aLostResultIsWrittenAgainWithoutSampling() throws IOException {
        Files.delete(Runs.copy(unbroken, out).resolve("nodes.csv"));
        run(source, out, COMMAND).exits(0);
        assertUnbroken();
        assertEquals(2_000_000, count(out, "resumed_trials"));
    }

    @Test
    void aFullDiskLeavesAStudyThatResumes() throws IOException {
        FailingFileSystem.failAfter(12);
        run(source, FailingFileSystem.path(out), COMMAND).exits(1).says("disk is full", "resumes");
        assertFalse(Files.exists(out.resolve("_SUCCESS")));
        FailingFileSystem.mend();
        run(source, FailingFileSystem.path(out), COMMAND).exits(0);
        assertUnbroken();
        assertTrue(count(out, "resumed_trials") > 0);
    }

    @Test
    void overwriteKeepsOldResultsUntilItEndsAndTheUsersFilesForGood() throws IOException {
        Runs.copy(unbroken, out);
        Path notes = Files.writeString(out.resolve("notes.csv"), "mine");
        Path query = Files.writeString(out.resolve("tallies/query.sql"), "mine too");
        String other = "--samples 2e6 --seed 2 --overwrite";
        FailingFileSystem.failAfter(4);
        run(source, FailingFileSystem.path(out), other).exits(1);
        assertSameResults(unbroken, out);

        run(source, out, other).exits(0);
        assertEquals(2, record(out).path("options").path("seed").asInt());
        assertTrue(count(out, "resumed_trials") > 0);
        assertFalse(Files.exists(out.resolve("deficits")));
        assertEquals(3 + 1, Runs.files(out.resolve("tallies")).size());
        assertEquals("mine, mine too", Files.readString(notes) + ", " + Files.readString(query));
    }

    @Test
    void aTargetStopsAtTheFirstRoundThatReachesItAndATighterOneGoesOn() throws IOException {
        run(source, out, COMMAND + " --target-error 0.02").exits(0);
        assertEquals("target-reached", record(out).path("stop_reason").asText());
        assertEquals(1, count(out, "rounds"));
        assertEquals(1, Runs.files(out.resolve("tallies")).size());

        run(source, out, COMMAND + " --target-error 0.001").exits(3);
        assertEquals("cap-reached", record(out).path("stop_reason").asText());
        assertUnbroken();
        run(source, out, COMMAND + " --target-error 0.001").exits(3).says("already finished");
    }

    @Test
    void runsThatAreOutOfTimeStillAddARoundEach() throws IOException {
        String hurried = COMMAND + " --max-time 0.001s";
        run(source, out, hurried).exits(3).says("--max-time");
        assertEquals("time-limit", record(out).path("stop_reason").asText());
        run(source, out, hurried).exits(3);
        run(source, out, hurried).exits(0);
        assertUnbroken();
    }

    private void assertUnbroken() throws IOException {
        assertSameResults(unbroken, out);
        assertEquals(rows(unbroken, "tallies"), rows(out, "tallies"));
        assertEquals(rows(unbroken, "deficits"), rows(out, "deficits"));
    }

    private static long rows(Path study, String table) {
        return SPARK.cluster()
                .session()
                .read()
                .parquet(study.resolve(table).toString())
                .count();
    }

    private static long count(Path study, String name) throws IOException {
        return record(study).path("counts").path(name).asLong();
    }
}
