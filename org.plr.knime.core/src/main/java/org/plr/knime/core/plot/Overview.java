package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plr.knime.core.model.Diagnostics;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.table.GroupScore;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.SimulationResult;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.Trace;

/** The groups of a page in the order in which they need attention, with the reasons. */
final class Overview {
  private static final int MOST_LISTED = 20_000;

  /** Without a run, an error has to be asked of each model, which may take a fit. */
  private static final int MOST_MODELS_ASKED = 200;

  private static final List<String> ERROR =
      List.of(
          "Error (%)",
          "The mean error of the predictions one row ahead, as a share of the values' mean size");

  private final List<String> groups;
  private final List<Json> figures = new ArrayList<>();
  private final List<Highlight> highlights = new ArrayList<>();
  private final String order;

  private Overview(List<String> groups, String order) {
    this.groups = groups;
    this.order = order;
  }

  /** Only a list to choose from; the page opens on the first. */
  static Overview unranked(List<String> groups) {
    return new Overview(groups, "");
  }

  static Overview of(RunResult run) {
    List<GroupScore> ranked = run.ranking();
    Overview overview =
        new Overview(
            ranked.stream().map(GroupScore::group).toList(),
            "Ranked by open alarms, then warnings, then error.");
    double[] open = numbers(ranked, GroupScore::openAlarms);
    double[] warnings = numbers(ranked, GroupScore::warnings);
    overview.add(
        List.of("Open alarms", "Events that had not ended at the last row"), open, "alarm");
    overview.add(List.of("Warnings", "Open the series to read them"), warnings, "warning");
    overview.count("With an open alarm", open, true);
    overview.count("With a warning", warnings, false);
    overview.addErrors(numbers(ranked, score -> score.relativeError().orElse(Double.NaN)));
    overview.add(List.of("Alarms", "Open or closed"), numbers(ranked, GroupScore::alarms), "");
    overview.add(
        List.of("Anomalies", "Single rows far from their prediction"),
        numbers(ranked, GroupScore::anomalies),
        "");
    overview.add(List.of("Rows", "In this run"), numbers(ranked, GroupScore::rows), "");
    return overview;
  }

  static Overview of(TableModel model) {
    if (model.groups().size() == 1 || model.groups().size() > MOST_MODELS_ASKED) {
      return unranked(model.groups());
    }
    Map<String, Double> errors = new HashMap<>();
    model.groups().forEach(group -> errors.put(group, relativeError(model.series(group))));
    ToDoubleFunction<String> error = group -> errors.getOrDefault(group, Double.NaN);
    List<String> ranked = worstFirst(model.groups(), group -> -error.applyAsDouble(group));
    Overview overview = new Overview(ranked, "Ranked by error.");
    overview.addErrors(numbers(ranked, error));
    return overview;
  }

  static Overview of(SimulationResult result) {
    List<String> columns = result.model().settings().model().columns();
    ToDoubleFunction<String> fit =
        group ->
            columns.stream()
                .flatMapToDouble(column -> result.fit(group, column).stream())
                .min()
                .orElse(Double.NaN);
    List<String> ranked =
        worstFirst(result.traces().stream().map(Trace::group).distinct().toList(), fit);
    Overview overview = new Overview(ranked, "The worst fit comes first.");
    overview.add(
        List.of("Fit (%)", "100 is perfect, 0 is as good as the mean"),
        numbers(ranked, fit),
        "bar");
    return overview;
  }

  private static List<String> worstFirst(List<String> groups, ToDoubleFunction<String> merit) {
    return groups.stream().sorted(Comparator.comparingDouble(merit)).toList();
  }

  private static double relativeError(SeriesModel model) {
    List<Diagnostics> diagnostics = model.diagnostics();
    return IntStream.range(0, diagnostics.size())
        .mapToDouble(
            at ->
                diagnostics.get(at).mae().orElse(Double.NaN)
                    / meanSize(ShownGroup.lastValues(model, at, Integer.MAX_VALUE)))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private static double meanSize(List<Double> values) {
    return values.stream().mapToDouble(Math::abs).filter(Double::isFinite).average().orElse(0);
  }

  private static <T> double[] numbers(List<T> items, ToDoubleFunction<T> figure) {
    return items.stream().mapToDouble(figure).toArray();
  }

  /** Adds a column of the table. The tone tells the script to draw a badge or a bar. */
  private void add(List<String> head, double[] values, String tone) {
    double[] listed = Arrays.copyOf(values, Math.min(values.length, MOST_LISTED));
    figures.add(new Json().with("head", head).with("tone", tone).withRounded("values", listed));
  }

  private void count(String label, double[] values, boolean urgent) {
    long count = Arrays.stream(values).filter(value -> value > 0).count();
    highlights.add(
        new Highlight(
            label,
            count == 0 ? "None" : Text.whole(count),
            "of " + Text.whole(groups.size()) + " series",
            urgent && count > 0));
  }

  private void addErrors(double[] shares) {
    double[] percent = Arrays.stream(shares).map(share -> 100 * share).toArray();
    add(ERROR, percent, "bar");
    double[] sorted = Arrays.stream(percent).filter(Double::isFinite).sorted().toArray();
    if (sorted.length > 0) {
      double median = (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
      highlights.add(
          Highlights.plain(
              "Median error, one row ahead",
              Text.number(median, 2) + "%",
              "of the values' size; at worst " + Text.number(sorted[sorted.length - 1], 2) + "%"));
    }
  }

  /** Those that need attention most come first. */
  List<String> groups() {
    return groups;
  }

  /** The first groups, and any further ones that a page holds. */
  List<String> listed(List<String> held) {
    return Stream.concat(groups.stream().limit(MOST_LISTED), held.stream()).distinct().toList();
  }

  /** Empty where there is nothing to compare. */
  Optional<Json> json(List<String> warnings) {
    if (groups.size() < 2 || figures.isEmpty()) {
      return Optional.empty();
    }
    int rows = Math.min(groups.size(), MOST_LISTED);
    return Optional.of(
        new Json()
            .with("highlights", Highlights.section(highlights, warnings))
            .with("columns", figures)
            .with("note", Text.sentences(order, Text.shown(rows, groups.size(), "group"))));
  }
}
