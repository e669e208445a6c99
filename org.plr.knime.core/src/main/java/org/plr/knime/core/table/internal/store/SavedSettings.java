package org.plr.knime.core.table.internal.store;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.internal.support.Words;

/** Checks that a saved model can go on under the settings that are given now. */
public final class SavedSettings {
  private SavedSettings() {}

  /** Refuses the first difference that matters, by name. */
  public static void require(TableSettings saved, TableSettings given) {
    requireSameSeries(saved, given);
    Map<String, Object> now = byName(given);
    byName(saved)
        .forEach(
            (name, value) -> {
              if (!value.equals(now.get(name))) {
                throw new InvalidInputException(
                    "The saved model has %s %s, not %s; leave that setting as it was saved, or learn a new model."
                        .formatted(
                            name,
                            Words.quote(value.toString()),
                            Words.quote(String.valueOf(now.get(name)))));
              }
            });
    if (!given.model().learnsLike(saved.model())) {
      throw new InvalidInputException(
          "The saved model has other settings; leave them as they were saved, or learn a new model.");
    }
  }

  private static void requireSameSeries(TableSettings saved, TableSettings given) {
    if (saved.separateColumns().isEmpty() != given.separateColumns().isEmpty()) {
      throw new InvalidInputException(
          "The saved model %s a model of its own for each column; leave that as it was saved, or learn a new model."
              .formatted(saved.separateColumns().isEmpty() ? "does not have" : "has"));
    }
    List<String> names = saved.groups().stream().map(group -> Words.quote(group.name())).toList();
    if (names.size() != given.groups().size()) {
      throw new InvalidInputException(
          names.isEmpty()
              ? "The saved model has no groups; choose no group column, or learn a new model."
              : "The saved model has one model for each group of %s; choose %s."
                  .formatted(
                      String.join(" and ", names),
                      names.size() == 1 ? "a group column" : names.size() + " group columns"));
    }
    for (int at = 0; at < names.size(); at++) {
      int savedAt = names.indexOf(Words.quote(given.groups().get(at).name()));
      if (savedAt >= 0 && savedAt != at) {
        throw new InvalidInputException(
            "The saved model has the group columns %s; give them in that order."
                .formatted(String.join(", ", names)));
      }
    }
  }

  /** The settings as a message names and shows them. */
  private static Map<String, Object> byName(TableSettings table) {
    Settings settings = table.model();
    Map<String, Object> named = new LinkedHashMap<>();
    named.put("the columns", String.join(", ", settings.columns()));
    named.put("the inputs", String.join(", ", table.inputColumns()));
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

    named.put("the baseline", Words.of(settings.baseline()));

    return named;
  }

  private static String orAutomatic(OptionalDouble value) {
    return value.isPresent() ? Double.toString(value.getAsDouble()) : "automatic";
  }
}
