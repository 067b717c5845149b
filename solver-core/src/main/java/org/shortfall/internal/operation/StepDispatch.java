package org.shortfall.internal.operation;

import org.shortfall.internal.network.NetworkModel;
import org.shortfall.internal.state.State;

/**
 * Decides one step by the greedy rules. With all that the stores offer counted as generation, the responses cut and pay
 * back. The stores then meet the load that results, as they would any other. So no cut pays back a debt or charges a
 * store. One per thread; it allocates nothing.
 */
final class StepDispatch {
    final StoreDispatch stores;
    final ResponseDispatch responses;

    private final Fleet fleet;
    private final boolean shortcuts;
    private final State scratch;

    /** @param shortcuts false to ask the responses even where the stores suffice */
    StepDispatch(NetworkModel model, Fleet fleet, boolean shortcuts) {
        this.shortcuts = shortcuts;
        this.fleet = fleet;
        stores = new StoreDispatch(model, fleet);
        responses = new ResponseDispatch(model, fleet.responses);
        scratch = new State(model.topology());
    }

    void startYear() {
        stores.startYear();
        responses.startYear();
    }

    /**
     * Ends the step that a fleet with some resource has begun.
     *
     * @param state before any sharing rule. It comes without the resources and, if load or debt is unserved, leaves with all that they offer
     * @return whether some load is still unserved, apart from debt
     */
    boolean dispatch(int step, State state) {
        fleet.beginSleepers(step);
        boolean unserved = decide(step, state);
        fleet.letSleep();
        return unserved;
    }

    private boolean decide(int step, State state) {
        if (fleet.responses.length == 0 || (shortcuts && fleet.stores.length > 0 && !fleet.hasDebts())) {
            boolean unserved = stores.decide(state);
            if (!unserved || fleet.responses.length == 0) {
                stores.settle();
                if (unserved || !shortcuts) {
                    fleet.addOffers(state);
                }
                return unserved;
            }
        }
        scratch.copyFrom(state);
        fleet.addOffers(scratch);
        boolean unserved = responses.dispatch(step, scratch);
        fleet.closeDebts(step);
        if (fleet.stores.length > 0) {
            System.arraycopy(state.availableMw, 0, scratch.availableMw, 0, state.availableMw.length);
            stores.dispatch(scratch);
        }
        fleet.addOffers(state);
        responses.addOffers(state);
        return unserved;
    }
}
