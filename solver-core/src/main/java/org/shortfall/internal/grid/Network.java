package org.shortfall.internal.grid;

import java.util.stream.IntStream;

/**
 * Which nodes the lines join. Line {@code l} has two arcs: {@code 2l} runs forward and {@code 2l + 1} in reverse, so
 * {@code arc ^ 1} is an arc's opposite. The arcs that leave a node are {@code arcAt(p)} for {@code p} from
 * {@code firstArc(node)} up to {@code firstArc(node + 1)}.
 */
public final class Network {
    private final int nodes;
    private final int[] head;
    private final int[] firstArc;
    private final int[] arcAt;
    private final int[] neighbourAt;

    public Network(int nodes, int[] from, int[] to) {
        this.nodes = nodes;
        head = new int[2 * from.length];
        firstArc = new int[nodes + 1];
        for (int line = 0; line < from.length; line++) {
            if (from[line] == to[line]) {
                throw new IllegalArgumentException("Line " + line + " joins a node to itself");
            }
            head[2 * line] = to[line];
            head[2 * line + 1] = from[line];
            firstArc[from[line] + 1]++;
            firstArc[to[line] + 1]++;
        }
        for (int node = 0; node < nodes; node++) {
            firstArc[node + 1] += firstArc[node];
        }
        arcAt = new int[head.length];
        neighbourAt = new int[head.length];
        int[] next = firstArc.clone();
        for (int arc = 0; arc < head.length; arc++) {
            int position = next[head[arc ^ 1]]++;
            arcAt[position] = arc;
            neighbourAt[position] = head[arc];
        }
    }

    /** A grid's own lines or, for a copper plate, a star of lines from the first node that stands for none of them. */
    public static Network of(Grid grid, Model model) {
        int nodes = grid.nodes().size();
        if (model.copperPlate()) {
            return new Network(
                    nodes, new int[nodes - 1], IntStream.range(1, nodes).toArray());
        }
        return new Network(
                nodes,
                grid.lines().stream().mapToInt(l -> grid.nodeNumber(l.from())).toArray(),
                grid.lines().stream().mapToInt(l -> grid.nodeNumber(l.to())).toArray());
    }

    public int nodes() {
        return nodes;
    }

    public int lines() {
        return head.length / 2;
    }

    public int arcs() {
        return head.length;
    }

    public int from(int line) {
        return head[2 * line + 1];
    }

    public int to(int line) {
        return head[2 * line];
    }

    /** The node that an arc enters. */
    public int head(int arc) {
        return head[arc];
    }

    public int firstArc(int node) {
        return firstArc[node];
    }

    public int arcAt(int position) {
        return arcAt[position];
    }

    /** The head of {@code arcAt(position)}. */
    public int neighbourAt(int position) {
        return neighbourAt[position];
    }
}
