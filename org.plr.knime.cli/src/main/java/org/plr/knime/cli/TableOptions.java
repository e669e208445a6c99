package org.plr.knime.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.GroupColumn;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeSettings;
import picocli.CommandLine.Option;

/** The options that say what a table's columns are for, and what to do about faults of time. */
final class TableOptions {
  static final String HEADING = "%nTime and groups:%n";

  /** In result tables, the name for the values of columns that have a model each. */
  private static final String VALUE = "value";

  @Option(
      names = "--time",
      paramLabel = "NAME",
      description =
          "The column of time stamps. Repeat it for a date and a time, or a year and a month.")
  private List<String> time = new ArrayList<>();

  @Option(
      names = "--out-of-order",
      paramLabel = "ACTION",
      description = "For a row earlier than the one before: sort (default), keep, skip or fail.")
  private TimeSettings.@Nullable OnFault outOfOrder;

  @Option(
      names = "--repeated",
      paramLabel = "ACTION",
      description = "For a repeated stamp: keep (default), skip or fail.")
  private TimeSettings.@Nullable OnFault repeated;

  @Option(
      names = "--gaps",
      paramLabel = "ACTION",
      description =
          "For absent rows: auto (default: fill where the series would have had rows), fill (as missing values), ignore or fail.")
  private TimeSettings.@Nullable OnGap gaps;

  @Option(
      names = "--step",
      paramLabel = "TIME",
      description =
          "Put the rows on a grid with this step, such as 10s, 5min or 1d; 0 for none (default: found for unevenly spaced measurements).")
  private @Nullable String step;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "For dates such as 03/04/2020: auto (default), day-first or month-first.")
  private TimeSettings.@Nullable DateOrder dateOrder;

  @Option(
      names = "--group",
      paramLabel = "NAME",
      description = "One model for each value of this column. Repeatable.")
  private List<String> groups = new ArrayList<>();

  @Option(
      names = "--each",
      description =
          "A model of its own for each --column or, without any, for each column of numbers.")
  private boolean each;

  @Option(
      names = "--experiment",
      paramLabel = "NAME",
      description = "The column that names the runs of a test, which one model pools.")
  private @Nullable String experiment;

  @Option(
      names = "--text-input",
      paramLabel = "NAME",
      description = "An input whose values are levels, even if they look like numbers. Repeatable.")
  private List<String> textInputs = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for groups (default: all cores).")
  private int threads;

  int threads() {
    return threads;
  }

  boolean each() {
    return each;
  }

  /** The columns of each series' model, for those that the user has chosen. */
  List<String> modelled(List<String> chosen) {
    return each ? List.of(VALUE) : chosen;
  }

  /** Lays the given options, and these model settings, over defaults or a stored model's. */
  TableSettings over(TableSettings before, Settings model) {
    return over(before, model, List.of());
  }

  /** Takes the columns that the user has chosen too, as each may get a model of its own. */
  TableSettings over(TableSettings before, Settings model, List<String> chosen) {
    // The old time column is dropped first, as it may now have another role.
    TableSettings settings =
        withTextInputs(before.withModel(model))
            .withTime(Optional.empty())
            .withGroups(groups(before))
            .withTime(time(before))
            .withExperiment(Optional.ofNullable(experiment).or(before::experiment));
    if (each && before.separateColumns().isEmpty() && !model.columns().equals(List.of(VALUE))) {
      throw new InvalidInputException(
          "The saved model does not have a model for each column; leave --each out.");
    }
    boolean separate = each || !before.separateColumns().isEmpty();
    return separate && !chosen.isEmpty() ? settings.withSeparateColumns(chosen) : settings;
  }

  private TableSettings withTextInputs(TableSettings settings) {
    if (textInputs.isEmpty()) {
      return settings;
    }
    List<String> columns =
        Stream.concat(settings.inputColumns().stream(), textInputs.stream()).distinct().toList();
    return settings
        .withModel(settings.model().toBuilder().inputs(columns).build())
        .withTextInputs(
            columns.stream()
                .filter(name -> settings.isTextInput(name) || textInputs.contains(name))
                .toList());
  }

  /** A stored model's group columns keep their types under other names. */
  private List<GroupColumn> groups(TableSettings before) {
    List<GroupColumn> stored = before.groups();
    if (groups.size() != stored.size()) {
      return groups.isEmpty() ? stored : groups.stream().map(GroupColumn::of).toList();
    }
    return IntStream.range(0, stored.size())
        .mapToObj(
            at -> new GroupColumn(groups.get(at), stored.get(at).type(), stored.get(at).int32()))
        .toList();
  }

  private Optional<TimeSettings> time(TableSettings before) {
    Optional<TimeSettings> stored = before.time();
    if (time.isEmpty() && stored.isEmpty()) {
      if (outOfOrder != null
          || repeated != null
          || gaps != null
          || dateOrder != null
          || step != null) {
        throw new InvalidInputException(
            "--out-of-order, --repeated, --gaps, --step and --date-order need a time column; add --time.");
      }
      return Optional.empty();
    }
    Column.Type type = stored.map(saved -> saved.column().type()).orElse(Column.Type.TEXT);
    TimeSettings columns =
        stored
            .filter(saved -> time.isEmpty() || saved.columnNames().equals(time))
            .orElseGet(
                () ->
                    TimeSettings.automatic(
                        time.stream().map(name -> new Column(name, type)).toList()));
    TimeSettings others = stored.orElse(columns);
    return Optional.of(
        columns
            .withChoices(
                requireNonNullElse(outOfOrder, others.outOfOrder()),
                requireNonNullElse(repeated, others.repeated()),
                requireNonNullElse(gaps, others.gaps()),
                requireNonNullElse(dateOrder, others.dateOrder()))
            .withStep(step == null ? others.step() : TimeSettings.parseStep(step)));
  }
}
