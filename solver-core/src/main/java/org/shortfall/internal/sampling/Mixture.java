package org.shortfall.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shortfall.internal.grid.Layout;

/**
 * {@link Leaning}s and their shares, ready to draw the states of a grid. Read only, and shared by threads.
 *
 * <p>That grid may differ in its assets from the one that the leanings were made for. Assets that it lacks are still drawn,
 * and assets that it adds are drawn as they are, so every state keeps its weight and the other assets' outages.
 */
public final class Mixture {
    static final int ABSENT = -1;

    final Leaning[] leanings;
    final double[] shares;
    final Lottery lottery;
    /** The leanings' hazards, then those that the grid adds. */
    final Hazard[] hazards;
    /** By hazard: the grid's number of its asset, or {@link #ABSENT}. */
    final int[] assets;
    /** By twice the leanings' hazard, plus 1 for derated, and by leaning. */
    final double[][] logOdds;

    public Mixture(Cuts cuts, List<Leaning> leanings, double[] shares, Layout layout) {
        this.leanings = leanings.toArray(Leaning[]::new);
        this.shares = shares.clone();
        lottery = new Lottery(shares);
        Map<String, Hazard> own = new HashMap<>();
        Hazard[] ofGrid = Hazard.of(layout);
        Arrays.stream(ofGrid).forEach(hazard -> own.put(hazard.name, hazard));
        List<Hazard> all = new ArrayList<>(Arrays.asList(cuts.hazards));
        List<Integer> numbers = new ArrayList<>();
        for (Hazard hazard : cuts.hazards) {
            Hazard twin = own.get(hazard.name);
            if (twin != null && twin.copies == hazard.copies && twin.failures.equals(hazard.failures)) {
                own.remove(hazard.name);
                numbers.add(twin.asset);
            } else {
                numbers.add(ABSENT);
            }
        }
        for (Hazard hazard : ofGrid) {
            if (own.containsKey(hazard.name)) {
                all.add(hazard);
                numbers.add(hazard.asset);
            }
        }
        hazards = all.toArray(Hazard[]::new);
        assets = numbers.stream().mapToInt(Integer::intValue).toArray();
        logOdds = new double[2 * cuts.hazards.length][];
        Arrays.setAll(
                logOdds,
                row -> leanings.stream()
                        .map(leaning -> leaning.odds[row / 2])
                        .mapToDouble(odds -> row % 2 == 0 ? odds.logOut() : odds.logDerated())
                        .toArray());
    }

    /** The mixture of a tilt that was learned on one layout, for drawing the states of another, or of the same. */
    public static Mixture of(Tilt tilt, Layout learnedOn, Layout layout) {
        Cuts cuts = new Cuts(learnedOn);
        List<Tilt.Part> parts = new ArrayList<>(tilt.parts());
        parts.add(Tilt.Part.untilted(tilt.untilted()));
        return new Mixture(
                cuts,
                parts.stream().map(part -> new Leaning(cuts, part)).toList(),
                parts.stream().mapToDouble(Tilt.Part::share).toArray(),
                layout);
    }
}
