package org.shortfall.job.study;

import org.shortfall.internal.grid.Grid;
import org.shortfall.internal.trial.Experiment;
import org.shortfall.job.study.store.Span;

/**
 * Where rounds end. That follows from the case and the method alone, so a study stops at the same trial and adds up
 * the same sums on any cluster, however often it was interrupted.
 *
 * <p>Rounds start small, so that a loose target is not overshot, and grow by a quarter of the work done, up to a steady
 * size. From a hundred times that on, each is 1% of the work done: the number of rounds then grows only with the
 * logarithm of the number of trials.
 *
 * @param firstBlocks the size of the first rounds
 * @param steadyBlocks the size at which they stop growing fast
 */
record RoundPlan(int blockTrials, long firstBlocks, long steadyBlocks) {
    /** Work is counted in units of roughly a nanosecond of one core. */
    private static final double FIRST_WORK = 0x1p28;

    private static final double STEADY_WORK = 0x1p36;

    /** Most weighted states need a solve, and most plain ones do not. */
    private static final int IMPORTANCE_FACTOR = 16;

    /** Most simulated steps change nothing. */
    private static final int STEPS_PER_STATE = 4;

    private static final int OVERHEAD = 32;

    static RoundPlan of(Experiment experiment) {
        Grid grid = experiment.grid();
        double state = OVERHEAD + grid.nodes().size() + grid.assets().size();
        double steps =
                (double) grid.timeline().steps() / grid.timeline().years().size();
        double trial = switch (experiment.method()) {
            case SAMPLING -> state;
            case IMPORTANCE -> state * IMPORTANCE_FACTOR;
            case CHRONOLOGICAL -> state * (OVERHEAD + steps / STEPS_PER_STATE);
        };
        double block = trial * experiment.blockTrials();
        return new RoundPlan(
                experiment.blockTrials(), (long) Math.ceil(FIRST_WORK / block), (long) Math.ceil(STEADY_WORK / block));
    }

    /** The round that starts at a trial, in a study of at most {@code cap} trials. */
    Span span(int number, long first, long cap) {
        long done = first / blockTrials;
        long blocks = Math.max(Math.max(firstBlocks, done / 100), Math.min(done / 4, steadyBlocks));
        long end = (done + blocks) * blockTrials;
        return new Span(number, first, Math.min(end, cap), end <= cap);
    }
}
