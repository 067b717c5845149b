package org.shortfall.job.report.page;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shortfall.internal.system.Timeline;
import org.shortfall.job.results.Estimate;
import org.shortfall.job.results.StepRisk;

/**
 * The system's expected hours short or unserved energy, split by period of the year and hour of the day. A long step is spread over the
 * hours that it covers. Without timestamps, each weather year starts at midnight.
 */
final class RiskCalendar {
    static final int DAY_H = 24;

    private static final int HOUR_S = 3600;
    private static final int MOST_DAYS = 62;
    private static final int MOST_WEEKS = 53;
    private static final List<String> MONTHS = List.of(
            "January",
            "February",
            "March",
            "April",
            "May",
            "June",
            "July",
            "August",
            "September",
            "October",
            "November",
            "December");

    private final Timeline timeline;
    private final boolean byMonth;
    private final int periodDays;
    private final double[][] totals;

    /** @param perHour a step's LOLP, which adds up to hours, or its EPNS, which adds up to energy */
    RiskCalendar(Timeline timeline, List<StepRisk> steps, Function<StepRisk, Estimate> perHour) {
        this.timeline = timeline;
        int longest = timeline.mostSteps();
        double days = Math.ceil(longest * timeline.stepHours() / DAY_H - 1e-9);
        byMonth = timeline.timestamps().present() && days > MOST_DAYS;
        periodDays = days <= MOST_DAYS ? 1 : 7 * (int) Math.ceil(days / (7 * MOST_WEEKS));
        totals = new double[byMonth ? MONTHS.size() : (int) Math.ceil(days / periodDays)][DAY_H];
        steps.forEach(risk -> add(risk.step(), perHour.apply(risk).value()));
    }

    private void add(int step, double perHour) {
        long length = Math.max(1, Math.round(timeline.stepHours() * HOUR_S));
        long sinceYearStart = (timeline.hourOf(step) - 1) * length;
        long start = timeline.timestamps().present() ? timeline.timestamps().wallSeconds()[step] : sinceYearStart;
        double perSecond = perHour * timeline.expectedHours(step) / length;
        long second = start;
        while (second < start + length) {
            long hour = Math.floorDiv(second, HOUR_S);
            long end = Math.min(start + length, (hour + 1) * HOUR_S);
            long period = byMonth
                    ? LocalDate.ofEpochDay(Math.floorDiv(hour, DAY_H)).getMonthValue() - 1
                    : (sinceYearStart + second - start) / HOUR_S / DAY_H / periodDays;
            totals[(int) Math.min(period, totals.length - 1)][Math.floorMod(hour, DAY_H)] += perSecond * (end - second);
            second = end;
        }
    }

    /** By period, then by hour of the day. Read only. */
    double[][] cells() {
        return totals;
    }

    double[] byPeriod() {
        return Arrays.stream(totals)
                .mapToDouble(hours -> Arrays.stream(hours).sum())
                .toArray();
    }

    double[] byHourOfDay() {
        return IntStream.range(0, DAY_H)
                .mapToDouble(hour ->
                        Arrays.stream(totals).mapToDouble(hours -> hours[hour]).sum())
                .toArray();
    }

    /** What a period is: "month", "week", "day" or "14-day period". */
    String periodNoun() {
        return byMonth ? "month" : periodDays == 1 ? "day" : periodDays == 7 ? "week" : periodDays + "-day period";
    }

    String periodAxis() {
        return byMonth ? "month" : periodNoun() + ", from the start of the profiles";
    }

    List<String> periodLabels() {
        return IntStream.range(0, totals.length)
                .mapToObj(period -> byMonth ? MONTHS.get(period).substring(0, 3) : Integer.toString(period + 1))
                .toList();
    }

    String periodName(int period) {
        return byMonth ? MONTHS.get(period) : periodNoun() + " " + (period + 1);
    }
}
