package org.shortfall.internal.operation;

import org.shortfall.internal.sampling.chronological.SimulatedYear;

/**
 * How an operator runs the flexible resources through a {@link SimulatedYear}. A policy follows one year as its owner
 * advances it, and submits to one batch every step that may have a deficit, in order. One per thread.
 */
public interface DispatchPolicy {
    /** Call it when the year has gone to its first step. */
    void startYear();

    /**
     * Operates the year's present step, and as many after it as can be settled at once.
     *
     * @param until no step from this one on is operated
     * @return the first step that is left
     */
    int operate(int until);

    /**
     * The end of the steps, from the present one on, that it has shown to serve its loads or any lower ones, with the power
     * that keeps full stores full. No later than the present step if there are none.
     */
    default int servedUntil() {
        return 0;
    }

    /** Takes over that proof from a policy of the same year that has higher loads. */
    default void takeAsServed(int until) {}

    /** The resources, as they stand after the last step that was operated. */
    Fleet fleet();

    /** What the greedy dispatch would leave unserved in this year; NaN from that dispatch itself. */
    default double greedyUnservedMwh() {
        return Double.NaN;
    }

    /** How many of its dispatches' programmes have needed a second attempt, in all years so far. */
    long solvedAgain();
}
