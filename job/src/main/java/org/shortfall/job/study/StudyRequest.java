package org.shortfall.job.study;

import java.time.Instant;
import org.shortfall.internal.trial.Experiment;
import org.shortfall.job.input.table.ReadOptions;
import org.shortfall.job.study.files.Location;
import org.shortfall.job.study.spark.Cluster;

/**
 * What {@code run} was asked for.
 *
 * @param source where the case was read
 * @param reading how it was read, and which variant of it
 * @param started when the command started
 */
public record StudyRequest(
        Location source,
        ReadOptions reading,
        Experiment experiment,
        StoppingRule limits,
        Output output,
        Cluster.Settings spark,
        Instant started) {

    /** Where the study goes, and whether it may replace another one there. */
    public record Output(Location folder, boolean keepDeficits, boolean overwrite) {}
}
