package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.internal.StateExchange;

/** One fault signal for several columns. Each sensor's own noise has deviation 1. */
class MonitorTest {
  private static final int HEALTHY = 1_200;

  /** What the rows of a stretch said. Faults are in their last state. */
  private record Seen(int faultyRows, List<Fault> faults) {
    List<Event> clear() {
      return faults.stream().map(Fault::event).filter(event -> event.size() > 2).toList();
    }
  }

  /** The monitor has its own model, so the smallest one-step model will do. */
  private static Settings.Builder settings(int columns) {
    return Settings.forColumns(IntStream.range(0, columns).mapToObj(i -> "s" + i).toList())
        .poles(Series.poles("", "0", ""));
  }

  /** Sensors that follow three slow factors, which move them much further than their noise does. */
  private static double[][] machine(long seed, int rows, int columns) {
    Random random = new Random(seed);
    double[][] loads = new double[columns][3];
    for (double[] load : loads) {
      Arrays.setAll(load, factor -> random.nextGaussian());
    }
    double[] factors = new double[3];
    double[][] table = new double[rows][columns];
    for (double[] row : table) {
      Arrays.setAll(factors, f -> (0.95 - 0.2 * f) * factors[f] + 2 * random.nextGaussian());
      for (int column = 0; column < columns; column++) {
        row[column] = random.nextGaussian();
        for (int factor = 0; factor < 3; factor++) {
          row[column] += loads[column][factor] * factors[factor];
        }
      }
    }
    return table;
  }

  private static void add(double[][] table, int column, int from, int to, double size) {
    IntStream.range(from, to).forEach(row -> table[row][column] += size);
  }

  private static Seen watch(Scorer model, double[][] table, int from, int to) {
    Map<Long, Fault> faults = new TreeMap<>();
    int faulty = 0;
    for (int row = from; row < to; row++) {
      Prediction prediction = model.next(table[row]);
      faulty += prediction.monitorFault() ? 1 : 0;
      assertEquals(prediction.monitorFault(), !prediction.monitorCauses().isEmpty());
      prediction.fault().ifPresent(fault -> faults.put(fault.event().start(), fault));
    }
    return new Seen(faulty, List.copyOf(faults.values()));
  }

  private static SeriesModel trained(Settings.Builder settings, double[][] table) {
    SeriesModel model = new SeriesModel(settings.build());
    watch(model::next, table, 0, HEALTHY);
    return model;
  }

  @Test
  void theFaultySensorAmongTwentyIsNamedFirst() {
    int named = 0;
    for (int seed = 0; seed < 2; seed++) {
      double[][] healthy = machine(seed, HEALTHY + 100, 20);
      SeriesModel model = trained(settings(20), healthy);
      for (int sensor = 0; sensor < 20; sensor++) {
        double[][] table = machine(seed, HEALTHY + 100, 20);
        Random random = new Random(sensor);
        for (int row = HEALTHY; row < table.length; row++) {
          // A bias, a drift, noise, or a reading that is stuck.
          double[] errors = {
            3,
            0.06 * (row - HEALTHY),
            4 * random.nextGaussian(),
            healthy[HEALTHY][sensor] - healthy[row][sensor]
          };
          table[row][sensor] += errors[(sensor + seed) % errors.length];
        }
        List<Fault> faults = watch(model.scorer(), table, HEALTHY, table.length).faults();
        named += !faults.isEmpty() && faults.get(0).event().column().equals("s" + sensor) ? 1 : 0;
      }
    }
    assertTrue(named >= 36, named + " of 40");
  }

  @Test
  void aBrokenRelationIsOneFaultFromItsFirstRowToItsLast() {
    double[][] table = machine(2, 2_400, 2);
    Random random = new Random(3);
    Arrays.stream(table).forEach(row -> row[1] = row[0] + 0.1 * random.nextGaussian());
    add(table, 1, 1_500, 1_800, 1);
    add(table, 1, 2_100, 2_200, 1);
    List<Event> faults = watch(new SeriesModel(settings(2).build())::next, table, 0, 2_400).clear();
    // Neither did learning swallow the first, nor did the first teach it to overlook the second.
    assertEquals(List.of(1_501L, 2_101L), faults.stream().map(Event::start).toList());
    assertEquals(1_800, faults.get(0).end(), 5);
    assertEquals(2_200, faults.get(1).end(), 5);
  }

  @Test
  void aLastingFaultStaysWhenScoringAndBecomesNormalWhenLearning() {
    double[][] table = machine(4, 4_000, 6);
    add(table, 2, HEALTHY, 4_000, 12);
    SeriesModel model = trained(settings(6), table);
    assertEquals(2_800, watch(model.scorer(), table, HEALTHY, 4_000).faultyRows());
    assertEquals(900, watch(model::next, table, HEALTHY, 2_100).faultyRows());
    assertEquals(List.of(Event.Kind.FAULT), model.openEvents().stream().map(Event::kind).toList());
    assertEquals(500, watch(model.scorer(), table, 2_100, 2_600).faultyRows());
    watch(model::next, table, 2_100, 2_300);
    assertTrue(watch(model::next, table, 2_300, 4_000).faultyRows() < 50);
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 2_000})
  void aStoredModelKeepsToTheRateThatItIsGivenNow(int setting) {
    int faults = 0;
    for (int seed = 5; seed < 9; seed++) {
      double[][] table = machine(seed, HEALTHY + 5_000, 6);
      SeriesModel stored = trained(settings(6), table);
      SeriesModel model = new SeriesModel(settings(6).falseAlarmRows(setting).build());
      StateExchange.restore(StateExchange.save(stored::exchange), model::exchange);
      faults += watch(model.scorer(), table, HEALTHY, table.length).faults().size();
    }
    double ratio = faults * setting / 20_000.0;
    assertTrue(ratio > 0.25 && ratio <= 1.5, "ratio " + ratio);
  }

  @Test
  void oddColumnsAndMissingValuesAreOrdinary() {
    double[][] table = machine(9, 3_200, 12);
    Random random = new Random(10);
    for (int row = 0; row < table.length; row++) {
      table[row][1] = 7;
      table[row][2] = row / 170 % 3 == 2 ? 1 : 0;
      table[row][3] = table[row][4];
      table[row][5] = row % 10 == 0 ? table[row][5] : table[row - 1][5];
      table[row][6] = row / 200 % 3 == 1 ? Double.NaN : 1e200 * table[row][6];
      table[row][7] = Double.NaN;
      table[row][8 + random.nextInt(4)] += row % 5 == 0 ? Double.NaN : 0;
    }
    table[100][0] = 1e12;
    add(table, 0, 3_000, 3_200, 8);
    Scorer scorer = trained(settings(12), table).scorer();
    assertTrue(watch(scorer, table, HEALTHY, 3_000).faultyRows() < 30);
    Seen seen = watch(scorer, table, 3_000, 3_200);
    assertTrue(seen.faultyRows() > 190, seen::toString);
    assertEquals("s0", seen.faults().get(0).event().column());
  }

  @Test
  void aDriverExplainsAMoveButNotItsAbsence() {
    Random random = new Random(11);
    double[][] table = new double[2_400][3];
    double state = 0;
    double input = 0;
    for (int row = 0; row < table.length; row++) {
      input = random.nextInt(40) == 0 || row == 2_200 ? 40 - input : input;
      state += ((row < 2_200 ? input : input / 2 + 10) - state) / 10;
      table[row] =
          new double[] {state + random.nextGaussian(), random.nextGaussian() - state, input};
    }
    Settings.Builder settings = settings(2).inputs(List.of("u")).poles(Series.poles("", "0", "0"));
    Scorer scorer = trained(settings, table).scorer();
    assertTrue(watch(scorer, table, HEALTHY, 2_200).faultyRows() < 20);
    assertTrue(watch(scorer, table, 2_200, 2_400).faultyRows() > 150);
  }

  @Test
  void aNightAtTheDaysLevelIsAFault() {
    Random random = new Random(12);
    SeriesModel model = new SeriesModel(Settings.forColumns(List.of("a", "b")).build());
    List<Integer> faulty = new ArrayList<>();
    for (int row = 0; row < 1_500; row++) {
      double load = 20 * Math.cos(row * Math.PI / 12) + (row >= 1_450 && row < 1_455 ? 15 : 0);
      LocalDateTime time = LocalDateTime.of(2024, 1, 1, 12, 0).plusHours(row);
      double[] values = {load + random.nextGaussian(), load + random.nextGaussian()};
      if (model.next(time, values).monitorFault()) {
        faulty.add(row);
      }
    }
    assertTrue(faulty.containsAll(List.of(1_450, 1_451, 1_452, 1_453, 1_454)), faulty::toString);
    assertTrue(faulty.size() < 40, faulty::toString);
  }

  @Test
  void theMonitorSpeaksForAllEventsButAStuckValue() {
    double[][] table = machine(16, HEALTHY + 50, 3);
    double[] noise = Series.arma(17, HEALTHY, 0, 0);
    IntStream.range(0, table.length)
        .forEach(row -> table[row][2] = row < HEALTHY ? noise[row] : 0.1);
    add(table, 0, HEALTHY + 20, table.length, 200);
    SeriesModel model = trained(settings(3), table);
    watch(model::next, table, HEALTHY, table.length);
    assertEquals(
        List.of("s2 STUCK_VALUE", "s0 FAULT"),
        model.openEvents().stream().map(event -> event.column() + " " + event.kind()).toList());
  }

  @Test
  void aCopyGoesOnExactly() {
    double[][] table = machine(13, 3_000, 3);
    add(table, 0, 700, 760, 15);
    add(table, 1, 1_700, 2_900, 15);
    IntStream.range(0, 100).forEach(gap -> table[29 * gap][gap % 3] = Double.NaN);
    SeriesModel whole = new SeriesModel(settings(3).build());
    SeriesModel resumed = whole.fresh();
    for (int row = 0; row < table.length; row++) {
      if (row == 1_000) {
        whole.startExperiment();
        resumed.startExperiment();
      }
      resumed = row % 47 == 0 ? resumed.copy() : resumed;
      Prediction expected = whole.next(table[row]);
      Prediction actual = resumed.next(table[row]);
      assertEquals(expected.monitorScore(), actual.monitorScore(), "row " + row);
      assertEquals(expected.monitorCauses(), actual.monitorCauses(), "row " + row);
      assertEquals(expected.fault(), actual.fault(), "row " + row);
    }
  }

  @Test
  void aModelStoredWithoutAMonitorStartsItFromItsKeptRows() {
    double[][] table = machine(14, HEALTHY + 50, 6);
    add(table, 3, HEALTHY + 10, table.length, 15);
    SeriesModel model = trained(settings(6), table);
    Map<String, double[]> entries = StateExchange.save(model::exchange);
    assertTrue(entries.keySet().removeIf(name -> name.startsWith("monitor.")));
    SeriesModel stored = model.fresh();
    StateExchange.restore(entries, stored::exchange);
    Event fault = watch(stored::next, table, HEALTHY, table.length).clear().get(0);
    assertEquals(List.of("s3", HEALTHY + 11L), List.of(fault.column(), fault.start()));
  }

  @Test
  void thereIsNoScoreWithoutEvidence() {
    assertTrue(Double.isNaN(new SeriesModel(settings(1).build()).next(1).monitorScore()));
    double[][] table = machine(15, HEALTHY, 3);
    assertTrue(Double.isNaN(new SeriesModel(settings(3).build()).next(table[0]).monitorScore()));
    Prediction empty = trained(settings(3), table).next(Double.NaN, Double.NaN, Double.NaN);
    assertTrue(Double.isNaN(empty.monitorScore()));
    assertFalse(empty.monitorFault());
  }
}
