package org.plr.knime.core.plot;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.core.table.Trace;

/** Places the rows of a series on its time axis: past, present and forecast. */
final class RowTimes {
  private static final double DAY = 86_400_000;

  private final NavigableMap<Double, Double> known = new TreeMap<>();
  private final Trace.Axis axis;
  private final Optional<Column> column;

  /** Knows the rows of these traces. */
  RowTimes(TableModel table, String group, List<Trace> traces) {
    axis = traces.isEmpty() ? table.axis(group) : traces.get(0).axis();
    column = table.settings().time().map(TimeSettings::column);
    traces.forEach(
        trace -> trace.points().forEach(at -> known.put((double) at.row(), at.position())));
  }

  /** Adds the rows that a model keeps, and the positions of those that follow them. */
  RowTimes with(SeriesModel model, double[] future) {
    for (long row = model.firstKeptRow();
        axis == Trace.Axis.CALENDAR && row <= model.rows();
        row++) {
      double place = (double) row;
      model.keptTime(row).ifPresent(time -> known.putIfAbsent(place, milliseconds(time)));
    }
    for (int step = 0; step < future.length; step++) {
      known.put(model.rows() + step + 1.0, future[step]);
    }
    return this;
  }

  private static double milliseconds(LocalDateTime time) {
    return (double) time.toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  /** A row without a known time lies in step with the known ones around it. */
  double position(double row) {
    if (axis == Trace.Axis.ROW || known.isEmpty()) {
      return row;
    }
    Map.Entry<Double, Double> below = known.floorEntry(row);
    Map.Entry<Double, Double> above = known.ceilingEntry(row);
    if (below == null || above == null) {
      below = known.firstEntry();
      above = known.lastEntry();
    }
    double rows = above.getKey() - below.getKey();
    double step = rows == 0 ? 0 : (above.getValue() - below.getValue()) / rows;
    return below.getValue() + (row - below.getKey()) * step;
  }

  /** Says so if the times from this row on are not all known. */
  String note(double firstRow) {
    return axis != Trace.Axis.ROW && known.floorKey(firstRow) == null
        ? "Earlier times are counted back by the usual step."
        : "";
  }

  /** Such as "2024-03-10 14:00", or "row 120" where its time is not known. */
  String name(long row) {
    Double position = known.get((double) row);
    if (axis == Trace.Axis.ROW || position == null) {
      return "row " + Text.whole(row);
    } else if (axis == Trace.Axis.NUMBER) {
      return Text.number(position, 12).replace(",", "");
    }
    LocalDateTime time = time(position);
    if (!hasDates()) {
      return time.toLocalTime().toString();
    }
    if (!known.values().stream().allMatch(each -> each % DAY == 0)) {
      return time.toString().replace('T', ' ');
    }
    boolean monthly =
        known.size() > 1
            && known.values().stream().allMatch(each -> time(each).getDayOfMonth() == 1);
    return (monthly ? YearMonth.from(time) : time.toLocalDate()).toString();
  }

  private static LocalDateTime time(double position) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli(Math.round(position)), ZoneOffset.UTC);
  }

  /** The start of a line's data: its rows and their positions. */
  Json places(double[] rows) {
    return new Json()
        .with("row", rows)
        .with("position", Arrays.stream(rows).map(this::position).toArray());
  }

  /** A line of at most so many points. It keeps its end in full, and the outline of its start. */
  Json line(List<Double> values, double firstRow, int points) {
    int last = values.size() - 1;
    int[] back = Curve.outline(values.size(), index -> values.get(last - index), points);
    int[] kept = Arrays.stream(back).map(index -> last - index).sorted().toArray();
    return places(Arrays.stream(kept).mapToDouble(index -> firstRow + index).toArray())
        .withRounded("value", Arrays.stream(kept).mapToDouble(values::get).toArray());
  }

  /** What a script needs to draw the axis. */
  Json json() {
    return new Json()
        .with("axis", axis.name().toLowerCase(Locale.ROOT))
        .with("label", column.map(each -> Text.name(each.name())).orElse(""))
        .with("hasDates", hasDates());
  }

  private boolean hasDates() {
    return column.filter(each -> each.type() != Column.Type.TIME).isPresent();
  }
}
