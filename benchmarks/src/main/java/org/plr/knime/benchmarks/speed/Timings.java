package org.plr.knime.benchmarks.speed;

import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.openjdk.jmh.results.RunResult;

/** The results of a run, by contender and order. */
final class Timings {
  /** Medians over all iterations, and the interquartile range of the time as a share of it. */
  record Timing(double nanoseconds, double spread, double bytes) {}

  private final Map<Contender, NavigableMap<Integer, Timing>> timings =
      new EnumMap<>(Contender.class);
  private final NavigableSet<Integer> orders = new TreeSet<>();

  static Timings of(Collection<RunResult> results) {
    Timings timings = new Timings();
    for (RunResult result : results) {
      var time = result.getPrimaryResult().getStatistics();
      var allocation =
          Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"));
      double median = time.getPercentile(50);
      timings.add(
          Contender.valueOf(result.getParams().getParam("contender")),
          Integer.parseInt(result.getParams().getParam("order")),
          new Timing(
              median,
              (time.getPercentile(75) - time.getPercentile(25)) / median,
              allocation.getStatistics().getPercentile(50)));
    }
    return timings;
  }

  void add(Contender contender, int order, Timing timing) {
    timings.computeIfAbsent(contender, key -> new TreeMap<>()).put(order, timing);
    orders.add(order);
  }

  Collection<Contender> contenders() {
    return timings.keySet();
  }

  NavigableSet<Integer> orders() {
    return orders;
  }

  /** Empty if the contender was not run. */
  NavigableMap<Integer, Timing> byOrder(Contender contender) {
    return timings.getOrDefault(contender, new TreeMap<>());
  }

  /** NaN if it was not measured. */
  double nanoseconds(Contender contender, int order) {
    Timing timing = byOrder(contender).get(order);
    return timing == null ? Double.NaN : timing.nanoseconds();
  }
}
