package org.shortfall.internal.network;

/**
 * The power that each of some resources offers in one step, or that each asks for: a reusable buffer. Bids of lower
 * rank are taken first, and those of equal rank share in proportion to their weights. Every array is by resource.
 */
public final class Bids {
    private static final double TIE = 1e-9;

    /** The most that can be taken. A dispatch may overwrite it. */
    public final double[] limitMw;

    public final double[] rank;

    /** Above 0 wherever the limit is. */
    public final double[] weight;

    /** The result of a dispatch. */
    public final double[] acceptedMw;

    /**
     * Whether the bids are offers to cut their nodes' own load, and at each node add up to no more than that. Only the
     * load that is left can be a deficit, so a node never exports a cut. This changes no dispatch of a network flow.
     */
    public final boolean cutsLoad;

    public Bids(int resources) {
        this(resources, false);
    }

    private Bids(int resources, boolean cutsLoad) {
        this.cutsLoad = cutsLoad;
        limitMw = new double[resources];
        rank = new double[resources];
        weight = new double[resources];
        acceptedMw = new double[resources];
    }

    public static Bids ofLoadCuts(int resources) {
        return new Bids(resources, true);
    }

    public double totalLimitMw() {
        double total = 0;
        for (double mw : limitMw) {
            total += mw;
        }
        return total;
    }

    /** The highest rank that differs from the given one only by rounding. */
    public static double highestTiedWith(double rank) {
        return rank + TIE * Math.max(1, Math.abs(rank));
    }
}
