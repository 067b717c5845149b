package org.shortfall.internal.operation;

import java.util.Arrays;
import org.shortfall.internal.network.DeficitScreen;
import org.shortfall.internal.network.StateBatch;
import org.shortfall.internal.sampling.chronological.SimulatedYear;
import org.shortfall.internal.sampling.chronological.YearStates;
import org.shortfall.internal.state.State;

/**
 * Decides each step without looking ahead. Where the screen allows, and while no store needs charging and no demand
 * response owes anything, whole intervals are proven free of deficit at once; the other steps are taken singly. What the
 * resources do never depends on how a deficit is split, so steps with a deficit can wait in the batch. It allocates nothing.
 */
final class GreedyPolicy implements DispatchPolicy {
    private final SimulatedYear year;
    private final StateBatch batch;
    private final boolean shortcuts;
    private final Fleet fleet;
    private final StepDispatch dispatch;
    private final DeficitScreen screen;
    private final boolean provesIntervals;
    private final IntervalScreen intervals;
    private final YearStates states;
    private final double[] ownLoadMw;
    private final boolean needsTopUps;
    private final boolean passesProofsOn;

    /** The steps before this one are proven to serve the loads, and to keep full stores full. */
    private int servedUntil;

    GreedyPolicy(Operation operation, SimulatedYear year, StateBatch batch) {
        this.year = year;
        this.batch = batch;
        shortcuts = operation.shortcuts;
        fleet = new Fleet(operation.resources);
        dispatch = new StepDispatch(operation.network, fleet, shortcuts);
        screen = operation.screens.get();
        provesIntervals = shortcuts && screen.provesFromOutages();
        intervals = new IntervalScreen(screen, year.history);
        states = new YearStates(operation.indexed, year);
        passesProofsOn = shortcuts && screen.lessLoadNeverHurts();
        needsTopUps = Arrays.stream(operation.resources.topUpMw()).anyMatch(mw -> mw > 0);
        ownLoadMw = new double[operation.indexed.topology.nodes()];
    }

    @Override
    public void startYear() {
        fleet.startYear(year.weatherYear());
        intervals.startYear(year.level());
        screen.startYear();
        servedUntil = 0;
        dispatch.startYear();
    }

    @Override
    public Fleet fleet() {
        return fleet;
    }

    @Override
    public int servedUntil() {
        return passesProofsOn ? servedUntil : 0;
    }

    @Override
    public void takeAsServed(int until) {
        servedUntil = Math.max(servedUntil, until);
    }

    @Override
    public int operate(int until) {
        int step = year.step();
        fleet.setOutages(year);
        int proven = provesIntervals || step < servedUntil ? skipProven(step, until) : step;
        if (proven > step) {
            return proven;
        }
        // A step that no resource takes part in is a state like any other.
        if (shortcuts && fleet.isEmpty() && screen.settles(step, year.level(), year.outages(), batch.next().result)) {
            if (entry(step).result.size() > 0) {
                batch.submitSettled();
            } else {
                servedUntil = step + 1;
            }
        } else {
            operateStep(step);
        }
        return step + 1;
    }

    private StateBatch.Entry entry(int step) {
        StateBatch.Entry entry = batch.next();
        entry.trial = year.number();
        entry.step = step;
        return entry;
    }

    /** Takes the fleet through an interval that is proven free of deficit, and returns its end. It may be empty. */
    private int skipProven(int step, int until) {
        Fleet.Activity activity = fleet.activity();
        if (activity == Fleet.Activity.CHARGING) {
            return step;
        }
        // A repair spoils no proof, but it may let an idle store charge.
        int limit = activity == Fleet.Activity.RESTING ? year.history.noWorseUntil() : year.history.unchangedUntil();
        limit = Math.min(Math.min(limit, until), fleet.parameters.nextMaintenanceChange(step));
        if (servedUntil <= step) {
            servedUntil = intervals.provenUntil(step, limit);
        }
        int end = Math.min(servedUntil, limit);
        if (end > step) {
            fleet.idle(step, end);
        }
        return end;
    }

    private void operateStep(int step) {
        boolean mayProve = !fleet.begin(step) && shortcuts;
        if (mayProve && fleet.onlyTopsUp() && (step < servedUntil || (provesIntervals && intervals.proves(step)))) {
            fleet.chargeAll();
            return;
        }
        State state = states.present();
        fleet.addLeastOutputs(step, state);
        if (mayProve && servesLoadsAndStores(step, state)) {
            servedUntil = needsTopUps ? servedUntil : Math.max(servedUntil, step + 1);
            fleet.chargeAll();
        } else if (fleet.isEmpty() || dispatch.dispatch(step, state) || fleet.leftUnpaid() || !shortcuts) {
            StateBatch.Entry entry = entry(step);
            entry.state.copyFrom(state);
            entry.hasUnpaid = fleet.leftUnpaid();
            if (entry.hasUnpaid) {
                fleet.unpaidMw(entry.unpaidMw);
            }
            batch.submit();
        }
    }

    private boolean servesLoadsAndStores(int step, State state) {
        if (!fleet.wantsPower()) {
            return screen.provesNext(state);
        }
        System.arraycopy(state.loadMw, 0, ownLoadMw, 0, ownLoadMw.length);
        fleet.dropUnreachableWants(state);
        fleet.addWants(state);
        boolean served = screen.provesNext(state);
        System.arraycopy(ownLoadMw, 0, state.loadMw, 0, ownLoadMw.length);
        return served
                && (screen.lessLoadNeverHurts()
                        || (provesIntervals && intervals.proves(step))
                        || screen.provesNext(state));
    }

    @Override
    public long solvedAgain() {
        return dispatch.stores.solvedAgain() + dispatch.responses.solvedAgain();
    }
}
