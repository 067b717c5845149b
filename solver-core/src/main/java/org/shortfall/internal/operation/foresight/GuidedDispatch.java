package org.shortfall.internal.operation.foresight;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.shortfall.internal.network.Bids;
import org.shortfall.internal.network.PriorityDispatch;
import org.shortfall.internal.operation.Fleet;
import org.shortfall.internal.operation.Operation;
import org.shortfall.internal.operation.StoreAccount;
import org.shortfall.internal.operation.StoreDispatch;
import org.shortfall.internal.sampling.chronological.SimulatedYear;
import org.shortfall.internal.sparse.TwoStageOptimum;
import org.shortfall.internal.state.State;
import org.shortfall.internal.state.WorkMonitor;

/**
 * Follows a {@link Plan} through a year by the greedy rules, with each store holding back what the plan needs of it. If that
 * leaves no deficit but the planned ones, the plan is proven. It is also the dispatch that is reported: where the plan is
 * one of many, stores and responses then give no more than is needed. One per thread.
 */
final class GuidedDispatch {
    final Fleet fleet;

    private final KnownYear known;
    private final SimulatedYear year;
    private final Plan plan;
    private final StoreDispatch stores;
    private final GuidedResponses responses;
    private final PriorityDispatch cutting;
    private final Bids none;

    private final State scratch;

    /** By store: what it must take in this step to keep to the plan. */
    private final double[] forcedMw;

    private double toleranceMw;
    private boolean responsesAsPlanned;
    private boolean needsResponsesAsPlanned;

    GuidedDispatch(Operation operation, KnownYear known, SimulatedYear year, Plan plan, int mostSteps) {
        this.known = known;
        this.year = year;
        this.plan = plan;
        fleet = new Fleet(operation.resources);
        stores = new StoreDispatch(operation.network, fleet);
        responses = new GuidedResponses(known, plan, fleet.responses, mostSteps);
        cutting = operation.network.newDispatch(Arrays.stream(fleet.responses)
                .mapToInt(response -> response.node)
                .toArray());
        none = new Bids(fleet.responses.length);

        scratch = new State(operation.indexed.topology);
        forcedMw = new double[fleet.stores.length];
    }

    /** Tries the plan on the whole year, and tells each step in which it cannot be followed. */
    void verify(double scaleMw, IntConsumer failed) {
        toleranceMw = 2 * TwoStageOptimum.ROW_TOLERANCE * scaleMw;
        needsResponsesAsPlanned = false;
        do {
            responsesAsPlanned = needsResponsesAsPlanned;
            startYear();
            for (int step = year.firstStep(); step < year.endStep(); step++) {
                WorkMonitor.checkCancelled();
                if (!operate(step)) {
                    failed.accept(step);
                }
            }
        } while (responsesAsPlanned != needsResponsesAsPlanned);
    }

    /** Starts again, to follow the plan as when it was last verified. */
    void startYear() {
        fleet.startYear(year.weatherYear());
        responses.startYear();
        stores.startYear();
        cutting.startYear();
    }

    /** False if the step lacks power that the plan counts on. The resources go on as if it had been there. */
    boolean operate(int step) {
        State state = known.state(step);
        WindowProgram program = plan.program(step);
        fleet.setOutages(year);
        for (int node = 0; program != null && node < state.loadMw.length; node++) {
            state.loadMw[node] = Math.max(0, state.loadMw[node] - program.deficitMw(plan.index(step), node));
            state.availableMw[node] += toleranceMw;
        }
        responses.begin(step, state, responsesAsPlanned);
        boolean feasible = beginStores(step, program == null, state);
        boolean served = dispatch(state, program != null && responsesAsPlanned);
        if (served || program == null) {
            stores.settle();
            for (int i = 0; i < forcedMw.length; i++) {
                fleet.stores[i].countCharge(forcedMw[i]);
            }
        } else {
            followExactly(step, program);
        }
        feasible &= responses.settle(step, toleranceMw * known.timeline.stepHours());
        return feasible && (served || program != null);
    }

    /** Between windows a store also holds back what the greedy rules would, as far as it has that. */
    private boolean beginStores(int step, boolean betweenWindows, State state) {
        boolean feasible = true;
        for (int i = 0; i < forcedMw.length; i++) {
            StoreAccount store = fleet.stores[i];
            double neededMwh = plan.neededMwh(step, i);
            double mw = store.begin(step, neededMwh, betweenWindows ? store.schedule.heldBackMwh(step) : 0);
            double limitMw = known.stores[i].chargeLimitMw(step);
            double roundingMw = toleranceMw / store.schedule.storedMwhPerMw;
            feasible &= mw <= limitMw + roundingMw;
            forcedMw[i] = mw <= roundingMw ? 0 : Math.min(mw, limitMw);
            state.loadMw[store.node] += forcedMw[i];
        }
        return feasible;
    }

    /** Stores go before cuts. Returns whether all the load is served. */
    private boolean dispatch(State state, boolean cutAll) {
        if (cutAll) {
            responses.acceptAll();
        } else if (!stores.decide(state)) {
            return true;
        } else if (!responses.offer()) {
            return false;
        } else {
            scratch.copyFrom(state);
            fleet.addOffers(scratch);
            if (cutting.dispatch(scratch, responses.cuts, none)) {
                return false;
            }
        }
        for (int i = 0; i < fleet.responses.length; i++) {
            int node = fleet.responses[i].node;
            state.loadMw[node] = Math.max(0, state.loadMw[node] - responses.cuts.acceptedMw[i]);
            state.availableMw[node] += toleranceMw;
        }
        return !stores.decide(state);
    }

    /** The plan's own powers are always feasible. Under DC power flow they may include a load that only relieves a line. */
    private void followExactly(int step, WindowProgram program) {
        for (int i = 0; i < forcedMw.length; i++) {
            fleet.stores[i].settle(plan.plannedMw(step, i) + forcedMw[i]);
            fleet.stores[i].countCharge(forcedMw[i]);
        }
        responses.acceptAll();
        needsResponsesAsPlanned |= known.loadMayHelp && !responses.payAsPlanned(step, program, toleranceMw);
    }

    long solvedAgain() {
        return stores.solvedAgain() + cutting.solvedAgain();
    }
}
