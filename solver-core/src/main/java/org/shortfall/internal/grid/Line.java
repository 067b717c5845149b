package org.shortfall.internal.grid;

/** A line, with a limit for each direction. */
public record Line(String name, String from, String to, Rating forward, Rating reverse, Failures failures)
        implements Asset {
    /** A line with the same constant limit both ways. */
    public Line(String name, String from, String to, double capacityMw, Failures failures) {
        this(name, from, to, new Rating(capacityMw, ""), new Rating(capacityMw, ""), failures);
    }

    @Override
    public AssetKind kind() {
        return AssetKind.LINE;
    }
}
