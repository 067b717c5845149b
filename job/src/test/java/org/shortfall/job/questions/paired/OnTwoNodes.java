package org.shortfall.job.questions.paired;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.shortfall.job.study.LocalSpark;
import org.shortfall.job.study.Runs;

/** What the tests of a command start from: Spark, the case {@link Runs#twoNodes}, and a place for the answer. */
public abstract class OnTwoNodes {
    @RegisterExtension
    static final LocalSpark SPARK = new LocalSpark();

    @TempDir
    protected Path scratch;

    protected Path source;
    protected Path out;

    @BeforeEach
    protected void writeCase() throws IOException {
        source = Runs.twoNodes(scratch.resolve("case"));
        out = scratch.resolve("out");
    }
}
