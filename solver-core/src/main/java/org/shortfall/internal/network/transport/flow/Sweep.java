package org.shortfall.internal.network.transport.flow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.shortfall.internal.state.Topology;

/**
 * One pass over a network, from its edges towards its middle, in which each node hands its surplus or its shortage on as far
 * as its lines allow. On a tree that is a maximum flow, and on a grid with room to spare it leaves little for a search to do.
 * The pass is a fixed list of moves, so that a processor has nothing to guess. Immutable.
 */
final class Sweep {
    private final Move[] moves;

    /** Moves of one depth do not depend on one another, so a processor can overlap them. */
    private record Move(int tail, int head, int arc, int depth) {}

    /** @param outward the nodes from the middle outwards, each after a neighbour if it has any that is reached */
    Sweep(Topology topology, int[] outward) {
        int[] place = new int[outward.length];
        for (int i = 0; i < outward.length; i++) {
            place[outward[i]] = i;
        }
        List<Move> all = new ArrayList<>();
        int[] depth = new int[outward.length];
        for (int i = outward.length - 1; i >= 0; i--) {
            int node = outward[i];
            List<Integer> inward = IntStream.range(topology.firstArc(node), topology.firstArc(node + 1))
                    .mapToObj(topology::arcAt)
                    .filter(arc -> place[topology.head(arc)] < place[node])
                    .sorted(Comparator.comparingInt(arc -> place[topology.head(arc)]))
                    .toList();
            for (int arc : inward) {
                int head = topology.head(arc);
                depth[node] = 1 + Math.max(depth[node], depth[head]);
                depth[head] = depth[node];
                all.add(new Move(node, head, arc, depth[node]));
            }
        }
        moves = all.stream().sorted(Comparator.comparingInt(Move::depth)).toArray(Move[]::new);
    }

    /** Makes the pass over a flow: its excess by node, and its room by arc. It allocates nothing. */
    void over(double[] excessMw, double[] roomMw) {
        for (Move move : moves) {
            double ownMw = excessMw[move.tail];
            double otherMw = excessMw[move.head];
            double forwardMw = roomMw[move.arc];
            double backMw = roomMw[move.arc ^ 1];
            double mw = Math.max(-backMw, Math.min(forwardMw, ownMw));
            roomMw[move.arc] = forwardMw - mw;
            roomMw[move.arc ^ 1] = backMw + mw;
            excessMw[move.tail] = ownMw - mw;
            excessMw[move.head] = otherMw + mw;
        }
    }
}
