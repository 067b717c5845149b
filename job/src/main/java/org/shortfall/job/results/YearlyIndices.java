package org.shortfall.job.results;

/**
 * The indices that only whole simulated years give.
 *
 * @param meanDurationH NaN where there was no event
 * @param eueCvar95Mwh the mean unserved energy of the worst 5% of years
 */
public record YearlyIndices(
        Estimate loleD, Estimate lolf, double meanDurationH, double loleP95H, double eueP95Mwh, double eueCvar95Mwh) {}
