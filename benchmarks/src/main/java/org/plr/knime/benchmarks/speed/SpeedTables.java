package org.plr.knime.benchmarks.speed;

import static org.plr.knime.benchmarks.speed.Contender.DENSE;
import static org.plr.knime.benchmarks.speed.Contender.MILLER;
import static org.plr.knime.benchmarks.speed.Contender.RLS;
import static org.plr.knime.benchmarks.speed.Contender.SRDF;
import static org.plr.knime.benchmarks.speed.Contender.SRDF_COMPLEX;
import static org.plr.knime.benchmarks.speed.Contender.SRDF_FLAT;
import static org.plr.knime.benchmarks.speed.Contender.SRDF_FOUR_CHANNELS;
import static org.plr.knime.benchmarks.speed.Contender.SRDF_TWO_CHANNELS;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.plr.knime.benchmarks.speed.Timings.Timing;

/** Writes the timings and their ratios as Markdown tables, one column an order. */
final class SpeedTables {
  private final Timings timings;
  private final StringBuilder text = new StringBuilder();

  private SpeedTables(Timings timings) {
    this.timings = timings;
  }

  static String of(Timings timings) {
    return new SpeedTables(timings).write();
  }

  private String write() {
    header("Nanoseconds a row");
    for (Contender contender : timings.contenders()) {
      row(contender.label, order -> timings.nanoseconds(contender, order));
    }
    header("Ratio of times");
    ratio(RLS, SRDF);
    ratio(DENSE, SRDF);
    ratio(MILLER, SRDF);
    ratio(SRDF_COMPLEX, SRDF);
    ratio(RLS, SRDF_TWO_CHANNELS);
    ratio(RLS, SRDF_FOUR_CHANNELS);
    ratio(SRDF_FLAT, SRDF);
    row("srdf, nanoseconds a state", order -> timings.nanoseconds(SRDF, order) / order);
    header("Bytes allocated a row");
    for (Contender contender : timings.contenders()) {
      row(contender.label, order -> bytes(contender, order));
    }
    double[] spreads =
        timings.contenders().stream()
            .flatMap(contender -> timings.byOrder(contender).values().stream())
            .mapToDouble(Timing::spread)
            .sorted()
            .toArray();
    text.append(
        String.format(
            Locale.ROOT,
            "%nInterquartile range of a time: %.0f%% typically, %.0f%% at most.%n",
            100 * spreads[spreads.length / 2],
            100 * spreads[spreads.length - 1]));
    return text.toString();
  }

  private double bytes(Contender contender, int order) {
    Timing timing = timings.byOrder(contender).get(order);
    return timing == null ? Double.NaN : Math.rint(timing.bytes() * 10) / 10;
  }

  private void header(String title) {
    text.append("\n| ").append(title).append(" |");
    timings.orders().forEach(order -> text.append(" n = ").append(order).append(" |"));
    text.append("\n|---|").append("--:|".repeat(timings.orders().size())).append('\n');
  }

  private void ratio(Contender above, Contender below) {
    row(
        above.label + " / " + below.label,
        order -> timings.nanoseconds(above, order) / timings.nanoseconds(below, order));
  }

  private void row(String label, IntToDoubleFunction value) {
    if (timings.orders().stream().mapToDouble(value::applyAsDouble).allMatch(Double::isNaN)) {
      return;
    }
    text.append(
        timings.orders().stream()
            .map(order -> threeDigits(value.applyAsDouble(order)))
            .collect(Collectors.joining(" | ", "| " + label + " | ", " |\n")));
  }

  private static String threeDigits(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(3));
    return String.format(Locale.ROOT, "%,." + Math.max(rounded.scale(), 0) + "f", rounded);
  }
}
