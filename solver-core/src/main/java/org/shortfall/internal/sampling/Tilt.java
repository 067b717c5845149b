package org.shortfall.internal.sampling;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A learned sampling distribution for one grid and model: untilted draws, mixed with draws that each lean on one cut. It
 * is small, because all the rates follow from it and the grid.
 *
 * @param pilotStates how many states the pilot drew to learn it
 * @param untilted the share of untilted draws, whose reciprocal bounds every weight
 */
public record Tilt(long pilotStates, double untilted, List<Part> parts) implements Serializable {
    private static final String HEADER = "shortfall-tilt 1";

    /**
     * One leaning. A state's probability is multiplied by about {@code exp(perMw * lack)}, where the lack is the load of
     * the nodes less their own power and what the lines into them can carry.
     *
     * @param share of all draws
     * @param linesOut every line is made to fail at least so often that, together, this many are out on average
     * @param nodes by number, ascending
     */
    public record Part(double share, double perMw, double linesOut, int[] nodes) implements Serializable {
        public Part withShare(double other) {
            return new Part(other, perMw, linesOut, nodes);
        }
    }

    public Tilt {
        parts = List.copyOf(parts);
        double total = untilted;
        for (Part part : parts) {
            total += part.share();
        }
        if (!(untilted > 0 && Math.abs(total - 1) < 1e-9)) {
            throw new IllegalArgumentException("A tilt's shares must add up to 1, with some left untilted");
        }
    }

    /** Text that {@link #parse} reads back exactly: a line for each part, with figures in hexadecimal. */
    public String toText() {
        StringBuilder text = new StringBuilder(HEADER + "\n" + pilotStates + " " + Double.toHexString(untilted) + "\n");
        for (Part part : parts) {
            text.append(Double.toHexString(part.share())).append(' ');
            text.append(Double.toHexString(part.perMw())).append(' ');
            text.append(Double.toHexString(part.linesOut())).append(' ');
            text.append(Arrays.stream(part.nodes()).mapToObj(Integer::toString).collect(Collectors.joining(" ")));
            text.append('\n');
        }
        return text.append("end\n").toString();
    }

    /** Reads what {@link #toText} wrote, or throws an {@link IllegalArgumentException}. */
    public static Tilt parse(String text) {
        List<String> lines = text.lines().toList();
        if (lines.size() < 3
                || !lines.get(0).equals(HEADER)
                || !lines.get(lines.size() - 1).equals("end")) {
            throw new IllegalArgumentException("Not a whole sampling distribution");
        }
        List<Part> parts = new ArrayList<>();
        for (String line : lines.subList(2, lines.size() - 1)) {
            String[] words = words(line, 4);
            parts.add(new Part(
                    Double.parseDouble(words[0]),
                    Double.parseDouble(words[1]),
                    Double.parseDouble(words[2]),
                    Arrays.stream(words).skip(3).mapToInt(Integer::parseInt).toArray()));
        }
        String[] first = words(lines.get(1), 2);
        return new Tilt(Long.parseLong(first[0]), Double.parseDouble(first[1]), parts);
    }

    private static String[] words(String line, int least) {
        String[] words = line.split(" ", -1);
        if (words.length < least) {
            throw new IllegalArgumentException("Not a line of a sampling distribution: " + line);
        }
        return words;
    }
}
