package org.shortfall.internal.maintenance;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.shortfall.internal.sampling.Draws;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.system.Assumptions;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Maintenance;
import org.shortfall.internal.system.SharingRule;

/**
 * Schedules the outages that units need, for the least unserved energy that it can find. Like Garver's method (1972), it
 * places the largest unit first, in the window where that adds the least risk. It then moves single outages, and a few
 * at a time, for as long as that helps. The result depends on the grid and the assumptions alone.
 */
public final class MaintenanceScheduler {
    /** The improving stops after this much {@linkplain DailyRisk#work work}: a few seconds. */
    private static final long MOST_WORK = 500_000_000;

    private static final int MOST_SWEEPS = 10;
    private static final int SHUFFLES_PER_OUTAGE = 50;
    private static final int LEAST_SHUFFLES = 1500;
    private static final int MOST_SHUFFLED = 4;

    /** A smaller gain is rounding error. */
    private static final double LEAST_GAIN_MWH = 1e-12;

    private final Needs needs;
    private final DailyRisk risk;

    /** A first step for an outage, and the risk that it would add there. */
    private record Window(int start, double riseMwh) {}

    private MaintenanceScheduler(Needs needs, DailyRisk risk) {
        this.needs = needs;
        this.risk = risk;
    }

    /**
     * The rows to add to the grid's maintenance. Lines count by their limits alone, even under DC power flow.
     *
     * @throws IllegalArgumentException if there are {@linkplain Needs#misfits outages that do not fit}
     */
    public static List<Maintenance> schedule(Grid grid, Assumptions assumptions) {
        Needs needs = new Needs(grid);
        if (!needs.misfits().isEmpty()) {
            throw new IllegalArgumentException("The outages do not fit in a year");
        }
        Assumptions.Transmission network =
                assumptions.copperPlate() ? Assumptions.Transmission.COPPER_PLATE : Assumptions.Transmission.TRANSPORT;
        IndexedGrid indexed = new IndexedGrid(
                grid.withInterfaces(List.of()),
                new Assumptions(network, SharingRule.PROPORTIONAL, assumptions.loadScale(), 0));
        MaintenanceScheduler scheduler = new MaintenanceScheduler(needs, new DailyRisk(indexed, needs));
        needs.outages.forEach(scheduler::placeFirstTime);
        scheduler.improve();
        return needs.rows();
    }

    /** Takes the best window that leaves room for the rest of the plant. Failing that, the outage stays where it fits. */
    private void placeFirstTime(Needs.Outage outage) {
        Needs.Group group = outage.group;
        group.unscheduled.remove(outage);
        for (Window window : windows(outage)) {
            group.taken.set(window.start(), window.start() + outage.steps);
            boolean fits = needs.pack(group, 0);
            group.taken.clear(window.start(), window.start() + outage.steps);
            if (fits) {
                outage.start = window.start();
                break;
            }
        }
        change(outage, true);
    }

    private void improve() {
        long mostWork = risk.work() + MOST_WORK;
        boolean gained = true;
        for (int sweep = 0; sweep < MOST_SWEEPS && gained; sweep++) {
            gained = false;
            for (int i = 0; i < needs.size() && risk.work() < mostWork; i++) {
                gained |= move(List.of(needs.outages.get(i)), 0);
            }
        }
        long rounds = needs.size() < 2 ? 0 : Math.max(LEAST_SHUFFLES, (long) SHUFFLES_PER_OUTAGE * needs.size());
        for (long round = 0; round < rounds && risk.work() < mostWork; round++) {
            long stream = Draws.stream(0, round);
            move(
                    IntStream.range(0, 2 + (int) (round % (MOST_SHUFFLED - 1)))
                            .mapToObj(index -> needs.outages.get(Draws.below(Draws.bits(stream, index), needs.size())))
                            .distinct()
                            .toList(),
                    round % 2 == 0 ? 0 : Draws.uniform(Draws.bits(stream, -1)) / 2);
        }
    }

    /**
     * Takes some outages out, and puts each in turn in its best window. Undoes that unless it lowers the risk.
     *
     * @param passedOver the share of its best windows that the first leaves to the others
     */
    private boolean move(List<Needs.Outage> moved, double passedOver) {
        int[] before = moved.stream().mapToInt(outage -> outage.start).toArray();
        double changeMwh = 0;
        for (Needs.Outage outage : moved) {
            changeMwh += change(outage, false);
        }
        int placed = 0;
        for (Needs.Outage outage : moved) {
            List<Window> windows = windows(outage);
            if (windows.isEmpty()) {
                break;
            }
            outage.start = windows.get(placed == 0 ? (int) (passedOver * windows.size()) : 0)
                    .start();
            changeMwh += change(outage, true);
            placed++;
        }
        boolean same = IntStream.range(0, placed).allMatch(i -> moved.get(i).start == before[i]);
        if (placed == moved.size() && (same || changeMwh < -LEAST_GAIN_MWH)) {
            return !same;
        }
        moved.subList(0, placed).forEach(outage -> change(outage, false));
        for (int i = 0; i < before.length; i++) {
            moved.get(i).start = before[i];
            change(moved.get(i), true);
        }
        return false;
    }

    /** Best first. An outage may start with any day, or lie against either end of a gap that its plant leaves. */
    private List<Window> windows(Needs.Outage outage) {
        Days days = risk.days;
        double[] rises = risk.rises(outage.unit);
        int length = days.length(outage.steps);
        return needs.gaps(outage.group).stream()
                .filter(gap -> gap[1] - gap[0] >= outage.steps)
                .flatMapToInt(gap -> IntStream.concat(
                        IntStream.rangeClosed(
                                        (gap[0] + days.steps() - 1) / days.steps(),
                                        (gap[1] - outage.steps) / days.steps())
                                .map(day -> day * days.steps()),
                        IntStream.of(gap[0], gap[1] - outage.steps)))
                .mapToObj(start -> new Window(start, sum(rises, days.first(start, outage.steps), length)))
                .sorted(Comparator.comparingDouble(Window::riseMwh))
                .toList();
    }

    private static double sum(double[] values, int first, int length) {
        double sum = 0;
        for (int i = first; i < first + length; i++) {
            sum += values[i];
        }
        return sum;
    }

    private double change(Needs.Outage outage, boolean out) {
        outage.group.taken.set(outage.start, outage.start + outage.steps, out);
        return risk.change(outage, out);
    }
}
