package org.shortfall.internal.operation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.shortfall.internal.sampling.chronological.OutageHistory;
import org.shortfall.internal.sampling.chronological.SimulatedYear;
import org.shortfall.internal.state.AssetRanges;
import org.shortfall.internal.state.Outages;
import org.shortfall.internal.state.State;

/**
 * A grid's flexible resources as a year goes by. A step starts with {@link #begin}, and ends with {@link #chargeAll} or
 * with {@link StepDispatch#dispatch}. One per thread; it allocates nothing.
 */
public final class Fleet {
    /** What the resources do while power is plentiful. */
    enum Activity {
        /** All stores that can charge are full and stay so, and nothing is owed. */
        RESTING,
        /** Some would charge, but those are out. */
        IDLING,
        /** Some may want more than it takes to stay full. */
        CHARGING
    }

    final FleetParameters parameters;

    /** In the order of their parameters. */
    public final StoreAccount[] stores;

    public final ResponseAccount[] responses;

    /** In the order of their asset numbers. */
    private final FlexibleResource[] all;

    /** The first {@link #awake} of these are the stores that may change in a step of plenty. The others sleep, and catch up when they are needed. */
    private final StoreAccount[] awakeFirst;

    private int awake;
    /** The first step that it has not begun. */
    private int nextStep;

    private boolean wantsPower;
    private final StoreAccount[] releasing;
    private final StoreAccount[] chargingLocally;
    private final AssetRanges assets;
    private long outagesAt = -1;
    private int maintenanceUntil;
    private boolean onlyTopsUp;
    private boolean hasDebts;
    private boolean owes;
    private boolean lapsed;

    public Fleet(FleetParameters parameters) {
        this.parameters = parameters;
        assets = parameters.indexed.assets;
        stores = Arrays.stream(parameters.stores).map(StoreAccount::new).toArray(StoreAccount[]::new);
        awakeFirst = stores.clone();
        chargingLocally = Arrays.stream(stores)
                .filter(store -> parameters.chargesOnlyAtItsNode(store.parameters))
                .toArray(StoreAccount[]::new);
        releasing = Arrays.stream(stores)
                .filter(store -> store.parameters.hasLeastOutput)
                .toArray(StoreAccount[]::new);
        responses = Arrays.stream(parameters.responses)
                .map(own -> new ResponseAccount(own, parameters.indexed.grid.timeline()))
                .toArray(ResponseAccount[]::new);
        all = Stream.<FlexibleResource>concat(Arrays.stream(stores), Arrays.stream(responses))
                .sorted(Comparator.comparingInt(resource -> resource.asset))
                .toArray(FlexibleResource[]::new);
    }

    /** The grid's stores and then its demand responses. */
    public List<FlexibleResource> resources() {
        wakeAll();
        return List.of(all);
    }

    /** The account of the grid's response of this number. */
    public ResponseAccount response(int number) {
        return (ResponseAccount) all[stores.length + number];
    }

    public int responseCount() {
        return responses.length;
    }

    boolean isEmpty() {
        return all.length == 0;
    }

    public void startYear(int weatherYear) {
        for (FlexibleResource resource : all) {
            resource.startYear(weatherYear);
        }
        // Sums are taken in this order, so it must not depend on the year before.
        System.arraycopy(stores, 0, awakeFirst, 0, stores.length);
        awake = stores.length;
        owes = false;
        lapsed = false;
    }

    /** Sets the outages of a year's present step. It costs nothing while the outages stay as they were. */
    public void setOutages(SimulatedYear year) {
        OutageHistory history = year.history;
        if (isEmpty() || (history.changes() == outagesAt && year.step() < maintenanceUntil)) {
            return;
        }
        if (year.step() >= maintenanceUntil || !history.remembers(outagesAt) || anyChanged(history)) {
            setOutages(year.step(), year.outages());
            maintenanceUntil = parameters.nextMaintenanceChange(year.step());
        }
        outagesAt = history.changes();
    }

    private boolean anyChanged(OutageHistory history) {
        for (long change = outagesAt; change < history.changes(); change++) {
            if (assets.isFlexible(history.changedAsset(change))) {
                return true;
            }
        }
        return false;
    }

    /** Takes out the resources that have failed or are in maintenance in a step, and puts the others in service. */
    void setOutages(int step, Outages outages) {
        if (isEmpty()) {
            return;
        }
        wakeAll();
        for (FlexibleResource resource : all) {
            resource.out = false;
        }
        for (int i = 0; i < outages.size(); i++) {
            takeOut(Outages.asset(outages.code(i)));
        }
        for (int asset : parameters.indexed.maintenance.assetsOut(step)) {
            takeOut(asset);
        }
    }

    private void takeOut(int asset) {
        if (assets.isFlexible(asset)) {
            all[assets.flexible(asset)].out = true;
        }
    }

    /** What they do from now on, in steps that can serve every load and {@link FleetParameters#topUpMw}. */
    Activity activity() {
        if (owes) {
            return Activity.CHARGING;
        }
        Activity activity = Activity.RESTING;
        for (int i = 0; i < awake; i++) {
            StoreAccount store = awakeFirst[i];
            if (store.parameters.canCharge && !store.rests()) {
                if (!store.out) {
                    return Activity.CHARGING;
                }
                activity = Activity.IDLING;
            }
        }
        return activity;
    }

    /** Takes a fleet that is not {@link Activity#CHARGING} through such steps, while no outage ends or begins. */
    void idle(int from, int to) {
        for (int i = 0; i < awake; i++) {
            awakeFirst[i].idle(from, to);
        }
        nextStep = to;
        letSleep();
        for (ResponseAccount response : responses) {
            response.outputMw = 0;
        }
    }

    /** Applies retention, inflow and interest. Returns whether the step needs a dispatch even if power is plentiful. */
    boolean begin(int step) {
        nextStep = step + 1;
        onlyTopsUp = true;
        wantsPower = false;
        for (int i = 0; i < awake; i++) {
            StoreAccount store = awakeFirst[i];
            store.begin(step);
            wantsPower |= store.wantMw > 0;
            onlyTopsUp &= store.wantMw <= store.parameters.topUpMw;
        }
        owes = false;
        lapsed = false;
        boolean needed = false;
        for (ResponseAccount response : responses) {
            needed |= response.begin(step);
            owes |= response.energyMwh > 0;
        }
        hasDebts = owes || needed;
        return needed;
    }

    /** Begins the step for the stores that {@link #begin} left out, because it needs a dispatch. */
    void beginSleepers(int step) {
        for (int i = awake; i < stores.length; i++) {
            awakeFirst[i].catchUp(step);
            awakeFirst[i].begin(step);
        }
        awake = stores.length;
    }

    private void wakeAll() {
        for (int i = awake; i < stores.length; i++) {
            awakeFirst[i].catchUp(nextStep);
        }
        awake = stores.length;
    }

    /** Call it at the end of a step. */
    void letSleep() {
        for (int i = awake - 1; i >= 0; i--) {
            StoreAccount store = awakeFirst[i];
            if (store.maySleep()) {
                store.asleepFrom = nextStep;
                awakeFirst[i] = awakeFirst[--awake];
                awakeFirst[awake] = store;
            }
        }
    }

    boolean wantsPower() {
        return wantsPower;
    }

    /** Whether anything is owed in this step, or has lapsed in it. */
    boolean hasDebts() {
        return hasDebts;
    }

    /** Whether the stores want no more in this step than {@link FleetParameters#topUpMw}. */
    boolean onlyTopsUp() {
        return onlyTopsUp;
    }

    /** Ends a step whose generation serves every load and all that the stores can take. */
    void chargeAll() {
        for (int i = 0; i < awake; i++) {
            awakeFirst[i].settle(-awakeFirst[i].wantMw);
        }
        letSleep();
    }

    /** Lets the debts lapse that are due in a step that has been dispatched. */
    void closeDebts(int step) {
        owes = false;
        for (ResponseAccount response : responses) {
            response.endStep(step);
            owes |= response.energyMwh > 0;
            lapsed |= response.lapsedMwh > 0;
        }
    }

    /** Whether any debt became unserved in the step that has just ended. */
    boolean leftUnpaid() {
        return lapsed;
    }

    /** Overwrites {@code nodeMw} with that debt, as power over the step. */
    void unpaidMw(double[] nodeMw) {
        Arrays.fill(nodeMw, 0);
        for (ResponseAccount response : responses) {
            nodeMw[response.node] += response.lapsedMwh / parameters.stepHours;
        }
    }

    /** Adds to each node's available power the least output of its stores, which counts as generation. */
    public void addLeastOutputs(int step, State state) {
        for (StoreAccount store : releasing) {
            state.availableMw[store.node] += store.leastOutputMw(step);
        }
    }

    /** Drops the wants that no power can meet in this state, so that they spoil no proof. */
    void dropUnreachableWants(State state) {
        for (StoreAccount store : chargingLocally) {
            if (state.availableMw[store.node] == 0) {
                store.dropWant();
            }
        }
    }

    /** Adds to each node's load what its stores can take in this step. */
    void addWants(State state) {
        for (int i = 0; i < awake; i++) {
            state.loadMw[awakeFirst[i].node] += awakeFirst[i].wantMw;
        }
    }

    /** Adds to each node's available power what its stores could sustain in this step. */
    public void addOffers(State state) {
        for (StoreAccount store : stores) {
            state.availableMw[store.node] += store.offerMw;
        }
    }
}
