package org.shortfall.job.report.page;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.shortfall.job.report.chart.Plot;
import org.shortfall.job.report.chart.Tag;
import org.shortfall.job.results.StudyResult;
import org.shortfall.job.results.YearQuantile;
import org.shortfall.job.results.YearlyIndices;
import org.shortfall.job.text.Rounding;

/** The spread of the simulated years. */
final class YearsSection {
    /** The charts end here where they can: the very worst years would flatten all the others. */
    private static final double LAST_LEVEL = 0.99;

    private YearsSection() {}

    static List<Tag> of(StudyResult result) {
        YearlyIndices yearly = Objects.requireNonNull(result.system().yearly());
        List<YearQuantile> all = result.years();
        YearQuantile worst = all.get(all.size() - 1);
        List<YearQuantile> most =
                all.stream().filter(year -> year.level() <= LAST_LEVEL).toList();
        boolean cut = most.stream().anyMatch(year -> year.eueMwh() > 0);
        List<YearQuantile> shown = cut ? most : all;
        String finding = (yearly.eueP95Mwh() > 0
                        ? "Nineteen years in twenty stay within " + Rounding.rough(yearly.loleP95H()) + " h short and "
                                + Rounding.rough(yearly.eueP95Mwh()) + " MWh unserved."
                        : "At least nineteen years in twenty have no shortage.")
                + " The worst 5% of years average " + Rounding.rough(yearly.eueCvar95Mwh())
                + " MWh unserved, and the worst year simulated had " + Rounding.rough(worst.eueMwh())
                + " MWh. An event lasts " + Rounding.rough(yearly.meanDurationH()) + " h on average.";
        Tag energy = chart(
                "Unserved energy in a year",
                "MWh",
                shown,
                YearQuantile::eueMwh,
                result.system().eueMwh().value());
        Tag hours = chart(
                "Time short in a year",
                "h",
                shown,
                YearQuantile::loleH,
                result.system().loleH().value());
        return List.of(
                Tag.paragraph("", finding),
                Tag.of("div", "pair").add(energy, hours),
                Tag.paragraph(
                        "note",
                        "Each curve shows what a given share of the years stays within."
                                + (cut ? " The worst 1% lie beyond its end." : "")));
    }

    private static Tag chart(
            String title, String unit, List<YearQuantile> years, ToDoubleFunction<YearQuantile> measure, double mean) {
        double[] levels = years.stream().mapToDouble(YearQuantile::level).toArray();
        double[] values = years.stream().mapToDouble(measure).toArray();
        Plot plot =
                new Plot(title, unit, Math.max(mean, Arrays.stream(values).max().orElse(0)));
        plot.band(levels, new double[values.length], values);
        plot.curve(levels, values);
        plot.level(mean, "mean " + Rounding.rough(mean));
        for (int quarter = 0; quarter <= 4; quarter++) {
            plot.tick(quarter / 4.0, 25 * quarter + "%");
        }
        return plot.figure("share of years, from best to worst");
    }
}
