package org.shortfall.internal.network.dc.lp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A simplex basis that holds only the limits that bind. Those are <i>active</i>, and as many columns are <i>basic</i>:
 * they take the values that keep the active limits where they are. Every other limit is basic too, and follows from a
 * power flow. A variable that is not basic stays where it was put, which need not be at a bound.
 *
 * <p>So the only matrix is small and dense: how each basic column follows each active limit. One per thread. It
 * allocates only when more limits bind than in any state before.
 */
public final class Basis {
    static final int NONE = -1;

    /** The two ways of finding a pivot must agree this closely, or the matrix has drifted. */
    private static final double PIVOT_AGREEMENT = 1e-6;

    private static final int FIRST_SIZE = 24;

    final LinearProgram program;
    final ShiftFactors factors;

    /** The number of active limits, and of basic columns. */
    int size;

    final int[] active;
    final int[] basic;

    /** By variable: its place in {@link #active} or {@link #basic}, or {@link #NONE}. */
    final int[] place;

    /** By active limit: its shift factors. */
    final double[][] activeRow;

    /** By basic column and active limit. */
    double[][] inverse;

    /** After {@link #price}: by variable, the objective's rise for each MW; by node, its fall for each MW injected. */
    final double[] reducedCost;

    final double[] nodePrice;

    /** After {@link #findRow}: how its variable follows each variable that is not basic, and each input. */
    final double[] row;

    final double[] rowByInput;

    /** By active limit: what the columns still lack to bring it to its value. */
    private final double[] residualMw;

    /** Scratch by place, with one more entry for a limit that is about to become active. */
    private final int[] combined;

    private final double[] weights;
    private final double[] column;
    private final double[] direct;

    /** If there is one, it stands in for {@link #inverse}, and only the primal methods may be used. */
    final @Nullable PreciseInverse precise;

    /** The limits, the basic columns and the matrix of a basis. Read only. */
    public record Snapshot(int[] active, int[] basic, double[][] inverse) {}

    /** @param keepsTwiceTheDigits whether to have a {@link PreciseInverse} */
    public Basis(LinearProgram program, boolean keepsTwiceTheDigits) {
        this.program = program;
        int most = program.limits + 1;
        active = new int[most];
        basic = new int[most];
        int[] places = new int[program.value.length];
        Arrays.fill(places, NONE);
        place = places;
        factors = new ShiftFactors(program, limit -> places[limit] != NONE);
        activeRow = new double[most][];
        inverse = new double[FIRST_SIZE][FIRST_SIZE];
        reducedCost = new double[place.length];
        nodePrice = new double[program.network.inputs];
        row = new double[place.length];
        rowByInput = new double[nodePrice.length];
        residualMw = new double[most];
        combined = new int[most];
        weights = new double[most];
        column = new double[most];
        direct = new double[most];
        precise = keepsTwiceTheDigits ? new PreciseInverse(this, program) : null;
    }

    /** Makes every limit basic, and works out their values. */
    public void reset() {
        clear();
        program.evaluate(program.value);
    }

    private void clear() {
        for (int i = 0; i < size; i++) {
            place[active[i]] = NONE;
            place[basic[i]] = NONE;
        }
        size = 0;
    }

    public Snapshot snapshot() {
        double[][] copy = new double[size][];
        Arrays.setAll(copy, i -> Arrays.copyOf(inverse[i], size));
        return new Snapshot(Arrays.copyOf(active, size), Arrays.copyOf(basic, size), copy);
    }

    /** @param columnOf by the number that a column had at the snapshot, the one that it has now */
    public void restore(Snapshot snapshot, int[] columnOf) {
        reset();
        inverse = DenseAlgebra.atLeast(inverse, snapshot.active.length + 1, snapshot.active.length + 1);
        for (; size < snapshot.active.length; size++) {
            setActive(size, snapshot.active[size]);
            setBasic(size, columnOf[snapshot.basic[size]]);
            System.arraycopy(snapshot.inverse[size], 0, inverse[size], 0, snapshot.active.length);
        }
    }

    private void setActive(int at, int limit) {
        activeRow[at] = factors.row(limit);
        active[at] = limit;
        place[limit] = at;
        residualMw[at] = 0;
    }

    private void setBasic(int at, int variable) {
        basic[at] = variable;
        place[variable] = at;
    }

    boolean isBasic(int variable) {
        return variable < program.limits == (place[variable] == NONE);
    }

    /** The number of columns and active limits, among which are all variables that are not basic. */
    int candidates() {
        return program.end - program.limits + size;
    }

    int candidate(int index) {
        return index < size ? active[index] : program.limits + index - size;
    }

    /** Finds the reduced costs of the columns and active limits. Those of basic columns come out as rounding error. */
    void price(double[] cost) {
        if (precise != null) {
            precise.price(cost);
            return;
        }
        Arrays.fill(weights, 0, size, 0);
        double[] left = cost;
        for (int pass = 0; pass < 3; pass++) {
            for (int i = 0; i < size; i++) {
                DenseAlgebra.addMultiple(weights, left[basic[i]], inverse[i], size);
            }
            factors.combine(active, weights, size, nodePrice);
            for (int j = program.limits; j < program.end; j++) {
                reducedCost[j] = cost[j] - program.sign[j] * nodePrice[program.input[j]];
            }
            double error = 0;
            for (int i = 0; i < size; i++) {
                reducedCost[active[i]] = weights[i];
                error += Math.abs(reducedCost[basic[i]]);
            }
            if (error < 1e-14) {
                return;
            }
            left = reducedCost;
        }
    }

    /** Finds how a basic variable follows the others. */
    void findRow(int variable) {
        if (precise != null) {
            precise.findRow(variable);
        } else {
            findRowByInput(variable);
        }
        for (int j = program.limits; j < program.end; j++) {
            row[j] = program.sign[j] * rowByInput[program.input[j]];
        }
        for (int i = 0; i < size; i++) {
            row[basic[i]] = 0;
        }
    }

    private void findRowByInput(int variable) {
        boolean isLimit = variable < program.limits;
        if (isLimit) {
            double[] own = factors.row(variable);
            Arrays.fill(weights, 0, size, 0);
            for (int i = 0; i < size; i++) {
                direct[i] = program.sign[basic[i]] * own[program.input[basic[i]]];
                DenseAlgebra.addMultiple(weights, direct[i], inverse[i], size);
            }
        } else {
            System.arraycopy(inverse[place[variable]], 0, weights, 0, size);
        }
        for (int i = 0; i < size; i++) {
            row[active[i]] = weights[i];
            weights[i] = -weights[i];
            combined[i] = active[i];
        }
        combined[size] = variable;
        weights[size] = 1;
        factors.combine(combined, weights, isLimit ? size + 1 : size, rowByInput);
    }

    /** By place: how the basic columns follow a variable that is not basic. The next call overwrites it. */
    double[] findColumn(int variable) {
        if (precise != null) {
            combined[0] = variable;
            weights[0] = 1;
            precise.follow(combined, weights, 1, column);
            return column;
        }
        if (variable < program.limits) {
            for (int i = 0; i < size; i++) {
                column[i] = inverse[i][place[variable]];
            }
            return column;
        }
        for (int t = 0; t < size; t++) {
            weights[t] = -program.sign[variable] * activeRow[t][program.input[variable]];
        }
        for (int i = 0; i < size; i++) {
            column[i] = DenseAlgebra.dot(inverse[i], weights, size);
        }
        return column;
    }

    /**
     * Makes one variable basic in place of another, whose row was the last found. No value changes.
     *
     * @return false, with nothing done, if rounding error has spoilt the pivot
     */
    boolean exchange(int leaving, int entering) {
        boolean newLimit = leaving < program.limits;
        boolean newColumn = entering >= program.limits;
        findColumn(entering);
        // A limit that leaves gets a row at the edge of the matrix, and a column that enters gets a column there.
        int i = newLimit ? size : place[leaving];
        int t = newColumn ? size : place[entering];
        if (precise != null && row[entering] != 0) {
            precise.exchange(i, t, entering);
        } else if (precise != null || !exchange(i, t, leaving, entering)) {
            return false;
        }
        place[leaving] = NONE;
        place[entering] = NONE;
        if (newLimit) {
            setActive(t, leaving);
        }
        if (newColumn) {
            setBasic(i, entering);
        }
        if (newLimit && newColumn) {
            size++;
        } else if (!newLimit && !newColumn) {
            remove(i, t);
        }
        return true;
    }

    private boolean exchange(int i, int t, int leaving, int entering) {
        double pivot = i == size ? DenseAlgebra.dot(direct, column, size) : column[i];
        if (i == size && t == size) {
            pivot += program.sign[entering] * factors.row(leaving)[program.input[entering]];
        }
        if (!(Math.abs(pivot - row[entering]) < PIVOT_AGREEMENT * Math.abs(pivot))) {
            return false;
        }
        inverse = DenseAlgebra.atLeast(inverse, size + 1, size + 1);
        for (int k = 0; k < size; k++) {
            inverse[size][k] = row[active[k]];
            inverse[k][size] = column[k];
        }
        inverse[i][t] = pivot;
        DenseAlgebra.exchange(inverse, Math.max(size, i + 1), Math.max(size, t + 1), i, t);
        return true;
    }

    private void remove(int i, int t) {
        size--;
        if (precise != null) {
            precise.remove(i, t);
        } else {
            DenseAlgebra.remove(inverse, size, i, t);
        }
        if (i < size) {
            setBasic(i, basic[size]);
        }
        if (t < size) {
            setActive(t, active[size]);
            residualMw[t] = residualMw[size];
        }
    }

    /** Moves a variable that is not basic. The basic ones follow at the next {@link #update}. */
    void move(int variable, double toMw) {
        double change = toMw - program.value[variable];
        program.value[variable] = toMw;
        if (variable < program.limits) {
            residualMw[place[variable]] += change;
            return;
        }
        change *= program.sign[variable];
        for (int t = 0; t < size; t++) {
            residualMw[t] -= change * activeRow[t][program.input[variable]];
        }
    }

    /** Works out the basic variables. What rounding leaves at the active limits is mended by the next call. */
    void update() {
        for (int i = 0; i < size; i++) {
            program.value[basic[i]] += DenseAlgebra.dot(inverse[i], residualMw, size);
        }
        updateLimits();
    }

    /** Works out the basic limits, and leaves every column where it is. */
    void updateLimits() {
        double[] value = program.value;
        for (int t = 0; t < size; t++) {
            weights[t] = value[active[t]];
        }
        program.evaluate(value);
        for (int t = 0; t < size; t++) {
            residualMw[t] = weights[t] - value[active[t]];
            value[active[t]] = weights[t];
        }
    }

    /** How far the last power flow left any active limit from its value. */
    double largestResidualMw() {
        double largest = 0;
        for (int t = 0; t < size; t++) {
            largest = Math.max(largest, Math.abs(residualMw[t]));
        }
        return largest;
    }

    /** Inverts the matrix afresh, by Gauss-Jordan elimination with partial pivoting. False if it is singular. */
    boolean reinvert() {
        if (precise != null) {
            return precise.reinvert();
        }
        for (int t = 0; t < size; t++) {
            for (int i = 0; i < size; i++) {
                inverse[t][i] = program.sign[basic[i]] * activeRow[t][program.input[basic[i]]];
            }
        }
        for (int i = 0; i < size; i++) {
            int best = i;
            for (int t = i + 1; t < size; t++) {
                best = Math.abs(inverse[t][i]) > Math.abs(inverse[best][i]) ? t : best;
            }
            if (!(Math.abs(inverse[best][i]) > 1e-13)) {
                return false;
            }
            double[] entries = inverse[i];
            inverse[i] = inverse[best];
            inverse[best] = entries;
            swapActive(i, best);
            DenseAlgebra.exchange(inverse, size, size, i, i);
        }
        return true;
    }

    void swapActive(int one, int other) {
        int limit = active[one];
        double oneMw = residualMw[one];
        double otherMw = residualMw[other];
        setActive(one, active[other]);
        setActive(other, limit);
        residualMw[one] = otherMw;
        residualMw[other] = oneMw;
    }
}
