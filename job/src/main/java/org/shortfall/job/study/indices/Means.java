package org.shortfall.job.study.indices;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.shortfall.internal.grid.Grid;
import org.shortfall.internal.trial.Measure;
import org.shortfall.internal.trial.Scope;
import org.shortfall.job.results.Estimate;
import org.shortfall.job.study.files.Location;

/** The answer of {@code indices.sql}. */
final class Means {
    private static final Query QUERY = new Query(
            "indices.sql",
            "tallies",
            "round INT, scope STRING, item INT, measure STRING, hours DOUBLE, hits BIGINT, total DOUBLE,"
                    + " total_of_squares DOUBLE");

    /** One measure of one item, per horizon and per hour. */
    record Mean(Estimate estimate, Estimate perHour, long hits, double effectiveHits) {}

    private final Map<Key, Mean> means = new HashMap<>();
    private final Mean none;

    Means(SparkSession spark, List<Location> files, Grid grid, long trials) {
        Estimate zero = trials > 1 ? Estimate.ZERO : new Estimate(0, Double.NaN);
        none = new Mean(zero, zero, 0, 0);
        double rowsPerRound = 2.0 * grid.timeline().steps()
                + 5.0 * grid.nodes().size()
                + grid.lines().size();
        for (Row row : QUERY.run(spark, files, rowsPerRound * files.size(), Map.of("trials", (double) trials))) {
            Mean mean = new Mean(
                    estimate(row, "mean", "error"),
                    estimate(row, "per_hour", "per_hour_error"),
                    row.<Long>getAs("hits"),
                    row.<Double>getAs("effective_hits"));
            means.put(Key.of(row), mean);
        }
    }

    Mean get(Scope scope, int item, Measure measure) {
        return means.getOrDefault(new Key(scope, item, measure), none);
    }

    private static Estimate estimate(Row row, String value, String error) {
        int errorColumn = row.fieldIndex(error);
        return new Estimate(
                row.<Double>getAs(value), row.isNullAt(errorColumn) ? Double.NaN : row.getDouble(errorColumn));
    }
}
