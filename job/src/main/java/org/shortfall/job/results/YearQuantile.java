package org.shortfall.job.results;

import java.util.List;

/**
 * One point of the spread of simulated years, for the system. Hours and energy are ranked separately.
 *
 * @param level the share of years that stay at or below these values; 1 for the worst year
 */
public record YearQuantile(double level, double loleH, double eueMwh) {
    /** The levels that a study gives, closer together in the tail. */
    public static final List<Double> LEVELS = List.of(
            0.01, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.825, 0.85,
            0.875, 0.9, 0.92, 0.94, 0.95, 0.96, 0.97, 0.98, 0.985, 0.99, 0.995, 0.998, 0.999, 1.0);
}
