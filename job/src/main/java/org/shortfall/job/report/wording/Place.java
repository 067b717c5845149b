package org.shortfall.job.report.wording;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shortfall.internal.grid.Node;
import org.shortfall.job.results.Indices;
import org.shortfall.job.results.StudyResult;

/**
 * The system, an area or a node, with its indices.
 *
 * @param area a node's area, otherwise empty
 * @param loaded whether there is any load that could go unserved
 */
public record Place(String name, String area, Indices indices, boolean loaded) {
    public static Place system(StudyResult result) {
        return new Place("System", "", result.system(), true);
    }

    public static List<Place> areas(StudyResult result) {
        Set<String> loaded = result.grid().nodes().stream()
                .filter(Place::hasLoad)
                .map(Node::area)
                .collect(Collectors.toSet());
        List<String> areas = result.grid().areas();
        return IntStream.range(0, areas.size())
                .mapToObj(i -> new Place(areas.get(i), "", result.areas().get(i), loaded.contains(areas.get(i))))
                .toList();
    }

    public static List<Place> nodes(StudyResult result) {
        List<Node> nodes = result.grid().nodes();
        return IntStream.range(0, nodes.size())
                .mapToObj(i -> new Place(
                        nodes.get(i).name(), nodes.get(i).area(), result.nodes().get(i), hasLoad(nodes.get(i))))
                .toList();
    }

    /** In order of unserved energy, and otherwise as given. Those without load come last. */
    public static List<Place> worstFirst(List<Place> places) {
        return places.stream()
                .sorted(Comparator.comparingDouble(
                                (Place place) -> -place.indices.eueMwh().value())
                        .thenComparing(place -> !place.loaded))
                .toList();
    }

    public boolean seenShort() {
        return indices.seenShort();
    }

    private static boolean hasLoad(Node node) {
        return node.peakLoadMw() > 0 || node.addedLoadMw() > 0;
    }
}
