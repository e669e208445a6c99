package org.plr.knime.benchmarks.accuracy;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the tables of docs/accuracy.md. */
@Command(
    name = "accuracy",
    description = "Forecast errors against a baseline, interval coverage and alarms.")
public final class AccuracyCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "FOLDER", description = "The series, as CSV files.")
  Path folder = Path.of(".");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "BASELINE",
      description = "A CSV of file, column and rmse. Default: FOLDER/auto-arima.csv.")
  @Nullable Path baseline;

  @Option(
      names = "--windows",
      paramLabel = "FILE",
      description =
          "A CSV of file, start and end of labelled anomalies; those files have the columns"
              + " timestamp and value. Default: FOLDER/nab_anomaly_windows.csv, if there is one.")
  @Nullable Path windows;

  @Option(
      names = "--runs",
      description = "Simulated series for each case; 0 for none. Default: ${DEFAULT-VALUE}.")
  int runs = 200;

  @Override
  public void run() {
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    ForecastErrors.print(
        folder, baseline != null ? baseline : folder.resolve("auto-arima.csv"), out);
    if (runs > 0) {
      Coverage.print(runs, out);
      AlarmTrials.print(runs, out);
    }
    Path labels = windows != null ? windows : folder.resolve("nab_anomaly_windows.csv");
    if (windows != null || Files.exists(labels)) {
      AnomalyWindows.print(folder, labels, out);
    }
  }

  /** What an analyst gets by choosing a column and nothing else. */
  static SeriesModel defaultModel() {
    return new SeriesModel(Settings.forColumns(List.of("value")).build());
  }
}
