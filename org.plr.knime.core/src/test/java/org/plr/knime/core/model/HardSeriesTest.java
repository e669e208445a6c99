package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.model.Series.arma;
import static org.plr.knime.core.model.Series.fit;
import static org.plr.knime.core.model.Series.poles;
import static org.plr.knime.core.model.Series.rmsOfLast;
import static org.plr.knime.core.model.Series.run;
import static org.plr.knime.core.model.Series.settings;
import static org.plr.knime.core.model.Series.warningKinds;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.model.Series.Step;
import org.plr.knime.core.model.Warning.Kind;

/** Wild values, shifts, flat stretches and degenerate columns. The noise has deviation 1. */
class HardSeriesTest {
  static Stream<Settings> models() {
    return Stream.of(
        settings().build(),
        settings().forgetting(0.95).build(),
        settings().poles(poles("0.5", "0x3", "")).forgetting(0.95).build(),
        settings().poles(poles("", "0x4", "")).engine(Engine.DENSE).build());
  }

  private static List<Integer> flagged(List<Step> steps) {
    return IntStream.range(0, steps.size()).filter(t -> steps.get(t).anomaly()).boxed().toList();
  }

  @ParameterizedTest
  @MethodSource("models")
  void recoversAfterAMillionFlatRows(Settings settings) {
    SeriesModel model = new SeriesModel(settings);
    double[] values = arma(1, 400, 0.8, 0);
    double before = rmsOfLast(run(model, values), 200);
    for (int t = 0; t < 1_000_000; t++) {
      assertTrue(Math.abs(model.next(2).predicted(0)) < 20);
    }
    List<Step> steps = run(model, values);
    assertTrue(steps.stream().allMatch(step -> Math.abs(step.innovation()) < 100));
    assertEquals(1, rmsOfLast(steps, 200) / before, 0.15);
  }

  @ParameterizedTest
  @MethodSource("models")
  void recoversAfterALongPureSine(Settings settings) {
    SeriesModel model = new SeriesModel(settings);
    run(model, IntStream.range(0, 5_000).mapToDouble(t -> 2 * Math.sin(0.7 * t)).toArray());
    List<Step> steps = run(model, arma(2, 3_000, 0.8, 0));
    assertTrue(steps.stream().noneMatch(Step::restarted));
    assertEquals(1, rmsOfLast(steps, 500), 0.25);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, 1e9",
    "5, 1, 1e9",
    "300, 1, -1e300",
    "300, 3, 50",
    "300, 10, 1e30",
    "300, 2, 1.7e308"
  })
  void wildValuesLeaveNoTrace(int first, int count, double value) {
    double[] values = arma(3, 500, 0.8, 0);
    double clean = rmsOfLast(run(settings(), values), 180);
    Arrays.fill(values, first, first + count, value);
    SeriesModel model = new SeriesModel(settings().build());
    List<Step> steps = run(model, values);
    assertTrue(
        steps.stream()
            .skip(2)
            .allMatch(step -> Double.isFinite(step.score()) && Double.isFinite(step.upper())));
    assertEquals(1, rmsOfLast(steps, 180) / clean, 0.1);
    assertEquals(0.8, model.impulseResponses(1).get(0).lags().get(1).value(), 0.15);
  }

  @ParameterizedTest
  @ValueSource(doubles = {8, 30, 1e6})
  void levelShiftIsFlaggedAndFollowed(double shift) {
    double[] values = arma(4, 420, 0.5, 0);
    for (int t = 300; t < values.length; t++) {
      values[t] += shift;
    }
    List<Step> steps = run(settings(), values);
    assertEquals(300, flagged(steps).get(0));
    assertTrue(flagged(steps).size() <= 3, flagged(steps)::toString);
    assertEquals(1, rmsOfLast(steps, 110), 0.3);
  }

  @Test
  void aThousandTimesMoreNoiseBecomesNormal() {
    double[] values = arma(5, 900, 0.8, 0);
    for (int t = 300; t < values.length; t++) {
      values[t] *= 1000;
    }
    List<Step> steps = run(settings(), values);
    assertTrue(flagged(steps).stream().allMatch(t -> t >= 300 && t < 350));
    assertEquals(1000, rmsOfLast(steps, 400), 100);
  }

  @Test
  void recurringPeaksAreLearnt() {
    double[] values = arma(6, 2_400, 0, 0);
    for (int t = 30; t < values.length; t += 24) {
      values[t] += 100;
    }
    assertEquals(1, rmsOfLast(run(settings(), values), 480), 0.3);
  }

  @Test
  void identicalColumnsGiveAUsableResultAndAWarning() {
    double[] values = arma(7, 3_000, 0.8, 0);
    SeriesModel model =
        new SeriesModel(Settings.forColumns(List.of("a", "b")).forgetting(0.98).build());
    assertEquals(1, rmsOfLast(run(model, values, values), 1_000), 0.1);
    assertEquals(List.of(Kind.IDENTICAL_COLUMNS), warningKinds(model));
    assertTrue(model.warnings().get(0).message().contains("\"b\" is identical to \"a\""));
    assertTrue(Math.abs(model.forecast(20, List.of()).get(1).steps().get(19).value()) < 5);
    assertEquals(0.8, model.impulseResponses(1).get(0).lags().get(1).value(), 0.2);
  }

  @Test
  void idleInputIsHarmlessAndLearntOnceItMoves() {
    SeriesModel model =
        new SeriesModel(settings().inputs(List.of("valve")).forgetting(0.99).build());
    assertEquals(1, rmsOfLast(run(model, arma(8, 5_000, 0, 0), new double[5_000]), 1_000), 0.1);
    assertEquals(List.of(Kind.CONSTANT_COLUMN), warningKinds(model));
    assertEquals(0, model.impulseResponses(3).get(1).lags().get(1).value());

    double[] valve = IntStream.range(0, 600).mapToDouble(t -> t / 25 % 2 * 1e6).toArray();
    double[] values = arma(9, 600, 0, 0);
    for (int t = 1; t < values.length; t++) {
      values[t] += 50e-6 * valve[t - 1];
    }
    List<Step> steps = run(model, values, valve);
    assertTrue(steps.stream().allMatch(step -> Math.abs(step.innovation()) < 200));
    assertEquals(1, rmsOfLast(steps, 200), 0.3);
    assertEquals(50e-6, model.impulseResponses(3).get(1).lags().get(1).value(), 3e-6);
  }

  @Test
  void emptyColumnIsNamedAndTheOtherGoesOn() {
    double[] empty = new double[400];
    Arrays.fill(empty, Double.POSITIVE_INFINITY);
    SeriesModel model = new SeriesModel(Settings.forColumns(List.of("a", "b")).build());
    assertEquals(1, rmsOfLast(run(model, arma(10, 400, 0.8, 0), empty), 200), 0.15);
    assertEquals(
        List.of(new Warning(Kind.NO_VALUES, "The column \"b\" has no values.")), model.warnings());
    assertEquals(
        List.of("a"), model.forecast(2, List.of()).stream().map(Forecast::column).toList());
    assertFalse(model.next(0, 5).hasPrediction(1));
    assertEquals(5, model.next(0, 5).predicted(1));
  }

  @Test
  void longGapInAGrowingSeriesStaysBounded() {
    double[] values = arma(11, 6_000, 0.5, 0);
    Arrays.setAll(values, t -> t < 100 ? Math.pow(1.1, t) : t < 5_000 ? Double.NaN : values[t]);
    List<Step> steps = run(settings(), values);
    assertTrue(steps.stream().skip(1).allMatch(step -> Math.abs(step.predicted()) < 1e8));
    assertEquals(1, rmsOfLast(steps, 300), 0.3);
  }

  @Test
  void moreStatesThanRowsIsSaid() {
    SeriesModel model = fit(settings().poles(poles("0.5x64", "", "")), arma(12, 40, 0.8, 0));
    assertEquals(List.of(Kind.TOO_FEW_ROWS), warningKinds(model));
    assertTrue(model.warnings().get(0).message().contains("64 states"));
    assertTrue(model.next(0).warmUp());
  }

  @Test
  void divergenceIsReportedAndSurvived() {
    double[] values = arma(13, 4_000, 0.5, 0);
    values[1_000] = 1e300;
    Settings.Builder raw = settings().raw(true).poles(poles("", "0x2", "")).forgetting(0.5);
    SeriesModel model = new SeriesModel(raw.build());
    List<Step> steps = run(model, values);
    assertTrue(steps.stream().allMatch(step -> Double.isFinite(step.predicted())));
    assertTrue(steps.stream().limit(1_000).noneMatch(Step::restarted));
    assertTrue(rmsOfLast(steps, 500) < 3);

    Settings.Builder outOfScale =
        settings().raw(true).poles(poles("0.8,0.9", "", "")).engine(Engine.PUBLISHED);
    double[] spiked = arma(13, 2_000, 0.5, 0);
    spiked[500] = 1e12;
    steps = run(outOfScale.forgetting(0.9), spiked);
    assertTrue(steps.stream().anyMatch(Step::restarted));
    assertTrue(rmsOfLast(steps, 500) < 3);
  }
}
