package org.shortfall.internal.state;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shortfall.internal.system.Failures;
import org.shortfall.internal.system.Rating;
import org.shortfall.internal.system.Unit;

/** Works out the megawatts of a state from its step and its outages. One per thread; it allocates nothing. */
public final class StateBuilder {
    private static final int NONE = -1;

    private final IndexedGrid indexed;
    private final double[] profileValue;
    private final int[] copiesUp;
    private final int[] copiesDerated;
    private final double[] deratedMw;
    /** A node's units, ascending: its first, and each one's next. */
    private final int[] firstUnit;

    private final int[] nextUnit;

    private final int[] unitNumbers;

    public StateBuilder(IndexedGrid indexed) {
        this.indexed = indexed;
        profileValue = new double[indexed.grid.profiles().names().size()];
        copiesUp = new int[indexed.units];
        copiesDerated = new int[indexed.units];
        deratedMw = indexed.grid.units().stream().mapToDouble(Unit::deratedMw).toArray();
        firstUnit = new int[indexed.topology.nodes()];
        nextUnit = new int[indexed.units];
        unitNumbers = IntStream.range(0, indexed.units).toArray();
        Arrays.fill(firstUnit, NONE);
        for (int unit = indexed.units - 1; unit >= 0; unit--) {
            nextUnit[unit] = firstUnit[indexed.unitNode[unit]];
            firstUnit[indexed.unitNode[unit]] = unit;
        }
    }

    /**
     * Overwrites {@code state}, planned maintenance included. Stores add nothing, and no sharing rule is applied.
     *
     * @param level the level of load, 0 without load uncertainty
     */
    public void build(int step, int level, Outages outages, State state) {
        indexed.grid.profiles().copyStep(step, profileValue);
        indexed.setLoads(step, profileValue, indexed.assumptions.loadFactor(level), state);
        setLimits(state);
        System.arraycopy(indexed.unitCount, 0, copiesUp, 0, indexed.units);
        Arrays.fill(copiesDerated, 0);
        takeOut(step, outages, state, state.availableMw, indexed.unitNode);
        for (int unit = 0; unit < indexed.units; unit++) {
            state.availableMw[indexed.unitNode[unit]] += unitMw(unit) * profileValue[indexed.unitProfile[unit]];
        }
    }

    /**
     * Gives {@code nodes[0..count)}, and the lines that end there, the very megawatts that {@link #build} would. The
     * rest of {@code state} means nothing afterwards. The cost follows those nodes and the outages.
     */
    public void buildAround(int[] nodes, int count, int step, int level, Outages outages, State state) {
        Topology topology = indexed.topology;
        for (int i = 0; i < count; i++) {
            int node = nodes[i];
            setLoad(node, step, valueAt(step, indexed.loadProfile[node]), indexed.assumptions.loadFactor(level), state);
            for (int unit = firstUnit[node]; unit != NONE; unit = nextUnit[unit]) {
                copiesUp[unit] = indexed.unitCount[unit];
                copiesDerated[unit] = 0;
            }
            for (int at = topology.firstArc(node); at < topology.firstArc(node + 1); at++) {
                int line = topology.arcAt(at) >> 1;
                state.forwardMw[line] = limitAt(step, 2 * line);
                state.reverseMw[line] = limitAt(step, 2 * line + 1);
                state.lineOut[line] = false;
            }
        }
        takeOut(step, outages, state, state.availableMw, indexed.unitNode);
        for (int i = 0; i < count; i++) {
            for (int unit = firstUnit[nodes[i]]; unit != NONE; unit = nextUnit[unit]) {
                state.availableMw[nodes[i]] += unitMw(unit) * valueAt(step, indexed.unitProfile[unit]);
            }
        }
    }

    /** Overwrites {@code byUnit} with the power that each unit has in a state. {@code scratch} means nothing afterwards. */
    public void unitsMw(int step, Outages outages, State scratch, double[] byUnit) {
        System.arraycopy(indexed.unitCount, 0, copiesUp, 0, indexed.units);
        Arrays.fill(copiesDerated, 0);
        Arrays.fill(byUnit, 0);
        takeOut(step, outages, scratch, byUnit, unitNumbers);
        for (int unit = 0; unit < indexed.units; unit++) {
            byUnit[unit] += unitMw(unit) * valueAt(step, indexed.unitProfile[unit]);
        }
    }

    private double valueAt(int step, int profile) {
        return indexed.grid.profiles().series(profile)[step];
    }

    private double limitAt(int step, int arc) {
        return Rating.scaled(indexed.arcMw[arc], valueAt(step, indexed.arcProfile[arc]));
    }

    private double unitMw(int unit) {
        return copiesUp[unit] * indexed.unitMw[unit] + copiesDerated[unit] * deratedMw[unit];
    }

    /**
     * Maintenance comes first, so an outage counts only while its unit has a copy in service.
     *
     * @param furtherMw gets what is left of a copy in a further state, at its unit's place
     */
    private void takeOut(int step, Outages outages, State state, double[] furtherMw, int[] placeOfUnit) {
        MaintenancePlan.CopiesOut single = indexed.maintenance.copiesOut(step);
        for (int i = 0; i < single.units().length; i++) {
            copiesUp[single.units()[i]] -= single.copies()[i];
        }
        for (int asset : indexed.maintenance.assetsOut(step)) {
            if (indexed.assets.isUnit(asset)) {
                copiesUp[asset] = 0;
            } else {
                takeOutLine(asset, state);
            }
        }
        for (int i = 0; i < outages.size(); i++) {
            int code = outages.code(i);
            int asset = Outages.asset(code);
            if (!indexed.assets.isUnit(asset)) {
                takeOutLine(asset, state);
            } else if (copiesUp[asset] > 0) {
                copiesUp[asset]--;
                copiesDerated[asset] += Outages.state(code) == Failures.DERATED ? 1 : 0;
                if (Outages.state(code) >= Failures.FIRST_FURTHER) {
                    furtherMw[placeOfUnit[asset]] += indexed.leftMw(code) * valueAt(step, indexed.unitProfile[asset]);
                }
            }
        }
    }

    private void setLoad(int node, int step, double ofProfile, double loadFactor, State state) {
        double load = indexed.loadMwAt(node, step, ofProfile, loadFactor);
        state.loadMw[node] = load > 0 ? load : 0;
        state.availableMw[node] = load < 0 ? -load : 0;
    }

    private void setLimits(State state) {
        for (int line = 0; line < state.forwardMw.length; line++) {
            state.forwardMw[line] = limitMw(2 * line);
            state.reverseMw[line] = limitMw(2 * line + 1);
        }
        for (int i = 0; i < state.interfaceForwardMw.length; i++) {
            state.interfaceForwardMw[i] = limitMw(indexed.topology.arcs() + 2 * i);
            state.interfaceReverseMw[i] = limitMw(indexed.topology.arcs() + 2 * i + 1);
        }
        Arrays.fill(state.lineOut, false);
    }

    private double limitMw(int arc) {
        return Rating.scaled(indexed.arcMw[arc], profileValue[indexed.arcProfile[arc]]);
    }

    private void takeOutLine(int asset, State state) {
        if (indexed.assets.isUnitOrLine(asset)) {
            int line = indexed.assets.line(asset);
            state.forwardMw[line] = 0;
            state.reverseMw[line] = 0;
            state.lineOut[line] = true;
        }
    }
}
