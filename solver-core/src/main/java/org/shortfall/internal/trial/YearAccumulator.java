package org.shortfall.internal.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shortfall.internal.network.MarginalValues;
import org.shortfall.internal.network.NetworkSolver;
import org.shortfall.internal.network.Solution;
import org.shortfall.internal.network.StateBatch;
import org.shortfall.internal.network.StateResult;
import org.shortfall.internal.operation.DispatchPolicy;
import org.shortfall.internal.operation.Fleet;
import org.shortfall.internal.operation.ResponseAccount;
import org.shortfall.internal.sampling.chronological.SimulatedYear;
import org.shortfall.internal.sampling.chronological.YearAllocation;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.system.Timeline;

/**
 * Adds up solved steps, which must come in order, into years. A tally gets one value a year, so its standard errors are
 * those of whole years. One per thread; it allocates nothing.
 */
final class YearAccumulator {

    private final IndexedGrid indexed;
    private final Timeline timeline;
    private final double stepHours;
    private final boolean constant;
    /** Null for an emergency stage, which has no marginal values. */
    private final @Nullable NetworkSolver solver;

    private final Totals system;
    private final Totals[] areas;
    private final Totals[] nodes;
    private final Totals[] all;
    /** The sums of this year's marginal values: by node, by line and by interface. */
    private final double[] nodeRelief;

    private final double[] lineRelief;
    private final double[] interfaceRelief;

    private final OpenEvent event = new OpenEvent();
    private final YearWeighting weighting = new YearWeighting();
    private final YearMonths months;

    private long year;
    private int weatherYear;

    /** The steps of the open year that have not been solved. */
    private int screened;

    private boolean anyDeficit = true;

    /** @param constant whether all steps repeat the case's only one, and are reported as that */
    YearAccumulator(IndexedGrid indexed, boolean constant, @Nullable NetworkSolver solver) {
        this.indexed = indexed;
        this.constant = constant;
        timeline = indexed.grid.timeline();
        stepHours = timeline.stepHours();
        this.solver = solver;
        months = new YearMonths(indexed.grid);
        List<Totals> made = new ArrayList<>();
        system = totals(Scope.SYSTEM, 1, made)[0];
        areas = totals(Scope.AREA, indexed.grid.areas().size(), made);
        nodes = totals(Scope.NODE, indexed.topology.nodes(), made);
        all = made.toArray(Totals[]::new);
        nodeRelief = new double[nodes.length];
        lineRelief = new double[indexed.assets.lines()];
        interfaceRelief = new double[indexed.topology.interfaces().size()];
    }

    private Totals[] totals(Scope scope, int items, List<Totals> made) {
        Totals[] totals = new Totals[items];
        Arrays.setAll(totals, item -> new Totals(scope, item, stepHours));
        made.addAll(Arrays.asList(totals));
        return totals;
    }

    void openYear(SimulatedYear opened, YearAllocation allocation) {
        weighting.openYear(opened.number(), allocation);
        year = opened.number();
        weatherYear = opened.weatherYear();
        screened = opened.endStep() - opened.firstStep();
        if (anyDeficit) {
            clear();
        }
    }

    private void clear() {
        anyDeficit = false;
        event.steps = 0;
        months.clear();
        for (Totals totals : all) {
            totals.clear();
        }
        Arrays.fill(nodeRelief, 0);
        Arrays.fill(lineRelief, 0);
        Arrays.fill(interfaceRelief, 0);
    }

    void add(StateBatch.Entry solved, Tally tally, Recorder recorder) {

        int step = solved.step;
        tally.count(solved.solution);
        tally.count(Counter.SOLVED, 1);
        screened--;
        double systemMw = 0;
        StateResult result = solved.result(solver);
        for (int i = 0; i < result.size(); i++) {
            systemMw += result.deficitMw(i);
        }
        // With foresight, a further megawatt can also help in a step that is not short.
        MarginalValues values = result.marginalValues();
        anyDeficit |= systemMw > 0 || values.nodes.size() + values.lines.size() + values.interfaces.size() > 0;
        values.nodes.addTo(nodeRelief);
        values.lines.addTo(lineRelief);
        values.interfaces.addTo(interfaceRelief);
        if (systemMw == 0) {
            return;
        }
        addDeficits(step, result, recorder);
        if (system.lastShortStep == step) {
            event.add(step, systemMw, recorder);
        }
        if (!constant) {
            weighting.add(tally, Scope.STEP, step, Measure.EUE_MWH, systemMw * stepHours);
            weighting.add(tally, Scope.STEP, step, Measure.LOLE_H, system.lastShortStep == step ? stepHours : 0);
        }
    }

    private void addDeficits(int step, StateResult result, Recorder recorder) {
        long firstDay = timeline.firstDay(step);
        long lastDay = timeline.lastDay(step);
        for (int i = 0; i < result.size(); i++) {
            int node = result.node(i);
            double mw = result.deficitMw(i);
            recorder.deficit(year, constant ? 0 : step, node, mw, weighting.weight());
            nodes[node].add(step, mw, firstDay, lastDay);
            system.add(step, mw, firstDay, lastDay);
            months.add(step, Months.SYSTEM, mw);
            if (indexed.nodeArea[node] >= 0) {
                areas[indexed.nodeArea[node]].add(step, mw, firstDay, lastDay);
                months.add(step, indexed.nodeArea[node], mw);
            }
        }
    }

    /** Tallies the open year, once all its steps have been added. */
    void closeYear(DispatchPolicy policy, Tally tally, Recorder recorder) {
        Fleet fleet = policy.fleet();
        tally.count(Counter.TRIALS, 1);
        tally.count(Counter.SCREENED, screened);
        for (int number = 0; number < fleet.responseCount(); number++) {
            ResponseAccount account = fleet.response(number);
            weighting.add(tally, Scope.RESPONSE, number, Measure.USED_H, account.usedH());
            weighting.add(tally, Scope.RESPONSE, number, Measure.USED_MWH, account.usedMwh());
            weighting.add(tally, Scope.RESPONSE, number, Measure.UNPAID_MWH, account.unpaidMwh());
        }
        if (anyDeficit) {
            tallyDeficits(tally, recorder);
        }
        if (indexed.assumptions.foresight()) {
            double greedyMwh = policy.greedyUnservedMwh();
            weighting.add(
                    tally,
                    Scope.SYSTEM,
                    0,
                    Measure.EUE_GREEDY_MWH,
                    Double.isNaN(greedyMwh) ? system.energyMwh() : greedyMwh);
        }
        weighting.closeYear(tally, system.energyMwh());
    }

    private void tallyDeficits(Tally tally, Recorder recorder) {
        event.close(recorder);
        for (Totals totals : all) {
            if (totals.sumOfMw != 0) {
                weighting.add(tally, totals.scope, totals.item, Measure.LOLE_H, totals.hours());
                weighting.add(tally, totals.scope, totals.item, Measure.EUE_MWH, totals.energyMwh());
                weighting.add(tally, totals.scope, totals.item, Measure.LOLE_D, totals.days());
                weighting.add(tally, totals.scope, totals.item, Measure.LOLF, totals.events());
                recorder.year(year, weatherYear, weighting.weight(), totals.scope, totals.item, totals);
            }
        }
        if (constant) {
            weighting.add(tally, Scope.STEP, 0, Measure.LOLE_H, system.hours());
            weighting.add(tally, Scope.STEP, 0, Measure.EUE_MWH, system.energyMwh());
        }
        weighting.add(tally, Scope.WEATHER_YEAR, weatherYear, Measure.LOLE_H, system.hours());
        weighting.add(tally, Scope.WEATHER_YEAR, weatherYear, Measure.EUE_MWH, system.energyMwh());
        months.tally(weighting, tally);
        addRelief(Scope.NODE, nodeRelief, tally);
        addRelief(Scope.LINE, lineRelief, tally);
        addRelief(Scope.INTERFACE, interfaceRelief, tally);
    }

    private void addRelief(Scope scope, double[] sums, Tally tally) {
        for (int item = 0; item < sums.length; item++) {
            weighting.add(tally, scope, item, Measure.RELIEF_MWH_PER_MW, sums[item] * stepHours);
        }
    }

    /** The system's latest run of short steps. */
    private final class OpenEvent implements Recorder.Event {
        private int firstStep;
        private int steps;
        private double peakMw;
        private double sumOfMw;

        void add(int step, double mw, Recorder recorder) {
            if (steps == 0 || step != firstStep + steps) {
                close(recorder);
                firstStep = step;
                peakMw = 0;
                sumOfMw = 0;
            }
            steps++;
            peakMw = Math.max(peakMw, mw);
            sumOfMw += mw;
        }

        void close(Recorder recorder) {
            if (steps > 0) {
                recorder.event(year, weatherYear, weighting.weight(), this);
                steps = 0;
            }
        }

        @Override
        public int firstHour() {
            return timeline.hourOf(firstStep);
        }

        @Override
        public double durationH() {
            return steps * stepHours;
        }

        @Override
        public double peakMw() {
            return peakMw;
        }

        @Override
        public double energyMwh() {
            return sumOfMw * stepHours;
        }
    }

    /** The open year of the system, an area or a node. */
    private static final class Totals implements Recorder.YearTotals {
        private final Scope scope;
        private final int item;
        private final double stepHours;
        private double sumOfMw;
        private int shortSteps;
        private int days;
        private int events;
        private int lastShortStep;
        private long lastShortDay;

        Totals(Scope scope, int item, double stepHours) {
            this.scope = scope;
            this.item = item;
            this.stepHours = stepHours;
            clear();
        }

        void clear() {
            sumOfMw = 0;
            shortSteps = 0;
            days = 0;
            events = 0;
            lastShortStep = Integer.MIN_VALUE;
            lastShortDay = Long.MIN_VALUE;
        }

        /** Adds one node's deficit. */
        void add(int step, double mw, long firstDay, long lastDay) {
            sumOfMw += mw;
            if (mw > Solution.SHORT_MW && step != lastShortStep) {
                shortSteps++;
                events += step == lastShortStep + 1 ? 0 : 1;
                lastShortStep = step;
                if (lastDay > lastShortDay) {
                    days += (int) (lastDay - Math.max(firstDay - 1, lastShortDay));
                    lastShortDay = lastDay;
                }
            }
        }

        @Override
        public double hours() {
            return shortSteps * stepHours;
        }

        @Override
        public double energyMwh() {
            return sumOfMw * stepHours;
        }

        @Override
        public int days() {
            return days;
        }

        @Override
        public int events() {
            return events;
        }
    }
}
