package org.shortfall.internal.network.transport.screen;

import java.util.Arrays;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.state.MaintenancePlan;
import org.shortfall.internal.system.Profiles;
import org.shortfall.internal.system.Rating;

/**
 * The least that every unit and line offers, and the most that every node asks, in a group of steps. Outages that leave
 * it without deficit leave each of the steps so.
 *
 * @param loadMw by node; negative for an injection
 * @param unitFactor by unit: what multiplies its capacity
 * @param copiesOut by unit: the most single copies in maintenance
 * @param limitMw by arc
 */
record WorstCase(double[] loadMw, double[] unitFactor, double[] copiesOut, double[] limitMw) {
    static WorstCase of(IndexedGrid indexed, int[] steps, int level) {
        Profiles profiles = indexed.grid.profiles();
        double[] low = new double[profiles.names().size()];
        double[] high = new double[low.length];
        profiles.findRanges(steps, low, high);
        double factor = indexed.assumptions.loadFactor(level);
        double[] loadMw = new double[indexed.topology.nodes()];
        Arrays.setAll(
                loadMw,
                node -> Math.max(
                        indexed.loadMw(node, low[indexed.loadProfile[node]], factor),
                        indexed.loadMw(node, high[indexed.loadProfile[node]], factor)));
        double[] unitFactor = new double[indexed.units];
        Arrays.setAll(unitFactor, unit -> low[indexed.unitProfile[unit]]);
        double[] limitMw = new double[indexed.topology.arcs()];
        Arrays.setAll(limitMw, arc -> Rating.scaled(indexed.arcMw[arc], low[indexed.arcProfile[arc]]));
        for (int step : steps) {
            for (int asset : indexed.maintenance.assetsOut(step)) {
                if (indexed.assets.isUnit(asset)) {
                    unitFactor[asset] = 0;
                } else if (indexed.assets.isLine(asset)) {
                    Arrays.fill(limitMw, 2 * indexed.assets.line(asset), 2 * indexed.assets.line(asset) + 2, 0);
                }
            }
        }
        return new WorstCase(loadMw, unitFactor, mostCopiesOut(indexed, steps), limitMw);
    }

    private static double[] mostCopiesOut(IndexedGrid indexed, int[] steps) {
        double[] most = new double[indexed.units];
        for (int step : steps) {
            MaintenancePlan.CopiesOut out = indexed.maintenance.copiesOut(step);
            for (int i = 0; i < out.units().length; i++) {
                most[out.units()[i]] = Math.max(most[out.units()[i]], out.copies()[i]);
            }
        }
        return most;
    }

    /** This one, using another's arrays where they are equal, as those of most cases are. */
    WorstCase sharingWith(WorstCase other) {
        return new WorstCase(
                loadMw,
                Arrays.equals(unitFactor, other.unitFactor) ? other.unitFactor : unitFactor,
                copiesOut,
                Arrays.equals(limitMw, other.limitMw) ? other.limitMw : limitMw);
    }

    /** Whether this is at least as hard as another in every respect. */
    boolean covers(WorstCase other) {
        return atMost(other.loadMw, loadMw)
                && atMost(unitFactor, other.unitFactor)
                && atMost(other.copiesOut, copiesOut)
                && atMost(limitMw, other.limitMw);
    }

    private static boolean atMost(double[] values, double[] bounds) {
        for (int i = 0; i < values.length; i++) {
            if (values[i] > bounds[i]) {
                return false;
            }
        }
        return true;
    }
}
