package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever the times and values are, results are finite and a copy goes on exactly. */
class CalendarPropertyTest {
  private static final long[] STEP_SECONDS = {1, 420, 3_600, 14_400, 86_400, 172_800, 2_629_746};
  private static final double[] UNITS = {1, 1, 1e-150, 1e150};

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("plr.seeds", 24));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anySeasonalSeriesWithAnyTimes(int seed) {
    Random random = new Random(7919L * seed + 1);
    long step = STEP_SECONDS[random.nextInt(STEP_SECONDS.length)];
    double unit = UNITS[random.nextInt(UNITS.length)];
    double period = 2 + random.nextInt(24) + (random.nextBoolean() ? 0 : 0.4);
    double level = 10 * random.nextInt(3);
    double mishaps = Math.pow(random.nextDouble(), 3);
    boolean driven = random.nextInt(4) == 0;
    SeriesModel model =
        new SeriesModel(
            Series.settings()
                .inputs(driven ? List.of("x") : List.of())
                .seasons(random.nextInt(3) == 0 ? List.of(period) : List.of())
                .build());
    SeriesModel copy = model;
    LocalDateTime time = LocalDateTime.of(1960 + random.nextInt(80), 1, 1, 0, 0);
    for (int row = 0; row < 620; row++) {
      double draw = random.nextDouble() / mishaps;
      time = time.plusSeconds(step * (draw < 0.1 ? random.nextInt(60) - 10 : 1));
      double value = level + 10 * Futures.wave(row, period) + random.nextGaussian();
      value =
          draw < 0.3 ? Double.NaN : draw < 0.32 ? 1e6 : seed % 3 == 0 ? Math.max(0, value) : value;
      double[] values =
          driven ? new double[] {unit * value, random.nextInt(2)} : new double[] {unit * value};
      LocalDateTime given = draw > 0.4 && draw < 0.5 ? null : time;
      copy = row == 520 ? model.copy() : copy;
      if (draw > 0.5 && draw < 0.503) {
        model.startExperiment();
        copy.startExperiment();
      }

      Prediction prediction = model.next(given, values);

      assertTrue(prediction.warmUp() || Double.isFinite(prediction.upper(0)), "row " + row);
      if (row >= 520) {
        assertEquals(Series.Step.of(prediction), Series.Step.of(copy.next(given, values)));
      }
    }
    if (!driven) {
      assertTrue(Futures.steps(model, 30).stream().allMatch(each -> Double.isFinite(each.value())));
    }
  }
}
