package org.shortfall.job.input.table;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * The options for reading a case. Most settle files whose own content is ambiguous; one that is null is decided from
 * each file.
 *
 * @param encoding the code page of files that are not Unicode
 * @param variant as {@code --variant} names it; empty for the plain case
 */
public record ReadOptions(
        @Nullable Charset encoding,
        @Nullable DecimalMark decimal,
        @Nullable DateOrder dateOrder,
        String variant) {
    public static final ReadOptions DETECT = new ReadOptions(null, null, null);

    /** For the plain case. */
    public ReadOptions(@Nullable Charset encoding, @Nullable DecimalMark decimal, @Nullable DateOrder dateOrder) {
        this(encoding, decimal, dateOrder, "");
    }

    public ReadOptions withVariant(String other) {
        return new ReadOptions(encoding, decimal, dateOrder, other);
    }

    /** These options, with the others for whatever these leave open. */
    public ReadOptions orElse(ReadOptions others) {
        return new ReadOptions(
                encoding == null ? others.encoding : encoding,
                decimal == null ? others.decimal : decimal,
                dateOrder == null ? others.dateOrder : dateOrder,
                variant.isEmpty() ? others.variant : variant);
    }

    /** What stands before a number's fraction. */
    public enum DecimalMark {
        POINT,
        COMMA
    }

    /** How to read a date such as 01/02/2030. */
    public enum DateOrder {
        DMY,
        MDY
    }
}
