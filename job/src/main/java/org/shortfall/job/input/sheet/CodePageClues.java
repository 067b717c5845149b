package org.shortfall.job.input.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells Western from Cyrillic Windows text by the shape of its words. Western words have a few accented letters among
 * plain ones; Cyrillic words have no plain letters. Most other code pages give words of neither shape.
 */
final class CodePageClues {
    static final Charset WESTERN = Charset.forName("windows-1252");
    static final Charset CYRILLIC = Charset.forName("windows-1251");

    private static final int MOST_WORDS = 10_000;
    private static final int MOST_LETTERS = 60;

    /** How many words must speak for a code page for each that speaks against it. */
    private static final int MAJORITY = 3;

    /** Spaces, quotes, dashes and signs that both code pages have at the same byte. */
    private static final Pattern SHARED = Pattern.compile(
            "[\\x82\\x84-\\x87\\x89\\x8B\\x91-\\x97\\x99\\x9B\\xA0\\xA4\\xA6\\xA7\\xA9\\xAB-\\xAE\\xB0\\xB1\\xB5-\\xB7\\xBB]+");

    private static final Pattern WESTERN_WORD = Pattern.compile("(?=.*[A-Za-z]|.$)(?!.*[^A-Za-z]{4})"
            + "(?!.*\\p{Ll}[\\p{Lu}&&[^A-Z]])\\p{L}+|[A-Za-z]*[€£¥][A-Za-z]*|[A-Za-z]?m[²³]|[×½¼¾²³]");
    private static final Pattern CYRILLIC_WORD = Pattern.compile(
            "(?=\\p{IsCyrillic}+$)(?![ЪЬЫъьы])(\\p{Lu}+\\p{Ll}*|\\p{Ll}+|\\p{Lu}\\p{Ll}+\\p{Lu}{2,}|кВт?ч?)|№");

    /** Words with a byte above 127, one character for each byte. */
    private final Set<String> words = new LinkedHashSet<>();

    private boolean partlyUtf8;

    static CodePageClues in(InputFile file, long mostBytes) throws IOException {
        CodePageClues clues = new CodePageClues();
        StringBuilder word = new StringBuilder();
        byte[] chunk = new byte[1 << 16];
        long total = 0;
        try (InputStream in = file.opener().open()) {
            for (int read = in.read(chunk); read >= 0 && clues.words.size() < MOST_WORDS; read = in.read(chunk)) {
                total += read;
                file.limit(total, mostBytes);
                for (int i = 0; i < read; i++) {
                    if (chunk[i] >= 0 && !Character.isLetter(chunk[i])) {
                        clues.take(word);
                    } else if (word.length() < MOST_LETTERS) {
                        word.append((char) (chunk[i] & 0xFF));
                    }
                }
            }
        }
        clues.take(word);
        return clues;
    }

    private void take(StringBuilder letters) {
        if (!letters.isEmpty() && hasHighByte(letters)) {
            String run = letters.toString();
            String utf8 = decoded(run, UTF_8);
            partlyUtf8 |= utf8.length() > 2 && utf8.indexOf('\uFFFD') < 0;
            SHARED.splitAsStream(run).filter(CodePageClues::hasHighByte).forEach(words::add);
        }
        letters.setLength(0);
    }

    private static boolean hasHighByte(CharSequence word) {
        return word.chars().anyMatch(c -> c > Byte.MAX_VALUE);
    }

    boolean partlyUtf8() {
        return partlyUtf8;
    }

    /** The longest word that depends on the code page; empty if none does. */
    String word(Charset charset) {
        return decoded(
                words.stream().max(Comparator.comparingInt(String::length)).orElse(""), charset);
    }

    /** Null if the words leave it open. Where every word fits both, the code page of the case's other files counts. */
    @Nullable
    Charset verdict(@Nullable Charset ofOtherFiles) {
        int western = 0;
        int cyrillic = 0;
        int neither = 0;
        for (String word : words) {
            boolean fitsWestern = WESTERN_WORD.matcher(decoded(word, WESTERN)).matches();
            boolean fitsCyrillic =
                    CYRILLIC_WORD.matcher(decoded(word, CYRILLIC)).matches();
            western += fitsWestern && !fitsCyrillic ? 1 : 0;
            cyrillic += fitsCyrillic && !fitsWestern ? 1 : 0;
            neither += !fitsWestern && !fitsCyrillic ? 1 : 0;
        }

        if (western + cyrillic + neither == 0) {
            return ofOtherFiles;
        }
        if (western >= MAJORITY * (cyrillic + neither)) {
            return WESTERN;
        }
        return cyrillic >= MAJORITY * (western + neither) ? CYRILLIC : null;
    }

    private static String decoded(String word, Charset charset) {
        return new String(word.getBytes(ISO_8859_1), charset);
    }
}
