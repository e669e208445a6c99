package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.Limit;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.TableModel;

/** Chooses the sections of a group's report, and puts first what the user came for. */
final class Report {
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
    ShownGroup group = new ShownGroup(model, name, run == null ? List.of() : run.traces(), request);
    List<Event> events = group.events(run);
    boolean alarmed = events.stream().anyMatch(Event::open);
    // Whoever gives drivers but not their future wants their effects, not a forecast.
    boolean forecasting = !group.isDriven() || !group.futureInputs.isEmpty();
    Json series = SeriesSection.of(group, events, /* learnt= */ true);

    List<Json> sections = new ArrayList<>();
    List<String> warnings = runWarnings.isEmpty() && run != null ? run.warnings(name) : runWarnings;
    sections.add(Highlights.section(highlights(group, events, forecasting), warnings));
    if (alarmed) {
      sections.add(series);
    }
    boolean responsesLead = !forecasting && !group.isToldByEffects();
    if (responsesLead) {
      sections.addAll(responses(group));
    }
    List<Json> outlook = new ArrayList<>();
    ForecastSection.of(group).ifPresent(outlook::add);
    DriverEffects.section(group)
        .ifPresent(effects -> outlook.add(forecasting ? outlook.size() : 0, effects));
    sections.addAll(outlook);
    if (!alarmed) {
      sections.add(series);
    }
    BacktestSection.of(group).ifPresent(sections::add);
    PartsSection.of(group).ifPresent(sections::add);
    if (group.isToldByEffects()) {
      sections.add(
          Json.folded(
              "Responses", "How a change in a driver plays out, row by row", responses(group)));
    } else if (!responsesLead) {
      sections.addAll(responses(group));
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

  private List<Highlight> highlights(ShownGroup group, List<Event> events, boolean forecasting) {
    List<Highlight> highlights = new ArrayList<>();
    if (forecasting) {
      highlights.addAll(Highlights.forecast(group));
      highlights.addAll(Highlights.forecastError(group));
    }
    highlights.addAll(Highlights.gains(group));
    highlights.addAll(Highlights.effects(group));
    highlights.addAll(Highlights.alarms(group, events));
    return highlights;
  }

  private List<Json> responses(ShownGroup group) {
    if (!group.isDriven()) {
      return model.settings().isWide()
          ? List.of()
          : List.of(responses.now(group, lags, ResponsePlot.Kind.IMPULSE));
    }
    List<Json> sections = new ArrayList<>();
    sections.add(responses.now(group, lags, ResponsePlot.Kind.STEP));
    FreeRunSection.of(group).ifPresent(sections::add);
    return sections;
  }
}
