package org.shortfall.internal.operation.foresight;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.shortfall.internal.operation.Fleet;
import org.shortfall.internal.operation.FleetParameters;
import org.shortfall.internal.operation.Operation;
import org.shortfall.internal.sampling.chronological.SimulatedYear;
import org.shortfall.internal.sampling.chronological.YearStates;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.state.State;
import org.shortfall.internal.system.Timeline;

/** A simulated year as an operator with foresight knows it. A reusable buffer, one per thread. */
final class KnownYear {
    final IndexedGrid indexed;
    final Timeline timeline;
    final FleetParameters resources;

    /** Whether more load at one node can relieve a limit, and so help another. */
    final boolean loadMayHelp;

    /** In the order of the resources' parameters. */
    final LevelLimits[] stores;

    /** The steps in which each response is out. */
    final List<BitSet> responseOut;

    private final SimulatedYear year;
    private final Fleet fleet;
    private final YearStates states;

    KnownYear(Operation operation, SimulatedYear year) {
        this.year = year;
        indexed = operation.indexed;
        timeline = indexed.grid.timeline();
        resources = operation.resources;
        loadMayHelp = !operation.network.capabilities().explainsByCuts();
        int mostSteps = timeline.mostSteps();
        stores = Arrays.stream(resources.stores)
                .map(store -> new LevelLimits(store.schedule, mostSteps))
                .toArray(LevelLimits[]::new);
        responseOut =
                Arrays.stream(resources.responses).map(response -> new BitSet()).toList();
        fleet = new Fleet(resources);
        states = new YearStates(indexed, year);
    }

    /** Looks through the year that was last started. */
    void learn() {
        Arrays.stream(stores).forEach(store -> store.out.clear());
        responseOut.forEach(BitSet::clear);
        year.restart();
        for (int step = firstStep(), until; step < endStep(); step = until) {
            year.advanceTo(step);
            fleet.setOutages(year);
            until = Math.min(year.history.unchangedUntil(), resources.nextMaintenanceChange(step));
            for (int i = 0; i < stores.length; i++) {
                if (fleet.stores[i].isOut()) {
                    stores[i].out.set(step, until);
                }
            }
            for (int i = 0; i < responseOut.size(); i++) {
                if (fleet.responses[i].isOut()) {
                    responseOut.get(i).set(step, until);
                }
            }
        }
        for (LevelLimits store : stores) {
            store.measure(firstStep(), endStep());
        }
    }

    int firstStep() {
        return year.firstStep();
    }

    int endStep() {
        return year.endStep();
    }

    /** A step's loads, limits and generation, least outputs included. Valid until the next call. */
    State state(int step) {
        if (step < year.step()) {
            year.restart();
        }
        year.advanceTo(step);
        fleet.setOutages(year);
        State state = states.present();
        fleet.addLeastOutputs(step, state);
        return state;
    }
}
