package org.shortfall.internal.trial;

import java.util.List;
import org.shortfall.internal.network.DeficitScreen;
import org.shortfall.internal.network.NetworkSolver;
import org.shortfall.internal.sampling.StateSource;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.state.Sample;
import org.shortfall.internal.state.WorkMonitor;

/**
 * Trials that are independent states: sample, prove or solve, tally. Each state is drawn once, and evaluated with the
 * loads before each stage of emergency measures that is asked for, and last with the case's.
 */
final class StateTrials implements Trials {
    private static final long UNKNOWN = -1;

    private final int blockStates;
    private final StateSource source;
    private final StateEvaluator[] evaluators;

    /** Whether a state that is proven before one stage needs no proof after it. */
    private final boolean proofsCarryOver;

    private final int[] doubtful = new int[Sample.MOST_STATES];

    /** The trial that the source would draw next. */
    private long nextTrial = UNKNOWN;

    StateTrials(IndexedGrid indexed, int blockStates, StateSource source, DeficitScreen screen, NetworkSolver solver) {
        this(blockStates, source, List.of(new StateEvaluator(indexed, screen, solver, solver)));
    }

    StateTrials(int blockStates, StateSource source, List<StateEvaluator> evaluators) {
        this.blockStates = blockStates;
        this.source = source;
        this.evaluators = evaluators.toArray(StateEvaluator[]::new);
        proofsCarryOver = evaluators.stream().allMatch(evaluator -> evaluator.screen.lessLoadNeverHurts());
    }

    @Override
    public void run(long block, int count, Tally tally, Recorder recorder) {
        long first = block * blockStates;
        if (count < 0 || first % StateSource.BLOCK_STATES + count > StateSource.BLOCK_STATES) {
            throw new IllegalArgumentException("A block does not have " + count + " states");
        }
        moveTo(first);
        int stages = evaluators.length - 1;
        for (int stage = 0; stage < stages; stage++) {
            evaluators[stage].startBlock(tally.ofStage(stage), Recorder.NONE);
        }
        evaluators[stages].startBlock(tally, recorder);
        int solved = 0;
        for (int done = 0; done < count; ) {
            Sample sample = source.next(count - done);
            solved += evaluate(sample, first + done);
            if (source.weighted()) {
                StateAccumulator.addWeights(sample, tally);
            }
            done += sample.states;
            WorkMonitor.current().advance(sample.states);
        }
        nextTrial = first + count;
        for (StateEvaluator evaluator : evaluators) {
            evaluator.endBlock();
        }
        tally.count(Counter.TRIALS, count);
        tally.count(Counter.SOLVED, solved);
        tally.count(Counter.SCREENED, count - solved);
    }

    /** Returns how many of the states were not proven under the case's loads. */
    private int evaluate(Sample sample, long firstTrial) {
        int doubts = 0;
        for (int i = 0; i < evaluators.length; i++) {
            if (i == 0 || !proofsCarryOver) {
                doubts = evaluators[i].screen.sift(sample, doubtful);
            }
            doubts = evaluators[i].evaluate(sample, doubtful, doubts, firstTrial);
        }
        return doubts;
    }

    /** The observer sees the states that are solved under the case's loads. */
    void show(StateObserver to) {
        evaluators[evaluators.length - 1].observer = to;
    }

    /** A large grid's blocks are parts of the source's, and mostly follow one another. */
    private void moveTo(long trial) {
        int before = (int) (trial % StateSource.BLOCK_STATES);
        if (before == 0 || trial != nextTrial) {
            source.startBlock(trial / StateSource.BLOCK_STATES);
            source.skip(before);
        }
        nextTrial = UNKNOWN;
    }
}
