package org.shortfall.internal.network.dc;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shortfall.internal.network.dc.flow.DcNetwork;
import org.shortfall.internal.network.dc.flow.PowerFlow;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.state.Outages;
import org.shortfall.internal.state.State;
import org.shortfall.internal.state.StateBuilder;
import org.shortfall.internal.system.SharingRule;

/**
 * For each step and level of load, the largest share of any headroom that a unit's outage uses up. A state whose
 * outages' shares add up to less than 1 has no deficit. Read only, and shared by threads.
 *
 * <p>With X the usable power, Y the load and m the usable power that is lost at each node, the
 * {@link ProportionalDispatch} puts {@code Y (S.X - S.m) / (X - m) - S.Y} on a limit whose shift factors are S.
 * Multiplied by {@code X - m}, the condition that this is within the limit is linear in m. So is {@code X - m >= Y}.
 */
final class HeadroomShares {
    private static final long MOST_NUMBERS = 1 << 24;
    private static final double MOST_WORK = 1e9;

    /** With more outages than this in a typical state, their shares would seldom add up to less than 1. */
    private static final double MOST_OUTAGES = 20;

    /** Room for the rounding of a sum of floats. */
    private static final double SAFETY = 1.001;

    /** A limit with less headroom than this share of the load has none. */
    private static final double LEAST_HEADROOM = 1e-7;

    private final int steps;

    /**
     * A row has an entry for each unit, then one of 1 for lines, one of 0 for other assets, and what every state starts
     * with.
     */
    private final float[] table;

    private final int rowLength;
    private final int[] entryOfAsset;

    HeadroomShares(DcModel model, IndexedGrid indexed, double[] extraLoadMw) {
        int units = indexed.units;
        steps = indexed.grid.timeline().steps();
        rowLength = units + 3;
        entryOfAsset = IntStream.range(0, indexed.grid.assets().size())
                .map(asset -> indexed.assets.isUnit(asset) ? asset : indexed.assets.isLine(asset) ? units : units + 1)
                .toArray();
        int levels = indexed.assumptions.loadLevels();
        table = new float[isWorthwhile(model, indexed) ? steps * levels * rowLength : 0];
        if (table.length > 0) {
            RowBuilder rows = new RowBuilder(model, indexed, extraLoadMw);
            for (int level = 0; level < levels; level++) {
                for (int step = 0; step < steps; step++) {
                    int row = row(baseCase(step, level));
                    table[row + units] = 1;
                    table[row + units + 2] = rows.fill(step, level, table, row) ? 0 : 1;
                }
            }
        }
    }

    /** Netting and islands would make the conditions nonlinear. */
    private boolean isWorthwhile(DcModel model, IndexedGrid indexed) {
        double rows = (double) steps * indexed.assumptions.loadLevels();
        double outages = indexed.grid.units().stream()
                .mapToDouble(unit -> unit.count() * unit.failures().rate())
                .sum();
        long generatingNodes = Arrays.stream(indexed.unitNode).distinct().count();
        return model.sharing == SharingRule.PROPORTIONAL
                && model.network.islands() == 1
                && outages <= MOST_OUTAGES
                && rows * rowLength <= (double) Math.min(MOST_NUMBERS, indexed.tableBytes() / Float.BYTES)
                && Math.max(rows, model.network.nodes) * (generatingNodes + 20) * model.network.limits <= MOST_WORK;
    }

    boolean isEmpty() {
        return table.length == 0;
    }

    int baseCase(int step, int level) {
        return level * steps + step;
    }

    int row(int baseCase) {
        return baseCase * rowLength;
    }

    float start(int row) {
        return table[row + rowLength - 1];
    }

    /** A copy in a partial state uses no more than one that is out. */
    float of(int row, int outageCode) {
        return table[row + entryOfAsset[Outages.asset(outageCode)]];
    }

    private static final class RowBuilder {
        private final IndexedGrid indexed;
        private final DcNetwork network;
        private final double[] usableShare;
        private final PowerFlow powerFlow;
        private final StateBuilder builder;
        private final Outages none;
        private final State state;
        private final double extraMw;
        private final int[] generatingNodes;

        /** By generating node, and limit. */
        private final double[][] shiftFactors;

        /** By side of a limit, upper and then lower: the most that a megawatt from any node moves it that way. */
        private final double[] mostFactor;
        /** By side: the most that serving the extra load can move it. */
        private final double[] reservedMw;

        /** Scratch: by input, by node, and the rest by limit. */
        private final double[] input;

        private final double[] sharePerMw;
        private final double[] lower;
        private final double[] upper;
        private final double[] ofLoad;
        private final double[] ofPower;

        RowBuilder(DcModel model, IndexedGrid indexed, double[] extraLoadMw) {
            this.indexed = indexed;
            network = model.network;
            usableShare = model.usableShare;
            powerFlow = new PowerFlow(network);
            builder = new StateBuilder(indexed);
            none = new Outages(indexed.grid);
            state = new State(indexed.topology);
            input = new double[network.inputs];
            sharePerMw = new double[network.nodes];
            lower = new double[network.limits];
            upper = lower.clone();
            ofLoad = lower.clone();
            ofPower = lower.clone();
            extraMw = Arrays.stream(extraLoadMw).sum();
            generatingNodes = Arrays.stream(indexed.unitNode).distinct().toArray();
            shiftFactors = Arrays.stream(generatingNodes)
                    .mapToObj(this::shiftFactorsOf)
                    .toArray(double[][]::new);
            mostFactor = new double[2 * network.firstBalance];
            reservedMw = mostFactor.clone();
            reserve(extraLoadMw);
        }

        private double[] shiftFactorsOf(int node) {
            double[] factors = new double[network.limits];
            Arrays.fill(input, 0);
            input[node] = 1;
            powerFlow.evaluate(input, false, factors);
            return factors;
        }

        /** Wherever the extra load's power comes from. */
        private void reserve(double[] extraLoadMw) {
            double[] factors = new double[network.inputs];
            for (int limit = 0; limit < network.firstBalance; limit++) {
                powerFlow.gradient(new int[] {limit}, new double[] {1}, 1, factors);
                double least = Arrays.stream(factors, 0, network.nodes).min().orElseThrow();
                double most = Arrays.stream(factors, 0, network.nodes).max().orElseThrow();
                mostFactor[2 * limit] = most;
                mostFactor[2 * limit + 1] = -least;
                for (int node = 0; node < network.nodes; node++) {
                    reservedMw[2 * limit] += extraLoadMw[node] * (most - factors[node]);
                    reservedMw[2 * limit + 1] += extraLoadMw[node] * (factors[node] - least);
                }
            }
        }

        /** Fills in the units' shares. False if the step has no headroom even with nothing out. */
        boolean fill(int step, int level, float[] table, int row) {
            builder.build(step, level, none, state);
            for (boolean out : state.lineOut) {
                if (out) {
                    return false;
                }
            }
            DeficitProgram.writeLimits(network, state, lower, upper);
            System.arraycopy(state.loadMw, 0, input, 0, network.nodes);
            powerFlow.evaluate(input, false, ofLoad);
            double usableMw = 0;
            for (int node = 0; node < network.nodes; node++) {
                input[node] = usableShare[node] * state.availableMw[node];
                usableMw += input[node];
            }
            powerFlow.evaluate(input, false, ofPower);
            double loadMw = state.totalLoadMw();
            double spareMw = usableMw - loadMw - extraMw;
            if (!(spareMw > LEAST_HEADROOM * usableMw)) {
                return false;
            }
            Arrays.fill(sharePerMw, 1 / spareMw);
            for (int limit = 0; limit < network.firstBalance; limit++) {
                if (!allowFor(limit, 1, upper[limit], loadMw, usableMw)
                        || !allowFor(limit, -1, lower[limit], loadMw, usableMw)) {
                    return false;
                }
            }
            for (int unit = 0; unit < indexed.units; unit++) {
                int node = indexed.unitNode[unit];
                double mw = indexed.unitMw[unit] * indexed.grid.profiles().series(indexed.unitProfile[unit])[step];
                table[row + unit] = (float) (SAFETY * usableShare[node] * mw * sharePerMw[node]);
            }
            return true;
        }

        /** Raises the nodes' shares to what one side of a limit asks. False if that side has no headroom. */
        private boolean allowFor(int limit, int side, double boundMw, double loadMw, double usableMw) {
            if (Double.isInfinite(boundMw)) {
                return true;
            }
            int place = 2 * limit + (side > 0 ? 0 : 1);
            double allowedMw = side * (boundMw + ofLoad[limit]) - reservedMw[place];
            // No dispatch could break it, as none can draw power from a plant's connection.
            if (loadMw * mostFactor[place] <= allowedMw + FlowCheck.ROUNDING_MW) {
                return true;
            }
            double headroom = allowedMw * usableMw - side * loadMw * ofPower[limit];
            if (!(headroom > LEAST_HEADROOM * loadMw * usableMw)) {
                return false;
            }
            double inverse = 1 / headroom;
            for (int i = 0; i < generatingNodes.length; i++) {
                double share = (allowedMw - side * loadMw * shiftFactors[i][limit]) * inverse;
                if (share > sharePerMw[generatingNodes[i]]) {
                    sharePerMw[generatingNodes[i]] = share;
                }
            }
            return true;
        }
    }
}
