package org.shortfall.qp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.shortfall.qp.Planted.Kind;
import org.shortfall.qp.Result.Status;
import org.shortfall.qp.Settings.Variant;

class RandomProgramsTest {
    private static final int SEEDS = Integer.getInteger("seeds", 60);

    private final AffineScaling solver = new AffineScaling();

    private static void forEach(BiConsumer<Planted, String> check) {
        for (Kind kind : Kind.values()) {
            for (int seed = 0; seed < SEEDS; seed++) {
                check.accept(new Planted(kind, seed), kind + " " + seed);
            }
        }
    }

    private static void assertOptimal(Planted planted, Result result, String where) {
        assertEquals(Status.SOLVED, result.status(), where + ": " + result);
        double[] x = result.x();
        double least = planted.program().objective(planted.optimum);
        assertEquals(least, result.objective(), 1e-7 * (1 + Math.abs(least)), where);
        double[] sizes = planted.program().rowSizes(x);
        for (int i = 0; i < sizes.length; i++) {
            assertEquals(planted.b[i], Planted.dot(planted.a[i], x), 1e-9 * (1 + sizes[i]), where);
        }
        for (int j = 0; j < x.length; j++) {
            assertTrue(planted.lower[j] <= x[j] && x[j] <= planted.upper[j], where);
            assertEquals(0, Math.sqrt(planted.h[j]) * (x[j] - planted.optimum[j]), 1e-4, where);
        }
    }

    @Test
    void findsPlantedOptima() {
        forEach((planted, where) -> assertOptimal(planted, solver.solve(planted.program()), where));
    }

    @Test
    void findsPlantedOptimaInAnyUnits() {
        forEach((planted, where) -> {
            planted.rescale();
            assertOptimal(planted, solver.solve(planted.program()), where);
        });
    }

    @Test
    void fixesVariablesThatCanOnlySitAtABound() {
        forEach((planted, where) -> {
            planted.pressOnBounds(0);
            Result result = solver.solve(planted.program());
            assertOptimal(planted, result, where);
            for (int j = 0; j < planted.n; j++) {
                boolean pressed = planted.optimum[j] == planted.lower[j] || planted.optimum[j] == planted.upper[j];
                assertEquals(pressed, result.isFixed(j), where + ", variable " + j);
            }
        });
    }

    @Test
    void detectsInconsistentConstraints() {
        forEach((planted, where) -> {
            planted.pressOnBounds(Math.pow(10, -planted.random.nextInt(5)));
            Result result = solver.solve(planted.program());
            assertEquals(Status.INFEASIBLE, result.status(), where + ": " + result);
            assertFalse(result.isFeasible());
        });
    }

    @Test
    void detectsRays() {
        forEach((planted, where) -> {
            planted.openRay();
            Result result = solver.solve(planted.program());
            assertEquals(Status.UNBOUNDED, result.status(), where + ": " + result);
            assertArrayEquals(planted.b, planted.times(result.x()), 1e-6, where);
        });
    }

    @Test
    void theGapBoundsTheErrorHoweverASolveEnds() {
        Settings few = Settings.defaults().withIterationLimit(12);
        Settings published = Settings.defaults().withVariant(Variant.PUBLISHED).withIterationLimit(60);
        forEach((planted, where) -> Stream.of(few, published.withEpsilon(1e-4), published.withGamma(0.99))
                .forEach(settings -> {
                    Result result = new AffineScaling(settings).solve(planted.program());
                    assertFalse(result.status() == Status.INFEASIBLE || result.status() == Status.UNBOUNDED, where);
                    if (result.isFeasible()) {
                        double least = planted.program().objective(planted.optimum);
                        assertTrue(result.objective() - least <= result.gap() + 1e-7 * (1 + Math.abs(least)), where);
                        assertTrue(result.status() != Status.SOLVED || result.gap() <= settings.epsilon(), where);
                    }
                }));
    }

    @Test
    void agreesWithOjAlgoOnLinearProgramsOfUnknownOutcome() {
        Set<Status> seen = EnumSet.noneOf(Status.class);
        for (Kind kind : EnumSet.of(Kind.LINEAR, Kind.DEGENERATE, Kind.RANK_DEFICIENT)) {
            for (int seed = 0; seed < SEEDS; seed++) {
                Planted planted = new Planted(kind, seed);
                Arrays.fill(planted.h, 0);
                Arrays.setAll(planted.c, j -> planted.random.nextInt(7) - 3);
                planted.b[0] += seed % 2 * planted.random.nextInt(20);
                seen.add(assertAgreesWithOjAlgo(planted, kind + " " + seed));
            }
        }
        assertEquals(EnumSet.of(Status.SOLVED, Status.INFEASIBLE, Status.UNBOUNDED), seen);
    }

    @Test
    void agreesWithOjAlgoOnStrictlyConvexPrograms() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Planted planted = new Planted(Kind.QUADRATIC, seed);
            Arrays.setAll(planted.h, j -> 0.5 + planted.random.nextDouble());
            Arrays.setAll(planted.lower, j -> planted.lower[j] - 0.5);
            Arrays.setAll(planted.upper, j -> planted.upper[j] + 0.5);
            assertEquals(Status.SOLVED, assertAgreesWithOjAlgo(planted, "seed " + seed));
        }
    }

    private Status assertAgreesWithOjAlgo(Planted planted, String where) {
        Optimisation.Result known = ojAlgo(planted);
        Status expected = known.getState().isOptimal()
                ? Status.SOLVED
                : known.getState() == Optimisation.State.UNBOUNDED ? Status.UNBOUNDED : Status.INFEASIBLE;
        Result result = solver.solve(planted.program());
        assertEquals(expected, result.status(), where + ": " + result + " against " + known);
        if (expected == Status.SOLVED) {
            assertEquals(known.getValue(), result.objective(), 1e-6 * (1 + Math.abs(known.getValue())), where);
        }
        return expected;
    }

    private static Optimisation.Result ojAlgo(Planted planted) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Expression objective = model.addExpression().weight(1);
        for (int j = 0; j < planted.n; j++) {
            Variable variable = model.addVariable();
            if (Double.isFinite(planted.lower[j])) {
                variable.lower(planted.lower[j]);
            }
            if (Double.isFinite(planted.upper[j])) {
                variable.upper(planted.upper[j]);
            }
            objective.set(j, planted.c[j]);
            if (planted.h[j] > 0) {
                objective.set(j, j, planted.h[j] / 2);
            }
        }
        for (int i = 0; i < planted.b.length; i++) {
            Expression row = model.addExpression().level(planted.b[i]);
            for (int j = 0; j < planted.n; j++) {
                row.set(j, planted.a[i][j]);
            }
        }
        return model.minimise();
    }
}
