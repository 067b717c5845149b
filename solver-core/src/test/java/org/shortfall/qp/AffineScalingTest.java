package org.shortfall.qp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.shortfall.qp.Planted.INF;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.shortfall.qp.Result.Status;
import org.shortfall.qp.Settings.Variant;

class AffineScalingTest {
    /** The example in docs/library.md: three units share 500 MW at least cost. */
    private static final QuadraticProgram DISPATCH = QuadraticProgram.minimise(
                    new double[] {10, 12, 30}, new double[] {0.02, 0.04, 0})
            .subjectTo(new double[][] {{1, 1, 1}}, new double[] {500})
            .within(new double[] {0, 0, 0}, new double[] {300, 400, INF});

    private final AffineScaling solver = new AffineScaling();

    private static double[] of(double... values) {
        return values;
    }

    @Test
    void solvesTheDocumentedExample() {
        Result result = solver.solve(DISPATCH);
        assertEquals(Status.SOLVED, result.status());
        assertArrayEquals(of(300, 200, 0), result.x(), 1e-6);
        assertArrayEquals(of(20), result.multipliers(), 1e-6);
        assertArrayEquals(of(-4, 0, 10), result.reducedCosts(), 1e-6);
        assertEquals(7100, result.objective(), 1e-6);
    }

    /**
     * Minimise x + y^2 with x + y = 3 and x, y >= 0, from (1, 2). Then d = (1, 4), its hatted form is (1, 4/9), the
     * gradient is (1, 4), u = 25/13 and s = (12/13, -12/13). The best step, 13/8, is beyond gamma times 13/6.
     */
    @Test
    void takesThePublishedStepAsWorkedByHand() {
        QuadraticProgram program = QuadraticProgram.minimise(of(1, 0), of(0, 2))
                .subjectTo(new double[][] {{1, 1}}, of(3))
                .within(of(0, 0), of(INF, INF));
        Settings published = Settings.defaults().withVariant(Variant.PUBLISHED);
        Result start = new AffineScaling(published.withIterationLimit(0)).solve(program, of(1, 2));
        assertArrayEquals(of(25.0 / 13), start.multipliers(), 1e-14);
        Result half = new AffineScaling(published.withGamma(0.5).withIterationLimit(1)).solve(program, of(1, 2));
        assertEquals(Status.ITERATION_LIMIT, half.status());
        assertArrayEquals(of(2, 1), half.x(), 1e-14);
        Result best = new AffineScaling(published.withGamma(0.9)).solve(program, of(1, 2));
        assertEquals(1, best.iterations());
        assertArrayEquals(of(2.5, 0.5), best.x(), 1e-14);
        Result capped = new AffineScaling(published.withWeightCap(1).withIterationLimit(0)).solve(program, of(1, 2));
        assertArrayEquals(of(7.0 / 4), capped.multipliers(), 1e-14);
    }

    @Test
    void thePublishedStoppingRuleIsNotTakenForAProof() {
        QuadraticProgram program = QuadraticProgram.minimise(of(-1)).within(of(0), of(100));
        Result stopped = new AffineScaling(Settings.defaults().withVariant(Variant.PUBLISHED)).solve(program, of(1e-6));
        assertEquals(Status.UNPROVEN, stopped.status());
        assertEquals(100, stopped.gap(), 1e-5);
        assertEquals(-100, solver.solve(program, of(1e-6)).objective(), 1e-9);
    }

    @Test
    void aLinearProgramEndsInsideItsOptimalFace() {
        double[] x = solver.solve(QuadraticProgram.minimise(of(1, 1, 2))
                        .subjectTo(new double[][] {{1, 1, 1}}, of(10))
                        .within(of(0, 0, 0), of(20, 20, 20)))
                .x();
        assertArrayEquals(of(5, 5, 0), x, 1e-8);
    }

    @Test
    void theCallerSeesEveryIterateAndMayStop() {
        List<Double> objectives = new ArrayList<>();
        Result result = solver.solve(DISPATCH, of(100, 100, 300), iterate -> {
            objectives.add(iterate.objective());
            return iterate.iterations() == 2;
        });
        assertEquals(Status.UNPROVEN, result.status());
        assertEquals(0, result.entryIterations());
        assertEquals(3, objectives.size());
        assertTrue(objectives.get(0) > objectives.get(1) && objectives.get(1) > result.objective());
    }

    @Test
    void thereIsNoPointWithoutFeasibility() {
        Result contradictory = solver.solve(DISPATCH.subjectTo(new double[][] {{1, 1, 1}, {2, 2, 2}}, of(500, 1001)));
        assertEquals(Status.INFEASIBLE, contradictory.status());
        assertThrows(IllegalStateException.class, contradictory::x);
        Result hurried = new AffineScaling(Settings.defaults().withIterationLimit(0)).solve(DISPATCH);
        assertEquals(Status.ITERATION_LIMIT, hurried.status());
        assertFalse(hurried.isFeasible());
    }

    @Test
    void takesProgramsWithoutConstraintsOrFreedom() {
        assertArrayEquals(
                of(3), solver.solve(QuadraticProgram.minimise(of(-6), of(2))).x(), 1e-4);
        assertEquals(
                Status.UNBOUNDED, solver.solve(QuadraticProgram.minimise(of(1))).status());
        assertEquals(
                Status.SOLVED, solver.solve(QuadraticProgram.minimise(of())).status());
        assertEquals(
                Status.SOLVED,
                solver.solve(DISPATCH.within(of(1, 2, 497), of(1, 2, 497))).status());
        assertEquals(
                Status.INFEASIBLE,
                solver.solve(DISPATCH.within(of(1, 2, 3), of(1, 2, 3))).status());
    }

    @Test
    void refusesMisuse() {
        List<Executable> misuses = List.of(
                () -> QuadraticProgram.minimise(of(1), of(-1)),
                () -> QuadraticProgram.minimise(of(Double.NaN)),
                () -> DISPATCH.subjectTo(new double[][] {{1, 1}}, of(1)),
                () -> DISPATCH.within(of(0, 0, 1), of(1, 1, 0)),
                () -> DISPATCH.within(of(0, 0, INF), of(1, 1, INF)),
                () -> solver.solve(DISPATCH, of(1)),
                () -> Settings.defaults().withGamma(1),
                () -> Settings.defaults().withWeightCap(INF),
                () -> Settings.defaults().withEpsilon(-1),
                () -> Settings.defaults().withIterationLimit(-1));
        misuses.forEach(misuse -> assertThrows(IllegalArgumentException.class, misuse));
    }
}
