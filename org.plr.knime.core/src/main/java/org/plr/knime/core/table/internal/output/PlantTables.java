package org.plr.knime.core.table.internal.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.model.ComparedStructure;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.ReducedModel;
import org.plr.knime.core.model.ResponseSummary;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.SteadyCurve;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TimeStep;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.series.SeriesSet;
import org.plr.knime.core.table.internal.support.ListedCells;
import org.plr.knime.core.table.internal.support.Words;

/** The tables of response summaries and reduced models. */
public final class PlantTables {
  private static final int MOST_LAGS = 10_000;
  private static final int MOST_LAGS_WITH_GROUPS = 200;
  private static final int GROUPS_ASKED = 8;
  private static final int ROOT_DIGITS = 6;

  private PlantTables() {}

  /** A round length that shows the responses to the inputs settle. */
  public static int settlingLags(SeriesSet model) {
    if (model.settings().model().inputs().isEmpty()) {
      return TableModel.DEFAULT_LAGS;
    }
    int lags =
        model.allSeries().stream()
            .limit(GROUPS_ASKED)
            .mapToInt(series -> series.read(SeriesModel::settlingLags))
            .max()
            .orElse(0);
    int round = new BigDecimal(lags, new MathContext(2, RoundingMode.CEILING)).intValue();
    int most = model.groups().size() > GROUPS_ASKED ? MOST_LAGS_WITH_GROUPS : MOST_LAGS;
    return Math.max(TableModel.DEFAULT_LAGS, Math.min(most, round));
  }

  public static Table summary(SeriesSet model) {
    return new GroupTable<ResponseSummary>(
        model,
        Output.RESPONSE_SUMMARY,
        ResponseTables.heapBytes(model.settings().model(), 4),
        series -> series.read(SeriesModel::responseSummaries),
        (series, summary, start) -> List.of(row(model, series, summary, start.get())).iterator());
  }

  private static Cells row(
      SeriesSet model, Series series, ResponseSummary summary, ListedCells cells) {
    List<OptionalDouble> times =
        List.of(summary.deadTime(), summary.timeConstant(), summary.settlingTime());
    estimate(cells.add(summary.source()).add(summary.target()), summary.gain());
    times.forEach(cells::optional);
    cells.optional(summary.overshoot()).optional(summary.period()).add(Words.of(summary.kind()));
    estimate(cells, summary.slope());
    cells.add(new ResponseWords(model.settings(), series).sentence(summary));
    if (model.settings().time().isPresent()) {
      Optional<TimeStep> step = TimeSteps.of(model.settings(), series);
      double size = step.map(TimeStep::size).orElse(Double.NaN);
      cells.add(step.map(TimeStep::unit).orElse(null));
      times.forEach(rows -> cells.add(size * rows.orElse(Double.NaN)));
      cells.add(size * summary.period().orElse(Double.NaN));
      cells.add(summary.slope().map(Estimate::value).orElse(Double.NaN) / size);
    }
    return cells;
  }

  private static void estimate(ListedCells cells, Optional<Estimate> estimate) {
    estimate.ifPresentOrElse(cells::estimate, () -> cells.add(null).add(null).add(null));
  }

  public static Table curves(SeriesSet model) {
    return new GroupTable<SteadyCurve>(
        model,
        Output.CURVES,
        ResponseTables.heapBytes(model.settings().model(), 100),
        series -> series.read(SeriesModel::curves),
        (series, curve, start) ->
            curve.points().stream()
                .<Cells>map(
                    point ->
                        start
                            .get()
                            .add(curve.source())
                            .add(curve.target())
                            .add(point.value())
                            .estimate(point.effect())
                            .estimate(point.gain()))
                .iterator());
  }

  public static Table structures(SeriesSet model) {
    return new GroupTable<ComparedStructure>(
        model,
        Output.STRUCTURES,
        ResponseTables.heapBytes(model.settings().model(), 10),
        series -> series.read(SeriesModel::structures),
        (series, structure, start) -> List.of(row(structure, start.get())).iterator());
  }

  private static Cells row(ComparedStructure structure, ListedCells cells) {
    return cells
        .add(structure.source())
        .add(structure.target())
        .integer(structure.order())
        .integer(structure.zeros())
        .add(structure.deadTime())
        .add(structure.fit())
        .add(structure.heldOutFit())
        .add(structure.searched())
        .add(structure.chosen());
  }

  public static Table reduced(SeriesSet model) {
    return new GroupTable<ReducedModel>(
        model,
        Output.REDUCED_MODEL,
        ResponseTables.heapBytes(model.settings().model(), 100),
        series -> series.read(SeriesModel::reducedModels),
        (series, reduced, start) -> List.of(row(reduced, start.get())).iterator());
  }

  private static Cells row(ReducedModel model, ListedCells cells) {
    // A cell that begins with a minus sign would have to be guarded against spreadsheets.
    List<Pole> poles =
        model.poles().list().stream()
            .map(PlantTables::shortened)
            .sorted(Comparator.comparing(pole -> pole.real() < 0))
            .toList();
    String zeros =
        model.zeros().stream().map(PlantTables::text).collect(Collectors.joining(" ", "[", "]"));
    return cells
        .add(model.source())
        .add(model.target())
        .integer(model.order())
        .integer(model.delay())
        .add(model.error())
        .add(poles.isEmpty() ? null : new Poles(poles).toString())
        .add(zeros)
        .add(matrix(model.a()))
        .add(matrix(model.b().stream().map(List::of).toList()))
        .add(matrix(model.c().isEmpty() ? List.of() : List.of(model.c())))
        .add(model.d())
        .add(model.integrating());
  }

  /** With as many more digits as keep it inside the unit circle. */
  private static Pole shortened(Pole pole) {
    int digits = ROOT_DIGITS - (int) Math.log10(1 - pole.squaredMagnitude());
    return new Pole(
        rounded(pole.real(), digits).doubleValue(),
        rounded(pole.imaginary(), digits).doubleValue());
  }

  private static BigDecimal rounded(double value, int decimals) {
    return BigDecimal.valueOf(value)
        .setScale(decimals, RoundingMode.HALF_EVEN)
        .stripTrailingZeros();
  }

  private static String text(ReducedModel.Zero zero) {
    BigDecimal imaginary = rounded(zero.imaginary(), ROOT_DIGITS);
    return rounded(zero.real(), ROOT_DIGITS).toPlainString()
        + (imaginary.signum() == 0
            ? ""
            : (imaginary.signum() > 0 ? "+" : "") + imaginary.toPlainString() + "i");
  }

  /** As Octave and MATLAB read it. */
  private static String matrix(List<List<Double>> rows) {
    return rows.stream()
        .map(row -> row.stream().map(String::valueOf).collect(Collectors.joining(" ")))
        .collect(Collectors.joining("; ", "[", "]"));
  }
}
