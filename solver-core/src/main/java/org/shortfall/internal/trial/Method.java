package org.shortfall.internal.trial;

/** How trials are drawn. */
public enum Method {
    /** Independent states, as likely as they are in reality. */
    SAMPLING,
    /** Independent states tilted towards deficits, and weighted back. */
    IMPORTANCE,
    /** Whole years, step by step. */
    CHRONOLOGICAL
}
