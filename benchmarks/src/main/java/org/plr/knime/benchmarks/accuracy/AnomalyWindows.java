package org.plr.knime.benchmarks.accuracy;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.plr.knime.core.model.SeriesModel;

/** Alarms against labelled windows: one inside finds a window, and each one outside is false. */
final class AnomalyWindows {
  private AnomalyWindows() {}

  static void print(Path folder, Path labelFile, PrintWriter out) {
    CsvColumns labels = CsvColumns.read(labelFile);
    List<String> files = labels.text("file");
    List<String> starts = labels.text("start");
    List<String> ends = labels.text("end");
    out.println("\n| Series | Windows found | False alarms for each 1,000 rows |\n|---|--:|--:|");
    for (String file : files.stream().distinct().toList()) {
      CsvColumns series = CsvColumns.read(folder.resolve(file));
      List<String> stamps = series.text("timestamp");
      double[] values = series.numbers("value");
      int[] windows =
          IntStream.range(0, files.size()).filter(i -> files.get(i).equals(file)).toArray();
      SeriesModel model = AccuracyCommand.defaultModel();
      BitSet found = new BitSet();
      int falseAlarms = 0;
      for (int t = 0; t < values.length; t++) {
        if (model.next(values[t]).alarm(0)) {
          String stamp = stamps.get(t);
          // ISO stamps sort as text.
          int[] holding =
              IntStream.of(windows)
                  .filter(
                      w -> starts.get(w).compareTo(stamp) <= 0 && stamp.compareTo(ends.get(w)) <= 0)
                  .toArray();
          IntStream.of(holding).forEach(found::set);
          falseAlarms += holding.length == 0 ? 1 : 0;
        }
      }
      out.printf(
          Locale.ROOT,
          "| %s | %d of %d | %.2f |%n",
          file,
          found.cardinality(),
          windows.length,
          1000.0 * falseAlarms / values.length);
    }
  }
}
