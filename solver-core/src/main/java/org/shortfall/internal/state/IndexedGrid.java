package org.shortfall.internal.state;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shortfall.internal.system.Assumptions;
import org.shortfall.internal.system.EmergencyMeasure;
import org.shortfall.internal.system.Failures;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Line;
import org.shortfall.internal.system.NaturalOrder;
import org.shortfall.internal.system.Node;
import org.shortfall.internal.system.Profiles;
import org.shortfall.internal.system.Rating;
import org.shortfall.internal.system.Timeline;
import org.shortfall.internal.system.Unit;

/** A grid under a model, with names resolved into flat arrays for the hot loops. Read only, and shared by threads. */
public final class IndexedGrid {
    public final Grid grid;
    public final Assumptions assumptions;
    public final Topology topology;
    public final MaintenancePlan maintenance;

    /** By node, with the emergency measures at their mean. They serve estimates; {@link #loadMwAt} is exact. */
    public final double[] peakLoadMw;

    public final double[] addedLoadMw;

    /** By node, and then by emergency measure: all the profiles that loads follow. */
    public final int[] loadProfile;
    /** The number of the node's area, or -1 for none. */
    public final int[] nodeArea;

    /** By unit; capacities are those of one copy. */
    public final int[] unitNode;

    public final int[] unitCount;
    public final double[] unitMw;

    public final int[] unitProfile;

    /** By arc of the network, and then by twice an interface's number, plus 1 for its reverse. */
    public final double[] arcMw;

    public final int[] arcProfile;

    public final AssetRanges assets;

    /** The number of units. */
    public final int units;

    /** By common outage: the numbers of its assets, less the lines of a copper plate. */
    public final int[][] commonMembers;

    /** By unit and {@linkplain Failures state}: what is left of one copy. */
    private final double[][] unitLeftMw;

    /** By node, without the emergency measures. */
    private final double[] ownPeakMw;

    private final double[] ownAddedMw;

    /** Null where no measure changes a load. */
    private final @Nullable EmergencyLoads emergency;

    /** How many grids are studied side by side. */
    public final int casesInHeap;

    public IndexedGrid(Grid grid, Assumptions assumptions) {
        this(grid, assumptions, 1);
    }

    public IndexedGrid(Grid grid, Assumptions assumptions, int casesInHeap) {
        this.casesInHeap = casesInHeap;
        this.grid = grid;
        this.assumptions = assumptions;
        topology = Topology.of(grid, assumptions);
        maintenance = new MaintenancePlan(grid);
        Profiles profiles = grid.profiles();
        List<Node> nodes = grid.nodes();
        ownPeakMw = nodes.stream().mapToDouble(Node::peakLoadMw).toArray();
        ownAddedMw = nodes.stream().mapToDouble(Node::addedLoadMw).toArray();
        peakLoadMw = ownPeakMw.clone();
        addedLoadMw = ownAddedMw.clone();
        emergency =
                grid.emergency().stream().anyMatch(EmergencyMeasure::actsInTheEnd) ? new EmergencyLoads(grid) : null;
        for (int node = 0; emergency != null && node < nodes.size(); node++) {
            peakLoadMw[node] += Math.max(0, ownPeakMw[node]) * Math.max(-1, emergency.meanShare(node));
            addedLoadMw[node] +=
                    Math.max(-Math.max(0, peakLoadMw[node]) * assumptions.loadScale(), emergency.meanMw(node));
        }
        loadProfile = Stream.concat(
                        nodes.stream().map(Node::profile),
                        grid.emergency().stream().map(EmergencyMeasure::profile))
                .mapToInt(profiles::indexOf)
                .toArray();
        nodeArea = nodes.stream()
                .mapToInt(n -> Math.max(-1, Collections.binarySearch(grid.areas(), n.area(), NaturalOrder::compare)))
                .toArray();

        List<Unit> all = grid.units();
        units = all.size();
        unitNode = all.stream().mapToInt(u -> grid.nodeNumber(u.node())).toArray();
        unitCount = all.stream().mapToInt(Unit::count).toArray();
        unitMw = all.stream().mapToDouble(Unit::capacityMw).toArray();
        unitLeftMw = all.stream()
                .map(u -> IntStream.range(0, u.failures().states())
                        .mapToDouble(u::leftMw)
                        .toArray())
                .toArray(double[][]::new);
        unitProfile = all.stream().mapToInt(u -> profiles.indexOf(u.profile())).toArray();
        assets = new AssetRanges(grid, !assumptions.copperPlate());
        commonMembers = grid.commonOutages().stream()
                .map(outage -> grid.members(outage)
                        .filter(asset -> assets.isUnitOrLine(asset) || assets.isFlexible(asset))
                        .toArray())
                .toArray(int[][]::new);

        arcMw = new double[topology.arcs() + 2 * topology.interfaces().size()];
        arcProfile = new int[arcMw.length];
        Arrays.fill(arcMw, Double.POSITIVE_INFINITY);
        for (int arc = 0; arc < 2 * assets.lines(); arc++) {
            Line line = grid.lines().get(arc / 2);
            setRating(arc, arc % 2 == 0 ? line.forward() : line.reverse());
        }
        for (int i = 0; i < topology.interfaces().size(); i++) {
            setRating(topology.arcs() + 2 * i, grid.interfaces().get(i).forward());
            setRating(topology.arcs() + 2 * i + 1, grid.interfaces().get(i).reverse());
        }
    }

    /** By unit: whether a sample can take it out, by itself or in a common outage. */
    public boolean[] unitsThatFail() {
        boolean[] fails = new boolean[units];
        for (int unit = 0; unit < units; unit++) {
            fails[unit] = grid.units().get(unit).failures().possible();
        }
        Arrays.stream(commonMembers)
                .flatMapToInt(Arrays::stream)
                .filter(assets::isUnit)
                .forEach(unit -> fails[unit] = true);
        return fails;
    }

    /** Another grid in this one's place. */
    public IndexedGrid withGrid(Grid other) {
        return new IndexedGrid(other, assumptions, casesInHeap);
    }

    /** The memory that a table which only saves time may take. */
    public long tableBytes() {
        return Runtime.getRuntime().maxMemory() / 5 / casesInHeap;
    }

    private void setRating(int arc, Rating rating) {
        arcMw[arc] = rating.mw();
        arcProfile[arc] = grid.profiles().indexOf(rating.profile());
    }

    /** What is left of a unit's copy that has this {@linkplain Outages outage code}, before the unit's profile. */
    public double leftMw(int code) {
        return Outages.isDerated(code) ? unitLeftMw[Outages.asset(code)][Outages.state(code)] : 0;
    }

    /**
     * A node's load in a step, with every stage of emergency measures taken. It is negative for an injection.
     *
     * @param profileValue that of the node's profile in the step
     */
    public double loadMwAt(int node, int step, double profileValue, double loadFactor) {
        double ownMw = ownPeakMw[node] * profileValue * loadFactor;
        return (emergency == null ? ownMw : ownMw + emergency.addedMw(node, step, ownMw)) + ownAddedMw[node];
    }

    /**
     * Sets every node's load in a step, and its available power to its injection.
     *
     * @param byProfile the profiles' values in the step
     */
    public void setLoads(int step, double[] byProfile, double loadFactor, State state) {
        double[] loadMw = state.loadMw;
        long signs = 0;
        for (int node = 0; node < loadMw.length; node++) {
            loadMw[node] = loadMwAt(node, step, byProfile[loadProfile[node]], loadFactor);
            signs |= Double.doubleToRawLongBits(loadMw[node]);
        }
        Arrays.fill(state.availableMw, 0);
        for (int node = 0; signs < 0 && node < loadMw.length; node++) {
            state.availableMw[node] = loadMw[node] < 0 ? -loadMw[node] : 0;
            loadMw[node] = loadMw[node] > 0 ? loadMw[node] : 0;
        }
    }

    /** Likewise in any step with this value of the profile. Where a measure has a profile too, it is an upper bound. */
    public double loadMw(int node, double profileValue, double loadFactor) {
        return loadMwAt(node, EmergencyLoads.HARDEST_STEP, profileValue, loadFactor);
    }

    /** A node's load without the emergency measures. */
    public double ownLoadMw(int node, double profileValue, double loadFactor) {
        return ownPeakMw[node] * profileValue * loadFactor + ownAddedMw[node];
    }

    /** A node's expected demand over the horizon, leaving out injections and emergency measures. */
    public double demandMwh(int node) {
        Timeline timeline = grid.timeline();
        double[] profile = grid.profiles().series(loadProfile[node]);
        double demand = 0;
        for (int year = 0; year < timeline.years().size(); year++) {
            for (int level = 0; level < assumptions.loadLevels(); level++) {
                double factor = assumptions.loadFactor(level);
                double sum = 0;
                for (int step = timeline.firstStep(year); step < timeline.endStep(year); step++) {
                    sum += Math.max(0, ownLoadMw(node, profile[step], factor));
                }
                demand += sum * timeline.stepHours() * timeline.probability(year) * assumptions.levelProbability(level);
            }
        }
        return demand;
    }
}
