package org.shortfall.job.explain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.shortfall.internal.operation.StoreAccount;
import org.shortfall.internal.sampling.chronological.SimulatedYear;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.system.EmergencyMeasure;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.trial.YearReplay;

/**
 * The hours round a shortage, as they went.
 *
 * @param indexed the grid whose steps these are
 * @param loadFactor what the year's level of load multiplies every load by
 * @param startMwh by store, what it held before the first step
 * @param causes of the worst hour's deficit, the largest first
 */
record Window(
        IndexedGrid indexed,
        int weatherYear,
        double loadFactor,
        Shortage shortage,
        SupplyClasses supply,
        List<Step> steps,
        List<Double> startMwh,
        List<OutageLog.Outage> outages,
        List<Causes.Cause> causes) {

    /**
     * @param region the balance of the shortage's region
     * @param resources the grid's stores and then its demand responses
     */
    record Step(int hour, Balance system, Balance region, List<Resource> resources, List<Limit> limits) {}

    record Resource(int asset, double outputMw, double energyMwh) {}

    /** Takes a new replay through a shortage and a day on either side, or through its whole year. */
    static Window of(YearReplay replay, Shortage shortage, boolean wholeYear) {
        IndexedGrid indexed = replay.indexed();
        SimulatedYear year = replay.year();
        int margin = wholeYear
                ? year.endStep() - year.firstStep()
                : (int) Math.ceil(24 / indexed.grid.timeline().stepHours() - 1e-9);
        int firstHour = shortage.event().firstHour() - margin;
        int lastHour = shortage.lastHour() + margin;
        SupplyClasses supply = new SupplyClasses(indexed.grid);
        OutageLog log = new OutageLog(indexed, firstHour, lastHour);
        IndexedGrid unrelieved = withoutReliefs(indexed);
        BitSet all = new BitSet();
        all.set(0, indexed.topology.nodes());
        List<Step> steps = new ArrayList<>();
        List<Causes.Cause> causes = List.of();
        List<Double> startMwh =
                stores(replay).map(store -> store.schedule.initialMwh).toList();
        for (int hour = 1; !log.complete() && replay.next(); hour++) {
            log.follow(year);
            if (hour == firstHour - 1) {
                startMwh = stores(replay).map(StoreAccount::energyMwh).toList();
            }
            if (hour >= firstHour && hour <= lastHour) {
                List<OutageLog.Loss> losses = log.present();
                Step step = new Step(
                        hour,
                        new Balance(replay, unrelieved, all, supply, losses),
                        new Balance(replay, unrelieved, shortage.region(), supply, losses),
                        replay.resources().stream()
                                .map(own -> new Resource(own.asset, own.outputMw(), own.energyMwh()))
                                .toList(),
                        Limit.of(replay));
                steps.add(step);
                if (hour == shortage.worstHour()) {
                    causes = new Causes(replay, shortage.region(), supply, step).find(losses);
                }
            }
        }
        double loadFactor = indexed.assumptions.loadFactor(year.level());
        return new Window(
                indexed, year.weatherYear(), loadFactor, shortage, supply, steps, startMwh, log.outages(), causes);
    }

    private static IndexedGrid withoutReliefs(IndexedGrid indexed) {
        return indexed.withGrid(indexed.grid.withEmergency(indexed.grid.emergency().stream()
                .filter(measure -> measure.kind() == EmergencyMeasure.Kind.RESERVE)
                .toList()));
    }

    private static Stream<StoreAccount> stores(YearReplay replay) {
        return replay.resources().stream()
                .filter(StoreAccount.class::isInstance)
                .map(StoreAccount.class::cast);
    }

    Grid grid() {
        return indexed.grid;
    }

    int firstHour() {
        return steps.get(0).hour();
    }

    Step worst() {
        return steps.get(shortage.worstHour() - firstHour());
    }

    /** The timeline's step for an hour of this year. */
    int step(int hour) {
        return grid().timeline().firstStep(weatherYear) + hour - 1;
    }

    /** Whether the shortage's region is only a part of the system. */
    boolean isLocal() {
        return shortage.region().cardinality() < grid().nodes().size();
    }

    /** Whether an asset is in the region, or for a line, ends there. */
    boolean inRegion(int asset) {
        return Causes.nodesOf(grid(), asset).anyMatch(shortage.region()::get);
    }
}
