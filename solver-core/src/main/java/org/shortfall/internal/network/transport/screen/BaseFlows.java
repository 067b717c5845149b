package org.shortfall.internal.network.transport.screen;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shortfall.internal.network.transport.flow.PushRelabel;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.state.Topology;

/** Finds each base case's flow, and how much room to lose power it leaves. */
final class BaseFlows {
    /**
     * The flow is found in stages, each offering more of the spare power and more of each line. So it leaves some of
     * both almost everywhere, and an outage can be made up from close by.
     */
    private static final double[] SPARE_OFFERED = {0.05, 0.5, 1};

    private static final double[] LINE_OFFERED = {0.6, 0.8, 1};

    private final IndexedGrid indexed;
    private final Topology topology;
    private final SupplyTree tree;
    private final PushRelabel maxFlow;
    /** By unit. The outage of any other takes all the headroom, which saves working that out. */
    final boolean[] fails;

    BaseFlows(IndexedGrid indexed, SupplyTree tree) {
        this.tree = tree;
        this.indexed = indexed;
        topology = indexed.topology;
        maxFlow = new PushRelabel(topology);
        fails = indexed.unitsThatFail();
    }

    BaseCase serve(WorstCase worst) {
        double[] availableMw = new double[topology.nodes()];
        for (int unit = 0; unit < indexed.units; unit++) {
            availableMw[indexed.unitNode[unit]] += (indexed.unitCount[unit] - worst.copiesOut()[unit])
                    * indexed.unitMw[unit]
                    * worst.unitFactor()[unit];
        }
        double loadMw = 0;
        for (int node = 0; node < availableMw.length; node++) {
            availableMw[node] += Math.max(0, -worst.loadMw()[node]);
            maxFlow.excessMw[node] = -Math.max(0, worst.loadMw()[node]);
            loadMw -= maxFlow.excessMw[node];
        }
        double ceilingMw = PushRelabel.ceilingMw(loadMw);
        double needed = Math.min(1, loadMw / (Arrays.stream(availableMw).sum() + Double.MIN_NORMAL));
        Arrays.fill(maxFlow.roomMw, 0);
        double powerOffered = 0;
        double lineOffered = 0;
        int servedStages = 0;
        for (int stage = 0; stage < SPARE_OFFERED.length; stage++) {
            double power = 1 - (1 - SPARE_OFFERED[stage]) * (1 - needed);
            for (int node = 0; node < availableMw.length; node++) {
                maxFlow.excessMw[node] += (power - powerOffered) * availableMw[node];
            }
            for (int arc = 0; arc < topology.arcs(); arc++) {
                maxFlow.roomMw[arc] += (LINE_OFFERED[stage] - lineOffered) * Math.min(worst.limitMw()[arc], ceilingMw);
            }
            powerOffered = power;
            lineOffered = LINE_OFFERED[stage];
            servedStages += maxFlow.route(0) ? 1 : 0;
        }
        gatherSpare();
        double[] flowMw = new double[topology.lines()];
        Arrays.setAll(flowMw, line -> Math.min(worst.limitMw()[2 * line], ceilingMw) - maxFlow.roomMw[2 * line]);
        double[] spareMw = maxFlow.excessMw.clone();
        int[] lacking = IntStream.range(0, spareMw.length)
                .filter(node -> spareMw[node] < 0)
                .toArray();
        return new BaseCase(
                flowMw,
                spareMw,
                lacking,
                Arrays.stream(spareMw).sum(),
                loadMw,
                servedStages < 2,
                worst.unitFactor(),
                worst.limitMw());
    }

    /** Moves spare power as far up the tree as the lines allow. */
    private void gatherSpare() {
        for (int i = tree.order.length - 1; i > 0; i--) {
            int node = tree.order[i];
            int arc = tree.inwardArc[node];
            if (arc != SupplyTree.ROOT && maxFlow.excessMw[node] > 0) {
                double movedMw = Math.min(maxFlow.excessMw[node], maxFlow.roomMw[arc ^ 1]);
                maxFlow.roomMw[arc ^ 1] -= movedMw;
                maxFlow.roomMw[arc] += movedMw;
                maxFlow.excessMw[node] -= movedMw;
                maxFlow.excessMw[tree.parent[node]] += movedMw;
            }
        }
    }

    /**
     * Writes, for each unit, the share that a copy's outage takes of the most that its node alone could lose. The
     * losses that can be made up form a convex set, so outages whose shares add up to less than 1 can be made up
     * together.
     */
    void writeHeadroomShares(BaseCase baseCase, char[] shares, int offset) {
        double[] headroomMw = new double[topology.nodes()];
        Arrays.fill(headroomMw, -1);
        for (int unit = 0; unit < indexed.units; unit++) {
            int node = indexed.unitNode[unit];
            double lossMw = indexed.unitMw[unit] * baseCase.unitFactor()[unit];
            if (!fails[unit]) {
                shares[offset + unit] = BaseCases.WHOLE_SHARE;
            } else if (lossMw > 0) {
                if (headroomMw[node] < 0) {
                    headroomMw[node] = headroomMw(baseCase, node);
                }
                shares[offset + unit] = (char)
                        Math.min(BaseCases.WHOLE_SHARE, Math.ceil(BaseCases.WHOLE_SHARE * lossMw / headroomMw[node]));
            }
        }
    }

    private double headroomMw(BaseCase baseCase, int node) {
        System.arraycopy(baseCase.spareMw(), 0, maxFlow.excessMw, 0, topology.nodes());
        for (int arc = 0; arc < topology.arcs(); arc++) {
            maxFlow.roomMw[arc] = baseCase.roomMw(arc);
        }
        maxFlow.excessMw[node] -= baseCase.marginMw();
        maxFlow.route(0);
        double lackingMw = 0;
        for (double excess : maxFlow.excessMw) {
            lackingMw += Math.max(0, -excess);
        }
        return Math.max(0, baseCase.marginMw() * (1 - 1e-9) - lackingMw);
    }
}
