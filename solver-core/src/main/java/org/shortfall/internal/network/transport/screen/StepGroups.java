package org.shortfall.internal.network.transport.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.state.MaintenancePlan;
import org.shortfall.internal.system.Failures;
import org.shortfall.internal.system.Profiles;

/**
 * Sorts the steps into groups, by splitting the group whose worst case falls furthest below its best step. Steps with
 * margin to spare make wide groups, and tight ones narrow groups, down to a group for each. The grouping affects speed
 * alone.
 */
final class StepGroups {
    /** What a group's worst case may lose of its best margin: of the outages' spread, and of what lies beyond them. */
    private static final double SHARE_OF_SPREAD = 0.15;

    private static final double SHARE_OF_COMFORT = 0.25;

    /** So many base cases stay in the processor's cache. Beyond them, a group is split only if it is not safe. */
    private static final int FEW = 128;

    /** A safe group's worst case can bear the mean outage and so many standard deviations more. */
    private static final double SAFE_DEVIATIONS = 5;

    /**
     * @param marginMw that of the worst case, before maintenance
     * @param looseness what the worst case loses of the best margin, over what it may
     * @param widest the profile whose range costs the most
     */
    private record Group(int[] steps, double marginMw, double looseness, boolean safe, int widest) {}

    private final IndexedGrid indexed;
    private final Profiles profiles;
    /**
     * By profile: the generation and the load that it multiplies, and the mean and variance of that generation's
     * outages.
     */
    private final double[] supplyMw;

    private final double[] demandMw;
    private final double[] meanOutMw;
    private final double[] varianceOut;
    /** By step. */
    private final double[] stepSupplyMw;

    private final double[] stepDemandMw;
    /** By step: its period of maintenance. */
    private final int[] period;

    private final double spreadMw;
    private final double comfortMw;

    StepGroups(IndexedGrid indexed) {
        this.indexed = indexed;
        profiles = indexed.grid.profiles();
        supplyMw = new double[profiles.names().size()];
        demandMw = new double[supplyMw.length];
        meanOutMw = new double[supplyMw.length];
        varianceOut = new double[supplyMw.length];
        for (int unit = 0; unit < indexed.units; unit++) {
            Failures failures = indexed.grid.units().get(unit).failures();
            double rate = Math.min(1, failures.rate() + failures.partialRate() / 2);
            double mw = indexed.unitMw[unit];
            int profile = indexed.unitProfile[unit];
            supplyMw[profile] += indexed.unitCount[unit] * mw;
            meanOutMw[profile] += indexed.unitCount[unit] * mw * rate;
            varianceOut[profile] += indexed.unitCount[unit] * mw * mw * rate * (1 - rate);
        }
        for (int node = 0; node < indexed.peakLoadMw.length; node++) {
            demandMw[indexed.loadProfile[node]] += indexed.peakLoadMw[node] * indexed.assumptions.loadScale();
            demandMw[Profiles.CONSTANT] += indexed.addedLoadMw[node];
        }
        spreadMw = Math.sqrt(Arrays.stream(varianceOut).sum())
                + 0.002 * Math.abs(Arrays.stream(demandMw).sum())
                + 1e-6;
        comfortMw = Arrays.stream(meanOutMw).sum() + 3 * spreadMw;
        stepSupplyMw = byStep(supplyMw);
        stepDemandMw = byStep(demandMw);
        period = new int[stepSupplyMw.length];
        Arrays.setAll(period, indexed.maintenance::period);
    }

    private double[] byStep(double[] mwByProfile) {
        double[] mw = new double[profiles.timeline().steps()];
        for (int profile = 0; profile < mwByProfile.length; profile++) {
            double[] series = profiles.series(profile);
            for (int step = 0; step < series.length; step++) {
                mw[step] += mwByProfile[profile] * series[step];
            }
        }
        return mw;
    }

    /**
     * At most so many groups of steps. Within a run of periods of maintenance, they go from the safest to the tightest.
     *
     * @param uncongested whether the lines carry the worst case of some steps with ease
     */
    List<int[]> atMost(int most, Predicate<int[]> uncongested) {
        int periodsInRun = 1 + period[period.length - 1] / (most / 4 + 1);
        PriorityQueue<Group> open = new PriorityQueue<>(Comparator.comparingDouble(group -> -group.looseness()));
        IntStream.range(0, period.length)
                .boxed()
                .collect(Collectors.groupingBy(step -> period[step] / periodsInRun))
                .values()
                .forEach(run ->
                        open.add(group(run.stream().mapToInt(Integer::intValue).toArray())));
        List<Group> kept = new ArrayList<>();
        while (!open.isEmpty()) {
            Group group = open.remove();
            int count = kept.size() + open.size() + 1;
            boolean keep = count >= most
                    || group.looseness() <= 1
                    || (count >= FEW && group.safe() && uncongested.test(group.steps()));
            List<Group> halves = keep ? List.of() : split(group);
            if (halves.isEmpty()) {
                kept.add(group);
            }
            open.addAll(halves);
        }
        return kept.stream()
                .sorted(Comparator.<Group>comparingInt(group -> period[group.steps()[0]] / periodsInRun)
                        .thenComparingDouble(group -> -group.marginMw()))
                .map(Group::steps)
                .toList();
    }

    /** By load, by generation or by one profile, whichever leaves the steps the most margin. Empty if none differs. */
    private List<Group> split(Group group) {
        return Stream.of(stepDemandMw, stepSupplyMw, profiles.series(group.widest()))
                .map(values -> halves(group.steps(), values))
                .filter(halves -> !halves.isEmpty())
                .max(Comparator.comparingDouble(halves -> halves.stream()
                        .mapToDouble(half -> half.steps().length * half.marginMw())
                        .sum()))
                .orElse(List.of());
    }

    private List<Group> halves(int[] steps, double[] values) {
        DoubleSummaryStatistics range =
                Arrays.stream(steps).mapToDouble(step -> values[step]).summaryStatistics();
        double middle = (range.getMin() + range.getMax()) / 2;
        int[] low = Arrays.stream(steps).filter(step -> values[step] <= middle).toArray();
        int[] high =
                Arrays.stream(steps).filter(step -> !(values[step] <= middle)).toArray();
        return low.length == 0 || high.length == 0 ? List.of() : List.of(group(low), group(high));
    }

    private Group group(int[] steps) {
        double marginMw = 0;
        double meanMw = 0;
        double variance = 0;
        int widest = 0;
        double widestMw = 0;
        double[] lows = new double[supplyMw.length];
        double[] highs = new double[supplyMw.length];
        profiles.findRanges(steps, lows, highs);
        for (int profile = 0; profile < supplyMw.length; profile++) {
            double low = lows[profile];
            double high = highs[profile];
            marginMw += supplyMw[profile] * low - demandMw[profile] * (demandMw[profile] > 0 ? high : low);
            meanMw += meanOutMw[profile] * low;
            variance += varianceOut[profile] * low * low;
            double rangeMw = (supplyMw[profile] + Math.abs(demandMw[profile])) * (high - low);
            if (rangeMw > widestMw) {
                widestMw = rangeMw;
                widest = profile;
            }
        }
        int best = steps[0];
        for (int step : steps) {
            best = marginMw(step) > marginMw(best) ? step : best;
        }
        double maintainedMw = maintainedMw(best);
        double leftMw = marginMw(best) - maintainedMw;
        double allowanceMw = SHARE_OF_SPREAD * spreadMw + SHARE_OF_COMFORT * Math.max(0, leftMw - comfortMw);
        double looseness = leftMw < 0 ? 0 : (marginMw(best) - marginMw) / allowanceMw;
        boolean safe = marginMw - maintainedMw >= meanMw + SAFE_DEVIATIONS * Math.sqrt(variance);
        return new Group(steps, marginMw, looseness, safe, widest);
    }

    private double marginMw(int step) {
        return stepSupplyMw[step] - stepDemandMw[step];
    }

    private double maintainedMw(int step) {
        double mw = 0;
        MaintenancePlan.CopiesOut single = indexed.maintenance.copiesOut(step);
        for (int i = 0; i < single.units().length; i++) {
            int unit = single.units()[i];
            mw += single.copies()[i] * indexed.unitMw[unit] * profiles.series(indexed.unitProfile[unit])[step];
        }
        for (int asset : indexed.maintenance.assetsOut(step)) {
            if (indexed.assets.isUnit(asset)) {
                mw += indexed.unitCount[asset]
                        * indexed.unitMw[asset]
                        * profiles.series(indexed.unitProfile[asset])[step];
            }
        }
        return mw;
    }
}
