package org.plr.knime.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.model.Diagnostics;
import org.plr.knime.core.model.Topic;
import org.plr.knime.core.plot.Highlight;
import org.plr.knime.core.table.GroupScore;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.SimulationResult;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.Trace;

/** The few lines that tell what a command found, the answer first. */
final class Summary {
  private static final int FITS_SHOWN = 12;
  private static final int GROUPS_SHOWN = 3;
  private static final int COLUMNS_SHOWN = 4;
  private static final int SENTENCES_SHOWN = 8;

  private final Terminal terminal;

  Summary(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Tells only of the topics that were asked for, since the others would take a fit. */
  void ofLearning(
      RunResult result, boolean resumed, Set<Topic> topics, ForecastOptions.Request forecast) {
    TableModel model = result.model();
    int seriesInRow = Math.max(1, model.settings().separateColumns().size());
    long all = model.rows() / seriesInRow;
    boolean predicted = topics.contains(Topic.PREDICTIONS);
    long learnt = result.rows() - result.skippedRows();
    String total = resumed && all > learnt ? " (" + count(all, "row") + " in all)" : "";
    terminal.print(
        "Learned from "
            + count(learnt, "row")
            + total
            + inGroups(model)
            + (predicted ? flagged(result) : "."));
    forWorstGroups(
        result,
        predicted,
        topics.contains(Topic.RESPONSES) || topics.contains(Topic.FORECASTS),
        group -> {
          List<Highlight> alarms = predicted ? Highlight.ofAlarms(result, group) : List.of();
          alarms.stream().filter(Highlight::urgent).forEach(this::line);
          // Of many columns, the news is the state of them all; the files tell of each.
          boolean few = model.settings().model().columns().size() <= COLUMNS_SHOWN;
          if (few) {
            describeAnswers(model, group, topics, forecast);
          }
          alarms.stream().filter(each -> !each.urgent()).forEach(this::line);
          if (few && topics.containsAll(EnumSet.allOf(Topic.class))) {
            describeAccuracy(model, group);
          }
        });
  }

  private void describeAnswers(
      TableModel model, String group, Set<Topic> topics, ForecastOptions.Request forecast) {
    boolean forecasts = topics.contains(Topic.FORECASTS);
    if (topics.contains(Topic.RESPONSES)) {
      List<String> sentences =
          forecasts ? model.driverSentences(group) : model.responseSentences(group);
      sentences.stream().limit(SENTENCES_SHOWN).forEach(this::line);
    }
    boolean driven = !model.settings().model().inputs().isEmpty();
    if (forecasts && (!driven || !forecast.inputs().of(group).isEmpty())) {
      describeForecast(model, group, forecast);
    }
  }

  void ofScoring(RunResult result) {
    terminal.print("Scored " + count(result.rows(), "row") + flagged(result));
    forWorstGroups(
        result,
        /* predicted= */ true,
        /* all= */ false,
        group -> Highlight.ofAlarms(result, group).forEach(this::line));
  }

  void ofSimulation(SimulationResult result) {
    terminal.print("Simulated " + count(result.rows(), "row") + " from the inputs alone.");
    for (Trace trace : result.traces().stream().limit(FITS_SHOWN).toList()) {
      OptionalDouble fit = result.fit(trace.group(), trace.column());
      terminal.print(
          "  "
              + label(result.model().settings(), trace.group(), trace.column())
              + (fit.isPresent()
                  ? String.format(Locale.ROOT, ": fit %.1f%%", fit.getAsDouble())
                  : ": no fit, as it has no measured values that move"));
    }
  }

  void ofForecast(TableModel model, ForecastOptions.Request request) {
    terminal.print(
        "Forecast " + count(request.horizon(), "row") + " ahead" + inGroups(model) + ".");
    forFirst(model.groups(), model.settings(), group -> describeForecast(model, group, request));
  }

  static String whereToLook(Path folder, String page) {
    return "Results are in " + folder + "; open " + folder.resolve(page) + " to see them.";
  }

  /** The poles as {@code plr identify} takes them. */
  static String asOptions(ChannelPoles poles) {
    List<String> options = new ArrayList<>();
    options.add("--poles=" + poles.innovations());
    options.add("--past-poles=" + poles.past());
    options.add("--input-poles=" + poles.inputs());
    options.removeIf(option -> option.endsWith("="));
    return String.join(" ", options);
  }

  /**
   * Describes the groups that need attention most.
   *
   * @param predicted whether the run has looked for alarms
   * @param all whether there is anything to tell of a group without an open alarm
   */
  private void forWorstGroups(
      RunResult result, boolean predicted, boolean all, Consumer<String> describe) {
    TableSettings settings = result.model().settings();
    List<GroupScore> ranking = result.ranking();
    long alarmed = ranking.stream().filter(score -> score.openAlarms() > 0).count();
    if (predicted && ranking.size() > 1) {
      terminal.print(
          alarmed == 0
              ? "No group has an open alarm."
              : "Open alarms are in " + count(alarmed, "group") + ".");
    }
    if (predicted && all && ranking.size() > GROUPS_SHOWN) {
      terminal.print("First by open alarms, warnings and error:");
    }
    forFirst(
        ranking.stream()
            .filter(score -> all || ranking.size() == 1 || score.openAlarms() > 0)
            .map(GroupScore::group)
            .toList(),
        settings,
        describe);
  }

  private void forFirst(List<String> groups, TableSettings settings, Consumer<String> describe) {
    for (String group : groups.subList(0, Math.min(groups.size(), GROUPS_SHOWN))) {
      List<String> columns = settings.model().columns();
      terminal.print("");
      terminal.print(
          label(
              settings,
              group,
              columns.size() > COLUMNS_SHOWN
                  ? count(columns.size(), "column")
                  : String.join(", ", columns)));
      describe.accept(group);
    }
    terminal.print("");
    if (groups.size() > GROUPS_SHOWN) {
      terminal.print("The files hold " + count(groups.size() - GROUPS_SHOWN, "more group") + ".");
    }
  }

  private static String label(TableSettings settings, String group, String column) {
    String name = settings.nameInTable(group, column);
    return settings.groups().isEmpty()
        ? name
        : name + ", " + settings.group().orElseThrow() + " \"" + group + "\"";
  }

  private void describeForecast(TableModel model, String group, ForecastOptions.Request request) {
    Highlight.ofForecast(model, group, request.horizon(), request.inputs(), request.totals())
        .forEach(this::line);
    List<String> columns = model.settings().model().columns();
    String seasons = columns.size() == 1 ? model.seasonNames(group, columns.get(0)) : "";
    if (!seasons.isEmpty()) {
      line("Seasons: " + seasons);
    }
  }

  private void describeAccuracy(TableModel model, String group) {
    List<Diagnostics> columns = model.series(group).diagnostics();
    for (Diagnostics column : columns) {
      String name = columns.size() > 1 ? " in " + column.column() : "";
      line("Error one row ahead" + name + ": " + accuracy(column));
    }
  }

  private static String accuracy(Diagnostics column) {
    if (column.rmse().isEmpty() || column.mae().isEmpty()) {
      return "not known yet: no row has been scored";
    }
    String errors =
        "RMSE "
            + number(column.rmse().getAsDouble(), 4)
            + ", MAE "
            + number(column.mae().getAsDouble(), 4);
    if (column.skill().isEmpty()) {
      return errors;
    }
    double skill = column.skill().getAsDouble();
    String margin = percent(Math.abs(skill));
    String verdict =
        margin.equals("0%") ? "as good as" : margin + (skill < 0 ? " worse than" : " better than");
    return errors + "; " + verdict + " repeating the last value";
  }

  private void line(Highlight highlight) {
    String detail = highlight.detail().isEmpty() ? "" : " (" + highlight.detail() + ")";
    // Not every terminal has the typographic signs.
    line(
        highlight.label()
            + ": "
            + (highlight.value() + detail).replace('−', '-').replace('×', 'x'));
  }

  private void line(String text) {
    terminal.print("  " + text);
  }

  private static String inGroups(TableModel model) {
    return model.settings().group().isEmpty() ? "" : " in " + count(model.groups().size(), "group");
  }

  private static String flagged(RunResult result) {
    return String.format(
        Locale.ROOT,
        "; %,d flagged as anomalous. This run raised %s.",
        result.anomalies(),
        count(result.alarms(), "alarm"));
  }

  private static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  private static String number(double value, int digits) {
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(rounded.scale()) < 10 ? rounded.toPlainString() : rounded.toString();
  }
}
