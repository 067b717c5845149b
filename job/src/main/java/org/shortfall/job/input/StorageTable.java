package org.shortfall.job.input;

import java.util.List;
import org.shortfall.internal.grid.Rating;
import org.shortfall.internal.grid.Store;
import org.shortfall.job.input.table.Column;
import org.shortfall.job.input.table.Problems;
import org.shortfall.job.input.table.Quantity;
import org.shortfall.job.input.table.Range;
import org.shortfall.job.input.table.Row;
import org.shortfall.job.input.table.Schema;
import org.shortfall.job.input.table.Table;

/** Reads the stores. */
final class StorageTable {
    private static final Column STORAGE = Column.required("storage", Quantity.TEXT);
    private static final Column POWER = Column.required("power_mw", Quantity.POWER);
    private static final Column ENERGY = Column.required("energy_mwh", Quantity.ENERGY);
    private static final Column CHARGE = Column.optional("charge_mw", Quantity.POWER);
    private static final Column CHARGE_EFFICIENCY = Column.optional("charge_efficiency", Quantity.SHARE);
    private static final Column DISCHARGE_EFFICIENCY = Column.optional("discharge_efficiency", Quantity.SHARE);
    private static final Column RETENTION = Column.optional("retention", Quantity.SHARE);
    private static final Column INITIAL_SOC = Column.optional("initial_soc", Quantity.SHARE);
    private static final Column INFLOW = Column.optional("inflow_mw", Quantity.POWER);
    private static final Column INFLOW_PROFILE = Column.optional("inflow_profile", Quantity.TEXT);
    private static final Range EFFICIENCY =
            new Range(1e-6, "is too small: an efficiency is above 0", 1, Limits.SHARE.above());

    static final Schema SCHEMA = Schema.of(
            "storage",
            Limits.MOST_ASSETS_OF_A_KIND,
            STORAGE,
            Columns.NODE,
            POWER,
            ENERGY,
            CHARGE,
            CHARGE_EFFICIENCY,
            DISCHARGE_EFFICIENCY,
            RETENTION,
            INITIAL_SOC,
            Columns.OUTAGE_RATE,
            Columns.REPAIR_TIME,
            Columns.PROFILE,
            INFLOW,
            INFLOW_PROFILE);

    private StorageTable() {}

    static List<Store> read(Table table, NodeTable nodes, ProfileUses profiles, Problems problems) {
        Roster roster = new Roster(STORAGE);
        return roster.read(table, row -> {
            String name = roster.define(row);
            String node = nodes.node(row, Columns.NODE);
            double power = row.number(POWER, Limits.POWER);
            double charge = row.number(CHARGE, Limits.POWER, power);
            return new Store(
                    name,
                    node,
                    new Store.Converter(power, row.number(DISCHARGE_EFFICIENCY, EFFICIENCY, 1)),
                    new Store.Converter(charge, row.number(CHARGE_EFFICIENCY, EFFICIENCY, 1)),
                    reservoir(row, profiles, problems),
                    profiles.ofPower(row, Columns.PROFILE, Math.max(power, charge), 1),
                    Columns.failures(row));
        });
    }

    private static Store.Reservoir reservoir(Row row, ProfileUses profiles, Problems problems) {
        double inflow = row.number(INFLOW, Limits.POWER, 0);
        if (row.isEmpty(INFLOW) && !row.isEmpty(INFLOW_PROFILE)) {
            problems.warn(row.cell(INFLOW_PROFILE) + " has no effect without an inflow_mw to multiply");
        }
        return new Store.Reservoir(
                row.number(ENERGY, Limits.ENERGY),
                row.number(RETENTION, Limits.SHARE, 1),
                row.number(INITIAL_SOC, Limits.SHARE, 1),
                new Rating(inflow, profiles.ofPower(row, INFLOW_PROFILE, inflow, 1)));
    }
}
