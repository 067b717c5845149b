package org.shortfall.job.input.table;

import java.util.List;
import org.shortfall.job.input.cell.Labels;

/**
 * A column that a table may have.
 *
 * @param required whether the header must have it
 * @param filled whether each row must have a value in it
 * @param stem the {@linkplain Labels#key key} of its name without the unit
 * @param aliases keys that stand for it in a header that has only text columns otherwise
 */
public record Column(
        String name, Quantity quantity, boolean required, boolean filled, String stem, List<String> aliases) {
    public static Column required(String name, Quantity quantity) {
        return new Column(name, quantity, true, true, stem(name), List.of());
    }

    public static Column optional(String name, Quantity quantity, String... aliases) {
        return new Column(name, quantity, false, false, stem(name), List.of(aliases));
    }

    /** A column that must be there, although its cells may be empty. */
    public static Column heading(String name, Quantity quantity, String... aliases) {
        return new Column(name, quantity, true, false, stem(name), List.of(aliases));
    }

    private static String stem(String name) {
        return Labels.key(name.replaceFirst("_(mw|mwh|h|pu)$", ""));
    }
}
