package org.shortfall.internal.grid;

import java.io.Serializable;

/**
 * How an asset fails.
 *
 * @param rate probability of being fully out
 * @param mttrH mean time to repair; 0 where it is not given
 * @param deratedRate probability of the derated state (units only)
 * @param profile multiplies {@code rate} in each step (units only); empty for a constant rate
 */
public record Failures(double rate, double mttrH, double deratedRate, String profile) implements Serializable {
    public static final Failures NEVER = new Failures(0, 0);

    public Failures(double rate, double mttrH) {
        this(rate, mttrH, 0, "");
    }

    public boolean possible() {
        return rate > 0 || deratedRate > 0;
    }

    /** Whether a chronological study lacks a repair time that it needs. An asset that is always out needs none. */
    public boolean lacksRepairTime() {
        return possible() && mttrH <= 0 && !(rate == 1 && profile.isEmpty());
    }
}
