package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.model.Plants.answer;
import static org.plr.knime.core.model.Plants.assertWarns;
import static org.plr.knime.core.model.Plants.driven;
import static org.plr.knime.core.model.Plants.gain;
import static org.plr.knime.core.model.Plants.holds;
import static org.plr.knime.core.model.Plants.lag;
import static org.plr.knime.core.model.Plants.noise;
import static org.plr.knime.core.model.Plants.summary;
import static org.plr.knime.core.model.Plants.times;
import static org.plr.knime.core.model.Plants.twoLags;
import static org.plr.knime.core.model.Series.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Warning.Kind;

/** Valves that stop, sensors that bend, and plants that no curve explains. */
class PlantCurvesTest {
  private static final DoubleUnaryOperator LAG = lag(2, 10, 3);

  /** A new level between two limits every so many rows. */
  private static double[] levels(long seed, int rows, int hold, double low, double high) {
    Random random = new Random(seed);
    double[] input = new double[rows];
    Arrays.setAll(input, row -> row % hold == 0 ? random.nextDouble(low, high) : input[row - 1]);
    return input;
  }

  private static double[] map(double[] values, DoubleUnaryOperator curve) {
    return Arrays.stream(values).map(curve).toArray();
  }

  private static double[] respond(double[] drive) {
    return times(answer(LAG, drive, new double[drive.length]), 1, 2 * drive[0]);
  }

  private static double[] noisy(double[] clean, double deviation) {
    double[] values = noise(7, clean.length, 0, deviation);
    Arrays.setAll(values, row -> values[row] + clean[row]);
    return values;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aValveOrASensorThatStopsHasItsTwoGainsAndItsTrueLags(boolean valve) {
    double[] command = levels(1, 1_500, 50, 30, 100);
    double[] clean =
        valve
            ? respond(map(command, u -> Math.min(u, 70)))
            : map(respond(command), y -> Math.min(y, 140));
    SeriesModel model = fit(driven(), noisy(Arrays.copyOf(clean, 1_200), 0.5), command);
    SteadyCurve curve = model.curves().get(0);
    assertEquals(2, curve.segments().size());
    assertEquals(70, curve.segments().get(0).to(), 0.5);
    assertEquals(0, curve.segments().get(1).gain().value(), 0.03);
    assertTrue(curve.operatingPoint() < 70);
    assertEquals(2, gain(model), 0.02);
    assertEquals(3, summary(model).deadTime().orElseThrow(), 0.1);
    assertEquals(10, summary(model).timeConstant().orElseThrow(), 0.2);
    assertEquals(List.of(), model.warnings());

    List<double[]> coming =
        Arrays.stream(command, 1_200, 1_500).mapToObj(u -> new double[] {u}).toList();
    List<Estimate> forecast = model.forecast(300, coming).get(0).steps();
    Scorer simulator = model.simulator();
    for (int step = 0; step < 300; step++) {
      double simulated = simulator.next(clean[1_200 + step], command[1_200 + step]).predicted(0);
      assertEquals(clean[1_200 + step], simulated, 0.5);
      assertEquals(simulated, forecast.get(step).value(), 0.3);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void alarmsSeeASmallShiftThroughACurveAndResumeExactly(boolean valve) {
    double[] command = levels(5, 2_300, 50, 30, 100);
    double[] output =
        noisy(
            valve
                ? respond(map(command, u -> Math.min(u, 70)))
                : map(respond(command), y -> Math.min(y, 140)),
            0.5);
    SeriesModel model = fit(driven(), Arrays.copyOf(output, 2_000), command);
    SeriesModel resumed = model.copy();
    int alarmed = 0;
    for (int row = 2_000; row < 2_300; row++) {
      // The shift sets in too gently for any one row's error to show it.
      double value = output[row] + Math.max(0, Math.min(3, (row - 2_100) / 20.0));
      boolean alarm = model.next(value, command[row]).alarm(0);
      resumed.next(value, command[row]);
      assertFalse(alarm && row < 2_100, "row " + row);
      alarmed += alarm ? 1 : 0;
    }
    assertTrue(alarmed > 0);
    Map<String, double[]> state = StateExchange.save(resumed::exchange);
    StateExchange.save(model::exchange)
        .forEach((name, values) -> assertArrayEquals(values, state.get(name), name));
  }

  @Test
  void anEffectThatRisesBothWaysIsFoundThoughALineSeesNone() {
    double[] input = levels(6, 1_500, 45, 20, 100);
    SeriesModel model =
        fit(driven(), noisy(respond(map(input, u -> Math.abs(u - 60))), 0.4), input);
    List<SteadyCurve.Segment> segments = model.curves().get(0).segments();
    assertEquals(-2, segments.get(0).gain().value(), 0.03);
    assertEquals(2, segments.get(segments.size() - 1).gain().value(), 0.03);
    assertEquals(10, summary(model).timeConstant().orElseThrow(), 0.2);
  }

  private static double[] staircase(int hold, double... levels) {
    double[] input = new double[hold * levels.length];
    Arrays.setAll(input, row -> levels[row / hold]);
    return input;
  }

  @Test
  void aBumpUpAndABumpDownEachHaveTheirGain() {
    // A line with an echo after 200 rows fits these rows as well, with the gain 3.
    double[] valve = staircase(100, 50, 60, 50, 40, 50);
    SeriesModel model =
        fit(driven(), noisy(respond(map(valve, u -> u > 50 ? u : 25 + u / 2)), 0.2), valve);
    List<SteadyCurve.Segment> segments = model.curves().get(0).segments();
    assertEquals(1, segments.get(0).gain().value(), 0.03);
    assertEquals(2, segments.get(segments.size() - 1).gain().value(), 0.03);
    assertEquals(10, summary(model).timeConstant().orElseThrow(), 0.5);
  }

  @Test
  void aStaircaseOrAShortRecordShowsWhereAValveStops() {
    for (double[] command :
        List.of(staircase(80, 30, 45, 60, 75, 90, 60, 30), levels(6, 90, 8, 30, 100))) {
      SeriesModel model =
          fit(driven(), noisy(respond(map(command, u -> Math.min(u, 70))), 0.2), command);
      assertEquals(70, model.curves().get(0).segments().get(0).to(), 2);
      assertEquals(2, gain(model), 0.1);
    }
  }

  @Test
  void linearStaircasesSeldomGetACurveEvenUnderADrift() {
    int curved = 0;
    for (int seed = 0; seed < 20; seed++) {
      double[] input = levels(seed, 400, 80, -1, 1);
      double[] disturbance = noise(100 + seed, 400, seed % 2 == 0 ? 0.5 : 0.99, 0.03);
      double[] output = answer(twoLags(5 + seed, 2, 0, 4 * seed), input, disturbance);
      curved += fit(driven(), output, input).curves().size();
    }
    assertTrue(curved <= 1, curved + " of 20 have a curve");
  }

  @Test
  void anInputThatActsAsASwitchIsNotCalledWeak() {
    double[] command = levels(8, 900, 30, 0, 100);
    SeriesModel model =
        fit(driven(), noisy(respond(map(command, u -> u > 50 ? 15 : 0)), 0.3), command);
    List<SteadyCurve.Point> points = model.curves().get(0).points();
    assertEquals(
        30, points.get(points.size() - 1).effect().value() - points.get(0).effect().value(), 1);
    assertFalse(Series.warningKinds(model).contains(Kind.WEAK_INPUT));
  }

  @Test
  void twoOperatingPointsAreOneCurveAndNoChange() {
    double[] valve = levels(2, 1_500, 50, 20, 30);
    Arrays.setAll(valve, row -> valve[row] + (row >= 900 ? 50 : 0));
    SeriesModel model =
        fit(driven(), noisy(respond(map(valve, u -> u < 50 ? u / 4 : u - 37.5)), 0.2), valve);
    List<SteadyCurve.Segment> segments = model.curves().get(0).segments();
    assertEquals(0.5, segments.get(0).gain().value(), 0.02);
    assertEquals(2, segments.get(segments.size() - 1).gain().value(), 0.03);
    assertEquals(List.of(), model.warnings());
  }

  @Test
  void theBandsOfASmoothCurveHoldBetweenItsKnots() {
    int held = 0;
    int points = 0;
    for (int seed = 0; seed < 6; seed++) {
      double[] input = levels(seed, 900, 25, -1, 1);
      SteadyCurve curve =
          fit(driven(), noisy(respond(map(input, Math::exp)), 0.05), input).curves().get(0);
      for (SteadyCurve.Point point : curve.points()) {
        held +=
            holds(point.effect(), 2 * (Math.exp(point.value()) - Math.exp(curve.operatingPoint())))
                ? 1
                : 0;
        held += holds(point.gain(), 2 * Math.exp(point.value())) ? 1 : 0;
        points += 2;
      }
    }
    assertTrue(held >= 0.9 * points, held + " of " + points + " bands hold");
  }

  @Test
  void playIsNamedAndTheGainIsFoundAllTheSame() {
    double[] command = levels(3, 1_500, 60, 46, 54);
    double[] position = command.clone();
    for (int row = 1; row < position.length; row++) {
      position[row] = Math.max(command[row] - 1.5, Math.min(command[row] + 1.5, position[row - 1]));
    }
    SeriesModel model = fit(driven(), noisy(respond(position), 0.2), command);
    assertWarns(model, Kind.NONLINEAR, "\"u\"", "play");
    assertEquals(3, model.curves().get(0).play().orElseThrow(), 0.1);
    assertEquals(2, gain(model), 0.04);
    assertTrue(model.freeRun().orElseThrow().columns().get(0).fit().orElseThrow() > 90);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPlantThatRisesFasterThanItFallsGetsAWarningAndAWideBand(boolean twoLevels) {
    double[] input =
        twoLevels ? times(Plants.switching(4, 1_500, 100), 5, 5) : levels(4, 1_500, 40, 0, 10);
    double[] output = times(input, 2, 0);
    for (int row = 1; row < output.length; row++) {
      double gap = 2 * input[row - 1] - output[row - 1];
      output[row] = output[row - 1] + gap / (gap > 0 ? 4 : 20);
    }
    SeriesModel model = fit(driven(), noisy(output, 0.05), input);
    assertWarns(model, Kind.NONLINEAR, "Neither a line nor a curve");
    assertTrue(holds(summary(model).gain().orElseThrow(), 2));
  }

  @Test
  void inputsThatMultiplyWithinOneRowGetWideBands() {
    double[] flow = levels(1, 1_200, 30, 10, 90);
    double[] density = levels(2, 1_200, 47, 1, 3);
    double[] mass = new double[flow.length];
    Arrays.setAll(mass, row -> flow[row] * density[row]);
    SeriesModel model = fit(driven().inputs(List.of("u", "v")), noisy(mass, 0.5), flow, density);
    Estimate.Interval band =
        model.responseSummaries().stream()
            .filter(one -> one.source().equals("u"))
            .findAny()
            .orElseThrow()
            .gain()
            .orElseThrow()
            .interval()
            .orElseThrow();
    assertTrue(
        band.lower() < 2 && band.upper() > 2 && band.upper() - band.lower() > 0.8, band.toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void inputsThatMultiplyBeforeALagAreNamedAndGetNoCurve(int seed) {
    double[] flow = levels(seed, 1_200, 40, 20, 80);
    double[] strength = levels(10 + seed, 1_200, 70, 0.6, 1.4);
    double[] dose = new double[flow.length];
    Arrays.setAll(dose, row -> flow[row] * strength[row]);
    SeriesModel model =
        fit(driven().inputs(List.of("u", "v")), noisy(respond(dose), 1), flow, strength);
    assertWarns(model, Kind.NONLINEAR, "\"u\" and \"v\" together");
    assertEquals(List.of(), model.curves());
    Estimate gain = summary(model).gain().orElseThrow();
    assertTrue(holds(gain, 1.8) && holds(gain, 2.2), gain.toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aValveThatSticksIsNamedAndGetsNoCurve(int seed) {
    double[] command = levels(seed, 1_500, 40, 0, 10);
    double[] position = command.clone();
    for (int row = 1; row < position.length; row++) {
      position[row] =
          Math.abs(command[row] - position[row - 1]) > 2.5 ? command[row] : position[row - 1];
    }
    SeriesModel model = fit(driven(), noisy(respond(position), 0.05), command);
    assertWarns(model, Kind.NONLINEAR, "sticks");
    assertEquals(List.of(), model.curves());
    assertTrue(holds(summary(model).gain().orElseThrow(), 2));
  }

  @Test
  void aLongRecordShowsACurveThatOnlyItsLastRowsReach() {
    double[] command = levels(9, 12_000, 40, 30, 65);
    Arrays.setAll(command, row -> command[row] + (row >= 10_000 ? 25 : 0));
    SeriesModel model =
        fit(driven(), noisy(respond(map(command, u -> Math.min(u, 70))), 0.5), command);
    assertEquals(70, model.curves().get(0).segments().get(0).to(), 0.3);
    assertEquals(2, gain(model), 0.01);
  }

  @Test
  void linearPlantsSeldomGetACurveEvenUnderADrift() {
    int curved = 0;
    for (int seed = 0; seed < 40; seed++) {
      double[] input = seed % 3 == 0 ? noise(seed, 600, 0.95, 0.6) : levels(seed, 600, 30, -1, 1);
      double[] disturbance = noise(100 + seed, 600, seed % 2 == 0 ? 0.5 : 0.99, 0.1);
      SeriesModel model =
          fit(driven(), answer(twoLags(5 + seed / 2.0, 2, 0, seed % 5), input, disturbance), input);
      curved += model.curves().size();
      assertFalse(Series.warningKinds(model).contains(Kind.NONLINEAR), "seed " + seed);
    }
    assertTrue(curved <= 2, curved + " of 40 have a curve");
  }
}
