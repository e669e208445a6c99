package org.plr.knime.benchmarks.accuracy;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.plr.knime.core.model.Prediction;
import org.plr.knime.core.model.SeriesModel;

/** One-step RMSE over the second half of each series, as a ratio to a baseline's. */
final class ForecastErrors {
  private ForecastErrors() {}

  static void print(Path folder, Path baselineFile, PrintWriter out) {
    CsvColumns baseline = CsvColumns.read(baselineFile);
    List<String> files = baseline.text("file");
    List<String> columns = baseline.text("column");
    double[] ratios = baseline.numbers("rmse");
    out.println(
        "| Series | Rows | RMSE | Ratio to baseline | 95% interval covers |\n|---|--:|--:|--:|--:|");
    for (int i = 0; i < ratios.length; i++) {
      double[] values = CsvColumns.read(folder.resolve(files.get(i))).numbers(columns.get(i));
      SeriesModel model = AccuracyCommand.defaultModel();
      double squares = 0;
      Share covered = new Share();
      for (int t = 0; t < values.length; t++) {
        Prediction prediction = model.next(values[t]);
        if (t >= values.length / 2 && prediction.hasInnovation(0)) {
          squares += prediction.innovation(0) * prediction.innovation(0);
          covered.add(prediction.lower(0), values[t], prediction.upper(0));
        }
      }
      double rmse = Math.sqrt(squares / (double) covered.trials());
      ratios[i] = rmse / ratios[i];
      out.printf(
          Locale.ROOT,
          "| %s | %d | %.5g | %.3f | %s |%n",
          files.get(i),
          values.length,
          rmse,
          ratios[i],
          covered);
    }
    out.printf(
        Locale.ROOT,
        "%nGeometric mean %.3f, largest %.3f; %d of %d below 1, %d above 1.10.%n",
        Math.exp(Arrays.stream(ratios).map(Math::log).average().orElseThrow()),
        Arrays.stream(ratios).max().orElseThrow(),
        Arrays.stream(ratios).filter(ratio -> ratio < 1).count(),
        ratios.length,
        Arrays.stream(ratios).filter(ratio -> ratio > 1.1).count());
  }
}
