package org.shortfall.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shortfall.internal.grid.Asset;
import org.shortfall.internal.grid.Failures;
import org.shortfall.internal.grid.Layout;
import org.shortfall.internal.grid.Outages;

/**
 * How one asset fails in a sampled state. Each copy is first <i>struck</i> with a constant probability, the most that it
 * has in any step of being out or derated. A second draw then decides what the strike comes to, if anything.
 */
final class Hazard {
    static final int NO_OUTAGE = -1;

    final int asset;
    final int copies;
    final String name;
    /** The probability of a strike. */
    final double rate;
    /** Whether every strike is a full outage. */
    final boolean simple;

    private final Failures failures;
    private final double[] outageProfile;

    private Hazard(Layout layout, int number) {
        Asset own = layout.grid.assets().get(number);
        asset = number;
        copies = own.count();
        name = own.qualifiedName();
        failures = own.failures();
        outageProfile = layout.grid.profiles().series(failures.profile());
        double most = failures.profile().isEmpty()
                ? 1
                : Arrays.stream(outageProfile).max().orElseThrow();
        rate = Math.min(1, failures.rate() * most + failures.deratedRate());
        simple = failures.profile().isEmpty() && failures.deratedRate() == 0;
    }

    /** Those of the units and lines that can fail and that matter under the layout's model. */
    static Hazard[] of(Layout layout) {
        List<Hazard> hazards = new ArrayList<>();
        for (int asset = 0; asset < layout.endOfLines; asset++) {
            Hazard hazard = new Hazard(layout, asset);
            if (hazard.rate > 0 && hazard.copies > 0) {
                hazards.add(hazard);
            }
        }
        return hazards.toArray(Hazard[]::new);
    }

    /** The code of the outage that a strike comes to, or {@link #NO_OUTAGE}. */
    int outcome(int step, long bits) {
        double draw = Draws.uniform(bits) * rate;
        double out = failures.rate() * outageProfile[step];
        if (draw < out) {
            return Outages.out(asset);
        }
        return draw < out + failures.deratedRate() ? Outages.derated(asset) : NO_OUTAGE;
    }
}
