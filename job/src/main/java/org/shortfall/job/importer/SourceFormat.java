package org.shortfall.job.importer;

/** What can be imported. */
public enum SourceFormat {
    PRAS,
    RTS_GMLC,
    MATPOWER
}
