package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.model.Series.fit;
import static org.plr.knime.core.model.Series.rmsOfLast;
import static org.plr.knime.core.model.Series.run;
import static org.plr.knime.core.model.Series.settings;
import static org.plr.knime.core.model.Series.warningKinds;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plr.knime.core.model.Series.Step;
import org.plr.knime.core.model.Warning.Kind;

/** Simulated series of the kinds on which forecasting tools often fail, with default settings. */
class AwkwardSeriesTest {
  private static double[] input(String name) {
    return Series.column("/inputs/" + name + ".csv", "value");
  }

  private static void assertFinite(List<Step> steps) {
    // An interval and a score need one earlier change.
    for (Step step : steps.stream().dropWhile(each -> !(each.width() > 0)).toList()) {
      assertTrue(Double.isFinite(step.predicted() + step.width() + step.score()), step::toString);
    }
    assertTrue(steps.get(steps.size() - 1).width() > 0);
  }

  @Test
  void cleanSeriesLeavesUnitInnovationsAndNoWarning() {
    // A least-squares AR(4) fitted in hindsight to these same 200 rows leaves 1.09.
    assertEquals(1.09, rmsOfLast(run(settings(), input("clean")), 200), 0.05);
    assertEquals(List.of(), fit(settings(), input("clean")).warnings());
  }

  @ParameterizedTest
  @CsvSource({"tiny-units, 1e-9", "huge-units, 1e12"})
  void unitsDoNotMatter(String name, double factor) {
    List<Step> clean = run(settings(), input("clean"));
    List<Step> scaled = run(settings(), input(name));
    for (int t = 1; t < clean.size(); t++) {
      double expected = factor * clean.get(t).predicted();
      assertEquals(expected, scaled.get(t).predicted(), 1e-6 * Math.abs(expected), "row " + t);
    }
    assertArrayEquals(
        Series.values(fit(settings(), input("clean")).impulseResponses(30).get(0)),
        Series.values(fit(settings(), input(name)).impulseResponses(30).get(0)),
        1e-9);
  }

  @Test
  void offsetDoesNotMatter() {
    assertArrayEquals(
        run(settings(), input("clean")).stream().mapToDouble(s -> s.predicted() + 1e6).toArray(),
        run(settings(), input("large-offset")).stream().mapToDouble(Step::predicted).toArray(),
        1e-3);
  }

  @ParameterizedTest
  @CsvSource({
    "leading-zeros,",
    "leading-zeros, 0.95",
    "flat-middle,",
    "flat-middle, 0.95",
    "spike,"
  })
  void recoversToTheCleanError(String name, Double forgetting) {
    Settings.Builder settings = forgetting == null ? settings() : settings().forgetting(forgetting);
    List<Step> steps = run(settings, input(name));
    assertFinite(steps);
    assertEquals(1, rmsOfLast(steps, 200) / rmsOfLast(run(settings, input("clean")), 200), 0.15);
  }

  @Test
  void constantIsPredictedExactly() {
    SeriesModel model = new SeriesModel(settings().build());
    assertFalse(model.next(7.5).hasPrediction(0));
    for (Step step : run(model, input("constant"))) {
      assertEquals(7.5, step.predicted());
      assertEquals(Double.NaN, step.width());
      assertFalse(step.anomaly());
    }
    assertEquals(List.of(Kind.CONSTANT_COLUMN), warningKinds(model));
    assertEquals(7.5, model.forecast(5, List.of()).get(0).steps().get(4).value());
  }

  @Test
  void rampIsContinued() {
    double[] ramp = input("ramp");
    double last = ramp[ramp.length - 1];
    SeriesModel model = new SeriesModel(settings().build());
    List<Step> steps = run(model, ramp);
    assertEquals(last, steps.get(ramp.length - 1).predicted(), 1e-3);
    assertEquals(last + 5, model.forecast(10, List.of()).get(0).steps().get(9).value(), 1e-2);
    assertTrue(steps.stream().noneMatch(Step::anomaly));
    assertEquals(List.of(), model.warnings());
  }

  @Test
  void overDifferencedSeriesBeatsItsMean() {
    double[] values = input("over-differenced");
    List<Step> steps = run(settings(), values);
    assertFinite(steps);
    double spread =
        Math.sqrt(
            Arrays.stream(values, values.length - 200, values.length)
                .map(v -> v * v)
                .average()
                .orElseThrow());
    assertTrue(rmsOfLast(steps, 200) < 0.9 * spread);
  }

  @Test
  void gapsArePredictedThroughWithWiderIntervals() {
    double[] values = input("missing");
    List<Step> steps = run(settings(), values);
    assertTrue(steps.stream().skip(2).allMatch(step -> Double.isFinite(step.predicted())));
    assertTrue(Double.isNaN(values[200]) && Double.isNaN(values[202]));
    assertTrue(steps.get(201).width() > 1.2 * steps.get(200).width());
    assertTrue(steps.get(203).width() > steps.get(201).width());
    assertTrue(steps.stream().noneMatch(Step::anomaly));
  }

  @Test
  void spikeAloneIsFlagged() {
    List<Step> steps = run(settings(), input("spike"));
    assertEquals(List.of(steps.get(150)), steps.stream().filter(Step::anomaly).toList());
  }

  @Test
  void fiveRowsAreAllWarmUp() {
    SeriesModel model = new SeriesModel(settings().build());
    List<Step> steps = run(model, input("five-rows"));
    assertFinite(steps);
    assertTrue(steps.stream().allMatch(Step::warmUp));
    assertEquals(List.of(Kind.TOO_FEW_ROWS), warningKinds(model));
    assertEquals(3, model.forecast(3, List.of()).get(0).steps().size());
  }
}
