package org.shortfall.internal.maintenance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shortfall.internal.system.Timeline;

/**
 * The days of the year by which risk is counted, each of which gathers its steps of all weather years. A short horizon
 * has shorter ones.
 *
 * @param steps in each
 */
record Days(Timeline timeline, int steps, int count) {
    private static final int LEAST = 52;
    private static final int MOST = 400;

    static Days of(Timeline timeline, int yearSteps) {
        int steps = (int) Math.min(yearSteps / LEAST, Math.round(ExpectedSupply.DAY_HOURS / timeline.stepHours()));
        steps = Math.max(steps, (yearSteps + MOST - 1) / MOST);
        return new Days(timeline, steps, (yearSteps + steps - 1) / steps);
    }

    /** The timeline's steps in a day, without those of weather years that have no weight. */
    int[] stepsOf(int day) {
        return IntStream.range(0, timeline.years().size())
                .filter(year -> timeline.probability(year) > 0)
                .flatMap(year -> IntStream.range(
                        timeline.firstStep(year) + day * steps,
                        Math.min(timeline.firstStep(year) + (day + 1) * steps, timeline.endStep(year))))
                .toArray();
    }

    /** A step in the middle of a day, for each weather year that has weight. */
    int[] middles(int day) {
        return IntStream.range(0, timeline.years().size())
                .filter(year -> timeline.probability(year) > 0)
                .map(year -> Math.min(timeline.firstStep(year) + day * steps + steps / 2, timeline.endStep(year) - 1))
                .toArray();
    }

    /** By day, the mean of a value over its steps, as the weather years are weighted. */
    double[] means(double[] byStep) {
        double[] sums = new double[count];
        double[] weights = new double[count];
        for (int year = 0; year < timeline.years().size(); year++) {
            int first = timeline.firstStep(year);
            double weight = timeline.probability(year);
            for (int step = first; step < Math.min(first + count * steps, timeline.endStep(year)); step++) {
                sums[(step - first) / steps] += weight * byStep[step];
                weights[(step - first) / steps] += weight;
            }
        }
        Arrays.setAll(sums, day -> sums[day] / weights[day]);
        return sums;
    }

    /** The days that an outage counts for: its length to the nearest day, and at least one. */
    int length(int outageSteps) {
        return Math.max(1, Math.min(count, (outageSteps + steps / 2) / steps));
    }

    int first(int startStep, int outageSteps) {
        return Math.min((startStep + steps / 2) / steps, count - length(outageSteps));
    }
}
