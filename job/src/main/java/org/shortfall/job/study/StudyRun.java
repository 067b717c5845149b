package org.shortfall.job.study;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.shortfall.internal.sampling.chronological.StratumSums;
import org.shortfall.internal.sampling.chronological.YearAllocation;
import org.shortfall.internal.sampling.importance.Tilt;
import org.shortfall.internal.state.WorkMonitor;
import org.shortfall.internal.trial.Experiment;
import org.shortfall.internal.trial.Method;
import org.shortfall.internal.trial.Pilot;
import org.shortfall.job.report.ConsoleSummary;
import org.shortfall.job.report.StudyFiles;
import org.shortfall.job.results.StopReason;
import org.shortfall.job.results.StudyResult;
import org.shortfall.job.study.indices.Aggregation;
import org.shortfall.job.study.indices.QueryWarmUp;
import org.shortfall.job.study.spark.Cluster;
import org.shortfall.job.study.spark.SparkFailure;
import org.shortfall.job.study.spark.TrialRunner;
import org.shortfall.job.study.store.DetailTable;
import org.shortfall.job.study.store.Round;
import org.shortfall.job.study.store.RunRecord;
import org.shortfall.job.study.store.StudyFolder;
import org.shortfall.job.study.store.StudyWriter;
import org.shortfall.job.study.store.TallyFile;
import org.shortfall.job.study.store.TrialRange;
import org.shortfall.job.study.store.WriteLease;
import org.shortfall.job.text.Names;

/** One run's work on a study whose lease it holds: start Spark, run the missing rounds, aggregate, publish. */
final class StudyRun implements RoundLoop.Rounds<RoundTally> {
    private final StudyRequest request;
    private final Console console;
    private final WriteLease lease;
    private final StudyFolder folder;
    private final Resumption resumption;
    private final StudyWriter writer;
    private final String unit;
    private final List<TallyFile> files = new ArrayList<>();
    private final StratumSums energyByStratum = new StratumSums();
    private StudyStatus status = StudyStatus.START;
    private Experiment experiment;
    private long pilotStates;
    private TimeLimit limit;

    /** Whether the pilot, on its own thread, is to give up. */
    private volatile boolean pilotCancelled;

    StudyRun(StudyRequest request, Console console, WriteLease lease, StudyFolder folder, Resumption resumption) {
        this.request = request;
        this.console = console;
        this.lease = lease;
        this.folder = folder;
        this.resumption = resumption;
        writer = new StudyWriter(folder, lease, resumption.identity());
        experiment = request.experiment();
        limit = TimeLimit.from(request.limits().deadline(request.started()));
        unit = experiment.method() == Method.CHRONOLOGICAL ? "years" : "states";
    }

    Study.Outcome run() throws IOException {
        announce();
        Optional<String> storedTilt = folder.tilt(resumption.identity());
        Optional<CompletableFuture<List<Tilt>>> pilot = experiment.method() == Method.IMPORTANCE
                ? Optional.of(CompletableFuture.supplyAsync(
                        () -> storedTilt.map(Tilt::parseAll).orElseGet(this::learnTilts)))
                : Optional.empty();
        console.status("Starting Spark");
        QueryWarmUp.startParser();
        try (Cluster cluster = Cluster.open(request.source().name(), request.spark(), console::warn)) {
            cluster.requireShared(
                    request.output().folder(), lease.drafts(), !details().isEmpty());
            // Rounds that this command cannot use stay until it has results, in case the time limit comes first.
            writer.keepOnly(resumption.held().rounds());
            limit = TimeLimit.from(limit.deadline());
            if (pilot.isPresent()) {
                console.status("Learning where deficits are likely");
                List<Tilt> tilts = await(pilot.get());
                if (storedTilt.isEmpty()) {
                    writer.saveTilt(tilts.stream().map(Tilt::toText).collect(Collectors.joining()));
                }
                experiment = experiment.withTilts(tilts);
                pilotStates = tilts.stream().mapToLong(Tilt::pilotStates).sum();
                limit = TimeLimit.from(limit.deadline());
            }
            StopReason reason = sample(cluster);
            requireProgress(reason);
            return publish(cluster, reason);
        } finally {
            pilotCancelled = true;
        }
    }

    private List<Tilt> learnTilts() {
        return new WorkMonitor(() -> pilotCancelled)
                .watch(() ->
                        request.experiment().ladder().stream().map(Pilot::learn).toList());
    }

    /** Results must never rest on fewer trials than the folder holds. */
    private void requireProgress(StopReason reason) {
        if (reason != StopReason.TIME_LIMIT || hasProgressed()) {
            return;
        }
        if (status.trials() == 0 || status.trials() < resumption.held().trials()) {
            throw TimeLimit.cameBefore("there were results to write");
        }
        console.warn("no round was finished in this time, so the study has not grown. Give a longer --max-time.");
    }

    private boolean hasProgressed() {
        return status.trials() > resumption.held().trials();
    }

    private void announce() {
        for (String path : resumption.held().damaged()) {
            console.warn(folder.root().child(path) + " or a file of its round is damaged, and is not used.");
        }
        if (resumption.usableTrials() > 0) {
            console.note(String.format(Locale.ROOT, "Resuming from %,d %s.", resumption.usableTrials(), unit));
        }
    }

    private List<Tilt> await(CompletableFuture<List<Tilt>> pilot) {
        try {
            Duration left = Duration.between(Instant.now(), limit.end(false));
            return pilot.get(left.toSeconds() + 1, TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            throw TimeLimit.cameBefore("the pilot of importance sampling had finished");
        } catch (ExecutionException | InterruptedException e) {
            throw SparkFailure.of(e);
        }
    }

    private StopReason sample(Cluster cluster) throws IOException {
        StoppingRule limits = request.limits();

        StudyWork work = new StudyWork(
                experiment,
                details(),
                lease.drafts().qualified(),
                resumption.identity().firstFormat());
        QueryWarmUp warmUp = QueryWarmUp.start(cluster.session());
        try (warmUp;
                TrialRunner<RoundTally> runner = cluster.runner(work)) {
            return new RoundLoop<>(RoundPlan.of(experiment, resumption.strata()), limits, runner, this)
                    .run(new Progress(console, unit, limits, Instant.now(), limit.deadline()));
        }
    }

    @Override
    public Optional<TrialRange> stored(TrialRange planned) {
        return resumption.startingAt(planned.first()).map(file -> file.round().range());
    }

    @Override
    public boolean learns() {
        return resumption.strata().count() > 1;
    }

    @Override
    public YearAllocation allocate(TrialRange round) {
        return resumption.strata().allocate(round.first(), round.trials(), energyByStratum);
    }

    @Override
    public void reuse(TrialRange round) {
        add(resumption.startingAt(round.first()).orElseThrow());
    }

    @Override
    public void commit(TrialRange round, YearAllocation allocation, TrialRunner.Timed<RoundTally> timed)
            throws IOException {
        RoundTally result = timed.result();
        add(writer.commit(
                result.round(round, allocation, timed.taskSeconds(), resumption.brokenDown()),
                experiment.grid(),
                result.tally(),
                result.drafts()));
    }

    private void add(TallyFile file) {
        files.add(file);
        energyByStratum.merge(file.round().energyByStratum());
        status = status.after(file.round());
    }

    @Override
    public double relativeError() {
        return status.relativeError();
    }

    @Override
    public Instant deadline() {
        return limit.end(hasProgressed());
    }

    private Set<DetailTable> details() {
        Set<DetailTable> kept = EnumSet.noneOf(DetailTable.class);
        if (request.output().keepDeficits()) {
            kept.add(DetailTable.DEFICITS);
        }
        if (experiment.method() == Method.CHRONOLOGICAL) {
            kept.add(DetailTable.YEARS);
            if (resumption.brokenDown()) {
                kept.add(DetailTable.EVENTS);
            }
        }
        return kept;
    }

    private Study.Outcome publish(Cluster cluster, StopReason reason) throws IOException {
        console.status("Computing the indices");
        writer.keepOnly(files);
        StoppingRule limits = request.limits();
        List<Round> rounds = files.stream().map(TallyFile::round).toList();
        StudyResult result = new Aggregation(
                        cluster.session(),
                        experiment,
                        folder.root(),
                        rounds,
                        resumption.identity().firstFormat())
                .result(
                        Names.ofCase(request.source().name(), request.reading().variant()),
                        reason,
                        limits.targetError());
        new StudyFolder(request.output().folder()).refuseToReplace(StudyFiles.optionalTables(result));
        RunRecord.Engine engine = new RunRecord.Engine(
                cluster.session().version(), cluster.session().sparkContext().master(), cluster.cores());
        RunRecord.Invocation invocation = new RunRecord.Invocation(
                request.source().toString(),
                request.reading(),
                limits.cap(),
                limits.maxTime(),
                engine,
                request.started(),
                resumption.usableTrials(),
                pilotStates);

        String summary = ConsoleSummary.of(result);
        writer.publish(new RunRecord(resumption.identity(), invocation, result, rounds), summary);
        long unconverged = result.run().effort().atIterationLimit();
        if (unconverged > 0) {
            console.warn(String.format(
                    Locale.ROOT,
                    "%,d solves ended at the iteration limit. They are counted at their last feasible iterate, which"
                            + " may overstate their deficits.",
                    unconverged));
        }
        return new Study.Outcome(summary, reason);
    }
}
