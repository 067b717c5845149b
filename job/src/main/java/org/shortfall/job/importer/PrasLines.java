package org.shortfall.job.importer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shortfall.internal.grid.Line;
import org.shortfall.internal.grid.Rating;
import org.shortfall.internal.grid.Unit;

/**
 * Imports PRAS lines. PRAS holds a transfer within both its interface's limit and the sum of its working lines. A case
 * has only lines, so an interface's limit must either never bind, or have a single line to take it over.
 */
final class PrasLines {
    /** One way between two regions. */
    private record Way(String from, String to) {}

    private final PrasFile file;
    private final CaseDraft draft;
    private final List<Link> links = new ArrayList<>();

    /** A line or an interface as the file has it. */
    record Link(String name, String from, String to, Series forward, Series reverse, PrasFile.Transitions chain) {}

    PrasLines(PrasFile file, CaseDraft draft) {
        this.file = file;
        this.draft = draft;
    }

    /** Adds a line that is in no interface. */
    void include(Link link) {
        links.add(link);
    }

    /** Call it once all units and stores are in the draft. */
    void addAll() {
        PrasFile.Group group = file.group("lines");
        List<Link> lines = read(group, group.transitions());
        Map<Way, List<Series>> parallel = new HashMap<>();
        for (Link line : lines) {
            parallel.computeIfAbsent(new Way(line.from(), line.to()), way -> new ArrayList<>())
                    .add(line.forward());
            parallel.computeIfAbsent(new Way(line.to(), line.from()), way -> new ArrayList<>())
                    .add(line.reverse());
        }
        Map<Way, Series> caps = caps(parallel);
        for (Link line : lines) {
            Series forwardCap = caps.get(new Way(line.from(), line.to()));
            Series reverseCap = caps.get(new Way(line.to(), line.from()));
            if (line.from().equals(line.to())) {
                file.problem("lines/_core, " + line.name() + ": both ends are in region " + line.from());
            } else if (forwardCap == null || reverseCap == null) {
                file.problem(
                        "lines/_core, " + line.name() + ": no interface joins " + line.from() + " and " + line.to());
            } else {
                add(line, line.forward().lesser(forwardCap), line.reverse().lesser(reverseCap));
            }
        }
        links.forEach(link -> add(link, link.forward(), link.reverse()));
    }

    /** For each way that has an interface, the limit to put on each of its lines. */
    private Map<Way, Series> caps(Map<Way, List<Series>> parallel) {
        Map<Way, Series> caps = new HashMap<>();
        for (Link face : read(file.group("interfaces"), List.of())) {
            if (caps.containsKey(new Way(face.from(), face.to()))) {
                file.problem("interfaces/_core has the interface " + face.name() + " twice");
            }
            for (boolean forward : new boolean[] {true, false}) {
                Way way = forward ? new Way(face.from(), face.to()) : new Way(face.to(), face.from());
                caps.put(
                        way,
                        cap(way, forward ? face.forward() : face.reverse(), parallel.getOrDefault(way, List.of())));
            }
        }
        return caps;
    }

    private Series cap(Way way, Series limit, List<Series> lines) {
        String name = way.from() + " to " + way.to();
        if (lines.isEmpty()) {
            draft.findings().leftOut("Interfaces without lines, which carry nothing in PRAS either", name);
        } else if (!lines.stream().reduce(Series.ZERO, Series::plus).everExceeds(limit)) {
            draft.findings().leftOut("Interface limits that can never bind", name);
        } else if (lines.size() == 1) {
            draft.findings().assumed("An interface's only line takes the lower of their two limits", name);
            return limit;
        } else {
            draft.findings()
                    .cannotHold(Droppable.INTERFACE_LIMITS, "an interface limit that binds across several lines", name);
        }
        return Series.of(Double.POSITIVE_INFINITY);
    }

    private static List<Link> read(PrasFile.Group group, List<PrasFile.Transitions> chains) {
        List<String> from = group.regions("region_from");
        List<String> to = group.regions("region_to");
        List<Series> forward = group.limit("forwardcapacity");
        List<Series> reverse = group.limit("backwardcapacity");
        List<Link> read = new ArrayList<>();
        for (int index = 0; index < from.size(); index++) {
            read.add(new Link(
                    group.names().get(index),
                    from.get(index),
                    to.get(index),
                    forward.get(index),
                    reverse.get(index),
                    chains.isEmpty() ? new PrasFile.Transitions(Series.ZERO, Series.ZERO) : chains.get(index)));
        }
        return read;
    }

    private void add(Link line, Series forward, Series reverse) {
        draft.add(new Line(
                line.name(),
                line.from(),
                line.to(),
                rating("line " + line.name(), forward, line),
                rating("line " + line.name() + " reverse", reverse, line),
                file.failures(line.chain(), line.name(), false)));
    }

    private Rating rating(String label, Series limit, Link line) {
        if (!limit.varies() || Double.isFinite(limit.max())) {
            return draft.rating(label, limit);
        }
        // A profile cannot make a finite limit infinite, but no flow can exceed all the power that there is.
        double supplyMw = draft.units().stream().mapToDouble(Unit::capacityMw).sum()
                + draft.stores().stream()
                        .mapToDouble(store -> store.discharge().limitMw())
                        .sum();
        draft.findings()
                .assumed("In steps where a line has no limit, it gets the system's whole capacity as one", line.name());
        return draft.rating(label, limit.map(mw -> Double.isFinite(mw) ? mw : supplyMw));
    }
}
