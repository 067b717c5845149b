package org.shortfall.job.report.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.shortfall.job.report.chart.Tag;
import org.shortfall.job.report.wording.RunDescription;
import org.shortfall.job.report.wording.Rung;
import org.shortfall.job.results.StudyResult;
import org.shortfall.job.text.Names;

/** A study as one page that needs no other file. The same result gives the same page. */
public final class Page {
    private static final int TITLE_WIDTH = 120;

    private static final String FRAME = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" \
            content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            %s
            <style>
            %s</style>
            </head>
            <body>
            %s
            <script>
            %s</script>
            </body>
            </html>
            """;

    private Page() {}

    public static String of(StudyResult result) {
        List<Tag> main = new ArrayList<>(Headline.of(result));
        if (!result.stages().isEmpty()) {
            main.add(section("stages", Rung.HEADING, StagesSection.of(result)));
        }
        main.add(section("where", "Where the risk lies", WhereSection.of(result)));
        if (result.system().seenShort()) {
            main.add(section("when", "When the risk falls", WhenSection.of(result)));
            main.add(section("help", "Where the next megawatt helps", ReliefSection.of(result)));
            if (result.hasOutageCosts()) {
                main.add(section("outages", "Whose outages matter", OutagesSection.of(result)));
            }
            if (!result.events().isEmpty()) {
                main.add(section("events", "What shortages look like", EventsSection.of(result)));
            }
            if (!result.years().isEmpty()) {
                main.add(section("years", "Good years and bad years", YearsSection.of(result)));
            }
            main.add(section("precision", "How sure the figures are", ConvergenceSection.of(result)));
        }
        if (!result.responses().isEmpty()) {
            main.add(section("responses", "What demand response did", ResponsesSection.of(result)));
        }
        main.add(section("tables", "The figures in full", TablesSection.of(result)));
        return of("adequacy study", result.run().caseName(), main, result.run().version(), "results.xlsx");
    }

    /**
     * Any page of results: a heading that names the case and the kind of study, the content, and a footer.
     *
     * @param workbook the name of the one beside the page; empty if there is none
     */
    public static String of(String subject, String caseName, List<Tag> content, String version, String workbook) {
        String name = Names.clipped(caseName, TITLE_WIDTH);
        Tag main = Tag.of("main")
                .add(Tag.of("header")
                        .add(
                                Tag.paragraph("eyebrow", "Power-system " + subject),
                                Tag.of("h1").text(name)))
                .add(content)
                .add(Tag.of("footer")
                        .text("Made by Shortfall " + version + ". All figures, unrounded, are in "
                                + (workbook.isEmpty() ? "" : workbook + " and ") + "the CSV files beside this page."));
        Tag title = Tag.of("title").text(name + ": " + subject);
        return FRAME.formatted(title.markup(), resource("report.css"), main.markup(), resource("report.js"));
    }

    public static Tag facts(List<RunDescription.Fact> facts) {
        Tag list = Tag.of("dl", "facts").set("aria-label", "What was run");
        for (RunDescription.Fact fact : facts) {
            list.add(Tag.of("div")
                    .add(Tag.of("dt").text(fact.label()), Tag.of("dd").text(fact.text())));
        }
        return list;
    }

    public static Tag section(String id, String heading, List<Tag> content) {
        return Tag.of("section").set("id", id).add(Tag.of("h2").text(heading)).add(content);
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
