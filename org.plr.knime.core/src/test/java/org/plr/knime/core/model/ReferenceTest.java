package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.model.internal.signal.Signals;

/** The expected values come from NumPy solving the normal equations densely at every row. */
class ReferenceTest {
  static Stream<Arguments> cases() {
    return Stream.of(
            "one-column",
            "forgetting",
            "order-64",
            "zero-and-negative-poles",
            "complex-poles",
            "past-values",
            "two-columns",
            "two-columns-one-input")
        .flatMap(name -> Stream.of(Engine.SRDF, Engine.DENSE).map(e -> Arguments.of(name, e)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void predictionsAndResponsesAgree(String name, Engine engine) {
    String folder = "/reference/" + name + "/";
    Settings settings =
        settings(Series.lines(folder + "options.txt").get(0)).engine(engine).build();
    double[][] signals = new double[Signals.count(settings)][];
    Arrays.setAll(signals, s -> Series.column(folder + "series.csv", Signals.name(settings, s)));
    double[][] expected = new double[settings.columns().size()][];
    Arrays.setAll(
        expected,
        c -> Series.column(folder + "predictions.csv", Signals.name(settings, c) + "_predicted"));

    SeriesModel model = new SeriesModel(settings);
    for (int t = 0; t < signals[0].length; t++) {
      Prediction prediction = model.next(Series.row(signals, t));
      for (int column = 0; column < expected.length; column++) {
        assertEquals(expected[column][t], prediction.predicted(column), 1e-8, "row " + t);
      }
    }
    assertArrayEquals(
        Series.column(folder + "impulse-response.csv", "response"),
        model.impulseResponses(30).stream()
            .map(Series::values)
            .flatMapToDouble(Arrays::stream)
            .toArray(),
        1e-8);
  }

  private static Settings.Builder settings(String line) {
    List<String> columns = new ArrayList<>();
    Map<String, String> options = new HashMap<>();
    for (String option : line.split(" ")) {
      String[] parts = option.substring(2).split("=");
      options.put(parts[0], parts[parts.length - 1]);
      if (parts[0].equals("column")) {
        columns.add(parts[1]);
      }
    }
    return Settings.forColumns(columns)
        .raw(true)
        .inputs(Stream.ofNullable(options.get("input")).toList())
        .inputDelay(Integer.parseInt(options.getOrDefault("input-delay", "0")))
        .poles(
            Series.poles(
                options.get("poles"),
                options.getOrDefault("past-poles", ""),
                options.getOrDefault("input-poles", "")))
        .forgetting(Double.parseDouble(options.get("forgetting")))
        .prior(Double.parseDouble(options.get("prior")))
        .feedback(
            options.get("feedback").equals("residual")
                ? Feedback.RESIDUAL
                : Feedback.PREDICTION_ERROR);
  }
}
