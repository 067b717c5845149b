package org.shortfall.job.explain;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.shortfall.internal.system.Asset;
import org.shortfall.job.EnumNames;
import org.shortfall.job.format.CsvOutput;
import org.shortfall.job.format.Numbers;
import org.shortfall.job.study.files.Location;

/** A window's CSV files. */
final class WindowTables {
    static final List<String> NAMES = List.of("steps.csv", "resources.csv", "outages.csv", "limits.csv");

    private final Window window;
    private final EmergencySection emergency;

    private WindowTables(Window window, EmergencySection emergency) {
        this.window = window;
        this.emergency = emergency;
    }

    static void write(Window window, EmergencySection emergency, Location folder) throws IOException {
        WindowTables tables = new WindowTables(window, emergency);
        List<Consumer<CsvWriter>> writers = List.of(tables::steps, tables::resources, tables::outages, tables::limits);
        for (int i = 0; i < NAMES.size(); i++) {
            try (CsvWriter csv = CsvOutput.to(
                    new OutputStreamWriter(folder.child(NAMES.get(i)).create(), StandardCharsets.UTF_8))) {
                writers.get(i).accept(csv);
            }
        }
    }

    private void steps(CsvWriter csv) {
        List<String> header = new ArrayList<>(List.of(
                "hour",
                "timestamp",
                "load_mw",
                "available_mw",
                "discharge_mw",
                "charge_mw",
                "cut_mw",
                "deficit_mw",
                "payback_mw"));
        if (emergency.applies()) {
            header.addAll(List.of("reserve_mw", "relief_mw"));
            emergency.stages().forEach(need -> header.add("before_stage_" + need.stage() + "_mw"));
        }
        csv.writeRecord(header);
        for (Window.Step step : window.steps()) {
            Balance system = step.system();
            List<String> cells = new ArrayList<>(List.of(
                    Integer.toString(step.hour()),
                    window.grid().timeline().timestamps().text(window.step(step.hour())),
                    cell(system.loadMw),
                    cell(system.availableMw()),
                    cell(system.dischargeMw()),
                    cell(system.chargeMw),
                    cell(system.cutMw),
                    cell(system.deficitMw),
                    cell(system.paybackMw)));
            if (emergency.applies()) {
                cells.addAll(List.of(cell(system.reserveMw), cell(system.reliefMw)));
                emergency
                        .stages()
                        .forEach(need -> cells.add(cell(need.lackingMw().get(step.hour() - window.firstHour()))));
            }
            csv.writeRecord(cells);
        }
    }

    private void resources(CsvWriter csv) {
        csv.writeRecord("hour", "name", "kind", "output_mw", "energy_mwh");
        for (Window.Step step : window.steps()) {
            for (Window.Resource resource : step.resources()) {
                Asset asset = window.grid().assets().get(resource.asset());
                csv.writeRecord(
                        Integer.toString(step.hour()),
                        CsvOutput.name(asset.name()),
                        EnumNames.of(asset.kind()),
                        cell(resource.outputMw()),
                        cell(resource.energyMwh()));
            }
        }
    }

    private void outages(CsvWriter csv) {
        csv.writeRecord("asset", "kind", "cause", "first_hour", "last_hour", "lost_mw", "copies");
        for (OutageLog.Outage outage : window.outages()) {
            Asset asset = window.grid().assets().get(outage.loss().asset());
            csv.writeRecord(
                    CsvOutput.name(asset.name()),
                    EnumNames.of(asset.kind()),
                    outage.loss().cause(),
                    Integer.toString(outage.firstHour()),
                    Integer.toString(outage.lastHour()),
                    cell(outage.loss().mw()),
                    Integer.toString(outage.loss().copies()));
        }
    }

    private void limits(CsvWriter csv) {
        csv.writeRecord("hour", "name", "flow_mw", "kind");
        for (Window.Step step : window.steps()) {
            for (Limit limit : step.limits()) {
                csv.writeRecord(
                        Integer.toString(step.hour()),
                        CsvOutput.name(limit.name()),
                        cell(limit.flowMw()),
                        limit.kind());
            }
        }
    }

    private static String cell(double value) {
        return Double.isFinite(value) ? Numbers.figure(value + 0.0) : "";
    }
}
