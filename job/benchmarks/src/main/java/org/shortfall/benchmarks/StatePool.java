package org.shortfall.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.shortfall.internal.network.DeficitScreen;
import org.shortfall.internal.network.SolverAlgorithm;
import org.shortfall.internal.network.models.NetworkModels;
import org.shortfall.internal.sampling.StateSource;
import org.shortfall.internal.sampling.independent.StateSampler;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.state.Outages;
import org.shortfall.internal.state.Sample;
import org.shortfall.internal.state.State;
import org.shortfall.internal.state.StateBuilder;

/** States drawn and built ahead of time, so that a peer's time includes neither. */
public enum StatePool {
    /** As they come. */
    SAMPLED,
    /** Only those that have a deficit. */
    DEFICITS;

    private static final int MOST_BLOCKS = 20_000;

    /** A state, and what it was built from. */
    record Drawn(int step, Outages outages, State state) {}

    /** Above a linear programme's rounding, and below a maximum flow's one kilowatt. */
    private static final double LEAST_DEFICIT_MW = 1e-4;

    /** As many states as suit the grid's size: 4,096 at most, and 256 at least. */
    private static int size(IndexedGrid indexed) {
        return Math.max(256, Math.min(4096, Integer.highestOneBit(1_000_000 / indexed.topology.nodes())));
    }

    List<Drawn> draw(IndexedGrid indexed) {
        if (this == SAMPLED) {
            return draw(indexed, (step, outages) -> true, (step, state) -> true);
        }
        DeficitScreen screen = NetworkModels.of(indexed, SolverAlgorithm.INTERIOR_POINT)
                .screens(indexed, new double[indexed.topology.nodes()])
                .get();
        Peer peer = Peer.of(indexed);
        return draw(
                indexed,
                (step, outages) -> !screen.proves(screen.baseCase(step, 0), outages),
                (step, state) -> !screen.proves(state) && peer.totalDeficitMw(state) > LEAST_DEFICIT_MW);
    }

    private static List<Drawn> draw(
            IndexedGrid indexed, BiPredicate<Integer, Outages> worthBuilding, BiPredicate<Integer, State> wanted) {
        StateSource source = new StateSampler(indexed, 1);
        StateBuilder builder = new StateBuilder(indexed);
        Outages outages = new Outages(indexed.grid);
        List<Drawn> kept = new ArrayList<>();
        State state = new State(indexed.topology);
        for (int block = 0; block < MOST_BLOCKS; block++) {
            source.startBlock(block);
            for (int left = StateSource.BLOCK_STATES; left > 0; ) {
                Sample sample = source.next(left);
                left -= sample.states;
                for (int i = 0; i < sample.states; i++) {
                    sample.list(i, outages);
                    if (!worthBuilding.test(sample.step[i], outages)) {
                        continue;
                    }
                    builder.build(sample.step[i], 0, outages, state);
                    if (wanted.test(sample.step[i], state)) {
                        kept.add(new Drawn(sample.step[i], outages, state));
                        outages = new Outages(indexed.grid);
                        state = new State(indexed.topology);
                    }
                    if (kept.size() == size(indexed)) {
                        return kept;
                    }
                }
            }
        }
        throw new IllegalArgumentException("Deficits are too rare in this case: try it with @lines=0.6");
    }
}
