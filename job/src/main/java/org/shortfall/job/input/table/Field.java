package org.shortfall.job.input.table;

import org.jspecify.annotations.Nullable;
import org.shortfall.job.input.cell.Labels;
import org.shortfall.job.input.table.Quantity.Scale;

/** A column as one sheet has it: where it is, what it is called there, and its unit. */
public final class Field {
    final int index;
    final Quantity quantity;
    private final String label;
    private final String bareLabel;
    private final String properName;

    /** Null until the header or a row of units gives one. */
    @Nullable
    Scale stated;

    Field(int index, Quantity quantity, String label, String bareLabel, String properName) {
        this.index = index;
        this.quantity = quantity;
        this.label = label;
        this.bareLabel = bareLabel;
        this.properName = properName;
    }

    /** The header as it is written. */
    public String label() {
        return label;
    }

    /** The header without a unit in brackets. */
    public String bareLabel() {
        return bareLabel;
    }

    Scale scale() {
        return stated == null ? Scale.ONE : stated;
    }

    /** The end of a message's place: the column's name here, and its proper name if that differs. */
    String place() {
        String shown = Labels.printable(Labels.singleSpaced(label));
        return ", column " + (label.equals(properName) ? shown : properName + " (" + Labels.quoted(shown) + ")");
    }
}
