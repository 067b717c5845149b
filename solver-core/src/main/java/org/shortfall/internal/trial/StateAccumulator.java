package org.shortfall.internal.trial;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.shortfall.internal.network.MarginalValues;
import org.shortfall.internal.network.NetworkSolver;
import org.shortfall.internal.network.Solution;
import org.shortfall.internal.network.StateBatch;
import org.shortfall.internal.network.StateResult;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.state.Outages;
import org.shortfall.internal.state.Sample;

/** Adds a solved state to a tally. A sampled state stands for the whole horizon, times its weight. */
final class StateAccumulator {
    private final IndexedGrid indexed;
    private final double horizonHours;
    /** Null for an emergency stage, which has no marginal values. */
    private final @Nullable NetworkSolver solver;

    private final OutageCostAccumulator outageCosts;
    private final byte[] monthOfStep;
    private final double[] areaMw;
    private final boolean[] areaShort;

    StateAccumulator(IndexedGrid indexed, @Nullable NetworkSolver solver) {
        this.indexed = indexed;
        horizonHours = indexed.grid.timeline().horizonHours();
        this.solver = solver;
        monthOfStep = Months.of(indexed.grid.timeline());
        outageCosts = new OutageCostAccumulator(indexed);
        areaMw = new double[indexed.grid.areas().size()];
        areaShort = new boolean[areaMw.length];
    }

    void startBlock() {
        outageCosts.startBlock();
    }

    void endBlock(Tally tally) {
        if (!tally.isOfStage()) {
            outageCosts.endBlock(tally);
        }
    }

    static void addWeights(Sample sample, Tally tally) {
        for (int state = 0; state < sample.states; state++) {
            tally.add(Scope.SYSTEM, 0, Measure.WEIGHT, sample.weight[state]);
        }
    }

    void add(StateBatch.Entry solved, Outages outages, Tally tally, Recorder recorder) {
        tally.count(solved.solution);
        double hours = solved.weight * horizonHours;
        Arrays.fill(areaMw, 0);
        Arrays.fill(areaShort, false);
        double systemMw = 0;
        boolean systemShort = false;
        StateResult result = solved.result(solver);
        for (int i = 0; i < result.size(); i++) {
            int node = result.node(i);
            double mw = result.deficitMw(i);
            recorder.deficit(solved.trial, solved.step, node, mw, solved.weight);
            boolean isShort = mw > Solution.SHORT_MW;
            add(Scope.NODE, node, mw, isShort, hours, tally);
            systemMw += mw;
            systemShort |= isShort;
            int area = indexed.nodeArea[node];
            if (area >= 0) {
                areaMw[area] += mw;
                areaShort[area] |= isShort;
            }
        }
        if (systemMw > 0) {
            int month = monthOfStep[solved.step];
            for (int area = 0; area < areaMw.length; area++) {
                add(Scope.AREA, area, areaMw[area], areaShort[area], hours, tally);
                add(Scope.MONTH, Months.item(area, month), areaMw[area], areaShort[area], hours, tally);
            }
            add(Scope.SYSTEM, 0, systemMw, systemShort, hours, tally);
            if (tally.isOfStage()) {
                return;
            }
            add(Scope.STEP, solved.step, systemMw, systemShort, hours, tally);
            add(Scope.MONTH, Months.item(Months.SYSTEM, month), systemMw, systemShort, hours, tally);
            add(Scope.WEATHER_YEAR, indexed.grid.timeline().yearOf(solved.step), systemMw, systemShort, hours, tally);
            outageCosts.add(solved.step, outages, systemMw * hours);
            MarginalValues values = result.marginalValues();
            addRelief(Scope.NODE, values.nodes, hours, tally);
            addRelief(Scope.LINE, values.lines, hours, tally);
            addRelief(Scope.INTERFACE, values.interfaces, hours, tally);
        }
    }

    private static void add(Scope scope, int item, double mw, boolean isShort, double hours, Tally tally) {
        tally.add(scope, item, Measure.EUE_MWH, mw * hours);
        tally.add(scope, item, Measure.LOLE_H, isShort ? hours : 0);
    }

    private static void addRelief(Scope scope, MarginalValues.Entries values, double hours, Tally tally) {
        for (int i = 0; i < values.size(); i++) {
            tally.add(scope, values.item(i), Measure.RELIEF_MWH_PER_MW, values.value(i) * hours);
        }
    }
}
