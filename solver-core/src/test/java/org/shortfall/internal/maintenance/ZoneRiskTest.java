package org.shortfall.internal.maintenance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.system.AssetKind;
import org.shortfall.internal.system.Assumptions;
import org.shortfall.internal.system.Failures;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Maintenance;
import org.shortfall.internal.system.Node;
import org.shortfall.internal.system.Profiles;
import org.shortfall.internal.system.Timeline;
import org.shortfall.internal.system.Unit;

/** One node for one hour, with copies of a 10 MW unit. */
class ZoneRiskTest {
    private static ZoneRisk risk(int copies, double rate, double loadMw, List<Maintenance> given) {
        Grid grid = new Grid(
                List.of(new Node("A", loadMw, "p", "")),
                List.of(new Unit("G", "A", 10, 0, copies, "", new Failures(rate, 10))),
                new Profiles(Timeline.hourly(1), Map.of("p", new double[] {1})),
                given);
        IndexedGrid indexed = new IndexedGrid(grid, Assumptions.DEFAULT);
        BitSet node = BitSet.valueOf(new long[] {1});
        return new ZoneRisk(new Zones.Zone(node, 1), indexed, new ExpectedSupply(indexed), Days.of(grid.timeline(), 1));
    }

    private static double binomialMwh(int copies, double rate, double loadMw) {
        double mwh = 0;
        double probability = Math.pow(1 - rate, copies);
        for (int out = 0; out <= copies; out++) {
            mwh += probability * Math.max(0, loadMw - 10 * (copies - out));
            probability *= rate / (1 - rate) * (copies - out) / (out + 1);
        }
        return mwh;
    }

    @ParameterizedTest
    @CsvSource({"20, 0.1, 8", "300, 0.3, 100", "300, 0.39, 60", "600, 0.15, 200", "1000, 0.1, 400", "3000, 0.05, 900"})
    void manyCopiesOutAtOnceKeepTheRiskRight(int copies, double rate, int out) {
        double loadMw = 10 * ((copies - out) * (1 - rate) - 1.5 * Math.sqrt((copies - out) * rate * (1 - rate)));
        ZoneRisk risk = risk(copies, rate, loadMw, List.of());
        double mwh = binomialMwh(copies, rate, loadMw);
        for (int copy = 0; copy < out; copy++) {
            mwh += risk.change(0, 0, 10 * (1 - rate), true);
        }

        double exact = binomialMwh(copies - out, rate, loadMw);
        // Bins that are nearly as large as a copy widen the table, and so overstate the risk.
        assertEquals(1.25 * exact, mwh, 0.3 * exact);
    }

    @Test
    void aCopyInTheCasesOwnMaintenanceCannotAlsoFail() {
        ZoneRisk risk = risk(3, 0.2, 8, List.of(new Maintenance(AssetKind.UNIT, "G", "", 1, 1, 2)));

        assertEquals(binomialMwh(1, 0.2, 8) - binomialMwh(2, 0.2, 8), risk.rise(0, 0, 8), 0.01);
    }
}
