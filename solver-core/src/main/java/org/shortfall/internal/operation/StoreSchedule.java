package org.shortfall.internal.operation;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Profiles;
import org.shortfall.internal.system.Rating;
import org.shortfall.internal.system.Store;
import org.shortfall.internal.system.Timeline;

/**
 * A store's rules, reduced to an inflow, a least output, a floor and a ceiling in each step, so that no dispatch needs to
 * know them. Levels are those at the end of a step. Immutable.
 *
 * <p>The <i>resting path</i> is the level of a store that takes only its inflow, gives only its least output, and spills
 * above its ceiling. Where that path runs dry the least output is cut, and each floor is cut to that path. So the rules
 * can always be kept, whatever the grid does.
 */
public final class StoreSchedule {
    /** A rule that is cut by less than this share of itself is met, but for rounding. */
    private static final double ROUNDING = 1e-9;

    private static final int WEEK_HOURS = 168;

    /** A figure for each step, as a factor times a series that others may share. */
    private record Series(double factor, double[] values, int stepMask) {
        /** One whose values are yet to be written. */
        Series(int steps) {
            this(1, new double[steps], -1);
        }

        /** A steady series is always read at its first step, which stays in the processor's cache. */
        Series(double factor, double[] values) {
            this(factor, values, factor == 0 || isSteady(values) ? 0 : -1);
        }

        double at(int step) {
            return factor * values[step & stepMask];
        }

        boolean isSteady() {
            return stepMask == 0 || isSteady(values);
        }

        private static boolean isSteady(double[] values) {
            return Arrays.stream(values).allMatch(value -> value == values[0]);
        }
    }

    public final double initialMwh;

    /** The share of its energy that it keeps from one step to the next. */
    public final double keptShare;

    /** The energy that a step of discharging at 1 MW takes out. */
    public final double drawnMwhPerMw;

    /** The energy that a step of charging at 1 MW puts in. */
    public final double storedMwhPerMw;

    private final Timeline timeline;
    private final Series powerMw;
    private final Series chargeMw;
    private final Series inflowMwh;
    private final Series ceilingMwh;
    private final Series askedFloorMwh;
    private final double askedFinalMwh;
    private final Series askedOutputMw;
    private final Series leastOutputMw;
    private final Series heldBackMwh;

    public StoreSchedule(Store store, Grid grid) {
        timeline = grid.timeline();
        Profiles profiles = grid.profiles();
        Store.Reservoir reservoir = store.reservoir();
        Store.Rules rules = store.rules();
        boolean budgeted = rules.budget() != Store.Budget.NONE;
        double stepHours = timeline.stepHours();
        double capacityMwh = budgeted ? 0 : reservoir.energyMwh();
        initialMwh = reservoir.initialSoc() * capacityMwh;
        keptShare = StrictMath.pow(reservoir.retention(), stepHours);
        drawnMwhPerMw = stepHours / store.discharge().efficiency();
        storedMwhPerMw = stepHours * store.charge().efficiency();
        powerMw = new Series(store.discharge().limitMw(), profiles.series(store.profile()));
        chargeMw = new Series(
                store.charge().limitMw(),
                profiles.series(rules.chargeProfile().isEmpty() ? store.profile() : rules.chargeProfile()));
        Rating inflow = reservoir.inflow();
        Series arriving = new Series(inflow.mw() * stepHours, profiles.series(inflow.profile()));
        inflowMwh = budgeted ? newSeries() : arriving;
        ceilingMwh = budgeted
                ? newSeries()
                : new Series(capacityMwh, profiles.series(rules.levels().ceilingProfile()));
        askedFloorMwh = new Series(
                rules.levels().minSoc() * capacityMwh,
                profiles.series(rules.levels().minSocProfile()));
        askedFinalMwh = rules.levels().finalSoc() * capacityMwh;
        askedOutputMw = new Series(
                rules.minOutput().mw(), profiles.series(rules.minOutput().profile()));
        Series none = new Series(0, profiles.series(Profiles.CONSTANT));
        boolean holdsBack = askedOutputMw.factor > 0 || askedFloorMwh.factor > 0 || askedFinalMwh > 0;
        leastOutputMw = askedOutputMw.factor > 0 ? newSeries() : none;
        heldBackMwh = holdsBack ? newSeries() : none;
        for (int year = 0; year < timeline.years().size(); year++) {
            if (budgeted) {
                gatherBudgets(year, rules.budget(), arriving);
            }
            if (holdsBack) {
                followRestingPath(year);
                holdBack(year);
            }
        }
    }

    private Series newSeries() {
        return new Series(timeline.steps());
    }

    /** Within a period, the ceiling is all that the store could have gathered. At its end it is 0. */
    private void gatherBudgets(int year, Store.Budget budget, Series arriving) {
        for (int first = timeline.firstStep(year), end; first < timeline.endStep(year); first = end) {
            long period = period(budget, first);
            for (end = first; end < timeline.endStep(year) && period(budget, end) == period; end++) {
                inflowMwh.values[first] += arriving.at(end);
            }
            double mostMwh = inflowMwh.values[first];
            for (int step = first; step < end - 1; step++) {
                mostMwh += chargeMw.at(step) * storedMwhPerMw;
                ceilingMwh.values[step] = mostMwh;
            }
        }
    }

    private long period(Store.Budget budget, int step) {
        return switch (budget) {
            case DAY -> timeline.firstDay(step);
            case WEEK -> (long) ((timeline.hourOf(step) - 1) * timeline.stepHours() / WEEK_HOURS + ROUNDING);
            case MONTH -> timeline.month(step);
            case NONE -> 0;
        };
    }

    /** Sets the least outputs, and leaves the path in {@link #heldBackMwh}. */
    private void followRestingPath(int year) {
        double levelMwh = initialMwh;
        for (int step = timeline.firstStep(year); step < timeline.endStep(year); step++) {
            if (askedOutputMw.factor > 0) {
                double atHandMwh = levelMwh * keptShare + inflowMwh.at(step);
                leastOutputMw.values[step] = Math.min(askedOutputMw(step), atHandMwh / drawnMwhPerMw);
            }
            levelMwh = Math.max(0, Math.min(ceilingMwh(step), levelMwh * keptShare + netInflowMwh(step)));
            heldBackMwh.values[step] = levelMwh;
        }
    }

    private void holdBack(int year) {
        double forLaterMwh = askedFinalMwh;
        for (int step = timeline.endStep(year) - 1; step >= timeline.firstStep(year); step--) {
            double heldMwh = Math.min(heldBackMwh.values[step], Math.max(askedFloorMwh.at(step), forLaterMwh));
            heldBackMwh.values[step] = heldMwh;
            double lackingMwh = heldMwh - netInflowMwh(step);
            forLaterMwh = lackingMwh > 0 && keptShare > 0 ? lackingMwh / keptShare : 0;
        }
    }

    private double askedOutputMw(int step) {
        return Math.min(askedOutputMw.at(step), powerMw.at(step));
    }

    private double askedFloorMwh(int step) {
        boolean last = askedFinalMwh > 0 && step + 1 == timeline.endStep(timeline.yearOf(step));
        return Math.max(askedFloorMwh.at(step), last ? askedFinalMwh : 0);
    }

    boolean isSteady() {
        return Stream.of(powerMw, chargeMw, inflowMwh, ceilingMwh, leastOutputMw, heldBackMwh)
                .allMatch(Series::isSteady);
    }

    /** The steps in which the water does not suffice for the least output. */
    public IntStream stepsOfCutOutput() {
        return IntStream.range(0, timeline.steps())
                .filter(step -> leastOutputMw(step) < (1 - ROUNDING) * askedOutputMw(step));
    }

    /** The steps whose floor is above the resting path. */
    public IntStream stepsOfCutFloor() {
        return IntStream.range(0, timeline.steps())
                .filter(step -> floorMwh(step) < (1 - ROUNDING) * askedFloorMwh(step));
    }

    /** What it gives whether or not that is needed. While it is out, the water leaves unused. */
    public double leastOutputMw(int step) {
        return leastOutputMw.at(step);
    }

    /** The inflow, less what the least output takes. */
    public double netInflowMwh(int step) {
        return inflowMwh.at(step) - leastOutputMw(step) * drawnMwhPerMw;
    }

    /** What it can give on top of its least output. */
    public double dischargeLimitMw(int step) {
        return powerMw.at(step) - leastOutputMw(step);
    }

    public double chargeLimitMw(int step) {
        return chargeMw.at(step);
    }

    public double floorMwh(int step) {
        return Math.min(askedFloorMwh(step), heldBackMwh(step));
    }

    public double ceilingMwh(int step) {
        return ceilingMwh.at(step);
    }

    /** The least level from which it can meet all later floors and least outputs without the grid's help. */
    public double heldBackMwh(int step) {
        return heldBackMwh.at(step);
    }
}
