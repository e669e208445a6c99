package org.plr.knime.core.table;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.internal.run.AppendedCells;
import org.plr.knime.core.table.internal.support.Header;
import org.plr.knime.core.table.internal.support.Words;

/**
 * All that a run needs to know of a table. It fixes the columns of every result.
 *
 * @param model what each series' model is
 * @param group the column whose values tell the series apart
 */
public record TableSettings(Settings model, Optional<String> group, Optional<TimeSettings> time) {
  public TableSettings {
    Optional<String> timeName = time.map(settings -> settings.column().name());
    requireOneRole(group, "group", model);
    requireOneRole(timeName, "time", model);
    if (group.isPresent() && group.equals(timeName)) {
      throw new InvalidInputException(
          "The column \"" + group.get() + "\" cannot be both the group and the time column.");
    }
  }

  /** One series without time stamps. */
  public static TableSettings of(Settings model) {
    return new TableSettings(model, Optional.empty(), Optional.empty());
  }

  /** The columns that a run appends to a table, named so that none collides with its own. */
  public List<Column> appended(Collection<String> existingNames) {
    Set<String> taken = new HashSet<>(existingNames);
    return AppendedCells.columns(model.columns()).stream()
        .map(column -> Header.uniqueIn(column, taken))
        .toList();
  }

  /**
   * Refuses settings under which a saved model cannot go on. Only the time settings and the group
   * column's name may differ from the saved ones.
   */
  public void requireCompatibleWith(TableSettings saved) {
    if (group.isPresent() != saved.group.isPresent()) {
      throw new InvalidInputException(
          saved
              .group
              .map(
                  name ->
                      "The saved model has one model for each group of "
                          + Words.quote(name)
                          + "; choose a group column.")
              .orElse(
                  "The saved model has no groups; choose no group column, or learn a new model."));
    }
    Map<String, Object> given = byName(model);
    byName(saved.model)
        .forEach(
            (name, value) -> {
              if (!value.equals(given.get(name))) {
                throw new InvalidInputException(
                    "The saved model has "
                        + name
                        + " "
                        + Words.quote(value.toString())
                        + ", not "
                        + Words.quote(String.valueOf(given.get(name)))
                        + "; leave that setting as it was saved, or learn a new model.");
              }
            });
    if (!model.equals(saved.model)) {
      throw new InvalidInputException(
          "The saved model has other settings; leave them as they were saved, or learn a new model.");
    }
  }

  private static void requireOneRole(Optional<String> name, String role, Settings model) {
    if (name.isPresent() && model.columns().contains(name.get())) {
      throw new InvalidInputException(
          "The column \"" + name.get() + "\" cannot be both modelled and the " + role + " column.");
    }
  }

  /** The settings as a message names and shows them. */
  private static Map<String, Object> byName(Settings settings) {
    Map<String, Object> named = new LinkedHashMap<>();
    named.put("the columns", String.join(", ", settings.columns()));
    named.put("the inputs", String.join(", ", settings.inputs()));
    named.put("the poles", settings.poles().innovations());
    named.put("the past poles", settings.poles().past());
    named.put("the input poles", settings.poles().inputs());
    named.put("the input delay", settings.inputDelay());
    named.put("the forgetting factor", orAutomatic(settings.forgetting()));
    named.put("the prior", orAutomatic(settings.prior()));
    named.put("the feedback", Words.of(settings.feedback()));
    named.put("the engine", Words.of(settings.engine()));
    named.put("the step size", settings.stepSize());
    named.put("raw mode", settings.raw() ? "on" : "off");
    named.put(
        "the season",
        settings.seasons().isEmpty()
            ? "0"
            : settings.seasons().stream()
                .map(rows -> BigDecimal.valueOf(rows).stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(", ")));
    named.put("the growth", Words.of(settings.growth()));
    named.put("negative forecasts", settings.allowNegative() ? "allowed" : "not allowed");
    named.put("the rows for each false alarm", settings.falseAlarmRows());
    named.put("the baseline", Words.of(settings.baseline()));
    named.put("the confidence", settings.confidence());
    named.put("the anomaly threshold", settings.anomalyThreshold());
    return named;
  }

  private static String orAutomatic(OptionalDouble value) {
    return value.isPresent() ? Double.toString(value.getAsDouble()) : "automatic";
  }
}
