package org.shortfall.job.importer;

/** What a source may have and a case cannot hold. It is refused unless the user opts to drop it. */
public enum Droppable {
    DEMAND_RESPONSE("leave that out"),
    INTERFACE_LIMITS("keep only each line's own limit, which may understate the risk"),
    TIME_VARIATION("use the mean over time");

    private final String effect;

    Droppable(String effect) {
        this.effect = effect;
    }

    /** What dropping does, as the end of "Give the option to ...". */
    String effect() {
        return effect;
    }
}
