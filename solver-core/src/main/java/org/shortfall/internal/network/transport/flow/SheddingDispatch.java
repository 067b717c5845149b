package org.shortfall.internal.network.transport.flow;

import org.shortfall.internal.network.Bids;
import org.shortfall.internal.network.Solution;
import org.shortfall.internal.network.StateSolver;
import org.shortfall.internal.state.State;

/**
 * Finds a state's deficits, and not its flows. Each node offers to shed its load, at one rank and weighted by that load, so a
 * {@link MaxFlowDispatch} takes the least total and shares it in proportion as far as the lines allow. That costs a maximum
 * flow for each group of nodes that shed alike, so it suits small grids. One per thread; it allocates nothing.
 */
public final class SheddingDispatch implements StateSolver {
    private final MaxFlowDispatch dispatch;
    private final Bids shedding;
    private final Bids none;

    /** @param flow for this solver alone */
    public SheddingDispatch(CorridorFlow flow) {
        dispatch = new MaxFlowDispatch(flow, flow.allNodes);
        shedding = Bids.ofLoadCuts(flow.allNodes.length);
        none = new Bids(flow.allNodes.length);
    }

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void solve(State[] states, Solution[] solutions, int count) {
        for (int i = 0; i < count; i++) {
            double[] loadMw = states[i].loadMw;
            System.arraycopy(loadMw, 0, shedding.limitMw, 0, loadMw.length);
            System.arraycopy(loadMw, 0, shedding.weight, 0, loadMw.length);
            dispatch.startYear();
            dispatch.dispatch(states[i], shedding, none);
            System.arraycopy(shedding.acceptedMw, 0, solutions[i].deficitMw, 0, loadMw.length);
            solutions[i].status = Solution.Status.PROVEN;
            solutions[i].iterations = 0;
            solutions[i].solvedAgain = false;
        }
    }
}
