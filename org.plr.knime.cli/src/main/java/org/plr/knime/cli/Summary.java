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
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.model.Component;
import org.plr.knime.core.model.Diagnostics;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.model.Forecast;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Topic;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.SimulationResult;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.Trace;

/** The few lines that tell what a command found. */
final class Summary {
  private static final int EVENTS_SHOWN = 3;
  private static final int FITS_SHOWN = 12;
  private static final int GROUPS_SHOWN = 3;
  private static final int SENTENCES_SHOWN = 8;
  private static final int COMPONENTS_SHOWN = 2;
  private static final int LONGEST_POLE_LIST = 100;

  private final Terminal terminal;

  Summary(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Describes the series only if all that it would fit for that has been asked for. */
  void ofLearning(RunResult result, Set<Topic> topics) {
    TableModel model = result.model();
    int seriesInRow = Math.max(1, model.settings().separateColumns().size());
    long all = model.rows() / seriesInRow;
    long learnt = result.rows() - result.skippedRows();
    String total = all > learnt ? " (" + count(all, "row") + " in all)" : "";
    terminal.print(
        "Learned from " + count(learnt, "row") + total + inGroups(model) + flagged(result));
    if (!topics.containsAll(EnumSet.allOf(Topic.class))) {
      if (topics.contains(Topic.RESPONSES) && model.settings().group().isEmpty()) {
        model.responseSentences("").stream().limit(SENTENCES_SHOWN).forEach(terminal::print);
      }
      return;
    }
    forFirstGroups(
        model,
        (group, series) -> {
          List<Component> components = series.components();
          for (Diagnostics column : series.diagnostics()) {
            heading(model, group, column.column());
            describeModel(series, components, column.column());
            entry("Seasons", model.seasonNames(group, column.column()));
            entry("Accuracy", accuracy(column));
            entry(
                "Anomalies",
                column.anomalies() + " in " + count(column.scoredRows(), "scored row"));
            entry("Events", events(result.events(group), column.column()));
            if (!column.stable()
                && column.scoredRows() > 0
                && series.settings().inputs().isEmpty()) {
              entry("Response", "does not die away: a surprise has a lasting effect");
            }
          }
          List<String> sentences = model.responseSentences(group);
          if (!sentences.isEmpty()) {
            terminal.print("");
            sentences.stream().limit(SENTENCES_SHOWN).forEach(terminal::print);
          }
        });
  }

  void ofScoring(RunResult result) {
    terminal.print("Scored " + count(result.rows(), "row") + flagged(result));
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
    forFirstGroups(
        model,
        (group, series) -> {
          for (Forecast forecast : series.forecast(request.horizon(), request.inputs().of(group))) {
            List<Estimate> steps = forecast.steps();
            heading(model, group, forecast.column());
            if (!steps.isEmpty()) {
              entry("Step 1", estimate(steps.get(0)));
            }
            if (steps.size() > 1) {
              entry("Step " + steps.size(), estimate(steps.get(steps.size() - 1)));
            }
          }
        });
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

  private void forFirstGroups(TableModel model, BiConsumer<String, SeriesModel> describe) {
    List<String> groups = model.groups();
    groups.stream()
        .limit(GROUPS_SHOWN)
        .forEach(group -> describe.accept(group, model.series(group)));
    terminal.print("");
    if (groups.size() > GROUPS_SHOWN) {
      terminal.print("The files hold " + count(groups.size() - GROUPS_SHOWN, "more group") + ".");
    }
  }

  private void heading(TableModel model, String group, String column) {
    terminal.print("");
    terminal.print(label(model.settings(), group, column));
  }

  private static String label(TableSettings settings, String group, String column) {
    String name = settings.nameInTable(group, column);
    return settings.groups().isEmpty()
        ? name
        : name + ", " + settings.group().orElseThrow() + " \"" + group + "\"";
  }

  private void describeModel(SeriesModel series, List<Component> all, String column) {
    List<Component> components = all.stream().filter(each -> each.column().equals(column)).toList();
    if (components.isEmpty()) {
      return;
    }
    Component heaviest = components.get(0);
    if (series.settings().poles().isAutomatic()) {
      entry(
          "Model",
          "automatic; one row ahead, most weight on "
              + components.stream()
                  .limit(COMPONENTS_SHOWN)
                  .map(each -> "\"" + each.name() + "\" (" + percent(each.weight()) + ")")
                  .collect(Collectors.joining(" and ")));
      if (!series.settings().inputs().isEmpty()) {
        // Its poles would be taken for those of the responses, which reduced-model.csv has.
        return;
      }
    } else {
      entry("Model", "given poles, engine " + Converters.word(series.settings().engine()));
    }
    String poles = asOptions(heaviest.poles());
    String baseline =
        series.settings().raw() ? "" : " --baseline=" + Converters.word(heaviest.baseline());
    if (poles.length() > LONGEST_POLE_LIST) {
      entry("Poles", "listed in components.csv");
    } else if (!poles.isEmpty()) {
      entry("Poles", poles + baseline);
    }
  }

  /** The latest of a column's events in this run. */
  private static String events(List<Event> all, String column) {
    List<Event> own = all.stream().filter(event -> event.column().equals(column)).toList();
    int earlier = Math.max(0, own.size() - EVENTS_SHOWN);
    return own.stream()
            .skip(earlier)
            .map(
                event ->
                    Converters.word(event.kind()).replace('-', ' ') + " from row " + event.start())
            .collect(Collectors.joining(", "))
        + (earlier > 0 ? "; events.csv has the earlier ones" : "");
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

  private static String estimate(Estimate estimate) {
    return number(estimate.value(), 6)
        + estimate
            .interval()
            .map(ends -> " (" + number(ends.lower(), 6) + " to " + number(ends.upper(), 6) + ")")
            .orElse("");
  }

  private void entry(String label, String text) {
    if (!text.isEmpty()) {
      terminal.print(String.format(Locale.ROOT, "  %-10s %s", label, text));
    }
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
