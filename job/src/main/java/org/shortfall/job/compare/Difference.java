package org.shortfall.job.compare;

import java.util.List;

/**
 * How far two sets of results for the same states are apart.
 *
 * @param nodeMw the most that one node's deficit differs in one state
 * @param totalMw the most that one state's total differs
 * @param movedShare the share of all the deficit that lies at another node
 */
record Difference(double nodeMw, double totalMw, double movedShare) {
    /** Both lists hold each state's deficits by node. */
    static Difference between(List<double[]> reference, List<double[]> other) {
        double nodeMw = 0;
        double totalMw = 0;
        double apartMw = 0;
        double allMw = 0;
        for (int state = 0; state < reference.size(); state++) {
            double netMw = 0;
            for (int node = 0; node < reference.get(state).length; node++) {
                double changeMw = other.get(state)[node] - reference.get(state)[node];
                nodeMw = Math.max(nodeMw, Math.abs(changeMw));
                netMw += changeMw;
                apartMw += Math.abs(changeMw);
                allMw += reference.get(state)[node];
            }
            totalMw = Math.max(totalMw, Math.abs(netMw));
        }
        return new Difference(nodeMw, totalMw, apartMw / 2 / allMw);
    }
}
