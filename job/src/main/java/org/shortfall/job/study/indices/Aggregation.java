package org.shortfall.job.study.indices;

import java.time.Month;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Timeline;
import org.shortfall.internal.trial.Counter;
import org.shortfall.internal.trial.Experiment;
import org.shortfall.internal.trial.Measure;
import org.shortfall.internal.trial.Method;
import org.shortfall.internal.trial.Months;
import org.shortfall.internal.trial.Scope;
import org.shortfall.internal.trial.Stages;
import org.shortfall.job.Release;
import org.shortfall.job.results.ConvergencePoint;
import org.shortfall.job.results.Estimate;
import org.shortfall.job.results.EventGroup;
import org.shortfall.job.results.Indices;
import org.shortfall.job.results.ResponseUse;
import org.shortfall.job.results.Risk;
import org.shortfall.job.results.RunFacts;
import org.shortfall.job.results.StageRisk;
import org.shortfall.job.results.StepRisk;
import org.shortfall.job.results.StopReason;
import org.shortfall.job.results.StudyResult;
import org.shortfall.job.results.WorstEvent;
import org.shortfall.job.results.YearlyIndices;
import org.shortfall.job.study.files.Location;
import org.shortfall.job.study.indices.Means.Mean;
import org.shortfall.job.study.store.Round;

/** Queries a study's committed rounds, and arranges the answers as its result. */
public final class Aggregation {
    /**
     * The driver looks for a weather year in no more trials than this. After that, only a deficit shows that it came.
     */
    private static final long MOST_REDRAWN = 1 << 22;

    private final Experiment experiment;
    private final Grid grid;
    private final List<Round> rounds;
    private final long trials;
    private final boolean firstFormat;
    private final boolean exact;
    private final RunFacts.Stratification strata;
    private final Means means;
    private final @Nullable YearSpread spread;
    private final List<EventGroup> events;
    private final List<WorstEvent> worstEvents;

    /** Queries a folder whose tables hold exactly these rounds. */
    public Aggregation(
            SparkSession spark, Experiment experiment, Location study, List<Round> rounds, boolean firstFormat) {
        this.firstFormat = firstFormat;
        this.experiment = experiment;
        this.rounds = rounds;
        grid = experiment.grid();
        trials = Round.total(rounds, Counter.TRIALS);
        exact = isExact();
        strata = new RunFacts.Stratification(
                firstFormat ? 1 : experiment.strata().count(),
                rounds.stream().allMatch(round -> round.allocation().errorWithinStrata()),
                rounds.stream()
                        .mapToDouble(round -> round.allocation().mostWeight())
                        .reduce(1, Math::max));
        means = new Means(spark, study, grid, rounds.size(), trials);
        double yearRows = (1.0 + grid.areas().size() + grid.nodes().size())
                * means.get(Scope.SYSTEM, 0, Measure.EUE_MWH).hits();
        spread = experiment.method() == Method.CHRONOLOGICAL ? new YearSpread(spark, study, trials, yearRows) : null;
        // An estimate of the rows, which only chooses how Spark runs the queries.
        Mean frequency = means.get(Scope.SYSTEM, 0, Measure.LOLF);
        double eventRows = frequency.hits()
                * Math.max(1, trials * frequency.estimate().value() / Math.max(1, frequency.effectiveHits()));
        boolean anyEvents = brokenDown() && frequency.hits() > 0;
        events = anyEvents ? EventGroups.of(spark, study, eventRows) : List.of();
        worstEvents = anyEvents ? EventGroups.worst(spark, study, eventRows, grid.timeline()) : List.of();
    }

    private boolean brokenDown() {
        return rounds.stream().allMatch(Round::brokenDown);
    }

    private StudyResult.Breakdown breakdown(Set<Integer> undrawnYears) {
        int costs =
                experiment.method() == Method.CHRONOLOGICAL ? 0 : grid.assets().size();
        return new StudyResult.Breakdown(
                IntStream.range(0, costs).mapToObj(this::outageCost).toList(),
                events,
                worstEvents,
                firstFormat ? null : new StudyResult.Splits(months(), weatherYears(undrawnYears)));
    }

    private Risk risk(Scope scope, int item) {
        return new Risk(
                means.get(scope, item, Measure.LOLE_H).estimate(),
                means.get(scope, item, Measure.EUE_MWH).estimate());
    }

    private StageRisk stage(int item) {
        int area = Stages.area(grid, item);
        Mean energy = means.get(Scope.STAGE, item, Measure.EUE_MWH);
        return new StageRisk(
                Stages.stage(grid, item),
                area == Stages.SYSTEM ? "" : grid.areas().get(area),
                risk(Scope.STAGE, item),
                experiment.method() == Method.CHRONOLOGICAL
                        ? means.get(Scope.STAGE, item, Measure.LOLE_D).estimate()
                        : Estimate.UNKNOWN,
                means.get(Scope.STAGE, item, Measure.LOLE_H).hits() > 0 && isTooFew(energy));
    }

    private boolean isTooFew(Mean energy) {
        return Math.round(energy.effectiveHits()) < Indices.ENOUGH_DEFICITS && !exact;
    }

    /** Whether nothing is left to chance: no asset fails at random, and every step and level of load has its due share. */
    private boolean isExact() {
        if (grid.assets().stream().anyMatch(asset -> asset.failures().possible())) {
            return false;
        }
        Timeline timeline = grid.timeline();
        boolean oneLevel = experiment.assumptions().loadLevels() == 1;
        return experiment.method() == Method.CHRONOLOGICAL
                ? (oneLevel && timeline.years().size() == 1)
                        || rounds.stream().allMatch(round -> round.allocation().stratified())
                : oneLevel && timeline.steps() == 1;
    }

    private List<Risk> months() {
        return IntStream.range(0, grid.timeline().spansYear() ? Months.items(grid) : 0)
                .mapToObj(this::month)
                .toList();
    }

    /** A sampled state of an unchanging case falls in no month, so each month has its share by days. */
    private Risk month(int item) {
        if (grid.timeline().steps() > 1 || experiment.method() == Method.CHRONOLOGICAL) {
            return risk(Scope.MONTH, item);
        }
        int area = Months.area(item);
        Risk ofYear = area == Months.SYSTEM ? risk(Scope.SYSTEM, 0) : risk(Scope.AREA, area);
        return ofYear.times(Month.of(Months.month(item)).length(false) / 365.0);
    }

    private List<Risk> weatherYears(Set<Integer> undrawn) {
        Timeline timeline = grid.timeline();
        return IntStream.range(0, timeline.years().size())
                .mapToObj(year -> undrawn.contains(year)
                        ? Risk.UNKNOWN
                        : risk(Scope.WEATHER_YEAR, year).times(1 / timeline.probability(year)))
                .toList();
    }

    /** The result of a study that ended for the given reason. {@code targetError} is NaN without a target. */
    public StudyResult result(String caseName, StopReason reason, double targetError) {
        IndexedGrid layout = new IndexedGrid(grid, experiment.assumptions());
        List<Indices> nodes = new ArrayList<>();
        double systemMwh = 0;
        double[] areaMwh = new double[grid.areas().size()];
        for (int node = 0; node < grid.nodes().size(); node++) {
            double demandMwh = layout.demandMwh(node);
            nodes.add(indices(Scope.NODE, node, demandMwh));
            systemMwh += demandMwh;
            int area = grid.areas().indexOf(grid.nodes().get(node).area());
            if (area >= 0) {
                areaMwh[area] += demandMwh;
            }
        }
        Indices system = indices(Scope.SYSTEM, 0, systemMwh);
        List<StepRisk> steps = steps();
        Set<Integer> undrawnYears = undrawnYears(steps);
        return new StudyResult(
                grid,
                facts(caseName, reason, targetError),
                system,
                IntStream.range(0, areaMwh.length)
                        .mapToObj(area -> indices(Scope.AREA, area, areaMwh[area]))
                        .toList(),
                nodes,
                new StudyResult.Relief(
                        relief(Scope.NODE, nodes.size()),
                        relief(Scope.LINE, grid.lines().size()),
                        relief(Scope.INTERFACE, grid.interfaces().size())),
                steps,
                undrawnYears,
                ConvergenceHistory.of(rounds, new ConvergencePoint(trials, system.eueMwh())),
                spread == null ? List.of() : spread.quantiles(),
                responses(),
                IntStream.range(0, Stages.items(grid)).mapToObj(this::stage).toList(),
                brokenDown() ? breakdown(undrawnYears) : null);
    }

    private RunFacts facts(String caseName, StopReason reason, double targetError) {
        Method method = experiment.method();
        RunFacts.Effort effort = new RunFacts.Effort(
                trials,
                method == Method.CHRONOLOGICAL
                        ? Round.total(rounds, Counter.SCREENED) + Round.total(rounds, Counter.SOLVED)
                        : trials,
                reason,
                targetError,
                method == Method.IMPORTANCE ? effectiveSampleSize() : Double.NaN,
                Round.total(rounds, Counter.AT_ITERATION_LIMIT),
                strata);
        return new RunFacts(
                caseName,
                Release.version(),
                method,
                experiment.assumptions(),
                experiment.algorithm(),
                experiment.seed(),
                effort);
    }

    /** Where the pilot found nothing to tilt, no weights are tallied: they are all 1. */
    private double effectiveSampleSize() {
        Mean weight = means.get(Scope.SYSTEM, 0, Measure.WEIGHT);
        return weight.hits() == 0 ? (double) trials : weight.effectiveHits();
    }

    private Mean index(Scope scope, int item, Measure measure) {
        Mean mean = means.get(scope, item, measure);
        return scope == Scope.NODE ? mean.withLeastError(experiment.leastNodeError(item, measure, trials)) : mean;
    }

    private Indices indices(Scope scope, int item, double demandMwh) {
        Mean hours = index(scope, item, Measure.LOLE_H);
        Mean energy = index(scope, item, Measure.EUE_MWH);
        Estimate eue = energy.estimate();
        double ppmPerMwh = demandMwh > 0 ? 1e6 / demandMwh : 0;
        return new Indices(
                hours.perHour(),
                hours.estimate(),
                energy.perHour(),
                eue,
                new Estimate(eue.value() * ppmPerMwh, eue.standardError() * ppmPerMwh),
                hours.hits(),
                energy.effectiveHits(),
                hours.hits() > 0 && isTooFew(energy),
                lolpUpper95(hours),
                spread == null ? null : yearly(spread, scope, item));
    }

    private double lolpUpper95(Mean hours) {
        return switch (experiment.method()) {
            case SAMPLING -> UpperBound.ofCount(hours.hits(), trials);
            case IMPORTANCE ->
                UpperBound.ofMean(hours.perHour(), hours.effectiveHits(), trials, experiment.mostWeight());
            case CHRONOLOGICAL ->
                UpperBound.ofMean(hours.perHour(), hours.effectiveHits(), trials, longestYear() * strata.mostWeight());
        };
    }

    /** The length of the longest weather year, in horizons. */
    private double longestYear() {
        Timeline timeline = grid.timeline();
        int steps = timeline.mostSteps();
        return steps * timeline.stepHours() / timeline.horizonHours();
    }

    private YearlyIndices yearly(YearSpread years, Scope scope, int item) {
        Estimate events = means.get(scope, item, Measure.LOLF).estimate();
        double hours = means.get(scope, item, Measure.LOLE_H).estimate().value();
        YearSpread.Tail energy = years.tail(scope, item, Measure.EUE_MWH);
        return new YearlyIndices(
                means.get(scope, item, Measure.LOLE_D).estimate(),
                events,
                events.value() > 0 ? hours / events.value() : Double.NaN,
                years.tail(scope, item, Measure.LOLE_H).p95(),
                energy.p95(),
                energy.cvar95(),
                means.get(scope, item, Measure.EUE_GREEDY_MWH).estimate());
    }

    private List<Estimate> relief(Scope scope, int items) {
        return IntStream.range(0, items)
                .mapToObj(item ->
                        means.get(scope, item, Measure.RELIEF_MWH_PER_MW).estimate())
                .toList();
    }

    private List<ResponseUse> responses() {
        return IntStream.range(0, grid.responses().size())
                .mapToObj(item -> new ResponseUse(
                        means.get(Scope.RESPONSE, item, Measure.USED_H).estimate(),
                        means.get(Scope.RESPONSE, item, Measure.USED_MWH).estimate(),
                        means.get(Scope.RESPONSE, item, Measure.UNPAID_MWH).estimate()))
                .toList();
    }

    private List<StepRisk> steps() {
        List<StepRisk> risks = new ArrayList<>();
        for (int step = 0; step < grid.timeline().steps(); step++) {
            Mean energy = means.get(Scope.STEP, step, Measure.EUE_MWH);
            if (energy.hits() > 0) {
                Mean hours = means.get(Scope.STEP, step, Measure.LOLE_H);
                risks.add(new StepRisk(step, hours.perHour(), energy.perHour()));
            }
        }
        return risks;
    }

    private Set<Integer> undrawnYears(List<StepRisk> steps) {
        if (rounds.get(0).allocation().stratified()) {
            return IntStream.range(0, grid.timeline().years().size())
                    .filter(year -> grid.timeline().probability(year) == 0)
                    .boxed()
                    .collect(Collectors.toSet());
        }
        BitSet drawn = experiment.weatherYearsDrawn(Math.min(trials, MOST_REDRAWN));
        steps.forEach(risk -> drawn.set(grid.timeline().yearOf(risk.step())));
        return IntStream.range(0, grid.timeline().years().size())
                .filter(year -> !drawn.get(year))
                .boxed()
                .collect(Collectors.toSet());
    }

    /**
     * An asset that was seldom out in the deficits seen has too little scatter, and would seem to cost clearly less
     * than nothing. So the error is at least what it would be if its outages made no difference.
     */
    private Estimate outageCost(int asset) {
        Mean energy = means.get(Scope.SYSTEM, 0, Measure.EUE_MWH);
        double least = experiment.leastOutageCostError(asset, energy.estimate().value(), energy.effectiveHits());
        if (Double.isNaN(least)) {
            return Estimate.UNKNOWN;
        }
        Estimate cost = means.get(Scope.ASSET, asset, Measure.OUTAGE_COST_MWH).estimate();
        return new Estimate(cost.value(), Math.max(least, cost.standardError()));
    }
}
