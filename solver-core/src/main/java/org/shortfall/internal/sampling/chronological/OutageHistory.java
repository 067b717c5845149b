package org.shortfall.internal.sampling.chronological;

import java.util.Arrays;
import org.shortfall.internal.sampling.Draws;
import org.shortfall.internal.state.CommonCauses;
import org.shortfall.internal.state.MaintenancePlan;
import org.shortfall.internal.state.Outages;
import org.shortfall.internal.system.Failures;
import org.shortfall.internal.system.Timeline;

/**
 * The forced outages of a year as it goes by. Each copy has one event pending, filed under its step, so the cost follows
 * the number of failures and repairs and not the number of steps. Waits are geometric; where a rate varies they are drawn
 * at its highest and thinned (Lewis and Shedler, 1979). One per thread; it allocates nothing.
 */
public final class OutageHistory {
    private static final int NONE = -1;

    /** How many of the latest changes are remembered: a power of two. */
    private static final int REMEMBERED = 256;

    private final YearDraws.Copy[] copies;
    private final Timeline timeline;
    private final Outages outages;
    private final CommonCauses commonCauses;

    /** The steps at which maintenance hides a single copy's outage, or shows it again. Each counts as an event. */
    private final int[] copyChanges;

    /** By copy, like the next three. */
    private final long[] stream;

    private final int[] drawsMade;
    /** Where it stands in {@link #down}, or {@link #NONE} at full capacity. */
    private final int[] place;
    /** The next copy with an event in the same step. */
    private final int[] nextDue;

    /** The copies that are out or derated, and their outage codes. */
    private final int[] down;

    private final int[] downCode;
    private int downCount;

    /** By step from the year's first: a copy with an event in it. */
    private final int[] firstDue;

    private final StepSet eventSteps;
    private final StepSet worseningSteps;

    private int firstStep;
    private int steps;
    private int lastEvent;
    private int nextEvent;
    /** By asset: its copies that are down. */
    private final int[] copiesDown;

    private final int[] changedAsset = new int[REMEMBERED];
    private final boolean countsCopiesOut;
    private long changesAtStart;
    private long changes;
    private long failures;
    private long changesListed = -1;

    public OutageHistory(YearDraws draws) {
        copies = draws.copies;
        timeline = draws.indexed.grid.timeline();
        outages = new Outages(draws.indexed.grid);
        commonCauses = new CommonCauses(draws.indexed);
        copyChanges = draws.indexed.maintenance.copyChanges();
        copiesDown = new int[draws.indexed.assets.size()];
        countsCopiesOut = copyChanges.length == 0
                && draws.indexed.commonMembers.length == 0
                && Arrays.stream(copies).allMatch(copy -> copy.chain().partialRate == 0);
        stream = new long[copies.length];
        drawsMade = new int[copies.length];
        place = new int[copies.length];
        nextDue = new int[copies.length];
        down = new int[copies.length];
        downCode = new int[copies.length];
        int longest = timeline.mostSteps();
        firstDue = new int[longest];
        Arrays.fill(firstDue, NONE);
        eventSteps = new StepSet(longest);
        worseningSteps = new StepSet(longest);
    }

    /** Goes to the first step of a year, with every copy drawn from its steady state. */
    public void start(long year, int weatherYear) {
        for (int at = eventSteps.next(0, steps); at < steps; at = eventSteps.next(at, steps)) {
            takeDue(at);
        }
        firstStep = timeline.firstStep(weatherYear);
        steps = timeline.endStep(weatherYear) - firstStep;
        downCount = 0;
        Arrays.fill(copiesDown, 0);
        changesAtStart = ++changes;
        failures++;
        for (int copy = 0; copy < copies.length; copy++) {
            MarkovChain chain = copies[copy].chain();
            stream[copy] = Draws.stream(copies[copy].key(), year);
            drawsMade[copy] = 0;
            place[copy] = NONE;
            double draw = Draws.uniform(draw(copy));
            double rate = chain.outageRate(firstStep);
            if (draw < rate + chain.partialRate) {
                fail(copy, draw < rate ? Failures.OUT : chain.failures.partialState(draw - rate));
            }
            schedule(copy, 0);
        }
        for (int step : copyChanges) {
            if (step > firstStep && step < firstStep + steps) {
                eventSteps.add(step - firstStep);
                worseningSteps.add(step - firstStep);
            }
        }
        lastEvent = 0;
        nextEvent = eventSteps.next(0, steps);
    }

    /** Goes forward to a step of the same year. */
    public void advanceTo(int step) {
        while (nextEvent <= step - firstStep) {
            int at = nextEvent;
            lastEvent = at;
            if (copyChanges.length > 0 && Arrays.binarySearch(copyChanges, firstStep + at) >= 0) {
                changes++;
                failures++;
            }
            for (int copy = takeDue(at); copy != NONE; ) {
                int next = nextDue[copy];
                change(copy, at);
                schedule(copy, at);
                copy = next;
            }
            nextEvent = eventSteps.next(at, steps);
        }
    }

    /** The outages of the present step. Read only, and valid until the next move. */
    public Outages outages() {
        if (changesListed != changes) {
            changesListed = changes;
            outages.clear();
            for (int i = 0; i < downCount; i++) {
                if (copyChanges.length == 0
                        || !MaintenancePlan.isOut(copies[down[i]].maintained(), firstStep + lastEvent)) {
                    outages.add(downCode[i]);
                }
            }
            commonCauses.spread(outages);
        }
        return outages;
    }

    /** The next step in which the outages change, or the year's end. */
    public int unchangedUntil() {
        return firstStep + nextEvent;
    }

    /** A step before which no copy is worse off than it is now. At most the year's end. */
    public int noWorseUntil() {
        return firstStep + worseningSteps.next(nextEvent, steps);
    }

    /** A number that grows whenever the outages change. */
    public long changes() {
        return changes;
    }

    /** Whether {@link #copiesOut} tells all that {@link #outages} does: no partial states, common outages or single copies in maintenance. */
    public boolean countsCopiesOut() {
        return countsCopiesOut;
    }

    public int copiesOut(int asset) {
        return copiesDown[asset];
    }

    /** Whether it counts copies, and knows every change since {@link #changes} had some value in this year. */
    public boolean remembers(long since) {
        return countsCopiesOut && since >= changesAtStart && changes - since <= REMEMBERED;
    }

    /** The asset that failed or was repaired when {@link #changes} grew from a value that it {@link #remembers}. */
    public int changedAsset(long change) {
        return changedAsset[(int) (change & (REMEMBERED - 1))];
    }

    /** A number that grows whenever there is a new outage. */
    public long failures() {
        return failures;
    }

    private int takeDue(int at) {
        int first = firstDue[at];
        firstDue[at] = NONE;
        eventSteps.remove(at);
        worseningSteps.remove(at);
        return first;
    }

    private void change(int copy, int at) {
        changedAsset[(int) (changes++ & (REMEMBERED - 1))] = copies[copy].asset();
        if (place[copy] == NONE) {
            MarkovChain chain = copies[copy].chain();
            double partial = chain.partialRate;
            double draw = partial > 0 ? Draws.uniform(draw(copy)) * (chain.outageRate(firstStep + at) + partial) : 0;
            fail(copy, draw < partial ? chain.failures.partialState(draw) : Failures.OUT);
        } else {
            copiesDown[copies[copy].asset()]--;
            int last = --downCount;
            down[place[copy]] = down[last];
            downCode[place[copy]] = downCode[last];
            place[down[last]] = place[copy];
            place[copy] = NONE;
        }
    }

    private void fail(int copy, int state) {
        int asset = copies[copy].asset();
        failures++;
        copiesDown[asset]++;
        place[copy] = downCount;
        down[downCount] = copy;
        downCode[downCount++] = Outages.of(asset, state);
    }

    /** Draws a copy's next event after a step, and files it if it falls within the year. */
    private void schedule(int copy, int after) {
        MarkovChain chain = copies[copy].chain();
        boolean up = place[copy] == NONE;
        double scale = up ? chain.failureScale : chain.repairScale;
        int at = after;
        do {
            double wait = Draws.exponential(draw(copy)) * scale;
            if (!(wait < steps - 1 - at)) {
                return;
            }
            at += 1 + (int) wait;
        } while (chain.varies && !happens(copy, up, firstStep + at));
        nextDue[copy] = firstDue[at];
        firstDue[at] = copy;
        eventSteps.add(at);
        // A derated copy, once repaired, may go on to fail outright.
        if (up || Outages.isDerated(downCode[place[copy]])) {
            worseningSteps.add(at);
        }
    }

    private boolean happens(int copy, boolean up, int step) {
        MarkovChain chain = copies[copy].chain();
        double draw = Draws.uniform(draw(copy));
        return up ? draw * chain.mostFailure < chain.failure(step) : draw * chain.mostRepair < chain.repair(step);
    }

    private long draw(int copy) {
        return Draws.bits(stream[copy], drawsMade[copy]++);
    }

    /** A set of steps. Unlike {@link java.util.BitSet}, it does not search for its highest member after a removal. */
    private static final class StepSet {
        private final long[] words;

        StepSet(int steps) {
            words = new long[steps / Long.SIZE + 1];
        }

        void add(int step) {
            words[step >> 6] |= 1L << step;
        }

        void remove(int step) {
            words[step >> 6] &= ~(1L << step);
        }

        /** The first member from a step on, or {@code end}, which lies above all members. */
        int next(int from, int end) {
            int at = from >> 6;
            long word = words[at] & (-1L << from);
            while (word == 0) {
                if (++at > end >> 6) {
                    return end;
                }
                word = words[at];
            }
            return at * Long.SIZE + Long.numberOfTrailingZeros(word);
        }
    }
}
