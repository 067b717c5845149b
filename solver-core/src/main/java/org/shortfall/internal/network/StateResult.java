package org.shortfall.internal.network;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.shortfall.internal.state.Topology;

/**
 * What a study keeps of one state: the nodes that have a deficit, and what one more megawatt would save. Its size
 * follows the short nodes and not the grid. A reusable buffer.
 */
public final class StateResult {
    private final int[] nodes;
    /** By node; only the entries of {@link #nodes} mean anything. */
    private final double[] deficitMw;

    private final MarginalValues ownValues;
    private MarginalValues values;
    private int size;

    public StateResult(Topology topology) {
        nodes = new int[topology.nodes()];
        deficitMw = new double[topology.nodes()];
        ownValues = new MarginalValues(topology);
        values = ownValues;
    }

    /** Makes this the result of a state without deficit. */
    public void clear() {
        size = 0;
        values = ownValues;
        values.clear();
    }

    /** Adds a node's deficit, unless that is 0. Nodes may come in any order, each once, but ascending is quickest. */
    public void addDeficit(int node, double mw) {
        if (mw != 0) {
            deficitMw[node] = mw;
            int at = size++;
            if (at > 0 && nodes[at - 1] > node) {
                at = -Arrays.binarySearch(nodes, 0, at, node) - 1;
                System.arraycopy(nodes, at, nodes, at + 1, size - 1 - at);
            }
            nodes[at] = node;
        }
    }

    /** Overwrites this with a solver's answer. The marginal values stay the solver's, until its next call; without one there are none. */
    void read(@Nullable NetworkSolver solver, StateBatch.Entry solved) {
        clear();
        double[] all = solved.solution.deficitMw;
        for (int node = 0; node < all.length; node++) {
            addDeficit(node, all[node]);
        }
        if (size > 0 && solver != null) {
            values = solver.marginalValues(solved.state, solved.solution);
        }
        if (solved.hasUnpaid) {
            size = 0;
            for (int node = 0; node < all.length; node++) {
                addDeficit(node, all[node] + solved.unpaidMw[node]);
            }
        }
    }

    /** The number of nodes that have a deficit. */
    public int size() {
        return size;
    }

    /** They are listed in ascending order. */
    public int node(int index) {
        return nodes[index];
    }

    public double deficitMw(int index) {
        return deficitMw[nodes[index]];
    }

    public MarginalValues marginalValues() {
        return values;
    }
}
