package org.shortfall.job.input.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/**
 * One pass over a workbook's archive, for what the workbook library leaves undone: it bounds the memory that reading
 * will take, verifies the checksums, and finds the merged cells and the formulas that were never calculated.
 */
final class WorkbookParts {
    private static final int MOST_PARTS = 10_000;
    private static final int MOST_MERGES = 100_000;
    private static final long MOST_UNPACKED_BYTES = 2048L << 20;
    private static final long MOST_RATIO = 200;

    /** The library holds one row at a time, and all that is not rows, such as the shared strings. */
    private static final long MOST_HELD_BYTES = 32L << 20;

    /** Twice the width of a sheet, since cells are counted by the chunk. */
    private static final int MOST_CELLS_IN_ROW = 2 * 16_384;

    /** The library's time for a number grows with the square of its length. */
    private static final int MOST_DIGITS = 400;

    private static final int CHUNK = 1 << 16;
    private static final int MOST_TAG = 1024;
    private static final Pattern TAG =
            Pattern.compile("mergeCell ref=[\"']([A-Z]{1,3}\\d{1,7}:[A-Z]{1,3}\\d{1,7})|Relationship\\s([^>]*)>");
    private static final Pattern ID = Pattern.compile("\\bId=[\"']([^\"']*)");
    private static final Pattern TARGET = Pattern.compile("\\bTarget=[\"'](?:/xl/)?([^\"']*)");
    private static final Pattern PAST_LAST_COLUMN = Pattern.compile("\\sr=[\"']\\$?[A-Za-z]{4}");

    private static final Pattern CELL = Pattern.compile("[<:]c[\\s/>]");

    /** A formula without a value, in a cell that is not marked as holding a formula's text. */
    private static final Pattern UNCALCULATED = Pattern.compile(
            "<c\\s(?![^<>]*\\bt=[\"']str)[^<>]*+>\\s*+<f[^<>]*+>[^<]*+</f>\\s*+(?:<v\\s*+/>|<v></v>)?\\s*+</c>");

    private final InputFile file;
    private final Set<String> uncalculatedParts = new HashSet<>();
    private final Map<String, List<CellRangeAddress>> mergesByPart = new HashMap<>();
    private final Map<String, String> partById = new HashMap<>();
    private int merges;

    private WorkbookParts(InputFile file) {
        this.file = file;
    }

    static WorkbookParts inspect(InputFile file, Path archive) throws IOException {
        WorkbookParts parts = new WorkbookParts(file);
        try (ZipFile zip = new ZipFile(archive.toFile(), ISO_8859_1)) {
            if (zip.size() > MOST_PARTS) {
                throw file.refusal("has more than " + MOST_PARTS + " parts, which no workbook needs");
            }
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw file.refusal("is a zip archive but not an .xlsx workbook; unpack it, or save it as .xlsx");
            }
            List<? extends ZipEntry> entries = Collections.list(zip.entries());
            double unpacked = entries.stream().mapToDouble(ZipEntry::getSize).sum();
            double packed = (double) archive.toFile().length();
            if (unpacked > Math.min(MOST_UNPACKED_BYTES, Math.max(MOST_HELD_BYTES, MOST_RATIO * packed))) {
                throw file.refusal("unpacks to " + Math.round(unpacked / (1 << 20)) + " MB, over the limit of "
                        + (MOST_UNPACKED_BYTES >> 20) + " MB or " + MOST_RATIO + " times the file's size");
            }
            for (ZipEntry entry : entries) {
                parts.read(zip, entry);
            }
        }
        return parts;
    }

    /** The merged ranges of the sheet with this relationship id. */
    List<CellRangeAddress> merges(String id) {
        return mergesByPart.getOrDefault(partById.getOrDefault(id, ""), List.of());
    }

    /** Whether all formulas of the sheet with this relationship id seem to have been calculated. */
    boolean isCalculated(String id) {
        return !uncalculatedParts.contains(partById.getOrDefault(id, ""));
    }

    private void read(ZipFile zip, ZipEntry entry) throws IOException {
        if (mergesByPart.put(entry.getName(), new ArrayList<>()) != null) {
            throw new ZipException("two parts have the same name");
        }
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            long total = 0;
            long sinceRow = 0;
            long cells = 0;
            String rest = "";
            for (byte[] chunk = in.readNBytes(CHUNK);
                    chunk.length > 0 && total <= entry.getSize();
                    chunk = in.readNBytes(CHUNK)) {
                total += chunk.length;
                String text = rest + new String(chunk, ISO_8859_1);
                sinceRow = text.contains("row>") || text.contains("<row ") ? 0 : sinceRow + chunk.length;
                if (sinceRow > MOST_HELD_BYTES && !entry.getName().endsWith("calcChain.xml")) {
                    throw file.refusal("has more than the limit of " + (MOST_HELD_BYTES >> 20)
                            + " MB of text or formatting; save its tables as CSV files");
                }
                if (entry.getName().contains("worksheets/")) {
                    cells = sinceRow == 0
                            ? 0
                            : cells + CELL.matcher(text).results().count();
                    checkCells(text, cells);
                    if (text.contains("</f>") && UNCALCULATED.matcher(text).find()) {
                        uncalculatedParts.add(entry.getName());
                    }
                }
                int cut = Math.max(text.lastIndexOf('>') + 1, text.length() - MOST_TAG);
                findTags(entry.getName(), text.substring(0, cut));
                rest = text.substring(cut);
            }
            if (total != entry.getSize() || in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException("a part does not match its checksum");
            }
        }
    }

    private static void checkCells(String text, long cellsInRow) throws ZipException {
        if (cellsInRow > MOST_CELLS_IN_ROW || PAST_LAST_COLUMN.matcher(text).find()) {
            throw new ZipException("a cell lies past the last column");
        }
        for (int at = 0, digits = 0; at < text.length(); at++) {
            digits = Character.isDigit(text.charAt(at)) ? digits + 1 : 0;
            if (digits > MOST_DIGITS) {
                throw new ZipException("a number has more than " + MOST_DIGITS + " digits");
            }
        }
    }

    private void findTags(String part, String text) {
        if (!text.contains("mergeCell ") && !part.endsWith("workbook.xml.rels")) {
            return;
        }
        for (Matcher tag = TAG.matcher(text); tag.find(); ) {
            if (tag.group(1) != null) {
                if (++merges > MOST_MERGES) {
                    throw file.refusal("has more than the limit of " + MOST_MERGES + " merged ranges");
                }
                mergesByPart
                        .computeIfAbsent(part, name -> new ArrayList<>())
                        .add(CellRangeAddress.valueOf(tag.group(1)));
            } else {
                Matcher id = ID.matcher(tag.group(2));
                Matcher target = TARGET.matcher(tag.group(2));
                if (id.find() && target.find()) {
                    partById.put(id.group(1), "xl/" + target.group(1));
                }
            }
        }
    }
}
