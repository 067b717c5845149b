package org.shortfall.internal.trial;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.shortfall.internal.network.NetworkModel;
import org.shortfall.internal.network.StateBatch;
import org.shortfall.internal.network.StateSolver;
import org.shortfall.internal.operation.DispatchPolicy;
import org.shortfall.internal.operation.Operation;
import org.shortfall.internal.operation.foresight.ForesightPolicy;
import org.shortfall.internal.sampling.chronological.SimulatedYear;
import org.shortfall.internal.sampling.chronological.YearDraws;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.state.StateDescription;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Maintenance;
import org.shortfall.internal.system.Profiles;
import org.shortfall.internal.system.Timeline;

/** What the threads of a chronological study share. */
final class YearStudy {
    private static final int BLOCK_STEPS = 1 << 18;
    private static final int MOST_BLOCK_YEARS = 4096;
    private static final int CONSTANT_YEAR_HOURS = Timeline.CONSTANT.mostSimulatedSteps();

    /** Whether the case has one step for the whole year. Then {@link #indexed} repeats it hour by hour. */
    final boolean constant;

    final IndexedGrid indexed;
    final YearDraws draws;
    final Operation operation;
    final NetworkModel network;

    /** @param shortcuts false to dispatch and solve every step, which gives the same indices slowly */
    YearStudy(IndexedGrid given, NetworkModel network, long seed, boolean shortcuts) {
        this.network = network;
        constant = given.grid.timeline().isConstant();
        indexed = constant ? given.withGrid(hourByHour(given.grid)) : given;
        draws = new YearDraws(indexed, seed);
        operation = new Operation(indexed, network, shortcuts);
    }

    /** Without stores or responses there is nothing to foresee. */
    DispatchPolicy newPolicy(SimulatedYear year, StateBatch batch) {
        return indexed.assumptions.foresight() && indexed.assets.hasFlexible()
                ? new ForesightPolicy(operation, year, batch)
                : operation.newGreedyPolicy(year, batch);
    }

    StateBatch newBatch(StateSolver solver, Consumer<StateBatch.Entry> whenSolved) {
        return new StateBatch(indexed.topology, indexed.assumptions.sharing(), solver, whenSolved);
    }

    /** The present state of a year, in the terms of the case. */
    StateDescription describe(SimulatedYear year) {
        return year.describe(constant ? 0 : year.step());
    }

    /** The years in a block: 16 of hourly steps, and more of shorter ones. No draw depends on it. */
    static int blockYears(Timeline timeline) {
        int longest = timeline.mostSimulatedSteps();
        return Math.min(MOST_BLOCK_YEARS, Integer.highestOneBit(Math.max(1, BLOCK_STEPS / longest)));
    }

    private static Grid hourByHour(Grid grid) {
        Map<String, double[]> series = new TreeMap<>();
        for (String name : grid.profiles().names()) {
            double[] values = new double[CONSTANT_YEAR_HOURS];
            Arrays.fill(values, grid.profiles().series(name)[0]);
            series.put(name, values);
        }
        List<Maintenance> allYear = grid.maintenance().stream()
                .filter(outage -> outage.firstHour() == 1)
                .map(outage ->
                        new Maintenance(outage.kind(), outage.asset(), "", 1, CONSTANT_YEAR_HOURS, outage.copy()))
                .toList();
        return grid.withProfiles(new Profiles(Timeline.hourly(CONSTANT_YEAR_HOURS), series))
                .withMaintenance(allYear);
    }
}
