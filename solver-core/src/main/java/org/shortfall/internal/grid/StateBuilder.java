package org.shortfall.internal.grid;

import java.util.Arrays;

/** Works out the megawatts of a state from its step and its outages. One per thread; it allocates nothing. */
public final class StateBuilder {
    private final Layout layout;
    private final double[] profileValue;
    private final int[] copiesUp;
    private final int[] copiesDerated;

    public StateBuilder(Layout layout) {
        this.layout = layout;
        profileValue = new double[layout.grid.profiles().names().size()];
        copiesUp = new int[layout.units];
        copiesDerated = new int[layout.units];
    }

    /**
     * Overwrites {@code state}, planned maintenance included. Stores add nothing, and no sharing rule is applied.
     *
     * @param level the level of load, 0 without load uncertainty
     */
    public void build(int step, int level, Outages outages, State state) {
        Profiles profiles = layout.grid.profiles();
        for (int profile = 0; profile < profileValue.length; profile++) {
            profileValue[profile] = profiles.series(profile)[step];
        }
        setLoads(layout.model.loadFactor(level), state);
        setLimits(state);
        System.arraycopy(layout.unitCount, 0, copiesUp, 0, layout.units);
        Arrays.fill(copiesDerated, 0);
        for (int i = 0; i < outages.size(); i++) {
            int code = outages.code(i);
            int asset = Outages.asset(code);
            if (asset < layout.units) {
                copiesUp[asset]--;
                copiesDerated[asset] += Outages.isDerated(code) ? 1 : 0;
            } else {
                takeOutLine(asset, state);
            }
        }
        for (int asset : layout.maintenance.assetsOut(step)) {
            if (asset < layout.units) {
                copiesUp[asset] = 0;
                copiesDerated[asset] = 0;
            } else {
                takeOutLine(asset, state);
            }
        }
        for (int unit = 0; unit < layout.units; unit++) {
            double mw = copiesUp[unit] * layout.unitMw[unit] + copiesDerated[unit] * layout.unitDeratedMw[unit];
            state.availableMw[layout.unitNode[unit]] += mw * profileValue[layout.unitProfile[unit]];
        }
    }

    private void setLoads(double loadFactor, State state) {
        for (int node = 0; node < state.loadMw.length; node++) {
            double load = layout.loadMw(node, profileValue[layout.loadProfile[node]], loadFactor);
            state.loadMw[node] = load > 0 ? load : 0;
            state.availableMw[node] = load < 0 ? -load : 0;
        }
    }

    private void setLimits(State state) {
        for (int line = 0; line < state.forwardMw.length; line++) {
            state.forwardMw[line] = limitMw(2 * line);
            state.reverseMw[line] = limitMw(2 * line + 1);
        }
        Arrays.fill(state.lineOut, false);
    }

    private double limitMw(int arc) {
        return Rating.scaled(layout.arcMw[arc], profileValue[layout.arcProfile[arc]]);
    }

    private void takeOutLine(int asset, State state) {
        if (asset < layout.endOfLines) {
            int line = asset - layout.units;
            state.forwardMw[line] = 0;
            state.reverseMw[line] = 0;
            state.lineOut[line] = true;
        }
    }
}
