package org.shortfall.internal.network.models;

import java.util.Optional;
import java.util.function.Supplier;
import org.shortfall.internal.network.Capabilities;
import org.shortfall.internal.network.DeficitScreen;
import org.shortfall.internal.network.GridSizes;
import org.shortfall.internal.network.NetworkModel;
import org.shortfall.internal.network.SolverAlgorithm;
import org.shortfall.internal.network.StateSolver;
import org.shortfall.internal.network.dc.DcModel;
import org.shortfall.internal.network.dc.flow.DcNetwork;
import org.shortfall.internal.network.transport.Solvers;
import org.shortfall.internal.network.transport.TransportModel;
import org.shortfall.internal.network.transport.flow.CorridorFlow;
import org.shortfall.internal.network.transport.flow.SheddingDispatch;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.state.Topology;
import org.shortfall.internal.system.Assumptions;

/** Chooses the network model. Nothing else outside a model's own package knows which models there are. */
public final class NetworkModels {
    private NetworkModels() {}

    /** The model for a grid's states. */
    public static NetworkModel of(IndexedGrid indexed, SolverAlgorithm algorithm) {
        if (isTransport(indexed.topology, algorithm)) {
            return new TransportModel(indexed, algorithm);
        }
        return indexed.assumptions.transmission() == Assumptions.Transmission.DC
                ? DcModel.of(indexed)
                : InterfaceModel.of(indexed);
    }

    /** The model for any states of a network. Throws {@link IllegalArgumentException} where there is a refusal. */
    public static NetworkModel of(Topology topology, SolverAlgorithm algorithm) {
        return isTransport(topology, algorithm) ? new TransportModel(topology, algorithm) : DcModel.of(topology);
    }

    /**
     * A solver that need give only the deficits, and no flows.
     *
     * @param screens the model's
     */
    public static StateSolver newDeficitSolver(NetworkModel model, Supplier<DeficitScreen> screens) {
        Topology topology = model.topology();
        TransportModel transport = model instanceof TransportModel own
                ? own
                : new TransportModel(topology, SolverAlgorithm.INTERIOR_POINT);
        if (transport.algorithm() != SolverAlgorithm.INTERIOR_POINT
                || topology.nodes() >= GridSizes.LEAST_FOR_POCKETS) {
            return model.newSolver();
        }
        StateSolver shedding = new SheddingDispatch(new CorridorFlow(topology, transport.outward()));
        return topology.plainTransport()
                ? shedding
                : new TransportFirstSolver(topology, shedding, screens.get(), model.newSolver());
    }

    /** Those of the model for a network. */
    public static Capabilities capabilities(Topology topology) {
        return topology.plainTransport() ? TransportModel.CAPABILITIES : DcModel.CAPABILITIES;
    }

    private static boolean isTransport(Topology topology, SolverAlgorithm algorithm) {
        refusal(topology, algorithm).ifPresent(reason -> {
            throw new IllegalArgumentException(reason);
        });
        return topology.plainTransport();
    }

    /** Why an algorithm cannot take a network, in words for the user; empty if it can. */
    public static Optional<String> refusal(Topology topology, SolverAlgorithm algorithm) {
        if (topology.plainTransport()) {
            return Solvers.refusal(algorithm, topology);
        }
        return algorithm == SolverAlgorithm.INTERIOR_POINT
                ? Optional.empty()
                : Optional.of(
                        "the paper's solvers take neither DC power flow nor interfaces. The default solver, interior-point, takes both.");
    }

    /** The numbers of lines whose reactances cancel, so that no flow is determined; empty for a sound network. */
    public static int[] linesThatCancel(Topology topology) {
        return DcNetwork.linesThatCancel(topology);
    }

    /** Those of lines whose flows rounding error hides; empty for a sound network. */
    public static int[] linesLostInRounding(Topology topology) {
        return DcNetwork.linesLostInRounding(topology);
    }
}
