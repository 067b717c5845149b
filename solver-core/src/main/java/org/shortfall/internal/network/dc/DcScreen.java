package org.shortfall.internal.network.dc;

import org.jspecify.annotations.Nullable;
import org.shortfall.internal.network.DeficitScreen;
import org.shortfall.internal.network.StateResult;
import org.shortfall.internal.state.Outages;
import org.shortfall.internal.state.Sample;
import org.shortfall.internal.state.State;
import org.shortfall.internal.system.SharingRule;

/**
 * Proves that a state's {@link ProportionalDispatch} is within all limits: by adding up the {@link HeadroomShares}, or
 * else by a {@link FlowCheck}. Each step is a base case of its own,
 * because less load at one node can overload a line.
 */
final class DcScreen implements DeficitScreen {
    private final HeadroomShares shares;

    private final @Nullable CachedSolver cache;

    private final boolean localFirst;
    private final FlowCheck check;
    private final State netted;

    private final int[] rowOfState = new int[Sample.MOST_STATES];
    private final float[] shareOfState = new float[Sample.MOST_STATES];

    DcScreen(DcModel model, HeadroomShares shares, @Nullable CachedSolver cache) {
        this.cache = cache;
        this.shares = shares;

        localFirst = model.sharing == SharingRule.LOCAL_FIRST;
        check = new FlowCheck(model);
        netted = new State(model.topology());
    }

    @Override
    public boolean provesFromOutages() {
        return !shares.isEmpty();
    }

    @Override
    public int baseCase(int step, int level) {
        return shares.baseCase(step, level);
    }

    @Override
    public int coversFrom(int baseCase) {
        return baseCase;
    }

    @Override
    public boolean lessLoadNeverHurts() {
        return false;
    }

    @Override
    public int sift(Sample sample, int[] doubtful) {
        int count = 0;
        if (shares.isEmpty()) {
            for (; count < sample.states; count++) {
                doubtful[count] = count;
            }
            return count;
        }
        for (int state = 0; state < sample.states; state++) {
            rowOfState[state] = shares.row(baseCase(sample.step[state], sample.level[state]));
            shareOfState[state] = shares.start(rowOfState[state]);
        }
        for (int outage = 0; outage < sample.outages; outage++) {
            int state = sample.outageState[outage];
            shareOfState[state] += shares.of(rowOfState[state], sample.outageCode[outage]);
        }
        for (int state = 0; state < sample.states; state++) {
            if (shareOfState[state] >= 1) {
                doubtful[count++] = state;
            }
        }
        return count;
    }

    @Override
    public boolean proves(int baseCase, Outages outages) {
        if (shares.isEmpty()) {
            return false;
        }
        int row = shares.row(baseCase);
        float share = shares.start(row);
        for (int i = 0; i < outages.size(); i++) {
            share += shares.of(row, outages.code(i));
        }
        return share < 1;
    }

    @Override
    public boolean settles(int step, int level, Outages outages, StateResult result) {
        result.clear();
        return cache == null ? proves(baseCase(step, level), outages) : cache.settles(level, outages, result);
    }

    @Override
    public boolean proves(State given) {
        State state = given;
        if (localFirst) {
            netted.copyFrom(given);
            netted.apply(SharingRule.LOCAL_FIRST);
            state = netted;
        }
        return check.serves(state, state.loadMw);
    }
}
