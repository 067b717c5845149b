package org.shortfall.internal.trial;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.shortfall.internal.network.DeficitScreen;
import org.shortfall.internal.network.NetworkSolver;
import org.shortfall.internal.network.StateBatch;
import org.shortfall.internal.network.StateSolver;
import org.shortfall.internal.network.UnsolvedStateException;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.state.Outages;
import org.shortfall.internal.state.Sample;
import org.shortfall.internal.state.StateBuilder;
import org.shortfall.internal.state.StateDescription;

/** Proves or solves sampled states under one grid's loads, and tallies them. One per thread; it allocates nothing. */
final class StateEvaluator {
    /** Lighter states are left out, for a tally could not hold their squares. That lowers no LOLP by more than this. */
    private static final double LEAST_WEIGHT = 1e-18;

    final DeficitScreen screen;
    private final IndexedGrid indexed;
    private final StateBuilder builder;
    private final StateBatch batch;
    private final StateAccumulator accumulator;

    /** By place in the batch. */
    private final Outages[] outages;

    private final int[] levels;

    @Nullable
    StateObserver observer;

    /** Those of the block that is being run. */
    private Tally tally = Tally.EMPTY;

    private Recorder recorder = Recorder.NONE;

    /** @param explaining the same solver, or null if no marginal values are needed */
    StateEvaluator(IndexedGrid indexed, DeficitScreen screen, StateSolver solver, @Nullable NetworkSolver explaining) {
        this.indexed = indexed;
        this.screen = screen;
        builder = new StateBuilder(indexed);
        accumulator = new StateAccumulator(indexed, explaining);
        batch = new StateBatch(indexed.topology, indexed.assumptions.sharing(), solver, this::tally);
        levels = new int[batch.capacity()];
        outages = new Outages[batch.capacity()];
        Arrays.setAll(outages, place -> new Outages(indexed.grid));
    }

    void startBlock(Tally ofBlock, Recorder recording) {
        tally = ofBlock;
        recorder = recording;
        batch.clear();
        accumulator.startBlock();
    }

    /**
     * Queues the sample's states {@code doubtful[0..count)} for the tally, unless they are proven free of deficit.
     * Overwrites that list with the states queued, and returns their number.
     */
    int evaluate(Sample sample, int[] doubtful, int count, long firstTrial) {
        int queued = 0;
        for (int i = 0; i < count; i++) {
            if (sample.weight[doubtful[i]] >= LEAST_WEIGHT && submit(sample, doubtful[i], firstTrial)) {
                doubtful[queued++] = doubtful[i];
            }
        }
        return queued;
    }

    void endBlock() {
        batch.flush();
        accumulator.endBlock(tally);
    }

    private boolean submit(Sample sample, int index, long firstTrial) {
        int step = sample.step[index];
        int level = sample.level[index];
        StateBatch.Entry entry = batch.next();
        entry.trial = firstTrial + index;
        entry.step = step;
        entry.weight = sample.weight[index];
        levels[entry.place] = level;
        Outages listed = outages[entry.place];
        sample.list(index, listed);
        if (screen.settles(step, level, listed, entry.result)) {
            if (entry.result.size() == 0) {
                return false;
            }
            batch.submitSettled();
            return true;
        }
        builder.build(step, level, listed, entry.state);
        if (screen.proves(entry.state)) {
            return false;
        }
        try {
            batch.submit();
        } catch (UnsolvedStateException e) {
            // No command of solve has the loads before a stage.
            throw tally.isOfStage() ? e : new UnsolvedStateException(StateDescription.of(indexed, step, level, listed));
        }
        return true;
    }

    private void tally(StateBatch.Entry solved) {
        accumulator.add(solved, outages[solved.place], tally, recorder);
        if (observer != null) {
            observer.solved(solved, levels[solved.place], outages[solved.place]);
        }
    }
}
