package org.plr.knime.core.plot;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.plr.knime.core.model.Backtest;

/** The section that says how far a forecast can be trusted. */
final class BacktestSection {
  private static final int MOST_COLUMNS = 4;

  private BacktestSection() {}

  /** Empty where there are too few rows, or no forecast. */
  static Optional<Json> of(ShownGroup group) {
    List<Backtest> all = group.backtests();
    if (all.isEmpty()) {
      return Optional.empty();
    }
    List<Json> charts =
        all.stream()
            .limit(MOST_COLUMNS)
            .map(each -> json(each).with("name", group.label(each.column())))
            .toList();
    String note =
        Text.sentences(
            "A backtest: each of these forecasts knew only the rows before it"
                + (group.isDriven() ? ", and the drivers that really followed." : "."),
            Text.shown(charts.size(), all.size(), "column"));
    return Optional.of(
        Json.section("backtest")
            .with("interval", group.interval())
            .with("confidence", group.settings.confidence())
            .with("note", note)
            .with("charts", charts));
  }

  /** The mean error against that of the better simple rule. */
  static Highlight highlight(Backtest backtest) {
    List<Backtest.Step> steps = backtest.steps();
    double error = mean(steps, Backtest.Step::mae);
    double naive = mean(steps, Backtest.Step::naiveMae);
    double seasonal = mean(steps, step -> step.seasonalNaiveMae().orElse(Double.NaN));
    String rule = seasonal < naive ? "repeating the last season" : "repeating the last value";
    double ratio = error / (seasonal < naive ? seasonal : naive);
    String comparison =
        Math.abs(ratio - 1) < 0.005
            ? "the same as"
            : Text.percent(Math.abs(ratio - 1)) + (ratio < 1 ? " less than" : " more than");
    return Highlights.plain(
        "Mean error of past forecasts",
        Text.number(error, 3),
        Double.isFinite(ratio) ? comparison + " for " + rule : "");
  }

  private static Json json(Backtest backtest) {
    List<Backtest.Step> steps = backtest.steps();
    return new Json()
        .with(
            "verdict",
            Text.sentences(
                verdict(steps),
                backtest.coversTooLittle() ? "At some steps they held clearly too few." : ""))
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
}
