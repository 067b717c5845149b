package org.shortfall.job.importer;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.StringData;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shortfall.job.BadInputException;

/** Attributes, tables of text and matrices of an HDF5 file. Sizes are checked before anything is unpacked. */
final class Hdf5File implements AutoCloseable {
    private static final long MOST_TABLE_BYTES = 64L << 20;
    private static final long MOST_CHUNK_BYTES = 256L << 20;
    private static final long MOST_MATRIX_CELLS = 1_000_000_000;
    private static final long MOST_VARYING_CELLS = 100_000_000;
    private static final int TILE_CELLS = 1 << 20;

    private final Path path;
    private final HdfFile file;
    private long varyingCells;

    Hdf5File(Path path) {
        this.path = path;
        try {
            file = new HdfFile(path);
        } catch (RuntimeException e) {
            throw refusal("is not an HDF5 file, as a .pras file is, or it is damaged");
        }
    }

    /** The names at the root: groups, and attributes. */
    Set<String> groups() {
        return guarded(
                "the list of groups", () -> new TreeSet<>(file.getChildren().keySet()));
    }

    Set<String> attributes() {
        return guarded(
                "the list of attributes",
                () -> new TreeSet<>(file.getAttributes().keySet()));
    }

    /** A root attribute as text. */
    String attribute(String name) {
        return guarded("attribute " + name, () -> {
            Attribute attribute = file.getAttribute(name);
            if (attribute == null || attribute.getSize() != 1) {
                throw refusal("has no single-valued attribute " + name + ", which a .pras file needs");
            }
            Object value = attribute.getData();
            return String.valueOf(value.getClass().isArray() ? Array.get(value, 0) : value)
                    .strip();
        });
    }

    /** A text column of a group's compound table. */
    List<String> texts(String group, String table, String column) {
        String name = group + "/" + table;
        return guarded(name, () -> {
            Dataset dataset = dataset(group, table);
            if (dataset.getSize() == 0) {
                return List.of();
            }
            if (dataset.getSizeInBytes() > MOST_TABLE_BYTES) {
                throw refusal(name + " is too large: over " + (MOST_TABLE_BYTES >> 20) + " MB");
            }
            if (!(dataset.getData() instanceof Map<?, ?> columns && columns.get(column) instanceof String[] texts)) {
                throw refusal(name + " has no text column " + column);
            }
            return Arrays.stream(inUtf8(dataset, column, texts))
                    .map(String::strip)
                    .toList();
        });
    }

    /** PRAS stores UTF-8 in fixed-length strings that it labels ASCII, and the library goes by the label. */
    private static String[] inUtf8(Dataset table, String column, String[] labelled) {
        CompoundDataType row = (CompoundDataType) table.getDataType();
        for (CompoundDataType.CompoundDataMember member : row.getMembers()) {
            if (member.getName().equals(column) && member.getDataType() instanceof StringData fixed) {
                ByteBuffer rows = ((DatasetBase) table).getDataBuffer().slice();
                byte[] cell = new byte[fixed.getSize()];
                for (int index = 0; index < labelled.length; index++) {
                    rows.get(index * row.getSize() + member.getOffset(), cell);
                    labelled[index] = new String(cell, StandardCharsets.UTF_8).split("\0", -1)[0];
                }
            }
        }
        return labelled;
    }

    /** The columns of a matrix of steps by entities. It is read a tile at a time, and only what varies is kept. */
    List<Series> columns(String group, String matrix, int steps, int entities) {
        String name = group + "/" + matrix;
        if (entities == 0) {
            return List.of();
        }
        return guarded(name, () -> {
            Dataset dataset = dataset(group, matrix);
            long[] shape = dataset.getDimensionsAsLong();
            if (!Arrays.equals(shape, new long[] {steps, entities})) {
                throw refusal(name + " has the shape " + Arrays.toString(shape) + ", but there are " + steps
                        + " steps and " + entities + " " + group);
            }
            if (dataset.getSize() > MOST_MATRIX_CELLS) {
                throw refusal(name + " is too large: over " + MOST_MATRIX_CELLS + " figures");
            }
            return Arrays.stream(readTiles(dataset, steps, entities))
                    .map(Series::of)
                    .toList();
        });
    }

    private double[][] readTiles(Dataset dataset, int steps, int entities) {
        int[] chunk =
                dataset instanceof ChunkedDataset chunked ? chunked.getChunkDimensions() : new int[] {1, entities};
        int width = (int) Math.min(entities, (long) chunk[1] * Math.max(1, TILE_CELLS / ((long) chunk[0] * chunk[1])));
        int height = (int) Math.min(steps, (long) chunk[0] * Math.max(1, TILE_CELLS / ((long) chunk[0] * width)));
        double[][] columns = new double[entities][];
        for (int top = 0; top < steps; top += height) {
            for (int left = 0; left < entities; left += width) {
                int[] size = {Math.min(height, steps - top), Math.min(width, entities - left)};
                Object[] rows = (Object[])
                        (width == entities && height == steps
                                ? dataset.getData()
                                : dataset.getData(new long[] {top, left}, size));
                for (int row = 0; row < size[0]; row++) {
                    for (int column = 0; column < size[1]; column++) {
                        columns[left + column] = put(columns[left + column], top + row, cell(rows[row], column), steps);
                    }
                }
            }
        }
        return columns;
    }

    /** Adds a step to a column, which stays one value long until a different one comes. */
    private double[] put(double @Nullable [] column, int step, double value, int steps) {
        if (column == null) {
            return new double[] {value};
        }
        if (column.length > 1) {
            column[step] = value;
        } else if (Double.compare(column[0], value) != 0) {
            varyingCells += steps;
            if (varyingCells > MOST_VARYING_CELLS) {
                throw refusal("is too large: over " + MOST_VARYING_CELLS + " figures vary in time");
            }
            double[] whole = new double[steps];
            Arrays.fill(whole, 0, step, column[0]);
            whole[step] = value;
            return whole;
        }
        return column;
    }

    private static double cell(Object row, int column) {
        if (row instanceof long[] whole) {
            return (double) whole[column];
        }
        return row instanceof double[] real ? real[column] + 0.0 : ((Number) Array.get(row, column)).doubleValue();
    }

    private Dataset dataset(String group, String name) {
        // A link, which could lead to another file, is neither a Group nor a Dataset.
        Node found = file.getChildren().get(group) instanceof Group parent
                ? parent.getChildren().get(name)
                : null;
        if (!(found instanceof Dataset dataset)) {
            throw refusal("has no dataset " + group + "/" + name);
        }
        if (dataset instanceof ChunkedDataset chunked
                && Arrays.stream(chunked.getChunkDimensions())
                                .asDoubleStream()
                                .reduce(dataset.getDataType().getSize(), (bytes, length) -> bytes * length)
                        > MOST_CHUNK_BYTES) {
            throw refusal(group + "/" + name + " has too large chunks: over " + (MOST_CHUNK_BYTES >> 20) + " MB");
        }
        return dataset;
    }

    /** A damaged file can make the library fail in any way: lengths and addresses in it are taken on trust. */
    private <T> T guarded(String what, Supplier<T> read) {
        try {
            return read.get();
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            throw refusal("is damaged, or uses a part of HDF5 that cannot be read, at " + what + " (" + e + ")");
        } catch (OutOfMemoryError e) {
            throw refusal("is damaged, or too large for Java's memory, at " + what);
        }
    }

    BadInputException refusal(String text) {
        return new BadInputException(place(text));
    }

    /** A message that starts with the file's name. */
    String place(String text) {
        return path + ": " + text;
    }

    @Override
    public void close() {
        file.close();
    }
}
