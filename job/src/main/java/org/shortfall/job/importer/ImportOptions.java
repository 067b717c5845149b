package org.shortfall.job.importer;

import java.util.Set;

/**
 * What the user adds to a source, or gives up.
 *
 * @param allUnits whether to import a MATPOWER case's generators that are out of service
 */
public record ImportOptions(GivenOutages units, GivenOutages lines, Set<Droppable> dropped, boolean allUnits) {}
