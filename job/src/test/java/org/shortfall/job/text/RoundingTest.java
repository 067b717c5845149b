package org.shortfall.job.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shortfall.job.results.Estimate;

class RoundingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1297.598     | 2.41      | 1,297.6 ± 2.4
            10.50445     | 0.0996    | 10.50 ± 0.10
            1234567      | 12345     | 1,235,000 ± 12,000
            0.00120243   | 0.0000109 | 0.001202 ± 0.000011
            1.23456e-7   | 4.1e-9    | 1.235e-7 ± 4.1e-9
            0.3333333333 | 1e-15     | 0.3333333 ± 1.0e-15
            8760         | 0         | 8,760 ± 0
            12.3456      | NaN       | 12.3
            """)
    void theErrorDecidesTheDigits(double value, double error, String text) {
        assertEquals(text, Rounding.shown(new Estimate(value, error)).text());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10.504 | 0.096 | 100 | 10.50 | 10.32 to 10.69
            1297.6 | 24    | 1e9 | 1,300 | 1,250 to 1,340
            0.9    | 0.9   | 1e9 | 0.9   | 0 to 2.7
            0.98   | 0.02  | 1   | 0.98  | 0.94 to 1.00
            5      | 0     | 1e9 | 5     | ''
            """)
    void anIntervalStaysWithinWhatIsPossible(double value, double error, double ceiling, String shown, String range) {
        assertEquals(new Rounding.Interval(shown, range), Rounding.interval(new Estimate(value, error), ceiling));
    }

    @Test
    void aBoundIsRoundedUpButNotByBinaryNoise() {
        assertEquals("0.0027", Rounding.bound(0.002601));
        assertEquals("0.1", Rounding.bound(0.1));
        assertEquals("3e-12", Rounding.bound(2.9957e-12));
    }
}
