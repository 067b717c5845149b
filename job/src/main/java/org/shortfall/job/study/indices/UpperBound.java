package org.shortfall.job.study.indices;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.shortfall.job.results.Estimate;
import org.shortfall.job.results.Indices;

/** One-sided 95% upper bounds on the probability of being short. */
final class UpperBound {
    private static final double CONFIDENCE = 0.95;
    private static final double NORMAL_QUANTILE = 1.6448536269514722;

    /** From this many events on, closed forms agree with the exact quantiles to four digits, and are far quicker. */
    private static final double MANY = 10_000;

    private static final int MOST_EVALUATIONS = 1000;

    private UpperBound() {}

    /** Clopper and Pearson's exact bound, for trials that are each short or not. */
    static double ofCount(long hits, long trials) {
        double n = (double) trials;
        if (hits == trials) {
            return 1;
        }
        if (hits == 0) {
            return -StrictMath.expm1(StrictMath.log(1 - CONFIDENCE) / n);
        }
        if (Math.min(hits, trials - hits) >= MANY) {
            // Wilson's score bound, with the correction for continuity.
            double k = hits + 0.5;
            double z = NORMAL_QUANTILE;
            return (k + z * z / 2 + z * Math.sqrt(k * (1 - k / n) + z * z / 4)) / (n + z * z);
        }
        double above = Math.min(1, beyondQuantile(hits + 1.0) / n);
        return quantile(p -> Beta.regularizedBeta(p, hits + 1.0, n - hits), hits / n, above);
    }

    /**
     * The gamma bound of Fay and Feuer (1997), for trials that count unequally: weighted states, or years that are
     * short for a share of their hours. It allows for one more short trial than was seen. While deficits are few, that
     * trial counts as much as any can; after that, as much as a typical one of those seen.
     *
     * @param most the most that a single trial can give, where the mean of all is {@code lolp}
     */
    static double ofMean(Estimate lolp, double effectiveHits, long trials, double most) {
        double mean = lolp.value();
        if (mean == 0) {
            return Math.min(1, most * ofCount(0, trials));
        }
        boolean few = effectiveHits < Indices.ENOUGH_DEFICITS;
        double unseen = few ? most / trials : mean / effectiveHits;
        double variance = few ? mean * mean / Math.max(1, effectiveHits) : lolp.standardError() * lolp.standardError();
        double scale = (variance + unseen * unseen) / (mean + unseen);
        return Math.min(1, scale * gammaQuantile((mean + unseen) / scale));
    }

    private static double gammaQuantile(double shape) {
        if (shape >= MANY) {
            // Wilson and Hilferty's cube.
            double root = 1 - 1 / (9 * shape) + NORMAL_QUANTILE / Math.sqrt(9 * shape);
            return shape * root * root * root;
        }
        return quantile(x -> Gamma.regularizedGammaP(shape, x), shape, beyondQuantile(shape));
    }

    /** More events than the bound on any count whose mean is this. */
    private static double beyondQuantile(double events) {
        return events + 2 * Math.sqrt(events) + 2;
    }

    private static double quantile(UnivariateFunction distribution, double below, double above) {
        return new BrentSolver(1e-12, Double.MIN_NORMAL)
                .solve(MOST_EVALUATIONS, x -> distribution.value(x) - CONFIDENCE, below, above);
    }
}
