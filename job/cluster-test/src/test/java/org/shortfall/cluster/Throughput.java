package org.shortfall.cluster;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/**
 * Measures sampled states a second on one and on two executors: {@code .ci/cluster Throughput}. Start-up is taken out
 * by timing a short study and a long one, whose size {@code -Dsamples} sets.
 */
class Throughput {
    private static final long FEW = 1_000_000;
    private static final long MANY = (long) Double.parseDouble(System.getProperty("samples", "5e8"));

    @Test
    void onOneAndTwoExecutors() throws Exception {
        try (Workspace workspace = new Workspace("throughput")) {
            Standalone cluster = new Standalone(workspace, Spark.SHIPPED);
            Results first = null;
            for (int executors = 1; executors <= Standalone.WORKERS; executors++) {
                double shortS = seconds(run(workspace, cluster, executors, FEW));
                Results results = run(workspace, cluster, executors, MANY);
                double longS = seconds(results);
                System.out.printf(
                        Locale.ROOT,
                        "Throughput on %d executor(s): %.2f million states/s (%,d states in %.1f s; %,d in %.1f s)%n",
                        executors,
                        (MANY - FEW) / (longS - shortS) / 1e6,
                        MANY,
                        longS,
                        FEW,
                        shortS);
                first = first == null ? results : first;
                results.assertSameTables(first);
            }
        }
    }

    private static Results run(Workspace workspace, Standalone cluster, int executors, long states) throws Exception {
        String name = executors + "x" + states;
        String rts79 = Workspace.HOME.resolve("data/rts79").toString();
        List<String> command = List.of(Workspace.JAR.toString(), "run", rts79, "--samples", "" + states, "--out", name);
        cluster.submit(name, "client", executors, command).awaitSuccess();
        return Results.local(workspace.folder.resolve(name));
    }

    private static double seconds(Results results) throws Exception {
        return Double.parseDouble(results.fact("times", "elapsed_s"));
    }
}
