package org.plr.knime.benchmarks.csv;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.plr.knime.cli.Plr;
import org.plr.knime.core.InvalidInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Times {@code plr identify} as a user meets it: a new JVM each time, from its start until every
 * result is on disk. The contenders take turns, so that a busy spell slows all alike.
 */
@Command(
    name = "csv",
    description = "Times plr identify on a large file against reading and writing with no model.")
public final class CsvCommand implements Callable<Integer> {
  private static final String ORDER_16 = "--poles=0.1,0.3,0.5x8,0.6,0.7,0.8,0.9,0.95,0.98";

  @Option(names = "--rows", description = "Rows in the file. Default: 1000000.")
  int rows = 1_000_000;

  @Option(names = "--rounds", description = "Runs of each; the median counts. Default: 5.")
  int rounds = 5;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (rows < 1 || rounds < 1) {
      throw new InvalidInputException("--rows and --rounds must be at least 1.");
    }
    Path folder = Files.createTempDirectory("plr-csv-benchmark");
    try {
      measure(folder);
    } finally {
      delete(folder);
    }
    return 0;
  }

  private void measure(Path folder) throws IOException, InterruptedException {
    String data = writeSeries(folder.resolve("series.csv")).toString();
    Path out = folder.resolve("out");
    Path predictions = out.resolve("predictions.csv");
    String plr = Plr.class.getName();
    String toOut = "--out=" + out;
    Contender noModel =
        new Contender(
            "none", folder, NoModel.class.getName(), data, "value", predictions.toString());
    List<Contender> contenders =
        List.of(
            noModel,
            new Contender(
                "order 16", folder, plr, "identify", data, "--column=value", toOut, ORDER_16),
            new Contender("automatic", folder, plr, "identify", data, "--column=value", toOut));
    Map<Contender, Long> bytes = new HashMap<>();
    for (int round = 0; round <= rounds; round++) {
      for (Contender contender : contenders) {
        Files.createDirectory(out);
        if (round == 0) {
          contender.prepare();
        } else {
          contender.time();
        }
        bytes.put(contender, Files.size(predictions));
        delete(out);
      }
    }
    System.out.println(
        "| Model | Seconds | Range | Rows a second | Against none | MB of predictions |");
    System.out.println("|---|--:|--:|--:|--:|--:|");
    for (Contender contender : contenders) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %.2f | %.2f to %.2f | %,.0f | %.2f | %.0f |%n",
          contender.name(),
          contender.median(),
          contender.fastest(),
          contender.slowest(),
          rows / contender.median(),
          contender.median() / noModel.median(),
          bytes.getOrDefault(contender, 0L) / 1e6);
    }
  }

  /** An ARMA(1, 1) series with six decimals, beside its row number. */
  private Path writeSeries(Path file) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("row,value\n");
      double value = 0;
      double shock = 0;
      for (int row = 1; row <= rows; row++) {
        value = 0.8 * value + 0.4 * shock;
        shock = random.nextGaussian();
        value += shock;
        out.write(row + "," + Math.rint(value * 1e6) / 1e6 + "\n");
      }
    }
    return file;
  }

  static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
