package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.plr.knime.core.model.Backtest;
import org.plr.knime.core.model.Season;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Split;

/** The sections that say what a forecast is made of, and how far it can be trusted. */
final class ForecastSections {
  private static final int MOST_COLUMNS = 4;
  private static final int MOST_PARTS = 12;
  private static final int SPLIT_POINTS = 1_500;

  /**
   * More cycles would draw as a solid block, so only a few on each side of the last row are shown.
   */
  private static final int MOST_CYCLES = 30;

  private static final int CYCLES_SHOWN = 3;

  private ForecastSections() {}

  /** Leaves out a section that would be empty. */
  static List<Json> of(SeriesModel model, int horizon, List<double[]> futureInputs) {
    List<Json> sections = new ArrayList<>();
    if (horizon == 0) {
      return sections;
    }
    List<Backtest> backtests = model.backtest(horizon);
    if (!backtests.isEmpty()) {
      sections.add(
          Json.section("backtest")
              .with("interval", Text.confidence(model.settings().confidence()))
              .with("confidence", model.settings().confidence())
              .with("note", backtestNote(model, backtests.size()))
              .with(
                  "charts",
                  backtests.stream().limit(MOST_COLUMNS).map(ForecastSections::json).toList()));
    }
    List<Split> splits = model.split(horizon, futureInputs);
    if (!splits.isEmpty()) {
      sections.add(
          Json.section("split")
              .with(
                  "note",
                  Text.shown(Math.min(MOST_COLUMNS, splits.size()), splits.size(), "column"))
              .with(
                  "charts",
                  splits.stream().limit(MOST_COLUMNS).map(each -> json(each, model)).toList()));
    }
    return sections;
  }

  private static String backtestNote(SeriesModel model, int columns) {
    return Text.sentences(
        "Each of these forecasts knew only the rows before its origin"
            + (model.settings().inputs().isEmpty()
                ? "."
                : ", and the drivers that really followed."),
        Text.shown(Math.min(MOST_COLUMNS, columns), columns, "column"));
  }

  private static Json json(Backtest backtest) {
    List<Backtest.Step> steps = backtest.steps();
    return new Json()
        .with("name", Text.name(backtest.column()))
        .with("verdict", verdict(steps))
        .with("step", numbers(steps, Backtest.Step::step))
        .with("origins", numbers(steps, Backtest.Step::origins))
        .withRounded("mae", numbers(steps, Backtest.Step::mae))
        .withRounded("naive", numbers(steps, Backtest.Step::naiveMae))
        .withRounded("seasonal", numbers(steps, step -> step.seasonalNaiveMae().orElse(Double.NaN)))
        .withRounded("coverage", numbers(steps, step -> 100 * step.coverage().orElse(Double.NaN)));
  }

  private static String verdict(List<Backtest.Step> steps) {
    double seasonal = mean(steps, step -> step.seasonalNaiveMae().orElse(Double.NaN));
    double coverage = mean(steps, step -> step.coverage().orElse(Double.NaN));
    return Text.sentences(
        "Up to %s ahead the mean error was %s, against %s for repeating the last value%s."
            .formatted(
                Text.count(steps.get(steps.size() - 1).step(), "row"),
                Text.number(mean(steps, Backtest.Step::mae)),
                Text.number(mean(steps, Backtest.Step::naiveMae)),
                Double.isNaN(seasonal)
                    ? ""
                    : " and " + Text.number(seasonal) + " for repeating the last season"),
        Double.isNaN(coverage)
            ? ""
            : "The intervals held " + Text.percent(coverage) + " of the outcomes.");
  }

  /** Over all forecasts, so that a step with few origins counts for little. */
  private static double mean(List<Backtest.Step> steps, ToDoubleFunction<Backtest.Step> figure) {
    double origins = steps.stream().mapToDouble(Backtest.Step::origins).sum();
    return steps.stream()
        .mapToDouble(step -> figure.applyAsDouble(step) * (step.origins() / origins))
        .sum();
  }

  private static double[] numbers(
      List<Backtest.Step> steps, ToDoubleFunction<Backtest.Step> figure) {
    return steps.stream().mapToDouble(figure).toArray();
  }

  private static Json json(Split split, SeriesModel model) {
    Iterator<Season> seasons =
        model.seasons().stream().filter(each -> each.column().equals(split.column())).iterator();
    List<Json> parts = new ArrayList<>();
    for (Split.Part part : split.parts().stream().limit(MOST_PARTS).toList()) {
      int size = part.values().size();
      double period = part.kind() == Split.Kind.SEASON ? seasons.next().rows() : size;
      boolean cropped = size > MOST_CYCLES * period;
      int reach = cropped ? (int) (CYCLES_SHOWN * period) : size;
      int from = Math.max(0, split.pastRows() - reach);
      List<Double> shown = part.values().subList(from, Math.min(size, split.pastRows() + reach));
      String name = Text.name(part.name());
      parts.add(
          json(shown, model.rows() - split.pastRows() + from)
              .with("name", part.kind() == Split.Kind.INPUT ? "Share of " + name : name)
              .with("cropped", cropped));
    }
    return new Json()
        .with("name", Text.name(split.column()))
        .with("lastRow", model.rows())
        .with("note", Text.shown(parts.size(), split.parts().size(), "part"))
        .with("parts", parts);
  }

  /** A long part keeps its end in full, where the forecast is, and the outline of its start. */
  private static Json json(List<Double> values, long rowsBefore) {
    int last = values.size() - 1;
    int[] back = Curve.outline(values.size(), index -> values.get(last - index), SPLIT_POINTS);
    int[] kept =
        IntStream.range(0, back.length).map(i -> last - back[back.length - 1 - i]).toArray();
    return new Json()
        .with("row", Arrays.stream(kept).mapToDouble(index -> rowsBefore + index + 1.0).toArray())
        .withRounded("value", Arrays.stream(kept).mapToDouble(values::get).toArray());
  }
}
