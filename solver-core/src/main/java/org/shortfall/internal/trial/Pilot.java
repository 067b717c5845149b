package org.shortfall.internal.trial;

import java.util.List;
import org.shortfall.internal.sampling.Tilt;

/** Learns a sampling distribution. */
public final class Pilot {
    private Pilot() {}

    public static Tilt learn(Experiment experiment) {
        return new Tilt(0, 1, List.of());
    }
}
