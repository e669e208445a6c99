package org.plr.knime.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.basis.TibBasis;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.filter.Filter;
import org.plr.knime.core.filter.FilterSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Shows that rounding errors do not build up in srdf. At each check a new dense filter joins, gets
 * the same rows until it has forgotten that it missed the earlier ones, and is then compared.
 */
@Command(
    name = "soak",
    description = "Runs srdf for very many rows and compares it with a fresh dense filter.")
final class SoakCommand implements Callable<Integer> {
  private static final double FORGETTING = 0.99;
  private static final double TOLERANCE = 1e-9;

  /** δ to this power is below 1e-40. */
  private static final int FORGOTTEN_AFTER = 10_000;

  private static final int COMPARED_ROWS = 2_000;
  private static final int CHECKS = 10;
  private static final String REAL_POLES = "0x4,0.5x4,-0.6,-0.3,0.3,0.7,0.8,0.9,0.95,0.98";

  @Option(names = "--rows", description = "Rows for one real channel. Default: ${DEFAULT-VALUE}.")
  long rows = 100_000_000;

  @Option(names = "--other-rows", description = "Rows for each other case. Default: a tenth.")
  Optional<Long> otherRows = Optional.empty();

  @Override
  public Integer call() {
    long fewer = otherRows.orElse(rows / 10);
    long least = (long) CHECKS * (FORGOTTEN_AFTER + COMPARED_ROWS);
    if (Math.min(rows, fewer) < least) {
      throw new InvalidInputException(
          "A case would run "
              + Math.min(rows, fewer)
              + " rows; raise --rows or --other-rows so that each has "
              + least
              + " or more.");
    }
    System.out.println("| Case | States | Rows | Largest difference from dense |");
    System.out.println("|---|--:|--:|--:|");
    double worst = report("one channel", rows, REAL_POLES);
    worst = Math.max(worst, report("complex poles", fewer, "0.6+0.6ix4,0.2+0.9ix2,0.9,0x3"));
    worst = Math.max(worst, report("two channels", fewer, "0.5x4,0.9,0.98", "0x8,-0.6,0.8"));
    worst = Math.max(worst, report("three channels", fewer, "0.5x4,0.9", "0x6", "0x3,-0.6,0.8"));
    worst =
        Math.max(
            worst,
            report(
                "three channels, complex poles", fewer, "0.6+0.6ix2,0.9", "0x6", "0.2+0.9i,0x3"));
    boolean passed = worst <= TOLERANCE;
    System.out.println();
    System.out.println((passed ? "All within " : "FAILED: not all within ") + TOLERANCE + ".");
    return passed ? 0 : 1;
  }

  private static double report(String name, long rows, String... polesByChannel) {
    List<Poles> poles = Arrays.stream(polesByChannel).map(Poles::parse).toList();
    TibBasis basis = TibBasis.of(poles);
    double difference = new Run(basis).largestDifference(rows);
    System.out.printf(
        Locale.ROOT, "| %s | %d | %,d | %.1e |%n", name, basis.order(), rows, difference);
    return difference;
  }

  /** An ARMAX series. The drive is srdf's own residual, then the series' past, then the input. */
  private static final class Run {
    private final TibBasis basis;
    private final Filter srdf;
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] value = new double[1];
    private final double[] predicted = new double[1];
    private final double[] drive;
    private double noise;
    private double input;

    Run(TibBasis basis) {
      this.basis = basis;
      srdf = create(Engine.SRDF);
      drive = new double[basis.channels()];
    }

    private Filter create(Engine engine) {
      return new FilterSpec(engine, basis, 1, FORGETTING, 1, 1).create();
    }

    /** NaN if either filter ever gives one at a check. */
    double largestDifference(long rows) {
      double largest = 0;
      double[] expected = new double[1];
      long row = 0;
      for (int check = 1; check <= CHECKS; check++) {
        long end = rows * check / CHECKS;
        for (; row < end - FORGOTTEN_AFTER - COMPARED_ROWS; row++) {
          step();
        }
        Filter dense = create(Engine.DENSE);
        for (; row < end; row++) {
          dense.predict(expected);
          step();
          dense.update(value, drive);
          if (row >= end - COMPARED_ROWS) {
            largest = Math.max(largest, Math.abs(expected[0] - predicted[0]));
          }
        }
      }
      return largest;
    }

    private void step() {
      double shock = random.nextGaussian();
      value[0] = 0.7 * value[0] + shock + 0.4 * noise + 0.5 * input;
      noise = shock;
      input = random.nextGaussian();
      srdf.predict(predicted);
      drive[0] = (value[0] - predicted[0]) / (1 + srdf.leverage());
      for (int channel = 1; channel < drive.length; channel++) {
        drive[channel] = channel == 1 ? value[0] : input;
      }
      srdf.update(value, drive);
    }
  }
}
