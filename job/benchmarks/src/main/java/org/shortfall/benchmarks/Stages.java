package org.shortfall.benchmarks;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.shortfall.internal.network.DeficitScreen;
import org.shortfall.internal.network.SolverAlgorithm;
import org.shortfall.internal.network.StateResult;
import org.shortfall.internal.network.models.NetworkModels;
import org.shortfall.internal.sampling.StateSource;
import org.shortfall.internal.sampling.independent.StateSampler;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.state.Outages;
import org.shortfall.internal.state.Sample;
import org.shortfall.internal.state.State;
import org.shortfall.internal.state.StateBuilder;

/** Counts the sampled states that each stage of the trial loop settles. Nothing is timed. */
final class Stages {
    /** The states counted, times the nodes of the grid, unless that is less than a block. */
    private static final long NODE_STATES = 1L << 28;

    private enum Stage {
        ADDED_UP,
        REROUTED,
        POCKETS,
        WHOLE_STATE,
        SOLVER
    }

    private final DeficitScreen screen;
    private final StateBuilder builder;
    private final Outages outages;
    private final StateResult result;
    private final State state;

    private Stages(IndexedGrid indexed) {
        screen = NetworkModels.of(indexed, SolverAlgorithm.INTERIOR_POINT)
                .screens(indexed, new double[indexed.topology.nodes()])
                .get();
        builder = new StateBuilder(indexed);
        outages = new Outages(indexed.grid);
        result = new StateResult(indexed.topology);
        state = new State(indexed.topology);
    }

    static String shares(String name) {
        IndexedGrid indexed = new IndexedGrid(Variants.read(name), Variants.assumptions(name));
        Stages stages = new Stages(indexed);
        StateSource source = new StateSampler(indexed, 1);
        long blocks = Math.max(1, NODE_STATES / indexed.topology.nodes() / StateSource.BLOCK_STATES);
        long[] counts = new long[Stage.values().length];
        int[] doubtful = new int[Sample.MOST_STATES];
        for (long block = 0; block < blocks; block++) {
            source.startBlock(block);
            for (int left = StateSource.BLOCK_STATES; left > 0; ) {
                Sample sample = source.next(left);
                left -= sample.states;
                int doubts = stages.screen.sift(sample, doubtful);
                counts[Stage.ADDED_UP.ordinal()] += sample.states - doubts;
                for (int i = 0; i < doubts; i++) {
                    counts[stages.of(sample, doubtful[i]).ordinal()]++;
                }
            }
        }
        long states = blocks * StateSource.BLOCK_STATES;
        return Arrays.stream(Stage.values())
                .map(stage -> String.format(
                        Locale.ROOT,
                        "%s %.3f%%",
                        stage.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                        100.0 * counts[stage.ordinal()] / states))
                .collect(Collectors.joining(", ", "", " of " + states + " states"));
    }

    private Stage of(Sample sample, int index) {
        int step = sample.step[index];
        sample.list(index, outages);
        if (screen.settles(step, 0, outages, result)) {
            return result.size() == 0 ? Stage.REROUTED : Stage.POCKETS;
        }
        builder.build(step, 0, outages, state);
        return screen.proves(state) ? Stage.WHOLE_STATE : Stage.SOLVER;
    }
}
