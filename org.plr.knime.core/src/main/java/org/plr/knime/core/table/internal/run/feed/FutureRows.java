package org.plr.knime.core.table.internal.run.feed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.GroupColumn;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.core.table.internal.series.SeriesSet;
import org.plr.knime.core.table.internal.support.GroupKeys;
import org.plr.knime.core.table.internal.support.Heap;
import org.plr.knime.core.table.internal.support.Words;
import org.plr.knime.core.table.internal.time.Clock;
import org.plr.knime.core.table.internal.time.Stamp;
import org.plr.knime.core.table.internal.time.StampParts;
import org.plr.knime.core.table.internal.time.StampReader;

/** The rows of a table of future inputs, kept as they came until there is a model to match. */
public final class FutureRows {
  private final TableSettings settings;
  private final List<String> inputs;
  private final List<String> timeColumns;
  private final StampParts stampParts;
  private final Map<List<String>, List<Row>> byGroup = new LinkedHashMap<>();
  private double bytes;

  /** Takes the inputs of a series' next row. */
  public interface Target {
    void add(String group, double[] inputs);
  }

  private record Row(
      Map<String, Object> cells, List<String> inputs, @Nullable Object time, String place)
      implements InputCoder.Source {
    @Override
    public double number(int column) {
      Object cell = cells.get(inputs.get(column));
      if (cell == null || cell instanceof Number) {
        return cell == null ? Double.NaN : ((Number) cell).doubleValue();
      }
      throw new InvalidInputException(
          "The future input %s at %s is text, but the model has learnt it as numbers."
              .formatted(Words.quote(inputs.get(column)), place));
    }

    @Override
    public String text(String name) {
      return cells.getOrDefault(name, "").toString();
    }
  }

  public FutureRows(TableSettings settings, Predicate<String> hasColumn) {
    this.settings = settings;
    inputs = settings.inputColumns();
    List<String> wanted = settings.time().map(TimeSettings::columnNames).orElse(List.of());
    String joined = settings.time().map(time -> time.column().name()).orElse("");
    // A forecast table joins several time columns into one, and may be reused for future inputs.
    boolean inOne = wanted.size() > 1 && hasColumn.test(joined);
    boolean inSome =
        wanted.stream().anyMatch(name -> !inputs.contains(name) && hasColumn.test(name));
    timeColumns =
        inOne
            ? List.of(joined)
            : inSome || wanted.stream().allMatch(hasColumn) ? wanted : List.of();
    stampParts = new StampParts(timeColumns);
  }

  public List<String> columns() {
    return Stream.of(
            inputs, settings.groups().stream().map(GroupColumn::name).toList(), timeColumns)
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  public void add(Function<String, @Nullable Object> cells, String place) {
    Function<String, String> text = name -> Objects.toString(cells.apply(name), "");
    Map<String, Object> kept = new HashMap<>();
    for (String input : inputs) {
      Object cell = cells.apply(input);
      if (cell != null) {
        kept.put(input, cell);
        bytes += 24 + (cell instanceof String word ? 2.0 * word.length() : 0);
      }
    }
    Object time =
        timeColumns.size() > 1
            ? stampParts.join(text)
            : timeColumns.stream().findFirst().map(cells).orElse(null);
    bytes += 200 + 16.0 * inputs.size();
    Heap.requireForResult(bytes, "The future inputs", "give fewer rows");
    byGroup
        .computeIfAbsent(
            settings.groups().stream().map(group -> text.apply(group.name())).toList(),
            key -> new ArrayList<>())
        .add(new Row(Map.copyOf(kept), inputs, time, place));
  }

  /** Gives each series its rows in the order of its forecast, with NaN where one is left out. */
  public void match(SeriesSet model, Target target, List<String> warnings) {
    InputCoder coder = new InputCoder(model.settings());
    Optional<StampReader> stamps =
        settings.time().filter(time -> !timeColumns.isEmpty()).map(time -> reader(time, model));
    byGroup.forEach(
        (values, rows) -> {
          List<double[]> encoded = new ArrayList<>();
          for (Row row : rows) {
            encoded.add(new double[model.settings().model().inputs().size()]);
            coder.encode(row, encoded.get(encoded.size() - 1), 0);
          }
          for (String group : series(values, model.settings())) {
            Optional<Clock> clock =
                model.knows(group) ? model.find(group).clock() : Optional.empty();
            List<double[]> ordered = encoded;
            if (stamps.isPresent() && clock.isPresent()) {
              ordered =
                  new FutureSteps(clock.get(), model).order(dated(rows, encoded, stamps.get()));
            }
            ordered.forEach(row -> target.add(group, row));
          }
        });
    coder.report(warnings);
  }

  private StampReader reader(TimeSettings time, SeriesSet model) {
    StampReader reader = new StampReader(time, model.spelling());
    reader.preview(byGroup.values().stream().flatMap(List::stream).map(Row::time).iterator());
    return reader;
  }

  private static List<FutureSteps.Dated> dated(
      List<Row> rows, List<double[]> encoded, StampReader stamps) {
    List<FutureSteps.Dated> dated = new ArrayList<>();
    for (Row row : rows) {
      String place = row.place() + " of the future inputs";
      Stamp stamp = stamps.read(row.time(), () -> place);
      if (stamp == null) {
        throw new InvalidInputException(
            "The time stamp at "
                + place
                + " is missing; add it, or leave the time column out to take the rows in order.");
      }
      dated.add(new FutureSteps.Dated(stamp, place, encoded.get(dated.size())));
    }
    return dated;
  }

  /** Separate columns share their inputs. */
  private static List<String> series(List<String> values, TableSettings learnt) {
    if (learnt.separateColumns().isEmpty()) {
      return List.of(GroupKeys.join(values));
    }
    return learnt.separateColumns().stream()
        .map(column -> GroupKeys.join(Stream.concat(values.stream(), Stream.of(column)).toList()))
        .toList();
  }
}
