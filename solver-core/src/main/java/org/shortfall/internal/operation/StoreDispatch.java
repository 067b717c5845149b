package org.shortfall.internal.operation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.shortfall.internal.network.Bids;
import org.shortfall.internal.network.NetworkModel;
import org.shortfall.internal.network.PriorityDispatch;
import org.shortfall.internal.state.State;

/**
 * Decides what each store gives or takes in a step. Stores discharge only to prevent a deficit, longest duration first,
 * and charge from the generation that is left, shortest first. Then some may {@linkplain Refilling refill} others. One per thread; it allocates nothing.
 */
public final class StoreDispatch {
    /** By store, for the last step. */
    final Bids discharge;

    final Bids charge;

    private final StoreAccount[] stores;
    private final PriorityDispatch network;
    private final double stepHours;
    private final @Nullable Refilling refilling;
    private final double[] outputMw;

    public StoreDispatch(NetworkModel model, Fleet fleet) {
        stores = fleet.stores;
        stepHours = fleet.parameters.stepHours;
        network = model.newDispatch(
                Arrays.stream(stores).mapToInt(store -> store.node).toArray());
        discharge = new Bids(stores.length);
        charge = new Bids(stores.length);
        refilling = Refilling.isPossible(stores) ? new Refilling(model, fleet, network) : null;
        outputMw = new double[stores.length];
    }

    public void startYear() {
        network.startYear();
    }

    /**
     * Ends the step that the stores have begun.
     *
     * @param state without the stores' power and before any sharing rule; only read
     * @return whether some load is still unserved
     */
    boolean dispatch(State state) {
        boolean unserved = decide(state);
        settle();
        return unserved;
    }

    /** The first half of a dispatch. It changes no store, so it may be done again. */
    public boolean decide(State state) {
        for (int i = 0; i < stores.length; i++) {
            StoreAccount store = stores[i];
            double durationH = store.durationH(stepHours);
            discharge.limitMw[i] = store.offerMw;
            discharge.rank[i] = -durationH;
            discharge.weight[i] = store.dischargeLimitMw;
            charge.limitMw[i] = store.wantMw;
            charge.rank[i] = durationH;
            charge.weight[i] = store.chargeLimitMw;
        }
        boolean unserved = network.dispatch(state, discharge, charge);
        for (int i = 0; i < stores.length; i++) {
            outputMw[i] = discharge.acceptedMw[i] > 0 ? discharge.acceptedMw[i] : -charge.acceptedMw[i];
        }
        if (refilling != null) {
            refilling.refill(state, unserved, discharge, charge, outputMw);
        }
        return unserved;
    }

    /** Ends the step as it was last decided. */
    public void settle() {
        for (int i = 0; i < stores.length; i++) {
            stores[i].settle(outputMw[i]);
        }
    }

    public long solvedAgain() {
        return network.solvedAgain();
    }
}
