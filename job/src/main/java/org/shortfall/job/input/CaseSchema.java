package org.shortfall.job.input;

import java.util.List;
import java.util.stream.Stream;
import org.shortfall.internal.system.Maintenance;
import org.shortfall.internal.system.Unit;
import org.shortfall.internal.system.WeatherYear;
import org.shortfall.job.input.table.Schema;
import org.shortfall.job.schema.Table;

/** The definitions of a case's tables. Each stands in the class that reads the table. */
public final class CaseSchema {
    public static final Table<Unit> UNITS = UnitTable.TABLE;
    public static final Table<WeatherYear> WEATHER_YEARS = WeatherYearTable.TABLE;
    public static final Table<Maintenance> MAINTENANCE = MaintenanceTable.TABLE;

    /** The tables that every case has, even if without rows. */
    public static final List<Table<?>> REQUIRED = List.of(NodeTable.TABLE, UNITS);

    /** The tables whose rows are records: all but the profiles and the variants. Fingerprints depend on this order. */
    public static final List<Table<?>> TABLES = List.of(
            NodeTable.TABLE,
            UNITS,
            LineTable.TABLE,
            StorageTable.TABLE,
            ResponseTable.TABLE,
            UnitStateTable.TABLE,
            CommonOutageTable.TABLE,
            InterfaceTables.LIMITS,
            InterfaceTables.TERMS,
            WEATHER_YEARS,
            MAINTENANCE,
            EmergencyTable.TABLE);

    private CaseSchema() {}

    /** What a reader is to look for in each table, the profiles and variants included. */
    public static List<Schema> schemas() {
        return Stream.concat(TABLES.stream().map(Table::schema), Stream.of(ProfileTable.SCHEMA, VariantTable.SCHEMA))
                .toList();
    }
}
