package org.shortfall.job.input.sheet;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.shortfall.job.BadInputException;

/**
 * A file of separated values.
 *
 * @param padded whether spaces stand outside quotes, which takes a slower parser
 */
public record CsvSheet(InputFile file, Charset charset, char separator, boolean padded) implements Sheet {
    private static final int SAMPLE_BYTES = 1 << 20;
    private static final int MOST_CELL_CHARACTERS = 1 << 20;
    private static final Pattern PADDED_QUOTE = Pattern.compile(" \"|\" ");

    /** The file in its own encoding, split at commas until a header tells better. */
    public static Sheet of(InputFile file, Encodings encodings, long mostBytes) {
        Charset charset = encodings.of(file, mostBytes);
        String sample = new String(file.start(SAMPLE_BYTES), charset);
        return new CsvSheet(file, charset, ',', PADDED_QUOTE.matcher(sample).find());
    }

    @Override
    public String place() {
        return file.place();
    }

    @Override
    public String place(long line) {
        return place() + ", line " + line;
    }

    @Override
    public List<Sheet> dialects() {
        return ",;\t|"
                .chars()
                .<Sheet>mapToObj(each -> new CsvSheet(file, charset, (char) each, padded))
                .toList();
    }

    @Override
    public void scan(Predicate<Cells> visitor) {
        Cells cells = new Cells();
        try (InputStream in = file.opener().open();
                CsvReader<Cells> rows = CsvReader.builder()
                        .fieldSeparator(separator)
                        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .trimWhitespacesAroundQuotes(padded)
                        .allowUnclosedQuote(false)
                        .maxBufferSize(MOST_CELL_CHARACTERS)
                        .build(new Filler(cells), withoutMark(new InputStreamReader(in, charset)))) {
            for (Cells row : rows) {
                if (!visitor.test(row)) {
                    return;
                }
            }
        } catch (IOException e) {
            throw InputFile.unreadable(place(), e);
        } catch (UncheckedIOException e) {
            throw InputFile.unreadable(place(), new IOException(e.getMessage(), e));
        } catch (CsvParseException e) {
            throw new BadInputException(place(Math.max(1, cells.line())) + ": " + cause(e));
        }
    }

    private static String cause(CsvParseException failure) {
        if (failure.getCause() instanceof Cells.TooLong) {
            return "the row is over the limit of " + Cells.MOST_CELLS + " cells or " + Cells.MOST_CHARACTERS
                    + " characters";
        }
        return (failure + " " + failure.getCause()).contains("buffer")
                ? "a cell is over the limit of " + MOST_CELL_CHARACTERS + " characters; is a quote left open?"
                : "a quote is not closed, or text follows the closing quote. Double any quote inside a quoted cell";
    }

    private static Reader withoutMark(Reader text) throws IOException {
        PushbackReader reader = new PushbackReader(text);
        int first = reader.read();
        if (first >= 0 && first != '\uFEFF') {
            reader.unread(first);
        }
        return reader;
    }

    /** Copies fields into the buffer, so that no cell becomes a string unless it is asked for. */
    private static final class Filler extends AbstractBaseCsvCallbackHandler<Cells> {
        private final Cells cells;

        Filler(Cells cells) {
            this.cells = cells;
        }

        @Override
        protected void handleBegin(long line) {
            cells.begin(line);
        }

        @Override
        protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
            cells.add(buffer, offset, offset + length, Cells.Kind.TEXT);
        }

        @Override
        protected Cells buildRecord() {
            return cells;
        }
    }
}
