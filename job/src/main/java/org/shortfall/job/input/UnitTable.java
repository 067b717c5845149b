package org.shortfall.job.input;

import java.util.List;
import org.shortfall.internal.grid.Failures;
import org.shortfall.internal.grid.Unit;
import org.shortfall.job.format.Numbers;
import org.shortfall.job.input.table.Column;
import org.shortfall.job.input.table.Quantity;
import org.shortfall.job.input.table.Row;
import org.shortfall.job.input.table.Schema;
import org.shortfall.job.input.table.Table;

/** Reads the generating units. */
final class UnitTable {
    private static final Column UNIT = Column.required("unit", Quantity.TEXT);
    private static final Column OUTAGE_RATE = Column.required(Columns.OUTAGE_RATE.name(), Quantity.SHARE);
    private static final Column COUNT = Column.optional("count", Quantity.COUNT);
    private static final Column DERATED = Column.optional("derated_mw", Quantity.POWER);
    private static final Column DERATED_RATE = Column.optional("derated_rate", Quantity.SHARE);
    private static final Column OUTAGE_PROFILE = Column.optional("outage_profile", Quantity.TEXT);

    static final Schema SCHEMA = Schema.of(
            "units",
            Limits.MOST_ASSETS_OF_A_KIND,
            UNIT,
            Columns.NODE,
            Columns.CAPACITY,
            OUTAGE_RATE,
            Columns.REPAIR_TIME,
            COUNT,
            Columns.PROFILE,
            DERATED,
            DERATED_RATE,
            OUTAGE_PROFILE);

    private final Roster roster = new Roster(UNIT);
    private final NodeTable nodes;
    private final ProfileUses profiles;
    private long copies;

    UnitTable(NodeTable nodes, ProfileUses profiles) {
        this.nodes = nodes;
        this.profiles = profiles;
    }

    List<Unit> read(Table table) {
        return roster.read(table, this::unit);
    }

    private Unit unit(Row row) {
        String name = roster.define(row);
        String node = nodes.node(row, Columns.NODE);
        double capacity = row.number(Columns.CAPACITY, Limits.POWER);
        Failures failures = failures(row);
        int count = row.whole(COUNT, Limits.FROM_ONE, 1);
        copies += count;
        if (copies > Limits.MOST_UNIT_COPIES && copies - count <= Limits.MOST_UNIT_COPIES) {
            row.refuse("the counts so far add up to " + copies + ", over the limit of " + Limits.MOST_UNIT_COPIES);
        } else if (count * capacity > Limits.MOST_MW) {
            row.refuse(COUNT, "times the capacity " + Limits.OVER_MOST_MW);
        }
        double derated = row.number(DERATED, Limits.POWER, 0);
        if (derated > capacity) {
            row.refuse(DERATED, "is more than the capacity of " + Numbers.figure(capacity) + " MW");
        }
        if (failures.deratedRate() > 0 && row.isEmpty(DERATED)) {
            row.refuse(DERATED_RATE, "needs derated_mw, the capacity that is left in the derated state");
        }
        String profile = profiles.ofPower(row, Columns.PROFILE, capacity, count);
        return new Unit(name, node, capacity, derated, count, profile, failures);
    }

    private Failures failures(Row row) {
        double rate = row.number(OUTAGE_RATE, Limits.SHARE);
        double repairTime = row.number(Columns.REPAIR_TIME, Limits.REPAIR_TIME, 0);
        double deratedRate = row.number(DERATED_RATE, Limits.SHARE, 0);
        if (rate + deratedRate > 1) {
            row.refuse(
                    DERATED_RATE, "and the forced_outage_rate of " + Numbers.figure(rate) + " add up to more than 1");
        }
        return new Failures(rate, repairTime, deratedRate, profiles.ofOutages(row, OUTAGE_PROFILE, rate, deratedRate));
    }
}
