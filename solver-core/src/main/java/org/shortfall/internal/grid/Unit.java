package org.shortfall.internal.grid;

/**
 * One or more identical generating units.
 *
 * @param deratedMw what is left of one copy when it is derated
 * @param profile multiplies both capacities in each step; empty for constant
 */
public record Unit(
        String name, String node, double capacityMw, double deratedMw, int count, String profile, Failures failures)
        implements Asset {
    /** A single two-state unit of constant capacity. */
    public Unit(String name, String node, double capacityMw, Failures failures) {
        this(name, node, capacityMw, 0, 1, "", failures);
    }

    @Override
    public AssetKind kind() {
        return AssetKind.UNIT;
    }
}
