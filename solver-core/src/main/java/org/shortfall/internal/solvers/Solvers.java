package org.shortfall.internal.solvers;

import java.util.Optional;
import org.shortfall.Algorithm;
import org.shortfall.internal.deficit.InteriorPointSolver;
import org.shortfall.internal.deficit.StateSolver;
import org.shortfall.internal.grid.Network;
import org.shortfall.internal.paper.AffineScalingSolver;
import org.shortfall.internal.paper.MaxFlowSolver;
import org.shortfall.internal.paper.TwoStageSolver;
import org.shortfall.qp.Settings;

/** Makes the solver for an algorithm. */
public final class Solvers {
    /** The largest network for the solvers that use dense algebra, whose time grows with the cube of the size. */
    private static final int MOST_DENSE_NODES = 300;

    private static final int MOST_DENSE_LINES = 1000;

    private Solvers() {}

    /** Throws {@link IllegalArgumentException} where there is a {@link #refusal}. */
    public static StateSolver create(Algorithm algorithm, Network network) {
        refusal(algorithm, network).ifPresent(reason -> {
            throw new IllegalArgumentException(reason);
        });
        return switch (algorithm) {
            case INTERIOR_POINT -> new InteriorPointSolver(network);
            case AFFINE_SCALING -> new AffineScalingSolver(network, Settings.defaults());
            case TWO_STAGE -> new TwoStageSolver(network, Settings.defaults());
            case MAX_FLOW -> new MaxFlowSolver(network);
        };
    }

    /** Why an algorithm cannot take a network, in words for the user; empty if it can. */
    public static Optional<String> refusal(Algorithm algorithm, Network network) {
        boolean dense = algorithm == Algorithm.AFFINE_SCALING || algorithm == Algorithm.TWO_STAGE;
        if (!dense || (network.nodes() <= MOST_DENSE_NODES && network.lines() <= MOST_DENSE_LINES)) {
            return Optional.empty();
        }
        return Optional.of("the affine-scaling and two-stage solvers take at most " + MOST_DENSE_NODES + " nodes and "
                + MOST_DENSE_LINES + " lines, and this grid has " + network.nodes() + " and " + network.lines()
                + ". The default solver, interior-point, has no such limit.");
    }
}
