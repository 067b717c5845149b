package org.shortfall.job.explain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shortfall.internal.network.Solution;
import org.shortfall.internal.operation.FlexibleResource;
import org.shortfall.internal.operation.StoreAccount;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.system.Asset;
import org.shortfall.internal.system.AssetKind;
import org.shortfall.internal.system.DemandResponse;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Line;
import org.shortfall.internal.system.Store;
import org.shortfall.internal.system.Unit;
import org.shortfall.internal.trial.YearReplay;

/** What set a region's worst hour apart from an average hour of its year with everything in service. */
final class Causes {
    /** A cause is left out if it is below this share of the largest, and could not by itself explain the deficit. */
    private static final double LEAST_SHARE = 0.1;

    private static final int MOST_NAMED = 3;

    /** @param name a few words for it, to be the subject of a sentence */
    record Cause(double mw, String name, String clause) {}

    private final YearReplay replay;
    private final IndexedGrid indexed;
    private final BitSet region;
    private final SupplyClasses supply;
    private final Window.Step step;
    private final Map<Integer, Double> means = new HashMap<>();

    /** @param replay at the step */
    Causes(YearReplay replay, BitSet region, SupplyClasses supply, Window.Step step) {
        this.replay = replay;
        indexed = replay.indexed();
        this.region = region;
        this.supply = supply;
        this.step = step;
    }

    /** The largest first. */
    List<Cause> find(List<OutageLog.Loss> losses) {
        List<Cause> causes = Stream.of(
                        load(), reserve(), weather(), plantOut(losses), linesOut(losses), storage(), lapsed())
                .filter(cause -> cause.mw() > Solution.SHORT_MW)
                .sorted(Comparator.comparingDouble(Cause::mw).reversed())
                .toList();
        return causes.stream()
                .filter(cause ->
                        cause.mw() >= Math.min(LEAST_SHARE * causes.get(0).mw(), step.region().deficitMw))
                .toList();
    }

    private Cause load() {
        double factor = indexed.assumptions.loadFactor(replay.year().level());
        double mw = region.stream()
                .mapToDouble(node -> indexed.ownLoadMw(node, now(indexed.loadProfile[node]), factor)
                        - indexed.ownLoadMw(node, mean(indexed.loadProfile[node]), indexed.assumptions.loadScale()))
                .sum();
        return new Cause(mw, "high load", "load was " + Wording.mw(mw) + " above its average");
    }

    private Cause reserve() {
        double mw = step.region().reserveMw;
        return new Cause(mw, "the reserve that was kept", Wording.mw(mw) + " was kept as reserve");
    }

    private Cause weather() {
        double[] belowMw = new double[supply.classes.size()];
        for (int unit = 0; unit < indexed.units; unit++) {
            if (region.get(indexed.unitNode[unit])) {
                int profile = indexed.unitProfile[unit];
                belowMw[supply.ofUnit[unit]] +=
                        indexed.unitCount[unit] * indexed.unitMw[unit] * (mean(profile) - now(profile));
            }
        }
        double mw = Arrays.stream(belowMw).sum();
        List<String> names = IntStream.range(0, belowMw.length)
                .filter(number -> belowMw[number] > LEAST_SHARE * mw)
                .mapToObj(number -> Wording.name(supply.classes.get(number).name()))
                .toList();
        return new Cause(
                mw,
                "low output from " + Wording.joined(names),
                Wording.joined(names) + " gave " + Wording.mw(mw) + " less than on average");
    }

    private Cause plantOut(List<OutageLog.Loss> losses) {
        List<OutageLog.Loss> out = losses.stream()
                .filter(loss -> !indexed.assets.isLine(loss.asset()) && endsInRegion(loss.asset()) > 0)
                .toList();
        double mw = out.stream()
                .mapToDouble(loss ->
                        loss.mw() * (indexed.assets.isUnit(loss.asset()) ? now(indexed.unitProfile[loss.asset()]) : 1))
                .sum();
        List<String> names = names(out);
        String what = names.size() > MOST_NAMED ? "capacity" : Wording.joined(names);
        return new Cause(
                mw,
                out.stream().mapToInt(OutageLog.Loss::copies).sum() == 1 ? "the outage of " + what : "plant outages",
                Wording.mw(mw) + " of " + what + " was out" + commonCauses(out));
    }

    /** Lines within the region matter only where flows cannot take any path. */
    private Cause linesOut(List<OutageLog.Loss> losses) {
        boolean inner = !indexed.topology.plainTransport() && !step.limits().isEmpty();
        List<OutageLog.Loss> out = losses.stream()
                .filter(loss -> indexed.assets.isLine(loss.asset()))
                .filter(loss -> endsInRegion(loss.asset()) == 1 || (inner && endsInRegion(loss.asset()) == 2))
                .toList();
        return new Cause(
                Math.min(
                        step.region().loadMw,
                        out.stream().mapToDouble(OutageLog.Loss::mw).sum()),
                "the loss of " + Wording.counted(Limit.LINE, names(out)),
                Wording.counted(Limit.LINE, names(out))
                        + (out.size() == 1 ? " was out" : " were out")
                        + commonCauses(out));
    }

    private List<String> names(List<OutageLog.Loss> losses) {
        return losses.stream()
                .map(loss ->
                        Wording.name(indexed.grid.assets().get(loss.asset()).name()))
                .distinct()
                .toList();
    }

    private static String commonCauses(List<OutageLog.Loss> losses) {
        List<String> names = losses.stream()
                .map(OutageLog.Loss::cause)
                .filter(cause -> cause.startsWith(AssetKind.OUTAGE.qualify("")))
                .map(cause -> Wording.name(
                        cause.substring(AssetKind.OUTAGE.qualify("").length())))
                .distinct()
                .toList();
        return names.isEmpty() ? "" : " (" + Wording.counted("common outage", names) + ")";
    }

    /** With foresight, a store that is short of energy spreads it, and so need not be empty yet. */
    private Cause storage() {
        int at = replay.year().step();
        double mw = 0;
        double heldMwh = 0;
        for (FlexibleResource resource : replay.resources()) {
            if (resource instanceof StoreAccount store
                    && region.get(store.node)
                    && !store.isOut()
                    && (indexed.assumptions.foresight()
                            || store.energyMwh() <= store.schedule.heldBackMwh(at) + Solution.SHORT_MW)) {
                double idleMw = store.schedule.leastOutputMw(at)
                        + store.schedule.dischargeLimitMw(at)
                        - Math.max(0, store.outputMw());
                mw += idleMw;
                heldMwh += idleMw > Solution.SHORT_MW ? Math.min(store.energyMwh(), store.schedule.heldBackMwh(at)) : 0;
            }
        }
        String held = heldMwh > Solution.SHORT_MW
                ? ", beyond the " + Wording.figure(heldMwh) + " MWh that its rules held back"
                : "";
        return new Cause(mw, "depleted storage", Wording.mw(mw) + " of storage had no energy to spare" + held);
    }

    private Cause lapsed() {
        double mw = step.region().lapsedMw;
        return new Cause(mw, "postponed load", Wording.mw(mw) + " of postponed load could not be served in time");
    }

    private long endsInRegion(int asset) {
        return nodesOf(indexed.grid, asset).filter(region::get).count();
    }

    /** The node of a unit, store or response, or both ends of a line. */
    static IntStream nodesOf(Grid grid, int number) {
        Asset asset = grid.assets().get(number);
        if (asset instanceof Line line) {
            return IntStream.of(grid.nodeNumber(line.from()), grid.nodeNumber(line.to()));
        }
        if (asset instanceof Unit unit) {
            return IntStream.of(grid.nodeNumber(unit.node()));
        }
        return IntStream.of(
                grid.nodeNumber(asset instanceof Store store ? store.node() : ((DemandResponse) asset).node()));
    }

    private double now(int profile) {
        return indexed.grid.profiles().series(profile)[replay.year().step()];
    }

    private double mean(int profile) {
        return means.computeIfAbsent(
                profile,
                number -> Arrays.stream(
                                indexed.grid.profiles().series(number),
                                replay.year().firstStep(),
                                replay.year().endStep())
                        .average()
                        .orElseThrow());
    }
}
