package org.shortfall.job.calls;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.shortfall.internal.system.Assumptions;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.trial.Experiment;
import org.shortfall.internal.trial.Method;
import org.shortfall.job.BadInputException;
import org.shortfall.job.EnumNames;
import org.shortfall.job.format.Numbers;
import org.shortfall.job.input.OpenCase;
import org.shortfall.job.input.table.ReadOptions;
import org.shortfall.job.questions.paired.Question;
import org.shortfall.job.questions.paired.QuestionRun;
import org.shortfall.job.results.StopReason;
import org.shortfall.job.study.MethodCheck;
import org.shortfall.job.study.StoppingRule;
import org.shortfall.job.study.files.Location;
import org.shortfall.job.study.files.Locations;
import org.shortfall.job.study.spark.Cluster;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** The case and the options of the commands that sample on Spark. Each getter refuses the values that it cannot use. */
final class StudyOptions {
    private static final int MOST_PARTITIONS = 1_000_000;

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "CASE",
            description = "A folder of tables or an .xlsx workbook, on any Hadoop path.")
    private String casePath = "";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Folder for the results, on any Hadoop path (default: a new one under results/).")
    private @Nullable String out;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            converter = Methods.class,
            description = "sampling (default): independent states. importance: faster for rare deficits. "
                    + "chronological: whole years in order, which storage and demand response need.")
    private Method method = Method.SAMPLING;

    @Option(
            names = "--samples",
            paramLabel = "N",
            converter = Converters.Count.class,
            description =
                    "States to sample (default: 1e7; 1e6 with --method importance; at most 1e9 with --target-error).")
    private @Nullable Long samples;

    @Option(
            names = "--years",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "Years to simulate chronologically (default: 1000; at most 1e6 with --target-error).")
    private @Nullable Long years;

    @Option(
            names = "--target-error",
            paramLabel = "X",
            converter = Converters.Factor.class,
            description = "Stop once the standard error of the system's unserved energy falls to this share of "
                    + "that energy, such as 0.01 or 1%%. --samples or --years is then the upper limit.")
    private @Nullable Double targetError;

    @Option(
            names = "--max-time",
            paramLabel = "TIME",
            converter = Converters.Time.class,
            description = "Stop sampling after this long, such as 45m or 2h, and write the results so far.")
    private @Nullable Duration maxTime;

    @Option(names = "--seed", paramLabel = "S", description = "Seed of the draws, a whole number (default: 1).")
    private long seed = 1;

    @Mixin
    private ModelOptions model = new ModelOptions();

    @Option(
            names = "--load-uncertainty",
            paramLabel = "SD",
            converter = Converters.Factor.class,
            description = "Standard deviation of a forecast error common to all loads, such as 0.02 (default: 0).")
    private double loadUncertainty;

    @Option(
            names = "--dispatch",
            paramLabel = "RULE",
            converter = Dispatches.class,
            description =
                    "How storage and demand response are run. greedy (default): step by step, without looking ahead. "
                            + "foresight: with each year's weather and outages known, for the least unserved energy.")
    private Assumptions.Dispatch dispatch = Assumptions.Dispatch.GREEDY;

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "Spark master, such as local[4] (default: all local cores). spark-submit's master wins.")
    private @Nullable String master;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "Spark tasks in each round (default: by the work). It never changes a result.")
    private @Nullable Long partitions;

    @Option(
            names = ConfigFile.OPTION,
            paramLabel = "FILE",
            description = "A file with one option = value on each line. The command line overrides it.")
    @SuppressWarnings("UnusedVariable") // ConfigFile asks picocli for it.
    private @Nullable String config;

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    /** Where the case is. */
    Location source(Caller caller) {
        return caller.input(casePath);
    }

    /** Reads a case, and checks that the method can study it. An importance experiment still needs its tilt. */
    Experiment experiment(Location source, Consumer<String> warnings) {
        String variant = variant();
        return read(source, warnings, open -> experiment(open.grid(variant)));
    }

    /** Opens a case for the study's network model, for a reader that chooses the variants. */
    <T> T read(Location source, Consumer<String> warnings, Function<OpenCase, T> reader) {
        return Locations.read(
                source, tables -> OpenCase.read(tables, reading.plain(), model.transmission(), warnings, reader));
    }

    ReadOptions reading() {
        return reading.options();
    }

    /** The one variant that is studied; empty for the plain case. */
    String variant() {
        return reading.options().variant();
    }

    /** Each {@code --variant} as it was given. */
    List<String> variants() {
        return reading.variants();
    }

    Experiment experiment(Grid grid) {
        if (3 * loadUncertainty > 1) {
            throw new BadInputException("--load-uncertainty " + Numbers.figure(loadUncertainty)
                    + " would make loads negative. It is a share of at most 1/3: 0.02 is 2%.");
        }

        MethodCheck.require(grid, method);
        Assumptions assumptions = model.assumptions(grid, loadUncertainty).withDispatch(dispatch);
        MethodCheck.requireDispatch(grid, assumptions, method);
        return new Experiment(grid, assumptions, model.algorithm(), method, seed);
    }

    StoppingRule limits() {
        if (targetError != null && !(targetError > 0 && targetError < 1)) {
            throw new BadInputException("--target-error " + Numbers.figure(targetError)
                    + " is not between 0 and 1. It is a share: 0.01 is 1%.");
        }
        return new StoppingRule(cap(), targetError == null ? Double.NaN : targetError, maxTime);
    }

    private long cap() {
        if (method == Method.CHRONOLOGICAL) {
            if (samples != null && !isOverruled("--samples")) {
                throw new BadInputException("--method chronological simulates years: give --years, not --samples.");
            }
            return years != null ? years : targetError != null ? 1_000_000 : 1000;
        }
        if (years != null && !isOverruled("--years")) {
            throw new BadInputException("--years needs --method chronological. With --method " + EnumNames.of(method)
                    + ", give --samples.");
        }
        long usual = method == Method.IMPORTANCE ? 1_000_000 : 10_000_000;
        return samples != null ? samples : targetError != null ? 1_000_000_000 : usual;
    }

    /** Whether an option came from --config, and a flag then chose the method. */
    private boolean isOverruled(String option) {
        ParseResult flags = spec.commandLine().getParseResult();
        return flags.hasMatchedOption("--method") && !flags.hasMatchedOption(option);
    }

    Cluster.Settings spark(Caller caller) {
        if (partitions != null && partitions > MOST_PARTITIONS) {
            throw new BadInputException("--partitions " + partitions + " is more than " + MOST_PARTITIONS + ".");
        }
        return new Cluster.Settings(master, partitions == null ? 0 : partitions.intValue(), caller.session());
    }

    /** The folder for the results. Without {@code --out}, each call names a new one. */
    Location out(Caller caller) {
        return caller.output(out == null ? newFolder(source(caller)) : out);
    }

    private static String newFolder(Location source) {
        String name = source.name().replaceFirst("(?i)\\.xlsx$", "").replaceAll("[^\\p{L}\\p{N}_-]+", "-");
        String time = LocalDateTime.now(ZoneId.systemDefault())
                .format(DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT));
        // Two runs may start in the same second.
        String unique = UUID.randomUUID().toString().substring(0, 4);
        return "results/" + name + "-" + time + "-" + unique;
    }

    /** Answers a question that compares cases. {@code reader} is given a sink for warnings. */
    Call.Outcome answer(Caller caller, boolean overwrite, Function<Consumer<String>, Question> reader) {
        return answer(caller, variant(), overwrite, reader);
    }

    /** @param variant that of the case which the answer is about, or empty */
    Call.Outcome answer(Caller caller, String variant, boolean overwrite, Function<Consumer<String>, Question> reader) {
        QuestionRun run = new QuestionRun(
                source(caller), variant, limits(), spark(caller), out(caller), overwrite, caller.started());
        StopReason reason = run.answer(reader.apply(caller.console()::warn), caller.console(), caller.printed());
        return new Call.Outcome(run.out(), reason);
    }

    static final class Dispatches extends Converters.Choice<Assumptions.Dispatch> {
        Dispatches() {
            super(Assumptions.Dispatch.values());
        }
    }

    static final class Methods extends Converters.Choice<Method> {
        Methods() {
            super(Method.values());
        }
    }
}
