package org.shortfall.internal.operation.foresight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.shortfall.internal.operation.Operation;
import org.shortfall.internal.operation.ResponseParameters;
import org.shortfall.internal.sampling.chronological.SimulatedYear;

/**
 * Finds a year's least unserved energy, and its split among nodes and steps.
 *
 * <p>Only some <i>windows</i> of steps are modelled. In the others power is taken to be free, so the windows' optimum can
 * only be better than the year's, in the total and then in the split. If the {@link GuidedDispatch} can follow it through the
 * whole year, it is the year's optimum. Otherwise the steps round those that failed join the windows, which at worst grow
 * to the whole year. Windows that no store or quota ties together are solved apart, and only when they have changed.
 */
final class YearPlanner {
    /** How far the first windows reach before and after a short step. The reach trebles in each later round. */
    private static final double LEAD_HOURS = 4;

    private static final double TRAIL_HOURS = 1;

    /** Windows that hold more than this share of the year take all of it. */
    private static final double MOST_SHARE = 0.6;

    /** After a programme fails in every way, wider windows are tried this often. */
    private static final int MOST_FAILURES = 2;

    /** The share of the scale by which the rows' errors may add up in a store's level. */
    private static final double LEVEL_TOLERANCE = 1e-7;

    final Plan plan;
    final GuidedDispatch guided;

    /** The work that went into the last year. */
    int iterations;

    boolean solvedAgain;

    private final KnownYear year;
    private final NetworkRows network;

    private final boolean shortcuts;
    private final BitSet windows = new BitSet();

    YearPlanner(Operation operation, SimulatedYear simulated) {
        year = new KnownYear(operation, simulated);
        int mostSteps = year.timeline.mostSteps();
        plan = new Plan(year, mostSteps);
        guided = new GuidedDispatch(operation, year, simulated, plan, mostSteps);
        network = new NetworkRows(operation.indexed);

        shortcuts = operation.shortcuts;
    }

    /**
     * Plans the year that was last started. False if it could not be solved.
     *
     * @param shortSteps those that the greedy dispatch leaves short
     */
    boolean solve(BitSet shortSteps) {
        year.learn();
        iterations = 0;
        solvedAgain = false;
        windows.clear();
        double reach = shortcuts ? 1 : Double.POSITIVE_INFINITY;
        widen(shortSteps, reach);
        List<WindowProgram> programs = List.of();
        BitSet failed = new BitSet();
        for (int failures = 0; failures <= MOST_FAILURES; ) {
            programs = programsFor(programs);
            failed.clear();
            boolean solved = attempt(programs, failed);
            if (solved && failed.isEmpty()) {
                programs.forEach(WindowProgram::price);
                programs.forEach(this::countWork);
                return true;
            }
            if (!solved) {
                if (isWholeYear()) {
                    return false;
                }
                failures++;
                solvedAgain = true;
                failed.or(windows);
                programs = List.of();
            }
            widen(failed, reach);
            reach *= 3;
        }
        return false;
    }

    /** Finds the least total, and shares it only once the windows look wide enough. False if the solver fails. */
    private boolean attempt(List<WindowProgram> programs, BitSet failed) {
        if (!programs.stream().allMatch(WindowProgram::minimise)) {
            return false;
        }
        if (!isWholeYear() && !verify(programs, failed)) {
            return false;
        }
        return !failed.isEmpty() || (programs.stream().allMatch(WindowProgram::share) && verify(programs, failed));
    }

    private boolean verify(List<WindowProgram> programs, BitSet failed) {
        double scaleMw =
                programs.stream().mapToDouble(program -> program.scaleMw).max().orElse(1);
        if (!(plan.set(programs) <= LEVEL_TOLERANCE * scaleMw)) {
            return false;
        }
        guided.verify(scaleMw, failed::set);
        return failed.isEmpty() || !isWholeYear();
    }

    private boolean isWholeYear() {
        return windows.cardinality() == year.endStep() - year.firstStep();
    }

    private void widen(BitSet steps, double reach) {
        double hours = year.timeline.stepHours();
        double lead = Math.ceil(reach * LEAD_HOURS / hours);
        double trail = Math.ceil(reach * TRAIL_HOURS / hours);
        steps.stream()
                .forEach(step -> windows.set((int) Math.max(year.firstStep(), step - lead), (int)
                        Math.min(year.endStep(), step + 1 + trail)));
        if (!shortcuts || windows.cardinality() > MOST_SHARE * (year.endStep() - year.firstStep())) {
            windows.set(year.firstStep(), year.endStep());
        }
    }

    /** One programme for each run of windows that are tied together. Those that are unchanged are kept. */
    private List<WindowProgram> programsFor(List<WindowProgram> earlier) {
        int[] steps = windows.stream().toArray();
        List<LevelChain> chains = Arrays.stream(year.stores)
                .map(store -> new LevelChain(store, steps, shortcuts))
                .toList();
        List<ResponseParameters> responses = List.of(year.resources.responses);
        boolean allTied =
                responses.stream().anyMatch(response -> ResponseRows.quotaMayBind(response, year.timeline, steps));
        List<WindowProgram> programs = new ArrayList<>();
        for (int from = 0, to = 1; from < steps.length; to++) {
            if (to == steps.length || !(allTied || isTiedToEarlier(steps, to, chains))) {
                int[] own = Arrays.copyOfRange(steps, from, to);
                programs.add(earlier.stream()
                        .filter(program -> Arrays.equals(program.steps, own))
                        .findFirst()
                        .orElseGet(() -> new WindowProgram(year, network, own, shortcuts)));
                from = to;
            }
        }
        earlier.stream().filter(program -> !programs.contains(program)).forEach(this::countWork);
        return programs;
    }

    /** Whether a step of the windows follows the one before it, or shares a response's day or a store's energy with it. */
    private boolean isTiedToEarlier(int[] steps, int index, List<LevelChain> chains) {
        return steps[index] == steps[index - 1] + 1
                || (year.resources.responses.length > 0
                        && year.timeline.firstDay(steps[index]) <= year.timeline.lastDay(steps[index - 1]))
                || chains.stream().anyMatch(chain -> chain.tiesEarlierStepsTo(index));
    }

    private void countWork(WindowProgram program) {
        iterations += program.optimum.iterations();
        solvedAgain |= program.optimum.solvedAgain();
    }
}
