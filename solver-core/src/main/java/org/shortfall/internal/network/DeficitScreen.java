package org.shortfall.internal.network;

import org.shortfall.internal.state.Outages;
import org.shortfall.internal.state.Sample;
import org.shortfall.internal.state.State;

/**
 * Proves states free of deficit, far sooner than they could be solved. A state that is not proven may still have no
 * deficit, so a screen changes no result. Proofs start from a <i>base case</i>: a dispatch that serves one or more
 * steps while nothing has failed. One per thread; it allocates nothing.
 */
public interface DeficitScreen {
    /** False if only the proof on a state's own megawatts can ever succeed. */
    default boolean provesFromOutages() {
        return true;
    }

    /** The number of the base case for a step at a level of load. */
    int baseCase(int step, int level);

    /** A proof for a base case holds for all base cases from this one up to it. */
    int coversFrom(int baseCase);

    /** Whether the proof of a state also holds with less load at any of its nodes. */
    boolean lessLoadNeverHurts();

    /**
     * Tries the cheapest proof on a whole sample, and overwrites {@code doubtful} with the states that are left.
     *
     * @return how many those are
     */
    int sift(Sample sample, int[] doubtful);

    /**
     * Tries the proofs that need only the list of outages. Stores add nothing, and their outages are ignored. Such a
     * proof also holds after any repair.
     */
    boolean proves(int baseCase, Outages outages);

    /**
     * Tries to find a state's result from its step and its outages, at a cost that follows those and not the size of
     * the grid. The result is the solver's, under the grid's sharing rule. Stores add nothing, and their outages are
     * ignored.
     *
     * @return whether {@code result} now holds it, with or without a deficit
     */
    default boolean settles(int step, int level, Outages outages, StateResult result) {
        result.clear();
        return proves(baseCase(step, level), outages);
    }

    /** Tries the most thorough proof, on a state's own megawatts before any sharing rule. */
    boolean proves(State state);

    /** The same for the steps of a year in turn. It may start from the flows of the last, which matter only to ties. */
    default boolean provesNext(State state) {
        return proves(state);
    }

    /** Drops what {@link #provesNext} has kept, so that no year depends on the one before. */
    default void startYear() {}
}
