package org.shortfall.job.explain;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.shortfall.internal.network.Solution;
import org.shortfall.internal.network.StateResult;
import org.shortfall.internal.trial.Experiment;
import org.shortfall.internal.trial.YearReplay;

/**
 * When a stage of emergency measures was needed in a window.
 *
 * @param lackingMw by step of the window: the system's deficit with only the earlier stages taken
 */
record StageNeed(int stage, List<Double> lackingMw) {
    /** Replays the window's year once for each stage, as the study ran it. */
    static List<StageNeed> all(StoredStudy study, Experiment experiment, Window window) {
        List<Integer> stages = experiment.grid().stages();
        long year = window.shortage().event().year();
        return IntStream.range(0, stages.size())
                .mapToObj(rung ->
                        of(stages.get(rung), study.replay(experiment.ladder().get(rung), year), window))
                .toList();
    }

    private static StageNeed of(int stage, YearReplay replay, Window window) {
        double[] lackingMw = new double[window.steps().size()];
        for (int step = 1 - window.firstHour(); step < lackingMw.length && replay.next(); step++) {
            StateResult result = replay.result();
            for (int i = 0; step >= 0 && i < result.size(); i++) {
                lackingMw[step] += result.deficitMw(i) > Solution.SHORT_MW ? result.deficitMw(i) : 0;
            }
        }
        return new StageNeed(stage, Arrays.stream(lackingMw).boxed().toList());
    }

    /** The steps of the window in which it was needed, from 0. */
    IntStream steps() {
        return IntStream.range(0, lackingMw.size()).filter(step -> lackingMw.get(step) > 0);
    }

    double mostMw() {
        return Collections.max(lackingMw);
    }
}
