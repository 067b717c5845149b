package org.shortfall.internal.trial;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shortfall.internal.network.NetworkModel;
import org.shortfall.internal.network.SolverAlgorithm;
import org.shortfall.internal.network.models.NetworkModels;
import org.shortfall.internal.sampling.StateSource;
import org.shortfall.internal.sampling.chronological.Strata;
import org.shortfall.internal.sampling.chronological.YearAllocation;
import org.shortfall.internal.sampling.chronological.YearDraws;
import org.shortfall.internal.sampling.importance.Mixture;
import org.shortfall.internal.sampling.importance.Tilt;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.state.Sample;
import org.shortfall.internal.system.Assumptions;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Timeline;

/**
 * Everything that decides a study's tallies. It is immutable and safe to share among threads, and builds the tables
 * that they share when the first of them asks.
 */
public final class Experiment implements Serializable {
    /** Changes with any release in which the same experiment would draw other trials. */
    public static final int DRAWS_VERSION = 1;

    /** A year with foresight can take seconds. */
    private static final int FORESIGHT_DIVISOR = 8;

    private final Grid grid;
    private final Assumptions assumptions;
    private final SolverAlgorithm algorithm;
    private final Method method;
    private final long seed;
    /** Empty without a tilt. The case's own comes last. */
    private final List<Learned> learned;

    private final int casesInHeap;

    private transient @Nullable IndexedGrid indexed;
    private transient @Nullable StateStudy states;
    private transient @Nullable YearStudy years;
    private transient @Nullable List<Experiment> ladder;

    /** A tilt, the grid that it was learned on, and its share of the draws. */
    private record Learned(Tilt tilt, Grid grid, double share) implements Serializable {}

    public Experiment(Grid grid, Assumptions assumptions, SolverAlgorithm algorithm, Method method, long seed) {
        this(grid, assumptions, algorithm, method, seed, List.of(), 1);
    }

    private Experiment(
            Grid grid,
            Assumptions assumptions,
            SolverAlgorithm algorithm,
            Method method,
            long seed,
            List<Learned> learned,
            int casesInHeap) {
        if (method != Method.CHRONOLOGICAL
                && !(grid.stores().isEmpty() && grid.responses().isEmpty())) {
            throw new IllegalArgumentException("Only a chronological study can have storage or demand response");
        }
        this.grid = grid;
        this.assumptions = assumptions;
        this.algorithm = algorithm;
        this.method = method;
        this.seed = seed;
        this.learned = learned;
        this.casesInHeap = casesInHeap;
    }

    public Grid grid() {
        return grid;
    }

    public Assumptions assumptions() {
        return assumptions;
    }

    public SolverAlgorithm algorithm() {
        return algorithm;
    }

    public Method method() {
        return method;
    }

    public long seed() {
        return seed;
    }

    /** This experiment with the distribution that {@link Pilot} learned for it. Importance sampling needs one. */
    public Experiment withTilt(Tilt tilt) {
        return new Experiment(
                grid, assumptions, algorithm, method, seed, List.of(new Learned(tilt, grid, 1)), casesInHeap);
    }

    /**
     * This experiment with a tilt for each rung of its {@linkplain #ladder ladder}, so that the draws seek the deficits of
     * every rung. The case's own tilt has half of the draws, and those of the stages share the rest.
     */
    public Experiment withTilts(List<Tilt> tilts) {
        int stages = grid.stages().size();
        List<Learned> all = new ArrayList<>();
        for (int i = 0; i < stages; i++) {
            all.add(new Learned(tilts.get(i), grid.beforeStage(grid.stages().get(i)), 0.5 / stages));
        }
        all.add(new Learned(tilts.get(stages), grid, stages == 0 ? 1 : 0.5));
        return new Experiment(grid, assumptions, algorithm, method, seed, all, casesInHeap);
    }

    /** This experiment before each stage of its emergency measures, in their order, and last with every stage taken. */
    public synchronized List<Experiment> ladder() {
        if (grid.stages().isEmpty()) {
            return List.of(this);
        }
        if (ladder == null) {
            int cases = casesInHeap * (grid.stages().size() + 1);
            // Only the last rung draws.
            Method plain = method == Method.IMPORTANCE ? Method.SAMPLING : method;
            ladder = Stream.concat(
                            grid.stages().stream()
                                    .map(stage -> new Experiment(
                                            grid.beforeStage(stage),
                                            assumptions,
                                            algorithm,
                                            plain,
                                            seed,
                                            List.of(),
                                            cases)),
                            Stream.of(amongCases(cases)))
                    .toList();
        }
        return ladder;
    }

    /** The same draws on a grid with the same nodes and timeline. Assets of the same name fail in the same trials. */
    public Experiment withGrid(Grid other) {
        return new Experiment(other, assumptions, algorithm, method, seed, learned, casesInHeap);
    }

    /** This experiment as one of so many that run side by side, and share the memory for tables. No figure depends on it. */
    public Experiment amongCases(int cases) {
        return new Experiment(grid, assumptions, algorithm, method, seed, learned, cases);
    }

    /** The number of trials in a whole block: a power of two. No draw depends on it. */
    public int blockTrials() {
        return Math.max(1, usualBlockTrials() / blockDivisor());
    }

    /** What a block would hold if the grid were small. */
    public int usualBlockTrials() {
        return method == Method.CHRONOLOGICAL ? YearStudy.blockYears(grid.timeline()) : StateSource.BLOCK_STATES;
    }

    /**
     * How many times shorter than usual the blocks are, so that one takes seconds even if all its states need the
     * solver.
     */
    public int blockDivisor() {
        int times = grid.nodes().size()
                / NetworkModels.capabilities(indexed().topology).nodesInUsualBlock();
        return Math.max(assumptions.foresight() ? FORESIGHT_DIVISOR : 1, 2 * Integer.highestOneBit(times));
    }

    /** No trial's weight is above this. */
    public double mostWeight() {
        return method == Method.IMPORTANCE && !learned.isEmpty()
                ? 1
                        / learned.stream()
                                .mapToDouble(each -> each.share() * each.tilt().untilted())
                                .sum()
                : 1;
    }

    /**
     * The standard error that an asset's outage cost would have if its outages made no difference. NaN for one that is
     * never up in some step: no draw shows what it would then save.
     *
     * @param effectiveDeficits how many equal deficits would tell as much about the unserved energy as those seen
     */
    public double leastOutageCostError(int asset, double eueMwh, double effectiveDeficits) {
        return OutageCostAccumulator.noise(indexed(), asset) * (eueMwh > 0 ? eueMwh / Math.sqrt(effectiveDeficits) : 0);
    }

    /**
     * The standard error that a node's LOLE or EUE has from the contingencies that importance sampling knows of and seldom
     * draws. The states drawn cannot show it until they have met those.
     */
    public double leastNodeError(int node, Measure measure, long trials) {
        if (learned.isEmpty()) {
            return 0;
        }
        Learned own = learned.get(learned.size() - 1);
        Tilt.MeanSquares squares = own.tilt().seldomDrawn().get(node);
        if (squares == null) {
            return 0;
        }
        double meanSquare = measure == Measure.EUE_MWH ? squares.deficit() : squares.lossOfLoad();
        return grid.timeline().horizonHours() * Math.sqrt(meanSquare / own.share() / trials);
    }

    /** Which weather years the first so many trials draw, if they draw them at random. */
    public BitSet weatherYearsDrawn(long trials) {
        Timeline timeline = grid.timeline();
        BitSet drawn = new BitSet();
        long possible =
                timeline.years().stream().filter(year -> year.weight() > 0).count();
        if (possible == 1) {
            drawn.set(timeline.years().stream()
                    .map(year -> year.weight() > 0)
                    .toList()
                    .indexOf(true));
        } else if (method == Method.CHRONOLOGICAL) {
            YearDraws draws = new YearDraws(indexed(), seed);
            for (long year = 0; year < trials && drawn.cardinality() < possible; year++) {
                drawn.set(draws.weatherYear(year, YearAllocation.RANDOM));
            }
        } else {
            StateSource source = states().newSource(seed);
            for (long done = 0; done < trials && drawn.cardinality() < possible; ) {
                int inBlock = (int) (done % StateSource.BLOCK_STATES);
                if (inBlock == 0) {
                    source.startBlock(done / StateSource.BLOCK_STATES);
                }
                Sample sample = source.next((int) Math.min(StateSource.BLOCK_STATES - inBlock, trials - done));
                Arrays.stream(sample.step, 0, sample.states).forEach(step -> drawn.set(timeline.yearOf(step)));
                done += sample.states;
            }
        }
        return drawn;
    }

    /** A workspace for one thread. */
    public Trials newTrials() {
        return newTrials(List.of(this));
    }

    private Trials newTrials(List<Experiment> rungs) {
        return switch (method) {
            case SAMPLING, IMPORTANCE ->
                new StateTrials(
                        blockTrials(),
                        rungs.get(rungs.size() - 1).states().newSource(seed),
                        IntStream.range(0, rungs.size())
                                .mapToObj(i -> i < rungs.size() - 1
                                        ? rungs.get(i).states().newStageEvaluator()
                                        : rungs.get(i).states().newEvaluator())
                                .toList());
            case CHRONOLOGICAL ->
                new YearTrials(rungs.stream().map(Experiment::years).toList(), blockTrials());
        };
    }

    /** A workspace for one thread that also tallies {@link Scope#STAGE}, on the same draws. */
    public Trials newLadderTrials() {
        return newTrials(ladder());
    }

    /** The strata among which a new study shares out its trials. */
    public Strata strata() {
        return method == Method.CHRONOLOGICAL ? Strata.of(grid, assumptions) : Strata.NONE;
    }

    /** One year of a chronological study, counted from 0, under the allocation of its round, to be watched step by step. */
    public YearReplay replay(long year, YearAllocation allocation) {
        if (method != Method.CHRONOLOGICAL) {
            throw new IllegalStateException("Only a chronological study has years");
        }
        return new YearReplay(years(), year, allocation);
    }

    synchronized IndexedGrid indexed() {
        if (indexed == null) {
            indexed = new IndexedGrid(grid, assumptions, casesInHeap);
        }
        return indexed;
    }

    NetworkModel network() {
        return NetworkModels.of(indexed(), algorithm);
    }

    synchronized YearStudy years() {
        if (years == null) {
            years = new YearStudy(indexed(), network(), seed, true);
        }
        return years;
    }

    synchronized StateStudy states() {
        if (states == null) {
            if (method == Method.SAMPLING) {
                states = new StateStudy(indexed(), network(), null);
            } else if (!learned.isEmpty()) {
                List<Mixture.Source> sources = learned.stream()
                        .map(each -> new Mixture.Source(
                                each.tilt(), new IndexedGrid(each.grid(), assumptions), each.share()))
                        .toList();
                states = new StateStudy(indexed(), network(), Mixture.of(sources, indexed()));
            } else {
                throw new IllegalStateException("Importance sampling needs a tilt");
            }
        }
        return states;
    }
}
