package org.shortfall.job.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.shortfall.internal.system.Assumptions;
import org.shortfall.internal.system.Grid;
import org.shortfall.job.BadInputException;
import org.shortfall.job.input.sheet.InputFile;
import org.shortfall.job.input.table.InputTable;
import org.shortfall.job.input.table.Problems;
import org.shortfall.job.input.table.ReadOptions;
import org.shortfall.job.input.table.TableOpener;
import org.shortfall.job.schema.Table;

/** A case whose files are open, from which the plain case and any variants are read. Their grids share the profiles. */
public final class OpenCase {
    private final String name;
    private final CaseFiles files;
    private final Problems problems;
    private final Assumptions.Transmission network;
    private @Nullable VariantTable variants;

    /** The profiles as the file has them, once a grid has been read with them. */
    private @Nullable ProfileTable profiles;

    /**
     * A row as the case's file has it, whether or not it is active.
     *
     * @param place as a message names it
     * @param cells in the order of the table's defined columns
     * @param notes the cells of the further columns, which no study reads, by their headers
     */
    public record WrittenRow(String place, List<String> cells, List<Map.Entry<String, String>> notes) {}

    private OpenCase(String name, CaseFiles files, Problems problems, Assumptions.Transmission network) {
        this.name = name;
        this.files = files;
        this.problems = problems;
        this.network = network;
    }

    /** Opens a case for as long as the reader takes. The reader chooses the variants, whatever the options say. */
    public static <T> T read(
            CaseSource source,
            ReadOptions options,
            Assumptions.Transmission network,
            Consumer<String> warnings,
            Function<OpenCase, T> reader) {
        Problems problems = new Problems(warnings);
        try (TableOpener opener = new TableOpener(options, problems)) {
            return reader.apply(new OpenCase(
                    source.name(), new CaseFiles(source, CaseSchema.schemas(), opener, problems), problems, network));
        } catch (IOException e) {
            throw InputFile.unreadable(source.name(), e);
        }
    }

    /** The names of all variants, in the order of their table. */
    public List<String> variantNames() {
        return variants().names();
    }

    /** The variants that one option asks to compare: {@code all}, or one or more joined by {@code |}. */
    public List<String> variantNames(String option) {
        return variants().several(option);
    }

    /**
     * Reads and checks a variant, or throws a {@link BadInputException} that lists every problem.
     *
     * @param variant a name, several joined by {@code +}, or empty for the plain case
     */
    public Grid grid(String variant) {
        if (variant.isEmpty()) {
            return grid(new VariantEdits(List.of(), problems));
        }
        VariantEdits edits = new VariantEdits(variants().changes(variant), problems);
        try {
            return grid(edits);
        } catch (BadInputException refusal) {
            Set<String> plain = problemsOfPlainCase();
            throw new BadInputException(refusal.problems().stream()
                    .map(problem -> plain.contains(problem) ? problem : edits.blame(problem))
                    .toList());
        }
    }

    /** The rows of a table, without any variant's changes; none if the case lacks it. */
    public List<WrittenRow> rowsAsWritten(Table<?> table) {
        List<WrittenRow> rows = new ArrayList<>();
        if (files.has(table.schema())) {
            InputTable input = files.open(table.schema());
            input.forEach(row -> rows.add(new WrittenRow(
                    row.place(),
                    table.columns().stream().map(row::text).toList(),
                    input.series().stream()
                            .map(other -> Map.entry(other.label(), row.text(other)))
                            .toList())));
        }
        return rows;
    }

    private Set<String> problemsOfPlainCase() {
        try {
            grid("");
            return Set.of();
        } catch (BadInputException refusal) {
            return Set.copyOf(refusal.problems());
        }
    }

    private Grid grid(VariantEdits edits) {
        ProfileTable known = profiles;
        boolean ownProfiles = edits.touch(ProfileTable.SCHEMA);
        // A reading that fails may leave bad values behind.
        profiles = ownProfiles ? known : null;
        CaseReader reader = new CaseReader(name, files, edits, problems);
        Grid grid = reader.grid(network, ownProfiles ? null : known);
        if (ownProfiles) {
            return known == null ? grid : grid.withProfiles(known.sharing(grid.profiles()));
        }
        profiles = reader.profileTable();
        return grid;
    }

    /** A study of the plain case never reads this table. */
    private VariantTable variants() {
        if (variants == null) {
            VariantTable table = new VariantTable(name, problems);
            if (files.has(VariantTable.SCHEMA)) {
                table.read(files.open(VariantTable.SCHEMA));
            }
            problems.throwIfAny();
            variants = table;
        }
        return variants;
    }
}
