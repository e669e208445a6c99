package org.plr.knime.core.table;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.Settings;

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
        .map(column -> column.uniqueIn(taken))
        .toList();
  }

  private static void requireOneRole(Optional<String> name, String role, Settings model) {
    if (name.isPresent() && model.columns().contains(name.get())) {
      throw new InvalidInputException(
          "The column \"" + name.get() + "\" cannot be both modelled and the " + role + " column.");
    }
  }
}
