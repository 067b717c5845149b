package org.shortfall.job.cli;

import java.nio.file.Path;
import org.shortfall.internal.grid.Grid;
import org.shortfall.job.BadInputException;
import org.shortfall.job.input.CaseReader;
import org.shortfall.job.input.CaseSource;
import org.shortfall.job.input.ReadOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The case of a command that starts no Spark, and the options for reading it. */
final class CaseArgument {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(paramLabel = "CASE", description = "A folder of tables, or an .xlsx workbook.")
    private String location = "";

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    Grid read() {
        try {
            return CaseReader.read(CaseSource.of(Path.of(location)), options(), this::warn);
        } catch (java.nio.file.InvalidPathException e) {
            throw new BadInputException("'" + location + "' is not a path: " + e.getReason());
        }
    }

    ReadOptions options() {
        return reading.options();
    }

    void warn(String warning) {
        spec.commandLine().getErr().println("warning: " + warning);
    }
}
