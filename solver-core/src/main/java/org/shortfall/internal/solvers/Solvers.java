package org.shortfall.internal.solvers;

import org.shortfall.Algorithm;
import org.shortfall.internal.deficit.InteriorPointSolver;
import org.shortfall.internal.deficit.StateSolver;
import org.shortfall.internal.grid.Network;

/** Makes the solver for an algorithm. */
public final class Solvers {
    private Solvers() {}

    public static StateSolver create(Algorithm algorithm, Network network) {
        if (algorithm != Algorithm.INTERIOR_POINT) {
            throw new UnsupportedOperationException(algorithm.name());
        }
        return new InteriorPointSolver(network);
    }
}
