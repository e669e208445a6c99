package org.plr.knime.core.table.internal.output;

import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.plr.knime.core.Limit;
import org.plr.knime.core.model.Backtest;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.internal.series.SeriesSet;
import org.plr.knime.core.table.internal.support.Heap;
import org.plr.knime.core.table.internal.support.Lazily;
import org.plr.knime.core.table.internal.support.ListedCells;

/** How each group's forecasts would have fared from earlier rows. */
public final class BacktestTable {
  /** About as many forecasts as a backtest holds at a time. */
  private static final int HELD_FORECASTS = 20_000;

  private BacktestTable() {}

  public static Table of(SeriesSet model, int horizon) {
    Limit.HORIZON.check(horizon);
    return new GroupTable<Backtest>(
            model,
            Output.BACKTEST,
            (double) HELD_FORECASTS * Heap.ESTIMATE_BYTES,
            series -> series.read(one -> one.backtest(horizon)),
            (series, backtest, start) -> rows(backtest, start))
        .warn(
            model.settings().model().learnAcross()
                ? List.of(
                    "The backtest does not learn across series, whose rows reach beyond its origins. It may overstate the errors of a young series.")
                : List.of())
        .warnIf(
            all -> horizon > 0 && all.size() < model.settings().model().columns().size(),
            "A column has no backtest",
            "That takes at least 6 kept rows. A model stored by release 1.0.0 keeps none; learn it again to get one.")
        .warnIf(
            all -> all.stream().anyMatch(Backtest::coversTooLittle),
            "The backtest's intervals covered too few outcomes",
            "The series changed in ways that its past did not show, so the forecast's intervals may be too narrow too.");
  }

  private static Iterator<Cells> rows(Backtest backtest, Supplier<ListedCells> start) {
    return Lazily.count(
        backtest.steps().size(),
        index -> {
          Backtest.Step step = backtest.steps().get(index);
          return start
              .get()
              .integer(step.step())
              .add(backtest.column())
              .integer(step.origins())
              .add(step.mae())
              .add(step.rmse())
              .optional(step.coverage())
              .add(step.naiveMae())
              .optional(step.seasonalNaiveMae());
        });
  }
}
