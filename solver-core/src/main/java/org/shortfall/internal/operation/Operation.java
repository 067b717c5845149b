package org.shortfall.internal.operation;

import java.util.Arrays;
import java.util.function.Supplier;
import org.shortfall.internal.network.DeficitScreen;
import org.shortfall.internal.network.NetworkModel;
import org.shortfall.internal.network.StateBatch;
import org.shortfall.internal.sampling.chronological.SimulatedYear;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.system.Profiles;

/** What the dispatch policies of one grid share. Immutable; it makes a policy for each thread. */
public final class Operation {
    /** Stores work often if the generation alone is short, on average, in more than this share of the steps. */
    private static final double OFTEN = 0.01;

    /** With so few outages in a typical state, one proof holds for many steps. */
    private static final double FEW_OUTAGES = 12;

    /** Each case's tables for such proofs take seconds. Among more cases than this, most run too few years to repay that. */
    private static final int FEW_CASES = 6;

    public final IndexedGrid indexed;
    public final NetworkModel network;
    public final FleetParameters resources;
    public final boolean shortcuts;

    /** Their proofs from outages include the power that keeps full stores full. */
    public final Supplier<DeficitScreen> screens;

    /** @param shortcuts false to dispatch and solve every step, which gives the same indices slowly */
    public Operation(IndexedGrid indexed, NetworkModel network, boolean shortcuts) {
        this.indexed = indexed;
        this.network = network;
        this.shortcuts = shortcuts;
        resources = new FleetParameters(indexed);
        screens = indexed.assets.hasFlexible() && intervalsAreShort()
                ? network.stateScreens(indexed, resources.topUpMw())
                : network.screens(indexed, resources.topUpMw());
    }

    /**
     * Whether a proof from a list of outages would seldom save anything: because the list is longer than the network is
     * large, or because the stores work often and either the list is long or the cases are many.
     */
    private boolean intervalsAreShort() {
        Profiles profiles = indexed.grid.profiles();
        double[] marginOfProfile = new double[profiles.names().size()];
        double outages = 0;
        for (int unit = 0; unit < indexed.units; unit++) {
            double rate = indexed.grid.units().get(unit).failures().rate();
            outages += indexed.unitCount[unit] * rate;
            marginOfProfile[indexed.unitProfile[unit]] += indexed.unitCount[unit] * indexed.unitMw[unit] * (1 - rate);
        }
        for (int node = 0; node < indexed.peakLoadMw.length; node++) {
            marginOfProfile[indexed.loadProfile[node]] -= indexed.peakLoadMw[node] * indexed.assumptions.loadScale();
            marginOfProfile[Profiles.CONSTANT] -= indexed.addedLoadMw[node];
        }
        double[] marginMw = new double[profiles.timeline().steps()];
        for (int profile = 0; profile < marginOfProfile.length; profile++) {
            double[] series = profiles.series(profile);
            for (int step = 0; step < marginMw.length; step++) {
                marginMw[step] += marginOfProfile[profile] * series[step];
            }
        }
        return outages > indexed.topology.nodes() + indexed.topology.lines()
                || ((outages > FEW_OUTAGES || indexed.casesInHeap > FEW_CASES)
                        && Arrays.stream(marginMw).filter(mw -> mw < 0).count() > OFTEN * marginMw.length);
    }

    public DispatchPolicy newGreedyPolicy(SimulatedYear year, StateBatch batch) {
        return new GreedyPolicy(this, year, batch);
    }
}
