package org.plr.knime.benchmarks.speed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plr.knime.benchmarks.speed.Timings.Timing;

class SpeedSuiteTest {
  /** A rival that did less work would make the ratios meaningless. */
  @ParameterizedTest
  @EnumSource(names = {"RLS", "DENSE"})
  void predictsWhatSrdfDoesOnceTheStartIsForgotten(Contender contender) {
    Regression rival = contender.create(8);
    Regression srdf = Contender.SRDF.create(8);
    Noise rivalNoise = new Noise(1);
    Noise srdfNoise = new Noise(1);
    // Long enough for the RLS to rescale its matrix once.
    for (int row = 0; row < 200_000; row++) {
      double difference = rival.row(rivalNoise) - srdf.row(srdfNoise);
      if (row > 50_000) {
        assertEquals(0, difference, 1e-9);
      }
    }
  }

  @Test
  void tablesHoldTheRatiosOfWhatWasMeasured() {
    Timings timings = new Timings();
    timings.add(Contender.SRDF, 8, new Timing(50, 0.01, 0.0001));
    timings.add(Contender.SRDF, 64, new Timing(200, 0.02, 0));
    timings.add(Contender.RLS, 64, new Timing(12_345, 0.03, 80));

    String tables = SpeedTables.of(timings);

    assertTrue(tables.contains("| RLS |  | 12,300 |"), tables);
    assertTrue(tables.contains("| RLS / srdf |  | 61.7 |"), tables);
    assertTrue(tables.contains("| srdf | 0 | 0 |"), tables);
    assertEquals(-1, tables.indexOf("dense"), tables);
  }
}
