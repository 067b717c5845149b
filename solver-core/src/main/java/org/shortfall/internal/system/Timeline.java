package org.shortfall.internal.system;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/**
 * The weather years laid end to end. A <i>step</i> counts from 0 across all of them; an <i>hour</i> is a step's number
 * within its year, from 1.
 */
public final class Timeline implements Serializable {
    /** The timeline of a case without profiles: one step that stands for a year of 8,760 hours. */
    public static final Timeline CONSTANT = new Timeline(List.of(new WeatherYear("", 1, 1)), 8760, Timestamps.NONE);

    private static final int DAY_SECONDS = 86_400;

    private final List<WeatherYear> years;
    private final double stepHours;
    private final Timestamps timestamps;
    private final int[] firstStep;
    private final double totalWeight;

    public Timeline(List<WeatherYear> years, double stepHours, Timestamps timestamps) {
        this.years = List.copyOf(years);
        this.stepHours = stepHours;
        this.timestamps = timestamps;
        firstStep = new int[years.size() + 1];
        double weight = 0;
        for (int year = 0; year < years.size(); year++) {
            if (years.get(year).steps() < 1 || !(years.get(year).weight() >= 0)) {
                throw new IllegalArgumentException("A weather year needs steps and a weight: " + years.get(year));
            }
            firstStep[year + 1] = firstStep[year] + years.get(year).steps();
            weight += years.get(year).weight();
        }
        totalWeight = weight;
        if (!(totalWeight > 0 && stepHours > 0)) {
            throw new IllegalArgumentException("A timeline needs a positive total weight and step length");
        }
    }

    /** One unnamed year of hourly steps. */
    public static Timeline hourly(int steps) {
        return new Timeline(List.of(new WeatherYear("", 1, steps)), 1, Timestamps.NONE);
    }

    public List<WeatherYear> years() {
        return years;
    }

    public double stepHours() {
        return stepHours;
    }

    public Timestamps timestamps() {
        return timestamps;
    }

    public int steps() {
        return firstStep[years.size()];
    }

    /** The number of steps in the longest weather year. */
    public int mostSteps() {
        return years.stream().mapToInt(WeatherYear::steps).max().orElseThrow();
    }

    /** Whether one step stands for the whole year, as in a case without profiles. */
    public boolean isConstant() {
        return steps() == 1 && stepHours == CONSTANT.stepHours;
    }

    /** The most steps that a simulated year has. It goes through a constant year hour by hour. */
    public int mostSimulatedSteps() {
        return isConstant() ? (int) stepHours : mostSteps();
    }

    public int firstStep(int year) {
        return firstStep[year];
    }

    /** The step after a year's last. */
    public int endStep(int year) {
        return firstStep[year + 1];
    }

    public int yearOf(int step) {
        int found = Arrays.binarySearch(firstStep, step);
        return found >= 0 ? found : -found - 2;
    }

    public int hourOf(int step) {
        return step - firstStep[yearOf(step)] + 1;
    }

    public double probability(int year) {
        return years.get(year).weight() / totalWeight;
    }

    /** The hours that a step adds to an average year: its length times its weather year's probability. */
    public double expectedHours(int step) {
        return stepHours * probability(yearOf(step));
    }

    /** The weighted mean length of the weather years. */
    public double horizonHours() {
        double weightedSteps = 0;
        for (WeatherYear year : years) {
            weightedSteps += year.weight() * year.steps();
        }
        return weightedSteps / totalWeight * stepHours;
    }

    /** Whether the horizon is a year: from 52 weeks to 366 days. */
    public boolean spansYear() {
        return horizonHours() >= 52 * 168 && horizonHours() <= 366 * 24;
    }

    /** The day in which a step starts: the local date, or days from the year's start without timestamps. */
    public long firstDay(int step) {
        return Math.floorDiv(startSecond(step), DAY_SECONDS);
    }

    /** The day in which a step ends. */
    public long lastDay(int step) {
        return Math.floorDiv(startSecond(step) + Math.round(stepHours * 3600) - 1, DAY_SECONDS);
    }

    /** The month in which a step starts, from 1. Without timestamps, a year starts on 1 January and has 365 days. */
    public int month(int step) {
        long day = firstDay(step);
        return LocalDate.ofEpochDay(timestamps.present() ? day : day % 365).getMonthValue();
    }

    /** The hours of a step that fall in its {@linkplain #firstDay first day}. */
    public double hoursInFirstDay(int step) {
        return firstDay(step) == lastDay(step)
                ? stepHours
                : (DAY_SECONDS - Math.floorMod(startSecond(step), DAY_SECONDS)) / 3600.0;
    }

    /** The hours of a step that fall in its {@linkplain #lastDay last day}. */
    public double hoursInLastDay(int step) {
        return stepHours - Math.max(0, lastDay(step) * DAY_SECONDS - startSecond(step)) / 3600.0;
    }

    private long startSecond(int step) {
        return timestamps.present()
                ? timestamps.wallSeconds()[step]
                : Math.round((hourOf(step) - 1) * stepHours * 3600);
    }
}
