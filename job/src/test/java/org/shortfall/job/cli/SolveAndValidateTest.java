package org.shortfall.job.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shortfall.job.input.TestCase.LINES;
import static org.shortfall.job.input.TestCase.UNITS;
import static org.shortfall.job.input.TestCase.following;
import static org.shortfall.job.input.TestCase.three;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shortfall.job.input.TestCase;

class SolveAndValidateTest {
    private static final String YEARS = "weather_year,timestamp,p / a,2001-01-01 00:00,11 / a,2001-01-01 01:00,12"
            + " / b,2002-01-01 00:00,14 / b,2002-01-01 01:00,13";

    @TempDir
    Path folder;

    private String errors;

    private String run(int code, String command, TestCase input, String... options) throws IOException {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = Stream.concat(
                        Stream.of(command, input.saveTo(Files.createTempDirectory(folder, "case"))), Stream.of(options))
                .toArray(String[]::new);
        assertEquals(code, Main.execute(new PrintWriter(out), new PrintWriter(err), args), err::toString);
        errors = err.toString();
        return out.toString();
    }

    /** The rows of the CSV output. */
    private List<String> solve(TestCase input, String... options) throws IOException {
        String[] all =
                Stream.concat(Stream.of("--format", "csv"), Stream.of(options)).toArray(String[]::new);
        return run(0, "solve", input, all).lines().skip(1).toList();
    }

    private void assertRefused(String cause, TestCase input, String... options) throws IOException {
        assertEquals("", run(2, "solve", input, options));
        assertTrue(errors.contains(cause), errors);
    }

    private String states(String text) throws IOException {
        return Files.writeString(folder.resolve("states.csv"), text).toString();
    }

    @Test
    void showsWhoIsShortAndWhichLinesAreFull() throws IOException {
        assertEquals("""
                Step       hour 1
                Outages    none
                Model      transport network, proportional sharing
                Load       500 MW
                Available  370 MW
                Deficit    130 MW

                Short: 3 of 3 nodes
                Node  Load MW  Available MW  Import MW  Deficit MW  Of load
                A     100.000         0.000     10.000      90.000    90.0%
                B     100.000       370.000   -280.000      10.000    10.0%
                C     300.000         0.000    270.000      30.000    10.0%

                Full: 1 of 2 lines
                Line  From  To  Flow MW  More would help
                BA    B     A    10.000               no
                """, run(0, "solve", three()));
    }

    @Test
    void aClosedLineThatWouldHelpIsShownInItsDirection() throws IOException {
        String shown =
                run(0, "solve", three().with("lines", LINES + " / AB,A,B,0 / BC,B,C,inf"), "--load-scale", "0.5");
        assertTrue(shown.contains("AB    B     A     0.000              yes"), shown);
    }

    @Test
    void loadsStayRealUnderLocalFirst() throws IOException {
        assertEquals(List.of("1,A,100,90", "1,B,100,0", "1,C,300,40"), solve(three(), "--sharing", "local-first"));
    }

    @Test
    void aNegativeLoadIsAnInjectionAndAFormulaIsGuarded() throws IOException {
        TestCase input =
                three().with("nodes", "node,peak_load_mw / =A,-30 / B,400").with("lines", LINES + " / L,=A,B,20");
        assertEquals(List.of("1,'=A,-30,0", "1,B,400,10"), solve(input));
    }

    @Test
    void theStepIsThePeakUnlessItIsNamed() throws IOException {
        assertEquals(List.of("1,A,14,4"), solve(following(YEARS)));
        assertEquals(List.of("1,A,12,2"), solve(following(YEARS), "--weather-year", "a"));
        assertEquals(List.of("1,A,13,3"), solve(following(YEARS), "--weather-year", "b", "--hour", "2"));
        assertEquals(List.of("1,A,11,1"), solve(following(YEARS), "--hour", "2001-01-01T00:00"));
        assertRefused("needs a weather year", following(YEARS), "--hour", "1");
        assertRefused("outside the hours 1..2", following(YEARS), "--hour", "3");
        assertRefused("not among the case's weather years", following(YEARS), "--weather-year", "c");
    }

    @Test
    void eachMentionTakesOutOneCopy() throws IOException {
        TestCase fleet = following("hour,p / 1,30").with("units", UNITS + ",count,derated_mw / G,A,10,0,3,6");
        Map<String, Integer> deficits = Map.of("G", 10, "G,unit:G", 20, "G*2", 20, "G*all", 30, "derated:G*2,G", 18);
        for (Map.Entry<String, Integer> outage : deficits.entrySet()) {
            assertEquals(List.of("1,A,30," + outage.getValue()), solve(fleet, "--outage", outage.getKey()));
        }
        assertRefused("its count is 3", fleet, "--outage", "G*3,derated:G");
        assertRefused("did you mean 'G'?", fleet, "--outage", "g");
    }

    @Test
    void maintenanceCountsAndStoresDoNot() throws IOException {
        TestCase input = following("hour,p / 1,5")
                .with("maintenance", "asset,first_hour,last_hour / G,1,1")
                .with("storage", "storage,node,power_mw,energy_mwh / S,A,9,9");
        assertEquals(List.of("1,A,5,5"), solve(input));
        assertTrue(errors.contains("leaves out the case's 1 store"), errors);
    }

    @Test
    void moreStatesThanLanesComeOutInTheirOrder() throws IOException {
        StringBuilder listing = new StringBuilder("Outage list\r\nState;Hour;Outages;Weather year\r\n");
        List<String> expected = new ArrayList<>();
        for (int state = 150; state > 0; state--) {
            listing.append("s" + state + ";" + (1 + state % 2) + ";" + (state % 3 == 0 ? "G" : "") + ";a\r\n");
            expected.add("s" + state + ",A," + (11 + state % 2) + "," + (1 + state % 2 + (state % 3 == 0 ? 10 : 0)));
        }
        assertEquals(expected, solve(following(YEARS), "--states", states(listing.toString())));
    }

    @Test
    void aBadStatesFileIsRefusedWholeBeforeAnyResult() throws IOException {
        String file = states("state,hour,outages\nok,1,G|BA\nx,2,G|Z\nx,1,G;BA\n");
        for (String cause : List.of(
                "line 3, column hour: '2'",
                "line 3, column outages: 'Z'",
                "'x' is a duplicate",
                "join outages with |")) {
            assertRefused(cause, three(), "--states", file);
        }
        assertRefused("cannot go with", three(), "--states", file, "--hour", "1");
        assertRefused("no such file", three(), "--states", file + ".missing");
        assertRefused("--load-scale", three(), "--load-scale", "1e7");
    }

    @Test
    void validateSumsUpAndWarnsOfANodeThatNothingCanSupply() throws IOException {
        // A can only export, and D has no line.
        TestCase input = three().with("nodes", "node,peak_load_mw / A,10 / B,100 / C,200 / D,0")
                .with("lines", LINES + ",reverse_capacity_mw / AB,A,B,10,0 / BC,B,C,1000,");
        assertEquals("""
                The case is valid.

                Nodes      4
                Units      1
                Lines      2
                Islands    2
                Steps      1, which stands for a year of 8,760 h
                Capacity   370 MW installed, 370 MW available at the peak
                Peak load  310 MW
                Margin     60 MW (19.4%) at the peak, before forced outages

                Island of  Nodes  Load at peak MW  Available MW
                A, B, C        3          310.000       370.000
                D              1            0.000         0.000
                """, run(0, "validate", input));
        assertTrue(errors.matches("warning: 1 node with load that nothing can supply.*: 'A'\\R"), errors);
    }

    @Test
    void validateWarnsOfFiguresThatAreProbablyMistakes() throws IOException {
        run(0, "validate", three().with("units", UNITS + ",mttr_h / G,B,370,0.95, / H,B,1,0.1,5"));
        for (String doubt :
                List.of("129 MW more than is available", "more than half of the time", "without the mttr_h")) {
            assertTrue(errors.contains(doubt), errors);
        }
    }
}
