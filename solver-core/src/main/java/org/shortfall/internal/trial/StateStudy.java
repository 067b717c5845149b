package org.shortfall.internal.trial;

import org.jspecify.annotations.Nullable;
import org.shortfall.internal.deficit.StateSolver;
import org.shortfall.internal.grid.Grid;
import org.shortfall.internal.grid.Layout;
import org.shortfall.internal.sampling.ImportanceSampler;
import org.shortfall.internal.sampling.Mixture;
import org.shortfall.internal.sampling.StateSampler;
import org.shortfall.internal.sampling.StateSource;
import org.shortfall.internal.sampling.Tilt;
import org.shortfall.internal.screen.Envelopes;

/** What the threads of a study of independent states share. */
final class StateStudy {
    private final Layout layout;
    private final Envelopes envelopes;
    private final @Nullable Mixture mixture;

    /** The tilt is null for plain sampling; otherwise it was learned on {@code tiltedGrid}. */
    StateStudy(Layout layout, @Nullable Tilt tilt, Grid tiltedGrid) {
        this.layout = layout;
        envelopes = new Envelopes(layout);
        mixture = tilt == null ? null : Mixture.of(tilt, new Layout(tiltedGrid, layout.model), layout);
    }

    Trials newTrials(long seed, StateSolver solver) {
        StateSource source = mixture == null ? new StateSampler(layout, seed) : new ImportanceSampler(mixture, seed);
        return new StateTrials(layout, source, envelopes, solver);
    }
}
