package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.Limit;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.TableModel;

/** Chooses the sections of a group's report, and puts first what the user came for. */
final class Report {
  /** In their usual order. */
  private enum Chapter {
    FORECAST,
    EFFECTS,
    ALARMS,
    FORECAST_DETAILS,
    RESPONSES
  }

  private final TableModel model;
  private final @Nullable RunResult run;
  private final int lags;
  private final ForecastRequest request;
  private final ResponseSections responses;

  /** The run is null for a stored model. */
  Report(TableModel model, @Nullable RunResult run, int lags, ForecastRequest request) {
    this.model = model;
    this.run = run;
    this.lags = Limit.LAGS.check(lags);
    this.request = request;
    responses = new ResponseSections(model);
  }

  /** The page of a forecast alone. */
  static List<Json> forecast(ShownGroup group) {
    List<Highlight> highlights = new ArrayList<>(Highlights.forecast(group));
    highlights.addAll(Highlights.forecastError(group));
    List<Json> sections = new ArrayList<>(List.of(Highlights.section(highlights, List.of())));
    ForecastSection.of(group).ifPresent(sections::add);
    DriverEffects.section(group).ifPresent(sections::add);
    BacktestSection.of(group).ifPresent(sections::add);
    PartsSection.of(group).ifPresent(sections::add);
    return sections;
  }

  List<Json> sections(String name, List<String> runWarnings) {
    ShownGroup group = new ShownGroup(model, name, run, request);
    List<Event> events = group.events();
    Chapter lead = lead(group);
    List<Chapter> order = new ArrayList<>(List.of(Chapter.values()));
    order.sort(Comparator.comparing(chapter -> chapter != lead));
    if (events.stream().anyMatch(Event::open)) {
      order.sort(Comparator.comparing(chapter -> chapter != Chapter.ALARMS));
    }

    List<String> warnings = runWarnings.isEmpty() && run != null ? run.warnings(name) : runWarnings;
    List<Json> sections = new ArrayList<>();
    sections.add(Highlights.section(highlights(group, events, lead), warnings));
    order.forEach(chapter -> sections.addAll(sections(group, events, chapter)));
    if (group.isToldByEffects()) {
      sections.add(
          Json.folded(
              "Responses", "How a change in a driver plays out, row by row", responses(group)));
    }
    if (run != null && !run.snapshots(name).isEmpty()) {
      sections.add(responses.overTime(model, name, run.snapshots(name)));
    }
    sections.add(
        Json.folded(
            "Diagnostics",
            "How good the predictions are, and what makes them",
            List.of(DiagnosticsSection.of(group), PoleSection.of(group.model))));
    return sections;
  }

  private List<Json> sections(ShownGroup group, List<Event> events, Chapter chapter) {
    return switch (chapter) {
      case FORECAST -> ForecastSection.of(group).stream().toList();
      case EFFECTS -> DriverEffects.section(group).stream().toList();
      case ALARMS ->
          Stream.concat(
                  MonitorSection.of(group).stream(),
                  Stream.of(SeriesSection.of(group, events, /* learnt= */ true)))
              .toList();
      case FORECAST_DETAILS ->
          Stream.concat(BacktestSection.of(group).stream(), PartsSection.of(group).stream())
              .toList();
      case RESPONSES -> group.isToldByEffects() ? List.of() : responses(group);
    };
  }

  private static Chapter lead(ShownGroup group) {
    if (group.isMachine()) {
      return Chapter.ALARMS;
    }
    // Whoever gives drivers but not their future wants their effects, not a forecast.
    if (group.isDriven() && group.futureInputs.isEmpty()) {
      return group.isToldByEffects() ? Chapter.EFFECTS : Chapter.RESPONSES;
    }
    return Chapter.FORECAST;
  }

  private static List<Highlight> highlights(ShownGroup group, List<Event> events, Chapter lead) {
    List<Highlight> highlights = new ArrayList<>();
    if (lead == Chapter.FORECAST) {
      highlights.addAll(Highlights.forecast(group));
      highlights.addAll(Highlights.forecastError(group));
    }
    if (lead != Chapter.ALARMS) {
      highlights.addAll(Highlights.gains(group));
      highlights.addAll(Highlights.effects(group));
    }
    highlights.addAll(Highlights.alarms(group, events));
    MonitorSection.highlight(group).ifPresent(highlights::add);
    return highlights;
  }

  private List<Json> responses(ShownGroup group) {
    if (!group.isDriven()) {
      return model.settings().isWide()
          ? List.of(
              Json.section("remark")
                  .with(
                      "text",
                      "With so many columns, the backtest and their responses to each other are left out."))
          : List.of(responses.now(group, lags, ResponsePlot.Kind.IMPULSE));
    }
    List<Json> sections = new ArrayList<>();
    sections.add(responses.now(group, lags, ResponsePlot.Kind.STEP));
    SteadyCurves.section(group).ifPresent(sections::add);
    FreeRunSection.of(group).ifPresent(sections::add);
    StructureSection.of(group).ifPresent(sections::add);
    return sections;
  }
}
