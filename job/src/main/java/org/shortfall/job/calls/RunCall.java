package org.shortfall.job.calls;

import org.shortfall.internal.trial.Experiment;
import org.shortfall.job.study.StoppingRule;
import org.shortfall.job.study.Study;
import org.shortfall.job.study.StudyRequest;
import org.shortfall.job.study.files.Location;
import org.shortfall.job.study.spark.Cluster;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code run}, and the work that they ask for. */
public final class RunCall implements Call {

    @Mixin
    private StudyOptions options = new StudyOptions();

    @Option(names = "--keep-deficits", description = "Also write each deficit of each node to deficits/, as Parquet.")
    private boolean keepDeficits;

    @Option(
            names = "--overwrite",
            description =
                    "Replace a different study in --out, once the new one's results are written. Other files stay.")
    private boolean overwrite;

    @Override
    public Call.Outcome run(Caller caller) {
        StoppingRule limits = options.limits();
        Cluster.Settings spark = options.spark(caller);
        StudyRequest.Output output = new StudyRequest.Output(options.out(caller), keepDeficits, overwrite);
        Location source = options.source(caller);
        Experiment experiment = options.experiment(source, caller.console()::warn);
        StudyRequest request =
                new StudyRequest(source, options.reading(), experiment, limits, output, spark, caller.started());
        Study.Outcome outcome = new Study(request, caller.console()).run();
        caller.printed().print(outcome.summary());
        return new Call.Outcome(output.folder(), outcome.reason());
    }
}
