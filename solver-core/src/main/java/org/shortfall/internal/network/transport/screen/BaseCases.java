package org.shortfall.internal.network.transport.screen;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shortfall.internal.state.IndexedGrid;

/** A {@link BaseCase} for each group of steps and level of load. Read only, and shared by threads. */
public final class BaseCases {
    /** A share of 1. Shares are rounded up to whole numbers of 16 bits, to keep their table in the cache. */
    static final char WHOLE_SHARE = 1 << 12;

    /** The numbers that may be stored for any case, and for each number in its profiles. */
    private static final long BASE_NUMBERS = 4_000_000;

    private static final long NUMBERS_PER_PROFILE_VALUE = 5;
    /** With more outages than this in a typical state, their shares would seldom add up to less than 1. */
    private static final double MOST_OUTAGES_TO_ADD_UP = 12;

    private static final double MOST_TABLE_WORK = 1e8;

    final IndexedGrid indexed;
    final BaseCase[] all;
    final SupplyTree tree;
    /** By base case, for grids whose outages have no shares. Null where the base case is not served. */
    final @Nullable TreeReserves[] reserves;

    /**
     * The shares of the headroom that outages use up, in rows of {@link #sharesPerBaseCase}: one for each unit, then one for any line, then what every
     * state starts with. Empty where they would not be worthwhile.
     */
    final char[] shares;

    final int sharesPerBaseCase;

    private final int groups;
    private final int[] groupOfStep;
    private final int[] coversFrom;

    public BaseCases(IndexedGrid indexed) {
        this.indexed = indexed;
        int levels = indexed.assumptions.loadLevels();
        tree = new SupplyTree(indexed);
        BaseFlows flows = new BaseFlows(indexed, tree);
        List<int[]> steps = new StepGroups(indexed)
                .atMost(
                        mostGroups(indexed),
                        own -> !flows.serve(WorstCase.of(indexed, own, levels / 2))
                                .congested());
        groups = steps.size();
        groupOfStep = new int[indexed.grid.timeline().steps()];
        all = new BaseCase[groups * levels];
        coversFrom = new int[all.length];

        WorstCase previous = WorstCase.of(indexed, steps.get(0), 0);
        for (int e = 0; e < all.length; e++) {
            int[] own = steps.get(e % groups);
            for (int step : own) {
                groupOfStep[step] = e % groups;
            }
            WorstCase worst = WorstCase.of(indexed, own, e / groups).sharingWith(previous);
            coversFrom[e] = e > 0 && worst.covers(previous) ? coversFrom[e - 1] : e;
            all[e] = flows.serve(worst);
            previous = worst;
        }
        sharesPerBaseCase = indexed.units + 2;
        shares = tableIsWorthwhile(flows.fails) ? headroomShares(flows) : new char[0];
        reserves = new TreeReserves[all.length];
        for (int e = 0; e < all.length && shares.length == 0; e++) {
            reserves[e] = all[e].served() ? new TreeReserves(indexed, tree, all[e]) : null;
        }
    }

    private static int mostGroups(IndexedGrid indexed) {
        long profileValues = (long) indexed.grid.profiles().names().size()
                * indexed.grid.timeline().steps();
        long numbers =
                Math.min(BASE_NUMBERS + NUMBERS_PER_PROFILE_VALUE * profileValues, indexed.tableBytes() / Double.BYTES);
        boolean limitsVary = !indexed.grid.maintenance().isEmpty()
                || Arrays.stream(indexed.arcProfile).anyMatch(profile -> profile != 0);
        long each =
                32L + indexed.topology.nodes() + 3L * indexed.units + (limitsVary ? 3L : 1L) * indexed.topology.lines();
        return (int) Math.max(4, numbers / each / indexed.assumptions.loadLevels());
    }

    private boolean tableIsWorthwhile(boolean[] fails) {
        double outages = indexed.grid.units().stream()
                .mapToDouble(unit -> unit.count() * unit.failures().rate())
                .sum();
        long nodes = IntStream.range(0, fails.length)
                .filter(unit -> fails[unit])
                .map(unit -> indexed.unitNode[unit])
                .distinct()
                .count();
        double work = (double) all.length * nodes * indexed.topology.arcs();
        return outages <= MOST_OUTAGES_TO_ADD_UP && work <= MOST_TABLE_WORK;
    }

    private char[] headroomShares(BaseFlows flows) {
        char[] table = new char[all.length * sharesPerBaseCase];
        for (int e = 0; e < all.length; e++) {
            int row = e * sharesPerBaseCase;
            table[row + indexed.units] = WHOLE_SHARE;
            if (all[e].served()) {
                flows.writeHeadroomShares(all[e], table, row);
            } else {
                table[row + indexed.units + 1] = WHOLE_SHARE;
            }
        }
        return table;
    }

    /** The number of the base case that holds a step at a level of load. */
    public int of(int step, int level) {
        return level * groups + groupOfStep[step];
    }

    /** A proof for a base case holds for all base cases from this one up to it. */
    public int coversFrom(int baseCase) {
        return coversFrom[baseCase];
    }
}
