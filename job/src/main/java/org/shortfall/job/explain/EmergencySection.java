package org.shortfall.job.explain;

import java.util.ArrayList;
import java.util.List;
import org.shortfall.internal.network.Solution;
import org.shortfall.job.report.chart.Tag;
import org.shortfall.job.report.wording.Rung;
import org.shortfall.job.text.Rounding;

/** How reserves and reliefs enter a window's load, and which stages were needed in it. */
record EmergencySection(Window window, List<StageNeed> stages) {
    private static final String NEEDED = "#e8853a";

    boolean applies() {
        return !window.grid().emergency().isEmpty();
    }

    /** How the load of the worst or chosen hour comes about. */
    String load() {
        Balance system = window.worst().system();
        String start = "Loads are those with every emergency stage taken. The system's load "
                + new Wording(window).at(window.shortage().worstHour()) + " was ";
        boolean held = system.reserveMw > Solution.SHORT_MW;
        boolean relieved = system.reliefMw > Solution.SHORT_MW;
        if (!held && !relieved) {
            return start + "then its own, " + Wording.mw(system.loadMw) + ".";
        }
        return start + Wording.mw(system.loadMw) + ": its own " + Wording.mw(system.ownLoadMw())
                + (held ? ", plus " + Wording.mw(system.reserveMw) + " of reserve that is never given up" : "")
                + (relieved ? ", less " + Wording.mw(system.reliefMw) + " of relief" : "") + ".";
    }

    /** What leads to the {@link #needs}. */
    String hours() {
        Wording wording = new Wording(window);
        return "From " + wording.time(window.firstHour()) + " to "
                + wording.time(window.firstHour() + window.steps().size() - 1) + ":";
    }

    /** A sentence for each stage. */
    List<String> needs() {
        return stages.stream().map(this::need).toList();
    }

    private String need(StageNeed need) {
        String name = "Stage " + need.stage() + " (" + Rung.action(window.grid(), need.stage()) + ")";
        if (need.mostMw() == 0) {
            return name + " was not needed.";
        }
        double hours = need.steps().count() * window.grid().timeline().stepHours();
        int first = window.firstHour() + need.steps().min().orElseThrow();
        return name + " was needed for " + Rounding.given(hours) + " h, first " + new Wording(window).at(first)
                + ". Before it, up to " + Wording.mw(need.mostMw()) + " was lacking.";
    }

    List<Tag> content() {
        List<Tag> content = new ArrayList<>(List.of(Tag.paragraph("", load())));
        if (stages.isEmpty()) {
            return content;
        }
        Tag list = Tag.of("ul").set("style", "margin:6px 0 12px;padding-left:1.3em");
        needs().forEach(need -> list.add(Tag.of("li").text(need)));
        content.addAll(List.of(Tag.paragraph("", hours()), list, chart()));
        content.add(Tag.paragraph(
                "note",
                "A stage is needed when the system would be short with only the earlier ones taken. Stores and demand"
                        + " response are dispatched anew for each stage; the other charts show them with all taken."));
        return content;
    }

    private Tag chart() {
        TimeChart chart = TimeChart.ofLanes(window, "Emergency stages", "when each was needed", stages.size());
        for (int lane = 0; lane < stages.size(); lane++) {
            StageNeed need = stages.get(lane);
            String name = "Stage " + need.stage();
            chart.laneLabel(lane, name);
            int[] steps = need.steps().toArray();
            for (int first = 0, last = 0; last < steps.length; last++) {
                if (last + 1 == steps.length || steps[last + 1] > steps[last] + 1) {
                    chart.bar(
                            lane,
                            window.firstHour() + steps[first],
                            window.firstHour() + steps[last],
                            0,
                            1,
                            NEEDED,
                            name);
                    first = last + 1;
                }
            }
        }
        chart.swatch("needed", NEEDED);
        return chart.figure();
    }
}
