package org.shortfall.job.importer.powerflow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shortfall.job.BadInputException;
import org.shortfall.job.importer.draft.ImportNotes;
import org.shortfall.job.importer.source.SourceRow;
import org.shortfall.job.importer.source.SourceText;
import org.shortfall.job.input.cell.CellNames;

/** Reads a PSS/E RAW file. Its sections have no headings, and their order and fields depend on the version. */
final class RawFile {
    private static final int OLDEST_VERSION = 29;

    /** Before version 31 only a comment names the version, as in {@code / PSS/E-30.3}. */
    private static final Pattern VERSION_IN_COMMENT = Pattern.compile("/.*?PSS.{0,4}E-(\\d\\d)");

    private static final int FIELDS_OF_A_SHUNT = 5;

    private final RawRecords records;
    private final ImportNotes notes;
    private final int version;
    private final Map<String, List<SourceRow>> tables = new HashMap<>();

    private RawFile(RawRecords records, int version, ImportNotes notes) {
        this.records = records;
        this.version = version;
        this.notes = notes;
    }

    static PsseCase read(String file, String text, ImportNotes notes) {
        RawRecords records = new RawRecords(file, text, notes);
        SourceRow header = records.header();
        String given = header.text("REV");
        if (given.isEmpty()) {
            Matcher comment =
                    VERSION_IN_COMMENT.matcher(text.lines().findFirst().orElse(""));
            given = comment.find() ? comment.group(1) : versionByLayout(new RawRecords(file, text, notes));
            notes.assumed("The file has no REV. By its first line or its layout, it is read as version " + given);
        }
        double version = SourceText.number(given);
        if (!(version >= OLDEST_VERSION && version < PsseCase.NEWEST_VERSION + 1)) {
            throw new BadInputException(file + ", line " + header.line() + ": the version is " + CellNames.quoted(given)
                    + ", but RAW files of versions " + OLDEST_VERSION + " to " + PsseCase.NEWEST_VERSION
                    + " can be imported. PSS/E can save a case in one of those.");
        }
        RawFile raw = new RawFile(records, (int) version, notes);
        raw.readAcSections();
        records.allowEnd();
        raw.readFurtherSections();
        return new PsseCase(header, raw.tables);
    }

    /** Version 34 puts a section before the buses. Up to 30 generators follow the loads, and from 31 fixed shunts do. */
    private static String versionByLayout(RawRecords records) {
        if (!records.atBusNumber()) {
            return "34";
        }
        records.skipSection();
        records.skipSection();
        return records.hasRecord() && records.width() > FIELDS_OF_A_SHUNT ? "30" : "33";
    }

    private void readAcSections() {
        if (version >= 34 && !records.atBusNumber()) {
            skip("system-wide data");
        }
        read("bus", "IBUS NAME BASKV IDE " + (version <= 30 ? "GL BL AREA" : "AREA"));
        read("load", "IBUS LOADID STAT -2 PL QL IP IQ YP -3 INTRPT DGENP DGENQ DGENM");
        if (version >= 31) {
            read("fixshunt", "IBUS SHNTID STAT GL");
        }
        if (version >= 36) {
            skip("voltage droop controls");
        }
        read("generator", "IBUS MACHID PG " + (version >= 35 ? "-6" : "-5") + " MBASE -5 STAT RMPCT PT PB");
        if (version >= 36) {
            read("swdratset", "RSETNAM DESC RATE1");
        }
        read(
                "acline",
                "IBUS JBUS CKT RPU XPU BPU " + (version >= 34 ? "NAME RATE1 -15 STAT" : "RATE1 -6 STAT")
                        + (version >= 36 ? " BP MET" : ""));
        if (version >= 34) {
            // Some programs write the twelve ratings in version 36 too, where PSS/E names a set of them.
            read(
                    "sysswd",
                    () -> records.next("IBUS JBUS CKT XPU "
                            + (version >= 36 && records.width() < 16 ? "RSETNAM STAT" : "RATE1 -11 STAT")));
        }
        read("transformer", this::transformer);
    }

    private void readFurtherSections() {
        skip("area interchange");
        read("twotermdc", () -> records.next("NAME MDC RDC SETVL VSCHD", "IPR", "IPI"));
        read(
                "vscdc",
                () -> records.next(
                        "NAME MDC", "IBUS1 TYPE1 MODE1 DCSET1 -4 SMAX1", "IBUS2 TYPE2 MODE2 DCSET2 -4 SMAX2"));
        if (version <= 30) {
            skip("switched shunts");
        }
        while (records.hasRecord()) {
            readCorrectionTable();
        }
        read("ntermdc", this::multiTerminalDc);
        if (records.ranOut()) {
            notes.warn(
                    "The file ends early and without Q, so it may be cut short. Check that nothing is missing from",
                    "its DC lines and correction tables");
        }
        List.of("multi-section line groups", "zones", "inter-area transfers", "owners")
                .forEach(this::skip);
        read("facts", "NAME IBUS JBUS MODE");
        if (version >= 31) {
            skip("switched shunts");
            read("gne", "NAME MODEL NTERM");
            rows("gne").removeIf(RawFile::holdsOnlyParameters);
            read("indmach", "IBUS IMID STAT -10 PSET");
        }
        if (version >= 36) {
            skip("load types");
            boolean hasInterfaces = records.skipSection();
            if (records.skipSection() || hasInterfaces) {
                notes.unknown("sections", "interfaces");
            }
        }
        // A substation has sections of its own, and is last in every version that has any.
        while (!records.atEnd()) {
            if (records.skipSection()) {
                if (version >= 34) {
                    notes.leftOut(PsseCase.SUBSTATIONS);
                } else {
                    notes.unknown("sections", "those after the last of version " + version);
                }
            }
        }
    }

    private List<SourceRow> rows(String table) {
        return tables.computeIfAbsent(table, key -> new ArrayList<>());
    }

    private void read(String table, String columns) {
        read(table, () -> records.next(columns));
    }

    private void read(String table, Supplier<SourceRow> next) {
        while (records.hasRecord()) {
            rows(table).add(next.get());
        }
    }

    private void skip(String contents) {
        if (records.skipSection()) {
            notes.leftOut(PsseCase.HARMLESS, contents);
        }
    }

    private SourceRow transformer() {
        String header = "IBUS JBUS KBUS CKT CW CZ -5 STAT";
        List<String> lines =
                new ArrayList<>(List.of(header, "R1_2 X1_2 SBASE1_2 R2_3 X2_3 SBASE2_3 R3_1 X3_1 SBASE3_1"));
        String winding = "WINDV# NOMV# ANG# WDG#RATE1 " + (version >= 34 ? "-11" : "-2") + " COD# CONT# "
                + (version >= 35 ? "NODE# " : "") + "RMA# RMI# -3 TAB#";
        IntStream.rangeClosed(1, records.peek(header).numberOr("KBUS", 0) == 0 ? 2 : 3)
                .forEach(number -> lines.add(winding.replace("#", Integer.toString(number))));
        return records.next(lines.toArray(String[]::new));
    }

    /** From version 34 the factors are complex, and a table runs over several lines up to a point of zeros. */
    private void readCorrectionTable() {
        SourceRow row = records.peek("ITABLE");
        String table = row.text("ITABLE");
        int width = version >= 34 ? 3 : 2;
        for (int first = 1; ; first = 0) {
            records.next("-1");
            List<String> cells = row.cells();
            for (int at = first; at + 1 < cells.size(); at += width) {
                if (!(SourceText.number(cells.get(at + 1)) > 0)) {
                    return;
                }
                rows("impcor")
                        .add(new SourceRow(
                                records.layout("ITABLE TAP REFACT"),
                                row.line(),
                                List.of(table, cells.get(at), cells.get(at + 1))));
            }
            // A line that is not full is the table's last, and so is one before a line that starts with a table's
            // number or the section's 0.
            if (width == 2 || cells.size() < first + 6 * width || records.width() % width == 1) {
                return;
            }
            row = records.peek("-1");
        }
    }

    private SourceRow multiTerminalDc() {
        SourceRow row = records.next("NAME NCONV NDCBS NDCLN MDC");
        for (String count : List.of("NCONV", "NDCBS", "NDCLN")) {
            for (int line = row.whole(count, 0, 1000); line > 0; line--) {
                records.next("-1");
            }
        }
        return row;
    }

    /** Only the first line of a user-written device has a name, a model's name and then a number. */
    private static boolean holdsOnlyParameters(SourceRow row) {
        return !(Double.isNaN(SourceText.number(row.text("MODEL"))) && SourceText.number(row.text("NTERM")) > 0);
    }
}
