package org.shortfall.job.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.shortfall.job.study.LocalSpark;
import org.shortfall.job.study.Runs;

class ExplainEmergencyTest {
    @RegisterExtension
    static final LocalSpark SPARK = new LocalSpark();

    @TempDir
    Path temp;

    private String explain(String options) {
        return Runs.command("explain", temp.resolve("study"), temp.resolve("out"), options)
                .exits(0)
                .out()
                .replaceAll("\\s+", " ");
    }

    /** A firm 100 MW serve 50, 85, 97 and 120 MW, with 5 MW always held and 20 MW more until stage 1. */
    @Test
    void itSaysWhichStagesWereNeededAndHowTheLoadComesAbout() throws IOException {
        Path source = Runs.writeCase(
                temp.resolve("case"),
                "nodes / node,peak_load_mw,profile / A,100,p",
                "units / unit,node,capacity_mw,forced_outage_rate / G,A,100,0",
                "profiles / hour,p / 1,0.5 / 2,0.85 / 3,0.97 / 4,1.2",
                "emergency / measure,kind,stage,mw,share_of_load / slow,reserve,1,20, / volts,relief,5,,0.1 / floor,reserve,,5,");
        Runs.run(source, temp.resolve("study"), "--method chronological --years 2")
                .exits(0);

        String said = explain("");

        assertEquals(
                List.of(
                        "hour,timestamp,load_mw,available_mw,discharge_mw,charge_mw,cut_mw,deficit_mw,payback_mw,"
                                + "reserve_mw,relief_mw,before_stage_1_mw,before_stage_5_mw",
                        "1,,50,100,0,0,0,0,0,5,5,0,0",
                        "2,,81.5,100,0,0,0,0,0,5,8.5,10,0",
                        "3,,92.3,100,0,0,0,0,0,5,9.7,22,2",
                        "4,,113,100,0,0,0,13,0,5,12,45,25"),
                Files.readAllLines(temp.resolve("out/steps.csv")));
        String page = Files.readString(temp.resolve("out/explain.html")).replaceAll("(<[^>]*>)+", " ");
        for (String words : List.of(
                "113 MW: its own 120 MW, plus 5 MW of reserve that is never given up, less 12 MW of relief.",
                "Stage 1 (slow) was needed for 3 h, first in hour 2. Before it, up to 45 MW was lacking.",
                "Stage 5 (volts) was needed for 2 h, first in hour 3.",
                "5 MW was kept as reserve.")) {
            assertTrue(said.contains(words) && page.contains(words), words + " in " + said);
        }
        assertTrue(page.contains(
                "Load 120 reserve that is never given up +5 emergency relief \u221212 G \u2212100 Unserved 13"));
        assertTrue(page.contains("are in the CSV files beside this page"));
    }

    /** Each stage has its own store. The case can only be read with the run's {@code --decimal}. */
    @Test
    void aYearsStagesAddUpToThoseOfTheStudy() throws IOException {
        Path source = Runs.writeCase(
                temp.resolve("case"),
                "nodes / node,peak_load_mw,profile / A,90,p / B,-2,",
                "units / unit,node,capacity_mw,count,forced_outage_rate,mttr_h / G,A,20,6,0.2,3",
                "lines / line;from;to;capacity_mw / L;A;B;1.500",
                "storage / storage,node,power_mw,energy_mwh / S,A,10,15",
                "profiles / hour,p / 1,0.5 / 2,0.85 / 3,0.97 / 4,1.2 / 5,0.4 / 6,1.3",
                "emergency / measure,kind,stage,mw / slow,reserve,1,20 / all,relief,9,500");
        Runs.run(
                        source,
                        temp.resolve("study"),
                        "--method chronological --years 1 --decimal comma --encoding KOI8-R --date-order dmy")
                .exits(0);
        assertEquals(
                "KOI8-R", Runs.record(temp.resolve("study")).path("encoding").asText());

        assertTrue(explain("--year 0 --hour 1").contains("No node was short"));

        for (int rung = 0; rung < 2; rung++) {
            double mwh = 0;
            for (int step = 0; step < 6; step++) {
                mwh += Runs.number(
                        Runs.row(temp.resolve("out/steps.csv"), step), "before_stage_" + (1 + 8 * rung) + "_mw");
            }
            assertTrue(mwh > 0);
            assertEquals(Runs.number(Runs.row(temp.resolve("study/stages.csv"), rung), "eue_mwh"), mwh, 1e-6);
        }
    }
}
