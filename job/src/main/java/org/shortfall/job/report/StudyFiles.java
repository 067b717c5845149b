package org.shortfall.job.report;

import java.io.IOException;
import java.util.List;
import org.shortfall.job.results.Destination;
import org.shortfall.job.results.ResultTables;
import org.shortfall.job.results.StudyResult;
import org.shortfall.job.results.Table;

/** Writes the files that people read from a study. */
public final class StudyFiles {
    /** Every file that {@link #write} creates. */
    public static final List<String> NAMES = List.of("system.csv", "nodes.csv", "areas.csv", "lines.csv", "hours.csv");

    private StudyFiles() {}

    public static void write(StudyResult result, Destination destination) throws IOException {
        for (Table table : ResultTables.of(result)) {
            table.writeCsv(destination);
        }
    }
}
