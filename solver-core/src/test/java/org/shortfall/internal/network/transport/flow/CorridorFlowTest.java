package org.shortfall.internal.network.transport.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shortfall.internal.network.Bids;
import org.shortfall.internal.network.Solution;
import org.shortfall.internal.network.StateSolver;
import org.shortfall.internal.network.transport.solver.CutEnumeration;
import org.shortfall.internal.network.transport.solver.InteriorPointSolver;
import org.shortfall.internal.network.transport.solver.RandomStates;
import org.shortfall.internal.state.State;
import org.shortfall.internal.state.Topology;

/** The sizes lie on both sides of the 64 nodes that one word of bits holds. */
class CorridorFlowTest {
    private static final int SEEDS = Integer.getInteger("seeds", 30);
    private static final int STATES = 8;

    private static CorridorFlow flow(Topology topology) {
        return new CorridorFlow(topology, IntStream.range(0, topology.nodes()).toArray());
    }

    private static double[] deficits(StateSolver solver, Topology topology, State state) {
        Solution solution = new Solution(topology);
        solver.solve(new State[] {state}, new Solution[] {solution}, 1);
        return solution.deficitMw;
    }

    @Test
    void sheddingAsADispatchGivesTheSplitThatAllCutsGive() {
        for (int seed = 0; seed < 5 * SEEDS; seed++) {
            RandomStates random = new RandomStates(seed, 1 + seed % 11);
            Topology topology = random.topology();
            StateSolver solver = new SheddingDispatch(flow(topology));
            for (int i = 0; i < STATES; i++) {
                State state = random.next();
                assertArrayEquals(
                        CutEnumeration.deficits(topology, state),
                        deficits(solver, topology, state),
                        1e-7,
                        "seed " + seed);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 63, 64, 65, 128, 200})
    void aDispatchThatStartsFromOtherFlowsGivesTheInteriorPointSplit(int nodes) {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomStates random = new RandomStates(seed, nodes);
            Topology topology = random.topology();
            CorridorFlow flow = flow(topology);
            MaxFlowDispatch dispatch = new MaxFlowDispatch(flow, flow.allNodes);
            StateSolver reference = new InteriorPointSolver(topology);
            for (int i = 0; i < STATES; i++) {
                State state = random.next();
                Bids shedding = sheddingBids(state);
                dispatch.dispatch(state, shedding, new Bids(nodes));
                assertArrayEquals(deficits(reference, topology, state), shedding.acceptedMw, 1e-6, "seed " + seed);
            }
        }
    }

    private static Bids sheddingBids(State state) {
        Bids bids = new Bids(state.loadMw.length);
        Arrays.setAll(bids.limitMw, node -> state.loadMw[node]);
        Arrays.setAll(bids.weight, node -> state.loadMw[node]);
        return bids;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 20, 64, 65, 200})
    void servesAStateExactlyWhenTheSolverFindsNoDeficit(int nodes) {
        int[] seen = new int[2];
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomStates random = new RandomStates(seed, nodes);
            Topology topology = random.topology();
            CorridorFlow flow = flow(topology);
            StateSolver reference = new InteriorPointSolver(topology);
            for (int i = 0; i < STATES; i++) {
                State state = random.next();
                double[] deficitMw = deficits(reference, topology, state);
                Arrays.setAll(state.loadMw, node -> (1 - 1e-6) * (state.loadMw[node] - deficitMw[node]));
                state.loadMw[new Random(seed * 100L + i).nextInt(nodes)] += i % 2;
                boolean served =
                        Arrays.stream(deficits(reference, topology, state)).sum() == 0;
                assertEquals(served, flow.serves(state), "seed " + seed + "/" + i);
                seen[served ? 0 : 1]++;
            }
        }
        assertTrue(Math.min(seen[0], seen[1]) > SEEDS, Arrays.toString(seen));
    }

    /** Lines stay full for many steps, so any rounding error that fed on itself would show. */
    @ParameterizedTest
    @ValueSource(ints = {12, 70})
    void aYearOfDispatchesOnTheSameLimitsDoesNotDrift(int nodes) {
        for (int seed = 1; seed < SEEDS; seed += 3) {
            RandomStates states = new RandomStates(seed, nodes);
            Topology topology = states.topology();
            CorridorFlow flow = flow(topology);
            MaxFlowDispatch dispatch = new MaxFlowDispatch(flow, flow.allNodes);
            StateSolver fromNothing = new SheddingDispatch(flow(topology));
            State state = states.next();
            double[] peakMw = state.loadMw.clone();
            Random random = new Random(seed);
            for (int step = 0; step < 1000; step++) {
                Arrays.setAll(state.loadMw, node -> peakMw[node] * (1 - 0.1 * random.nextDouble()));
                Bids shedding = sheddingBids(state);
                dispatch.dispatch(state, shedding, new Bids(nodes));
                assertArrayEquals(deficits(fromNothing, topology, state), shedding.acceptedMw, 1e-8, seed + "/" + step);
            }
        }
    }

    @Test
    void aNewYearForgetsEveryBitOfTheLast() {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomStates random = new RandomStates(seed, 70);
            CorridorFlow flow = flow(random.topology());
            MaxFlowDispatch used = new MaxFlowDispatch(flow, flow.allNodes);
            State earlier = random.next();
            used.dispatch(earlier, sheddingBids(earlier), new Bids(70));
            used.startYear();
            State state = random.next();
            Bids shedding = sheddingBids(state);
            used.dispatch(state, shedding, new Bids(70));
            assertArrayEquals(
                    deficits(new SheddingDispatch(flow(random.topology())), random.topology(), state),
                    shedding.acceptedMw);
        }
    }
}
