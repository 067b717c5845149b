package org.shortfall.job.input;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about files that do not speak for themselves. Whatever is null is decided from each file.
 *
 * @param encoding the code page of files that are not Unicode
 */
public record ReadOptions(
        @Nullable Charset encoding,
        @Nullable DecimalMark decimal,
        @Nullable DateOrder dateOrder) {
    public static final ReadOptions DETECT = new ReadOptions(null, null, null);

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
