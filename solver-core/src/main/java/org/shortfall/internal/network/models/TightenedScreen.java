package org.shortfall.internal.network.models;

import org.shortfall.internal.network.DeficitScreen;
import org.shortfall.internal.network.MarginalValues;
import org.shortfall.internal.network.StateResult;
import org.shortfall.internal.state.Outages;
import org.shortfall.internal.state.Sample;
import org.shortfall.internal.state.State;

/**
 * The transport model's screen on {@link TightenedLines}. Any flow within those respects the interfaces, so its proofs
 * hold. So does a deficit that it finds, unless a line that was cut ends among the nodes where more power would help.
 */
final class TightenedScreen implements DeficitScreen {
    private final TightenedLines lines;
    private final DeficitScreen transport;
    private final DeficitScreen general;
    private final State tightened;

    /** @param general the screen of the network as it is, which gets the states that the other cannot settle */
    TightenedScreen(TightenedLines lines, DeficitScreen transport, DeficitScreen general, State scratch) {
        this.lines = lines;
        this.transport = transport;
        this.general = general;
        tightened = scratch;
    }

    @Override
    public int baseCase(int step, int level) {
        return transport.baseCase(step, level);
    }

    @Override
    public int coversFrom(int baseCase) {
        return transport.coversFrom(baseCase);
    }

    @Override
    public boolean lessLoadNeverHurts() {
        return true;
    }

    @Override
    public int sift(Sample sample, int[] doubtful) {
        return transport.sift(sample, doubtful);
    }

    @Override
    public boolean proves(int baseCase, Outages outages) {
        return transport.proves(baseCase, outages);
    }

    @Override
    public boolean settles(int step, int level, Outages outages, StateResult result) {
        return (transport.settles(step, level, outages, result) && isClearOfCutLines(result))
                || general.settles(step, level, outages, result);
    }

    private boolean isClearOfCutLines(StateResult result) {
        MarginalValues.Entries helping = result.marginalValues().nodes;
        for (int i = 0; i < helping.size(); i++) {
            if (lines.touches[helping.item(i)]) {
                return false;
            }
        }
        for (int i = 0; i < result.size(); i++) {
            if (lines.touches[result.node(i)]) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean proves(State state) {
        tightened.copyFrom(state);
        lines.apply(tightened);
        return transport.proves(tightened);
    }
}
