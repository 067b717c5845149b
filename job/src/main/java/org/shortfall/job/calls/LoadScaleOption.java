package org.shortfall.job.calls;

import org.shortfall.internal.system.Grid;
import org.shortfall.job.BadInputException;
import org.shortfall.job.format.Numbers;
import org.shortfall.job.input.CaseLimits;
import picocli.CommandLine.Option;

/** The option {@code --load-scale}. */
public final class LoadScaleOption {
    @Option(
            names = "--load-scale",
            paramLabel = "X",
            converter = Converters.Factor.class,
            description = "Multiplies every load (default: 1).")
    private double factor = 1;

    public double factor() {
        return factor;
    }

    /** Refuses a grid whose loads it would make too large to solve. */
    public void check(Grid grid) {
        double peaksMw = grid.nodes().stream()
                .mapToDouble(node -> Math.abs(node.peakLoadMw()))
                .sum();
        if (factor * peaksMw > CaseLimits.MOST_MW) {
            throw new BadInputException("--load-scale " + Numbers.figure(factor)
                    + " would lift the loads above the limit of 1e9 MW. It is a factor: 1.05 adds 5%.");
        }
    }
}
