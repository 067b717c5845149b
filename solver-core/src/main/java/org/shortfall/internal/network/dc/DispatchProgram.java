package org.shortfall.internal.network.dc;

import java.util.Arrays;
import org.shortfall.internal.network.Bids;
import org.shortfall.internal.network.MeritOrder;
import org.shortfall.internal.network.dc.lp.LinearProgram;
import org.shortfall.internal.state.State;

/**
 * Takes the least from the offers that serves given loads, and then gives the most to the requests. Each of these is a
 * linear programme for the total, one more for each rank, and a quadratic programme that shares within the ranks. Every
 * programme keeps the results of those before it. Each method returns false if it fails. One per thread.
 */
final class DispatchProgram {
    /** A bid's first cost: far above the penalties on generation, and below a deficit. It only saves pivots. */
    private static final double BID_PENALTY = 0.25;

    /** The part of that cost by which the last rank differs from the first. */
    private static final double RANK_PENALTY = 2e-2;
    /** Each rank adds this share of what is left of that part, so that it outweighs the ranks after it. */
    private static final double RANK_STEP = 0.6;

    private final int[] node;
    private final Optimiser usual;
    private final MeritOrder order;
    private final int[] listed;

    /** Those of the present attempt. */
    private Optimiser optimiser;

    private LinearProgram program;
    private int firstOffer;
    private int firstRequest;

    DispatchProgram(DcModel model, int[] nodeOfResource) {
        node = nodeOfResource;
        order = new MeritOrder(node.length);
        listed = new int[node.length];
        usual = new Optimiser(new DeficitProgram(model.network, model.usableShare, model.spurs, 2 * node.length));
        optimiser = usual;
        program = usual.deficits.program;
    }

    /** For loads that can only just be served. They keep their deficits' columns, which take up rounding error. */
    boolean acceptAfterDeficits(State served, Bids offers, Bids requests, Attempt attempt) {
        Arrays.fill(offers.acceptedMw, 0);
        Arrays.fill(requests.acceptedMw, 0);
        double requestedMw = sum(requests.limitMw);
        if (requestedMw == 0 && sum(offers.limitMw) == 0) {
            return true;
        }
        optimiser = usual.forAttempt(attempt, served);
        program = optimiser.deficits.program;
        optimiser.deficits.write(served, requestedMw, attempt);
        addOffers(offers);
        addRequests();
        return optimiser.findFeasiblePoint(attempt, null) && fixDeficits() && settleBoth(offers, requests);
    }

    private boolean fixDeficits() {
        DeficitProgram deficits = optimiser.deficits;
        deficits.clearPenalties();
        if (!optimiser.minimise()) {
            return false;
        }
        for (int at = 0; at < program.network.nodes; at++) {
            if (deficits.deficitColumn(at) != DeficitProgram.NONE) {
                program.fix(deficits.deficitColumn(at));
            }
        }
        return true;
    }

    /** Tries to serve every load, and so fails where there is a deficit. If it takes no offer, the requests are left for later. */
    boolean takeOffers(State state, Bids offers, Bids requests) {
        optimiser = usual;
        program = usual.deficits.program;
        optimiser.deficits.writeServed(state, state.loadMw, sum(requests.limitMw));
        addOffers(offers);
        addRequests();
        Arrays.fill(offers.acceptedMw, 0);
        Arrays.fill(requests.acceptedMw, 0);
        return optimiser.pivotToFeasiblePoint() && (!usesOffers() || settleBoth(offers, requests));
    }

    private boolean usesOffers() {
        for (int resource = 0; resource < node.length; resource++) {
            if (program.withoutRounding(firstOffer + resource) != 0) {
                return true;
            }
        }
        return false;
    }

    /**
     * For a step that needs no offers.
     *
     * @param likelyLoadMw by node: the loads with about what the requests will get
     */
    boolean meetRequests(State state, Bids requests, double[] likelyLoadMw) {
        optimiser = usual;
        program = usual.deficits.program;
        optimiser.deficits.writeServed(state, likelyLoadMw, sum(requests.limitMw));
        addRequests();
        System.arraycopy(requests.limitMw, 0, program.upper, firstRequest, node.length);
        penalise(requests, firstRequest, -1);
        if (!optimiser.pivotToFeasiblePoint()) {
            return false;
        }
        if (meetsAllRequests()) {
            System.arraycopy(requests.limitMw, 0, requests.acceptedMw, 0, node.length);
            return true;
        }
        return settleTotal(firstRequest, -1) && settleRanks(requests, firstRequest);
    }

    private boolean meetsAllRequests() {
        for (int column = firstRequest; column < firstRequest + node.length; column++) {
            if (program.withoutRounding(column) != program.upper[column]) {
                return false;
            }
        }
        return true;
    }

    private void addOffers(Bids offers) {
        firstOffer = program.variables();
        for (int resource = 0; resource < node.length; resource++) {
            program.addColumn(node[resource], 1, offers.limitMw[resource], 0);
        }
        penalise(offers, firstOffer, 1);
    }

    /** They have no room yet. */
    private void addRequests() {
        firstRequest = program.variables();
        for (int at : node) {
            program.addColumn(at, -1, 0, 0);
        }
    }

    /** Sets costs that lead the dual simplex method close to the final answer. */
    private void penalise(Bids bids, int firstColumn, int costOfTotal) {
        int count = order.list(bids, listed);
        Arrays.fill(program.cost, firstColumn, firstColumn + node.length, BID_PENALTY * costOfTotal);
        double highestTied = Double.NEGATIVE_INFINITY;
        double cost = 0;
        for (int i = 0; i < count; i++) {
            if (bids.rank[listed[i]] > highestTied) {
                highestTied = Bids.highestTiedWith(bids.rank[listed[i]]);
                cost += (BID_PENALTY * RANK_PENALTY - cost) * RANK_STEP;
            }
            program.cost[firstColumn + listed[i]] += cost;
        }
    }

    private boolean settleBoth(Bids offers, Bids requests) {
        boolean requested = sum(requests.limitMw) > 0;
        if (sum(offers.limitMw) > 0) {
            if (!settleTotal(firstOffer, 1)) {
                return false;
            }
            requested = anyRequestIsFree(requests);
            if (!settleRanks(offers, firstOffer)) {
                return false;
            }
        }
        for (int resource = 0; resource < node.length; resource++) {
            program.upper[firstRequest + resource] = offers.acceptedMw[resource] > 0 ? 0 : requests.limitMw[resource];
        }
        return !requested || (settleTotal(firstRequest, -1) && settleRanks(requests, firstRequest));
    }

    /** If every request would raise the least total of the offers, none can get anything once that is fixed. */
    private boolean anyRequestIsFree(Bids requests) {
        for (int resource = 0; resource < node.length; resource++) {
            if (requests.limitMw[resource] > 0 && !optimiser.primal.isCostly(firstRequest + resource)) {
                return true;
            }
        }
        return false;
    }

    /** @param cost 1 to accept the least in total, or -1 for the most */
    private boolean settleTotal(int firstColumn, int cost) {
        optimiser.primal.releaseAll();
        program.clearCosts();
        Arrays.fill(program.cost, firstColumn, firstColumn + node.length, cost);
        return optimiser.minimise();
    }

    private boolean settleRanks(Bids bids, int firstColumn) {
        optimiser.primal.holdOptimalFace();
        boolean tied = false;
        double done = Double.NEGATIVE_INFINITY;
        for (double rank = lowestOpenRank(bids, firstColumn, done);
                !Double.isNaN(rank);
                rank = lowestOpenRank(bids, firstColumn, done)) {
            double from = done;
            done = Bids.highestTiedWith(rank);
            int open = 0;
            boolean full = true;
            for (int resource = 0; resource < node.length; resource++) {
                int column = firstColumn + resource;
                boolean member = bids.rank[resource] > from && bids.rank[resource] <= done && isOpen(column);
                program.cost[column] = member ? -1 : 0;
                open += member ? 1 : 0;
                full &= !member || optimiser.primal.restsAtUpperBound(column);
            }
            if (full) {
                holdMembers(firstColumn);
            } else if (optimiser.minimise()) {
                optimiser.primal.holdOptimalFace();
                tied |= open > 1;
            } else {
                return false;
            }
        }
        if (tied && !share(bids, firstColumn)) {
            return false;
        }
        read(bids, firstColumn);
        return true;
    }

    private void holdMembers(int firstColumn) {
        for (int column = firstColumn; column < firstColumn + node.length; column++) {
            if (program.cost[column] != 0) {
                optimiser.primal.hold(column);
            }
        }
    }

    private boolean share(Bids bids, int firstColumn) {
        for (int resource = 0; resource < node.length; resource++) {
            program.weight[firstColumn + resource] =
                    program.upper[firstColumn + resource] > 0 ? bids.weight[resource] : 0;
        }
        return optimiser.share();
    }

    private void read(Bids bids, int firstColumn) {
        for (int resource = 0; resource < node.length; resource++) {
            bids.acceptedMw[resource] = program.withoutRounding(firstColumn + resource);
            program.fix(firstColumn + resource);
        }
    }

    static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** Whether a bid may still move. */
    private boolean isOpen(int column) {
        return program.upper[column] > 0 && !optimiser.primal.isHeld(column);
    }

    /** The lowest rank above the given one that has an open bid; NaN if there is none. */
    private double lowestOpenRank(Bids bids, int firstColumn, double above) {
        double lowest = Double.NaN;
        for (int resource = 0; resource < node.length; resource++) {
            double rank = bids.rank[resource];
            if (rank > above && !(rank >= lowest) && isOpen(firstColumn + resource)) {
                lowest = rank;
            }
        }
        return lowest;
    }
}
