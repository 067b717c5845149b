package org.shortfall.job.cli;

import org.shortfall.Algorithm;
import org.shortfall.Sharing;
import org.shortfall.internal.grid.Model;
import org.shortfall.internal.grid.Model.Transmission;
import picocli.CommandLine.Option;

/** The options that choose the model and its solver. */
final class ModelOptions {
    @Option(
            names = "--network",
            paramLabel = "MODEL",
            converter = Networks.class,
            description = "transport (default): power flows along the lines, within their limits. "
                    + "copper-plate: the lines are ignored.")
    private Transmission transmission = Transmission.TRANSPORT;

    @Option(
            names = "--sharing",
            paramLabel = "RULE",
            converter = Rules.class,
            description = "proportional (default): a deficit is shared by load, as far as the lines allow. "
                    + "local-first: a node serves its own load before it helps.")
    private Sharing sharing = Sharing.PROPORTIONAL;

    @Option(
            names = "--load-scale",
            paramLabel = "X",
            converter = Converters.Factor.class,
            description = "Multiplies every load (default: 1).")
    private double loadScale = 1;

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            converter = Algorithms.class,
            description = "interior-point (default) or affine-scaling, both exact; two-stage, good to 0.05 MW; "
                    + "or max-flow, whose node results depend on the order of the nodes' names.")
    private Algorithm algorithm = Algorithm.INTERIOR_POINT;

    /** The model without load uncertainty. */
    Model model() {
        return model(0);
    }

    Model model(double loadUncertainty) {
        return new Model(transmission, sharing, loadScale, loadUncertainty);
    }

    Algorithm algorithm() {
        return algorithm;
    }

    static final class Networks extends Converters.Choice<Transmission> {
        Networks() {
            super(Transmission.values());
        }
    }

    static final class Rules extends Converters.Choice<Sharing> {
        Rules() {
            super(Sharing.values());
        }
    }

    static final class Algorithms extends Converters.Choice<Algorithm> {
        Algorithms() {
            super(Algorithm.values());
        }
    }
}
