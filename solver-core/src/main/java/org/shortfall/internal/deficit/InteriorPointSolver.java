package org.shortfall.internal.deficit;

import org.shortfall.internal.grid.Network;
import org.shortfall.internal.grid.State;

/**
 * The default solver: a few {@link PrimalDual} iterations on a batch of states, then the {@link ExactFinish} of each. The
 * iterations only have to rank the nodes and spread the flow, which they do long before they converge. Every state ends
 * proven. One per thread; it allocates nothing after construction.
 */
public final class InteriorPointSolver implements StateSolver {
    private final PrimalDual method;
    private final ExactFinish finish;
    private final double[] multiplier;
    private final int iterations;

    public InteriorPointSolver(Network network) {
        method = new PrimalDual(network);
        finish = new ExactFinish(network);
        multiplier = new double[network.nodes()];
        iterations = Integer.getInteger("its", 1);
    }

    @Override
    public int lanes() {
        return method.lanes();
    }

    @Override
    public void solve(State[] states, Solution[] solutions, int count) {
        method.start(states, count);
        for (int iteration = 0; iteration < iterations; iteration++) {
            method.iterate();
        }
        for (int lane = 0; lane < count; lane++) {
            method.read(lane, multiplier, solutions[lane].flowMw);
            if (!finish.tryFinish(states[lane], multiplier, solutions[lane])) {
                finish.finishBySplitting(states[lane], solutions[lane]);
            }
            solutions[lane].iterations = iterations;
        }
    }
}
