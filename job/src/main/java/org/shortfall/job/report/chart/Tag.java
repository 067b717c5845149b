package org.shortfall.job.report.chart;

import java.util.ArrayList;
import java.util.List;
import org.shortfall.job.text.Names;

/** An element of HTML or SVG. All text and attribute values are escaped here, so nothing can become markup. */
public final class Tag {
    private final String name;
    private final StringBuilder attributes = new StringBuilder();

    /** Tags, and text that is already escaped. */
    private final List<Object> children = new ArrayList<>();

    private Tag(String name) {
        this.name = name;
    }

    public static Tag of(String name) {
        return new Tag(name);
    }

    public static Tag of(String name, String cssClass) {
        return cssClass.isEmpty() ? new Tag(name) : new Tag(name).set("class", cssClass);
    }

    public static Tag paragraph(String cssClass, String text) {
        return of("p", cssClass).text(text);
    }

    public Tag set(String attribute, String value) {
        attributes.append(' ').append(attribute).append("=\"");
        attributes.append(escaped(value).replace("\"", "&quot;")).append('"');
        return this;
    }

    public Tag set(String attribute, int value) {
        return set(attribute, Integer.toString(value));
    }

    /** Sets a length as a share of the enclosing SVG's. */
    public Tag share(String attribute, double share) {
        return set(attribute, hundredths(100 * share) + "%");
    }

    public Tag text(String text) {
        children.add(escaped(text));
        return this;
    }

    /** What an SVG shape shows when pointed at. */
    public Tag tip(String text) {
        return add(of("title").text(text));
    }

    public Tag add(Tag... tags) {
        return add(List.of(tags));
    }

    public Tag add(List<Tag> tags) {
        children.addAll(tags);
        return this;
    }

    public String markup() {
        StringBuilder out = new StringBuilder();
        write(out);
        return out.toString();
    }

    private void write(StringBuilder out) {
        out.append('<').append(name).append(attributes).append('>');
        for (Object child : children) {
            if (child instanceof Tag tag) {
                tag.write(out);
            } else {
                out.append(child);
            }
        }
        out.append("</").append(name).append('>');
    }

    /** A coordinate to two decimals. */
    static String hundredths(double value) {
        long scaled = Math.round(Math.abs(value) * 100);
        return (value < 0 ? "-" : "") + scaled / 100 + (scaled % 100 < 10 ? ".0" : ".") + scaled % 100;
    }

    private static String escaped(String text) {
        return Names.printable(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
