package org.plr.knime.benchmarks.csv;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.plr.knime.cli.Plr;
import org.plr.knime.core.InvalidInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times {@code plr identify} with all its default files, in a new JVM each time. */
@Command(
    name = "groups",
    description = "Times plr identify on many short series against the same rows as one series.")
public final class GroupsCommand implements Callable<Integer> {
  @Option(names = "--series", description = "The number of series. Default: 2000.")
  int series = 2000;

  @Option(names = "--rows", description = "Rows in each series. Default: 104.")
  int rows = 104;

  @Option(names = "--rounds", description = "Runs of each; the median counts. Default: 3.")
  int rounds = 3;

  @Option(names = "--release", paramLabel = "JAR", description = "Another plr.jar to time too.")
  @Nullable Path release;

  private record Pair(String build, int inputs, Contender single, Contender grouped, Path model) {}

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (series < 1 || rows < 1 || rounds < 1) {
      throw new InvalidInputException("--series, --rows and --rounds must be at least 1.");
    }
    Path folder = Files.createTempDirectory("plr-groups-benchmark");
    try {
      measure(folder);
    } finally {
      CsvCommand.delete(folder);
    }
    return 0;
  }

  private void measure(Path folder) throws IOException, InterruptedException {
    Path data = writeSales(folder.resolve("sales.csv"));
    List<Pair> pairs = new ArrayList<>();
    for (int inputs : new int[] {0, 2}) {
      pairs.add(pair("this", System.getProperty("java.class.path"), inputs, data));
      if (release != null) {
        pairs.add(pair("other", release.toString(), inputs, data));
      }
    }
    for (Pair pair : pairs) {
      pair.single().prepare();
      pair.grouped().prepare();
    }
    for (int round = 0; round < rounds; round++) {
      for (Pair pair : pairs) {
        pair.single().time();
        pair.grouped().time();
      }
    }
    System.out.println(
        "| Build | Inputs | One series, s | Many, s | Ratio | Series a second | kB of model a series |");
    System.out.println("|---|--:|--:|--:|--:|--:|--:|");
    for (Pair pair : pairs) {
      double one = pair.single().median();
      double many = pair.grouped().median();
      System.out.printf(
          Locale.ROOT,
          "| %s | %d | %.1f | %.1f | %.2f | %,.0f | %.1f |%n",
          pair.build(),
          pair.inputs(),
          one,
          many,
          many / one,
          series / many,
          (double) Files.size(pair.model()) / 1e3 / series);
    }
  }

  private static Pair pair(String build, String classPath, int inputs, Path data) {
    String name = build + inputs;
    Path folder = data.resolveSibling("");
    Path out = folder.resolve(name);
    List<String> single =
        new ArrayList<>(
            List.of(
                Plr.class.getName(),
                "identify",
                data.toString(),
                "--column=sales",
                "--out=" + out));
    single.addAll(List.of("--input=price", "--input=promotion").subList(0, inputs));
    List<String> grouped = new ArrayList<>(single);
    grouped.add("--group=item");
    return new Pair(
        build,
        inputs,
        new Contender(name + "single", folder, classPath, single),
        new Contender(name + "grouped", folder, classPath, grouped),
        out.resolve("model.json"));
  }

  /** Weekly sales with a yearly season and a wandering level, which price and promotions move. */
  private Path writeSales(Path file) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("item,sales,price,promotion\n");
      for (int item = 0; item < series; item++) {
        double wander = 0;
        for (int week = 0; week < rows; week++) {
          wander = 0.8 * wander + 3 * random.nextGaussian();
          double price = Math.rint(1000 + 80 * random.nextGaussian()) / 100;
          int promotion = random.nextDouble() < 0.15 ? 1 : 0;
          double season = 15 * Math.sin(2 * Math.PI * week / 52);
          double sales =
              160 + season + wander - 6 * price + 25 * promotion + 4 * random.nextGaussian();
          out.write(
              "item"
                  + item
                  + ","
                  + Math.rint(10 * sales) / 10
                  + ","
                  + price
                  + ","
                  + promotion
                  + "\n");
        }
      }
    }
    return file;
  }
}
