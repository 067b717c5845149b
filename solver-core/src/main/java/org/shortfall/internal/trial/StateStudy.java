package org.shortfall.internal.trial;

import org.jspecify.annotations.Nullable;
import org.shortfall.internal.deficit.StateSolver;
import org.shortfall.internal.grid.Grid;
import org.shortfall.internal.grid.Layout;
import org.shortfall.internal.sampling.StateSampler;
import org.shortfall.internal.sampling.Tilt;
import org.shortfall.internal.screen.Envelopes;

/** What the threads of a study of independent states share. */
final class StateStudy {
    private final Layout layout;
    private final Envelopes envelopes;

    StateStudy(Layout layout, @Nullable Tilt tilt, Grid tiltedGrid) {
        this.layout = layout;
        envelopes = new Envelopes(layout);
    }

    Trials newTrials(long seed, StateSolver solver) {
        return new StateTrials(layout, new StateSampler(layout, seed), envelopes, solver);
    }
}
