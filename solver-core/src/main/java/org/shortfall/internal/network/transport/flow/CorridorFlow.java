package org.shortfall.internal.network.transport.flow;

import java.util.Arrays;
import org.shortfall.internal.state.State;
import org.shortfall.internal.state.Topology;

/**
 * A maximum flow for work that is done in every step of a year. It starts from the last step's flows, makes one {@link Sweep},
 * and leaves the rest to {@link Waves}. It tells only what can be served, where {@link PushRelabel} also gives each line's
 * flow. One per thread; it allocates nothing.
 */
public final class CorridorFlow {
    /** By node: power to spare, or negative for power lacking. */
    final double[] excessMw;

    final int[] allNodes;
    final Waves waves;

    private final Corridors corridors;
    private final Topology merged;
    private final Sweep sweep;
    /** By arc: how much more it can carry. */
    private final double[] roomMw;
    /** The lines' limits as they were last seen, and what they add up to by arc. */
    private final double[] forwardMw;

    private final double[] reverseMw;
    private final double[] limitMw;
    /** A power of two that stands in for any higher limit. */
    private double mostLimitMw;

    private boolean swept;

    /** @param outward the nodes from the middle outwards. Any order gives a maximum flow */
    public CorridorFlow(Topology topology, int[] outward) {
        corridors = new Corridors(topology);
        merged = corridors.merged;
        sweep = new Sweep(merged, outward);
        int nodes = topology.nodes();
        excessMw = new double[nodes];
        allNodes = new int[nodes];
        Arrays.setAll(allNodes, node -> node);
        roomMw = new double[merged.arcs()];
        limitMw = new double[merged.arcs()];
        forwardMw = new double[topology.lines()];
        reverseMw = new double[topology.lines()];
        waves = new Waves(corridors, excessMw, roomMw);
    }

    /** The next flow starts from nothing. */
    public void forget() {
        System.arraycopy(limitMw, 0, roomMw, 0, roomMw.length);
    }

    /** Whether all of a state's load can be served.  */
    public boolean serves(State state) {
        double loadMw = 0;
        double marginMw = 0;
        long anyLacks = 0;
        for (int node = 0; node < excessMw.length; node++) {
            loadMw += state.loadMw[node];
            marginMw += state.availableMw[node] - state.loadMw[node];
            anyLacks |= Waves.exceeds(state.loadMw[node], state.availableMw[node]);
        }
        // An exact tie must pass, whatever rounding error the sums and the last flows have left.
        double roundingMw = PushRelabel.toleranceMw(loadMw) / 4;
        if (anyLacks == 0 || marginMw < -roundingMw) {
            return anyLacks == 0;
        }
        start(state, PushRelabel.ceilingMw(loadMw), roundingMw);
        return !findsCut(allNodes, 0, allNodes.length) && !waves.anyLacks();
    }

    /**
     * Starts from the last flows, cut back to a state's limits.
     *
     * @param roundingMw an excess of either kind counts only above this
     */
    void start(State state, double ceilingMw, double roundingMw) {
        double mostMw = Math.scalb(2.0, Math.getExponent(ceilingMw));
        if (mostMw != mostLimitMw
                || !Arrays.equals(forwardMw, state.forwardMw)
                || !Arrays.equals(reverseMw, state.reverseMw)) {
            mostLimitMw = mostMw;
            changeLimits(state);
        }
        for (int node = 0; node < excessMw.length; node++) {
            excessMw[node] = PushRelabel.least(state.availableMw[node], ceilingMw) - state.loadMw[node];
        }
        for (int arc = 0; arc < roomMw.length; arc += 2) {
            // Rounding may have left the flow just beyond its reverse limit.
            double flowMw = Math.max(limitMw[arc] - roomMw[arc], -limitMw[arc + 1]);
            roomMw[arc] = limitMw[arc] - flowMw;
            roomMw[arc + 1] = limitMw[arc + 1] + flowMw;
            excessMw[merged.head(arc)] += flowMw;
            excessMw[merged.head(arc + 1)] -= flowMw;
        }
        waves.start(roundingMw);
        swept = false;
    }

    /** Sets the limits, and each corridor's forward room. */
    private void changeLimits(State state) {
        System.arraycopy(state.forwardMw, 0, forwardMw, 0, forwardMw.length);
        System.arraycopy(state.reverseMw, 0, reverseMw, 0, reverseMw.length);
        for (int arc = 0; arc < roomMw.length; arc += 2) {
            roomMw[arc + 1] = limitMw[arc] - roomMw[arc];
        }
        corridors.addUpLimits(state, mostLimitMw, limitMw);
        for (int arc = 0; arc < roomMw.length; arc += 2) {
            roomMw[arc] = limitMw[arc] - PushRelabel.within(roomMw[arc + 1], limitMw[arc], limitMw[arc + 1]);
        }
    }

    /** As {@link Waves#findsCut}. The first call after a start must have all nodes. */
    boolean findsCut(int[] members, int from, int to) {
        if (!swept) {
            sweep.over(excessMw, roomMw);
            swept = true;
        }
        return waves.findsCut(members, from, to);
    }
}
