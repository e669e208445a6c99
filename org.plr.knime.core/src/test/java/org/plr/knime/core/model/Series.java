package org.plr.knime.core.model;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Poles;

/** Series for the model tests, and what a model makes of them. */
final class Series {
  private Series() {}

  /** What a model said about the first column at one row. */
  record Step(
      double predicted,
      double innovation,
      double lower,
      double upper,
      double score,
      boolean anomaly,
      boolean warmUp,
      boolean restarted) {
    static Step of(Prediction p) {
      return new Step(
          p.predicted(0),
          p.innovation(0),
          p.lower(0),
          p.upper(0),
          p.score(0),
          p.anomaly(0),
          p.warmUp(),
          p.restarted());
    }

    double width() {
      return upper - lower;
    }
  }

  static List<String> lines(String resource) {
    try (InputStream bytes = Objects.requireNonNull(Series.class.getResourceAsStream(resource))) {
      return new BufferedReader(new InputStreamReader(bytes, StandardCharsets.UTF_8))
          .lines()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A column of a plain CSV resource; a missing cell is NaN. */
  static double[] column(String resource, String name) {
    List<String> lines = lines(resource);
    int index = List.of(lines.get(0).split(",")).indexOf(name);
    return lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1)[index])
        .mapToDouble(cell -> cell.matches(".*\\d") ? Double.parseDouble(cell) : Double.NaN)
        .toArray();
  }

  /** y_t = a y_{t−1} + e_t + b e_{t−1}, with standard normal e. */
  static double[] arma(long seed, int rows, double a, double b) {
    Random random = new Random(seed);
    double[] values = new double[rows];
    double last = 0;
    for (int t = 1; t < rows; t++) {
      double noise = random.nextGaussian();
      values[t] = a * values[t - 1] + noise + b * last;
      last = noise;
    }
    return values;
  }

  static Settings.Builder settings() {
    return Settings.forColumns(List.of("value"));
  }

  static ChannelPoles poles(String innovations, String past, String inputs) {
    return new ChannelPoles(Poles.parse(innovations), Poles.parse(past), Poles.parse(inputs));
  }

  static double[] row(double[][] signals, int t) {
    return Arrays.stream(signals).mapToDouble(signal -> signal[t]).toArray();
  }

  static List<Step> run(SeriesModel model, double[]... signals) {
    List<Step> steps = new ArrayList<>();
    for (int t = 0; t < signals[0].length; t++) {
      steps.add(Step.of(model.next(row(signals, t))));
    }
    return steps;
  }

  static List<Step> run(Settings.Builder settings, double[]... signals) {
    return run(new SeriesModel(settings.build()), signals);
  }

  static SeriesModel fit(Settings.Builder settings, double[]... signals) {
    SeriesModel model = new SeriesModel(settings.build());
    run(model, signals);
    return model;
  }

  static double rmsOfLast(List<Step> steps, int rows) {
    return Math.sqrt(
        steps.subList(steps.size() - rows, steps.size()).stream()
            .mapToDouble(Step::innovation)
            .filter(Double::isFinite)
            .map(e -> e * e)
            .average()
            .orElseThrow());
  }

  static double[] values(Response response) {
    return response.lags().stream().mapToDouble(Estimate::value).toArray();
  }

  static List<Warning.Kind> warningKinds(SeriesModel model) {
    return model.warnings().stream().map(Warning::kind).toList();
  }
}
