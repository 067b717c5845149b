package org.shortfall.internal.trial;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shortfall.internal.network.DeficitScreen;
import org.shortfall.internal.network.NetworkModel;
import org.shortfall.internal.network.NetworkSolver;
import org.shortfall.internal.network.models.NetworkModels;
import org.shortfall.internal.sampling.StateSource;
import org.shortfall.internal.sampling.importance.ImportanceSampler;
import org.shortfall.internal.sampling.importance.Mixture;
import org.shortfall.internal.sampling.independent.StateSampler;
import org.shortfall.internal.state.IndexedGrid;

/** What the threads of a study of independent states share. */
final class StateStudy {
    private final IndexedGrid indexed;
    private final NetworkModel network;
    private final Supplier<DeficitScreen> screens;
    private final @Nullable Mixture mixture;

    /** The mixture is null for plain sampling. */
    StateStudy(IndexedGrid indexed, NetworkModel network, @Nullable Mixture mixture) {
        this.indexed = indexed;
        this.network = network;
        screens = network.screens(indexed, new double[indexed.topology.nodes()]);
        this.mixture = mixture;
    }

    StateSource newSource(long seed) {
        return mixture == null ? new StateSampler(indexed, seed) : new ImportanceSampler(mixture, seed);
    }

    StateTrials newTrials(long seed, int blockStates) {
        return new StateTrials(blockStates, newSource(seed), List.of(newEvaluator()));
    }

    StateEvaluator newEvaluator() {
        NetworkSolver solver = network.newSolver();
        return new StateEvaluator(indexed, screens.get(), solver, solver);
    }

    StateEvaluator newStageEvaluator() {
        return new StateEvaluator(indexed, screens.get(), NetworkModels.newDeficitSolver(network, screens), null);
    }
}
