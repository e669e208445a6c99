package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.model.Series.arma;
import static org.plr.knime.core.model.Series.fit;
import static org.plr.knime.core.model.Series.poles;
import static org.plr.knime.core.model.Series.settings;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.model.Coefficient.Channel;
import org.plr.knime.core.model.internal.response.PredictorSpectrum;

class ResponsesTest {
  private static SeriesModel plant(Settings.Builder settings) {
    return plant(settings, 1_500);
  }

  /** Column b answers column a and the input, each in units of its own. */
  private static SeriesModel plant(Settings.Builder settings, int rows) {
    double[] input = arma(1, rows, 0.3, 0);
    double[] a = arma(2, rows, 0.6, 0);
    double[] b = arma(3, rows, 0, 0);
    for (int t = 2; t < b.length; t++) {
      b[t] = 10 * b[t] + 0.5 * b[t - 1] + 20 * a[t - 1] - 30 * input[t - 2];
    }
    return fit(settings, a, b, input);
  }

  private static Settings.Builder joint() {
    return Settings.forColumns(List.of("a", "b")).inputs(List.of("x")).inputDelay(1);
  }

  @Test
  void automaticModelRecoversAKnownSystem() {
    List<Response> responses = plant(joint(), 6_000).impulseResponses(4);
    assertEquals(
        List.of("aa", "ab", "ba", "bb", "xa", "xb"),
        responses.stream().map(r -> r.source() + r.target()).toList());
    assertArrayEquals(new double[] {0, 20, 22, 18.2, 13.42}, Series.values(responses.get(1)), 1.5);
    assertArrayEquals(new double[] {0, 0, 0, 0, 0}, Series.values(responses.get(2)), 0.01);
    assertArrayEquals(new double[] {0, 0, -30, -15, -7.5}, Series.values(responses.get(5)), 1);
  }

  @Test
  void automaticModelFindsADeadTimeAndFollowsAChangeOfGain() {
    double[] input = arma(5, 4_000, 0.5, 0);
    double[] values = arma(6, 4_000, 0, 0);
    for (int t = 20; t < values.length; t++) {
      values[t] += 0.5 * values[t - 1] + (t < 2_500 ? 2 : 4) * input[t - 20];
    }
    SeriesModel model = fit(settings().inputs(List.of("x")), values, input);
    double[] expected = new double[23];
    Arrays.setAll(expected, lag -> lag < 20 ? 0 : 4 * Math.pow(0.5, lag - 20));
    assertArrayEquals(expected, Series.values(model.impulseResponses(22).get(1)), 0.2);
  }

  @Test
  void stepAndFrequencyResponsesFollowFromTheImpulseResponse() {
    SeriesModel model = plant(joint().poles(poles("0.4", "0,0.3+0.4i", "0x3")));
    List<Response> impulses = model.impulseResponses(200);
    for (int pair = 0; pair < impulses.size(); pair++) {
      double[] impulse = Series.values(impulses.get(pair));
      double[] sums = impulse.clone();
      Arrays.parallelPrefix(sums, Double::sum);
      assertArrayEquals(sums, Series.values(model.stepResponses(200).get(pair)), 1e-9);
      for (FrequencyResponse.Point point : model.frequencyResponses(5).get(pair).points()) {
        Complex expected = Complex.ZERO;
        for (int lag = 0; lag < impulse.length; lag++) {
          expected =
              expected.add(PredictorSpectrum.delay(point.frequency(), lag).multiply(impulse[lag]));
        }
        Complex found =
            new Complex(0, Math.toRadians(point.phase())).exp().multiply(point.gain().value());
        assertEquals(0, found.subtract(expected).norm(), 1e-9);
      }
    }
  }

  @Test
  void bandsOfAnAutoregressionAreTheTextbookOnes() {
    int rows = 20_000;
    Settings.Builder settings = settings().poles(poles("", "0", "")).forgetting(1);
    SeriesModel model = fit(settings, arma(4, rows, 0.8, 0));
    double error = 1.96 * Math.sqrt((1 - 0.64) / rows);
    List<Estimate> lags = model.impulseResponses(6).get(0).lags();
    for (int lag = 1; lag <= 6; lag++) {
      assertEquals(1, reach(lags.get(lag)) / (error * lag * Math.pow(0.8, lag - 1)), 0.12);
    }
    // At half a cycle a row the gain is 1/(1 + a).
    assertEquals(
        1, reach(model.frequencyResponses(1).get(0).points().get(0).gain()) / (error / 3.24), 0.12);
  }

  @Test
  void warnsOfTheBandsWhereInnovationsAloneMeetAStrongResponse() {
    Settings.Builder innovations = settings().poles(poles("0,0.5,0.8", "", ""));
    Settings.Builder withPast = settings().poles(poles("0,0.5,0.8", "0", ""));
    double[] strong = arma(7, 1_000, 0.8, 0);
    double[] weak = arma(7, 1_000, 0, 0.3);

    assertTrue(Series.warningKinds(fit(innovations, strong)).contains(Warning.Kind.NARROW_BANDS));
    assertEquals(List.of(), Series.warningKinds(fit(innovations, weak)));
    assertEquals(List.of(), Series.warningKinds(fit(withPast, strong)));
  }

  @Test
  void enginesAgreeOnTheBands() {
    Settings.Builder settings = joint().poles(poles("", "0,0.3+0.4i", "0x3"));
    List<Estimate> srdf = plant(settings).impulseResponses(8).get(5).lags();
    List<Estimate> dense = plant(settings.engine(Engine.DENSE)).impulseResponses(8).get(5).lags();
    assertTrue(reach(srdf.get(3)) > 0.1);
    for (int lag = 0; lag <= 8; lag++) {
      assertEquals(reach(dense.get(lag)), reach(srdf.get(lag)), 1e-8);
    }
    assertTrue(
        plant(settings.engine(Engine.LMS))
            .impulseResponses(8)
            .get(5)
            .lags()
            .get(3)
            .interval()
            .isEmpty());
  }

  @Test
  void aLargeMovingAverageTermIsNotInvertible() {
    Coefficient large =
        new Coefficient("", "value", "value", Channel.INNOVATIONS, 1, Pole.of(0), 1.5, 0);
    Settings.Builder settings =
        settings().raw(true).poles(poles("0", "", "")).initialCoefficients(List.of(large));
    Diagnostics found = fit(settings, new double[1]).diagnostics().get(0);
    assertTrue(found.stable());
    assertFalse(found.invertible());
  }

  private static double reach(Estimate estimate) {
    return estimate.interval().orElseThrow().upper() - estimate.value();
  }
}
