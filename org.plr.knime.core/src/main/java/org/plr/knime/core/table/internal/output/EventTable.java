package org.plr.knime.core.table.internal.output;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.model.Fault;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.internal.series.SeriesSet;
import org.plr.knime.core.table.internal.support.ListedCells;
import org.plr.knime.core.table.internal.support.Words;
import org.plr.knime.core.table.internal.time.Stamp;
import org.plr.knime.core.table.internal.time.StampWriter;

/** The events of a run, as {@link Output#EVENTS}. */
public final class EventTable {
  private EventTable() {}

  /**
   * An event with the stamps of its first and last row, where this run has seen them. Only a fault
   * has causes.
   */
  public record Entry(
      Event event, List<Fault.Cause> causes, @Nullable Stamp start, @Nullable Stamp end) {}

  public static Table of(SeriesSet model, Function<String, List<Entry>> events) {
    boolean timed = model.settings().time().isPresent();
    StampWriter times = model.stampWriter();
    return new GroupTable<Entry>(
        model,
        Output.EVENTS,
        1,
        series -> events.apply(series.name()),
        (series, entry, start) -> {
          Event event = entry.event();
          ListedCells cells =
              start
                  .get()
                  .integer(event.start())
                  .integer(event.end())
                  .add(event.column())
                  .add(Words.of(event.kind()))
                  .add(event.size())
                  .add(event.movedFirst().orElse(null))
                  .add(event.open());
          if (timed) {
            cells.add(times.write(entry.start())).add(times.write(entry.end()));
          }
          if (model.settings().model().columns().size() > 1) {
            cells.add(entry.causes().isEmpty() ? null : inWords(entry.causes()));
          }
          return List.<Cells>of(cells).iterator();
        });
  }

  private static String inWords(List<Fault.Cause> causes) {
    return causes.stream()
        .map(cause -> cause.column() + " " + Math.round(100 * cause.share()) + "%")
        .collect(Collectors.joining(", "));
  }
}
