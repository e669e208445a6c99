package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.model.Forecast;
import org.plr.knime.core.model.ResponseSummary;
import org.plr.knime.core.model.SteadyCurve;
import org.plr.knime.core.table.GroupScore;

/** The section that opens a page with what the user came for. */
final class Highlights {
  private static final int MOST_ALARMS = 3;
  private static final int MOST_GAINS = 8;
  private static final int MOST_COLUMNS = 4;

  private Highlights() {}

  /** Open alarms go first. */
  static Json section(List<Highlight> highlights, List<String> warnings) {
    List<Json> tiles =
        highlights.stream()
            .sorted(Comparator.comparing(each -> !each.urgent()))
            .map(
                each ->
                    new Json()
                        .with("label", each.label())
                        .with("value", each.value())
                        .with("detail", each.detail())
                        .with("urgent", each.urgent()))
            .toList();
    return Json.section("highlights").with("tiles", tiles).with("warnings", warnings);
  }

  static Highlight plain(String label, String value, String detail) {
    return new Highlight(label, value, detail, false);
  }

  static List<Highlight> alarms(ShownGroup group, List<Event> events) {
    List<Event> open = events.stream().filter(Event::open).toList();
    if (open.isEmpty()) {
      return List.of(plain("Open alarms", "None", earlier(group, events)));
    } else if (open.size() > MOST_ALARMS) {
      List<String> columns =
          open.stream().map(each -> group.label(each.column())).distinct().toList();
      return List.of(
          new Highlight("Open alarms", Text.whole(open.size()), "in " + Text.names(columns), true));
    }
    return open.stream().map(event -> alarm(group, event)).toList();
  }

  private static Highlight alarm(ShownGroup group, Event event) {
    if (event.kind() == Event.Kind.FAULT) {
      return new Highlight(
          "Open fault, mostly in",
          Text.names(MonitorSection.columnsOf(group, event).stream().map(group::label).toList()),
          "since "
              + group.times.name(event.start())
              + ", up to "
              + Text.number(event.size(), 2)
              + " times the limit",
          true);
    }
    return new Highlight(
        "Open alarm" + in(group, " in ", event.column()),
        Text.capitalised(EventList.kind(event)),
        EventList.size(event) + ", since " + group.times.name(event.start()),
        true);
  }

  private static String earlier(ShownGroup group, List<Event> events) {
    if (events.isEmpty()) {
      return "";
    }
    Event last = events.get(events.size() - 1);
    return (events.size() == 1
            ? "1 has closed: "
            : Text.whole(events.size()) + " have closed; the last: ")
        + EventList.kind(last)
        + in(group, " in ", last.column())
        + ", "
        + group.times.name(last.start());
  }

  static List<Highlight> forecast(ShownGroup group) {
    List<Highlight> highlights = new ArrayList<>();
    for (Forecast forecast : group.forecasts().stream().limit(MOST_COLUMNS).toList()) {
      List<Estimate> steps = forecast.steps();
      if (steps.isEmpty()) {
        continue;
      }
      highlights.add(step(group, forecast, "Forecast", 0));
      if (group.hasOneColumn() && steps.size() > 1) {
        // In a strong season, the peak says more than the step at which the horizon happens to end.
        int last = steps.size() - 1;
        int peak =
            IntStream.range(0, steps.size())
                .boxed()
                .max(Comparator.comparing(at -> steps.get(at).value()))
                .orElse(last);
        boolean peaked =
            steps.get(peak).value() > Math.max(upper(steps.get(0)), upper(steps.get(last)));
        highlights.add(
            peaked
                ? step(group, forecast, "Highest forecast,", peak)
                : step(group, forecast, "Forecast", last));
      }
    }
    for (Forecast total : group.totals().stream().limit(MOST_COLUMNS).toList()) {
      int rows = total.steps().size();
      if (rows > 0) {
        Estimate sum = total.steps().get(rows - 1);
        String label =
            "Total" + in(group, " of ", total.column()) + " over " + Text.count(rows, "row");
        highlights.add(plain(label, Text.value(sum), range(group, sum)));
      }
    }
    return highlights;
  }

  private static double upper(Estimate estimate) {
    return estimate.interval().map(Estimate.Interval::upper).orElse(estimate.value());
  }

  private static Highlight step(ShownGroup group, Forecast forecast, String label, int index) {
    Estimate value = forecast.steps().get(index);
    String time = group.times.name(group.model.rows() + index + 1);
    return plain(
        label + in(group, " of ", forecast.column()) + " for " + time,
        Text.value(value),
        range(group, value));
  }

  /** How far off the forecasts of a single column have been. */
  static List<Highlight> forecastError(ShownGroup group) {
    return group.backtests().stream()
        .filter(each -> group.hasOneColumn())
        .map(BacktestSection::highlight)
        .toList();
  }

  static List<Highlight> gains(ShownGroup group) {
    if (!group.isDriven() || group.isToldByEffects()) {
      return List.of();
    }
    List<ResponseSummary> summaries =
        group.model.responseSummaries().stream()
            .filter(summary -> group.settings.inputs().contains(summary.source()))
            .filter(summary -> !group.isToldByEffects(summary.target()))
            .limit(MOST_GAINS)
            .toList();
    List<Highlight> highlights = new ArrayList<>();
    for (ResponseSummary summary : summaries) {
      highlights.add(gain(group, summary));
      if (summaries.size() == 1 && isClear(summary)) {
        highlights.addAll(timing(group, summary));
      }
    }
    return highlights;
  }

  static List<Highlight> effects(ShownGroup group) {
    return group.effects().stream()
        .flatMap(effect -> DriverEffects.highlight(group, effect).stream())
        .limit(MOST_GAINS)
        .toList();
  }

  /** Whether it can be told from 0. */
  static boolean isClear(Estimate size) {
    return size.value() != 0
        && size.interval().filter(ends -> ends.lower() < 0 && ends.upper() > 0).isEmpty();
  }

  private static boolean isClear(ResponseSummary summary) {
    return summary.gain().or(summary::slope).filter(Highlights::isClear).isPresent();
  }

  private static Highlight gain(ShownGroup group, ResponseSummary summary) {
    String label =
        (summary.slope().isPresent() ? "Slope a row, " : "Gain, ")
            + group.pair(summary.source(), summary.target());
    for (SteadyCurve curve : SteadyCurves.of(group)) {
      if (curve.source().equals(summary.source()) && curve.target().equals(summary.target())) {
        return plain(
            label,
            SteadyCurves.gainRange(curve),
            "it depends on the value of " + group.label(curve.source()));
      }
    }
    Optional<Estimate> size = summary.gain().or(summary::slope);
    if (size.isEmpty()) {
      boolean lasting = summary.kind() == ResponseSummary.Kind.LASTING;
      return plain(label, lasting ? "Does not settle" : "Not known", "");
    }
    return plain(
        label, isClear(summary) ? Text.value(size.get()) : "None found", range(group, size.get()));
  }

  private static List<Highlight> timing(ShownGroup group, ResponseSummary summary) {
    List<Highlight> times = new ArrayList<>();
    summary.deadTime().stream()
        .filter(rows -> rows >= 0.5)
        .forEach(
            rows -> times.add(plain("Dead time", group.lags.span(rows), "until a step shows")));
    summary.timeConstant().stream()
        .filter(rows -> rows > 0)
        .forEach(
            rows ->
                times.add(
                    plain("Time constant", group.lags.span(rows), "to reach 63% of the effect")));
    return times;
  }

  private static String range(ShownGroup group, Estimate estimate) {
    return Text.range(estimate).map(range -> group.interval() + " " + range).orElse("");
  }

  /** How well a simulation matches a column. */
  static Highlight fit(ShownGroup group, String column, OptionalDouble percent) {
    return plain(
        "Fit of the simulation" + in(group, " of ", column),
        percent.isPresent() ? Text.fit(percent.getAsDouble()) : "Not known",
        percent.isPresent()
            ? "100% is perfect, 0% is as good as the mean"
            : "no measured value moves");
  }

  static Highlight flagged(GroupScore score) {
    return plain(
        "Anomalies", Text.whole(score.anomalies()), "in " + Text.count(score.rows(), "row"));
  }

  /** Names the column only where there is a choice. */
  static String in(ShownGroup group, String preposition, String column) {
    return group.hasOneColumn() ? "" : preposition + group.label(column);
  }
}
