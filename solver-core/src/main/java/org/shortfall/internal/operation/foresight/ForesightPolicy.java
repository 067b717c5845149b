package org.shortfall.internal.operation.foresight;

import java.util.BitSet;
import org.shortfall.internal.network.NetworkSolver;
import org.shortfall.internal.network.StateBatch;
import org.shortfall.internal.network.StateResult;
import org.shortfall.internal.network.UnsolvedStateException;
import org.shortfall.internal.operation.DispatchPolicy;
import org.shortfall.internal.operation.Fleet;
import org.shortfall.internal.operation.Operation;
import org.shortfall.internal.sampling.chronological.SimulatedYear;
import org.shortfall.internal.state.WorkMonitor;

/**
 * Runs each year as an operator would who knows its weather and outages. The greedy dispatch goes first, on a copy of the
 * year: where that serves all the load it is optimal, and otherwise its short steps tell the {@link YearPlanner} where to look.
 */
public final class ForesightPolicy implements DispatchPolicy {
    private final SimulatedYear year;
    private final StateBatch batch;
    private final boolean shortcuts;
    private final double stepHours;

    /** The copy of the year, which may be gone through many times. */
    private final SimulatedYear ahead;

    private final StateBatch greedyBatch;
    private final DispatchPolicy greedy;
    private final YearPlanner planner;
    private final BitSet shortSteps = new BitSet();
    private double greedyMwh;
    private boolean planned;
    /** Whether the work of planning the year has yet to go with a step. */
    private boolean workUncounted;

    public ForesightPolicy(Operation operation, SimulatedYear year, StateBatch batch) {
        this.year = year;
        this.batch = batch;
        shortcuts = operation.shortcuts;
        stepHours = operation.indexed.grid.timeline().stepHours();
        ahead = year.newTwin();
        NetworkSolver solver = operation.network.newSolver();
        greedyBatch = new StateBatch(
                operation.indexed.topology,
                operation.indexed.assumptions.sharing(),
                solver,
                solved -> note(solved.step, solved.result(solver)));
        greedy = operation.newGreedyPolicy(ahead, greedyBatch);
        planner = new YearPlanner(operation, ahead);
    }

    private void note(int step, StateResult result) {
        for (int i = 0; i < result.size(); i++) {
            greedyMwh += result.deficitMw(i) * stepHours;
            shortSteps.set(step);
        }
    }

    @Override
    public void startYear() {
        planner.plan.clear();
        greedyBatch.clear();
        shortSteps.clear();
        greedyMwh = 0;
        ahead.startLike(year);
        greedy.startYear();
        for (int step = ahead.firstStep(); step < ahead.endStep(); ) {
            WorkMonitor.checkCancelled();
            ahead.advanceTo(step);
            step = greedy.operate(ahead.endStep());
        }
        greedyBatch.flush();
        planned = !shortSteps.isEmpty() || !shortcuts;
        workUncounted = planned;
        if (planned && !planner.solve(shortSteps)) {
            throw new UnsolvedStateException();
        }
    }

    /** The year has been run already, so only one that is watched step by step is run again. */
    @Override
    public int operate(int until) {
        int from = year.step();
        boolean watched = from > year.firstStep() || until < year.endStep();
        int end = watched ? from + 1 : until;
        if (watched) {
            repeat(from);
        }
        for (int step = from; planned && step < end; step++) {
            submit(step);
        }
        return end;
    }

    private void repeat(int step) {
        if (step == year.firstStep()) {
            ahead.restart();
            greedy.startYear();
            if (planned) {
                planner.guided.startYear();
            }
        }
        if (planned) {
            planner.guided.operate(step);
        } else {
            ahead.advanceTo(step);
            greedy.operate(step + 1);
        }
    }

    /** The first step that is submitted carries the work of the whole year. */
    private void submit(int step) {
        WindowProgram program = planner.plan.program(step);
        StateBatch.Entry entry = batch.next();
        if (program != null
                && (program.read(planner.plan.index(step), entry.result)
                        || (workUncounted && planner.iterations > 0))) {
            entry.trial = year.number();
            entry.step = step;
            batch.submitSolved(workUncounted ? planner.iterations : 0, workUncounted && planner.solvedAgain);
            workUncounted = false;
        }
    }

    @Override
    public Fleet fleet() {
        return planned ? planner.guided.fleet : greedy.fleet();
    }

    @Override
    public double greedyUnservedMwh() {
        return greedyMwh;
    }

    @Override
    public long solvedAgain() {
        return greedy.solvedAgain() + planner.guided.solvedAgain();
    }
}
