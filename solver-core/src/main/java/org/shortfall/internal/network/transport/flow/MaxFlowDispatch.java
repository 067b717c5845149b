package org.shortfall.internal.network.transport.flow;

import java.util.Arrays;
import org.shortfall.internal.network.Bids;
import org.shortfall.internal.network.MeritOrder;
import org.shortfall.internal.network.PriorityDispatch;
import org.shortfall.internal.state.State;

/**
 * Dispatches a <i>zone</i>, at first the whole network, in merit order as on a copper plate: a shortage takes offers, and a
 * surplus meets requests. If the lines cannot carry that, the zone splits at the cut of full lines that a maximum flow finds,
 * those lines stay full, and each side is dispatched again. What can be delivered forms a polymatroid, so this has one answer
 * (Fujishige, 1980).
 *
 * <p>The deficits need not be known for this. However they are split, every resource that could reach a short node gives all
 * it can and every line towards those nodes is full, so the other resources face the same task. That is why the sharing rule
 * plays no part here.
 */
public final class MaxFlowDispatch implements PriorityDispatch {
    private final int[] node;
    private final CorridorFlow flow;
    private final Side offered;
    private final Side requested;

    /** The nodes, zone by zone, and ascending within each. A zone is named by its first place here. */
    private final int[] members;

    private final int[] zoneOf;
    /** By node: what its resources give so far, less what they take. */
    private final double[] acceptedMw;
    /** The starts and ends of the zones that are waiting. */
    private final int[] waiting;

    private final int[] scratch;
    private double toleranceMw;

    /** @param flow for this dispatcher alone */
    public MaxFlowDispatch(CorridorFlow flow, int[] nodeOfResource) {
        this.flow = flow;
        node = nodeOfResource.clone();
        int nodes = flow.allNodes.length;
        members = new int[nodes];
        zoneOf = new int[nodes];
        acceptedMw = new double[nodes];
        waiting = new int[2 * nodes + 2];
        scratch = new int[Math.max(nodes, node.length)];
        offered = new Side(1);
        requested = new Side(-1);
    }

    @Override
    public void startYear() {
        flow.forget();
    }

    @Override
    public boolean dispatch(State state, Bids offers, Bids requests) {
        double loadMw = state.totalLoadMw();
        offered.start(offers);
        requested.start(requests);
        toleranceMw = PushRelabel.toleranceMw(loadMw);
        flow.start(state, PushRelabel.ceilingMw(loadMw + requests.totalLimitMw()), toleranceMw);
        System.arraycopy(flow.allNodes, 0, members, 0, members.length);
        Arrays.fill(zoneOf, 0);
        Arrays.fill(acceptedMw, 0);
        double unservedMw = 0;
        waiting[0] = 0;
        waiting[1] = members.length;
        for (int count = 2; count > 0; ) {
            int to = waiting[--count];
            int from = waiting[--count];
            double lackingMw = shareInMeritOrder(from, to);
            int split = to - from > 1 && flow.findsCut(members, from, to) ? split(from, to) : from;
            if (split == from) {
                unservedMw += lackingMw;
            } else {
                waiting[count++] = from;
                waiting[count++] = split;
                waiting[count++] = split;
                waiting[count++] = to;
            }
        }
        return unservedMw > toleranceMw;
    }

    /** Accepts a zone's bids afresh, and returns what it lacks even with all its offers. */
    private double shareInMeritOrder(int from, int to) {
        double surplusMw = 0;
        for (int i = from; i < to; i++) {
            int at = members[i];
            flow.excessMw[at] -= acceptedMw[at];
            acceptedMw[at] = 0;
            surplusMw += flow.excessMw[at];
        }
        requested.accept(from, surplusMw);
        return offered.accept(from, -surplusMw);
    }

    /** Makes a zone of the nodes that no surplus reaches, and returns its start. That is {@code from} if it is all of them. */
    private int split(int from, int to) {
        int end = from;
        int cutOff = 0;
        for (int i = from; i < to; i++) {
            int member = members[i];
            int reached = flow.waves.isOnSurplusSide(member);
            members[end] = member;
            scratch[cutOff] = member;
            end += reached;
            cutOff += 1 - reached;
        }
        for (int i = 0; i < cutOff; i++) {
            members[end + i] = scratch[i];
            zoneOf[scratch[i]] = end;
        }
        return end;
    }

    /** The offers, or the requests. */
    private final class Side {
        private final int sign;
        private final MeritOrder order = new MeritOrder(node.length);
        /** The bids that are above 0, in merit order. They are listed when a zone first needs them. */
        private final int[] open = new int[node.length];

        private Bids bids = new Bids(0);
        private int count;
        private boolean listed;

        Side(int sign) {
            this.sign = sign;
        }

        void start(Bids given) {
            bids = given;
            listed = false;
            Arrays.fill(given.acceptedMw, 0);
        }

        /** Shares an amount afresh among a zone's bids, and returns the part of it that is left. It may be negative, for none. */
        double accept(int zone, double amountMw) {
            if (!listed) {
                if (amountMw <= toleranceMw) {
                    return 0;
                }
                count = order.list(bids, open);
                listed = true;
            }
            int own = 0;
            for (int i = 0; i < count; i++) {
                scratch[own] = open[i];
                own += ((zoneOf[node[open[i]]] ^ zone) - 1) >>> 31;
            }
            double leftMw = MeritOrder.share(bids, scratch, own, amountMw, toleranceMw);
            for (int i = 0; i < own && bids.acceptedMw[scratch[i]] > 0; i++) {
                double mw = sign * bids.acceptedMw[scratch[i]];
                acceptedMw[node[scratch[i]]] += mw;
                flow.excessMw[node[scratch[i]]] += mw;
            }
            return leftMw > toleranceMw ? leftMw : 0;
        }
    }
}
