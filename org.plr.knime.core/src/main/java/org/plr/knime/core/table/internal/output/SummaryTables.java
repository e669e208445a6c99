package org.plr.knime.core.table.internal.output;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.series.SeriesSet;
import org.plr.knime.core.table.internal.support.ListedCells;
import org.plr.knime.core.table.internal.support.Words;

/** The tables that describe a model: its coefficients, components and diagnostics. */
public final class SummaryTables {
  private SummaryTables() {}

  public static Table coefficients(SeriesSet model) {
    return table(
        model,
        Output.COEFFICIENTS,
        series -> series.read(SeriesModel::coefficients),
        (series, coefficient, cells) ->
            cells
                .add(coefficient.component())
                .add(coefficient.target())
                .add(coefficient.source())
                .add(Words.of(coefficient.channel()))
                .integer(coefficient.index())
                .add(coefficient.pole().real())
                .add(coefficient.pole().imaginary())
                .add(coefficient.real())
                .add(coefficient.imaginary()));
  }

  public static Table components(SeriesSet model) {
    return table(
        model,
        Output.COMPONENTS,
        series -> series.read(SeriesModel::components),
        (series, component, cells) ->
            cells
                .add(component.column())
                .add(component.name())
                .add(component.weight())
                .add(Words.of(component.baseline()))
                .add(text(component.poles().innovations()))
                .add(text(component.poles().past()))
                .add(text(component.poles().inputs()))
                .add(component.forgetting()));
  }

  public static Table diagnostics(SeriesSet model) {
    return table(
        model,
        Output.DIAGNOSTICS,
        Series::diagnostics,
        (series, figures, cells) ->
            cells
                .add(figures.column())
                .integer(series.rows())
                .integer(figures.scoredRows())
                .integer(figures.anomalies())
                .optional(figures.rmse())
                .optional(figures.mae())
                .optional(figures.skill())
                .optional(figures.ljungBox())
                .optional(figures.ljungBoxPValue())
                .add(figures.stable())
                .add(figures.invertible()));
  }

  private static @Nullable String text(Poles poles) {
    return poles.isEmpty() ? null : poles.toString();
  }

  /** Completes the one row of an item. */
  private interface Row<T> {
    Cells complete(Series series, T item, ListedCells start);
  }

  private static <T> Table table(
      SeriesSet model, Output output, Function<Series, List<T>> items, Row<T> row) {
    return new GroupTable<T>(
        model,
        output,
        (double) SeriesModel.heapBytes(model.settings().model()),
        items,
        (series, item, start) -> List.of(row.complete(series, item, start.get())).iterator());
  }
}
