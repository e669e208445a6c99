package org.plr.knime.benchmarks.accuracy;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.FrequencyResponse;
import org.plr.knime.core.model.Prediction;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;

/** How often the 95% intervals and bands hold the truth on simulated series. */
final class Coverage {
  private static final int HORIZON = 10;
  private static final int LAGS = 10;
  private static final int FREQUENCIES = 8;
  private static final double[] NONE = {};

  private static final KnownProcess ARMA = new KnownProcess("ARMA(1,1)", of(0.6), of(0.5), NONE);
  private static final KnownProcess ARX =
      new KnownProcess("ARX, one input", of(0.7), NONE, of(0, 1, 0.5));
  private static final List<KnownProcess> PROCESSES =
      List.of(
          new KnownProcess("white noise", NONE, NONE, NONE),
          ARMA,
          new KnownProcess("AR(2), a cycle", of(1.5, -0.8), NONE, NONE),
          new KnownProcess("random walk", of(1), NONE, NONE),
          new KnownProcess("IMA(1,1)", of(1), of(-0.6), NONE),
          ARX);

  private final Share oneStep = new Share();
  private final Share forecast = new Share();
  private final Share impulse = new Share();
  private final Share step = new Share();
  private final Share gain = new Share();

  private Coverage() {}

  private static double[] of(double... terms) {
    return terms;
  }

  static void print(int runs, PrintWriter out) {
    out.println(
        "\n| Process | Model | Rows | One step | 10 steps | Impulse | Step | Gain |\n|---|---|--:|--:|--:|--:|--:|--:|");
    for (KnownProcess process : PROCESSES) {
      printCase(process, "automatic", ChannelPoles.AUTOMATIC, runs, out);
    }
    ChannelPoles innovations =
        new ChannelPoles(Poles.parse("0,0,0.3,0.5,0.7,0.8"), Poles.NONE, Poles.NONE);
    for (KnownProcess process : List.of(new KnownProcess("MA(1)", NONE, of(0.4), NONE), ARMA)) {
      printCase(process, "6 innovation poles", innovations, runs, out);
    }
    Poles lags = Poles.parse("0x4");
    printCase(ARX, "4 lags of each", new ChannelPoles(Poles.NONE, lags, lags), runs, out);
    PlantCoverage.print(runs, out);
    CurveCoverage.print(runs, out);
  }

  private static void printCase(
      KnownProcess process, String model, ChannelPoles poles, int runs, PrintWriter out) {
    Settings settings =
        Settings.forColumns(List.of("y"))
            .inputs(process.hasInput() ? List.of("x") : List.of())
            .poles(poles)
            .build();
    for (int rows : new int[] {100, 1000}) {
      Coverage found = new Coverage();
      Random random = new Random(rows);
      for (int run = 0; run < runs; run++) {
        SeriesModel fitted = new SeriesModel(settings);
        found.addPredictions(fitted, process.simulate(random, rows + HORIZON));
        found.addResponses(fitted, process);
      }
      out.printf(
          Locale.ROOT,
          "| %s | %s | %d | %s | %s | %s | %s | %s |%n",
          process.name(),
          model,
          rows,
          found.oneStep,
          found.forecast,
          found.impulse,
          found.step,
          found.gain);
    }
  }

  private void addPredictions(SeriesModel model, double[][] table) {
    int rows = table.length - HORIZON;
    for (int t = 0; t < rows; t++) {
      Prediction prediction = model.next(table[t]);
      if (!prediction.warmUp()) {
        oneStep.add(prediction.lower(0), table[t][0], prediction.upper(0));
      }
    }
    List<double[]> inputs =
        Arrays.stream(table, rows, table.length)
            .map(row -> Arrays.copyOfRange(row, 1, row.length))
            .toList();
    forecast.add(
        model.forecast(HORIZON, inputs).get(0).steps().get(HORIZON - 1),
        table[table.length - 1][0]);
  }

  private void addResponses(SeriesModel model, KnownProcess process) {
    int source = process.hasInput() ? 1 : 0;
    double[] truth = process.impulseResponse(LAGS);
    List<Estimate> impulses = model.impulseResponses(LAGS).get(source).lags();
    List<Estimate> steps = model.stepResponses(LAGS).get(source).lags();
    double sum = truth[0];
    for (int lag = 1; lag <= LAGS; lag++) {
      sum += truth[lag];
      impulse.add(impulses.get(lag), truth[lag]);
      step.add(steps.get(lag), sum);
    }
    for (FrequencyResponse.Point point :
        model.frequencyResponses(FREQUENCIES).get(source).points()) {
      gain.add(point.gain(), process.gain(point.frequency()));
    }
  }
}
