package org.shortfall.job.importer.powerflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shortfall.internal.system.Failures;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Line;
import org.shortfall.internal.system.Node;
import org.shortfall.internal.system.Rating;
import org.shortfall.internal.system.Unit;
import org.shortfall.job.importer.ImportRun;

class PsseImportTest {
    private static final String BUSES =
            "1,'A / B', 230, 3, 7\n2 'O'HARE' 115 1 7 / blanks separate too\n3,'C',20\n4,'OFF',20,4\n";
    private static final String OLD_BUSES = "1,'A',230,3,0,0,7\n2,'B',115,1,2.5,30,7\n3,'C',20\n";
    private static final String LOADS = "2,'1',1,7,1,100,9,10,9,5,9\n2,'2',0,7,1,999\n";
    private static final String TWELVE_RATINGS = "90" + ",0".repeat(11);

    @TempDir
    Path folder;

    /** A file of these sections, from the buses on. */
    private ImportRun run(int version, String... sections) throws IOException {
        String text = "@!IC,SBASE,REV\n0, 100.0, " + version + ", 0, 1, 60 / a comment\nA title with a ' in it\n\n"
                + (version >= 34 ? "GENERAL, THRSHZ=0.0001\n0 / END OF SYSTEM-WIDE DATA\n" : "")
                + String.join("0 / END\n", sections) + "0\nQ\n";
        return runText(text.replace("\n", "\r\n"));
    }

    private ImportRun runText(String text) throws IOException {
        Path file = Files.writeString(Files.createTempFile(folder, "grid", ".raw"), text);
        return ImportRun.of("psse", file, Path.of(file + " case"), "--unit-outage-rate", "0.05");
    }

    private ImportRun transformer(String record, String corrections) throws IOException {
        return run(33, BUSES, LOADS, "", "", "", record, "", "", "", corrections);
    }

    private static double[] reactances(ImportRun run) {
        return run.grid().lines().stream().mapToDouble(Line::reactancePu).toArray();
    }

    @Test
    void everyVersionGivesTheSameGrid() throws IOException {
        for (int version = 29; version <= 36; version++) {
            String generator = "1,'G',50,0,9,-9,1,0," + (version >= 35 ? "0," : "") + "250,0,1,0,0,1,1,100,200,10\n";
            String branch =
                    "1,-2,'BL',0.01,0.1,0," + (version >= 34 ? "'NAME'," + TWELVE_RATINGS : "90,0,0") + ",0,0,0,0,1\n";
            String branches = branch + branch.replace("0,1\n", "0,0\n").replace("1,-2", "777,2");
            String shunt = "2,'1',1,2.5,30\n";
            String[] sections = switch (version) {
                case 29, 30 -> new String[] {OLD_BUSES, LOADS, generator, branches};
                case 36 -> new String[] {BUSES, LOADS, shunt, "'droop',1\n", generator, "", branches};
                default -> new String[] {BUSES, LOADS, shunt, generator, branches};
            };
            Grid grid = run(version, sections).says("D2_2", "L777_2_BL").grid();
            assertEquals(
                    List.of(new Node("1", 0, "", "7"), new Node("2", 117.5, "", "7"), new Node("3", 0, "", "1")),
                    grid.nodes());
            assertEquals(List.of(new Unit("G1_G", "1", 200, 0, 1, "", new Failures(0.05, 0))), grid.units());
            assertEquals(List.of(new Line("L1_2_BL", "1", "2", 90, Failures.NEVER).withReactance(0.1)), grid.lines());
        }
    }

    @Test
    void placeholdersAreNoFigures() throws IOException {
        Grid grid = run(
                        33,
                        BUSES,
                        LOADS,
                        "",
                        "1,'1',50,0,9,-9,1,0,250,0,1,0,0,1,1,100,9999,-9999\n",
                        "1,2,'1',0,0.1,0,0\n")
                .says("placeholder")
                .grid();
        assertEquals(250, grid.units().get(0).capacityMw());
        assertEquals(Double.POSITIVE_INFINITY, grid.lines().get(0).forward().mw());
    }

    @Test
    void theThreeImpedanceBasesAgree() throws IOException {
        // 0.03 + 0.04j on 50 MVA, which is a load loss of 1.5 MW and an impedance of 0.05.
        for (String data : List.of("1\n0.06,0.08,50", "2\n0.03,0.04,50", "3\n1500000,0.05,50")) {
            assertArrayEquals(
                    new double[] {0.08},
                    reactances(transformer("1,2,0,'1',1," + data + "\n1,0,0,70\n1,0\n", "")),
                    1e-12);
        }
    }

    @Test
    void tapsAndCorrectionsScaleTheReactance() throws IOException {
        ImportRun run =
                transformer("1,2,0,'1',2,1\n0,0.1\n253,0,30,70,0,0,0,0,0,0,0,0,0,5\n115,0\n", "5, 1.0,1, 1.2,3\n");
        assertArrayEquals(new double[] {0.1 * 1.1 * 2}, reactances(run), 1e-12);
        assertEquals(
                new Line.PhaseShift(0, 30),
                run.says("from 0 to its angle").grid().lines().get(0).shift());
    }

    @Test
    void aCorrectionTableMayFillItsLineWithoutAPointOfZeros() throws IOException {
        String transformer = "1,2,0,'1'\n0,0.1\n1,0,0," + TWELVE_RATINGS + ",0,0,0,0,0,0,0,2\n1\n";
        String points = ", 0.5,F,0, 0.6,F,0, 0.7,F,0, 0.8,F,0, 0.9,F,0, 0.95,F,0\n";
        String first = "1" + points.replace("F", "5");
        String second = "2" + points.replace("F", "3");
        for (String tables : List.of(first + second, second + "0,0,0\n" + first)) {
            assertArrayEquals(
                    new double[] {0.3},
                    reactances(run(34, BUSES, LOADS, "", "", "", "", transformer, "", "", "", tables)),
                    1e-12);
        }
    }

    @Test
    void aFileThatEndsBeforeItsDcLinesIsFlagged() throws IOException {
        runText("0,100,33\n\n\n" + BUSES + "0\n" + LOADS + "0\n0\n0\n0\n0\n7,1,0,10\n")
                .says("warning: The file ends early");
    }

    @Test
    void aControlledShifterHasItsRangeInEveryLayout() throws IOException {
        String head = "1,2,0,'1'\n0,0.1\n1,0,5,";
        Line.PhaseShift range = new Line.PhaseShift(-10, 20);
        for (ImportRun run : List.of(
                run(30, OLD_BUSES, LOADS, "", "", head + "70,0,0,3,0,20,-10\n1\n"),
                run(34, BUSES, LOADS, "", "", "", "", head + TWELVE_RATINGS + ",-3,0,20,-10\n1\n"),
                run(35, BUSES, LOADS, "", "", "", "", head + TWELVE_RATINGS + ",3,0,0,20,-10\n1\n"))) {
            assertEquals(range, run.grid().lines().get(0).shift());
        }
    }

    @Test
    void version36NamesASwitchsRatingsAndMayBypassABranch() throws IOException {
        String branch = "1,2,'1',0,0.1,0,''," + TWELVE_RATINGS + ",0,0,0,0,1,1,2,0.0\n";
        ImportRun run = run(36, BUSES, LOADS, "", "", "", "'SET','',40\n", branch, "2,3,'1',0.001,'SET',1,1,1,2\n");
        assertEquals(List.of("90", "40"), run.column("lines", "capacity_mw"));
        assertArrayEquals(new double[] {0, 0.001}, reactances(run));
    }

    @Test
    void aFileWithoutAVersionIsReadByItsLayoutAndOnItsOwnBase() throws IOException {
        String rest =
                "1,'1',0,0,0,0,1,0,9,0,1,0,0,1,1,100,200\n0\n1,2,'1',0,0.1\n0\n0\n0\n' ',1,5,40,400\n1\n2\n0\nQ\n";
        for (String start : List.of(OLD_BUSES + "0\n" + LOADS + "0\n", BUSES + "0\n" + LOADS + "0\n0\n")) {
            ImportRun run = runText("1,50\n\n\n" + start + rest).says("has no REV", "warning: The file is marked");
            assertEquals(List.of("200"), run.column("units", "capacity_mw"));
            assertEquals(List.of("L1_2_1", "DC1_2"), run.column("lines", "line"));
            assertEquals(0.2, reactances(run)[1]);
        }
        runText("0,100 / PSS/E-26.2\n\n\n" + OLD_BUSES).refused("the version is '26'");
    }

    @Test
    void rawxNamesItsFields() throws IOException {
        String text = """
                {"general": {"version": "35.3"}, "network": {
                "caseid": {"fields": ["ic", "sbase", "rev"], "data": [0, 100.0, 35]},
                "bus": {"fields": ["ibus", "ide", "area"], "data": [[1, 3, 7], [2, null, 7]]},
                "load": {"data": [[80, 2, "1 "]], "fields": ["pl", "ibus", "loadid"]},
                "generator": {"fields": ["ibus", "machid", "pt"], "data": [[1, "G", 200]]},
                "acline": {"fields": ["ibus", "jbus", "xpu", "rate1"], "data": [[1, 2, 0.1, 90]]},
                "transformer": {"fields": ["ibus", "jbus", "x1_2", "ang1", "wdg1rate1", "tab1"],
                                "data": [[1, 2, 0.2, -4, 70, 1]]},
                "impcor": {"fields": ["itable", "tap", "refact"], "data": [[1, 0.9, 1], [1, 1.1, 3]]},
                "zone": {"fields": ["izone"], "data": [[1]]}, "new": {"fields": ["x"], "data": []}}}""";
        Grid grid = runText(text).grid();
        assertEquals(List.of(new Node("1", 0, "", "7"), new Node("2", 80, "", "7")), grid.nodes());
        assertEquals(200, grid.units().get(0).capacityMw());
        assertEquals(
                List.of(
                        new Line("L1_2_1", "1", "2", 90, Failures.NEVER).withReactance(0.1),
                        new Line("T1_2_1", "1", "2", 70, Failures.NEVER)
                                .withReactance(0.4)
                                .withShift(new Line.PhaseShift(-4, 0))),
                grid.lines());
        runText(text.replace("[]", "[[1]]")).refused("unknown tables, which may affect the risk: new");
        runText(text.replace("0.1, 90", "0.1, -90")).refused("line 6, column RATE1: '-90'");
        for (int end = 1; end < text.length(); end += 37) {
            runText(text.substring(0, end)).refused("line ");
        }
    }

    @Test
    void threeWindingsMeetAtAStarPoint() throws IOException {
        ImportRun run = transformer("1,2,3,'1',1,1\n0,0.3,100,0,0.6,100,0,0.5,100\n1,0,0,70\n1,0,0,50\n1,0,0,20\n", "");
        assertArrayEquals(new double[] {0.1, 0.2, 0.4}, reactances(run), 1e-12);
        assertEquals(List.of("70", "50", "20"), run.column("lines", "capacity_mw"));
        assertEquals(Collections.nCopies(3, "T1_2_3_1"), run.column("lines", "to"));
    }

    @Test
    void dcLinesAreControllable() throws IOException {
        ImportRun run = run(
                33,
                BUSES,
                LOADS,
                "",
                "",
                "",
                "",
                "",
                "'DC 1',2,8,400,500\n1,2\n2,2\n",
                "'VSC',1,0.7\n2,1,1,400,1,0,0,0,80\n3,2,1,30,1,0,0,0,60\n");
        assertEquals(
                List.of(
                        new Line("DC 1", "1", "2", new Rating(200, ""), Rating.NONE, Failures.NEVER).asControllable(),
                        new Line("VSC", "2", "3", 60, Failures.NEVER).asControllable()),
                run.grid().lines());
    }

    @Test
    void badFilesAreRefusedWithTheirLine() throws IOException {
        run(37, BUSES).refused("line 2", "versions 29 to 36");
        run(33, BUSES, "9,'1',1,1,1,100\n").refused("line 10, column IBUS: '9' is not a bus");
        runText("0,100,33\n\n\n" + BUSES).refused("cut short");
        run(33, BUSES, "", "", "", "", "", "", "", "", "", "'MT',0,0,0,1\n")
                .refused("multi-terminal DC line: MT", "--drop devices");
    }
}
