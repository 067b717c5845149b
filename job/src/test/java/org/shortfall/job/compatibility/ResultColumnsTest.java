package org.shortfall.job.compatibility;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.shortfall.job.cli.Main;
import org.shortfall.job.study.LocalSpark;
import org.shortfall.job.study.Runs;

/** The commands still write every released file, CSV column, Parquet column and JSON key. */
class ResultColumnsTest {
    @RegisterExtension
    static final LocalSpark SPARK = new LocalSpark();

    private final SortedSet<String> written = new TreeSet<>();

    @TempDir
    Path temp;

    @Test
    void everyReleasedColumnIsStillWritten() throws IOException {
        String source = Runs.twoNodes(temp.resolve("case")).toString();
        describe("sampling", "run", source, "--samples", "1e4", "--keep-deficits");
        describe("importance", "run", source, "--method", "importance", "--samples", "1e4");
        describe("chronological", "run", source, "--method", "chronological", "--years", "20");
        describe("credit", "credit", source, "--assets", "GB", "--samples", "1e4");
        describeCsv("solve --format csv", execute(List.of("solve", source, "--format", "csv")));
        describeCsv("solve --format flows", execute(List.of("solve", source, "--format", "flows")));
        describe("size", "size", source, "--standard", "lole_h=100", "--samples", "1e4");
        String richer = Runs.writeCase(
                        Runs.twoNodes(temp.resolve("richer")),
                        "interfaces / interface,capacity_mw / gate,4",
                        "interface_terms / interface,line / gate,L",
                        "demand_response / response,node,power_mw / R,B,1")
                .toString();
        describe("resources", "run", richer, "--method", "chronological", "--years", "5");
        describe("contrast", "contrast", source, richer, "--method", "chronological", "--years", "5");
        describeAPlannersStudies(source);
        Released.assertKept("results.txt", written);
    }

    private void describeAPlannersStudies(String twoNodes) throws IOException {
        String source = Runs.writeCase(
                        Runs.twoNodes(temp.resolve("planned")),
                        "units / unit,node,capacity_mw,forced_outage_rate,mttr_h,maintenance_h / GA,A,20,0.1,10,"
                                + " / GB,B,4,0,,1",
                        "nodes / node,peak_load_mw,profile / A,8,p / B,9,p",
                        "profiles / hour,p / 1,1 / 2,0.5",
                        "storage / storage,node,power_mw,energy_mwh / S,B,1,1",
                        "emergency / measure,kind,stage,mw / spinning,reserve,1,1",
                        "variants / variant,table,column,scale / high,nodes,peak_load_mw,1.01")
                .toString();
        String years = "--method=chronological";
        describe("foresight", "run", source, years, "--years=50", "--dispatch=foresight", "--variant=high");
        describe(
                "reading", "run", twoNodes, "--samples=100", "--encoding=UTF-8", "--decimal=point", "--date-order=dmy");
        describe("explain", "explain", temp.resolve("foresight").toString());
        describe("accredit", "accredit", twoNodes, "--standard", "eue_mwh=1000", "--samples", "1e4");
        Path schedule = temp.resolve("maintenance.csv");
        execute(List.of("maintain", source, "--no-study", "--out", schedule.toString()));
        describeCsv("maintain", Files.readString(schedule));
    }

    private void describe(String kind, String... command) throws IOException {
        Path out = temp.resolve(kind);
        List<String> arguments = new ArrayList<>(List.of(command));
        arguments.addAll(List.of("--out", out.toString()));
        execute(arguments);
        try (Stream<Path> files = Files.list(out)) {
            for (Path file : files.toList()) {
                describeFile(kind + " " + file.getFileName(), file);
            }
        }
    }

    private void describeFile(String label, Path file) throws IOException {
        if (label.endsWith(".csv")) {
            describeCsv(label, Files.readString(file));
        } else if (label.endsWith(".json")) {
            describeJson(label + ": ", new ObjectMapper().readTree(file.toFile()));
        } else if (!Files.isDirectory(file)) {
            written.add(label);
        } else if (!file.getFileName().toString().startsWith("_")) {
            SparkSession spark = SparkSession.getDefaultSession().get();
            for (StructField column :
                    spark.read().parquet(file.toString()).schema().fields()) {
                written.add(
                        label + ": " + column.name() + " " + column.dataType().sql());
            }
        }
    }

    private void describeCsv(String label, String table) {
        for (String column : table.lines().findFirst().orElseThrow().split(",", -1)) {
            written.add(label + ": " + column);
        }
    }

    private void describeJson(String prefix, JsonNode object) {
        object.fieldNames().forEachRemaining(key -> {
            written.add(prefix + key);
            describeJson(prefix + key + ".", object.get(key));
        });
    }

    private static String execute(List<String> arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.execute(new PrintWriter(out), new PrintWriter(err), arguments.toArray(String[]::new));
        assertEquals(0, code, err.toString());
        return out.toString();
    }
}
