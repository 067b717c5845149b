package org.shortfall.job.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.shortfall.internal.network.Solution;
import org.shortfall.internal.state.State;
import org.shortfall.internal.system.Asset;
import org.shortfall.internal.system.DemandResponse;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Line;
import org.shortfall.internal.system.Rating;
import org.shortfall.internal.system.WeatherYear;
import org.shortfall.job.input.cell.CellNames;
import org.shortfall.job.text.Figures;
import org.shortfall.job.text.Rounding;

/** Finds what a case is allowed to say, but more often says by mistake. */
final class CaseWarnings {
    private static final double LEAP_YEAR_HOURS = 8784;
    private static final double HIGH_OUTAGE_RATE = 0.5;
    private static final double SHORT_YEAR = 0.9;

    private final Grid grid;
    private final Islands islands;
    private final State atPeak;
    private final List<String> warnings = new ArrayList<>();

    CaseWarnings(Grid grid, Islands islands, State atPeak) {
        this.grid = grid;
        this.islands = islands;
        this.atPeak = atPeak;
    }

    List<String> all() {
        note(
                islands.unsupplied(),
                "node",
                "with load that nothing can supply, as no unit is there and no line brings power");
        noteNetwork();
        noteResponses();
        warnings.addAll(StoreWarnings.of(grid));
        double flexibleMw = grid.stores().stream()
                        .mapToDouble(store -> store.discharge().limitMw())
                        .sum()
                + grid.responses().stream()
                        .mapToDouble(response -> response.power().mw())
                        .sum();
        double lackMw = atPeak.totalLoadMw() - Arrays.stream(atPeak.availableMw).sum() - flexibleMw;
        if (lackMw > Solution.SHORT_MW) {
            warnings.add("the peak load is " + Figures.mw(lackMw)
                    + " MW more than is available even without forced outages");
        }
        if (grid.nodes().stream().allMatch(node -> node.peakLoadMw() == 0)) {
            warnings.add("no node has any load");
        }
        note(
                assets(asset -> asset.failures().rate() > HIGH_OUTAGE_RATE
                        && asset.failures().rate() < 1),
                "asset",
                "out more than half of the time (is the forced_outage_rate an availability, or in percent?)");
        if (!grid.stores().isEmpty()
                || !grid.responses().isEmpty()
                || grid.assets().stream().anyMatch(asset -> asset.failures().mttrH() > 0)) {
            note(
                    assets(asset -> asset.failures().lacksRepairTime()),
                    "asset",
                    "without the mttr_h that --method chronological needs");
        }
        note(
                grid.areas().stream()
                        .collect(Collectors.groupingBy(
                                area -> area.toLowerCase(Locale.ROOT), TreeMap::new, Collectors.toList()))
                        .values()
                        .stream()
                        .filter(spellings -> spellings.size() > 1)
                        .flatMap(List::stream)
                        .toList(),
                "area",
                "that differ only in upper and lower case");
        int longest = grid.timeline().mostSteps();
        note(
                grid.timeline().years().stream()
                        .filter(year -> year.steps() < SHORT_YEAR * longest)
                        .map(WeatherYear::name)
                        .toList(),
                "weather year",
                "much shorter than the longest, which has " + Rounding.count(longest, "step"));
        if (grid.timeline().horizonHours() > LEAP_YEAR_HOURS) {
            warnings.add(
                    "results will be totals over " + Figures.mw(grid.timeline().horizonHours())
                            + " h, which is more than a year. To get yearly ones, split the profiles with a weather_year column");
        }
        return warnings;
    }

    private void noteNetwork() {
        // A case without any reactance is meant for the transport model, where a limit of 0 is an ordinary one-way
        // line.
        boolean forDc = grid.lines().stream().anyMatch(line -> !Double.isNaN(line.reactancePu()));
        note(
                assets(asset -> forDc
                        && asset instanceof Line line
                        && !line.controllable()
                        && (reachesZero(line.forward()) || reachesZero(line.reverse()))),
                "line",
                "with a limit of 0. Under --network dc that does not open a line, and so also blocks the paths beside it (to open it, use maintenance or the active column)");
    }

    private boolean reachesZero(Rating rating) {
        return rating.mw() == 0
                || (!rating.profile().isEmpty()
                        && Arrays.stream(grid.profiles().series(rating.profile()))
                                .anyMatch(value -> value == 0));
    }

    private void noteResponses() {
        note(
                assets(asset -> asset instanceof DemandResponse response
                        && grid.nodes().get(grid.nodeNumber(response.node())).peakLoadMw() == 0),
                "demand response",
                "at a node without load to cut");
    }

    private List<String> assets(Predicate<Asset> test) {
        return grid.assets().stream().filter(test).map(Asset::qualifiedName).toList();
    }

    private void note(List<String> names, String noun, String what) {
        if (!names.isEmpty()) {
            warnings.add(Rounding.count(names.size(), noun) + " " + what + ": " + CellNames.some(names));
        }
    }
}
