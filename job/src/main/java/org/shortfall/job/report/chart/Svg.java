package org.shortfall.job.report.chart;

/** Shapes placed by shares of their picture, from its top left corner. */
public final class Svg {
    private Svg() {}

    /** A picture, with what a screen reader says in its place. */
    public static Tag picture(String cssClass, String description) {
        return Tag.of("svg", cssClass).set("role", "img").set("aria-label", description);
    }

    public static Tag line(String cssClass, double x1, double y1, double x2, double y2) {
        return Tag.of("line", cssClass)
                .share("x1", x1)
                .share("y1", y1)
                .share("x2", x2)
                .share("y2", y2);
    }

    public static Tag rect(String cssClass, double x, double y, double width, double height) {
        return Tag.of("rect", cssClass)
                .share("x", x)
                .share("y", y)
                .share("width", width)
                .share("height", height);
    }

    /** A circle, still without its radius. */
    public static Tag circle(String cssClass, double x, double y) {
        return Tag.of("circle", cssClass).share("cx", x).share("cy", y);
    }

    public static Tag text(String cssClass, double x, double y, String text) {
        return Tag.of("text", cssClass).share("x", x).share("y", y).text(text);
    }

    /** A line through points. These cannot be percentages, so it lies in a stretched picture of its own. */
    static Tag curve(String cssClass, double[] x, double[] y) {
        StringBuilder points = new StringBuilder();
        for (int i = 0; i < x.length; i++) {
            points.append(Tag.hundredths(100 * x[i])).append(',');
            points.append(Tag.hundredths(100 * y[i])).append(' ');
        }
        return Tag.of("svg")
                .set("viewBox", "0 0 100 100")
                .set("preserveAspectRatio", "none")
                .add(Tag.of("polyline", cssClass)
                        .set("points", points.toString().strip()));
    }

    /** A figure's caption, with its unit or a word on how to read it. */
    public static Tag caption(String title, String unit) {
        return Tag.of("figcaption")
                .add(Tag.of("b").text(title))
                .text(" ")
                .add(Tag.of("span").text(unit));
    }
}
