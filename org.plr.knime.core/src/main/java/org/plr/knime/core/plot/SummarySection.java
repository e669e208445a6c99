package org.plr.knime.core.plot;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.plr.knime.core.model.Component;
import org.plr.knime.core.model.Diagnostics;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.Trace;

/** The section that says in plain words how a run went. */
final class SummarySection {
  private static final int MOST_SENTENCES = 4;
  private static final List<List<String>> HEAD =
      List.of(
          List.of("Column", ""),
          List.of("Scored rows", "Rows after the warm-up that had a value"),
          List.of("RMSE", "Root mean square error of the predictions one row ahead"),
          List.of("MAE", "Mean absolute error of the predictions one row ahead"),
          List.of("Skill", "By how much the RMSE is below that of repeating the last value"),
          List.of("Ljung-Box p", "Near 0 when the errors still hold a pattern"),
          List.of("Anomalies", "Rows whose score passed the threshold"),
          List.of("Stable", "Whether the response dies away"),
          List.of("Invertible", "Whether the effect of an old error on the predictions dies away"));

  private SummarySection() {}

  /** After learning. */
  static Json ofModel(TableModel table, String group, SeriesModel model, List<String> warnings) {
    List<Diagnostics> diagnostics = model.diagnostics();
    List<Component> components =
        model.settings().poles().isAutomatic() ? model.components() : List.of();
    UnaryOperator<String> names = Text.columnNames(table, group);
    List<String> sentences =
        diagnostics.stream()
            .limit(MOST_SENTENCES)
            .map(
                each ->
                    Text.sentences(
                        paragraph(names.apply(each.column()), each, components),
                        seasons(table.seasonNames(group, each.column()))))
            .toList();

    List<List<String>> rows =
        diagnostics.stream().map(each -> row(names.apply(each.column()), each)).toList();
    return of(sentences)
        .with("warnings", warnings)
        .with("table", new Json().with("head", HEAD).with("rows", rows));
  }

  /** After scoring, which leaves the model's own diagnostics as they were. */
  static Json ofScores(TableModel table, String group, List<Trace> traces) {
    UnaryOperator<String> names = Text.columnNames(table, group);
    return of(
        traces.stream()
            .map(each -> names.apply(each.column()) + ": " + flagged(each.anomalies(), each.rows()))
            .toList());
  }

  static Json of(List<String> sentences) {
    return Json.section("summary").with("sentences", sentences);
  }

  private static String paragraph(String label, Diagnostics column, List<Component> components) {
    String name = "“" + label + "”";
    if (column.rmse().isEmpty()) {
      return "There are too few values of " + name + " after the warm-up to judge its predictions.";
    }
    return Text.sentences(
        "Predicting %s one row ahead gives a typical error of %s%s."
            .formatted(
                name,
                Text.number(column.rmse().getAsDouble()),
                column.skill().isPresent() ? comparison(column.skill().getAsDouble()) : ""),
        flagged(column.anomalies(), column.scoredRows()),
        choice(column.column(), components));
  }

  private static String seasons(String names) {
    return names.isEmpty() ? "" : "The forecast follows the seasons of " + names + ".";
  }

  private static String comparison(double skill) {
    String size =
        Math.abs(skill) < 0.005
            ? "about the same as"
            : Text.percent(Math.abs(skill)) + (skill > 0 ? " less than" : " more than");
    return " (" + size + " repeating the last value)";
  }

  private static String flagged(long anomalies, long rows) {
    return (anomalies == 0 ? "None" : Text.whole(anomalies))
        + " of "
        + Text.count(rows, "row")
        + (anomalies > 1 ? " are flagged as anomalies." : " is flagged as an anomaly.");
  }

  private static String choice(String column, List<Component> heaviestFirst) {
    return heaviestFirst.stream()
        .filter(each -> each.column().equals(column))
        .findFirst()
        .map(
            each ->
                "The automatic model relies most on “%s” (%s of the weight)."
                    .formatted(each.name(), Text.percent(each.weight())))
        .orElse("");
  }

  private static List<String> row(String label, Diagnostics column) {
    return List.of(
        label,
        Text.whole(column.scoredRows()),
        cell(column.rmse(), Text::number),
        cell(column.mae(), Text::number),
        cell(column.skill(), Text::percent),
        cell(
            column.ljungBoxPValue(),
            p -> p < 0.001 ? "< 0.001" : Text.number(Math.rint(p * 1e3) / 1e3)),
        Text.whole(column.anomalies()),
        column.stable() ? "yes" : "no",
        column.invertible() ? "yes" : "no");
  }

  private static String cell(OptionalDouble value, DoubleFunction<String> format) {
    return value.isPresent() ? format.apply(value.getAsDouble()) : "–";
  }
}
