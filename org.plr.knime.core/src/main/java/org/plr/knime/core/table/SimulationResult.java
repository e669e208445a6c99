package org.plr.knime.core.table;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.plr.knime.core.internal.FreeRunFit;
import org.plr.knime.core.table.internal.support.GroupKeys;
import org.plr.knime.core.table.internal.support.Lazily;
import org.plr.knime.core.table.internal.support.ListedCells;
import org.plr.knime.core.table.internal.support.Words;

/** What a {@link Simulation} leaves besides the rows that it wrote. */
public final class SimulationResult {
  private final RunResult run;
  private final TableSettings settings;
  private final List<String> columns;
  private final Map<String, List<FreeRunFit>> fits;

  SimulationResult(RunResult run, TableSettings settings, Map<String, List<FreeRunFit>> fits) {
    this.run = run;
    this.settings = settings;
    this.fits = fits;
    columns = settings.model().columns();
  }

  public TableModel model() {
    return run.model();
  }

  public long rows() {
    return run.rows();
  }

  /** As {@link RunResult#traces}; a point's prediction is the simulated value. */
  public List<Trace> traces() {
    return run.traces();
  }

  /** One counted line for each kind of fault. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(run.warnings());
    for (String column : columns) {
      long poor = fits.keySet().stream().filter(group -> fit(group, column).orElse(0) < 0).count();
      if (poor > 0) {
        warnings.add(
            "The simulation of %s is worse than the mean of its measured values%s. The inputs may hardly move in these rows, or their effect may have changed since it was learnt."
                .formatted(
                    settings.separateColumns().isEmpty() ? Words.quote(column) : "a column",
                    settings.group().isEmpty() ? "" : " in " + Words.count(poor, "group")));
      }
    }
    return warnings;
  }

  /**
   * 100 (1 − ‖measured − simulated‖/‖measured − their mean‖) for a group's column. Empty unless its
   * measured values moved.
   */
  public OptionalDouble fit(String group, String column) {
    return fits.containsKey(group) && columns.contains(column)
        ? fits.get(group).get(columns.indexOf(column)).percent()
        : OptionalDouble.empty();
  }

  /** The mean fit over all groups, as {@code fit}; with several columns, like {@code level_fit}. */
  public Map<String, Object> fitValues() {
    Map<String, Object> values = new LinkedHashMap<>();
    for (String column : columns) {
      fits.keySet().stream()
          .flatMapToDouble(group -> fit(group, column).stream())
          .average()
          .ifPresent(mean -> values.put(columns.size() == 1 ? "fit" : column + "_fit", mean));
    }
    return values;
  }

  /** {@link Output#FIT}. */
  public Table fits() {
    return new Table() {
      @Override
      public List<Column> columns() {
        return Output.FIT.columns(settings);
      }

      @Override
      public List<String> warnings() {
        return List.of();
      }

      @Override
      public Iterator<Cells> iterator() {
        return Lazily.each(
            fits.keySet().iterator(),
            group -> Lazily.count(columns.size(), column -> row(group, column)));
      }
    };
  }

  private Cells row(String group, int column) {
    FreeRunFit fit = fits.getOrDefault(group, List.of()).get(column);
    ListedCells cells = new ListedCells();
    GroupKeys.cells(settings.keyColumns(), group).forEach(cells::add);
    return cells
        .add(columns.get(column))
        .integer(fit.rows())
        .optional(fit.percent())
        .optional(fit.rootMeanSquare());
  }
}
