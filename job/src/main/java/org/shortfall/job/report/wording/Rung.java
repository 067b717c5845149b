package org.shortfall.job.report.wording;

import java.util.List;
import java.util.stream.Stream;
import org.shortfall.internal.system.Grid;
import org.shortfall.job.results.Estimate;
import org.shortfall.job.results.Indices;
import org.shortfall.job.results.Risk;
import org.shortfall.job.results.StudyResult;
import org.shortfall.job.results.YearlyIndices;
import org.shortfall.job.text.Names;

/**
 * A rung of the system's ladder of emergency measures: a stage, or at the end the shedding of load.
 *
 * @param action what is done on this rung
 * @param loleD unknown unless the study is chronological
 */
public record Rung(String label, String action, Risk risk, Estimate loleD, boolean fewDeficits) {
    public static final String HEADING = "How often each emergency stage is needed";
    public static final String MEANING = "A stage is needed when the system would be short with only the earlier ones"
            + " taken. All other figures count loss of load with every stage taken.";

    private static final int MOST_NAMES = 3;
    private static final int NAME_WIDTH = 24;

    /** In the order taken; empty for a case without stages. */
    public static List<Rung> ladder(StudyResult result) {
        if (result.stages().isEmpty()) {
            return List.of();
        }
        Indices system = result.system();
        YearlyIndices yearly = system.yearly();
        Rung last = new Rung(
                "Loss of load",
                "shed load",
                new Risk(system.loleH(), system.eueMwh()),
                yearly == null ? Estimate.UNKNOWN : yearly.loleD(),
                system.fewDeficits());
        Stream<Rung> stages = result.stages().stream()
                .filter(stage -> stage.area().isEmpty())
                .map(stage -> new Rung(
                        "Stage " + stage.stage(),
                        action(result.grid(), stage.stage()),
                        stage.risk(),
                        stage.loleD(),
                        stage.fewDeficits()));
        return Stream.concat(stages, Stream.of(last)).toList();
    }

    /** The names of a stage's measures. */
    public static String action(Grid grid, int stage) {
        List<String> names = grid.emergency().stream()
                .filter(measure -> measure.stage() == stage)
                .map(measure -> Names.clipped(measure.name(), NAME_WIDTH))
                .toList();
        return String.join(", ", names.subList(0, Math.min(MOST_NAMES, names.size())))
                + (names.size() > MOST_NAMES ? " and " + (names.size() - MOST_NAMES) + " more" : "");
    }

    /** Hours, energy and, where the study has them, days. */
    public List<Estimate> figures() {
        return Double.isNaN(loleD.value())
                ? List.of(risk.loleH(), risk.eueMwh())
                : List.of(risk.loleH(), risk.eueMwh(), loleD);
    }
}
