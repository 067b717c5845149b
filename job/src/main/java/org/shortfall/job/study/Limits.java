package org.shortfall.job.study;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * When a study stops.
 *
 * @param cap the states or years to run; with a target, the most
 * @param targetError the standard error of the system's unserved energy over its mean; NaN without a target
 * @param maxTime how long this run may sample, from its start
 */
public record Limits(long cap, double targetError, @Nullable Duration maxTime) {
    public boolean hasTarget() {
        return !Double.isNaN(targetError);
    }
}
