package org.shortfall.job.input.table;

import java.util.List;
import org.shortfall.job.input.cell.Names;

/**
 * A column that a table may have.
 *
 * @param required whether the header must have it, and each row a value in it
 * @param stem the {@linkplain Names#key key} of its name without the unit
 * @param aliases keys that stand for it in a header that has only text columns otherwise
 */
public record Column(String name, Quantity quantity, boolean required, String stem, List<String> aliases) {
    public static Column required(String name, Quantity quantity) {
        return new Column(name, quantity, true, stem(name), List.of());
    }

    public static Column optional(String name, Quantity quantity, String... aliases) {
        return new Column(name, quantity, false, stem(name), List.of(aliases));
    }

    private static String stem(String name) {
        return Names.key(name.replaceFirst("_(mw|mwh|h|pu)$", ""));
    }
}
