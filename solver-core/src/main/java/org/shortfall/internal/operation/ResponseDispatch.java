package org.shortfall.internal.operation;

import java.util.Arrays;
import org.shortfall.internal.network.Bids;
import org.shortfall.internal.network.NetworkModel;
import org.shortfall.internal.network.PriorityDispatch;
import org.shortfall.internal.state.State;

/** Decides what demand responses do in a step: the least cuts, and then what can be paid back. One per thread; it allocates nothing. */
final class ResponseDispatch {
    /** By account, for the last step. */
    final Bids cuts;

    final Bids paybacks;

    private final ResponseAccount[] accounts;

    private final PriorityDispatch network;
    private final Bids none;
    /** By account: the limits of {@link #cuts}, which a dispatch may overwrite. */
    private final double[] offerMw;

    ResponseDispatch(NetworkModel model, ResponseAccount[] accounts) {
        this.accounts = accounts;
        network = model.newDispatch(
                Arrays.stream(accounts).mapToInt(account -> account.node).toArray());
        cuts = Bids.ofLoadCuts(accounts.length);
        paybacks = new Bids(accounts.length);
        none = new Bids(accounts.length);
        offerMw = new double[accounts.length];
    }

    void startYear() {
        network.startYear();
    }

    /**
     * Cuts and pays back, in the step that the accounts have begun.
     *
     * @param state before any sharing rule, with all that the stores offer. It leaves with the loads that result
     * @return whether some load is still unserved, apart from debt
     */
    boolean dispatch(int step, State state) {
        boolean unserved = cut(step, state);
        payBack(step, state);
        return unserved;
    }

    /** Adds the last step's offers to its state, for the solver. */
    void addOffers(State state) {
        for (int from = 0; from < accounts.length; from = endOfNode(from)) {
            addOffers(from, endOfNode(from), state);
        }
    }

    private int endOfNode(int from) {
        int to = from + 1;
        while (to < accounts.length && accounts[to].node == accounts[from].node) {
            to++;
        }
        return to;
    }

    private boolean cut(int step, State state) {
        for (int i = 0; i < accounts.length; i++) {
            offerMw[i] = accounts[i].offerMw(step);
            cuts.rank[i] = -accounts[i].stepsLeft(step);
            cuts.weight[i] = accounts[i].parameters.cutLimitMw(step);
        }
        for (int from = 0; from < accounts.length; from = endOfNode(from)) {
            keepWithinLoad(from, endOfNode(from), state.loadMw[accounts[from].node]);
        }
        System.arraycopy(offerMw, 0, cuts.limitMw, 0, offerMw.length);
        boolean unserved = network.dispatch(state, cuts, none);
        for (int i = 0; i < accounts.length; i++) {
            if (cuts.acceptedMw[i] > ResponseAccount.ROUNDING_MW) {
                int node = accounts[i].node;
                accounts[i].cut(step, cuts.acceptedMw[i]);
                state.loadMw[node] = Math.max(0, state.loadMw[node] - cuts.acceptedMw[i]);
            } else {
                cuts.acceptedMw[i] = 0;
            }
        }
        return unserved;
    }

    /** Where one node's offers add up to more than its load, they get that load in the order in which they cut. */
    private void keepWithinLoad(int from, int to, double loadMw) {
        if (sum(offerMw, from, to) <= loadMw) {
            return;
        }
        double leftMw = loadMw;
        for (double rank = rankAfter(from, to, Double.NEGATIVE_INFINITY);
                rank < Double.POSITIVE_INFINITY;
                rank = rankAfter(from, to, rank)) {
            double level = levelFor(from, to, rank, leftMw);
            for (int i = from; i < to; i++) {
                if (cuts.rank[i] == rank && offerMw[i] > 0) {
                    offerMw[i] = Math.min(offerMw[i], level * cuts.weight[i]);
                    leftMw = Math.max(0, leftMw - offerMw[i]);
                }
            }
        }
    }

    private double rankAfter(int from, int to, double rank) {
        double next = Double.POSITIVE_INFINITY;
        for (int i = from; i < to; i++) {
            next = cuts.rank[i] > rank ? Math.min(next, cuts.rank[i]) : next;
        }
        return next;
    }

    /** The share per unit of weight at which the offers of one rank add up to a total; infinite if they cannot. */
    private double levelFor(int from, int to, double rank, double totalMw) {
        double level = 0;
        while (true) {
            double restMw = totalMw;
            double rising = 0;
            for (int i = from; i < to; i++) {
                if (cuts.rank[i] == rank) {
                    boolean full = offerMw[i] <= level * cuts.weight[i];
                    restMw -= full ? offerMw[i] : 0;
                    rising += full ? 0 : cuts.weight[i];
                }
            }
            if (rising == 0) {
                return Double.POSITIVE_INFINITY;
            }
            if (!(restMw / rising > level)) {
                return level;
            }
            level = restMw / rising;
        }
    }

    private void payBack(int step, State state) {
        for (int i = 0; i < accounts.length; i++) {
            paybacks.limitMw[i] = cuts.acceptedMw[i] > 0 ? 0 : accounts[i].wantMw(step);
            paybacks.rank[i] = accounts[i].stepsLeft(step);
            paybacks.weight[i] = accounts[i].parameters.paybackLimitMw(step);
            paybacks.acceptedMw[i] = 0;
        }
        if (sum(paybacks.limitMw, 0, accounts.length) > 0) {
            network.dispatch(state, none, paybacks);
            for (int i = 0; i < accounts.length; i++) {
                accounts[i].payBack(paybacks.acceptedMw[i]);
                state.loadMw[accounts[i].node] += paybacks.acceptedMw[i];
            }
        }
    }

    /**
     * A node that cut all it could has that much less load to share a deficit by. Any other node lacks nothing, and its
     * offers count as power: taking them off its load would force cuts, which under DC power flow can overload a line.
     */
    private void addOffers(int from, int to, State state) {
        int node = accounts[from].node;
        double offeredMw = sum(offerMw, from, to);
        if (offeredMw - sum(cuts.acceptedMw, from, to) <= ResponseAccount.ROUNDING_MW * Math.max(1, offeredMw)) {
            state.loadMw[node] = Math.max(0, state.loadMw[node] - offeredMw);
        } else {
            state.availableMw[node] += offeredMw;
        }
    }

    private static double sum(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }

    long solvedAgain() {
        return network.solvedAgain();
    }
}
