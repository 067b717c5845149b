package org.shortfall.job.questions.size;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.shortfall.job.questions.paired.OnTwoNodes;
import org.shortfall.job.study.Runs;

class SizeCommandTest extends OnTwoNodes {

    private Runs.Ran size(String options) {
        return Runs.command("size", source, out, options);
    }

    private double cell(String column) throws IOException {
        return Runs.number(Runs.row(out.resolve("size.csv"), 0), column);
    }

    private static void assertPrints(Runs.Ran ran, String words) {
        assertTrue(ran.exits(0).out().replaceAll("\\s+", " ").contains(words), ran.out());
    }

    /** B is short 3% of the time until it has 4 MW, which is all that it lacks behind the line; then 1% of the time. */
    @Test
    void findsTheStepOfAnAreasLole() throws IOException {
        assertPrints(size("--standard lole_h=175 --for east --samples 20000"), "Area east needs 4 MW of firm capacity");
        assertEquals(
                "measure,standard,by,mw,low_mw,high_mw,reserve_margin",
                Files.readAllLines(out.resolve("size.csv")).get(0));
        assertEquals(4, cell("mw"), 1e-5);
        assertEquals(28 / 17.0 - 1, cell("reserve_margin"), 1e-5);
        String page = Files.readString(out.resolve("size.html"));
        assertTrue(page.contains("class=\"lede\">Area east needs 4 MW") && page.contains("standard 175"), page);
        assertTrue(Files.size(out.resolve("size.xlsx")) > 0 && Files.exists(out.resolve("_SUCCESS")));
        size("--standard lole_h=170 --for east --samples 20000").exits(2).says("--standard", "--overwrite");
        Runs.run(source, out, "--samples 1000").exits(0);
    }

    /** A firm 10 MW serves 8 MW for one day and 4 MW for another: one day a year is short until the second is too. */
    @Test
    void aSurplusIsNegativeByFirmAndPositiveByLoad() throws IOException {
        source = Runs.writeCase(
                scratch.resolve("days"),
                "nodes / node,peak_load_mw,profile / A,8,p",
                "units / unit,node,capacity_mw,forced_outage_rate / G,A,10,0",
                "profiles / timestamp,p / 2030-01-01T00:00,1 / 2030-01-02T00:00,0.5");
        String days = "--standard lole_d=1.5 --method chronological --years 100";
        assertPrints(size(days), "with a surplus of 6 MW");
        assertEquals(-6, cell("mw"), 1e-4);
        assertEquals(10 / 14.0 - 1, cell("reserve_margin"), 1e-4);
        assertPrints(size(days + " --by load --overwrite"), "multiplied by 2.5");
        assertEquals(12, cell("mw"), 1e-4);
    }

    @Test
    void resumesToTheSameBytesOnAnyPartitions() throws IOException {
        String options = "--standard eue_mwh=600 --samples 100000";
        Path unbroken = scratch.resolve("unbroken");
        Runs.command("size", source, unbroken, options + " --partitions 1").exits(0);
        size(options + " --max-time 0.001s").exits(3);
        size(options + " --partitions 3").exits(0).says("Resuming");
        for (String file : List.of("size.csv", "size_curve.csv", "size.xlsx", "size.html")) {
            assertArrayEquals(Files.readAllBytes(unbroken.resolve(file)), Files.readAllBytes(out.resolve(file)), file);
        }
    }

    @Test
    void saysWhenNoAmountWillDo() throws IOException {
        assertPrints(size("--standard eue_mwh=100 --at A --samples 20000"), "No amount will do");
        assertEquals(
                "eue_mwh,100,firm,,,,",
                Files.readAllLines(out.resolve("size.csv")).get(1));
        assertPrints(size("--standard eue_mwh=1e12 --samples 2000 --overwrite"), "There is no limit to find");
    }

    @Test
    void saysWhenDeficitsAreTooFew() {
        assertPrints(size("--standard lole_h=0.1 --samples 1000"), "Deficits are too few");
        assertPrints(size("--standard lole_h=0.2 --samples 1 --overwrite"), "too few for an interval");
    }

    @Test
    void refusesBadQuestionsAndLeavesNoFolder() {
        size("--standard lole=3").exits(2).says("such as lole_h=3");
        size("--standard lole_h=0").exits(2).says("above 0");
        size("--standard lole_h=9000").exits(2).says("any system meets");
        size("--standard lole_d=0.1").exits(2).says("--method chronological");
        size("--standard lole_h=3 --for eest").exits(2).says("--for", "east");
        size("--standard lole_h=3 --at C").exits(2).says("--at");
        assertFalse(Files.exists(out));
    }
}
