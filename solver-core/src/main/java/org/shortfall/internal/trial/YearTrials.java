package org.shortfall.internal.trial;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shortfall.internal.network.NetworkSolver;
import org.shortfall.internal.network.StateBatch;
import org.shortfall.internal.network.UnsolvedStateException;
import org.shortfall.internal.network.models.NetworkModels;
import org.shortfall.internal.operation.DispatchPolicy;
import org.shortfall.internal.sampling.chronological.SimulatedYear;
import org.shortfall.internal.sampling.chronological.YearAllocation;
import org.shortfall.internal.state.Outages;
import org.shortfall.internal.state.WorkMonitor;

/**
 * Trials that are whole years: advance, operate, tally. Each year is drawn once, and operated side by side with the
 * loads before each stage of emergency measures that is asked for, and with the case's.
 */
final class YearTrials implements Trials {
    private final YearStudy study;
    private final int blockYears;
    private final SimulatedYear year;
    private final Operator[] operators;
    private YearAllocation allocation = YearAllocation.RANDOM;

    /** Operates the year under one grid's loads, with stores of its own. */
    private static final class Operator {
        final SimulatedYear year;
        final StateBatch batch;
        final DispatchPolicy policy;
        final YearAccumulator accumulator;

        /** Those of the block that is being run. */
        Tally tally = Tally.EMPTY;

        Recorder recorder = Recorder.NONE;

        /** The first step that it has not operated. */
        int nextStep;

        long solvedAgainBefore;

        @Nullable
        StateObserver observer;

        /** For the observer, by place in the batch: the outages of the steps that wait there. */
        Outages[] waiting = {};

        Operator(YearStudy study, SimulatedYear year, boolean ofStage) {
            this.year = year;
            NetworkSolver solver = ofStage ? null : study.network.newSolver();
            accumulator = new YearAccumulator(study.indexed, study.constant, solver);
            batch = study.newBatch(
                    solver == null ? NetworkModels.newDeficitSolver(study.network, study.operation.screens) : solver,
                    this::tally);
            policy = study.newPolicy(year, batch);
        }

        void operate() {
            int place = batch.next().place;
            nextStep = policy.operate(year.endStep());
            if (observer != null && batch.next().place > place) {
                waiting[place].copyFrom(year.outages());
            }
        }

        private void tally(StateBatch.Entry solved) {
            accumulator.add(solved, tally, recorder);
            if (observer != null) {
                observer.solved(
                        solved, year.level(), solved.step == year.step() ? year.outages() : waiting[solved.place]);
            }
        }
    }

    YearTrials(YearStudy study, int blockYears) {
        this(List.of(study), blockYears);
    }

    /** @param studies the case's comes last */
    YearTrials(List<YearStudy> studies, int blockYears) {
        study = studies.get(studies.size() - 1);
        this.blockYears = blockYears;
        year = new SimulatedYear(study.draws);
        operators = new Operator[studies.size()];
        Arrays.setAll(operators, i -> new Operator(studies.get(i), year, i < studies.size() - 1));
    }

    @Override
    public void follow(YearAllocation next) {
        allocation = next;
    }

    @Override
    public void run(long block, int count, Tally tally, Recorder recorder) {
        run(block, count, Integer.MAX_VALUE, tally, recorder);
    }

    /** The same, but each year ends early after a step of the timeline. Only the greedy dispatch can stop so. */
    void run(long block, int count, int lastStep, Tally tally, Recorder recorder) {
        if (count < 0 || count > blockYears) {
            throw new IllegalArgumentException("A block does not have " + count + " years");
        }
        for (int i = 0; i < operators.length; i++) {
            boolean ofStage = i < operators.length - 1;
            operators[i].tally = ofStage ? tally.ofStage(i) : tally;
            operators[i].recorder = ofStage ? Recorder.NONE : recorder;
            operators[i].batch.clear();
        }
        try {
            for (int i = 0; i < count; i++) {
                simulate(block * blockYears + i, lastStep);
            }
        } catch (UnsolvedStateException e) {
            throw new UnsolvedStateException(study.describe(year));
        }
    }

    /** Only for a grid without stores and responses, whose steps are submitted while the year stands at them. */
    void show(StateObserver to) {
        Operator last = operators[operators.length - 1];
        last.observer = to;
        last.waiting = new Outages[last.batch.capacity()];
        Arrays.setAll(last.waiting, place -> new Outages(study.indexed.grid));
    }

    private void simulate(long number, int lastStep) {
        year.start(number, allocation);
        for (Operator operator : operators) {
            operator.accumulator.openYear(year, allocation);
            operator.solvedAgainBefore = operator.policy.solvedAgain();
            operator.policy.startYear();
            operator.nextStep = year.firstStep();
        }
        WorkMonitor monitor = WorkMonitor.current();
        double yearsPerStep = 1.0 / (year.endStep() - year.firstStep());
        for (int step = year.firstStep(); step < year.endStep() && step <= lastStep; ) {
            year.advanceTo(step);
            int next = operate(step);
            monitor.advance((next - step) * yearsPerStep);
            step = next;
        }
        for (Operator operator : operators) {
            operator.batch.flush();
            operator.tally.count(Counter.SOLVED_AGAIN, operator.policy.solvedAgain() - operator.solvedAgainBefore);
            operator.accumulator.closeYear(operator.policy, operator.tally, operator.recorder);
        }
    }

    /** Lets those operate that have come to this step, and returns the next step to which one comes. Each has no more load than the one before. */
    private int operate(int step) {
        int next = year.endStep();
        int servedUntil = step;
        for (Operator operator : operators) {
            if (operator.nextStep == step) {
                operator.policy.takeAsServed(servedUntil);
                operator.operate();
            }
            servedUntil = Math.max(servedUntil, operator.policy.servedUntil());
            next = Math.min(next, operator.nextStep);
        }
        return next;
    }
}
