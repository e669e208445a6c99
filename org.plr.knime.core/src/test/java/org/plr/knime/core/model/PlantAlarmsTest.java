package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.model.AlarmsTest.events;
import static org.plr.knime.core.model.AlarmsTest.kinds;
import static org.plr.knime.core.model.AlarmsTest.quick;
import static org.plr.knime.core.model.Series.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Event.Kind;

/** Alarms on plants whose inputs move in rare steps. */
class PlantAlarmsTest {
  /**
   * Rare steps far above the noise, into two lags after a dead time; the valve stops at a limit.
   */
  private static double[][] steppedPlant(int seed, int rows, double limit) {
    Random random = new Random(0x9E3779B97F4A7C15L * (seed + 1));
    double lag = 3 + random.nextInt(30);
    int deadTime = 1 + random.nextInt(12);
    double noise = 0.1 + random.nextDouble();
    double[][] signals = new double[2][rows];
    double first = 50;
    double second = 50;
    for (int t = 0; t < rows; t++) {
      double held = t == 0 ? 50 : signals[1][t - 1];
      signals[1][t] = t % 90 == 89 ? 20 + 70 * random.nextDouble() : held;
      first += (Math.min(limit, signals[1][Math.max(0, t - deadTime)]) - first) / lag;
      second += (first - second) / 2;
      signals[0][t] = second + noise * random.nextGaussian();
    }
    return signals;
  }

  @Test
  void steppedPlantsRaiseNoMoreFalseAlarms() {
    Settings.Builder settings = quick().inputs(List.of("u"));
    int alarms =
        IntStream.range(0, 60)
            .map(seed -> events(settings, 0, steppedPlant(seed, 2_000, 100)).size())
            .sum();
    assertTrue(alarms <= 1.5 * 60 * 2_000 / Settings.DEFAULT_FALSE_ALARM_ROWS, alarms + " alarms");
  }

  @Test
  void aShiftInASteppedPlantRaisesOneAlarm() {
    double[][] signals = steppedPlant(1, 1_600, 100);
    Arrays.setAll(signals[0], t -> signals[0][t] + (t < 1_060 ? 0 : 8));
    List<Event> events = events(settings().inputs(List.of("u")), 1_060, signals);
    assertEquals(List.of(Kind.LEVEL_SHIFT), kinds(events), events::toString);
  }

  @Test
  void aCopyMadeWhenCurvesAreLookedForIsTheSame() {
    double[][] signals = steppedPlant(2, 600, 60);
    SeriesModel model = new SeriesModel(settings().inputs(List.of("u")).build());
    events(model::next, 0, signals);
    Map<String, double[]> original = StateExchange.save(model::exchange);
    Map<String, double[]> copied = StateExchange.save(model.copy()::exchange);
    assertEquals(original.keySet(), copied.keySet());
    original.forEach((name, numbers) -> assertArrayEquals(numbers, copied.get(name), name));
    assertArrayEquals(new double[] {1}, original.get("alarms.column0.regression.curved"));
  }
}
