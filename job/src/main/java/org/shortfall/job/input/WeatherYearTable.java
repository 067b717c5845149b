package org.shortfall.job.input;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.shortfall.job.input.cell.Labels;
import org.shortfall.job.input.table.Column;
import org.shortfall.job.input.table.Problems;
import org.shortfall.job.input.table.Quantity;
import org.shortfall.job.input.table.Range;
import org.shortfall.job.input.table.Schema;
import org.shortfall.job.input.table.Table;

/** Reads the weights of the weather years. */
final class WeatherYearTable {
    private static final Column YEAR = Column.required(Columns.WEATHER_YEAR.name(), Quantity.TEXT);
    private static final Column WEIGHT = Column.required("weight", Quantity.SHARE);
    private static final Range WEIGHTS = Range.upTo(Limits.MULTIPLIER.most(), Limits.MULTIPLIER.above());

    static final Schema SCHEMA = Schema.of("weather_years", Limits.MOST_WEATHER_YEARS, YEAR, WEIGHT);

    private WeatherYearTable() {}

    /**
     * The weights by name; none if they cannot be used.
     *
     * @param years the names in the profiles; empty if those could not be read
     */
    static Map<String, Double> read(Table table, List<String> years, Problems problems) {
        long before = problems.count();
        Set<String> known = new LinkedHashSet<>(years);
        Roster roster = new Roster(YEAR);
        Map<String, Double> weights = new HashMap<>();
        table.forEach(row -> {
            String name = roster.define(row);
            if (Labels.isTotal(name) && !known.contains(name)) {
                problems.warn(row.cell(YEAR) + " is taken for a row of totals, and ignored");
                return;
            }
            if (!name.isEmpty() && !known.isEmpty() && !known.contains(name)) {
                row.refuseUnknown(YEAR, "is not a weather_year of the profiles", known);
            }
            weights.put(name, row.number(WEIGHT, WEIGHTS));
        });
        if (table.rows() == 0
                || table.field(YEAR).isEmpty()
                || table.field(WEIGHT).isEmpty()) {
            return Map.of();
        }
        List<String> missing = years.stream()
                .filter(name -> !name.isEmpty() && !weights.containsKey(name))
                .toList();
        if (!missing.isEmpty()) {
            problems.add(
                    table.place(),
                    table.place() + ": has no weight for " + Labels.some(missing)
                            + " of the profiles; a weight of 0 leaves a year out");
        }
        if (weights.values().stream().allMatch(weight -> weight == 0)) {
            problems.add(table.place(), table.place() + ", column weight: every weight is 0");
        }
        return problems.count() == before ? weights : Map.of();
    }
}
