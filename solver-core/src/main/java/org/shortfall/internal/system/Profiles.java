package org.shortfall.internal.system;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Named multipliers for each step. Number 0 is the constant 1, whose name is empty. */
public final class Profiles implements Serializable {
    public static final int CONSTANT = 0;
    public static final Profiles NONE = new Profiles(Timeline.CONSTANT, Map.of());

    private static final long MOST_COPIED_BYTES = 1L << 30;

    private final Timeline timeline;
    private final List<String> names;
    private final double[][] values;
    /** The same, a step after another. Empty if there is no room for it, and null until it is needed. */
    private transient volatile double @Nullable [] byStep;

    /** Takes over the arrays, which hold one value for each step of the timeline. */
    public Profiles(Timeline timeline, Map<String, double[]> series) {
        this.timeline = timeline;
        double[] ones = new double[timeline.steps()];
        Arrays.fill(ones, 1);
        Map<String, double[]> sorted = new TreeMap<>(series);
        sorted.put("", ones);
        sorted.forEach((name, column) -> {
            if (column.length != ones.length) {
                throw new IllegalArgumentException("Profile " + name + " does not have " + ones.length + " steps");
            }
        });
        names = new ArrayList<>(sorted.keySet());
        values = sorted.values().toArray(double[][]::new);
    }

    public Timeline timeline() {
        return timeline;
    }

    /** The names by number, the constant's included. */
    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    public int indexOf(String name) {
        int found = Collections.binarySearch(names, name);
        if (found < 0) {
            throw new IllegalArgumentException("Unknown profile " + name);
        }
        return found;
    }

    /** Overwrites {@code byProfile} with every profile's value in a step. */
    public void copyStep(int step, double[] byProfile) {
        double[] table = byStep;
        if (table == null) {
            table = arrangeByStep();
        }
        if (table.length > 0) {
            System.arraycopy(table, step * values.length, byProfile, 0, values.length);
        } else {
            for (int profile = 0; profile < values.length; profile++) {
                byProfile[profile] = values[profile][step];
            }
        }
    }

    /** Overwrites {@code low} and {@code high} with every profile's least and greatest value in some steps. */
    public void findRanges(int[] steps, double[] low, double[] high) {
        double[] inStep = new double[values.length];
        copyStep(steps[0], low);
        copyStep(steps[0], high);
        for (int step : steps) {
            copyStep(step, inStep);
            for (int profile = 0; profile < inStep.length; profile++) {
                low[profile] = Math.min(low[profile], inStep[profile]);
                high[profile] = Math.max(high[profile], inStep[profile]);
            }
        }
    }

    /** A processor cannot foresee reads from many series, and would wait for memory at each of them. */
    private synchronized double[] arrangeByStep() {
        double[] table = byStep;
        if (table == null) {
            long size = (long) values.length * timeline.steps();
            long mostBytes = Math.min(MOST_COPIED_BYTES, Runtime.getRuntime().maxMemory() / 16);
            table = new double[size * Double.BYTES <= mostBytes ? (int) size : 0];
            for (int at = 0; at < table.length; at++) {
                table[at] = values[at % values.length][at / values.length];
            }
            byStep = table;
        }
        return table;
    }

    /** A profile's value in each step. Read only. */
    public double[] series(int profile) {
        return values[profile];
    }

    /** A profile's value in each step. Read only. */
    public double[] series(String name) {
        return values[indexOf(name)];
    }
}
