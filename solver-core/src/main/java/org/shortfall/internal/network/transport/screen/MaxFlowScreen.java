package org.shortfall.internal.network.transport.screen;

import java.util.Arrays;
import org.shortfall.internal.network.DeficitScreen;
import org.shortfall.internal.network.transport.flow.CorridorFlow;
import org.shortfall.internal.state.Outages;
import org.shortfall.internal.state.Sample;
import org.shortfall.internal.state.State;

/** A screen without base cases, which proves a state from its own megawatts by a maximum flow. */
public final class MaxFlowScreen implements DeficitScreen {
    private final CorridorFlow flow;

    public MaxFlowScreen(CorridorFlow flow) {
        this.flow = flow;
    }

    @Override
    public boolean provesFromOutages() {
        return false;
    }

    @Override
    public int baseCase(int step, int level) {
        return 0;
    }

    @Override
    public int coversFrom(int baseCase) {
        return 0;
    }

    @Override
    public boolean lessLoadNeverHurts() {
        return true;
    }

    @Override
    public int sift(Sample sample, int[] doubtful) {
        Arrays.setAll(doubtful, state -> state);
        return sample.states;
    }

    @Override
    public boolean proves(int baseCase, Outages outages) {
        return false;
    }

    @Override
    public boolean proves(State state) {
        flow.forget();
        return flow.serves(state);
    }

    @Override
    public boolean provesNext(State state) {
        return flow.serves(state);
    }

    @Override
    public void startYear() {
        flow.forget();
    }
}
