package org.shortfall.job.input;

import static org.shortfall.job.input.table.Column.optional;
import static org.shortfall.job.input.table.Column.required;

import org.shortfall.internal.grid.Failures;
import org.shortfall.job.input.table.Column;
import org.shortfall.job.input.table.Quantity;
import org.shortfall.job.input.table.Row;

/** The columns that several tables share. */
final class Columns {
    static final Column NODE = required("node", Quantity.TEXT);
    static final Column CAPACITY = required("capacity_mw", Quantity.POWER);
    static final Column PROFILE = optional("profile", Quantity.TEXT);
    static final Column OUTAGE_RATE = optional("forced_outage_rate", Quantity.SHARE);
    static final Column REPAIR_TIME = optional("mttr_h", Quantity.DURATION);
    static final Column WEATHER_YEAR = optional("weather_year", Quantity.TEXT);

    private Columns() {}

    /** How a line or a store fails. */
    static Failures failures(Row row) {
        return new Failures(row.number(OUTAGE_RATE, Limits.SHARE, 0), row.number(REPAIR_TIME, Limits.REPAIR_TIME, 0));
    }
}
