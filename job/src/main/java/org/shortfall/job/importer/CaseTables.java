package org.shortfall.job.importer;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shortfall.internal.grid.Asset;
import org.shortfall.internal.grid.Line;
import org.shortfall.internal.grid.Node;
import org.shortfall.internal.grid.Store;
import org.shortfall.internal.grid.Unit;
import org.shortfall.job.format.CsvOutput;
import org.shortfall.job.format.Numbers;

/** Writes a draft as clean tables. Figures read back exactly, and a column that would be empty is left out. */
final class CaseTables {
    static final String NODES = "nodes.csv";
    static final String UNITS = "units.csv";
    static final String LINES = "lines.csv";
    static final String STORAGE = "storage.csv";
    static final String PROFILES = "profiles.csv";

    private record Column<R>(String name, Function<R, String> cell) {}

    private static final List<Column<Node>> NODE_COLUMNS = List.of(
            new Column<>("node", Node::name),
            number("peak_load_mw", Node::peakLoadMw),
            new Column<>("profile", Node::profile),
            new Column<>("area", Node::area));

    private static final List<Column<Unit>> UNIT_COLUMNS = List.of(
            new Column<>("unit", Unit::name),
            new Column<>("node", Unit::node),
            number("capacity_mw", Unit::capacityMw),
            outageRate(),
            repairTime(),
            new Column<>("profile", Unit::profile),
            new Column<>("outage_profile", unit -> unit.failures().profile()));

    private static final List<Column<Line>> LINE_COLUMNS = List.of(
            new Column<>("line", Line::name),
            new Column<>("from", Line::from),
            new Column<>("to", Line::to),
            number("capacity_mw", line -> line.forward().mw()),
            unless(
                    line -> line.forward().mw(),
                    "reverse_capacity_mw",
                    line -> line.reverse().mw()),
            outageRate(),
            repairTime(),
            new Column<>("profile", line -> line.forward().profile()),
            new Column<>("reverse_profile", line -> line.reverse().profile()));

    private static final List<Column<Store>> STORE_COLUMNS = List.of(
            new Column<>("storage", Store::name),
            new Column<>("node", Store::node),
            number("power_mw", store -> store.discharge().limitMw()),
            number("energy_mwh", store -> store.reservoir().energyMwh()),
            number("charge_mw", store -> store.charge().limitMw()),
            number("charge_efficiency", store -> store.charge().efficiency()),
            number("discharge_efficiency", store -> store.discharge().efficiency()),
            number("retention", store -> store.reservoir().retention()),
            number("initial_soc", store -> store.reservoir().initialSoc()),
            outageRate(),
            repairTime(),
            new Column<>("profile", Store::profile),
            unless(store -> 0, "inflow_mw", store -> store.reservoir().inflow().mw()),
            new Column<>("inflow_profile", store -> store.reservoir().inflow().profile()));

    private CaseTables() {}

    static void write(CaseDraft draft, Path folder) throws IOException {
        write(folder.resolve(NODES), NODE_COLUMNS, draft.nodes());
        write(folder.resolve(UNITS), UNIT_COLUMNS, draft.units());
        if (!draft.lines().isEmpty()) {
            write(folder.resolve(LINES), LINE_COLUMNS, draft.lines());
        }
        if (!draft.stores().isEmpty()) {
            write(folder.resolve(STORAGE), STORE_COLUMNS, draft.stores());
        }
        CaseDraft.Steps steps = draft.steps();
        if (steps != null) {
            List<Column<Integer>> columns = new ArrayList<>();
            // One timestamp has no spacing to give the step's length.
            columns.add(steps.count() > 1 ? new Column<>("timestamp", steps::timestamp) : number("hour", step -> 1));
            draft.profiles().forEach((series, name) -> columns.add(number(name, series::at)));
            write(
                    folder.resolve(PROFILES),
                    columns,
                    IntStream.range(0, steps.count()).boxed().toList());
        }
    }

    private static <R> void write(Path file, List<Column<R>> columns, List<R> rows) throws IOException {
        List<Column<R>> used = columns.stream()
                .filter(column ->
                        rows.isEmpty() || !rows.stream().map(column.cell()).allMatch(String::isEmpty))
                .toList();
        try (CsvWriter csv = CsvOutput.to(Files.newBufferedWriter(file))) {
            csv.writeRecord(used.stream().map(Column::name).toList());
            for (R row : rows) {
                csv.writeRecord(
                        used.stream().map(column -> column.cell().apply(row)).toList());
            }
        }
    }

    private static <R> Column<R> number(String name, ToDoubleFunction<R> value) {
        return new Column<>(name, row -> Numbers.exact(value.applyAsDouble(row)));
    }

    /** A column whose cell is empty where the value is what an empty cell means. */
    private static <R> Column<R> unless(ToDoubleFunction<R> implied, String name, ToDoubleFunction<R> value) {
        return new Column<>(
                name,
                row -> value.applyAsDouble(row) == implied.applyAsDouble(row)
                        ? ""
                        : Numbers.exact(value.applyAsDouble(row)));
    }

    private static <A extends Asset> Column<A> outageRate() {
        return number("forced_outage_rate", asset -> asset.failures().rate());
    }

    private static <A extends Asset> Column<A> repairTime() {
        return unless(asset -> 0, "mttr_h", asset -> asset.failures().mttrH());
    }
}
