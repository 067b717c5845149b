package org.shortfall.job.compatibility;

import java.io.IOException;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.shortfall.job.input.CaseSchema;
import org.shortfall.job.input.table.InputColumn;
import org.shortfall.job.input.table.Schema;

/** A case written for a release still opens whole: each of its columns is read, and no further one is required. */
class CaseColumnsTest {
    @Test
    void everyReleasedColumnIsStillRead() throws IOException {
        SortedSet<String> read = new TreeSet<>();
        for (Schema table : CaseSchema.schemas()) {
            table.columns().forEach(column -> read.add(table.name() + ": " + column.name()));
            List<String> required = table.columns().stream()
                    .filter(InputColumn::required)
                    .map(InputColumn::name)
                    .sorted()
                    .toList();
            read.add(table.name() + " requires " + required);
        }
        Released.assertKept("cases.txt", read);
    }
}
