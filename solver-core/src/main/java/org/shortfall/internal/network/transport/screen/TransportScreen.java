package org.shortfall.internal.network.transport.screen;

import org.jspecify.annotations.Nullable;
import org.shortfall.internal.network.DeficitScreen;
import org.shortfall.internal.network.StateResult;
import org.shortfall.internal.network.transport.flow.CorridorFlow;
import org.shortfall.internal.network.transport.flow.PushRelabel;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.state.Outages;
import org.shortfall.internal.state.Sample;
import org.shortfall.internal.state.State;

/**
 * Proves states free of deficit, in three ways from the cheapest to the most thorough: by adding up their outages, by
 * rerouting what those take from a base case's flow, and by a maximum flow on the state itself. It can also settle the
 * states whose deficits lie in {@linkplain PocketScreen pockets}.
 */
public final class TransportScreen implements DeficitScreen {
    private final BaseCases baseCases;
    private final IndexedGrid indexed;
    private final Rerouter rerouter;
    private final CorridorFlow flow;
    private final @Nullable PocketScreen pockets;
    private final double[] lossMw;
    private final Outages listed;
    private final int[] rowOfState = new int[Sample.MOST_STATES];
    private final int[] shareOfState = new int[Sample.MOST_STATES];

    /** @param indexed the grid itself, without any extra load that the base cases serve */
    public TransportScreen(BaseCases baseCases, IndexedGrid indexed, boolean solvesPockets) {
        this.baseCases = baseCases;
        this.indexed = indexed;
        rerouter = new Rerouter(indexed, baseCases.tree);
        flow = new CorridorFlow(indexed.topology, baseCases.tree.order);
        pockets = solvesPockets ? new PocketScreen(indexed, rerouter, new PushRelabel(indexed.topology)) : null;
        lossMw = new double[indexed.topology.nodes() + 1];
        listed = new Outages(indexed.grid);
    }

    @Override
    public int baseCase(int step, int level) {
        return baseCases.of(step, level);
    }

    @Override
    public int coversFrom(int baseCase) {
        return baseCases.coversFrom(baseCase);
    }

    @Override
    public boolean lessLoadNeverHurts() {
        return true;
    }

    @Override
    public int sift(Sample sample, int[] doubtful) {
        char[] shares = baseCases.shares;
        int units = indexed.units;
        int count = 0;
        if (shares.length == 0) {
            for (int state = 0; state < sample.states; state++) {
                sample.list(state, listed);
                if (!addsUp(baseCase(sample.step[state], sample.level[state]), listed)) {
                    doubtful[count++] = state;
                }
            }
            return count;
        }
        for (int state = 0; state < sample.states; state++) {
            int row = baseCases.of(sample.step[state], sample.level[state]) * baseCases.sharesPerBaseCase;
            rowOfState[state] = row;
            shareOfState[state] = shares[row + units + 1];
        }
        for (int outage = 0; outage < sample.outages; outage++) {
            int state = sample.outageState[outage];
            shareOfState[state] +=
                    shares[rowOfState[state] + Math.min(Outages.asset(sample.outageCode[outage]), units)];
        }
        for (int state = 0; state < sample.states; state++) {
            if (shareOfState[state] >= BaseCases.WHOLE_SHARE) {
                doubtful[count++] = state;
            }
        }
        return count;
    }

    @Override
    public boolean proves(int baseCase, Outages outages) {
        BaseCase base = baseCases.all[baseCase];
        return addsUp(baseCase, outages) || (rerouter.start(base, outages) && rerouter.serveAllBut(0));
    }

    @Override
    public boolean settles(int step, int level, Outages outages, StateResult result) {
        result.clear();
        int baseCase = baseCase(step, level);
        return pockets == null
                ? proves(baseCase, outages)
                : addsUp(baseCase, outages) || pockets.settles(baseCases.all[baseCase], step, level, outages, result);
    }

    private boolean addsUp(int baseCase, Outages outages) {
        char[] shares = baseCases.shares;
        if (shares.length == 0) {
            TreeReserves reserves = baseCases.reserves[baseCase];
            return reserves != null && reserves.makeUp(indexed, outages, lossMw);
        }
        int row = baseCase * baseCases.sharesPerBaseCase;
        int share = shares[row + indexed.units + 1];
        for (int i = 0; i < outages.size(); i++) {
            int asset = Outages.asset(outages.code(i));
            share += indexed.assets.isUnitOrLine(asset) ? shares[row + Math.min(asset, indexed.units)] : 0;
        }
        return share < BaseCases.WHOLE_SHARE;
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
