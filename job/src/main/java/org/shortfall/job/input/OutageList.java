package org.shortfall.job.input;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.shortfall.internal.grid.Asset;
import org.shortfall.internal.grid.Grid;
import org.shortfall.internal.grid.Outages;
import org.shortfall.internal.grid.Unit;
import org.shortfall.job.input.cell.Labels;
import org.shortfall.job.input.table.Problems;

/**
 * Reads a list of outages. Each mention of a unit takes out one of its copies; {@code G*2} takes two and {@code G*all}
 * every one; {@code derated:G} derates one instead. An asset's own name always counts before such marks.
 */
final class OutageList {
    private static final String DERATED = "derated:";
    private static final Pattern COPIES = Pattern.compile("(?si)(.+)\\* *(all|[1-9]\\d{0,6})");

    private final Grid grid;
    private final AssetNames names;

    OutageList(Grid grid, Problems problems) {
        this.grid = grid;
        names = new AssetNames(grid.assets(), problems);
    }

    /** Splits each text at the separator, unless all of it is one name. A fault is an entry and its cause. */
    List<GivenState.Copies> read(List<String> texts, String separator, Consumer<String> faults) {
        Map<Integer, Integer> copies = new TreeMap<>();
        for (String text : texts) {
            for (String entry : entries(Labels.normal(text), separator)) {
                try {
                    add(entry, copies);
                } catch (Mismatch e) {
                    boolean joined = separator.equals("|") && entry.matches("(?s).*[,;].*");
                    faults.accept(Labels.quoted(entry) + " "
                            + (joined && !names.knows(entry)
                                    ? "is not a unit, line or store of the case; join outages with |"
                                    : e.cause()));
                }
            }
        }
        return copies.entrySet().stream()
                .map(entry -> new GivenState.Copies(entry.getKey(), entry.getValue()))
                .toList();
    }

    private List<String> entries(String text, String separator) {
        Stream<String> parts =
                names.knows(text.strip()) ? Stream.of(text) : Arrays.stream(text.split(Pattern.quote(separator), -1));
        return parts.map(String::strip).filter(part -> !part.isEmpty()).toList();
    }

    private void add(String entry, Map<Integer, Integer> copies) throws Mismatch {
        String name = entry;
        String amount = "1";
        Matcher several = COPIES.matcher(name);
        if (!names.knows(name) && several.matches()) {
            name = several.group(1).strip();
            amount = several.group(2);
        }
        boolean derated = !names.knows(name) && name.startsWith(DERATED);
        Asset asset = names.find(derated ? name.substring(DERATED.length()) : name);
        if (derated
                && !(asset instanceof Unit unit
                        && (unit.deratedMw() > 0 || unit.failures().deratedRate() > 0))) {
            throw new Mismatch("has no derated state");
        }
        int number = grid.assetNumber(asset.kind(), asset.name());
        int code = derated ? Outages.derated(number) : Outages.out(number);
        int count = amount.equalsIgnoreCase("all") ? asset.count() : Integer.parseInt(amount);
        if (asset.count() == 1 && count == 1 && copies.containsKey(code)) {
            return;
        }
        int total =
                count + copies.getOrDefault(Outages.out(number), 0) + copies.getOrDefault(Outages.derated(number), 0);
        if (total > asset.count()) {
            throw new Mismatch("makes " + total + " copies of " + Labels.quoted(asset.name()) + ", but its count is "
                    + asset.count());
        }
        copies.merge(code, count, Integer::sum);
    }
}
