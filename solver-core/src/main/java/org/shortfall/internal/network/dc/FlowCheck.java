package org.shortfall.internal.network.dc;

import java.util.Arrays;
import org.shortfall.internal.network.dc.flow.DcNetwork;
import org.shortfall.internal.network.dc.flow.PowerFlow;
import org.shortfall.internal.state.State;

/**
 * Proves by one power flow that the {@link ProportionalDispatch} serves given loads. A few lines that are out, or
 * controllable and overloaded, are then brought within their limits by shifts. On a small grid, a few other overloads may be mended by a {@link Redispatch}, which a further power flow checks. One per thread; it allocates nothing.
 */
final class FlowCheck {
    private static final int MOST_SHIFTS = 4;
    private static final int MOST_REDISPATCHES = 2;

    /** A line that its own shift moves by less than this is the only way across some cut. */
    private static final double LEAST_EFFECT = 1e-4;

    /** Room for the rounding of a dispatch that uses all there is. It is far below the solver's tolerance. */
    static final double ROUNDING_MW = 1e-10;

    private final DcNetwork network;
    private final ShiftEffects shiftEffects;
    private final ProportionalDispatch dispatch;
    private final PowerFlow powerFlow;
    private final int[] controllable;
    private final double[] input;
    private final double[] flowMw;

    /** The lines that have been shifted, and by limit the effect of each one's shift while those before it are held. */
    private final int[] shifted = new int[MOST_SHIFTS];

    private final double[][] effects;
    private int shifts;

    /** By node, for a redispatch: the shift factors of each shifted line, and then of one more, while those before it are held. */
    private final double[][] heldFactors;

    private final Redispatch redispatch;
    private final int redispatches;

    FlowCheck(DcModel model) {
        network = model.network;
        shiftEffects = model.shiftEffects;
        dispatch = new ProportionalDispatch(network, model.usableShare, model.spurs);
        powerFlow = new PowerFlow(network);
        controllable = Arrays.stream(network.shiftedLines)
                .filter(line -> Double.isNaN(network.topology.reactancePu(line)))
                .toArray();
        input = new double[network.inputs];
        flowMw = new double[network.limits];
        effects = new double[MOST_SHIFTS][network.limits];
        heldFactors = new double[MOST_SHIFTS + 1][network.nodes];
        redispatch = new Redispatch(dispatch);
        redispatches = network.islands() == 1 && shiftEffects.shiftFactors.length > 0 ? MOST_REDISPATCHES : 0;
    }

    /** @param loadMw by node, in place of the state's. It may be negative */
    boolean serves(State state, double[] loadMw) {
        if (!(dispatch.share(state.availableMw, loadMw, state) <= ROUNDING_MW)) {
            return false;
        }
        for (int round = 0; !carries(state, loadMw); round++) {
            if (round == redispatches) {
                return false;
            }
            if (round == 0) {
                redispatch.begin(state, loadMw);
            }
            if (!watchOverloads(state) || !redispatch.relieve()) {
                return false;
            }
        }
        return true;
    }

    private boolean watchOverloads(State state) {
        for (int i = 0; i < shifts; i++) {
            findHeldFactors(shifted[i], i);
        }
        for (int limit = 0; limit < network.firstBalance; limit++) {
            int i = limit - network.lines;
            double forwardMw = i < 0 ? state.forwardMw[limit] : network.interfaceScale[i] * state.interfaceForwardMw[i];
            double reverseMw = i < 0 ? state.reverseMw[limit] : network.interfaceScale[i] * state.interfaceReverseMw[i];
            if (!holds(flowMw[limit], forwardMw, reverseMw)
                    && !redispatch.watch(findHeldFactors(limit, shifts), flowMw[limit], forwardMw, reverseMw)) {
                return false;
            }
        }
        return true;
    }

    /** A limit's shift factors while so many of the shifted lines are held. */
    private double[] findHeldFactors(int limit, int held) {
        double[] factors = heldFactors[held];
        System.arraycopy(shiftEffects.shiftFactors[limit], 0, factors, 0, factors.length);
        for (int i = 0; i < held; i++) {
            addMultiple(factors, -effects[i][limit] / effects[i][shifted[i]], heldFactors[i]);
        }
        return factors;
    }

    private boolean carries(State state, double[] loadMw) {
        for (int node = 0; node < loadMw.length; node++) {
            input[node] = dispatch.generationMw[node] - loadMw[node];
        }
        powerFlow.evaluate(input, false, flowMw);
        shifts = 0;
        int broken = firstBroken(state);
        if (broken == network.lines) {
            return interfacesHold(state);
        }
        for (int line = broken; line < network.lines; line++) {
            if (state.lineOut[line] && network.topology.reactancePu(line) != 0) {
                shift(line, state);
            }
        }
        for (int line : controllable) {
            shift(line, state);
        }
        return shifts > 0 && firstBroken(state) == network.lines && interfacesHold(state);
    }

    private void shift(int line, State state) {
        if (shifts == MOST_SHIFTS || holds(flowMw[line], state.forwardMw[line], state.reverseMw[line])) {
            return;
        }
        double[] effect = effects[shifts];
        shiftEffects.find(line, powerFlow, input, effect);
        double alone = Math.abs(effect[line]);
        for (int i = 0; i < shifts; i++) {
            addMultiple(effect, -effect[shifted[i]] / effects[i][shifted[i]], effects[i]);
        }
        if (Math.abs(effect[line]) > LEAST_EFFECT * Math.max(1, alone)) {
            double limitMw = flowMw[line] > 0 ? state.forwardMw[line] : -state.reverseMw[line];
            addMultiple(flowMw, (limitMw - flowMw[line]) / effect[line], effect);
            shifted[shifts++] = line;
        }
    }

    private static void addMultiple(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    private int firstBroken(State state) {
        for (int line = 0; line < network.lines; line++) {
            if (!holds(flowMw[line], state.forwardMw[line], state.reverseMw[line])) {
                return line;
            }
        }
        return network.lines;
    }

    private boolean interfacesHold(State state) {
        for (int i = 0; i < network.interfaceScale.length; i++) {
            double scale = network.interfaceScale[i];
            if (!holds(
                    flowMw[network.lines + i],
                    scale * state.interfaceForwardMw[i],
                    scale * state.interfaceReverseMw[i])) {
                return false;
            }
        }
        return true;
    }

    private static boolean holds(double mw, double forwardMw, double reverseMw) {
        return mw - forwardMw <= ROUNDING_MW && mw + reverseMw >= -ROUNDING_MW;
    }
}
