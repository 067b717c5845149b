package org.shortfall.qp;

import org.jspecify.annotations.Nullable;

/**
 * How a solve ended, and where. Immutable. Without a {@linkplain #isFeasible() feasible point}, asking for anything but
 * the status and the iterations throws {@link IllegalStateException}.
 */
public final class Result {
    /** Only {@link #SOLVED} vouches for the point as an optimum. */
    public enum Status {
        /** The point is feasible, and its multipliers prove its objective to be within epsilon of the least. */
        SOLVED,
        /** No point satisfies the constraints and the bounds. */
        INFEASIBLE,
        /** The point is feasible, and the objective falls without end along a ray from it. */
        UNBOUNDED,
        /** The iterations ran out. The point is the last iterate, unless they ran out in the entry phase. */
        ITERATION_LIMIT,
        /** Stopped without a proof: by the paper's rule (32), by the caller, or by rounding errors. */
        UNPROVEN
    }

    /** A feasible point. The arrays are its own. */
    record Iterate(double[] x, boolean[] fixed, double objective, Certificate certificate) {}

    private final Status status;
    private final int entryIterations;
    private final int iterations;
    private final @Nullable Iterate iterate;

    Result(Status status, int entryIterations, int iterations, @Nullable Iterate iterate) {
        this.status = status;
        this.entryIterations = entryIterations;
        this.iterations = iterations;
        this.iterate = iterate;
    }

    public Status status() {
        return status;
    }

    /** The iterations of the entry phase (33)-(35): none from a feasible start. */
    public int entryIterations() {
        return entryIterations;
    }

    /** The iterations after the entry phase. */
    public int iterations() {
        return iterations;
    }

    /** Whether there is a point: within the bounds, and satisfying the constraints up to rounding. */
    public boolean isFeasible() {
        return iterate != null;
    }

    /** The point, by variable. Where a linear programme has many optima, it is a relatively interior one. */
    public double[] x() {
        return iterate().x().clone();
    }

    public double objective() {
        return iterate().objective();
    }

    /** The most by which the objective can be above the least. Infinite where the multipliers prove nothing. */
    public double gap() {
        return iterate().certificate().gap();
    }

    /** The multipliers u of (25), by constraint: at an optimum, how the objective rises with each entry of b. */
    public double[] multipliers() {
        return iterate().certificate().multipliers().clone();
    }

    /** {@code c + h x - A'u}, by variable: at an optimum, positive only at a lower bound and negative at an upper. */
    public double[] reducedCosts() {
        return iterate().certificate().reducedCosts().clone();
    }

    /** Whether a variable is at the same bound in every feasible point, and so took no part in the iteration. */
    public boolean isFixed(int variable) {
        return iterate().fixed()[variable];
    }

    private Iterate iterate() {
        if (iterate == null) {
            throw new IllegalStateException("There is no feasible point: the status is " + status);
        }
        return iterate;
    }

    @Override
    public String toString() {
        return status + " after " + entryIterations + " + " + iterations + " iterations"
                + (iterate == null ? "" : ", objective " + objective() + ", gap " + gap());
    }
}
