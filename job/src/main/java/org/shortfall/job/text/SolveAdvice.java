package org.shortfall.job.text;

import java.math.BigDecimal;
import org.shortfall.internal.network.UnsolvedStateException;
import org.shortfall.internal.state.StateDescription;
import org.shortfall.internal.system.Assumptions;
import org.shortfall.job.EnumNames;

/** Words the failure to solve one of a study's states, with a command that repeats it. */
public final class SolveAdvice {
    private static final String SAME_COMMAND = "To repeat it, give the same command again.";

    private SolveAdvice() {}

    public static String message(UnsolvedStateException failure) {
        StateDescription state = failure.state();
        String message = failure.getMessage() + " A retry cannot help.";
        if (state == null) {
            return message;
        }
        boolean dc = state.assumptions().transmission() == Assumptions.Transmission.DC;
        return message + (dc ? " Look at the lines of very small or very large reactance. " : " ") + of(state);
    }

    /**
     * Only the study's own command repeats a chronological state: what stores can give depends on the steps before, and
     * a year's weather on the study's rounds. The solver's path also depends on the load scale, which {@code solve} cannot
     * tell apart from a level of load.
     */
    public static String of(StateDescription state) {
        if (state.simulatedYear() > 0) {
            // Foresight solves a year as a whole.
            String where = state.assumptions().foresight() ? "in" : "hour " + state.hour() + " of";
            return "It is " + where + " simulated year " + state.simulatedYear() + ". " + SAME_COMMAND;
        }
        return state.assumptions().loadUncertainty() > 0
                ? SAME_COMMAND + " Its state is that of: " + solve(state)
                : "To repeat it, with the same variant and any change that credit or size made to the case: "
                        + solve(state);
    }

    private static String solve(StateDescription state) {
        StringBuilder text = new StringBuilder("shortfall solve CASE");
        option(text, "network", EnumNames.of(state.assumptions().transmission()));
        option(text, "sharing", EnumNames.of(state.assumptions().sharing()));
        option(text, "load-scale", plain(state.loadFactor()));
        option(text, "hour", Integer.toString(state.hour()));
        if (!state.weatherYear().isEmpty()) {
            option(text, "weather-year", state.weatherYear());
        }
        for (StateDescription.Outage outage : state.outages()) {
            String left = Double.isNaN(outage.leftMw()) ? "" : "@" + plain(outage.leftMw());
            option(text, "outage", outage.qualifiedName() + left);
        }
        return text.toString();
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private static void option(StringBuilder text, String name, String value) {
        boolean safe = value.matches("[\\w.:@-]+");
        text.append(" --").append(name).append(' ').append(safe ? value : "'" + value.replace("'", "'\\''") + "'");
    }
}
