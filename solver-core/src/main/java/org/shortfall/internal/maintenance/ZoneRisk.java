package org.shortfall.internal.maintenance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.system.Failures;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Unit;

/**
 * The expected unserved energy of one zone on each day, as copies go into maintenance and come back.
 *
 * <p>A step's deficit is its expected lack, plus the forced outages less their mean. Each day has a capacity outage table
 * of the copies in service, in equal bins. A copy is added to it by convolution, and removed by undoing that (Billinton
 * and Allan, <i>Reliability Evaluation of Power Systems</i>, chapter 2). Each removal magnifies the table's rounding
 * errors, so the table is built anew before they can matter.
 */
final class ZoneRisk {
    private static final int TABLE_BINS = 256;
    private static final int MOST_LACK_BINS = 512;
    private static final double DEVIATIONS = 8;

    /** Removing a copy that is up less often than this would magnify rounding errors, so it counts by its mean alone. */
    private static final double LEAST_UP = 0.6;

    /** By how much removals may magnify rounding errors before a table is built anew. */
    private static final double MOST_MAGNIFIED = 1e8;

    /** Smaller probabilities are dropped, since arithmetic near underflow is slow. */
    private static final double NEGLIGIBLE = 1e-100;

    /** The largest lack in each day. */
    final double[] peakLackMw;

    private final double weight;
    private final double binMw;

    /** By the number of each unit in the zone. */
    private final Map<Integer, Loss> losses = new TreeMap<>();

    private final int[] unitCount;

    /** By day and unit: the copies in maintenance. */
    private final List<Map<Integer, Integer>> copiesOut = new ArrayList<>();

    /** By day: the most by which the removals since its table was built can have magnified an error. */
    private final double[] magnified;

    /** By day, and by the bins from where its worst step falls short: the unserved energy. It rises linearly beyond. */
    private final double[][] unservedMwh;

    private final double[][] tables;

    /** By day: the expected supply in maintenance, less the mean of the table. */
    private final double[] shiftMw;

    private final double[] riskMwh;
    private final double[] scratch;
    private long work;

    /** What one copy may lose: with probability {@code none} nothing, and otherwise so many bins. */
    private record Loss(double none, int[] bins, double[] probabilities, double meanMw) {}

    ZoneRisk(Zones.Zone zone, IndexedGrid indexed, ExpectedSupply supply, Days days) {
        weight = zone.weight();
        unitCount = indexed.unitCount;
        double[] lackMw = supply.lackMw(zone.nodes());
        int[] units = IntStream.range(0, indexed.units)
                .filter(unit -> zone.nodes().get(indexed.unitNode[unit]))
                .toArray();
        List<Map<Double, Double>> states = Arrays.stream(units)
                .mapToObj(unit -> lossStates(indexed.grid, indexed.grid.units().get(unit)))
                .toList();
        peakLackMw = new double[days.count()];
        double spreadMw = 0;
        for (int day = 0; day < days.count(); day++) {
            DoubleSummaryStatistics lack = Arrays.stream(days.stepsOf(day))
                    .mapToDouble(step -> lackMw[step])
                    .summaryStatistics();
            peakLackMw[day] = lack.getMax();
            spreadMw = Math.max(spreadMw, lack.getMax() - lack.getMin());
        }
        double rangeMw = rangeMw(states, i -> indexed.unitCount[units[i]]);
        binMw = Math.max(1e-6, Math.max(rangeMw / TABLE_BINS, spreadMw / MOST_LACK_BINS));
        scratch = new double[(int) (rangeMw / binMw) + 8];
        double meanMw = 0;
        for (int i = 0; i < units.length; i++) {
            Loss loss = inBins(states.get(i));
            losses.put(units[i], loss);
            meanMw += unitCount[units[i]] * loss.meanMw();
        }
        build(Map.of(), scratch);
        magnified = new double[days.count()];
        Arrays.fill(magnified, 1);
        tables = new double[days.count()][];
        unservedMwh = new double[days.count()][];
        shiftMw = new double[days.count()];
        riskMwh = new double[days.count()];
        for (int day = 0; day < days.count(); day++) {
            tables[day] = scratch.clone();
            unservedMwh[day] = unserved(days, day, lackMw);
            shiftMw[day] = -meanMw;
            copiesOut.add(new HashMap<>());
            // The lack already counts the case's own maintenance, but those copies cannot fail as well.
            int[] middles = days.middles(day);
            for (int unit : units) {
                changeTable(
                        unit,
                        day,
                        Arrays.stream(middles)
                                .map(step -> supply.copiesOut(unit, step))
                                .min()
                                .orElseThrow());
            }
            riskMwh[day] = risk(day, tables[day], shiftMw[day]);
        }
    }

    private void build(Map<Integer, Integer> out, double[] table) {
        Arrays.fill(table, 0);
        table[0] = 1;
        losses.forEach((unit, loss) -> add(loss, unitCount[unit] - out.getOrDefault(unit, 0), table));
    }

    /** Takes so many more copies out of a day's table, or if negative, puts them back. */
    private void changeTable(int unit, int day, int copies) {
        if (copies == 0) {
            return;
        }
        Loss loss = Objects.requireNonNull(losses.get(unit));
        copiesOut.get(day).merge(unit, copies, (out, more) -> out + more == 0 ? null : out + more);
        shiftMw[day] += copies * loss.meanMw();
        for (int copy = 0; copy < copies && magnified[day] <= MOST_MAGNIFIED; copy++) {
            magnified[day] /= 2 * loss.none() - 1;
            remove(loss, tables[day], tables[day]);
        }
        add(loss, -copies, tables[day]);
        if (magnified[day] > MOST_MAGNIFIED) {
            build(copiesOut.get(day), tables[day]);
            magnified[day] = 1;
        }
    }

    /** The probability of each loss of one copy, at its mean capacity and rate. */
    private static Map<Double, Double> lossStates(Grid grid, Unit unit) {
        Failures failures = unit.failures();
        double size = ExpectedSupply.mean(grid, unit.profile());
        Map<Double, Double> states = new TreeMap<>();
        for (int state = 0; state < failures.states(); state++) {
            double probability = state == Failures.OUT
                    ? failures.rate() * ExpectedSupply.mean(grid, failures.profile())
                    : failures.partialRate(state);
            if (probability > 0) {
                states.merge(size * (unit.capacityMw() - unit.leftMw(state)), probability, Double::sum);
            }
        }
        return states.values().stream().mapToDouble(Double::doubleValue).sum() > 1 - LEAST_UP ? Map.of() : states;
    }

    /** The outages that the table must reach. */
    private static double rangeMw(List<Map<Double, Double>> states, IntUnaryOperator copies) {
        double meanMw = 0;
        double squares = 0;
        double largestMw = 0;
        double totalMw = 0;
        for (int i = 0; i < states.size(); i++) {
            double ownMw = 0;
            for (Map.Entry<Double, Double> state : states.get(i).entrySet()) {
                meanMw += copies.applyAsInt(i) * state.getValue() * state.getKey();
                squares += copies.applyAsInt(i) * state.getValue() * state.getKey() * state.getKey();
                ownMw = Math.max(ownMw, state.getKey());
            }
            largestMw = Math.max(largestMw, ownMw);
            totalMw += copies.applyAsInt(i) * ownMw;
        }
        return Math.min(totalMw, meanMw + DEVIATIONS * Math.sqrt(squares) + 2 * largestMw);
    }

    /** Each loss is shared between its two nearest bins, which keeps the mean. */
    private Loss inBins(Map<Double, Double> states) {
        Map<Integer, Double> byBin = new TreeMap<>();
        states.forEach((mw, probability) -> {
            int below = (int) (mw / binMw);
            byBin.merge(below, probability * (below + 1 - mw / binMw), Double::sum);
            byBin.merge(below + 1, probability * (mw / binMw - below), Double::sum);
        });
        byBin.remove(0);
        double[] probabilities =
                byBin.values().stream().mapToDouble(Double::doubleValue).toArray();
        return new Loss(
                1 - Arrays.stream(probabilities).sum(),
                byBin.keySet().stream().mapToInt(Integer::intValue).toArray(),
                probabilities,
                states.entrySet().stream()
                        .mapToDouble(state -> state.getKey() * state.getValue())
                        .sum());
    }

    private double[] unserved(Days days, int day, double[] lackMw) {
        int[] steps = days.stepsOf(day);
        double leastMw =
                Arrays.stream(steps).mapToDouble(step -> lackMw[step]).min().orElseThrow();
        double[] values = new double[(int) ((peakLackMw[day] - leastMw) / binMw) + 3];
        // First the hours that start to fall short at each bin, and then the energy that they add up to.
        for (int step : steps) {
            double at = (peakLackMw[day] - lackMw[step]) / binMw;
            double hours = days.timeline().expectedHours(step);
            values[(int) at] += hours * ((int) at + 1 - at);
            values[(int) at + 1] += hours * (at - (int) at);
        }
        double hours = 0;
        double mwh = 0;
        for (int bin = 0; bin < values.length; bin++) {
            hours += values[bin];
            values[bin] = mwh;
            mwh += hours * binMw;
        }
        return values;
    }

    /** Very many copies are added as two equal halves. */
    private void add(Loss loss, int copies, double[] table) {
        if (copies > 2 * table.length) {
            double[] half = new double[table.length];
            half[0] = 1;
            add(loss, copies / 2, half);
            convolve(half, table);
            convolve(half, table);
            add(loss, copies % 2, table);
            return;
        }
        for (int copy = 0; copy < copies; copy++) {
            for (int bin = table.length - 1; bin >= 0; bin--) {
                table[bin] = kept(loss.none() * table[bin] + fromBelow(loss, table, bin));
            }
            work += table.length;
        }
    }

    private void convolve(double[] other, double[] table) {
        for (int bin = table.length - 1; bin >= 0; bin--) {
            double sum = 0;
            for (int lost = 0; lost <= bin; lost++) {
                sum += other[lost] * table[bin - lost];
            }
            table[bin] = kept(sum);
            work += bin;
        }
    }

    /** The two tables may be the same array. */
    private static void remove(Loss loss, double[] table, double[] without) {
        double inverse = 1 / loss.none();
        for (int bin = 0; bin < table.length; bin++) {
            without[bin] = kept((table[bin] - fromBelow(loss, without, bin)) * inverse);
        }
    }

    private static double fromBelow(Loss loss, double[] table, int bin) {
        int[] bins = loss.bins();
        double sum = 0;
        for (int i = 0; i < bins.length && bins[i] <= bin; i++) {
            sum += loss.probabilities()[i] * table[bin - bins[i]];
        }
        return sum;
    }

    private static double kept(double probability) {
        return Math.abs(probability) < NEGLIGIBLE ? 0 : probability;
    }

    private double risk(int day, double[] table, double withShiftMw) {
        double[] unserved = unservedMwh[day];
        int last = unserved.length - 1;
        double slope = unserved[last] - unserved[last - 1];
        double start = (withShiftMw + peakLackMw[day]) / binMw;
        double sum = 0;
        for (int bin = (int) Math.max(0, Math.ceil(-start)); bin < table.length; bin++) {
            double at = start + bin;
            int below = (int) at;
            sum += table[bin]
                    * (below < last
                            ? unserved[below] + (at - below) * (unserved[below + 1] - unserved[below])
                            : unserved[last] + (at - last) * slope);
        }
        return weight * sum;
    }

    boolean holds(int unit) {
        return losses.containsKey(unit);
    }

    /** The bins of outage tables gone through so far. */
    long work() {
        return work;
    }

    /** What a day's weighted risk would rise by with one more copy out, whose expected supply is given. */
    double rise(int unit, int day, double supplyMw) {
        Loss loss = Objects.requireNonNull(losses.get(unit));
        work += scratch.length;
        double withShiftMw = shiftMw[day] + supplyMw + loss.meanMw();
        if (withShiftMw + peakLackMw[day] + scratch.length * binMw <= 0) {
            return -riskMwh[day];
        }
        remove(loss, tables[day], scratch);
        return risk(day, scratch, withShiftMw) - riskMwh[day];
    }

    /** Takes a copy into maintenance for a day, or brings it back. Returns the change in the weighted risk. */
    double change(int unit, int day, double supplyMw, boolean out) {
        changeTable(unit, day, out ? 1 : -1);
        shiftMw[day] += out ? supplyMw : -supplyMw;
        work += out ? scratch.length : 0;
        double before = riskMwh[day];
        riskMwh[day] = risk(day, tables[day], shiftMw[day]);
        return riskMwh[day] - before;
    }
}
