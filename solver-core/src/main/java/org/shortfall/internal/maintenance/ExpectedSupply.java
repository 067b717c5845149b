package org.shortfall.internal.maintenance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.system.Asset;
import org.shortfall.internal.system.DemandResponse;
import org.shortfall.internal.system.Failures;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Line;
import org.shortfall.internal.system.Rating;
import org.shortfall.internal.system.Store;
import org.shortfall.internal.system.Timeline;
import org.shortfall.internal.system.Unit;

/** What a grid's assets are expected to give in each step, after their outages and the case's own maintenance. */
final class ExpectedSupply {
    static final int DAY_HOURS = 24;
    private static final int BISECTIONS = 20;

    private final IndexedGrid indexed;
    private final Grid grid;
    private final Timeline timeline;
    private final Map<Integer, List<Failures>> commonCauses = new HashMap<>();

    /** A store or a demand response, reduced to a power and to the energy that it can give in a day. */
    record Flexible(int node, Rating power, double dailyMwh) {}

    ExpectedSupply(IndexedGrid indexed) {
        this.indexed = indexed;
        grid = indexed.grid;
        timeline = grid.timeline();
        grid.commonOutages()
                .forEach(cause -> grid.members(cause)
                        .forEach(member -> commonCauses
                                .computeIfAbsent(member, key -> new ArrayList<>())
                                .add(cause.failures())));
    }

    static double mean(Grid grid, String profile) {
        return profile.isEmpty()
                ? 1
                : Arrays.stream(grid.profiles().series(profile)).average().orElseThrow();
    }

    /** By step, for one copy of a unit that is not in maintenance. */
    double[] copyMw(int number) {
        Unit unit = grid.units().get(number);
        Failures failures = unit.failures();
        double partialMw = IntStream.range(Failures.DERATED, failures.states())
                .mapToDouble(state -> failures.partialRate(state) * unit.leftMw(state))
                .sum();
        double notPartial = 1 - failures.partialRate();
        double[] profile = grid.profiles().series(unit.profile());
        double[] outages = grid.profiles().series(failures.profile());
        double[] mw = new double[timeline.steps()];
        Arrays.setAll(
                mw,
                step -> profile[step]
                        * (partialMw + unit.capacityMw() * (notPartial - failures.rate() * outages[step])));
        for (Failures cause : commonCauses.getOrDefault(number, List.of())) {
            double[] present = grid.profiles().series(cause.profile());
            Arrays.setAll(mw, step -> mw[step] * (1 - cause.rate() * present[step]));
        }
        return mw;
    }

    /** By step: the load of some nodes, less all that they can expect from their own assets and over the lines into them. */
    double[] lackMw(BitSet nodes) {
        double[] loadMw = new double[timeline.steps()];
        nodes.stream().forEach(node -> {
            double[] profile = grid.profiles().series(indexed.loadProfile[node]);
            Arrays.setAll(
                    loadMw,
                    step -> loadMw[step]
                            + indexed.loadMwAt(node, step, profile[step], indexed.assumptions.loadScale()));
        });
        double[] lackMw = importMw(nodes);
        // No more can be imported than is needed, which also keeps lines without a limit finite.
        Arrays.setAll(lackMw, step -> loadMw[step] - Math.min(lackMw[step], Math.max(0, loadMw[step])));
        for (int unit = 0; unit < indexed.units; unit++) {
            if (nodes.get(indexed.unitNode[unit])) {
                double[] copyMw = copyMw(unit);
                for (int step = 0; step < lackMw.length; step++) {
                    lackMw[step] -= copiesInService(unit, step) * copyMw[step];
                }
            }
        }
        shavePeaks(flexibles().stream().filter(each -> nodes.get(each.node())).toList(), lackMw);
        return lackMw;
    }

    /** Those that the case's own maintenance takes out. */
    int copiesOut(int asset, int step) {
        return grid.assets().get(asset).count() - copiesInService(asset, step);
    }

    private int copiesInService(int asset, int step) {
        return Arrays.binarySearch(indexed.maintenance.assetsOut(step), asset) >= 0
                ? 0
                : grid.assets().get(asset).count()
                        - indexed.maintenance.copiesOut(step).of(asset);
    }

    private double[] importMw(BitSet nodes) {
        double[] mw = new double[timeline.steps()];
        for (int number = 0; number < indexed.assets.lines(); number++) {
            boolean inward = nodes.get(indexed.topology.to(number));
            Line line = grid.lines().get(number);
            if (inward != nodes.get(indexed.topology.from(number))) {
                Rating limit = inward ? line.forward() : line.reverse();
                double[] profile = grid.profiles().series(limit.profile());
                int asset = indexed.assets.ofLine(number);
                Arrays.setAll(
                        mw,
                        step -> mw[step]
                                + Rating.scaled(
                                        limit.mw(),
                                        profile[step]
                                                * copiesInService(asset, step)
                                                * (1 - line.failures().rate())));
            }
        }
        return mw;
    }

    /** Every store is taken to start each day full. */
    List<Flexible> flexibles() {
        List<Flexible> all = new ArrayList<>();
        for (Store store : grid.stores()) {
            Rating inflow = store.reservoir().inflow();
            int days = switch (store.rules().budget()) {
                case NONE, DAY -> 1;
                case WEEK -> 7;
                case MONTH -> 30;
            };
            double heldMwh =
                    store.reservoir().energyMwh() + days * DAY_HOURS * inflow.mw() * mean(grid, inflow.profile());
            all.add(flexible(
                    store,
                    store.node(),
                    new Rating(store.discharge().limitMw(), store.profile()),
                    heldMwh * store.discharge().efficiency()));
        }
        for (DemandResponse response : grid.responses()) {
            DemandResponse.Quota quota = response.quota();
            double mostMwh = Math.min(
                    Math.min(quota.dailyMwh(), quota.yearlyMwh()),
                    Rating.scaled(quota.callH(), response.power().mw()));
            DemandResponse.Payback payback = response.payback();
            all.add(flexible(
                    response,
                    response.node(),
                    response.power(),
                    payback == null ? mostMwh : Math.min(mostMwh, payback.mostOwedMwh())));
        }
        return all;
    }

    private Flexible flexible(Asset asset, String node, Rating power, double dailyMwh) {
        double inService = 1 - asset.failures().rate();
        return new Flexible(
                grid.nodeNumber(node),
                new Rating(power.mw() * inService, power.profile()),
                Rating.scaled(dailyMwh, inService));
    }

    /** Those that can run all day count as generation. The others together flatten each day's peak. */
    private void shavePeaks(List<Flexible> resources, double[] lackMw) {
        double[] powerMw = new double[lackMw.length];
        double dailyMwh = 0;
        for (Flexible resource : resources) {
            boolean allDay = resource.dailyMwh() >= DAY_HOURS * resource.power().mw();
            double[] profile = grid.profiles().series(resource.power().profile());
            double[] changed = allDay ? lackMw : powerMw;
            Arrays.setAll(
                    changed,
                    step -> changed[step] + (allDay ? -1 : 1) * resource.power().mw() * profile[step]);
            dailyMwh += allDay ? 0 : resource.dailyMwh();
        }
        int daySteps = Math.max(1, (int) Math.round(DAY_HOURS / timeline.stepHours()));
        for (int year = 0; year < timeline.years().size() && dailyMwh > 0; year++) {
            for (int first = timeline.firstStep(year); first < timeline.endStep(year); first += daySteps) {
                shave(
                        lackMw,
                        powerMw,
                        dailyMwh / timeline.stepHours(),
                        first,
                        Math.min(first + daySteps, timeline.endStep(year)));
            }
        }
    }

    /** Finds the lowest level down to which the energy, in MW times steps, cuts the lack. */
    private static void shave(double[] lackMw, double[] powerMw, double energy, int first, int end) {
        double high = Arrays.stream(lackMw, first, end).max().orElseThrow();
        double low = Arrays.stream(lackMw, first, end).min().orElseThrow()
                - Arrays.stream(powerMw, first, end).max().orElseThrow();
        for (int round = 0; round < BISECTIONS; round++) {
            double level = (low + high) / 2;
            double used = 0;
            for (int step = first; step < end; step++) {
                used += Math.min(powerMw[step], Math.max(0, lackMw[step] - level));
            }
            low = used > energy ? level : low;
            high = used > energy ? high : level;
        }
        for (int step = first; step < end; step++) {
            lackMw[step] -= Math.min(powerMw[step], Math.max(0, lackMw[step] - high));
        }
    }
}
