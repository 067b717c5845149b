package org.shortfall.internal.network.transport.flow;

import org.shortfall.internal.state.Topology;

/**
 * Moves surplus and shortage towards each other until no more can meet. In each wave, a search finds every node's distance
 * from the holders of one kind of excess. The holders of the other kind, farthest first, then hand it on to nearer neighbours.
 * That is push-relabel with every label measured afresh. Sets of nodes are words of bits, because on a small grid a search
 * through lists spends most of its time on branches that are guessed wrongly. One per thread; it allocates nothing.
 */
final class Waves {
    private static final int SURPLUS = 0;
    private static final int LACKING = 1;

    /** So many waves move the kind that more nodes hold. Later ones keep to one kind, so that distances only grow. */
    private static final int FREE_WAVES = 8;

    private final Corridors corridors;
    private final Topology merged;
    /** The caller's, by node and by arc. */
    private final double[] excessMw;

    private final double[] roomMw;

    /** Scratch. */
    private final int[] fullArcs;

    /** By kind of excess, and node: the neighbours in its word to which the lines let it hand on such an excess. */
    private final long[][] open;
    /** By kind of excess, and word: the zone's nodes that have it. */
    private final long[][] holders;
    /** Sets of nodes, by word. */
    private final long[] zone;

    private final long[] reached;
    private final long[] next;
    /** What a search has reached, in order of distance: each entry has the number of a word, and some of its nodes. */
    private final int[] foundWord;

    private final long[] foundNodes;
    /** The kind of excess that the last wave moved. */
    private int moving;

    private double toleranceMw;
    private boolean knowsOpenArcs;

    Waves(Corridors corridors, double[] excessMw, double[] roomMw) {
        this.corridors = corridors;
        this.excessMw = excessMw;
        this.roomMw = roomMw;
        merged = corridors.merged;
        int nodes = merged.nodes();
        fullArcs = new int[merged.arcs()];
        open = new long[2][nodes];
        holders = new long[2][corridors.words];
        zone = new long[corridors.words];
        reached = zone.clone();
        next = zone.clone();
        foundWord = new int[nodes + 1];
        foundNodes = new long[nodes + 1];
    }

    /**
     * Call it when the rooms have been changed from outside.
     *
     * @param roundingMw an excess of either kind counts only above this
     */
    void start(double roundingMw) {
        toleranceMw = roundingMw;
        knowsOpenArcs = false;
    }

    /**
     * Works among {@code members[from..to)}, which must ascend. Flows to other nodes stay as they are. True if both surplus
     * and shortage are left, with a cut of full lines between them.
     */
    boolean findsCut(int[] members, int from, int to) {
        findHolders(members, from, to);
        for (int waves = 0; ; waves++) {
            int withSurplus = count(holders[SURPLUS]);
            int lacking = count(holders[LACKING]);
            if (withSurplus == 0 || lacking == 0) {
                return false;
            }
            if (!knowsOpenArcs) {
                findOpenArcs();
                knowsOpenArcs = true;
            }
            if (waves < FREE_WAVES) {
                moving = withSurplus > lacking ? SURPLUS : LACKING;
            }
            if (!wave(search())) {
                return true;
            }
        }
    }

    /** Whether the last call left any member lacking. */
    boolean anyLacks() {
        return count(holders[LACKING]) > 0;
    }

    /** After a cut was found: 1 for a member on the side of the surplus, and otherwise 0. */
    int isOnSurplusSide(int node) {
        return isReached(node) ^ moving ^ 1;
    }

    private int isReached(int node) {
        return (int) (reached[node >> 6] >>> node) & 1;
    }

    /** 1 or 0, without a branch. A difference is -0 only if its first term is. */
    static long exceeds(double value, double bound) {
        return Double.doubleToRawLongBits(bound - value) >>> 63;
    }

    private static int count(long[] set) {
        int count = Long.bitCount(set[0]);
        for (int word = 1; word < set.length; word++) {
            count += Long.bitCount(set[word]);
        }
        return count;
    }

    private void findHolders(int[] members, int from, int to) {
        for (int word = 0, i = from; word < zone.length; word++) {
            long all = 0;
            long withSurplus = 0;
            long lacking = 0;
            for (; i < to && members[i] >> 6 == word; i++) {
                int node = members[i];
                all |= 1L << node;
                withSurplus |= exceeds(excessMw[node], toleranceMw) << node;
                lacking |= exceeds(-excessMw[node], toleranceMw) << node;
            }
            zone[word] = all;
            holders[SURPLUS][word] = withSurplus;
            holders[LACKING][word] = lacking;
        }
    }

    private void findOpenArcs() {
        long[] outward = open[SURPLUS];
        long[] inward = open[LACKING];
        System.arraycopy(corridors.localNeighbours, 0, outward, 0, outward.length);
        System.arraycopy(corridors.localNeighbours, 0, inward, 0, inward.length);
        int count = 0;
        for (int arc = 0; arc < corridors.firstArcBetweenWords; arc++) {
            fullArcs[count] = arc;
            count += 1 - (int) exceeds(roomMw[arc], 0);
        }
        for (int i = 0; i < count; i++) {
            int head = merged.head(fullArcs[i]);
            int tail = merged.head(fullArcs[i] ^ 1);
            outward[tail] ^= 1L << head;
            inward[head] ^= 1L << tail;
        }
    }

    /** Searches breadth first from where the moving excess should go, until it has met all of that. Returns the number of entries. */
    private int search() {
        long[] movers = holders[moving];
        long[] targets = holders[moving ^ 1];
        for (int word = 0; word < next.length; word++) {
            next[word] = targets[word];
            reached[word] = 0;
        }
        for (int found = 0, done = 0; ; ) {
            long missing = 0;
            for (int word = 0; word < next.length; word++) {
                long fresh = next[word] & zone[word] & ~reached[word];
                reached[word] |= fresh;
                missing |= movers[word] & ~reached[word];
                foundWord[found] = word;
                foundNodes[found] = fresh;
                found += (int) ((fresh | -fresh) >>> 63);
            }
            if (missing == 0 || done == found) {
                return found;
            }
            for (; done < found; done++) {
                addNeighbours(foundWord[done], foundNodes[done]);
            }
        }
    }

    private void addNeighbours(int word, long nodes) {
        long[] backwards = open[moving ^ 1];
        long local = 0;
        for (long left = nodes; left != 0; left &= left - 1) {
            local |= backwards[word << 6 | Long.numberOfTrailingZeros(left)];
        }
        next[word] |= local;
        for (long left = nodes & corridors.borderNodes[word]; left != 0; left &= left - 1) {
            for (int arc : corridors.borderArcs[word << 6 | Long.numberOfTrailingZeros(left)]) {
                int head = merged.head(arc);
                next[head >> 6] |= exceeds(roomMw[arc ^ moving ^ 1], 0) << head;
            }
        }
    }

    /**
     * Takes the nodes out of {@link #reached} again, farthest first. Each that has the moving excess hands it on to those that
     * are left. False, with nothing changed, if the search reached no such node.
     */
    private boolean wave(int found) {
        long[] movers = holders[moving];
        long met = 0;
        for (int word = 0; word < movers.length; word++) {
            met |= movers[word] & reached[word];
        }
        for (int entry = found - 1; entry >= 0 && met != 0; entry--) {
            int word = foundWord[entry];
            long layer = foundNodes[entry];
            reached[word] &= ~layer;
            for (long left = layer & movers[word]; left != 0; left &= left - 1) {
                handOn(word << 6 | Long.numberOfTrailingZeros(left));
            }
        }
        return met != 0;
    }

    private void handOn(int node) {
        int word = node >> 6;
        long[] forwards = open[moving];
        long[] backwards = open[moving ^ 1];
        double sign = 1 - 2 * moving;
        double leftMw = sign * excessMw[node];
        long receivers = 0;
        for (long ways = forwards[node] & reached[word]; ways != 0 && leftMw > 0; ways &= ways - 1) {
            long receiver = Long.lowestOneBit(ways);
            int to = word << 6 | Long.numberOfTrailingZeros(ways);
            int arc = corridors.localArc(node, to) ^ moving;
            receivers |= receiver;
            forwards[to] |= 1L << node;
            if (roomMw[arc] > leftMw) {
                move(leftMw, arc, to, sign);
                leftMw = 0;
                break;
            }
            leftMw -= roomMw[arc];
            move(roomMw[arc], arc, to, sign);
            forwards[node] ^= receiver;
            backwards[to] ^= 1L << node;
        }
        backwards[node] |= receivers;
        if (leftMw > 0 && (corridors.borderNodes[word] >>> node & 1) != 0) {
            leftMw = handOnToOtherWords(node, leftMw, sign);
        }
        excessMw[node] = sign * leftMw;
        holders[moving][word] = (holders[moving][word] | receivers) ^ (1 - exceeds(leftMw, toleranceMw)) << node;
        holders[moving ^ 1][word] &= ~((1 - exceeds(-leftMw, toleranceMw)) << node);
    }

    private double handOnToOtherWords(int node, double heldMw, double sign) {
        double leftMw = heldMw;
        for (int arc : corridors.borderArcs[node]) {
            int to = merged.head(arc);
            double mw = Math.min(roomMw[arc ^ moving], isReached(to) * leftMw);
            move(mw, arc ^ moving, to, sign);
            leftMw -= mw;
            holders[moving][to >> 6] |= (long) isReached(to) << to;
        }
        return leftMw;
    }

    private void move(double mw, int arc, int to, double sign) {
        roomMw[arc] -= mw;
        roomMw[arc ^ 1] += mw;
        excessMw[to] += sign * mw;
    }
}
