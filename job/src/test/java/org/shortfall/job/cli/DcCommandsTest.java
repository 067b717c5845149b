package org.shortfall.job.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shortfall.job.input.TestCase.LINES;
import static org.shortfall.job.input.TestCase.UNITS;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shortfall.internal.sampling.chronological.SimulatedYear;
import org.shortfall.internal.sampling.chronological.YearAllocation;
import org.shortfall.internal.sampling.chronological.YearDraws;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.state.Outages;
import org.shortfall.internal.state.StateDescription;
import org.shortfall.internal.system.Assumptions;
import org.shortfall.internal.system.SharingRule;
import org.shortfall.job.input.TestCase;
import org.shortfall.job.study.Runs;
import org.shortfall.job.text.SolveAdvice;

class DcCommandsTest {
    @TempDir
    Path folder;

    /**
     * <pre>
     *         A: 500 MW
     *   80 MW /       \ no limit
     *  B: load 100 --- C: load 100
     * </pre>
     */
    private static TestCase triangle() {
        return new TestCase()
                .with("nodes", "node,peak_load_mw / A,0 / B,100 / C,100")
                .with("units", UNITS + " / G,A,500,0")
                .with("lines", LINES + ",reactance_pu / AB,A,B,80,0.1 / AC,A,C,inf,0.1 / BC,B,C,inf,0.1");
    }

    /** A may export 150 MW. */
    private static TestCase gated() {
        return triangle()
                .with("interfaces", "interface,capacity_mw / gate,75")
                .with("interface_terms", "interface,node,factor / gate,A,0.5");
    }

    private String saved(TestCase input) throws IOException {
        return input.saveTo(Files.createTempDirectory(folder, "case"));
    }

    private String solve(int code, TestCase input, String options) throws IOException {
        return command("solve", code, input, options);
    }

    private String command(String name, int code, TestCase input, String options) throws IOException {
        List<String> args = new ArrayList<>(List.of(name, saved(input)));
        args.addAll(List.of(options.split(" ")));
        StringWriter out = new StringWriter();
        assertEquals(
                code,
                Main.execute(new PrintWriter(out), new PrintWriter(out), args.toArray(String[]::new)),
                out::toString);
        return out.toString();
    }

    @Test
    void solveShowsWhatAMegawattOnAFullLimitIsWorth() throws IOException {
        String lines = solve(0, triangle(), "--network dc");
        assertTrue(lines.contains("DC power flow, proportional sharing"), lines);
        assertTrue(lines.endsWith("""
                Line  From  To  Flow MW  MW saved per MW
                AB    A     B    80.000            1.500
                """), lines);
        String interfaces = solve(0, gated(), "--network dc");
        assertTrue(interfaces.endsWith("""
                Interface  Flow MW  MW saved per MW
                gate        75.000            2.000
                """), interfaces);
    }

    @Test
    void flowsAreListedUnderEveryModelThatHasLines() throws IOException {
        for (String network : List.of("dc", "transport")) {
            List<String> rows = solve(0, triangle(), "--format flows --outage AB --network " + network)
                    .lines()
                    .toList();
            assertEquals(List.of("state,line,flow_mw", "1,AB,0"), rows.subList(0, 2));
            assertEquals(200, Double.parseDouble(rows.get(2).substring("1,AC,".length())), 1e-9);
            assertEquals(-100, Double.parseDouble(rows.get(3).substring("1,BC,".length())), 1e-9);
        }
        assertTrue(solve(2, triangle(), "--format flows --network copper-plate").contains("needs lines"));
    }

    @Test
    void thePapersSolversRefuseReactancesAndInterfaces() throws IOException {
        assertTrue(solve(2, triangle(), "--network dc --solver two-stage").contains("interior-point"));
        assertTrue(solve(2, gated(), "--solver max-flow").contains("interior-point"));
    }

    @Test
    void theAdviceForAnUnsolvedStateRepeatsIt() throws IOException {
        TestCase input = triangle().with("units", UNITS + ",derated_mw,derated_rate / G,A,500,0,90.5,0.1");
        IndexedGrid indexed = new IndexedGrid(
                input.read(), new Assumptions(Assumptions.Transmission.DC, SharingRule.LOCAL_FIRST, 1.25, 0));
        Outages outages = new Outages(indexed.grid);
        outages.add(Outages.derated(0));
        outages.add(Outages.out(1));
        String advice = SolveAdvice.of(StateDescription.of(indexed, 0, 0, outages));
        String shown = solve(0, input, advice.substring(advice.indexOf("--")));
        assertTrue(shown.contains("G (derated), AB") && shown.contains("Deficit    159.5 MW"), shown);
        assertTrue(shown.contains("DC power flow, local-first sharing"), shown);
    }

    @Test
    void theAdviceForAChronologicalStateIsTheStudysOwnCommand() {
        SimulatedYear year =
                new SimulatedYear(new YearDraws(new IndexedGrid(triangle().read(), Assumptions.DEFAULT), 77));
        year.start(2, YearAllocation.RANDOM);
        assertEquals(
                "It is hour 1 of simulated year 3. To repeat it, give the same command again.",
                SolveAdvice.of(year.describe(0)));
        Assumptions foresight = new Assumptions(
                Assumptions.Transmission.DC, SharingRule.PROPORTIONAL, 1, 0, Assumptions.Dispatch.FORESIGHT);
        assertTrue(SolveAdvice.of(new StateDescription(foresight, 1, "", 1, List.of(), 3))
                .startsWith("It is in simulated year 3. "));
    }

    @Test
    void aPhaseShifterOfTheCaseSavesLoad() throws IOException {
        TestCase shifted = triangle()
                .with(
                        "lines",
                        LINES
                                + ",reactance_pu,min_shift_deg,max_shift_deg / AB,A,B,80,0.1,-1,1 / AC,A,C,inf,0.1,, / BC,B,C,inf,0.1,,");
        String shown = solve(0, shifted, "--network dc");
        assertTrue(shown.contains("21.273"), shown);
    }

    /** Two loops of short lines, joined by long ones. */
    private static TestCase loops(String exponent) {
        return new TestCase()
                .with("nodes", "node,peak_load_mw / A,0 / B,10 / C,10 / D,10 / E,10 / F,10")
                .with("units", UNITS + " / G,A,500,0")
                .with(
                        "lines",
                        LINES + ",reactance_pu / CD,C,D,80,100 / FA,F,A,80,70"
                                + " / AB,A,B,80,1e? / BC,B,C,80,2e? / CA,C,A,80,3e? / DE,D,E,80,1e? / EF,E,F,80,2e? / FD,F,D,80,3e?"
                                        .replace("?", exponent));
    }

    @Test
    void validateNamesTheLinesWhoseReactancesAreTooSmall() throws IOException {
        assertFalse(command("validate", 0, loops("-6"), "--network dc").contains("warning"));
        String warned = command("validate", 0, loops("-9"), "--network dc");
        assertTrue(warned.contains("the reactance of CD is over 100 million times that of AB, DE"), warned);
        for (String name : List.of("validate", "solve")) {
            String refused = command(name, 2, loops("-60"), "--network dc");
            assertTrue(refused.contains("rounding error hides the flows on the lines"), refused);
        }
    }

    @Test
    void aStudyReportsItsInterfacesAndOnlyATransportStudyPointsToDc() throws IOException {
        Path dc = folder.resolve("dc");
        String summary = Runs.run(saved(gated()), dc, "--network dc --samples 100")
                .exits(0)
                .out();
        assertTrue(summary.contains("DC power flow") && summary.contains("interface gate"), summary);
        assertFalse(summary.contains("--network dc"), summary);
        assertEquals(2 * 8760, Runs.number(Runs.row(dc.resolve("interfaces.csv"), 0), "relief_mwh_per_mw"), 1e-6);
        assertEquals(0, Runs.record(dc).path("counts").path("solved_again").asLong(-1));
        assertTrue(Files.readString(dc.resolve("report.html")).contains("interface gate"));

        Path transport = folder.resolve("transport");
        assertTrue(Runs.run(saved(triangle()), transport, "--samples 100")
                .exits(0)
                .out()
                .contains("--network dc"));
        assertFalse(Files.exists(transport.resolve("interfaces.csv")));
    }
}
