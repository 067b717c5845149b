package org.shortfall.job.explain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.shortfall.internal.network.StateResult;
import org.shortfall.internal.operation.FlexibleResource;
import org.shortfall.internal.operation.StoreAccount;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.system.Profiles;
import org.shortfall.internal.trial.YearReplay;

/** The megawatts of a set of nodes in one step. */
final class Balance {
    /** By {@linkplain SupplyClasses class}: what its units could give, after outages. */
    final double[] classMw;

    /** By class of store: what its stores gave. */
    final double[] storeClassMw;

    /** With every emergency stage taken, and so with the next two figures in it. */
    double loadMw;

    /** The reserves that are never given up. */
    double reserveMw;

    double reliefMw;

    /** Of the nodes whose load is negative. */
    double injectionMw;

    double chargeMw;
    double cutMw;
    double paybackMw;

    /** Load that was put off, and that counts as unserved in this step because its time ran out. */
    double lapsedMw;

    double deficitMw;

    /**
     * The replay's present step.
     *
     * @param unrelieved the replay's grid without its reliefs
     */
    Balance(
            YearReplay replay,
            IndexedGrid unrelieved,
            BitSet nodes,
            SupplyClasses supply,
            List<OutageLog.Loss> losses) {
        IndexedGrid indexed = replay.indexed();
        Profiles profiles = indexed.grid.profiles();
        int step = replay.year().step();
        double factor = indexed.assumptions.loadFactor(replay.year().level());
        for (int node : nodes.stream().toArray()) {
            double shape = profiles.series(indexed.loadProfile[node])[step];
            double mw = indexed.loadMwAt(node, step, shape, factor);
            double unrelievedMw = Math.max(0, unrelieved.loadMwAt(node, step, shape, factor));
            reserveMw += unrelievedMw - Math.max(0, indexed.ownLoadMw(node, shape, factor));
            reliefMw += unrelievedMw - Math.max(0, mw);
            loadMw += Math.max(0, mw);
            injectionMw += Math.max(0, -mw);
        }
        double[] lostMw = new double[indexed.assets.size()];
        losses.forEach(loss -> lostMw[loss.asset()] += loss.mw());
        classMw = new double[supply.classes.size()];
        for (int unit = 0; unit < indexed.units; unit++) {
            if (nodes.get(indexed.unitNode[unit])) {
                classMw[supply.ofUnit[unit]] +=
                        Math.max(0, indexed.unitCount[unit] * indexed.unitMw[unit] - lostMw[unit])
                                * profiles.series(indexed.unitProfile[unit])[step];
            }
        }
        storeClassMw = new double[supply.storeClasses.size()];
        for (FlexibleResource resource : replay.resources()) {
            if (nodes.get(resource.node)) {
                add(resource, indexed.assets.flexible(resource.asset), supply);
                lapsedMw += replay.lapsedMw(resource);
            }
        }
        StateResult result = replay.result();
        for (int i = 0; i < result.size(); i++) {
            deficitMw += nodes.get(result.node(i)) ? result.deficitMw(i) : 0;
        }
    }

    private void add(FlexibleResource resource, int number, SupplyClasses supply) {
        double givenMw = Math.max(0, resource.outputMw());
        double takenMw = Math.max(0, -resource.outputMw());
        if (resource instanceof StoreAccount) {
            storeClassMw[supply.ofStore[number]] += givenMw;
            chargeMw += takenMw;
        } else {
            cutMw += givenMw;
            paybackMw += takenMw;
        }
    }

    double ownLoadMw() {
        return loadMw - reserveMw + reliefMw;
    }

    double availableMw() {
        return Arrays.stream(classMw).sum() + injectionMw;
    }

    double dischargeMw() {
        return Arrays.stream(storeClassMw).sum();
    }

    /** The load, with charging and with the load that was put off until now. */
    double demandMw() {
        return loadMw + chargeMw + paybackMw + lapsedMw;
    }

    /** The least that other nodes gave. If negative, what was exported or not used. */
    double importMw() {
        return demandMw() - deficitMw - availableMw() - dischargeMw() - cutMw;
    }
}
