package org.shortfall.job.calls;

import org.shortfall.internal.network.SolverAlgorithm;
import org.shortfall.internal.network.models.NetworkModels;
import org.shortfall.internal.state.Topology;
import org.shortfall.internal.system.Assumptions;
import org.shortfall.internal.system.Assumptions.Transmission;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.SharingRule;
import org.shortfall.job.BadInputException;
import org.shortfall.job.text.ReactanceCheck;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose the model and its solver. */
public final class ModelOptions {
    @Option(
            names = "--network",
            paramLabel = "MODEL",
            converter = Networks.class,
            description =
                    "transport (default): power takes any path that has room. dc: DC power flow, which divides it among the lines by their reactances. "
                            + "copper-plate: the lines are ignored.")
    private Transmission transmission = Transmission.TRANSPORT;

    @Option(
            names = "--sharing",
            paramLabel = "RULE",
            converter = Rules.class,
            description = "proportional (default): a deficit is shared by load, as far as the lines allow. "
                    + "local-first: a node serves its own load before it exports.")
    private SharingRule sharing = SharingRule.PROPORTIONAL;

    @Mixin
    private LoadScaleOption loadScale = new LoadScaleOption();

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            converter = Algorithms.class,
            description = "interior-point (default) or affine-scaling, both exact; two-stage, good to 0.05 MW; "
                    + "or max-flow, whose node results depend on the order of the nodes' names.")
    private SolverAlgorithm algorithm = SolverAlgorithm.INTERIOR_POINT;

    /** The model for a grid. Refuses a grid that it would make too large to solve. */
    public Assumptions assumptions(Grid grid, double loadUncertainty) {
        Assumptions assumptions = new Assumptions(transmission, sharing, loadScale.factor(), loadUncertainty);
        Topology topology = Topology.of(grid, assumptions);
        ReactanceCheck.refuseUnsolvable(grid, topology);
        NetworkModels.refusal(topology, algorithm).ifPresent(reason -> {
            throw new BadInputException(reason);
        });
        loadScale.check(grid);
        return assumptions;
    }

    public Transmission transmission() {
        return transmission;
    }

    public SolverAlgorithm algorithm() {
        return algorithm;
    }

    public static final class Networks extends Converters.Choice<Transmission> {
        Networks() {
            super(Transmission.values());
        }
    }

    static final class Rules extends Converters.Choice<SharingRule> {
        Rules() {
            super(SharingRule.values());
        }
    }

    static final class Algorithms extends Converters.Choice<SolverAlgorithm> {
        Algorithms() {
            super(SolverAlgorithm.values());
        }
    }
}
