package org.shortfall.internal.network;

import java.util.Arrays;

/**
 * Shares a total among {@link Bids} as on a copper plate: the lowest rank first, and equal ranks in proportion to their
 * weights. Where the network can carry the result, it is also the network's answer. Ranks change little from step to step,
 * so use one for each set of bids. One per thread; it allocates nothing, and no result depends on an earlier call.
 */
public final class MeritOrder {
    /** All bids, ascending. A key has the leading bits of a bid's rank, and then its number. */
    private final long[] keys;

    private final long numberBits;

    private final int[] open;

    public MeritOrder(int resources) {
        keys = new long[resources];
        numberBits = 2L * Integer.highestOneBit(resources) - 1;
        open = new int[resources];
        Arrays.setAll(keys, bid -> bid);
    }

    /** Overwrites what is accepted of each bid, and returns the part of the total that is left. */
    public double share(Bids bids, double totalMw) {
        Arrays.fill(bids.acceptedMw, 0);
        return share(bids, open, list(bids, open), totalMw, 0);
    }

    /** Overwrites a list with the bids that are above 0, in merit order, and returns how many those are. */
    public int list(Bids bids, int[] into) {
        sort(bids.rank);
        int count = 0;
        for (long key : keys) {
            int bid = (int) (key & numberBits);
            into[count] = bid;
            count += bids.limitMw[bid] > 0 ? 1 : 0;
        }
        return count;
    }

    /**
     * Shares a total afresh among the first bids of a list, and returns the part that is left.
     *
     * @param listed in merit order
     * @param toleranceMw no bid is cut short, or begun, for less than this
     */
    public static double share(Bids bids, int[] listed, int count, double totalMw, double toleranceMw) {
        double leftMw = totalMw;
        int to = 0;
        for (int from = 0; from < count && leftMw > toleranceMw; from = to) {
            double highestTied = Bids.highestTiedWith(bids.rank[listed[from]]);
            double tiedMw = 0;
            for (; to < count && !(bids.rank[listed[to]] > highestTied); to++) {
                bids.acceptedMw[listed[to]] = bids.limitMw[listed[to]];
                tiedMw += bids.limitMw[listed[to]];
            }
            if (tiedMw > leftMw + toleranceMw) {
                double level = levelFor(bids, listed, from, to, leftMw);
                for (int i = from; i < to; i++) {
                    int bid = listed[i];
                    double mw = level * bids.weight[bid];
                    bids.acceptedMw[bid] = mw < bids.limitMw[bid] ? mw : bids.limitMw[bid];
                }
            }
            leftMw -= tiedMw;
        }
        for (; to < count; to++) {
            bids.acceptedMw[listed[to]] = 0;
        }
        return leftMw > 0 ? leftMw : 0;
    }

    /** By insertion, which is quick for an order that is nearly right. */
    private void sort(double[] rank) {
        for (int i = 0; i < keys.length; i++) {
            long key = key(rank, (int) (keys[i] & numberBits));
            int at = i;
            for (; at > 0 && keys[at - 1] > key; at--) {
                keys[at] = keys[at - 1];
            }
            keys[at] = key;
        }
    }

    /** Keys ascend with ranks. The digits that make way for the number are far below those that decide a tie. */
    private long key(double[] rank, int bid) {
        long bits = Double.doubleToRawLongBits(rank[bid]);
        long ascending = bits ^ ((bits >> 63) >>> 1);
        return ((ascending + numberBits / 2) & ~numberBits) | bid;
    }

    /** The share per unit of weight at which the bids {@code members[from..to)} take a total, or all that they can. */
    private static double levelFor(Bids bids, int[] members, int from, int to, double totalMw) {
        double level = 0;
        while (true) {
            double restMw = totalMw;
            double rising = 0;
            for (int i = from; i < to; i++) {
                int bid = members[i];
                if (bids.limitMw[bid] <= level * bids.weight[bid]) {
                    restMw -= bids.limitMw[bid];
                } else {
                    rising += bids.weight[bid];
                }
            }
            if (rising == 0 || !(restMw / rising > level)) {
                return level;
            }
            level = restMw / rising;
        }
    }
}
