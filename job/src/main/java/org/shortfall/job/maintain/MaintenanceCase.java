package org.shortfall.job.maintain;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.shortfall.internal.maintenance.Needs;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Maintenance;
import org.shortfall.internal.system.Timeline;
import org.shortfall.job.BadInputException;
import org.shortfall.job.format.CsvOutput;
import org.shortfall.job.format.Numbers;
import org.shortfall.job.input.CaseLimits;
import org.shortfall.job.input.CaseSchema;
import org.shortfall.job.input.OpenCase;
import org.shortfall.job.input.cell.CellNames;
import org.shortfall.job.input.table.InputColumn;
import org.shortfall.job.schema.Table;
import org.shortfall.job.text.Rounding;

/** A case that is to get a schedule of maintenance, with the rows that it has already. */
public final class MaintenanceCase {
    private static final Table<Maintenance> TABLE = CaseSchema.MAINTENANCE;

    private final Grid grid;
    private final List<OpenCase.WrittenRow> keptRows;
    private final int alreadyPlanned;

    /** Reads a variant, or the plain case, and refuses one for which no schedule can be made. */
    public MaintenanceCase(OpenCase open, String variant) {
        grid = open.grid(variant);
        keptRows = open.rowsAsWritten(TABLE);
        if (grid.units().stream().allMatch(unit -> unit.maintenanceNeed().hours() == 0)) {
            throw new BadInputException(
                    "no unit needs maintenance. In the table units, give maintenance_h: the hours a year that each copy is out.");
        }
        if (grid.timeline().equals(Timeline.CONSTANT)) {
            throw new BadInputException("the case has no profiles, so it has no hours in which to place maintenance.");
        }
        Needs needs = new Needs(grid);
        alreadyPlanned = needs.alreadyPlanned();
        if (keptRows.size() + needs.size() > CaseLimits.MOST_MAINTENANCE_ROWS) {
            throw new BadInputException("the schedule would have " + (keptRows.size() + needs.size())
                    + " rows, over the limit of " + CaseLimits.MOST_MAINTENANCE_ROWS + ".");
        }
        List<Needs.Misfit> misfits = needs.misfits();
        if (!misfits.isEmpty()) {
            Map<String, String> places = new HashMap<>();
            open.rowsAsWritten(CaseSchema.UNITS)
                    .forEach(row -> places.put(row.cells().get(0), row.place()));
            throw new BadInputException(misfits.stream()
                    .map(misfit ->
                            places.getOrDefault(misfit.unit().name(), CaseSchema.UNITS.name()) + ": " + cause(misfit))
                    .toList());
        }
    }

    private static String cause(Needs.Misfit misfit) {
        String plant = misfit.unit().maintenanceNeed().plant();
        String need = plant.isEmpty()
                ? CellNames.quoted(misfit.unit().name()) + " needs a maintenance_h of "
                        + Numbers.figure(misfit.neededH()) + " h in one piece"
                : "the units of the plant " + CellNames.quoted(plant)
                        + " may not overlap, and their maintenance_h add up to " + Numbers.figure(misfit.neededH())
                        + " h";
        return need
                + (misfit.neededH() > misfit.freeH()
                        ? ", but the year has only " + Numbers.figure(misfit.freeH()) + " h free"
                        : ", but no room was found between the rows that the table maintenance already has");
    }

    public Grid grid() {
        return grid;
    }

    public Grid gridWith(List<Maintenance> schedule) {
        return grid.withMaintenance(
                Stream.concat(grid.maintenance().stream(), schedule.stream()).toList());
    }

    /** The whole table as CSV: the case's own rows as they were written, with any notes, and then the schedule. */
    public String table(List<Maintenance> schedule) throws IOException {
        StringWriter text = new StringWriter();
        List<String> notes = keptRows.stream()
                .limit(1)
                .flatMap(row -> row.notes().stream())
                .map(Map.Entry::getKey)
                .toList();
        try (CsvWriter csv = CsvOutput.to(text)) {
            csv.writeRecord(Stream.concat(
                            TABLE.columns().stream().map(InputColumn::name),
                            notes.stream().map(CsvOutput::name))
                    .toList());
            keptRows.forEach(row -> csv.writeRecord(
                    Stream.concat(row.cells().stream(), row.notes().stream().map(Map.Entry::getValue))
                            .map(CsvOutput::name)
                            .toList()));
            schedule.forEach(work -> csv.writeRecord(Stream.concat(
                            TABLE.columns().stream().map(column -> column.cell(work)),
                            notes.stream().map(note -> ""))
                    .toList()));
        }
        return text.toString();
    }

    /** What was written, for the user. */
    public String summary(List<Maintenance> schedule, String file) {
        return "Scheduled " + Rounding.count(schedule.size(), "outage")
                + (keptRows.isEmpty() ? "" : ", and kept the case's " + Rounding.count(keptRows.size(), "row") + ",")
                + " in " + file + "."
                + (alreadyPlanned == 0
                        ? ""
                        : " Those rows already meet the need of " + Rounding.count(alreadyPlanned, "unit") + ".");
    }
}
