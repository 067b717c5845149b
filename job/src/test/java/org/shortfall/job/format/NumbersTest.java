package org.shortfall.job.format;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "-0.0, 0",
        "8760, 8760",
        "-2.5, -2.5",
        "0.30000000000000004, 0.3",
        "0.99999999999999989, 1",
        "0.6666666666666666, 0.666666666666667",
        "1e-9, 0.000000001",
        "1.5e-10, 1.5e-10",
        "1e15, 1e15",
        "NaN, ''",
        "Infinity, inf",
        "-Infinity, -inf"
    })
    void aFigureHasAtMostFifteenDigits(double value, String text) {
        assertEquals(text, Numbers.figure(value));
    }

    @Test
    void figuresReadBackNearlyAndExactTextsExactly() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
            assertEquals(value, Double.parseDouble(Numbers.figure(value)), 1e-14 * Math.abs(value));
            assertEquals(value, Double.parseDouble(Numbers.exact(value)));
        }
    }

    @Test
    void anExactTextIsShortWhereItCanBe() {
        assertEquals("0.1", Numbers.exact(0.1));
        assertEquals("0.30000000000000004", Numbers.exact(0.1 + 0.2));
    }
}
