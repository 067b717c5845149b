package org.shortfall.internal.network.dc.lp;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The rows of a programme's matrix: what each input adds to a limit. A row is worked out when it is first needed, and
 * kept while there is room, since the same few limits bind in state after state. One per thread.
 */
final class ShiftFactors {
    /** The numbers that are set aside at once, and those that may be kept beside the rows in use. */
    private static final int FIRST_NUMBERS = 1 << 17;

    private static final int MOST_NUMBERS = 1 << 22;
    private static final int NONE = -1;
    private static final double[] ONE = {1};

    /** A whole power flow takes about as long as this many times its multiplications would in a dense row. */
    private static final int DENSE_ADVANTAGE = 3;

    private final LinearProgram program;
    private final IntPredicate inUse;
    private final int[] placeOfLimit;
    private final int[] limitAtPlace;
    private final double[][] rows;
    private final int[] single = new int[1];
    private final int mostDenseRows;
    private int places;
    private int next;

    /** @param inUse whether a limit's row must stay where it is */
    ShiftFactors(LinearProgram program, IntPredicate inUse) {
        this.program = program;
        this.inUse = inUse;
        int inputs = program.network.inputs;
        placeOfLimit = new int[program.limits];
        Arrays.fill(placeOfLimit, NONE);
        limitAtPlace = placeOfLimit.clone();
        rows = new double[program.limits][];
        Arrays.setAll(rows, place -> new double[(long) place * inputs < FIRST_NUMBERS ? inputs : 0]);
        places = Math.min(rows.length, 2 + MOST_NUMBERS / inputs);
        mostDenseRows = DENSE_ADVANTAGE * program.powerFlow.work() / program.network.nodes;
    }

    /** By input. Read only, and valid until the next call unless the limit is in use. */
    double[] row(int limit) {
        if (placeOfLimit[limit] == NONE) {
            int place = freePlace();
            if (limitAtPlace[place] != NONE) {
                placeOfLimit[limitAtPlace[place]] = NONE;
            }
            if (rows[place].length == 0) {
                rows[place] = new double[program.network.inputs];
            }
            single[0] = limit;
            program.powerFlow.gradient(single, ONE, 1, rows[place]);
            limitAtPlace[place] = limit;
            placeOfLimit[limit] = place;
        }
        return rows[placeOfLimit[limit]];
    }

    private int freePlace() {
        for (int tried = 0; tried < places; tried++) {
            int place = next;
            next = (next + 1) % places;
            if (limitAtPlace[place] == NONE || !inUse.test(limitAtPlace[place])) {
                return place;
            }
        }
        return places++;
    }

    /** Overwrites {@code result} with a weighted sum of rows, at the nodes and at the shifts that have columns. */
    void combine(int[] limits, double[] weights, int count, double[] result) {
        int used = 0;
        for (int i = 0; i < count; i++) {
            used += weights[i] != 0 ? 1 : 0;
        }
        if (used > mostDenseRows) {
            program.powerFlow.gradient(limits, weights, count, result);
            return;
        }
        int nodes = program.network.nodes;
        Arrays.fill(result, 0, nodes, 0);
        for (int s = 0; s < program.shifts; s++) {
            result[program.shiftInputs[s]] = 0;
        }
        for (int i = 0; i < count; i++) {
            if (weights[i] != 0) {
                double[] row = row(limits[i]);
                DenseAlgebra.addMultiple(result, weights[i], row, nodes);
                for (int s = 0; s < program.shifts; s++) {
                    result[program.shiftInputs[s]] += weights[i] * row[program.shiftInputs[s]];
                }
            }
        }
    }
}
