package org.shortfall.internal.maintenance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shortfall.internal.system.AssetKind;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Maintenance;
import org.shortfall.internal.system.Unit;
import org.shortfall.internal.system.WeatherYear;

/** The planned outages that a grid's units need and do not yet have, and the steps of the year in which each may lie. */
public final class Needs {
    /** How often the search for room for a plant's outages may go back, before they count as not fitting. */
    private static final int MOST_RETRIES = 1_000_000;

    /** The steps of the shortest weather year, within which every outage lies. */
    final int yearSteps;

    /** Largest unit first. */
    final List<Outage> outages = new ArrayList<>();

    private final Grid grid;
    private final List<Group> groups = new ArrayList<>();
    private int alreadyPlanned;

    /** One copy's outage. Until it is scheduled, {@link #start} is a place where it would fit. */
    static final class Outage {
        final int unit;
        final int copy;
        final int steps;
        final Group group;
        int start;

        Outage(int unit, int copy, int steps, Group group) {
            this.unit = unit;
            this.copy = copy;
            this.steps = steps;
            this.group = group;
        }
    }

    /** Outages that may not overlap: those of a plant, or of one copy that is in none. */
    static final class Group {
        /** The steps of the year that the case's own rows, and the outages scheduled so far, have taken. */
        final BitSet taken = new BitSet();

        /** Longest first. */
        final List<Outage> unscheduled = new ArrayList<>();

        /** Of all the outages that it lacked. */
        double neededSteps;
    }

    /**
     * Outages that do not fit in a year.
     *
     * @param unit the first of their units
     * @param freeH what the case's own maintenance leaves of the year, in all
     */
    public record Misfit(Unit unit, double neededH, double freeH) {}

    public Needs(Grid grid) {
        this.grid = grid;
        yearSteps = grid.timeline().years().stream()
                .mapToInt(WeatherYear::steps)
                .min()
                .orElseThrow();
        Map<String, List<Maintenance>> given = grid.maintenance().stream()
                .filter(work -> work.kind() == AssetKind.UNIT)
                .collect(Collectors.groupingBy(Maintenance::asset));
        Map<String, Group> plants = new HashMap<>();
        for (int number = 0; number < grid.units().size(); number++) {
            Unit unit = grid.units().get(number);
            String plant = unit.maintenanceNeed().plant();
            for (int copy = 1;
                    copy <= unit.count() && !unit.maintenanceNeed().equals(Unit.MaintenanceNeed.NONE);
                    copy++) {
                Group group = plant.isEmpty() ? newGroup() : plants.computeIfAbsent(plant, name -> newGroup());
                add(number, copy, group, given.getOrDefault(unit.name(), List.of()));
            }
        }

        double[] meanMw = grid.units().stream()
                .mapToDouble(unit -> unit.capacityMw() * ExpectedSupply.mean(grid, unit.profile()))
                .toArray();
        outages.sort(Comparator.<Outage>comparingDouble(outage -> -meanMw[outage.unit])
                .thenComparingInt(outage -> -outage.steps)
                .thenComparing(this::traits, Arrays::compare));
        outages.forEach(outage -> outage.group.unscheduled.add(outage));
        groups.forEach(group -> group.unscheduled.sort(Comparator.comparingInt(outage -> -outage.steps)));
    }

    /** What orders the outages of equal units and lengths, so that their names do not. */
    private double[] traits(Outage outage) {
        Unit unit = grid.units().get(outage.unit);
        return new double[] {
            unit.failures().rate(),
            unit.failures().partialRate(),
            unit.deratedMw(),
            unit.capacityMw(),
            unit.count(),
            -outage.group.neededSteps,
            outage.group.taken.nextSetBit(0),
            grid.nodes().get(grid.nodeNumber(unit.node())).peakLoadMw()
        };
    }

    private Group newGroup() {
        Group group = new Group();
        groups.add(group);
        return group;
    }

    private void add(int unit, int copy, Group group, List<Maintenance> ofUnit) {
        List<Maintenance> own = ofUnit.stream()
                .filter(work -> work.copy() == Maintenance.ALL_COPIES || work.copy() == copy)
                .toList();
        own.forEach(work -> group.taken.set(work.firstHour() - 1, work.lastHour()));
        double hours = grid.units().get(unit).maintenanceNeed().hours();
        double steps = Math.ceil(hours / grid.timeline().stepHours() - 1e-9);
        if (steps <= 0) {
            return;
        }
        if (grid.timeline().years().stream().allMatch(year -> longestRun(own, year) >= steps)) {
            alreadyPlanned++;
        } else {
            outages.add(new Outage(unit, copy, (int) steps, group));
            group.neededSteps += steps;
        }
    }

    /** An outage across the end of the year counts as one piece. */
    private static int longestRun(List<Maintenance> own, WeatherYear year) {
        BitSet out = new BitSet();
        own.stream()
                .filter(work ->
                        work.weatherYear().isEmpty() || work.weatherYear().equals(year.name()))
                .forEach(work -> out.set(work.firstHour() - 1, work.lastHour()));
        int longest = 0;
        for (int start = out.nextSetBit(0); start >= 0 && start < year.steps(); ) {
            int end = Math.min(year.steps(), out.nextClearBit(start));
            longest = Math.max(longest, end - start + (end == year.steps() && start > 0 ? out.nextClearBit(0) : 0));
            start = out.nextSetBit(end);
        }
        return longest;
    }

    /** The number of outages to be scheduled. */
    public int size() {
        return outages.size();
    }

    /** The number of copies whose rows in the case already meet their need. */
    public int alreadyPlanned() {
        return alreadyPlanned;
    }

    /** There must be none before a schedule is made. */
    public List<Misfit> misfits() {
        double stepHours = grid.timeline().stepHours();
        return groups.stream()
                .filter(group -> group.neededSteps > freeSteps(group) || !pack(group, MOST_RETRIES))
                .map(group -> new Misfit(
                        grid.units()
                                .get(group.unscheduled.stream()
                                        .mapToInt(outage -> outage.unit)
                                        .min()
                                        .orElseThrow()),
                        stepHours * group.neededSteps,
                        stepHours * freeSteps(group)))
                .toList();
    }

    private int freeSteps(Group group) {
        return yearSteps - group.taken.get(0, yearSteps).cardinality();
    }

    /** A group's free runs of steps, each as its first step and the step after its last. */
    List<int[]> gaps(Group group) {
        List<int[]> gaps = new ArrayList<>();
        for (int start = group.taken.nextClearBit(0); start < yearSteps; ) {
            int next = group.taken.nextSetBit(start);
            int end = next < 0 ? yearSteps : Math.min(next, yearSteps);
            gaps.add(new int[] {start, end});
            start = group.taken.nextClearBit(end);
        }
        return gaps;
    }

    /**
     * Puts each unscheduled outage, longest first, in the shortest gap that holds it. If one finds none, the one before
     * tries a longer gap, so many times in all. If that fails too, none moves.
     */
    boolean pack(Group group, int retries) {
        List<Outage> left = group.unscheduled;
        List<int[]> gaps = gaps(group);
        int[][] chosen = new int[left.size()][];
        int[] starts = new int[left.size()];
        int shortest = 0;
        for (int i = 0, retried = 0; i < starts.length; ) {
            int[] gap = shortestGap(gaps, Math.max(shortest, left.get(i).steps));
            if (gap != null) {
                chosen[i] = gap;
                starts[i] = gap[0];
                gap[0] += left.get(i).steps;
                shortest = 0;
                i++;
            } else if (i > 0 && retried++ < retries) {
                i--;
                chosen[i][0] = starts[i];
                shortest = chosen[i][1] - starts[i] + 1;
            } else {
                return false;
            }
        }
        for (int i = 0; i < starts.length; i++) {
            left.get(i).start = starts[i];
        }
        return true;
    }

    private static int @Nullable [] shortestGap(List<int[]> gaps, int leastSteps) {
        return gaps.stream()
                .filter(gap -> gap[1] - gap[0] >= leastSteps)
                .min(Comparator.comparingInt(gap -> gap[1] - gap[0]))
                .orElse(null);
    }

    /** The outages as they lie now. A unit of one copy needs no number. */
    List<Maintenance> rows() {
        return outages.stream()
                .sorted(Comparator.<Outage>comparingInt(outage -> outage.unit).thenComparingInt(outage -> outage.copy))
                .map(outage -> {
                    Unit unit = grid.units().get(outage.unit);
                    return new Maintenance(
                            AssetKind.UNIT,
                            unit.name(),
                            "",
                            outage.start + 1,
                            outage.start + outage.steps,
                            unit.count() == 1 ? Maintenance.ALL_COPIES : outage.copy);
                })
                .toList();
    }
}
