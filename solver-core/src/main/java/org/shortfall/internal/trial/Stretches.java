package org.shortfall.internal.trial;

import org.shortfall.internal.sampling.OutageHistory;
import org.shortfall.internal.screen.Envelopes;
import org.shortfall.internal.screen.Screen;

/**
 * Proves runs of steps free of deficit. One proof, of the hardest step ahead under the present outages, holds for all
 * easier steps until something else fails: a repair cannot undo it. One per thread; it allocates nothing.
 */
final class Stretches {
    /** How far to look ahead. Longer stretches would more often hold a step that spoils the proof. */
    private static final int MOST_STEPS = 168;

    private final Envelopes envelopes;
    private final Screen screen;
    private final OutageHistory history;

    private int level;
    /** Up to here, the stretch as a whole could not be proven, so steps are taken one by one. */
    private int oneByOneUntil;

    /** The envelopes proven since the history's count of failures became {@link #provenAt}. */
    private int provenFrom;

    private int provenTo;
    private long provenAt = -1;

    /** The easiest envelope of its kind that was not proven since the count of changes became {@link #refusedAt}. */
    private int refused;

    private long refusedAt = -1;

    Stretches(Envelopes envelopes, Screen screen, OutageHistory history) {
        this.envelopes = envelopes;
        this.screen = screen;
        this.history = history;
    }

    void startYear(int loadLevel) {
        level = loadLevel;
        oneByOneUntil = 0;
    }

    /**
     * Proves steps from the history's present one, and returns the first that it did not prove.
     *
     * @param limit no later than the history's {@link OutageHistory#noWorseUntil}
     */
    int provenUntil(int step, int limit) {
        if (step >= oneByOneUntil) {
            int end = Math.min(limit, step + MOST_STEPS);
            int easiest = Integer.MAX_VALUE;
            int hardest = 0;
            for (int at = step; at < end; at++) {
                int envelope = envelopes.of(at, level);
                easiest = Math.min(easiest, envelope);
                hardest = Math.max(hardest, envelope);
            }
            if (envelopes.coversFrom(hardest) <= easiest && provesEnvelope(hardest)) {
                return end;
            }
            oneByOneUntil = end;
        }
        int end = Math.min(limit, oneByOneUntil);
        int at = step;
        while (at < end && proves(at)) {
            at++;
        }
        return at;
    }

    /** Whether a step is proven under the present outages. */
    boolean proves(int step) {
        return provesEnvelope(envelopes.of(step, level));
    }

    private boolean provesEnvelope(int envelope) {
        if (provenAt == history.failures() && provenFrom <= envelope && envelope <= provenTo) {
            return true;
        }
        int from = envelopes.coversFrom(envelope);
        if (refusedAt == history.changes() && from <= refused && refused <= envelope) {
            return false;
        }
        if (!screen.proves(envelope, history.outages())) {
            refused = envelope;
            refusedAt = history.changes();
            return false;
        }
        provenFrom = from;
        provenTo = envelope;
        provenAt = history.failures();
        return true;
    }
}
