package org.shortfall.job.study.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shortfall.internal.trial.Counter;
import org.shortfall.job.EnumNames;
import org.shortfall.job.input.table.ReadOptions;
import org.shortfall.job.report.StudyFiles;
import org.shortfall.job.results.Estimate;
import org.shortfall.job.results.RunFacts;
import org.shortfall.job.results.StudyResult;

/** The content of {@code run.json}. */
public record RunRecord(StudyIdentity identity, Invocation invocation, StudyResult result, List<Round> rounds) {
    static final String FILE = "run.json";
    static final String OPTIONAL_TABLES = "optional_tables";

    /**
     * The run that wrote the results.
     *
     * @param cap the most trials that it was allowed
     * @param resumedTrials those that it took over from earlier runs
     */
    public record Invocation(
            String casePath,
            ReadOptions reading,
            long cap,
            @Nullable Duration maxTime,
            Engine engine,
            Instant started,
            long resumedTrials,
            long pilotStates) {}

    /** The Spark that it ran on. */
    public record Engine(String version, String master, int cores) {}

    /**
     * What a stored record says of the command that it answers.
     *
     * @param targetError NaN without a target
     */
    public record Published(long trials, long cap, double targetError) {
        static Published read(JsonNode record) {
            JsonNode options = record.path("options");
            return new Published(
                    record.path("counts").path("trials").asLong(),
                    options.path(options.has("years") ? "years" : "samples").asLong(),
                    options.path("target_error").asDouble(Double.NaN));
        }
    }

    String text() {
        RunFacts.Effort effort = result.run().effort();
        ObjectNode record = identity.document().put("case", invocation.casePath());
        writeReading(record);
        ObjectNode options = identity.write(record);
        options.put(result.run().chronological() ? "years" : "samples", invocation.cap());
        options.put("target_error", orNull(effort.targetError()));
        Duration maxTime = invocation.maxTime();
        options.put("max_time_s", maxTime == null ? null : seconds(maxTime));
        Estimate energy = result.system().eueMwh();
        record.put("stop_reason", EnumNames.of(effort.stopReason()))
                .put("relative_error", orNull(energy.standardError() / energy.value()))
                .put("effective_sample_size", orNull(effort.effectiveSampleSize()));
        StudyFiles.optionalTables(result).forEach(record.putArray(OPTIONAL_TABLES)::add);
        ObjectNode counts = record.putObject("counts").put("states", effort.states());
        for (Counter counter : Counter.values()) {
            counts.put(ParquetLabels.of(counter), Round.total(rounds, counter));
        }
        counts.put("rounds", rounds.size())
                .put("resumed_trials", invocation.resumedTrials())
                .put("pilot_states", invocation.pilotStates());
        Instant now = Instant.now();
        double taskSeconds = rounds.stream().mapToDouble(Round::taskSeconds).sum();
        record.putObject("times")
                .put("started", text(invocation.started()))
                .put("finished", text(now))
                .put("elapsed_s", seconds(Duration.between(invocation.started(), now)))
                .put("task_s", Math.rint(1000 * taskSeconds) / 1000);
        record.putObject("spark")
                .put("version", invocation.engine().version())
                .put("master", invocation.engine().master())
                .put("cores", invocation.engine().cores());
        return record.toPrettyString() + "\n";
    }

    /** Only what was given. None of it is part of the study's identity, which has the case's figures instead. */
    private void writeReading(ObjectNode record) {
        ReadOptions reading = invocation.reading();
        if (!reading.variant().isEmpty()) {
            record.put("variant", reading.variant());
        }
        Optional.ofNullable(reading.encoding()).ifPresent(encoding -> record.put("encoding", encoding.name()));
        Optional.ofNullable(reading.decimal()).ifPresent(mark -> record.put("decimal", EnumNames.of(mark)));
        Optional.ofNullable(reading.dateOrder()).ifPresent(order -> record.put("date_order", EnumNames.of(order)));
    }

    private static @Nullable Double orNull(double number) {
        return Double.isFinite(number) ? number : null;
    }

    private static Double seconds(Duration time) {
        return time.toMillis() / 1000.0;
    }

    private static String text(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
