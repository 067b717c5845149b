package org.shortfall.internal.network.transport;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shortfall.internal.network.Capabilities;
import org.shortfall.internal.network.DeficitScreen;
import org.shortfall.internal.network.GridSizes;
import org.shortfall.internal.network.NetworkModel;
import org.shortfall.internal.network.NetworkSolver;
import org.shortfall.internal.network.PriorityDispatch;
import org.shortfall.internal.network.SolverAlgorithm;
import org.shortfall.internal.network.transport.flow.CorridorFlow;
import org.shortfall.internal.network.transport.flow.MaxFlowDispatch;
import org.shortfall.internal.network.transport.screen.BaseCases;
import org.shortfall.internal.network.transport.screen.MaxFlowScreen;
import org.shortfall.internal.network.transport.screen.SupplyTree;
import org.shortfall.internal.network.transport.screen.TransportScreen;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.state.Topology;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Node;

/** The model in which each line's own limits are the only ones. A copper plate is a star of lines that have none. */
public record TransportModel(Topology topology, SolverAlgorithm algorithm, int[] outward) implements NetworkModel {
    public static final Capabilities CAPABILITIES = new Capabilities(true, GridSizes.USUAL_BLOCK_OF_FLOWS);

    /** For any states of a network. */
    public TransportModel(Topology topology, SolverAlgorithm algorithm) {
        this(topology, algorithm, IntStream.range(0, topology.nodes()).toArray());
    }

    /** For a grid's states. Its nodes are taken outward from the middle along the strongest lines, which only saves time. */
    public TransportModel(IndexedGrid indexed, SolverAlgorithm algorithm) {
        this(indexed.topology, algorithm, new SupplyTree(indexed).order);
    }

    @Override
    public Capabilities capabilities() {
        return CAPABILITIES;
    }

    @Override
    public NetworkSolver newSolver() {
        return new TransportSolver(topology, Solvers.create(algorithm, topology));
    }

    @Override
    public PriorityDispatch newDispatch(int[] nodeOfResource) {
        return new MaxFlowDispatch(new CorridorFlow(topology, outward), nodeOfResource);
    }

    @Override
    public Supplier<DeficitScreen> stateScreens(IndexedGrid indexed, double[] extraLoadMw) {
        return () -> new MaxFlowScreen(new CorridorFlow(topology, outward));
    }

    /** Less load never hurts in this model, so the base cases simply serve all of the extra load. */
    @Override
    public Supplier<DeficitScreen> screens(IndexedGrid indexed, double[] extraLoadMw) {
        Grid grid = indexed.grid;
        List<Node> nodes = IntStream.range(0, extraLoadMw.length)
                .mapToObj(node -> grid.nodes().get(node).plusLoad(extraLoadMw[node]))
                .toList();
        BaseCases baseCases =
                new BaseCases(nodes.equals(grid.nodes()) ? indexed : indexed.withGrid(grid.withNodes(nodes)));
        boolean solvesPockets =
                algorithm == SolverAlgorithm.INTERIOR_POINT && topology.nodes() >= GridSizes.LEAST_FOR_POCKETS;
        return () -> new TransportScreen(baseCases, indexed, solvesPockets);
    }
}
