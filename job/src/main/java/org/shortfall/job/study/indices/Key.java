package org.shortfall.job.study.indices;

import org.apache.spark.sql.Row;
import org.shortfall.internal.trial.Measure;
import org.shortfall.internal.trial.Scope;
import org.shortfall.job.study.store.Labels;

/** What a row of a query is about. */
record Key(String scope, int item, String measure) {
    Key(Scope scope, int item, Measure measure) {
        this(Labels.of(scope), item, Labels.of(measure));
    }

    static Key of(Row row) {
        return new Key(row.<String>getAs("scope"), row.<Integer>getAs("item"), row.<String>getAs("measure"));
    }
}
