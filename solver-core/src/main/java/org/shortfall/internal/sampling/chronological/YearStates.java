package org.shortfall.internal.sampling.chronological;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.state.State;
import org.shortfall.internal.state.StateBuilder;
import org.shortfall.internal.system.Profiles;
import org.shortfall.internal.system.Rating;

/**
 * The states of a {@link SimulatedYear}, one after another. Only what has failed or been repaired since the last is worked out
 * again, yet a state's megawatts depend on that state alone. One per thread; it allocates nothing.
 */
public final class YearStates {

    private final IndexedGrid indexed;
    private final SimulatedYear year;
    private final StateBuilder builder;
    private final State state;

    /** False where an outage is more than a copy less, so that each state is built from its list of outages. */
    private final boolean incremental;

    private final UnitGroups groups;

    /** By asset. */
    private final boolean[] maintained;

    /** By profile, in the present step. */
    private final double[] profileValue;

    /** The lines whose limits follow a profile. */
    private final int[] varyingLines;

    private final boolean interfacesVary;

    private long changesSeen = -1;

    private int periodEnd;

    public YearStates(IndexedGrid indexed, SimulatedYear year) {
        this.indexed = indexed;
        this.year = year;
        builder = new StateBuilder(indexed);
        state = new State(indexed.topology);
        Profiles profiles = indexed.grid.profiles();
        profileValue = new double[profiles.names().size()];
        incremental = year.history.countsCopiesOut();
        groups = new UnitGroups(indexed);
        maintained = new boolean[indexed.assets.size()];

        varyingLines = IntStream.range(0, indexed.assets.lines())
                .filter(line -> indexed.arcProfile[2 * line] != Profiles.CONSTANT
                        || indexed.arcProfile[2 * line + 1] != Profiles.CONSTANT)
                .toArray();
        interfacesVary = Arrays.stream(indexed.arcProfile, indexed.topology.arcs(), indexed.arcProfile.length)
                .anyMatch(profile -> profile != Profiles.CONSTANT);
    }

    /**
     * The state of the year's present step, without flexible resources. The caller may overwrite its loads and available
     * power, until the next call.
     */
    public State present() {
        int step = year.step();
        if (!incremental) {
            builder.build(step, year.level(), year.outages(), state);
            return state;
        }

        followOutages(step);
        indexed.grid.profiles().copyStep(step, profileValue);
        indexed.setLoads(step, profileValue, indexed.assumptions.loadFactor(year.level()), state);
        groups.addTo(state.availableMw, profileValue);
        for (int line : varyingLines) {
            setLine(line, step);
        }
        for (int i = 0; interfacesVary && i < state.interfaceForwardMw.length; i++) {
            state.interfaceForwardMw[i] = limitMw(indexed.topology.arcs() + 2 * i, step);
            state.interfaceReverseMw[i] = limitMw(indexed.topology.arcs() + 2 * i + 1, step);
        }
        return state;
    }

    private void followOutages(int step) {
        OutageHistory history = year.history;
        if (step >= periodEnd || !history.remembers(changesSeen)) {
            startAfresh(step);
        } else {
            for (long change = changesSeen; change < history.changes(); change++) {
                int asset = history.changedAsset(change);
                if (indexed.assets.isUnit(asset)) {
                    setUnit(asset);

                } else if (indexed.assets.isLine(asset)) {
                    setLine(indexed.assets.line(asset), step);
                }
            }
        }
        changesSeen = history.changes();
    }

    private void startAfresh(int step) {
        periodEnd = indexed.maintenance.periodEnd(step);
        Arrays.fill(maintained, false);
        for (int asset : indexed.maintenance.assetsOut(step)) {
            maintained[asset] = true;
        }
        builder.build(step, year.level(), year.outages(), state);
        for (int unit = 0; unit < indexed.units; unit++) {
            setUnit(unit);
        }
    }

    private void setUnit(int unit) {
        groups.setCopiesUp(unit, maintained[unit] ? 0 : indexed.unitCount[unit] - year.history.copiesOut(unit));
    }

    private void setLine(int line, int step) {
        int asset = indexed.assets.ofLine(line);
        boolean out = maintained[asset] || year.history.copiesOut(asset) > 0;
        state.lineOut[line] = out;
        state.forwardMw[line] = out ? 0 : limitMw(2 * line, step);
        state.reverseMw[line] = out ? 0 : limitMw(2 * line + 1, step);
    }

    private double limitMw(int arc, int step) {
        return Rating.scaled(indexed.arcMw[arc], indexed.grid.profiles().series(indexed.arcProfile[arc])[step]);
    }
}
