package org.shortfall.job.examples;

import java.util.List;
import java.util.Random;

/**
 * Makes up the weather of data/islands, and prints it as profiles.csv. Temperature, wind, cloud and rain wander around
 * their seasons; cold raises the load and the outage rates, and tends to come with little wind.
 */
final class IslandsWeather {
    private static final long SEED = 2030;
    private static final int HOURS = 8760;

    /** How a year departs from the usual one. */
    private record Year(String name, double warmerBy, double windierBy) {}

    private static final List<Year> YEARS = List.of(
            new Year("mild", 1.5, 0.5), new Year("usual", 0, 0), new Year("cold", -2, 0), new Year("still", -0.5, -1));

    private final Random random = new Random(SEED);
    private final Drift warmth = new Drift(96);
    private final Drift gale = new Drift(30);
    private final Drift southernGale = new Drift(20);
    private final Drift cloud = new Drift(18);
    private final Drift rain = new Drift(300);

    /** A standard normal quantity that forgets its past over some hours. */
    private final class Drift {
        private final double kept;
        private double value;

        Drift(double hours) {
            kept = StrictMath.exp(-1 / hours);
        }

        double next() {
            value = kept * value + Math.sqrt(1 - kept * kept) * random.nextGaussian();
            return value;
        }
    }

    public static void main(String[] args) {
        System.out.print(profiles());
    }

    static String profiles() {
        IslandsWeather weather = new IslandsWeather();
        StringBuilder csv = new StringBuilder("weather_year,hour,load,wind_north,wind_south,sun,river,frost\n");
        for (Year year : YEARS) {
            for (int hour = 0; hour < HOURS; hour++) {
                csv.append(year.name()).append(',').append(hour + 1);
                for (double value : weather.next(year, hour)) {
                    csv.append(',').append(Math.round(1000 * value) / 1000.0);
                }
                csv.append('\n');
            }
        }
        return csv.toString();
    }

    private double[] next(Year year, int hour) {
        double winter = StrictMath.cos(2 * Math.PI * (hour - 480) / HOURS);
        double clock = hour % 24 + 0.5;
        double warm = warmth.next();
        double celsius = 11 - 8 * winter + 3 * warm + year.warmerBy();
        double day = 0.13 * bump(clock, 10, 3) + 0.08 * bump(clock, 14, 3) + 0.24 * bump(clock, 18.5, 2.5);
        double load = (0.52 + day) * (hour / 24 % 7 < 5 ? 1 : 0.92) + 0.013 * Math.max(0, 14 - celsius);
        double north = 0.9 * gale.next() + 0.4 * warm;
        double south = 0.6 * north + 0.8 * southernGale.next();
        double meanSpeed = 7.5 + 1.2 * winter + year.windierBy();
        double height = 0.75 * StrictMath.cos(2 * Math.PI * (clock - 12) / 24) - 0.25 * winter;
        double clear = 0.25 + 0.7 / (1 + StrictMath.exp(1.5 * cloud.next() + 0.5 * winter - 0.5));
        return new double[] {
            load,
            windPower(meanSpeed + 3.2 * north),
            windPower(meanSpeed - 1 + 2.8 * south),
            Math.max(0, height) * clear,
            (1 + 0.4 * winter) * StrictMath.exp(0.5 * rain.next() - 0.125),
            1 + 0.25 * Math.max(0, 2 - celsius)
        };
    }

    private static double bump(double clock, double peak, double width) {
        double distance = (clock - peak) / width;
        return StrictMath.exp(-distance * distance / 2);
    }

    /** A wind farm's share of its capacity at a speed in m/s. */
    private static double windPower(double speed) {
        double share = Math.max(0, Math.min(1, (speed - 2.5) / 11));
        return 0.95 * share * share * (3 - 2 * share);
    }
}
