package org.plr.knime.benchmarks.speed;

import static java.util.stream.Collectors.groupingBy;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;

/** The results of a run, by contender and order. */
final class Timings {
  /** Medians over all iterations, and the interquartile range of the time as a share of it. */
  record Timing(double nanoseconds, double spread, double bytes) {}

  private final Map<Contender, NavigableMap<Integer, Timing>> timings =
      new EnumMap<>(Contender.class);
  private final NavigableSet<Integer> orders = new TreeSet<>();

  /** Pools the results that share a contender and an order. */
  static Timings of(Collection<RunResult> results) {
    Timings timings = new Timings();
    for (List<RunResult> runs :
        results.stream().collect(groupingBy(run -> run.getParams().id())).values()) {
      BenchmarkParams parameters = runs.get(0).getParams();
      RunResult pooled =
          new RunResult(
              parameters,
              runs.stream().flatMap(run -> run.getBenchmarkResults().stream()).toList());
      var time = pooled.getPrimaryResult().getStatistics();
      var allocation =
          Objects.requireNonNull(pooled.getSecondaryResults().get("gc.alloc.rate.norm"));
      double median = time.getPercentile(50);
      timings.add(
          Contender.valueOf(parameters.getParam("contender")),
          Integer.parseInt(parameters.getParam("order")),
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
