package org.shortfall.internal.network;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.shortfall.internal.state.State;
import org.shortfall.internal.state.Topology;
import org.shortfall.internal.state.WorkMonitor;
import org.shortfall.internal.system.SharingRule;

/**
 * Gathers states until the solver's lanes are full, solves them together, and hands them on in the order in which they
 * came. A state that a screen has settled only keeps its place in that order. Fill in {@link #next()}, call {@link
 * #submit()} or {@link #submitSettled()}, and end with {@link #flush()}. One per thread; it allocates nothing.
 */
public final class StateBatch {
    private final StateSolver solver;
    private final SharingRule sharing;
    private final Consumer<Entry> whenSolved;
    private final Entry[] entries;
    private final State[] states;
    private final Solution[] solutions;
    private int waiting;
    private int unsolved;

    /** One state, its solution, and what the caller wants to remember about it. A later state overwrites it. */
    public static final class Entry {
        public final State state;
        public final Solution solution;
        /** For {@link DeficitScreen#settles} to fill in. Read it through {@link #result(NetworkSolver)}. */
        public final StateResult result;
        /** Its place in the batch, from 0. */
        public final int place;

        public long trial;
        public int step;
        public double weight;
        /** Whether the step has unserved debt of demand response, which the result adds to the solver's deficits. */
        public boolean hasUnpaid;
        /** By node: that debt, as power over the step. */
        public final double[] unpaidMw;

        private boolean settled;

        private Entry(Topology topology, int place) {
            this.place = place;
            state = new State(topology);
            solution = new Solution(topology);
            unpaidMw = new double[topology.nodes()];
            result = new StateResult(topology);
        }

        /** Whether a screen found the result. Then {@link #state} and the solution's arrays mean nothing. */
        public boolean settled() {
            return settled;
        }

        /**
         * The deficits and marginal values, whoever found them. Valid until the solver explains another state.
         *
         * @param solver null if no marginal values are needed
         */
        public StateResult result(@Nullable NetworkSolver solver) {
            if (!settled) {
                result.read(solver, this);
            }
            return result;
        }
    }

    public StateBatch(Topology topology, SharingRule sharing, StateSolver solver, Consumer<Entry> whenSolved) {
        this.solver = solver;
        this.sharing = sharing;
        this.whenSolved = whenSolved;
        entries = new Entry[solver.lanes()];
        Arrays.setAll(entries, place -> new Entry(topology, place));
        states = Arrays.stream(entries).map(entry -> entry.state).toArray(State[]::new);
        solutions = Arrays.stream(entries).map(entry -> entry.solution).toArray(Solution[]::new);
    }

    /** The number of entries. */
    public int capacity() {
        return entries.length;
    }

    /** The entry that the next {@link #submit()} takes. Until then it is the caller's to use as scratch. */
    public Entry next() {
        return entries[waiting];
    }

    /** Applies the sharing rule to the next entry's state, and queues it. */
    public void submit() {
        Entry entry = next();
        entry.settled = false;
        entry.state.apply(sharing);
        states[unsolved] = entry.state;
        solutions[unsolved++] = entry.solution;
        if (++waiting == entries.length) {
            flush();
        }
    }

    /** Queues the next entry, whose result is already known. */
    public void submitSettled() {
        submitSolved(0, false);
    }

    /** The same for a result that took some work. */
    public void submitSolved(int iterations, boolean solvedAgain) {
        Entry entry = next();
        entry.settled = true;
        entry.solution.iterations = iterations;
        entry.solution.solvedAgain = solvedAgain;
        entry.solution.status = Solution.Status.PROVEN;
        if (++waiting == entries.length || unsolved == 0) {
            flush();
        }
    }

    /** Solves and hands on the states that are waiting. */
    public void flush() {
        int count = waiting;
        int lanes = unsolved;
        clear();
        if (lanes > 0) {
            WorkMonitor.checkCancelled();
            solver.solve(states, solutions, lanes);
        }
        for (int i = 0; i < count; i++) {
            whenSolved.accept(entries[i]);
        }
    }

    /** Forgets the states that an interrupted run left waiting. */
    public void clear() {
        waiting = 0;
        unsolved = 0;
    }
}
