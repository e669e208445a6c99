package org.plr.knime.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeSettings;
import picocli.CommandLine.Option;

/** The options for time stamps and groups. */
final class TableOptions {
  static final String HEADING = "%nTime and groups:%n";

  @Option(names = "--time", paramLabel = "NAME", description = "The column of time stamps.")
  private @Nullable String time;

  @Option(
      names = "--out-of-order",
      paramLabel = "ACTION",
      description = "For a row earlier than the one before: keep (default), skip or fail.")
  private TimeSettings.@Nullable OnFault outOfOrder;

  @Option(
      names = "--repeated",
      paramLabel = "ACTION",
      description = "For a repeated stamp: keep (default), skip or fail.")
  private TimeSettings.@Nullable OnFault repeated;

  @Option(
      names = "--gaps",
      paramLabel = "ACTION",
      description = "For absent rows: ignore (default), fill (as missing values) or fail.")
  private TimeSettings.@Nullable OnGap gaps;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "For dates such as 03/04/2020: auto (default), day-first or month-first.")
  private TimeSettings.@Nullable DateOrder dateOrder;

  @Option(
      names = "--group",
      paramLabel = "NAME",
      description = "One model for each value of this column.")
  private @Nullable String group;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for groups (default: all cores).")
  private int threads;

  int threads() {
    return threads;
  }

  /** Lays the given options, and these model settings, over defaults or a stored model's. */
  TableSettings over(TableSettings before, Settings model) {
    return new TableSettings(model, Optional.ofNullable(group).or(before::group), time(before));
  }

  private Optional<TimeSettings> time(TableSettings before) {
    Optional<Column> stored = before.time().map(TimeSettings::column);
    Column column =
        time == null
            ? stored.orElse(null)
            : new Column(time, stored.map(Column::type).orElse(Column.Type.TEXT));
    if (column == null) {
      if (outOfOrder != null || repeated != null || gaps != null || dateOrder != null) {
        throw new InvalidInputException(
            "--out-of-order, --repeated, --gaps and --date-order need a time column; add --time.");
      }
      return Optional.empty();
    }
    TimeSettings others = before.time().orElseGet(() -> TimeSettings.of(column));
    return Optional.of(
        new TimeSettings(
            column,
            requireNonNullElse(outOfOrder, others.outOfOrder()),
            requireNonNullElse(repeated, others.repeated()),
            requireNonNullElse(gaps, others.gaps()),
            requireNonNullElse(dateOrder, others.dateOrder())));
  }
}
