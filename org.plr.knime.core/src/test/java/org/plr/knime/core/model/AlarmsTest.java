package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.model.Series.arma;
import static org.plr.knime.core.model.Series.poles;
import static org.plr.knime.core.model.Series.settings;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Event.Kind;

/** Each kind of event, and the rate of false alarms. The noise has deviation 1. */
class AlarmsTest {
  /** The index of a fault's first row, so that an alarm on that row starts at ONSET + 1. */
  private static final int ONSET = 1_000;

  private static final int ROWS = 1_300;
  private static final double[] NOISE = arma(21, ROWS, 0.5, 0);

  private static double[] series(int rows, IntToDoubleFunction value) {
    return IntStream.range(0, rows).mapToDouble(value).toArray();
  }

  private static double[] faulty(IntToDoubleFunction fault) {
    return series(ROWS, t -> t < ONSET ? NOISE[t] : fault.applyAsDouble(t));
  }

  static Settings.Builder quick() {
    return settings().poles(poles("", "0x3", ""));
  }

  /** The last word on each event that starts at index {@code from} or later. */
  static List<Event> events(Scorer model, int from, double[]... signals) {
    Map<Long, Event> events = new TreeMap<>();
    for (int t = 0; t < signals[0].length; t++) {
      Prediction prediction = model.next(Series.row(signals, t));
      prediction
          .event(0)
          .filter(event -> event.start() > from)
          .ifPresent(event -> events.put(event.start(), event));
    }
    return List.copyOf(events.values());
  }

  static List<Event> events(Settings.Builder settings, int from, double[]... signals) {
    return events(new SeriesModel(settings.build())::next, from, signals);
  }

  private static void assertEvent(List<Event> events, Kind kind, int mostDelay) {
    assertEquals(List.of(kind), events.stream().map(Event::kind).toList(), events::toString);
    assertTrue(events.get(0).start() <= ONSET + 1 + mostDelay, events::toString);
  }

  @ParameterizedTest
  @CsvSource({"36, 100", "60, -50", "90, 40"})
  void aGrossSpikeInAShortSeriesRaisesAnAlarm(int rows, double size) {
    double[] values = series(rows + 10, t -> NOISE[t] + (t == rows ? size : 0));

    List<Event> events = events(settings(), 0, values);

    assertEquals(List.of(rows + 1L), events.stream().map(Event::start).toList());
    assertEquals(Kind.SPIKE, events.get(0).kind());
  }

  @ParameterizedTest
  @CsvSource({"30, 20", "60, 28", "100, 36"})
  void aSpikeOfTenDeviationsInAShortSeriesMostlyRaisesAnAlarm(int rows, int least) {
    int found = 0;
    for (int seed = 0; seed < 40; seed++) {
      double[] values = arma(100 + seed, rows + 1, 0.5, 0);
      values[rows] += 10;
      found += events(settings(), rows, values).size();
    }
    assertTrue(found >= least, found + " of 40");
  }

  @Test
  void anOrdinarySaleAfterZerosInAShortSeriesRaisesNone() {
    double[] sales = series(50, t -> t == 3 || t == 6 ? 14 : t == 11 ? 2 : t == 44 ? 20 : 0);

    assertEquals(List.of(), events(settings(), 0, sales));
  }

  @ParameterizedTest
  @CsvSource({"5, 1", "10, 1", "15, 2", "60, 2"})
  void theFirstMorningsOfAnOfficeRaiseNone(int minutes, int days) {
    SeriesModel model = new SeriesModel(settings().build());
    LocalDateTime midnight = LocalDateTime.of(2024, 3, 5, 0, 0);
    for (int t = 0; t < days * 1_440 / minutes; t++) {
      LocalDateTime time = midnight.plusMinutes((long) minutes * t);
      double[] row = {NOISE[t] + (time.getHour() < 8 || time.getHour() > 17 ? 20 : 80)};
      assertTrue(model.next(time, row).event(0).isEmpty(), "row " + t);
    }
  }

  @Test
  void aFastSeriesIsWatchedOnItsFirstDay() {
    SeriesModel model = new SeriesModel(settings().build());
    LocalDateTime start = LocalDateTime.of(2024, 3, 5, 8, 0);
    for (int t = 0; t <= 100; t++) {
      double[] row = {NOISE[t] + (t == 100 ? 20 : 0)};
      assertEquals(t == 100, model.next(start.plusSeconds(10L * t), row).alarm(0), "row " + t);
    }
  }

  @Test
  void aShopThatClosesOnDeclaredHolidaysRaisesAnAlarmOnlyOnAnotherDay() {
    List<String> closed =
        List.of(
            "2023-04-07",
            "2023-04-10",
            "2023-05-01",
            "2023-05-18",
            "2023-05-29",
            "2023-10-03",
            "2023-12-25",
            "2023-12-26",
            "2024-01-01",
            "2024-03-29",
            "2024-04-01",
            "2024-05-01",
            "2024-05-09",
            "2024-05-20",
            "2024-09-11",
            "2024-10-03");
    SeriesModel model = new SeriesModel(settings().holidays("DE").build());
    List<String> alarms = new ArrayList<>();
    for (int t = 0; t < 680; t++) {
      LocalDateTime day = LocalDateTime.of(2023, 1, 2, 0, 0).plusDays(t);
      String date = day.toLocalDate().toString();
      double sales = closed.contains(date) ? 0 : 300 + 20 * (t % 7) + 10 * NOISE[t];
      if (model.next(day, new double[] {sales}).alarm(0)) {
        alarms.add(date);
      }
    }
    assertEquals(List.of("2024-09-11"), alarms);
    // A stored model may be given one row, long after its last.
    assertFalse(model.scorer().next(LocalDateTime.of(2024, 12, 25, 0, 0), new double[1]).alarm(0));
    assertTrue(model.scorer().next(LocalDateTime.of(2024, 12, 18, 0, 0), new double[1]).alarm(0));
  }

  @Test
  void aSquareWaveThatSetsInDoesNotRaiseAnAlarmAtEveryEdge() {
    double[] noise = arma(33, 1_600, 0, 0);
    double[] values = series(1_600, t -> noise[t] + (t >= ONSET && t / 40 % 2 == 1 ? 30 : 0));
    List<Event> events = events(quick(), ONSET, values);
    assertTrue(!events.isEmpty() && events.size() <= 4, events::toString);
  }

  static Stream<Arguments> faults() {
    double[] reversed = arma(22, ROWS, -0.5, 0);
    return Stream.of(
        Arguments.of(Kind.SPIKE, 0, -9, 2, faulty(t -> NOISE[t] - (t == ONSET ? 9 : 0))),
        Arguments.of(Kind.LEVEL_SHIFT, 0, 12, 0.6, faulty(t -> NOISE[t] + 12)),
        Arguments.of(Kind.LEVEL_SHIFT, 15, -3, 0.6, faulty(t -> NOISE[t] - 3)),
        Arguments.of(Kind.DRIFT, 70, 8, 2, faulty(t -> NOISE[t] + 0.05 * (t - ONSET))),
        Arguments.of(Kind.NOISE_CHANGE, 10, 3, 0.6, faulty(t -> 3 * NOISE[t])),
        Arguments.of(Kind.STUCK_VALUE, 5, NOISE[ONSET - 1], 0, faulty(t -> NOISE[ONSET - 1])),
        Arguments.of(Kind.STUCK_VALUE, 0, -200, 0, faulty(t -> t < ONSET + 5 ? -200 : NOISE[t])),
        Arguments.of(Kind.DYNAMICS_CHANGE, 50, 1.3, 0.3, faulty(t -> reversed[t])));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultRaisesOneAlarmOfItsKind(
      Kind kind, int mostDelay, double size, double tolerance, double[] values) {
    List<Event> events = events(settings(), ONSET, values);
    assertEvent(events, kind, mostDelay);
    assertEquals(size, events.get(0).size(), tolerance);
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aStoredModelWithGivenPolesRaisesItToo(
      Kind kind, int mostDelay, double size, double tolerance, double[] values) {
    Scorer scorer = Series.fit(quick(), Arrays.copyOf(values, ONSET - 100)).scorer();
    List<Event> events = events(scorer, ONSET, Arrays.copyOfRange(values, ONSET - 100, ROWS));
    assertEvent(events.subList(0, 1), kind, mostDelay);
  }

  /** A first-order plant whose input switches at random; from the onset on, with these numbers. */
  private static double[][] plant(double gain, double timeConstant) {
    Random random = new Random(23);
    double[][] signals = new double[2][ROWS];
    double state = 0;
    for (int t = 1; t < ROWS; t++) {
      double input = signals[1][t - 1];
      state += t < ONSET ? (input - state) / 8 : (gain * input - state) / timeConstant;
      signals[0][t] = state + random.nextGaussian();
      signals[1][t] = random.nextInt(10) == 0 ? 30 - input : input;
    }
    return signals;
  }

  @ParameterizedTest
  @CsvSource({"0.8, 8", "1, 13"})
  void aPlantThatChangesWithinItsRangeIsNoticed(double gain, double timeConstant) {
    List<Event> events = events(settings().inputs(List.of("u")), ONSET, plant(gain, timeConstant));
    assertEvent(events, Kind.DYNAMICS_CHANGE, 40);
  }

  @ParameterizedTest
  @CsvSource({"0.7, 2, NOISE_CHANGE, 17", "0.24, 1.36, DYNAMICS_CHANGE, 12"})
  void mostChangesOfNoiseOrDynamicsAreFoundAndNamed(
      double kept, double noise, Kind kind, int least) {
    int named = 0;
    for (int seed = 0; seed < 20; seed++) {
      double[] values = arma(200 + seed, 1_900, 0, 0);
      for (int t = 1; t < values.length; t++) {
        values[t] =
            t < 1_500 ? 0.7 * values[t - 1] + values[t] : kept * values[t - 1] + noise * values[t];
      }
      named += kinds(events(settings(), 1_500, values)).indexOf(kind) == 0 ? 1 : 0;
    }
    assertTrue(named >= least, named + " of 20");
  }

  @Test
  void aModelStoredWithoutAlarmsStartsThemAtItsOwnRow() {
    SeriesModel model = new SeriesModel(quick().build());
    Series.run(model, Arrays.copyOf(NOISE, 600));
    Map<String, double[]> entries = StateExchange.save(model::exchange);
    assertTrue(entries.keySet().removeIf(name -> name.startsWith("alarms.")));
    SeriesModel stored = model.fresh();
    StateExchange.restore(entries, stored::exchange);
    double[] later = Arrays.copyOfRange(faulty(t -> NOISE[t] + 12), 600, ROWS);
    assertEvent(events(stored::next, ONSET, later).subList(0, 1), Kind.LEVEL_SHIFT, 0);
  }

  @Test
  void theFirstStepOfAnInputRaisesNoAlarm() {
    double[] input = series(ROWS, t -> t < ONSET ? 0 : 1);
    double[] values = series(ROWS, t -> NOISE[t] + (t < ONSET + 10 ? 0 : 50));
    assertEquals(List.of(), events(settings().inputs(List.of("u")), ONSET, values, input));
  }

  @Test
  void theColumnThatMovedFirstIsNamed() {
    double[] other = arma(24, ROWS, 0.5, 0);
    other[ONSET - 6] += 12;
    double[] values = faulty(t -> NOISE[t] + 10);
    List<Event> events = events(Settings.forColumns(List.of("a", "b")), ONSET, values, other);
    assertEquals(Optional.of("b"), events.get(0).movedFirst());
    assertEquals(Optional.empty(), events(quick(), ONSET, values).get(0).movedFirst());
  }

  @Test
  void aHugeEventDoesNotDeafen() {
    double[] values = faulty(t -> NOISE[t] + 4);
    Arrays.fill(values, 300, 310, 1e12);
    values[600] += 8;
    values[800] -= 8;
    List<Event> events = events(settings(), 599, values);
    assertEquals(
        List.of(Kind.SPIKE, Kind.SPIKE, Kind.LEVEL_SHIFT),
        events.stream().map(Event::kind).toList());
  }

  /** A fall that lasts, and 60 rows into it a short rise to about the old level. */
  @ParameterizedTest
  @CsvSource({"BOTH, 1001 1061", "RISES, 1061", "FALLS, 1001"})
  void anOpenEventHidesNoMoveInTheOtherDirection(Direction watched, String starts) {
    double[] values = faulty(t -> NOISE[t] - (t >= 1_060 && t < 1_065 ? 0 : 7));
    List<Event> events = events(settings().alarmOn(watched), ONSET, values);
    assertEquals(starts, events.stream().map(e -> "" + e.start()).collect(Collectors.joining(" ")));
  }

  @Test
  void anOpenEventHidesNoEventOfAnotherKind() {
    double[] stuck = faulty(t -> NOISE[Math.min(t, 1_050)] + 12);
    double[] spike = faulty(t -> NOISE[t] + (t == 1_050 ? 24 : 12));
    assertEquals(
        List.of(Kind.LEVEL_SHIFT, Kind.STUCK_VALUE), kinds(events(settings(), ONSET, stuck)));
    assertEquals(List.of(Kind.LEVEL_SHIFT, Kind.SPIKE), kinds(events(settings(), ONSET, spike)));
  }

  @Test
  void aShiftThatIsNotWatchedHidesNoSlowerRise() {
    double[] values = faulty(t -> NOISE[t] + (t < 1_010 ? -8 : 3));
    List<Event> events = events(settings().alarmOn(Direction.RISES), ONSET, values);
    assertEvent(events, Kind.LEVEL_SHIFT, 50);
    assertTrue(events.get(0).size() > 0, events::toString);
  }

  static List<Kind> kinds(List<Event> events) {
    return events.stream().map(Event::kind).toList();
  }

  @Test
  void aDriftUnderASlowCycleStaysOpenWhileItGoesOn() {
    double[] noise = arma(30, 2_600, 0, 0);
    double[] values =
        series(
            2_600,
            t -> 15 * Math.sin(t * Math.PI / 200) + noise[t] + 0.06 * Math.max(0, t - 2_000));
    List<Event> events = events(settings(), 2_000, values);
    assertEquals(List.of(Kind.DRIFT), kinds(events));
    assertTrue(events.get(0).start() < 2_080 && events.get(0).open(), events::toString);
  }

  /** Hourly counts with quiet nights and weekends, from a Monday on. */
  private static List<Integer> alarmsOnTraffic(long seed, int rows, IntToDoubleFunction factor) {
    Random random = new Random(seed);
    SeriesModel model = new SeriesModel(settings().build());
    List<Integer> alarms = new ArrayList<>();
    for (int t = 0; t < rows; t++) {
      double day = 30 + 400 * Math.pow(Math.sin(t * Math.PI / 24), 4);
      double mean = factor.applyAsDouble(t) * day * (t / 24 % 7 > 4 ? 0.4 : 1);
      double count = Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
      if (model
          .next(LocalDateTime.of(2024, 1, 1, 0, 0).plusHours(t), new double[] {count})
          .alarm(0)) {
        alarms.add(t);
      }
    }
    return alarms;
  }

  @Test
  void aBusyNightIsUnusualThoughTheDaysAreBusier() {
    assertTrue(alarmsOnTraffic(31, 1_400, t -> t == 1_369 ? 3 : 1).contains(1_369));
  }

  @Test
  void theFirstWeeksOfASeasonalSeriesRaiseNoMoreFalseAlarms() {
    int alarms =
        IntStream.range(0, 24).map(seed -> alarmsOnTraffic(seed, 500, t -> 1).size()).sum();
    assertTrue(alarms <= 1.5 * 24 * 500 / Settings.DEFAULT_FALSE_ALARM_ROWS, alarms + " alarms");
  }

  @Test
  void aStoredModelFollowsANewRateAtOnce() {
    double[] values = arma(32, 12_000, 0.5, 0);
    SeriesModel stored = Series.fit(quick().falseAlarmRows(20_000), Arrays.copyOf(values, 8_000));
    SeriesModel model = new SeriesModel(quick().falseAlarmRows(200).build());
    StateExchange.restore(StateExchange.save(stored::exchange), model::exchange);
    assertEquals(
        20, events(model::next, 8_000, Arrays.copyOfRange(values, 8_000, 12_000)).size(), 10);
  }

  @Test
  void aCycleThatFailsToComeIsNoticed() {
    double[] values = series(ROWS, t -> NOISE[t] + (t % 50 < 25 && t / 50 != ONSET / 50 ? 8 : 0));
    assertTrue(events(quick(), ONSET, values).get(0).start() < ONSET + 25);
  }

  @Test
  void aConstantThatMovesAtLastRaisesAnAlarm() {
    List<Event> events = events(settings(), 0, series(ROWS, t -> t == ONSET ? 3 : 0));
    assertEvent(events, Kind.SPIKE, 0);
    assertEquals(3, events.get(0).size());
  }

  @Test
  void theRowAfterAGapRaisesNoAlarm() {
    double[] walk = arma(25, ROWS, 1, 0);
    Arrays.setAll(walk, t -> t < ONSET ? walk[t] : t < ONSET + 200 ? Double.NaN : walk[t] + 15);
    assertEquals(List.of(), events(settings(), ONSET, walk));
  }

  static Stream<Named<IntToDoubleFunction>> healthy() {
    Random random = new Random(26);
    double[] walk = arma(27, 40_000, 1, 0);
    double[] slow = arma(28, 40_000, 0.95, 0);
    return Stream.of(
        Named.of("Gaussian", t -> random.nextGaussian()),
        Named.of("a random walk", t -> walk[t]),
        Named.of("a season", t -> 10 * Math.sin(t / 4.0) + random.nextGaussian()),
        Named.of("a heavy tail", t -> Math.exp(1.5 * random.nextGaussian())),
        Named.of("mostly zero", t -> random.nextInt(12) == 0 ? 1 + random.nextInt(9) : 0),
        Named.of("a coarse sensor", t -> Math.rint(slow[t] / 4)));
  }

  @ParameterizedTest
  @MethodSource("healthy")
  void falseAlarmsComeAtTheRateAskedFor(IntToDoubleFunction value) {
    double[] values = series(40_000, value);
    for (int setting : new int[] {200, 1_500}) {
      int alarms = events(quick().falseAlarmRows(setting), 0, values).size();
      double ratio = (double) alarms * setting / values.length;
      assertTrue(ratio >= 0.5 && ratio <= 2, setting + " rows: " + ratio);
    }
  }

  @Test
  void seriesWithoutNoiseRaiseNoFalseAlarms() {
    assertEquals(List.of(), events(settings(), 0, series(3_000, t -> Math.sin(0.3 * t))));
    assertEquals(List.of(), events(settings(), 0, series(3_000, t -> 0.1 * t)));
  }

  @ParameterizedTest
  @CsvSource({"1e-200, 0", "1e200, 0", "1, 1e9"})
  void unitsDoNotMatter(double factor, double offset) {
    double[] values = faulty(t -> NOISE[t] + 4);
    double[] other = series(ROWS, t -> factor * values[t] + offset);
    assertEquals(
        events(quick().allowNegative(true), 0, values).stream().map(Event::start).toList(),
        events(quick().allowNegative(true), 0, other).stream().map(Event::start).toList());
  }

  /** Frequent alarms, wild values, gaps and new runs, so that every part of the state is used. */
  @ParameterizedTest
  @CsvSource({"50, 1e3", "1000, 1e3", "50, 1e30"})
  void aCopyGoesOnExactlyFromAnyRow(int setting, double wild) {
    Random random = new Random(29);
    double[][] signals = plant(2, 4);
    for (int t = 520; t < ROWS - 20; t += 20 + random.nextInt(60)) {
      int signal = random.nextInt(5) == 0 ? 1 : 0;
      double size = signal == 0 ? wild : 1e3;
      double[] choices = {Double.NaN, size, -size, signals[signal][t]};
      double held = choices[random.nextInt(choices.length)];
      boolean erratic = random.nextBoolean();
      for (int row = t, end = t + 1 + random.nextInt(15); row < end; row++) {
        signals[signal][row] = erratic ? held * random.nextDouble() : held;
      }
    }
    Settings settings = quick().inputs(List.of("u")).falseAlarmRows(setting).build();
    SeriesModel whole = new SeriesModel(settings);
    SeriesModel resumed = new SeriesModel(settings);
    List<Event> seen = new ArrayList<>();
    for (int t = 0; t < ROWS; t++) {
      if (t % 190 == 7) {
        whole.startExperiment();
        resumed.startExperiment();
      }
      resumed = t > 500 ? resumed.copy() : resumed;
      Prediction expected = whole.next(Series.row(signals, t));
      Prediction actual = resumed.next(Series.row(signals, t));
      assertEquals(Series.Step.of(expected), Series.Step.of(actual), "row " + t);
      assertEquals(expected.event(0), actual.event(0), "row " + t);
      expected.event(0).ifPresent(seen::add);
    }
    assertFalse(seen.isEmpty());
    assertTrue(seen.stream().allMatch(event -> Double.isFinite(event.size())));
  }
}
