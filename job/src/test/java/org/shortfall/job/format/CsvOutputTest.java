package org.shortfall.job.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvOutputTest {
    @ParameterizedTest
    @ValueSource(strings = {"=A1", "+SUM(1)", "-1+2", "@cmd", " =A1", "\t=A1"})
    void aFormulaGetsAnApostrophe(String name) {
        assertEquals("'" + name, CsvOutput.name(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "01", "-5", "+1.5", "a=b", "'s-Hertogenbosch"})
    void otherNamesStayAsTheyAre(String name) {
        assertEquals(name, CsvOutput.name(name));
    }

    @Test
    void differentNamesStayDifferent() {
        assertNotEquals(CsvOutput.name("=A1"), CsvOutput.name("'=A1"));
    }
}
