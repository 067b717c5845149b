package org.shortfall.internal.network.transport.flow;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shortfall.internal.state.State;
import org.shortfall.internal.state.Topology;

/**
 * A network whose parallel lines are merged into corridors. A set of its nodes is held in words of 64 bits, so a corridor lies
 * either within one word or between two. Read only.
 */
final class Corridors {
    /** Its lines are the corridors. */
    final Topology merged;

    final int words;
    /** The arcs below this one lie within a word. */
    final int firstArcBetweenWords;
    /** By word: its nodes that have a corridor to another word. */
    final long[] borderNodes;
    /** By node: its arcs to other words. */
    final int[][] borderArcs;

    /** By node: its neighbours in its own word, and where the arcs to them start in {@link #localArcs}. */
    final long[] localNeighbours;

    private final int[] firstLocalArc;
    private final int[] localArcs;
    /** By arc of the lines: the arc that it is part of. */
    private final int[] arcOf;

    Corridors(Topology lines) {
        int nodes = lines.nodes();
        long[] pairs = IntStream.range(0, lines.lines())
                .mapToLong(line -> pair(lines.from(line), lines.to(line)))
                .sorted()
                .distinct()
                .toArray();
        merged = new Topology(
                nodes,
                Arrays.stream(pairs)
                        .mapToInt(pair -> (int) (pair >> 31) & Integer.MAX_VALUE)
                        .toArray(),
                Arrays.stream(pairs)
                        .mapToInt(pair -> (int) pair & Integer.MAX_VALUE)
                        .toArray());
        arcOf = new int[lines.arcs()];
        Arrays.setAll(arcOf, arc -> {
            int tail = lines.head(arc ^ 1);
            return 2 * Arrays.binarySearch(pairs, pair(tail, lines.head(arc))) + (tail < lines.head(arc) ? 0 : 1);
        });
        words = (nodes + Long.SIZE - 1) / Long.SIZE;
        firstArcBetweenWords =
                2 * (int) Arrays.stream(pairs).filter(pair -> pair >> 62 == 0).count();
        borderNodes = new long[words];
        borderArcs = new int[nodes][];
        localNeighbours = new long[nodes];
        firstLocalArc = new int[nodes + 1];
        localArcs = new int[firstArcBetweenWords];
        for (int node = 0; node < nodes; node++) {
            sortArcs(node);
        }
    }

    /** Pairs within a word sort first, and then by their lower and their higher node. */
    private static long pair(int one, int other) {
        long betweenWords = one >> 6 == other >> 6 ? 0 : 1;
        return betweenWords << 62 | (long) Math.min(one, other) << 31 | Math.max(one, other);
    }

    /** A node's arcs come in the order of their pairs: first those within its word, by their heads. */
    private void sortArcs(int node) {
        int at = merged.firstArc(node);
        int end = merged.firstArc(node + 1);
        int count = firstLocalArc[node];
        for (; at < end && merged.arcAt(at) < firstArcBetweenWords; at++) {
            localNeighbours[node] |= 1L << merged.neighbourAt(at);
            localArcs[count++] = merged.arcAt(at);
        }
        firstLocalArc[node + 1] = count;
        borderArcs[node] = IntStream.range(at, end).map(merged::arcAt).toArray();
        borderNodes[node >> 6] |= at < end ? 1L << node : 0;
    }

    /** The arc from a node to a neighbour in its own word. */
    int localArc(int node, int neighbour) {
        return localArcs[firstLocalArc[node] + Long.bitCount(localNeighbours[node] & ((1L << neighbour) - 1))];
    }

    /** Overwrites the limit of each arc with that in a state of the lines, of which none counts for more than so much. */
    void addUpLimits(State state, double mostMw, double[] limitMw) {
        Arrays.fill(limitMw, 0);
        for (int arc = 0; arc < arcOf.length; arc++) {
            limitMw[arcOf[arc]] += PushRelabel.least(state.limitMw(arc), mostMw);
        }
    }
}
