package org.shortfall.internal.screen;

import org.shortfall.internal.deficit.Router;
import org.shortfall.internal.grid.Layout;
import org.shortfall.internal.grid.Outages;
import org.shortfall.internal.grid.Sample;
import org.shortfall.internal.grid.State;

/**
 * Proves states free of deficit, in three ways from the cheapest to the most thorough: by adding up the costs of their
 * outages, by rerouting what those take from an envelope's flow, and by a maximum flow on the state itself. A state that
 * is not proven may still have no deficit. One per thread; it allocates nothing.
 */
public final class Screen {
    private final Envelopes envelopes;
    private final Layout layout;
    private final Rerouter rerouter;
    private final Router router;
    private final int[] rowOfState = new int[Sample.MOST_STATES];
    private final float[] costOfState = new float[Sample.MOST_STATES];

    public Screen(Envelopes envelopes) {
        this.envelopes = envelopes;
        layout = envelopes.layout;
        rerouter = new Rerouter(layout);
        router = new Router(layout.network);
    }

    /**
     * Adds up the costs of a whole sample, and overwrites {@code doubtful} with the states that this does not prove.
     *
     * @return how many those are
     */
    public int sift(Sample sample, int[] doubtful) {
        float[] costs = envelopes.costs;
        int units = layout.units;
        int count = 0;
        if (costs.length == 0) {
            for (; count < sample.states; count++) {
                doubtful[count] = count;
            }
            return count;
        }
        for (int state = 0; state < sample.states; state++) {
            int row = envelopes.of(sample.step[state], sample.level[state]) * envelopes.costsPerEnvelope;
            rowOfState[state] = row;
            costOfState[state] = costs[row + units + 1];
        }
        for (int outage = 0; outage < sample.outages; outage++) {
            int state = sample.outageState[outage];
            costOfState[state] += costs[rowOfState[state] + Math.min(Outages.asset(sample.outageCode[outage]), units)];
        }
        for (int state = 0; state < sample.states; state++) {
            if (costOfState[state] >= 1) {
                doubtful[count++] = state;
            }
        }
        return count;
    }

    /** Tries costs, then rerouting. Stores add nothing, and their outages are ignored. */
    public boolean proves(int envelope, Outages outages) {
        float[] costs = envelopes.costs;
        if (costs.length > 0) {
            int row = envelope * envelopes.costsPerEnvelope;
            float cost = costs[row + layout.units + 1];
            for (int i = 0; i < outages.size(); i++) {
                int asset = Outages.asset(outages.code(i));
                cost += asset < layout.endOfLines ? costs[row + Math.min(asset, layout.units)] : 0;
            }
            if (cost < 1) {
                return true;
            }
        }
        return reroutes(envelope, outages);
    }

    /** Tries rerouting alone. */
    public boolean reroutes(int envelope, Outages outages) {
        return rerouter.makesUp(envelopes.all[envelope], outages);
    }

    /** A maximum flow, started from an envelope's. False means a deficit, or a tie within rounding. */
    public boolean proves(int envelope, State state) {
        double loadMw = 0;
        double availableMw = 0;
        for (int node = 0; node < state.loadMw.length; node++) {
            loadMw += state.loadMw[node];
            availableMw += state.availableMw[node];
        }
        if (availableMw < loadMw) {
            return false;
        }
        router.start(state, envelopes.all[envelope].flowMw(), Router.ceilingMw(loadMw));
        return router.route(0);
    }
}
