package org.shortfall.internal.trial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shortfall.internal.network.SolverAlgorithm;
import org.shortfall.internal.operation.ResponseGrids;
import org.shortfall.internal.operation.StorageGrids;
import org.shortfall.internal.system.Assumptions;
import org.shortfall.internal.system.Assumptions.Transmission;
import org.shortfall.internal.system.EmergencyMeasure;
import org.shortfall.internal.system.EmergencyMeasure.Kind;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.SharingRule;

/** Stages take over one another's proofs, and have a solver of their own. A study of one stage's loads has neither. */
class LadderTest {
    private static final List<EmergencyMeasure> MEASURES = List.of(
            new EmergencyMeasure("a", Kind.RESERVE, 1, "n0", "", 7, 0, "wind"),
            new EmergencyMeasure("b", Kind.RELIEF, 2, "", "", 0, 0.1, ""),
            new EmergencyMeasure("c", Kind.RESERVE, 5, "", "", 4, 0.05, ""));

    private static Tally tally(Experiment experiment, Trials trials) {
        Tally tally = new Tally(experiment.grid());
        trials.run(0, experiment.method() == Method.SAMPLING ? 200 : 3, tally, Recorder.NONE);
        return tally;
    }

    @ParameterizedTest
    @CsvSource({
        "SAMPLING, TRANSPORT, false",
        "SAMPLING, DC, true",
        "CHRONOLOGICAL, TRANSPORT, false",
        "CHRONOLOGICAL, TRANSPORT, true",
        "CHRONOLOGICAL, DC, false"
    })
    void eachStageHasTheRiskOfAStudyOfItsOwnLoads(Method method, Transmission transmission, boolean withInterface) {
        Random random = new Random(8);
        int shortStages = 0;
        for (int trial = 0; trial < Integer.getInteger("cases", 40); trial++) {
            Grid drawn = StorageGrids.random(random, method == Method.SAMPLING ? 0 : trial % 5, 80);
            Grid grid = ResponseGrids.withNetworkRules(StorageGrids.withRules(drawn, random), random, withInterface)
                    .withEmergency(MEASURES);
            Assumptions assumptions =
                    new Assumptions(transmission, SharingRule.values()[trial % 2], trial % 4 < 2 ? 0.8 : 0.4, 0);
            Experiment whole = new Experiment(grid, assumptions, SolverAlgorithm.INTERIOR_POINT, method, trial);
            Tally together = tally(whole, whole.newLadderTrials());
            int places = Stages.places(grid);
            for (int item = 0; item < Stages.items(grid) + places; item++) {
                Experiment rung = whole.ladder().get(item / places);
                int area = Stages.area(grid, item);
                Scope scope = area == Stages.SYSTEM ? Scope.SYSTEM : Scope.AREA;
                Tally alone = tally(rung, rung.newTrials());
                for (Measure measure : List.of(Measure.EUE_MWH, Measure.LOLE_H)) {
                    double expected =
                            alone.sums(scope, Math.max(0, area), measure).sum();
                    Sums found = item < Stages.items(grid)
                            ? together.sums(Scope.STAGE, item, measure)
                            : together.sums(scope, Math.max(0, area), measure);
                    assertEquals(expected, found.sum(), 1e-7 * (1 + expected), "case " + trial + ", item " + item);
                    shortStages += expected > 0 ? 1 : 0;
                }
            }
        }
        assertTrue(shortStages > 100, shortStages + " figures above 0");
    }
}
