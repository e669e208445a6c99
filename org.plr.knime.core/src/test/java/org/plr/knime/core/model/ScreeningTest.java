package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.plr.knime.core.model.internal.screening.Screening;
import org.plr.knime.core.model.internal.signal.Format;
import org.plr.knime.core.model.internal.signal.History;

/** Which of the kept rows count as outages or codes for "missing", and which are real. */
class ScreeningTest {
  private static final int ROWS = 1_000;
  private static final int[] OUTAGES =
      Stream.of(IntStream.range(130, 133), IntStream.range(420, 436), IntStream.range(800, 806))
          .flatMapToInt(rows -> rows)
          .toArray();

  private static double[] series(IntToDoubleFunction value) {
    return IntStream.range(0, ROWS).mapToDouble(value).toArray();
  }

  private static double[] cycle(double level, double swing) {
    Random random = new Random(1);
    return series(t -> level + swing * (Math.sin(t * Math.PI / 12) + 0.1 * random.nextGaussian()));
  }

  private static Screening clean(double[]... signals) {
    Settings settings =
        Series.settings().inputs(signals.length > 1 ? List.of("u") : List.of()).build();
    History history = new History(settings, Format.CURRENT);
    for (int t = 0; t < ROWS; t++) {
      history.add(Series.row(signals, t), Double.NaN, false);
    }
    return new Screening(settings, history);
  }

  private static List<Integer> masked(double[] values) {
    return IntStream.range(0, ROWS).filter(t -> Double.isNaN(values[t])).boxed().toList();
  }

  @ParameterizedTest
  @CsvSource({
    "15, 5, -200",
    "0, 5, -999",
    "800, 700, -200",
    "15, 5, 999.9",
    "300, 50, 65535",
    "1013, 5, 0",
    "15, 5, 850",
    "50, 10, -1"
  })
  void aRecurringCodeIsMaskedAndNamed(double level, double swing, String code) {
    double[] values =
        Arrays.stream(cycle(level, swing)).map(v -> level > 0 ? Math.abs(v) : v).toArray();
    Arrays.stream(OUTAGES).forEach(t -> values[t] = Double.parseDouble(code));
    Screening clean = clean(values);
    assertEquals(Arrays.stream(OUTAGES).boxed().toList(), masked(clean.signal(0)));
    assertEquals(1, clean.warnings().size());
    String message = clean.warnings().get(0).message();
    assertTrue(message.contains("\"value\" is exactly " + code + " in 25 rows"), message);
  }

  @Test
  void aCodeInAnInputIsMaskedAndExplainsNothing() {
    double[] values = cycle(15, 5);
    double[] input = cycle(40, 10);
    Arrays.stream(OUTAGES).forEach(t -> values[t] = input[t] = -200);
    Screening clean = clean(values, input);
    assertEquals(OUTAGES.length, masked(clean.signal(0)).size());
    assertEquals(OUTAGES.length, masked(clean.signal(1)).size());
    assertEquals(2, clean.warnings().size());
  }

  @ParameterizedTest
  @CsvSource({
    "-1000, 1000, 40",
    "-30, 60, 40",
    "100, 900, 40",
    "1e9, 1e9, 1",
    "-90, -80, 10",
    "850, 850, 30"
  })
  void aBurstOfNonsenseIsMaskedWithoutAWord(double least, double most, int rows) {
    double[] values = cycle(15, 5);
    Random random = new Random(2);
    for (int t = 500; t < 500 + rows; t++) {
      values[t] = least + (most - least) * random.nextDouble();
    }
    Screening clean = clean(values);
    assertEquals(IntStream.range(500, 500 + rows).boxed().toList(), masked(clean.signal(0)));
    assertEquals(List.of(), clean.warnings());
  }

  static Stream<Named<double[]>> realSeries() {
    Random random = new Random(3);
    double[] cycle = cycle(100, 5);
    return Stream.of(
        Named.of("rare demand", series(t -> random.nextInt(8) == 0 ? 20 + random.nextInt(40) : 0)),
        Named.of("a run of demand", series(t -> t >= 500 && t < 512 ? t % 2 * 20 : t % 3 % 2)),
        Named.of("a start from far off", series(t -> cycle[t] - 100 - 900 * Math.pow(0.4, t))),
        Named.of("a switch", series(t -> t % 97 < 30 ? 99 : 0)),
        Named.of("on and off", series(t -> t % 131 < 20 || t % 211 < 15 ? 0 : cycle[t])),
        Named.of("closed every 50 rows", series(t -> t % 50 == 0 ? 0 : cycle[t])),
        Named.of("saturated", series(t -> Math.min(99, Math.max(96, cycle[t])))),
        Named.of("promotions", series(t -> t % 173 < 4 ? 8 * cycle[t] : cycle[t])),
        Named.of("a heavy tail", series(t -> Math.exp(2 * random.nextGaussian()))),
        Named.of("growth", series(t -> Math.exp(t / 30.0))),
        Named.of("discontinued", series(t -> t < 980 ? cycle[t] : 0)),
        Named.of("a late shift", series(t -> t < 980 ? cycle[t] : cycle[t] - 500)),
        Named.of("net counts", series(t -> random.nextInt(20) - 1)));
  }

  @ParameterizedTest
  @MethodSource("realSeries")
  void realValuesStay(double[] values) {
    Screening clean = clean(values);
    assertEquals(List.of(), masked(clean.signal(0)));
    assertEquals(List.of(), clean.warnings());
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "-300, 20"})
  void whatAnInputExplainsStays(double value, int delay) {
    double[] values = Arrays.stream(cycle(100, 5)).toArray();
    double[] input = new double[ROWS];
    for (int t : OUTAGES) {
      values[t] = value + (value == 0 ? 0 : values[t]);
      input[t - delay] = 1;
    }
    assertEquals(List.of(), masked(clean(values, input).signal(0)));
  }

  private static List<String> found(double[] values) {
    return Series.fit(Series.settings(), values).screened().stream()
        .map(each -> each.kind() + " " + each.firstRow() + "-" + each.lastRow())
        .toList();
  }

  @Test
  void whatIsSetAsideIsListedByRow() {
    double[] values = Futures.noisy(1, 600, row -> row < 450 ? 50 : 90);
    values[99] = 75;
    Arrays.fill(values, 200, 203, -999);
    Arrays.fill(values, 300, 340, values[299]);

    assertEquals(
        List.of("OUTLIER 100-100", "CODE 201-203", "FROZEN 301-340", "LEVEL_SHIFT 451-451"),
        found(values));
    SeriesModel model = Series.fit(Series.settings(), values);
    assertEquals(40, model.screened().get(3).size(), 1);
    assertTrue(Series.warningKinds(model).contains(Warning.Kind.FROZEN_VALUES));
  }

  @Test
  void aCoarseSensorALimitAndAHeldSampleAreNotFrozen() {
    double[] wave = Futures.noisy(2, 2_000, row -> 50 + 20 * Futures.wave(row, 400));
    double[] held = new double[wave.length];
    Arrays.setAll(held, row -> wave[row / 15 * 15]);

    for (double[] values :
        List.of(
            Arrays.stream(wave).map(value -> 4 * Math.rint(value / 4)).toArray(),
            Arrays.stream(wave).map(value -> Math.min(value, 60)).toArray(),
            held)) {
      assertTrue(found(values).stream().noneMatch(each -> each.startsWith("FROZEN")));
    }
  }

  @Test
  void aDipOfSomeHoursIsNoPairOfLevelShifts() {
    double[] values = Futures.noisy(3, 1_000, row -> row >= 700 && row < 708 ? 20 : 50);
    SeriesModel model = Series.fit(Series.settings(), values);

    assertEquals(8, model.screened().size());
    Estimate.Interval far = Futures.ends(Futures.steps(model, 100).get(99));
    assertEquals(4, far.upper() - far.lower(), 0.6);
  }

  @Test
  void theIntervalAllowsForAJumpInTheLastRowToStay() {
    double[] values = Futures.noisy(4, 100, row -> row == 99 ? 65 : 50);
    Estimate.Interval next =
        Futures.ends(Futures.steps(Series.fit(Series.settings(), values), 1).get(0));
    assertTrue(next.lower() < 48 && next.upper() > 65, next::toString);
  }
}
