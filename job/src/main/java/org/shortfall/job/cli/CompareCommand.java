package org.shortfall.job.cli;

import java.io.PrintWriter;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.shortfall.internal.system.Assumptions;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.SharingRule;
import org.shortfall.job.BadInputException;
import org.shortfall.job.calls.Converters;
import org.shortfall.job.calls.LoadScaleOption;
import org.shortfall.job.calls.ReadingOptions;
import org.shortfall.job.compare.Comparison;
import org.shortfall.job.input.CaseReader;
import org.shortfall.job.study.files.Locations;
import org.shortfall.qp.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "compare",
        description = "Repeat Zorkaltsev and Lebedeva's experiment: each solver's iterations, time and error.")
final class CompareCommand implements Runnable {
    private static final int MOST_STATES = 10_000;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(
            paramLabel = "CASE",
            arity = "0..1",
            description = "A folder of tables, or an .xlsx workbook. Default: seeded schemes of the paper's sizes.")
    private @Nullable String location;

    @Option(
            names = "--samples",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "Deficit states of each scheme or of the case (default: 100).")
    private long samples = 100;

    @Option(names = "--seed", paramLabel = "S", description = "Seed of the schemes and their states (default: 1).")
    private long seed = 1;

    @Mixin
    private LoadScaleOption loadScale = new LoadScaleOption();

    @Option(
            names = "--gamma",
            paramLabel = "X",
            converter = Converters.Factor.class,
            description =
                    "How far a step of the paper's algorithm goes, as a share of the way to a bound (default: 0.9).")
    private double gamma = 0.9;

    @Option(
            names = "--epsilon",
            paramLabel = "X",
            converter = Converters.Factor.class,
            description = "The tolerance of the paper's stopping rule (default: 1e-6).")
    private double epsilon = 1e-6;

    @Option(
            names = "--weight-cap",
            paramLabel = "N",
            converter = Converters.Factor.class,
            description = "The paper's N, its cap on a variable's weight, in MW squared (default: 1e8).")
    private double weightCap = Settings.defaults().weightCap();

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    @Override
    public void run() {
        if (samples > MOST_STATES) {
            throw new BadInputException("--samples " + samples + " is more than " + MOST_STATES
                    + ". For compare it counts only the states that have a deficit.");
        }
        PrintWriter out = spec.commandLine().getOut();
        Consumer<String> warnings = warning -> spec.commandLine().getErr().println("warning: " + warning);
        Assumptions assumptions =
                new Assumptions(Assumptions.Transmission.TRANSPORT, SharingRule.PROPORTIONAL, loadScale.factor(), 0);
        Comparison comparison = new Comparison(assumptions, seed, (int) samples, settings(), warnings);
        if (location == null && !reading.variants().isEmpty()) {
            throw new BadInputException("--variant needs a CASE.");
        } else if (location == null) {
            comparison.ofPaperSystems(out);
        } else {
            Grid grid = Locations.read(
                    Locations.input(location), source -> CaseReader.read(source, reading.options(), warnings));
            loadScale.check(grid);
            if (!grid.interfaces().isEmpty()) {
                throw new BadInputException(
                        "compare is for the paper's solvers, which cannot take this case's interfaces.");
            }
            comparison.ofCase(grid, out);
        }
    }

    /** Outside these ranges the entry phase, which has no cap, could run out of iterations or of precision. */
    private Settings settings() {
        if (gamma < 0.1 || gamma > 0.999) {
            throw new BadInputException("--gamma must lie between 0.1 and 0.999.");
        }
        if (weightCap < 1 || weightCap > 1e20) {
            throw new BadInputException("--weight-cap must lie between 1 and 1e20.");
        }
        return Settings.defaults().withGamma(gamma).withEpsilon(epsilon).withWeightCap(weightCap);
    }
}
