package org.plr.knime.benchmarks.speed;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.IntToDoubleFunction;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.SeriesModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Two releases take turns in one JVM, timed by the processor time of the thread. */
@Command(
    name = "automatic",
    description = "Times a row of the automatic model against another release; half a minute.")
public final class AutomaticCommand implements Callable<Integer> {
  private static final int[] INPUTS = {0, 1, 4};
  private static final int WARM_UP_TURNS = 15;
  private static final int TURNS = 21;
  private static final int ROWS_A_TURN = 5_000;

  @Parameters(paramLabel = "JAR", description = "The plr.jar of the other release.")
  Path jar = Path.of("");

  @Override
  public Integer call() throws IOException, ReflectiveOperationException {
    try (URLClassLoader other = loader()) {
      System.out.println("| Inputs | Microseconds a row | The other release | Speed-up |");
      System.out.println("|--:|--:|--:|--:|");
      for (int inputs : INPUTS) {
        Object theirs =
            other
                .loadClass(AutomaticRows.class.getName())
                .getConstructor(int.class)
                .newInstance(inputs);
        double[] times = medianTimes(new AutomaticRows(inputs), (IntToDoubleFunction) theirs);
        System.out.printf(
            Locale.ROOT,
            "| %d | %.2f | %.2f | %.2f |%n",
            inputs,
            times[0],
            times[1],
            times[1] / times[0]);
      }
    }
    return 0;
  }

  /** Looks in the other release first, and takes only the driver from here. */
  private URLClassLoader loader() throws IOException {
    URL theirs = jar.toUri().toURL();
    String model = SeriesModel.class.getName().replace('.', '/') + ".class";
    try (URLClassLoader alone = new URLClassLoader(new URL[] {theirs}, null)) {
      if (!Files.isRegularFile(jar) || alone.findResource(model) == null) {
        throw new InvalidInputException(jar + " is no jar of PLR; give another release's plr.jar.");
      }
    }
    URL ours = AutomaticRows.class.getProtectionDomain().getCodeSource().getLocation();
    return new URLClassLoader(new URL[] {theirs, ours}, ClassLoader.getPlatformClassLoader());
  }

  private static double[] medianTimes(IntToDoubleFunction... contenders) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    double[][] times = new double[contenders.length][TURNS];
    for (int turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
      for (int contender = 0; contender < contenders.length; contender++) {
        long start = threads.getCurrentThreadCpuTime();
        double sum = contenders[contender].applyAsDouble(ROWS_A_TURN);
        long nanoseconds = threads.getCurrentThreadCpuTime() - start;
        if (turn >= 0) {
          if (!Double.isFinite(sum)) {
            throw new IllegalStateException("A model broke down, so its time means nothing.");
          }
          times[contender][turn] = (double) nanoseconds / 1e3 / ROWS_A_TURN;
        }
      }
    }
    return Arrays.stream(times)
        .mapToDouble(own -> Arrays.stream(own).sorted().toArray()[TURNS / 2])
        .toArray();
  }
}
