package org.shortfall.job.explain;

import java.util.ArrayList;
import java.util.List;
import org.shortfall.job.Release;
import org.shortfall.job.report.chart.Tag;
import org.shortfall.job.report.page.Page;
import org.shortfall.job.report.wording.RunDescription;
import org.shortfall.job.text.Rounding;

/** A shortage as one page that needs no other file. */
record ExplanationPage(Window window, EmergencySection emergency) {
    static final String SUBJECT = "shortage, hour by hour";

    /** @param standing which event it is, as a sentence */
    String markup(String caseName, String standing, List<String> warnings, List<RunDescription.Fact> facts) {
        Wording wording = new Wording(window);
        boolean occurred = window.shortage().occurred();
        List<Tag> content = new ArrayList<>();
        content.add(Tag.paragraph("lede", occurred ? wording.cause() : wording.event()));
        content.add(Tag.paragraph("basis", standing + (occurred ? " " + wording.event() : ""))
                .set("style", "margin-top:8px;font-size:15px"));
        warnings.forEach(warning -> content.add(Tag.paragraph("warning", warning)));
        if (occurred) {
            content.add(cards(wording));
        }
        if (occurred && !wording.details().isEmpty()) {
            Tag list = Tag.of("ul").set("style", "margin:6px 0 0;padding-left:1.3em");
            wording.details().forEach(detail -> list.add(Tag.of("li").text(detail)));
            content.add(
                    Page.section("causes", "What went wrong", List.of(Tag.paragraph("", wording.worstHour()), list)));
        }
        content.add(Page.section("supply", "Supply against load", SupplySection.of(window)));
        if (emergency.applies()) {
            content.add(Page.section("emergency", "Reserves and emergency measures", emergency.content()));
        }
        if (!window.grid().stores().isEmpty()) {
            content.add(Page.section("storage", "What the stores held", StorageSection.of(window)));
        }
        content.add(Page.section("outages", "What was out", OutageSection.outages(window)));
        List<Tag> network = new ArrayList<>(OutageSection.limits(window));
        if (window.isLocal()) {
            network.add(SupplySection.wholeSystem(window));
        }
        if (!network.isEmpty()) {
            content.add(Page.section("network", "What the network could not carry", network));
        }
        String when = "The balance " + wording.at(window.shortage().worstHour()) + "."
                + (window.isLocal()
                        ? " The short region, where more power would have helped, is " + wording.region() + "."
                        : "");
        content.add(Page.section(
                "balance",
                occurred ? "The worst hour in figures" : "The hour in figures",
                List.of(Tag.paragraph("", when), SupplySection.balance(window))));
        content.add(Page.facts(facts));
        return Page.of(SUBJECT, caseName, content, Release.version(), "");
    }

    private Tag cards(Wording wording) {
        Shortage shortage = window.shortage();
        Event event = shortage.event();
        Balance worst = window.worst().region();
        double loadMwh = window.steps().stream()
                        .filter(step -> shortage.covers(step.hour()))
                        .mapToDouble(step -> step.system().loadMw + step.system().lapsedMw)
                        .sum()
                * window.grid().timeline().stepHours();
        return Tag.of("div", "cards")
                .add(
                        card(
                                "Unserved energy",
                                Wording.figure(event.energyMwh()),
                                "MWh",
                                Rounding.percent(event.energyMwh() / loadMwh) + " of the system's load in those hours"),
                        card(
                                "Duration",
                                Rounding.given(event.durationH()),
                                "h",
                                "from " + wording.time(event.firstHour())),
                        card("Largest deficit", Wording.figure(event.peakMw()), "MW", wording.at(shortage.worstHour())),
                        card(
                                "Load lost at worst",
                                Rounding.percent(worst.deficitMw / (worst.loadMw + worst.lapsedMw)),
                                "",
                                "in " + wording.region()));
    }

    private static Tag card(String meaning, String value, String unit, String basis) {
        return Tag.of("div", "card")
                .add(
                        Tag.paragraph("meaning", meaning),
                        Tag.paragraph("value", value + " ").add(Tag.of("span").text(unit)),
                        Tag.paragraph("basis", basis));
    }
}
