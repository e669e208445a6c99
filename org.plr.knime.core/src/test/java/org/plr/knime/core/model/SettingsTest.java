package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.plr.knime.core.model.Series.poles;
import static org.plr.knime.core.model.Series.settings;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.model.Coefficient.Channel;

class SettingsTest {
  private static Settings.Builder given() {
    return settings().poles(poles("0.99", "", ""));
  }

  private static List<Coefficient> start(int index, double pole) {
    return List.of(
        new Coefficient("", "value", "value", Channel.INNOVATIONS, index, Pole.of(pole), 1, 0));
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments(Settings.forColumns(List.of()), "at least one column"),
        arguments(settings().inputs(List.of("value")), "\"value\" is chosen twice"),
        arguments(settings().raw(true), "given poles"),
        arguments(settings().engine(Engine.LMS), "given poles"),
        arguments(settings().forgetting(1.5), "forgetting factor"),
        arguments(settings().forgetting(Double.NaN), "forgetting factor"),
        arguments(settings().prior(0), "prior"),
        arguments(settings().season(1), "at least 2 rows"),
        arguments(settings().inputDelay(-1), "input delay"),
        arguments(settings().confidence(95), "such as 0.95"),
        arguments(settings().anomalyThreshold(0), "above 0"),
        arguments(settings().poles(poles("", "", "0")), "no input"),
        arguments(given().forgetting(0.95), "0.99"),
        arguments(given().baseline(Baseline.SEASON), "season length"),
        arguments(given().raw(true).inputs(List.of("x")), "poles for the input \"x\""),
        arguments(given().initialCoefficients(start(2, 0.99)), "has no place"),
        arguments(given().initialCoefficients(start(1, 0.5)), "the pole 0.5, not 0.99"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void saysWhatToChange(Settings.Builder settings, String expected) {
    String message = assertThrows(InvalidInputException.class, settings::build).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void builderCopiesEverything() {
    Settings settings =
        given()
            .inputs(List.of("x"))
            .inputDelay(2)
            .forgetting(0.995)
            .prior(3)
            .feedback(Feedback.PREDICTION_ERROR)
            .engine(Engine.LMS)
            .stepSize(0.2)
            .season(7)
            .baseline(Baseline.SEASON)
            .confidence(0.8)
            .anomalyThreshold(3)
            .initialCoefficients(start(1, 0.99))
            .build();
    assertEquals(settings, settings.toBuilder().build());
    assertEquals(0.995, settings.forgetting().orElseThrow());
    assertEquals(start(1, 0.99), settings.initialCoefficients());
    assertNotEquals(settings, settings.toBuilder().season(8).build());
  }

  @Test
  void automaticModelTakesAnyForgettingFactor() {
    for (double forgetting : new double[] {0.01, 0.5, 0.9, 1}) {
      double[] values = Series.arma(1, 300, 0.8, 0);
      assertTrue(
          Series.rmsOfLast(Series.run(settings().forgetting(forgetting), values), 150) < 1.5);
    }
  }
}
