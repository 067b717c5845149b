package org.shortfall.internal.network;

import org.shortfall.internal.state.State;

/** Decides what flexible resources, such as stores, give and take in a step. One per thread; it allocates nothing. */
public interface PriorityDispatch {
    /**
     * Serves as much load as generation and the offers can, with as little as possible from the offers. Then gives the
     * requests as much as possible of the generation that is left. No resource both gives and takes.
     *
     * @param state without the resources' power and before any sharing rule; only read
     * @return whether some load is still unserved
     */
    boolean dispatch(State state, Bids offers, Bids requests);

    /**
     * A dispatch may start from the last one's solution, which changes only the rounding of its result. This drops that
     * solution, so that no year depends on the one before.
     */
    default void startYear() {}

    /** How many of its programmes so far have needed a second attempt. */
    default long solvedAgain() {
        return 0;
    }
}
