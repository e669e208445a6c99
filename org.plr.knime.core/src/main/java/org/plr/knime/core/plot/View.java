package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.GroupScore;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.SimulationResult;
import org.plr.knime.core.table.TableModel;

/**
 * A page about a model, and the means to open the groups that it does not hold. Thread-safe.
 *
 * <p>The page holds the groups that a warning names and those that need attention most. A host that
 * can answer it, such as a KNIME view, defines {@code window.plrGroupSource}: a function from a
 * group's index to a promise of {@link #group}'s text. Then every group can be opened.
 */
public final class View {
  private static final int MOST_SERIES = 24;

  /** Gives a group's sections. The first opens the page, and shows these warnings. */
  interface Sections {
    List<Json> of(String group, List<String> warnings);
  }

  private final TableModel model;
  private final String subject;
  private final Supplier<Overview> overview;
  private final Supplier<List<String>> warnings;
  private final Sections sections;

  View(
      TableModel model,
      String subject,
      Supplier<Overview> overview,
      Supplier<List<String>> warnings,
      Sections sections) {
    this.model = model;
    this.subject = subject;
    this.overview = overview;
    this.warnings = warnings;
    this.sections = sections;
  }

  /** As {@link Pages#report}. */
  public static View report(RunResult run, int lags, int horizon, FutureInputs inputs) {
    return report(run, lags, horizon, inputs, false);
  }

  /** The same, with the forecast's running sum if {@code totals} is set. */
  public static View report(
      RunResult run, int lags, int horizon, FutureInputs inputs, boolean totals) {
    Report report =
        new Report(run.model(), run, lags, new ForecastRequest(horizon, inputs, totals));
    return new View(
        run.model(),
        Text.count(run.rows(), "row"),
        () -> Overview.of(run),
        run::warnings,
        report::sections);
  }

  /**
   * The report as far as a stored model can give it: without predictions, closed events and
   * warnings.
   */
  public static View report(TableModel model, int lags, int horizon, FutureInputs inputs) {
    Report report = new Report(model, null, lags, new ForecastRequest(horizon, inputs, false));
    return new View(
        model,
        "Model of " + Text.count(model.rows(), "row"),
        () -> Overview.of(model),
        List::of,
        report::sections);
  }

  /** As {@link Pages#scores}. */
  public static View scores(RunResult run) {
    Map<String, GroupScore> scores = new HashMap<>();
    run.ranking().forEach(score -> scores.put(score.group(), score));
    return new View(
        run.model(),
        Text.count(run.rows(), "row") + " scored",
        () -> Overview.of(run),
        run::warnings,
        (name, warnings) -> {
          ShownGroup group = new ShownGroup(run, name);
          List<Event> events = group.events();
          List<Highlight> highlights = new ArrayList<>(Highlights.alarms(group, events));
          MonitorSection.highlight(group).ifPresent(highlights::add);
          Optional.ofNullable(scores.get(name)).map(Highlights::flagged).ifPresent(highlights::add);
          List<Json> sections = new ArrayList<>(List.of(Highlights.section(highlights, warnings)));
          MonitorSection.of(group).ifPresent(sections::add);
          sections.add(SeriesSection.of(group, events, /* learnt= */ false));
          return sections;
        });
  }

  /** As {@link Pages#forecast}. */
  public static View forecast(TableModel model, int horizon, FutureInputs inputs) {
    return forecast(model, horizon, inputs, false);
  }

  /** The same, with the forecast's running sum if {@code totals} is set. */
  public static View forecast(TableModel model, int horizon, FutureInputs inputs, boolean totals) {
    ForecastRequest request = new ForecastRequest(horizon, inputs, totals);
    return new View(
        model,
        "Forecast of " + Text.count(horizon, "row"),
        () -> Overview.of(model),
        List::of,
        (name, warnings) -> Report.forecast(new ShownGroup(model, name, null, request)));
  }

  /** As {@link SimulationPage#html}. */
  public static View simulation(SimulationResult result) {
    return new View(
        result.model(),
        Text.count(result.rows(), "row") + " simulated",
        () -> Overview.of(result),
        result::warnings,
        (name, warnings) -> FreeRunSection.of(result, name, warnings));
  }

  /** One HTML text that needs no network and no other file; write it as UTF-8. */
  public String html() {
    Overview ranked = overview.get();
    List<String> warned = warnings.get();
    Optional<Json> table = ranked.json(warned);
    List<String> held = held(ranked.groups(), warned);
    Settings settings = model.settings().model();
    String inputs =
        settings.inputs().isEmpty() ? "" : ", driven by " + Text.names(settings.inputs());
    Page page = new Page(Text.names(model.settings().modelledColumns()) + inputs, subject);
    table.ifPresent(page::overview);
    model.settings().group().ifPresent(name -> page.groupLabel(Text.name(name)));
    Map<String, Integer> indexes = new HashMap<>();
    model.groups().forEach(group -> indexes.put(group, indexes.size()));
    for (String group : ranked.listed(held)) {
      int index = indexes.getOrDefault(group, -1);
      if (held.contains(group)) {
        page.add(
            Text.group(group), index, sections.of(group, table.isEmpty() ? warned : List.of()));
      } else {
        page.list(Text.group(group), index);
      }
    }
    return (held.isEmpty() ? page.warnings(warned) : page).html();
  }

  /** The JSON text of the group at this index of {@link TableModel#groups}. */
  public String group(int index) {
    if (index < 0 || index >= model.groups().size()) {
      throw new InvalidInputException(
          "The model has "
              + Text.count(model.groups().size(), "group")
              + ", and none at index "
              + index
              + ".");
    }
    return new Json()
        .with("sections", sections.of(model.groups().get(index), List.of()))
        .forScriptElement();
  }

  /** The number of groups that a page holds, unless its warnings name more. */
  static int capacity(TableModel model) {
    Settings settings = model.settings().model();
    int charts = Math.min(settings.columns().size(), SeriesSection.MOST_COLUMNS);
    int most = Math.min(MOST_SERIES / charts, ResponseSections.mostGroups(settings));
    return Math.min(most, model.groups().size());
  }

  private List<String> held(List<String> ranked, List<String> warned) {
    String text = String.join("\n", warned);
    Stream<String> named = ranked.stream().filter(group -> isNamed(group, text)).limit(MOST_SERIES);
    return Stream.concat(ranked.stream().limit(capacity(model)), named).distinct().toList();
  }

  /** Warnings quote a name, and cut a long one. */
  private static boolean isNamed(String group, String warnings) {
    int quoted = 60;
    return warnings.contains(
        group.isEmpty()
            ? "without a name"
            : '"' + (group.length() > quoted ? group.substring(0, quoted) : group + '"'));
  }
}
