package org.shortfall.internal.operation.foresight;

import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.system.Grid;

/**
 * The size of the programme of a whole year, which a year that is short throughout needs.
 *
 * @param unknowns two for each node in each step, one for each line and interface, and four for each store and response
 * @param pairs of stores and responses, in each step. The factor of the normal equations has about that many entries
 */
public record YearSize(long unknowns, long pairs) {
    public static final long MOST_UNKNOWNS = 20_000_000;
    public static final long MOST_PAIRS = 500_000_000;

    public static YearSize of(IndexedGrid indexed) {
        Grid grid = indexed.grid;
        long steps = grid.timeline().mostSimulatedSteps();
        long resources = (long) grid.stores().size() + grid.responses().size();
        long network = 2L * grid.nodes().size()
                + indexed.assets.lines()
                + indexed.topology.interfaces().size();
        return resources == 0
                ? new YearSize(0, 0)
                : new YearSize(steps * (network + 4 * resources), steps * resources * resources);
    }
}
