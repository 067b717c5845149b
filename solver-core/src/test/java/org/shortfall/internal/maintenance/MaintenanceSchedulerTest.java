package org.shortfall.internal.maintenance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.system.AssetKind;
import org.shortfall.internal.system.Assumptions;
import org.shortfall.internal.system.Failures;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Line;
import org.shortfall.internal.system.Maintenance;
import org.shortfall.internal.system.Node;
import org.shortfall.internal.system.Profiles;
import org.shortfall.internal.system.Rating;
import org.shortfall.internal.system.SharingRule;
import org.shortfall.internal.system.Store;
import org.shortfall.internal.system.Timeline;
import org.shortfall.internal.system.Timestamps;
import org.shortfall.internal.system.Unit;
import org.shortfall.internal.system.WeatherYear;

class MaintenanceSchedulerTest {
    private static final Failures RARELY = new Failures(0.05, 10);

    private static Unit unit(String name, String node, double mw, int count, double hours, String plant) {
        return new Unit(name, node, mw, 0, count, "", RARELY)
                .withMaintenanceNeed(new Unit.MaintenanceNeed(hours, plant));
    }

    private static Grid oneNode(double[] loadMw, List<Maintenance> given, Unit... units) {
        return new Grid(
                List.of(new Node("A", 1, "p", "")),
                List.of(units),
                new Profiles(Timeline.hourly(loadMw.length), Map.of("p", loadMw)),
                given);
    }

    private static List<Maintenance> schedule(Grid grid) {
        return MaintenanceScheduler.schedule(grid, Assumptions.DEFAULT);
    }

    /** By going through every state of single units at one node. */
    private static double exactMwh(Grid grid, int[] firstHours) {
        double mwh = 0;
        double[] loadMw = grid.profiles().series("p");
        for (int step = 0; step < loadMw.length; step++) {
            for (int failed = 0; failed < 1 << firstHours.length; failed++) {
                double probability = 1;
                double lackMw = loadMw[step];
                for (int i = 0; i < firstHours.length; i++) {
                    Unit unit = grid.units().get(i);
                    boolean out = (failed >> i & 1) == 1;
                    boolean maintained = step + 1 >= firstHours[i]
                            && step + 1 < firstHours[i] + unit.maintenanceNeed().hours();
                    probability *= out ? RARELY.rate() : 1 - RARELY.rate();
                    lackMw -= out || maintained ? 0 : unit.capacityMw();
                }
                mwh += probability * Math.max(0, lackMw);
            }
        }
        return mwh;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void itComesWithinAHundredthOfTheBestOfAllSchedules(int seed) {
        Grid grid = oneNode(
                new Random(seed * 7919L).doubles(12, 40, 160).toArray(),
                List.of(),
                unit("a", "A", 80, 1, 3, ""),
                unit("b", "A", 60, 1, 3, ""),
                unit("c", "A", 35, 1, 3, ""),
                unit("d", "A", 25, 1, 3, ""));
        double best = IntStream.range(0, 10_000)
                .mapToDouble(n ->
                        exactMwh(grid, new int[] {1 + n % 10, 1 + n / 10 % 10, 1 + n / 100 % 10, 1 + n / 1000}))
                .min()
                .orElseThrow();

        assertEquals(
                best,
                exactMwh(
                        grid,
                        schedule(grid).stream().mapToInt(Maintenance::firstHour).toArray()),
                0.01 * best);
    }

    /** The year is full, and its safest hours would split it so that the rest could not fit. */
    @Test
    void aPlantsOutagesNeverOverlapEachOtherOrItsOwnRows() {
        double[] loadMw = IntStream.range(0, 1000)
                .mapToDouble(step -> 100 + Math.abs(step - 430) / 3.0)
                .toArray();
        List<Maintenance> given = List.of(new Maintenance(AssetKind.UNIT, "idle", "", 1, 7));
        Grid grid = oneNode(
                loadMw,
                given,
                unit("big", "A", 100, 2, 331, "P"),
                unit("small", "A", 50, 1, 331, "P"),
                unit("idle", "A", 1, 1, 0, "P"));

        List<Maintenance> rows = schedule(grid);

        assertEquals(
                List.of(8, 339, 670),
                rows.stream().map(Maintenance::firstHour).sorted().toList());
        assertEquals(
                List.of(1, 2, Maintenance.ALL_COPIES),
                rows.stream().map(Maintenance::copy).toList());
        rows.forEach(row -> assertEquals(330, row.lastHour() - row.firstHour()));
    }

    /** The plant's own row leaves gaps of 7 and 6 hours, which only 4 + 3 and 3 + 3 fill. */
    @Test
    void outagesThatFitInOnlyOneWayAreNotRefused() {
        Grid grid = oneNode(
                new double[14],
                List.of(new Maintenance(AssetKind.UNIT, "idle", "", 8, 8)),
                unit("a", "A", 10, 1, 4, "P"),
                unit("b", "A", 20, 3, 3, "P"),
                unit("idle", "A", 0, 1, 0, "P"));

        assertEquals(
                List.of(1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 12, 13, 14),
                schedule(grid).stream()
                        .flatMap(row -> IntStream.rangeClosed(row.firstHour(), row.lastHour())
                                .boxed())
                        .sorted()
                        .toList());
    }

    @Test
    void unitsOfOneSizeAreScheduledByTheirRatesAndNotTheirNames() {
        double[] loadMw = new Random(1).doubles(20, 150, 300).toArray();
        IntFunction<List<Integer>> firstHours = direction -> {
            Grid grid = oneNode(
                    loadMw,
                    List.of(),
                    IntStream.range(0, 8)
                            .mapToObj(i -> unit("G" + (10 + direction * i), "A", 50, 1, 4, "")
                                    .withFailures(new Failures(0.01 + 0.03 * i, 10)))
                            .toArray(Unit[]::new));
            return schedule(grid).stream()
                    .sorted(Comparator.comparingInt(row -> direction * grid.assetNumber(row.kind(), row.asset())))
                    .map(Maintenance::firstHour)
                    .toList();
        };

        assertEquals(firstHours.apply(1), firstHours.apply(-1));
    }

    @Test
    void aCopyThatHasItsOutageGetsNoOther() {
        Grid grid = oneNode(
                new double[] {9, 9, 1, 1, 9, 9},
                List.of(
                        new Maintenance(AssetKind.UNIT, "G", "", 1, 1, 2),
                        new Maintenance(AssetKind.UNIT, "G", "", 6, 6, 2)),
                unit("G", "A", 5, 2, 2, ""));

        assertEquals(List.of(new Maintenance(AssetKind.UNIT, "G", "", 3, 4, 1)), schedule(grid));
    }

    /**
     * The mainland's load is lowest in the first half of the year, and the island's in the second.
     *
     * <pre>mainland 500 or 900 MW, 12 x 100 MW --10-- island 90 or 30 MW, 3 x 40 MW</pre>
     */
    @Test
    void anAreaBehindAWeakLineIsMaintainedInItsOwnLowSeason() {
        Grid grid = new Grid(
                List.of(new Node("mainland", 1, "m", ""), new Node("island", 1, "i", "")),
                List.of(
                        unit("M", "mainland", 100, 12, 0, ""),
                        unit("I", "island", 40, 3, 1, ""),
                        new Line("L", "mainland", "island", 10, Failures.NEVER)),
                new Profiles(
                        Timeline.hourly(6), Map.of("m", new double[] {500, 500, 500, 900, 900, 900}, "i", new double[] {
                            90, 90, 90, 30, 30, 30
                        })),
                List.of());
        Assumptions plate = new Assumptions(Assumptions.Transmission.COPPER_PLATE, SharingRule.PROPORTIONAL, 1, 0);

        assertEquals(
                List.of(4, 5, 6),
                schedule(grid).stream().map(Maintenance::firstHour).sorted().toList());
        assertTrue(MaintenanceScheduler.schedule(grid, plate).stream().allMatch(row -> row.lastHour() <= 3));
    }

    /** Hour 1 is the safest in the likely weather, but would be far short in the rare one. */
    @Test
    void everyWeatherYearCountsByItsWeight() {
        IntUnaryOperator hourChosen = rareInAMillion -> schedule(oneNode(
                                new double[2], List.of(), unit("G", "A", 50, 1, 1, ""), unit("H", "A", 50, 1, 0, ""))
                        .withProfiles(new Profiles(
                                new Timeline(
                                        List.of(
                                                new WeatherYear("likely", 1e6, 2),
                                                new WeatherYear("rare", rareInAMillion, 2)),
                                        1,
                                        Timestamps.NONE),
                                Map.of("p", new double[] {10, 30, 100, 30}))))
                .get(0)
                .firstHour();

        assertEquals(1, hourChosen.applyAsInt(1));
        assertEquals(2, hourChosen.applyAsInt(100_000));
    }

    /** A store of 20 MWh covers the first day's short peak, but not the second day's lower and longer one. */
    @Test
    void aStoreCountsForWhatItsEnergyCanCover() {
        double[] loadMw = IntStream.range(0, 48)
                .mapToDouble(step -> step == 12 ? 70 : step >= 24 ? 55 : 10)
                .toArray();
        Unit[] units = {unit("G", "A", 50, 1, 24, ""), new Unit("H", "A", 50, Failures.NEVER)};
        Store store = new Store(
                "S",
                "A",
                new Store.Converter(20, 1),
                new Store.Converter(20, 1),
                new Store.Reservoir(20, 1, 1, Rating.NONE),
                "",
                Failures.NEVER);
        Grid grid = oneNode(loadMw, List.of(), units).withAssets(List.of(units[0], units[1], store));
        IndexedGrid indexed = new IndexedGrid(grid, Assumptions.DEFAULT);

        double[] lackMw = new ExpectedSupply(indexed).lackMw(BitSet.valueOf(new long[] {1}));

        assertEquals(70 - 20 - 97.5, lackMw[12], 1e-3);
        assertEquals(55 - 20.0 / 24 - 97.5, lackMw[30], 1e-3);
        assertEquals(1, schedule(grid).get(0).firstHour());
    }
}
