package org.shortfall.internal.network.dc.lp;

/**
 * The dual simplex method, with long steps (Koberstein, 2005). Each pivot takes the worst violation and mends it with
 * the cheapest variables that can: all but the last go to their bounds, and the last becomes basic. So a limit enters
 * the problem only once it is broken. The costs should differ slightly, or it may stall. One per thread.
 */
public final class DualSimplex {
    private static final double LEAST_PIVOT = 1e-9;

    /** A pivot under this is worth a shorter step to avoid. */
    private static final double SMALL_PIVOT = 1e-5;

    /** How far a reduced cost may be pushed past 0 for the sake of a larger pivot. */
    private static final double COST_SLACK = 1e-11;

    /** After each run of so many pivots, reduced costs of 0 are replaced by different ones of about this size. */
    private static final int PIVOTS_BETWEEN_PERTURBATIONS = 50;

    private static final double PERTURBATION = 1e-7;

    private final LinearProgram program;
    private final Basis basis;

    /**
     * The variables that could mend a violation, by the ratio of cost to effect: a heap, with those taken behind it.
     */
    private final int[] heap;

    private final double[] ratio;
    private int heapSize;
    private int pivots;

    public DualSimplex(Basis basis) {
        this.basis = basis;
        program = basis.program;
        heap = new int[program.value.length];
        ratio = new double[heap.length];
    }

    /** Those of the last call to {@link #solve}. */
    public int pivots() {
        return pivots;
    }

    /**
     * Makes a column basic and a limit active, for a pair that belongs in every basis. It does nothing if it cannot.
     */
    public void pair(int limit, int column) {
        if (basis.isBasic(limit)) {
            basis.findRow(limit);
            if (Math.abs(basis.row[column]) > SMALL_PIVOT && basis.exchange(limit, column)) {
                basis.move(limit, program.lower[limit]);
            }
        }
    }

    /**
     * Puts each variable that is not basic at the bound that its reduced cost asks for or, if it lacks that bound,
     * within the other.
     */
    public void startAtBounds() {
        basis.price(program.cost);
        boolean moved = basis.size > 0;
        for (int i = 0; i < basis.candidates(); i++) {
            int variable = basis.candidate(i);
            double bound = program.bound(variable, basis.reducedCost[variable] < 0);
            if (Double.isInfinite(bound)) {
                bound = Math.max(program.lower[variable], Math.min(program.upper[variable], program.value[variable]));
            }
            if (bound != program.value[variable] && !basis.isBasic(variable)) {
                basis.move(variable, bound);
                moved = true;
            }
        }
        shiftCosts();
        if (moved) {
            basis.update();
        }
    }

    /** Leaves every variable where it is. */
    public void startHere() {
        basis.price(program.cost);
        shiftCosts();
        basis.update();
    }

    /** Takes as 0 each reduced cost that asks for a move. The end is then feasible, but may not be optimal. */
    private void shiftCosts() {
        for (int i = 0; i < basis.candidates(); i++) {
            int variable = basis.candidate(i);
            if (program.roomMw(variable, basis.reducedCost[variable] < 0) > 0) {
                basis.reducedCost[variable] = 0;
            }
        }
    }

    /** Pivots until every variable is within its bounds. */
    public Outcome solve(int mostPivots) {
        pivots = 0;
        for (int repairs = 0; repairs < 6; ) {
            int leaving = mostViolated();
            if (leaving == Basis.NONE) {
                if (basis.largestResidualMw() <= program.toleranceMw / 4) {
                    return withinBounds() ? Outcome.OPTIMAL : Outcome.BREAKDOWN;
                }
                if (++repairs % 3 == 0 && !basis.reinvert()) {
                    break;
                }
            } else if (pivots++ == mostPivots) {
                return Outcome.PIVOT_LIMIT;
            } else if (pivot(leaving)) {
                repairs = 0;
                if (pivots % PIVOTS_BETWEEN_PERTURBATIONS == 0) {
                    perturbTies();
                }
            } else if ((repairs += 2) > 4 || !basis.reinvert()) {
                break;
            }
            basis.update();
        }
        return Outcome.BREAKDOWN;
    }

    /** Ties can make the method cycle. A variable between its bounds must keep its reduced cost of 0. */
    private void perturbTies() {
        for (int i = 0; i < basis.candidates(); i++) {
            int variable = basis.candidate(i);
            boolean canRise = program.roomMw(variable, true) > 0;
            double cost = canRise ? basis.reducedCost[variable] : -basis.reducedCost[variable];
            if (canRise != (program.roomMw(variable, false) > 0)
                    && cost < PERTURBATION / 100
                    && !basis.isBasic(variable)) {
                double size = PERTURBATION * (1 + (((variable + pivots) * 0x9E3779B9) >>> 12) * 0x1p-20);
                basis.reducedCost[variable] = canRise ? size : -size;
            }
        }
    }

    /** The pivots watch only the basic variables, and take the others on trust. */
    private boolean withinBounds() {
        for (int i = 0; i < basis.candidates(); i++) {
            int variable = basis.candidate(i);
            if (program.violates(variable, program.toleranceMw) || Double.isNaN(program.value[variable])) {
                return false;
            }
        }
        return true;
    }

    /**
     * Basic columns are measured along their rows, as in steepest-edge pricing. Islands are balanced before anything
     * else.
     */
    private int mostViolated() {
        int worst = Basis.NONE;
        double worstMw = program.toleranceMw;
        for (int limit = 0; limit < program.limits; limit++) {
            if (program.violates(limit, worstMw) && basis.isBasic(limit)) {
                worst = limit;
                worstMw = program.violationMw(limit);
            }
        }
        double score = worst == Basis.NONE ? 0 : worstMw * worstMw;
        for (int i = 0; i < basis.size; i++) {
            double mw = program.violationMw(basis.basic[i]);
            if (mw > program.toleranceMw) {
                double own = mw * mw / DenseAlgebra.dot(basis.inverse[i], basis.inverse[i], basis.size);
                if (own > score) {
                    worst = basis.basic[i];
                    score = own;
                }
            }
        }
        for (int limit = program.network.firstBalance; limit < program.network.firstTieLoop; limit++) {
            if (program.violationMw(limit) > program.toleranceMw && basis.isBasic(limit)) {
                return limit;
            }
        }
        return worst;
    }

    private boolean pivot(int leaving) {
        boolean rises = program.value[leaving] < program.lower[leaving];
        basis.findRow(leaving);
        int count = gatherCandidates(rises);
        if (count == 0) {
            return false;
        }
        int last = takeEnough(program.violationMw(leaving), rises, count);
        int entering = largestPivotNear(last);
        double[] row = basis.row;
        if (!basis.exchange(leaving, entering)) {
            return false;
        }
        for (int i = count - 1; i > last; i--) {
            basis.move(heap[i], program.bound(heap[i], row[heap[i]] > 0 == rises));
        }
        basis.move(leaving, program.bound(leaving, !rises));
        double step = rises ? ratio[entering] : -ratio[entering];
        for (int t = 0; t < basis.size; t++) {
            basis.reducedCost[basis.active[t]] -= step * row[basis.active[t]];
        }
        for (int column = program.limits; column < program.end; column++) {
            basis.reducedCost[column] -= step * row[column];
        }
        basis.reducedCost[leaving] = step;
        return true;
    }

    private int gatherCandidates(boolean rises) {
        double sign = rises ? 1 : -1;
        int count = 0;
        for (int t = 0; t < basis.size; t++) {
            heap[count] = basis.active[t];
            count += canHelp(basis.active[t], sign);
        }
        for (int column = program.limits; column < program.end; column++) {
            heap[count] = column;
            count += canHelp(column, sign);
        }
        heapSize = count;
        for (int i = 0; i < count; i++) {
            ratio[heap[i]] = Math.max(0, sign * basis.reducedCost[heap[i]] / basis.row[heap[i]]);
        }
        for (int i = heapSize / 2 - 1; i >= 0; i--) {
            sink(i, heap[i]);
        }
        return heapSize;
    }

    /** 1 or 0, without a branch, which could not be predicted. */
    private int canHelp(int variable, double sign) {
        double effect = sign * basis.row[variable];
        double value = program.value[variable];
        long byRising = Double.doubleToRawLongBits(LEAST_PIVOT - effect)
                & Double.doubleToRawLongBits(value - program.upper[variable]);
        long byFalling = Double.doubleToRawLongBits(LEAST_PIVOT + effect)
                & Double.doubleToRawLongBits(program.lower[variable] - value);
        return (int) ((byRising | byFalling) >>> 63);
    }

    /** Takes candidates until they can mend the violation, and returns where the last stands in the array. */
    private int takeEnough(double violationMw, boolean rises, int count) {
        for (double leftMw = violationMw; leftMw > program.toleranceMw && heapSize > 0; ) {
            int variable = take();
            leftMw -= pivotSize(variable) * program.roomMw(variable, basis.row[variable] > 0 == rises);
        }
        if (pivotSize(heap[heapSize]) < SMALL_PIVOT) {
            for (int i = heapSize + 1; i < count; i++) {
                if (pivotSize(heap[i]) >= SMALL_PIVOT) {
                    heapSize = 0;
                    return i;
                }
            }
        }
        return heapSize;
    }

    /** Among the candidates that tie with the last one taken (Harris, 1973). */
    private int largestPivotNear(int last) {
        int best = heap[last];
        double most = ratio[best] + COST_SLACK / pivotSize(best);
        while (heapSize > 0 && ratio[heap[0]] <= most) {
            int variable = take();
            most = Math.min(most, ratio[variable] + COST_SLACK / pivotSize(variable));
            best = pivotSize(variable) > pivotSize(best) ? variable : best;
        }
        return best;
    }

    private double pivotSize(int variable) {
        return Math.abs(basis.row[variable]);
    }

    private int take() {
        int first = heap[0];
        sink(0, heap[--heapSize]);
        heap[heapSize] = first;
        return first;
    }

    private void sink(int from, int variable) {
        int at = from;
        for (int next = 2 * at + 1; next < heapSize; at = next, next = 2 * at + 1) {
            if (next + 1 < heapSize && ratio[heap[next + 1]] < ratio[heap[next]]) {
                next++;
            }
            if (ratio[heap[next]] >= ratio[variable]) {
                break;
            }
            heap[at] = heap[next];
        }
        heap[at] = variable;
    }
}
