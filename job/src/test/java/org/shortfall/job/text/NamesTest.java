package org.shortfall.job.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class NamesTest {
    @Test
    void controlCharactersAreSpelledOutAndLettersKept() {
        assertEquals("\\u001b[0mЮг\\u000a\\u202e", Names.printable("\u001b[0mЮг\n\u202e"));
    }

    @Test
    void aLongNameKeepsBothEnds() {
        assertEquals("Northe…n 2", Names.clipped("Northern substation 2", 10));
        assertEquals("東京…所", Names.clipped("東京電力変電所", 8));
        assertEquals("exactly 10", Names.clipped("exactly 10", 10));
    }

    @Test
    void aListCountsWhatItLeavesOut() {
        assertEquals("one, two and 2 more", Names.listed(List.of("one", "two", "three", "four"), 12));
    }
}
