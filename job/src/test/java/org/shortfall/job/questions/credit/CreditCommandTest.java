package org.shortfall.job.questions.credit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.shortfall.job.questions.paired.OnTwoNodes;
import org.shortfall.job.study.Runs;
import org.shortfall.job.study.Runs.Ran;

class CreditCommandTest extends OnTwoNodes {

    private Ran credit(Path folder, String options) {
        return Runs.command("credit", source, folder, options);
    }

    private static List<String> names(Path folder) throws IOException {
        return Runs.files(folder).stream()
                .map(file -> folder.relativize(file).toString())
                .toList();
    }

    /** Firm capacity at B does what GB does, 98% of the time. */
    @Test
    void writesTheSameBytesForAnyPartitions() throws IOException {
        Path other = scratch.resolve("other");
        credit(out, "--assets GB --kind efc --samples 70000 --partitions 1").exits(0);
        credit(other, "--assets GB --kind efc --samples 70000 --partitions 4").exits(0);
        assertEquals(Files.readString(out.resolve("credit.csv")), Files.readString(other.resolve("credit.csv")));
        assertEquals(List.of("_SUCCESS", "credit.csv", "credit.html", "credit.json", "credit.xlsx"), names(out));
        assertEquals(
                "kind,metric,credit_mw,low_mw,high_mw",
                Files.readAllLines(out.resolve("credit.csv")).get(0));
        Map<String, String> row = Runs.row(out.resolve("credit.csv"), 0);
        assertEquals("efc eue", row.get("kind") + " " + row.get("metric"));
        assertEquals(3.92, Runs.number(row, "credit_mw"), 0.01);
    }

    @Test
    void replacesAnotherCreditOnlyWhenTold() throws IOException {
        credit(out, "--assets GB --samples 2000").exits(0);
        credit(out, "--assets GB --samples 2000").exits(0);
        credit(out, "--assets GB --samples 3000").exits(0);
        Map<Path, String> before = Runs.snapshot(out);
        credit(out, "--assets GB --samples 2000").exits(2).says("more trials", "--overwrite");
        Runs.writeCase(source, "lines / line,from,to,capacity_mw / L,A,B,5.001");
        credit(out, "--assets GB --samples 3000").exits(2).says("its case's data");
        credit(out, "--assets GA --kind efc --samples 3000").exits(2).says("--assets", "--kind");
        assertEquals(before, Runs.snapshot(out));
        credit(out, "--assets GA --kind efc --samples 3000 --overwrite").exits(0);
        assertEquals("efc", Runs.row(out.resolve("credit.csv"), 0).get("kind"));
        assertEquals(List.of("_SUCCESS", "credit.csv", "credit.html", "credit.json", "credit.xlsx"), names(out));
    }

    @Test
    void leavesAStudyAsItWas() throws IOException {
        Runs.run(source, out, "--samples 1000").exits(0);
        Map<Path, String> before = Runs.snapshot(out);
        credit(out, "--assets GB --samples 2000 --overwrite").exits(0);
        Map<Path, String> after = Runs.snapshot(out);
        for (String type : List.of("csv", "html", "json", "xlsx")) {
            assertTrue(after.remove(out.resolve("credit." + type)) != null, type);
        }
        assertEquals(before, after);
        Runs.run(source, out, "--samples 1000").exits(0).says("already finished");
    }

    @Test
    void aWeatherYearWithoutWeightPlaysNoPart() throws IOException {
        source = Runs.writeCase(
                scratch.resolve("weather"),
                "nodes / node,peak_load_mw,profile / A,100,p",
                "units / unit,node,capacity_mw,forced_outage_rate / G,A,80,0 / N,A,10,0",
                "profiles / weather_year,hour,p / usual,1,1 / never,1,2",
                "weather_years / weather_year,weight / usual,1 / never,0");
        credit(out, "--assets N --load-shape profile --samples 100").exits(0);
        assertEquals(10, Runs.number(Runs.row(out.resolve("credit.csv"), 0), "credit_mw"), 1e-3);
    }

    @Test
    void aStudyMayJoinACredit() throws IOException {
        credit(out, "--assets GB --samples 2000").exits(0);
        String answer = Files.readString(out.resolve("credit.csv"));
        Runs.run(source, out, "--samples 1000").exits(0);
        assertEquals(answer, Files.readString(out.resolve("credit.csv")));
    }

    @Test
    void neverReplacesOrMarksAUsersFiles() throws IOException {
        credit(source, "--assets GB --samples 2000").exits(0);
        assertFalse(Files.exists(source.resolve("_SUCCESS")));
        Files.createDirectories(out);
        Path mine = Files.writeString(out.resolve("credit.csv"), "my own sums");
        credit(out, "--assets GB --overwrite").exits(2).says("not written by credit");
        credit(mine, "--assets GB").exits(2).says("is a file");
        credit(mine.resolve("below"), "--assets GB").exits(2).says("cannot be written");
        assertEquals("my own sums", Files.readString(mine));
    }

    @Test
    void aLimitThatComesFirstStillGivesAnAnswer() throws IOException {
        credit(out, "--assets GB --kind efc --samples 1e14 --max-time 0.001s")
                .exits(3)
                .says("--max-time");
        assertEquals(3.92, Runs.number(Runs.row(out.resolve("credit.csv"), 0), "credit_mw"), 0.02);
        credit(out, "--assets GB --samples 1000 --target-error 1e-4 --overwrite")
                .exits(3)
                .says("--target-error");
    }

    @Test
    void resumesToTheSameBytesPastADamagedRound() throws IOException {
        String options = "--assets GB --samples 1.2e6";
        credit(scratch.resolve("unbroken"), options).exits(0);
        credit(out, options + " --max-time 0.001s").exits(3);
        List<Path> rounds = Runs.files(out.resolve("_credit"));
        Files.writeString(rounds.get(0), "cut sho");
        credit(out, options + " --max-time 0.001s").exits(3).says("Resuming");
        credit(out, options + " --max-time 0.001s").exits(3);
        assertTrue(Runs.files(out.resolve("_credit")).size() > rounds.size());
        credit(out, options).exits(0);
        assertEquals(
                Files.readString(scratch.resolve("unbroken/credit.csv")), Files.readString(out.resolve("credit.csv")));
        assertEquals(List.of("_SUCCESS", "credit.csv", "credit.html", "credit.json", "credit.xlsx"), names(out));
    }

    @Test
    void badQuestionsLeaveNoFolder() {
        credit(out, "--assets GC").exits(2).says("GC");
        credit(out, "--assets GB --at C").exits(2).says("--at");
        credit(out, "--kind efc").exits(2).says("--assets");
        assertFalse(Files.exists(out));
    }
}
