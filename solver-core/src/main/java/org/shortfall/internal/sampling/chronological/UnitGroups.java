package org.shortfall.internal.sampling.chronological;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shortfall.internal.state.IndexedGrid;

/**
 * The capacity in service of each group of units that share a node and a profile. A copy's capacity is split into a coarse
 * and a fine part, each on a grid of values whose sums are exact. So a total does not depend on the order in which copies
 * failed and were repaired. One per thread; it allocates nothing.
 */
final class UnitGroups {
    /** The digits of a part. The three that are left of a double keep sums exact. */
    private static final int BITS = 50;

    /** By group. */
    private final int[] node;

    private final int[] profile;
    private final double[] coarseMw;
    private final double[] fineMw;

    /** By unit. */
    private final int[] group;

    private final int[] copiesUp;
    private final double[] copyCoarseMw;
    private final double[] copyFineMw;

    UnitGroups(IndexedGrid indexed) {
        long[] keyOfUnit = IntStream.range(0, indexed.units)
                .mapToLong(unit -> (long) indexed.unitProfile[unit] << 32 | indexed.unitNode[unit])
                .toArray();
        long[] keys = Arrays.stream(keyOfUnit).sorted().distinct().toArray();
        node = Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
        profile = Arrays.stream(keys).mapToInt(key -> (int) (key >> 32)).toArray();
        group = Arrays.stream(keyOfUnit)
                .mapToInt(key -> Arrays.binarySearch(keys, key))
                .toArray();
        coarseMw = new double[keys.length];
        fineMw = new double[keys.length];
        copiesUp = new int[indexed.units];
        double[] totalMw = new double[keys.length];
        long[] copies = new long[keys.length];
        for (int unit = 0; unit < indexed.units; unit++) {
            totalMw[group[unit]] += indexed.unitCount[unit] * indexed.unitMw[unit];
            copies[group[unit]] += indexed.unitCount[unit];
        }
        copyCoarseMw = new double[indexed.units];
        copyFineMw = new double[indexed.units];
        for (int unit = 0; unit < indexed.units; unit++) {
            double mostMw = totalMw[group[unit]];
            copyCoarseMw[unit] = rounded(indexed.unitMw[unit], mostMw);
            copyFineMw[unit] =
                    rounded(indexed.unitMw[unit] - copyCoarseMw[unit], copies[group[unit]] * spacing(mostMw));
        }
    }

    private static double spacing(double mostMw) {
        return Math.scalb(1.0, Math.getExponent(mostMw) - BITS);
    }

    private static double rounded(double mw, double mostMw) {
        return mostMw > 0 ? Math.rint(mw / spacing(mostMw)) * spacing(mostMw) : 0;
    }

    void setCopiesUp(int unit, int copies) {
        double more = copies - copiesUp[unit];
        copiesUp[unit] = copies;
        coarseMw[group[unit]] += more * copyCoarseMw[unit];
        fineMw[group[unit]] += more * copyFineMw[unit];
    }

    /** Adds the groups' power to {@code nodeMw}, given each profile's value. */
    void addTo(double[] nodeMw, double[] byProfile) {
        for (int i = 0; i < node.length; i++) {
            nodeMw[node[i]] += (coarseMw[i] + fineMw[i]) * byProfile[profile[i]];
        }
    }
}
