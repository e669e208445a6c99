package org.plr.knime.core.table.internal.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.plr.knime.core.model.Diagnostics;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.series.SeriesSet;
import org.plr.knime.core.table.internal.support.Workers;

/** The diagnostics of all groups together, as named values. */
public final class PooledDiagnostics {
  private PooledDiagnostics() {}

  public static Map<String, Object> of(SeriesSet model) {
    Map<String, List<Diagnostics>> byColumn = new LinkedHashMap<>();
    Iterator<Future<List<Diagnostics>>> results = model.forEachSeries(Series::diagnostics, 1024);
    while (results.hasNext()) {
      for (Diagnostics figures : Workers.await(results.next(), () -> {})) {
        byColumn.computeIfAbsent(figures.column(), column -> new ArrayList<>()).add(figures);
      }
    }
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("rows", model.rows());
    values.put("groups", (long) model.groups().size());
    boolean several = model.settings().model().columns().size() > 1;
    byColumn.forEach(
        (column, all) ->
            pool(all)
                .forEach((name, value) -> values.put(several ? column + "_" + name : name, value)));
    return Collections.unmodifiableMap(values);
  }

  private static Map<String, Object> pool(List<Diagnostics> all) {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("scored_rows", all.stream().mapToLong(Diagnostics::scoredRows).sum());
    values.put("anomalies", all.stream().mapToLong(Diagnostics::anomalies).sum());
    mean(all, Diagnostics::rmse, true).ifPresent(value -> values.put("rmse", value));
    mean(all, Diagnostics::mae, false).ifPresent(value -> values.put("mae", value));
    mean(all, Diagnostics::skill, false).ifPresent(value -> values.put("skill", value));
    if (all.size() == 1) {
      all.get(0).ljungBox().ifPresent(value -> values.put("ljung_box", value));
      all.get(0).ljungBoxPValue().ifPresent(value -> values.put("ljung_box_p_value", value));
    }
    values.put("stable", all.stream().allMatch(Diagnostics::stable));
    values.put("invertible", all.stream().allMatch(Diagnostics::invertible));
    values.values().removeIf(value -> value instanceof Double number && !Double.isFinite(number));
    return values;
  }

  /** The mean, or the root mean square, over the groups that have the figure, weighted by rows. */
  private static OptionalDouble mean(
      List<Diagnostics> all, Function<Diagnostics, OptionalDouble> figure, boolean rootMeanSquare) {
    List<Diagnostics> defined =
        all.stream().filter(each -> figure.apply(each).isPresent()).toList();
    double rows = (double) defined.stream().mapToLong(Diagnostics::scoredRows).sum();
    double mean = 0;
    for (Diagnostics each : defined) {
      double share = (double) each.scoredRows() / rows;
      double value = figure.apply(each).orElseThrow();
      mean = rootMeanSquare ? Math.hypot(mean, Math.sqrt(share) * value) : mean + share * value;
    }
    return defined.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(mean);
  }
}
