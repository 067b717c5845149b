package org.shortfall.job.study.indices;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shortfall.job.results.Estimate;

class UpperBoundTest {
    @ParameterizedTest
    @CsvSource({
        "0, 1",
        "0, 1000",
        "1, 2",
        "3, 10",
        "999, 1000",
        "57, 10000000",
        "9999, 10000000",
        "10000, 10000000",
        "20000, 40000",
        "1, 1000000000000",
        "5000, 1000000000000",
        "999990, 1000000"
    })
    void atTheBoundSoFewHitsHaveAChanceOfFivePercent(long hits, long trials) {
        double p = UpperBound.ofCount(hits, trials);
        double logTerm = trials * Math.log1p(-p);
        double chance = Math.exp(logTerm);
        for (long k = 1; k <= hits; k++) {
            logTerm += Math.log((trials - k + 1.0) / k * p / (1 - p));
            chance += Math.exp(logTerm);
        }
        assertEquals(0.05, chance, 5e-4);
    }

    @Test
    void withNoneSeenTheBoundAllowsForTheHeaviestTrial() {
        assertEquals(4 * 2.9957e-6, UpperBound.ofMean(Estimate.ZERO, 0, 1_000_000, 4), 1e-9);
        assertEquals(1, UpperBound.ofMean(Estimate.ZERO, 0, 2, 4));
    }

    @Test
    void equalWeightsGiveThePoissonBound() {
        // Five events have the one-sided 95% bound 10.513.
        assertEquals(10.513e-6, UpperBound.ofMean(new Estimate(5e-6, Math.sqrt(5) * 1e-6), 5, 1_000_000, 1), 1e-9);
    }

    /** A short trial gives u^4 for a uniform u: mostly little, at most 1, and a fifth on average. */
    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.02, 0.2, 0.9})
    void theBoundCoversASkewedMean(double chance) {
        SplittableRandom random = new SplittableRandom(7);
        int trials = 1000;
        int covered = 0;
        for (int study = 0; study < 1000; study++) {
            double sum = 0;
            double squares = 0;
            for (int trial = 0; trial < trials; trial++) {
                double value = random.nextDouble() < chance ? Math.pow(random.nextDouble(), 4) : 0;
                sum += value;
                squares += value * value;
            }
            Estimate mean = new Estimate(sum / trials, Math.sqrt((squares - sum * sum / trials) / 999 / trials));
            covered += UpperBound.ofMean(mean, sum > 0 ? sum * sum / squares : 0, trials, 1) >= chance / 5 ? 1 : 0;
        }
        assertTrue(covered >= 940, covered + " of 1000");
    }
}
