package org.plr.knime.core.plot;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CurveTest {
  @Test
  void anOutlineFindsTheValuesAmongMissingOnes() {
    int[] kept = Curve.outline(10_000, index -> index % 50 == 7 ? index : Double.NaN, 100, 1);

    assertTrue(Arrays.stream(kept).filter(index -> index % 50 == 7).count() > 90);
  }

  @Test
  void anOutlineKeepsOrderEndsAndExtremesWithinItsBudget() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      double[] values = random.doubles(1 + random.nextInt(2_000)).toArray();
      int points = 8 + random.nextInt(300);

      int[] kept = Curve.outline(values.length, i -> values[i], points);

      assertTrue(kept.length <= points);
      assertArrayEquals(Arrays.stream(kept).sorted().distinct().toArray(), kept);
      assertEquals(0, kept[0]);
      assertEquals(values.length - 1, kept[kept.length - 1]);
      DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
      DoubleSummaryStatistics shown =
          Arrays.stream(kept).mapToDouble(i -> values[i]).summaryStatistics();
      assertEquals(all.getMin(), shown.getMin());
      assertEquals(all.getMax(), shown.getMax());
    }
  }
}
