package org.shortfall.internal.trial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.shortfall.internal.network.Bids;
import org.shortfall.internal.network.Capabilities;
import org.shortfall.internal.network.DeficitScreen;
import org.shortfall.internal.network.NetworkModel;
import org.shortfall.internal.network.NetworkSolver;
import org.shortfall.internal.network.PriorityDispatch;
import org.shortfall.internal.network.SolverAlgorithm;
import org.shortfall.internal.network.models.NetworkModels;
import org.shortfall.internal.operation.StorageGrids;
import org.shortfall.internal.sampling.independent.StateSampler;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.state.Outages;
import org.shortfall.internal.state.Sample;
import org.shortfall.internal.state.State;
import org.shortfall.internal.state.Topology;
import org.shortfall.internal.system.Asset;
import org.shortfall.internal.system.Assumptions;
import org.shortfall.internal.system.Failures;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Interface;
import org.shortfall.internal.system.Line;
import org.shortfall.internal.system.Node;
import org.shortfall.internal.system.Profiles;
import org.shortfall.internal.system.Rating;
import org.shortfall.internal.system.SharingRule;
import org.shortfall.internal.system.Timeline;
import org.shortfall.internal.system.Unit;

/** Whole trials under DC power flow and interfaces. */
class DcTrialsTest {
    private static final int CASES = Integer.getInteger("cases", 60);

    private static final DeficitScreen NO_PROOFS = new DeficitScreen() {
        @Override
        public int baseCase(int step, int level) {
            return 0;
        }

        @Override
        public int coversFrom(int baseCase) {
            return 0;
        }

        @Override
        public boolean lessLoadNeverHurts() {
            return false;
        }

        @Override
        public int sift(Sample sample, int[] doubtful) {
            for (int state = 0; state < sample.states; state++) {
                doubtful[state] = state;
            }
            return sample.states;
        }

        @Override
        public boolean proves(int baseCase, Outages outages) {
            return false;
        }

        @Override
        public boolean proves(State state) {
            return false;
        }
    };

    /** Gives a grid reactances and perhaps an interface. One line in eight is controllable, and one a bus tie. */
    private static Grid meshed(Grid grid, Random random) {
        List<Asset> assets = new ArrayList<>(grid.assets());
        assets.replaceAll(asset -> {
            int kind = random.nextInt(8);
            if (asset instanceof Line line) {
                return kind == 0 ? line.asControllable() : line.withReactance(0.1 * (kind / 2));
            }
            return asset;
        });
        Interface limit = new Interface(
                "gate",
                new Rating(30, ""),
                new Rating(20, ""),
                grid.lines().stream()
                        .limit(1)
                        .map(line -> new Interface.Term(line.name(), 1))
                        .toList(),
                List.of(new Interface.Term("n0", 0.5)));
        return grid.withAssets(assets).withInterfaces(random.nextBoolean() ? List.of(limit) : List.of());
    }

    private static Assumptions assumptions(int seed, Grid grid) {
        boolean transport = seed % 5 == 0 && !grid.interfaces().isEmpty();
        return new Assumptions(
                transport ? Assumptions.Transmission.TRANSPORT : Assumptions.Transmission.DC,
                seed % 4 == 3 ? SharingRule.LOCAL_FIRST : SharingRule.PROPORTIONAL,
                0.4 + 0.3 * (seed / 3 % 3),
                seed % 7 == 0 ? 0.1 : 0);
    }

    private static Grid atConstantLoad(Grid grid) {
        double[] flat = {0.75, 0.75};
        Profiles profiles = new Profiles(Timeline.hourly(2), Map.of("a", flat, "b", flat, "wind", flat));
        return new Grid(grid.nodes(), grid.assets(), profiles, List.of());
    }

    @Test
    void noProofOrCacheChangesAnySampledTally() {
        long proven = 0;
        long deficits = 0;
        for (int seed = 0; seed < CASES; seed++) {
            Grid drawn = SmallGrids.grid(seed, 3 + seed % 7, 30);
            Grid grid = meshed(seed % 3 == 1 ? atConstantLoad(drawn) : drawn, new Random(seed * 7919L));
            IndexedGrid indexed = new IndexedGrid(grid, assumptions(seed, grid));
            NetworkModel network = NetworkModels.of(indexed, SolverAlgorithm.INTERIOR_POINT);
            Tally quick = sample(
                    indexed,
                    network,
                    network.screens(indexed, new double[grid.nodes().size()]).get());
            assertEquals(sample(indexed, network, NO_PROOFS).rows(), quick.rows(), "seed " + seed);
            proven += quick.count(Counter.SCREENED);
            deficits += quick.sums(Scope.SYSTEM, 0, Measure.LOLE_H).hits();
        }
        assertTrue(proven > 100 * CASES && deficits > 50 * CASES, proven + " proven, " + deficits + " short");
    }

    //  100 MW -- A (50 MW, and up to 2 more) <---- 30 MW, one way ---- B (a plant that gives nothing)
    @Test
    void anIdleConnectionSpoilsNoProofUnlessLoadMayStandBehindIt() {
        Line connection = new Line("l", "B", "A", new Rating(30, ""), Rating.NONE, Failures.NEVER).withReactance(0.1);
        Grid grid = new Grid(
                List.of(new Node("A", 50, "", ""), new Node("B", 0, "", "")),
                List.of(new Unit("g", "A", 100, new Failures(0.1, 10)), connection));
        IndexedGrid indexed =
                new IndexedGrid(grid, new Assumptions(Assumptions.Transmission.DC, SharingRule.PROPORTIONAL, 1, 0));
        NetworkModel network = NetworkModels.of(indexed, SolverAlgorithm.INTERIOR_POINT);
        assertTrue(network.screens(indexed, new double[] {2, 0}).get().proves(0, new Outages(grid)));
        assertFalse(network.screens(indexed, new double[] {0, 2}).get().proves(0, new Outages(grid)));
    }

    private static Tally sample(IndexedGrid indexed, NetworkModel network, DeficitScreen screen) {
        Tally tally = new Tally(indexed.grid);
        new StateTrials(indexed, 1000, new StateSampler(indexed, 11), screen, network.newSolver())
                .run(0, 1000, tally, Recorder.NONE);
        return tally;
    }

    @Test
    void noShortcutChangesAnyChronologicalTally() {
        Random random = new Random(4);
        long screened = 0;
        for (int seed = 0; seed < 2 * CASES; seed++) {
            Grid grid = meshed(StorageGrids.random(random, seed % 7 % 4, 50), random);
            IndexedGrid indexed = new IndexedGrid(grid, assumptions(seed, grid));
            NetworkModel network = NetworkModels.of(indexed, SolverAlgorithm.INTERIOR_POINT);
            Tally quick = new Tally(grid);
            Tally slow = new Tally(grid);
            new YearTrials(new YearStudy(indexed, network, 7, true), 4).run(0, 4, quick, Recorder.NONE);
            new YearTrials(new YearStudy(indexed, network, 7, false), 4).run(0, 4, slow, Recorder.NONE);
            assertEquals(slow.rows(), quick.rows(), "seed " + seed);
            screened += quick.count(Counter.SCREENED);
        }
        assertTrue(screened > 100 * CASES, screened + " screened");
    }

    /** Every dispatch of this network admits to one retry. */
    private record Retrying(NetworkModel model, long[] dispatches) implements NetworkModel {
        @Override
        public Topology topology() {
            return model.topology();
        }

        @Override
        public Capabilities capabilities() {
            return model.capabilities();
        }

        @Override
        public NetworkSolver newSolver() {
            return model.newSolver();
        }

        @Override
        public Supplier<DeficitScreen> screens(IndexedGrid indexed, double[] extraLoadMw) {
            return model.screens(indexed, extraLoadMw);
        }

        @Override
        public PriorityDispatch newDispatch(int[] nodeOfResource) {
            PriorityDispatch own = model.newDispatch(nodeOfResource);
            return new PriorityDispatch() {
                private long calls;

                @Override
                public boolean dispatch(State state, Bids offers, Bids requests) {
                    calls++;
                    dispatches[0]++;
                    return own.dispatch(state, offers, requests);
                }

                @Override
                public long solvedAgain() {
                    return calls;
                }
            };
        }
    }

    @Test
    void theRetriesOfADispatchAreCounted() {
        Random random = new Random(6);
        Grid grid = meshed(StorageGrids.random(random, 5, 50), random);
        IndexedGrid indexed = new IndexedGrid(grid, assumptions(1, grid));
        Retrying network = new Retrying(NetworkModels.of(indexed, SolverAlgorithm.INTERIOR_POINT), new long[1]);
        Tally tally = new Tally(grid);
        new YearTrials(new YearStudy(indexed, network, 7, true), 4).run(0, 4, tally, Recorder.NONE);
        assertTrue(network.dispatches()[0] > 0);
        assertEquals(network.dispatches()[0], tally.count(Counter.SOLVED_AGAIN));
    }

    @Test
    void aWarmedUpBlockAllocatesNothing() {
        Random random = new Random(6);
        Assumptions assumptions = new Assumptions(Assumptions.Transmission.DC, SharingRule.PROPORTIONAL, 1, 0);
        assertAllocatesNothing(meshed(SmallGrids.grid(2, 9, 20), random), assumptions, Method.SAMPLING, 2000);
        assertAllocatesNothing(
                meshed(StorageGrids.random(random, 5, 200), random), assumptions, Method.CHRONOLOGICAL, 10);
    }

    private static void assertAllocatesNothing(Grid grid, Assumptions assumptions, Method method, int count) {
        Trials trials = new Experiment(grid, assumptions, SolverAlgorithm.INTERIOR_POINT, method, 7).newTrials();
        Tally tally = new Tally(grid);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int block = 0; block < 8; block++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            trials.run(block, count, tally, Recorder.NONE);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertEquals(0, least);
        assertTrue(tally.count(Counter.SOLVED) > 100);
    }
}
