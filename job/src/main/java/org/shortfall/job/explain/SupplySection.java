package org.shortfall.job.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.shortfall.internal.network.Solution;
import org.shortfall.job.report.chart.Tag;
import org.shortfall.job.text.Rounding;

/** Supply stacked under the load, and the balance of the worst hour. */
final class SupplySection {
    private static final List<String> STEADY =
            List.of("#6f7b8a", "#a9b1bc", "#a08b76", "#cdbfae", "#55606e", "#8f86a3", "#d3d8de", "#7d6b5a");
    private static final List<String> VARIABLE =
            List.of("#7cc4a4", "#3f9b8b", "#b7dfb9", "#86a95c", "#2f756d", "#c9d98a", "#9fd6d2", "#5f7f45");
    private static final List<String> SOLAR = List.of("#f6d465", "#e9b63e", "#fbe9a9");
    private static final List<String> STORES = List.of("#2f7fc9", "#16457a", "#6fb1ea", "#4b55b5");
    private static final Pattern SOLAR_NAME = Pattern.compile("(?i)solar|\\bsun|pv\\b");

    /** The scale leaves this much room above the highest demand. */
    private static final double HEADROOM = 1.12;

    private static final double LEAST_MW = 1e-4;

    private record Layer(String label, String colour, ToDoubleFunction<Balance> mw) {}

    private SupplySection() {}

    static List<Tag> of(Window window) {
        Wording wording = new Wording(window);
        List<Tag> content = new ArrayList<>();
        String where = window.isLocal() ? " in " + wording.region() : "";
        content.add(stack(window, "Supply and load" + where, Window.Step::region, 300, window.isLocal()));
        if (window.steps().stream().anyMatch(step -> step.system().deficitMw > Solution.SHORT_MW)) {
            TimeChart chart = new TimeChart(window, "Unserved load in the whole system", "MW", 90);
            double[] mw = chart.values(step -> step.system().deficitMw);
            chart.scale(Arrays.stream(mw).max().orElseThrow(), 3);
            chart.band("unserved", TimeChart.UNSERVED, new double[mw.length], mw);
            content.add(chart.figure());
        }
        content.add(Tag.paragraph("note", note(window)));
        return content;
    }

    private static String note(Window window) {
        int steps = TimeChart.stepsInColumn(window);
        return "Generation is what was available. Where the stack is above the load, the rest "
                + (window.isLocal()
                        ? "was exported, stored or not needed, and imports are the least that was needed."
                        : "was stored, not needed or held back by the network.")
                + (steps == 1
                        ? ""
                        : " The charts show the tightest step in every "
                                + Rounding.given(
                                        steps * window.grid().timeline().stepHours()) + " h.")
                + (window.supply().lacksClasses ? " To see each technology, give the case's units a class." : "");
    }

    static Tag wholeSystem(Window window) {
        return stack(window, "Supply and load in the whole system", Window.Step::system, 200, false);
    }

    private static Tag stack(
            Window window, String title, Function<Window.Step, Balance> of, int heightPx, boolean imports) {
        TimeChart chart = new TimeChart(window, title, "MW", heightPx);
        double[] load = chart.values(step -> of.apply(step).loadMw);
        double[] demand = chart.values(step -> of.apply(step).demandMw());
        chart.scale(HEADROOM * Arrays.stream(demand).max().orElseThrow(), 8);
        double[] top = new double[load.length];
        for (Layer layer : layers(window, imports)) {
            double[] mw = chart.values(step -> layer.mw().applyAsDouble(of.apply(step)));
            if (Arrays.stream(mw).anyMatch(value -> value > LEAST_MW)) {
                double[] bottom = top.clone();
                Arrays.setAll(top, i -> bottom[i] + mw[i]);
                chart.band(layer.label(), layer.colour(), bottom, top);
                chart.swatch(layer.label(), layer.colour());
            }
        }
        double[] served = chart.values(step -> of.apply(step).demandMw() - of.apply(step).deficitMw);
        if (!Arrays.equals(served, demand)) {
            chart.band("unserved", TimeChart.UNSERVED, served, demand);
            chart.swatch("unserved", TimeChart.UNSERVED);
        }
        chart.stairs(window.grid().emergency().isEmpty() ? "load" : "load after emergency measures", load, false);
        if (!Arrays.equals(load, demand)) {
            chart.stairs("load with " + besideLoad(window), demand, true);
        }
        return chart.figure();
    }

    private static String besideLoad(Window window) {
        return window.grid().responses().isEmpty() ? "charging" : "charging and postponed load";
    }

    private static List<Layer> layers(Window window, boolean imports) {
        List<Layer> layers = new ArrayList<>();
        Map<List<String>, Integer> used = new HashMap<>();
        for (SupplyClasses.SupplyClass own : window.supply().classes) {
            int number = layers.size();
            List<String> colours =
                    !own.variable() ? STEADY : SOLAR_NAME.matcher(own.name()).find() ? SOLAR : VARIABLE;
            String colour = colours.get((used.merge(colours, 1, Integer::sum) - 1) % colours.size());
            layers.add(new Layer(Wording.name(own.name()), colour, balance -> balance.classMw[number]));
        }
        layers.add(new Layer("negative loads", "#e3dccb", balance -> balance.injectionMw));
        List<String> stores = window.supply().storeClasses;
        for (String name : stores) {
            int number = stores.indexOf(name);
            layers.add(new Layer(Wording.name(name), STORES.get(number), balance -> balance.storeClassMw[number]));
        }
        layers.add(new Layer("demand response", "#9a62b8", balance -> balance.cutMw));
        if (imports) {
            layers.add(new Layer("net imports", "#c5dcf1", balance -> Math.max(0, balance.importMw())));
        }
        return layers;
    }

    /** The rows add up to the last. */
    static Tag balance(Window window) {
        List<Balance> balances = window.isLocal()
                ? List.of(window.worst().region(), window.worst().system())
                : List.of(window.worst().system());
        Tag head = Tag.of("tr").add(Tag.of("th", "text").text("MW"));
        (window.isLocal() ? List.of("Short region", "System") : List.of("System"))
                .forEach(name -> head.add(Tag.of("th").text(name)));
        Tag body = Tag.of("tbody").add(head, row("th", "Load", balances, Balance::ownLoadMw));
        List<Layer> rows = new ArrayList<>();
        rows.add(new Layer("reserve that is never given up", "", balance -> -balance.reserveMw));
        rows.add(new Layer("emergency relief", "", balance -> balance.reliefMw));
        rows.add(new Layer(besideLoad(window), "", balance -> balance.loadMw - balance.demandMw()));
        rows.addAll(layers(window, window.isLocal()));
        rows.add(new Layer("exported or not used", "", balance -> Math.min(0, balance.importMw())));
        for (Layer layer : rows) {
            if (balances.stream().anyMatch(balance -> Math.abs(layer.mw().applyAsDouble(balance)) > LEAST_MW)) {
                body.add(row(
                        "td", layer.label(), balances, balance -> -layer.mw().applyAsDouble(balance)));
            }
        }
        body.add(row("th", "Unserved", balances, balance -> balance.deficitMw));
        return Tag.of("div", "scroll")
                .set("tabindex", 0)
                .set("style", "max-width:36em")
                .add(Tag.of("table").add(body));
    }

    private static Tag row(String cell, String label, List<Balance> balances, ToDoubleFunction<Balance> mw) {
        Tag row = Tag.of("tr")
                .add(Tag.of(cell, "text").set("style", "white-space:normal").text(label));
        for (Balance balance : balances) {
            double value = mw.applyAsDouble(balance);
            String sign = value < 0 ? "\u2212" : cell.equals("td") ? "+" : "";
            row.add(Tag.of(cell).text(Math.abs(value) > LEAST_MW ? sign + Wording.figure(Math.abs(value)) : "0"));
        }
        return row;
    }
}
