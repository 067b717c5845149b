package org.shortfall.internal.sampling.chronological;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shortfall.internal.state.IndexedGrid;
import org.shortfall.internal.system.Asset;
import org.shortfall.internal.system.Assumptions;
import org.shortfall.internal.system.Failures;
import org.shortfall.internal.system.Grid;
import org.shortfall.internal.system.Node;
import org.shortfall.internal.system.SharingRule;
import org.shortfall.internal.system.Unit;

class UnitGroupsTest {
    private static double total(UnitGroups groups) {
        double[] nodeMw = new double[1];
        groups.addTo(nodeMw, new double[] {1});
        return nodeMw[0];
    }

    @Test
    void aTotalIsTheExactSumAndOwesNothingToEarlierOutages() {
        double[] sizesMw = {0, 0.001, 0.1, 33.3, 1200.7, 1e12};
        List<Asset> units = IntStream.range(0, sizesMw.length)
                .<Asset>mapToObj(i -> new Unit("g" + i, "A", sizesMw[i], 0, 3, "", new Failures(0.1, 10)))
                .toList();
        IndexedGrid indexed = new IndexedGrid(
                new Grid(List.of(new Node("A", 1, "", "")), units),
                new Assumptions(Assumptions.Transmission.TRANSPORT, SharingRule.PROPORTIONAL, 1, 0));
        UnitGroups followed = new UnitGroups(indexed);
        int[] copies = new int[sizesMw.length];
        Random random = new Random(1);
        for (int change = 0; change < 2000; change++) {
            int changed = random.nextInt(copies.length);
            copies[changed] = random.nextInt(4);
            followed.setCopiesUp(changed, copies[changed]);
            UnitGroups fresh = new UnitGroups(indexed);
            BigDecimal exact = BigDecimal.ZERO;
            for (int unit = 0; unit < copies.length; unit++) {
                fresh.setCopiesUp(unit, copies[unit]);
                exact = exact.add(new BigDecimal(sizesMw[unit]).multiply(BigDecimal.valueOf(copies[unit])));
            }
            assertEquals(total(fresh), total(followed));
            assertEquals(exact.doubleValue(), total(followed), Math.max(1e-15, Math.ulp(exact.doubleValue())));
        }
    }
}
