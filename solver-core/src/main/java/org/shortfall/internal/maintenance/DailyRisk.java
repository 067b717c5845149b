package org.shortfall.internal.maintenance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.shortfall.internal.state.IndexedGrid;

/** The risk that a schedule is chosen by: the weighted sum over the {@link Zones}, day by day. */
final class DailyRisk {
    /** Where there is next to no risk, this many MWh for the square of a day's tightness level the reserve. */
    private static final double LEVELLING_MWH = 1e-6;

    final Days days;

    private final List<ZoneRisk> zones = new ArrayList<>();

    /** By unit that needs maintenance, and day: what one copy is expected to give. */
    private final double[][] supplyMw;

    /** By day: the system's peak lack, with maintenance, above the lowest without. */
    private final double[] tightnessMw;

    private final double capacityMw;

    /** By day: the rise for {@link #risingUnit}, or NaN if it has to be found again. */
    private final double[] rises;

    private int risingUnit = -1;
    private long work;

    DailyRisk(IndexedGrid indexed, Needs needs) {
        days = Days.of(indexed.grid.timeline(), needs.yearSteps);
        ExpectedSupply supply = new ExpectedSupply(indexed);
        supplyMw = new double[indexed.units][];
        BitSet maintainedNodes = new BitSet();
        needs.outages.stream().mapToInt(outage -> outage.unit).distinct().forEach(unit -> {
            supplyMw[unit] = days.means(supply.copyMw(unit));
            maintainedNodes.set(indexed.unitNode[unit]);
        });
        for (Zones.Zone zone : Zones.of(indexed, supply, needs)) {
            if (zones.isEmpty() || zone.nodes().intersects(maintainedNodes)) {
                zones.add(new ZoneRisk(zone, indexed, supply, days));
            }
        }
        double[] peakLackMw = zones.get(0).peakLackMw;
        double lowestMw = Arrays.stream(peakLackMw).min().orElseThrow();
        tightnessMw = Arrays.stream(peakLackMw).map(mw -> mw - lowestMw).toArray();
        capacityMw = 1
                + IntStream.range(0, indexed.units)
                        .mapToDouble(unit -> indexed.unitCount[unit] * indexed.unitMw[unit])
                        .sum();
        rises = new double[days.count()];
    }

    /** By day, what one more copy of a unit in maintenance would add. Read only, and valid until the next call. */
    double[] rises(int unit) {
        if (unit != risingUnit) {
            Arrays.fill(rises, Double.NaN);
            risingUnit = unit;
        }
        List<ZoneRisk> own = zonesOf(unit);
        for (int day = 0; day < rises.length; day++) {
            if (Double.isNaN(rises[day])) {
                rises[day] = levelling(day, supplyMw[unit][day]);
                for (ZoneRisk zone : own) {
                    rises[day] += zone.rise(unit, day, supplyMw[unit][day]);
                }
            }
        }
        work += rises.length;
        return rises;
    }

    /** Takes a copy into maintenance where its outage now lies, or brings it back. Returns the change in the risk. */
    double change(Needs.Outage outage, boolean out) {
        List<ZoneRisk> own = zonesOf(outage.unit);
        int first = days.first(outage.start, outage.steps);
        double changeMwh = 0;
        for (int day = first; day < first + days.length(outage.steps); day++) {
            double mw = supplyMw[outage.unit][day];
            changeMwh += levelling(day, out ? mw : -mw);
            tightnessMw[day] += out ? mw : -mw;
            rises[day] = Double.NaN;
            for (ZoneRisk zone : own) {
                changeMwh += zone.change(outage.unit, day, mw, out);
            }
        }
        return changeMwh;
    }

    private List<ZoneRisk> zonesOf(int unit) {
        return zones.stream().filter(zone -> zone.holds(unit)).toList();
    }

    private double levelling(int day, double moreMw) {
        return LEVELLING_MWH * moreMw * (2 * tightnessMw[day] + moreMw) / (capacityMw * capacityMw);
    }

    /** The bins of outage tables gone through so far. Unlike time, it is the same on every machine. */
    long work() {
        return work + zones.stream().mapToLong(ZoneRisk::work).sum();
    }
}
