package org.shortfall.internal.network.models;

import org.shortfall.internal.network.DeficitScreen;
import org.shortfall.internal.network.Solution;
import org.shortfall.internal.network.StateSolver;
import org.shortfall.internal.state.State;
import org.shortfall.internal.state.Topology;

/**
 * Finds deficits, and no flows, where flows obey further rules. No network does better than the transport model of its lines,
 * so that model's deficits are the answer if the network is proven to serve the load that they leave. One per thread; it
 * allocates nothing.
 */
final class TransportFirstSolver implements StateSolver {
    /** What is left uses all the power there is, so a proof needs room for rounding. */
    private static final double PROVEN_SHARE = 1 - 0x1p-44;

    private final StateSolver transport;
    private final DeficitScreen screen;
    private final StateSolver general;
    private final State served;

    TransportFirstSolver(Topology topology, StateSolver transport, DeficitScreen screen, StateSolver general) {
        this.transport = transport;
        this.screen = screen;
        this.general = general;
        served = new State(topology);
    }

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void solve(State[] states, Solution[] solutions, int count) {
        transport.solve(states, solutions, count);
        if (count > 0 && !isDeliverable(states[0], solutions[0].deficitMw)) {
            general.solve(states, solutions, count);
        }
    }

    private boolean isDeliverable(State state, double[] deficitMw) {
        served.copyFrom(state);
        for (int node = 0; node < deficitMw.length; node++) {
            served.loadMw[node] = PROVEN_SHARE * (state.loadMw[node] - deficitMw[node]);
        }
        return screen.proves(served);
    }
}
