package org.shortfall.benchmarks;

import org.apache.spark.sql.SparkSession;

/** The least that a Spark job costs: it writes one Parquet file, with the settings of Shortfall's local runs. */
public final class EmptyJob {
    private EmptyJob() {}

    public static void main(String[] args) {
        SparkSession spark = SparkSession.builder()
                .master("local[*]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", "false")
                .getOrCreate();
        spark.range(0, 1, 1, 1).write().parquet(args[0]);
        spark.stop();
    }
}
