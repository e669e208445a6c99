package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.plr.knime.core.model.Diagnostics;

/** The folded section that judges the predictions one row ahead, and explains each measure. */
final class DiagnosticsSection {
  /** Below this p-value, chance is a poor explanation of the errors' correlation. */
  private static final double SIGNIFICANT = 0.01;

  private record Measure(String name, String meaning, Function<Diagnostics, String> cell) {}

  private static final List<Measure> MEASURES =
      List.of(
          new Measure(
              "Scored rows",
              "Rows after the warm-up that had a value.",
              column -> Text.whole(column.scoredRows())),
          new Measure(
              "Mean error",
              "The mean size of the errors (MAE), in the column's units.",
              column -> cell(column.mae(), Text::number)),
          new Measure(
              "RMSE",
              "Their root mean square, which gives large errors more weight.",
              column -> cell(column.rmse(), Text::number)),
          new Measure(
              "Skill",
              "By how much the RMSE is below that of repeating the last value.",
              column -> cell(column.skill(), Text::percent)),
          new Measure(
              "Anomalies",
              "Single rows far from their prediction. A few are normal; alarms need more evidence.",
              column -> Text.whole(column.anomalies())),
          new Measure(
              "Pattern in the errors",
              "Ljung and Box's test. A pattern means that predictions could be better; in a long"
                  + " series even a faint one is found.",
              column -> cell(column.ljungBoxPValue(), DiagnosticsSection::pattern)),
          new Measure(
              "A surprise",
              "It lasts in a series that wanders, shifts or repeats its seasons. That is a trait,"
                  + " not a fault. The diagnostics table has “stable” true where it fades.",
              column -> column.stable() ? "fades" : "lasts"),
          new Measure(
              "An old error",
              "Whether it goes on affecting predictions. The diagnostics table has “invertible”"
                  + " true where it fades.",
              column -> column.invertible() ? "fades" : "lasts"));

  private DiagnosticsSection() {}

  static Json of(ShownGroup group) {
    List<List<String>> head = new ArrayList<>(List.of(List.of("Column", "")));
    MEASURES.forEach(measure -> head.add(List.of(measure.name(), measure.meaning())));
    List<List<String>> rows =
        group.model.diagnostics().stream()
            .map(
                column ->
                    Stream.concat(
                            Stream.of(group.label(column.column())),
                            MEASURES.stream().map(measure -> measure.cell().apply(column)))
                        .toList())
            .toList();
    return Json.section("diagnostics").with("head", head).with("rows", rows);
  }

  private static String pattern(double p) {
    return (p < SIGNIFICANT ? "some" : "none found")
        + (p < 0.001 ? " (p < 0.001)" : " (p = " + Text.number(p, 2) + ")");
  }

  private static String cell(OptionalDouble value, DoubleFunction<String> format) {
    return value.isPresent() ? format.apply(value.getAsDouble()) : "–";
  }
}
