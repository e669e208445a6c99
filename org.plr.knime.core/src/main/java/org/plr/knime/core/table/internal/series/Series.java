package org.plr.knime.core.table.internal.series;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.table.internal.time.Clock;

/** One group's model and clock after a run. Neither changes any more. */
public final class Series {
  private final String name;
  private final SeriesModel model;
  private final long rows;
  private final @Nullable Clock clock;

  public Series(String name, SeriesModel model, @Nullable Clock clock) {
    this.name = name;
    this.model = model;
    this.clock = clock;
    rows = model.rows();
  }

  public long rows() {
    return rows;
  }

  public String name() {
    return name;
  }

  /** Empty if the series has had no time stamp. Advance only a copy. */
  public Optional<Clock> clock() {
    return Optional.ofNullable(clock);
  }

  /** Asks the model something. A model has workspace, so even readers must take turns. */
  public <T> T read(Function<SeriesModel, T> question) {
    synchronized (model) {
      return question.apply(model);
    }
  }

  /** The same model for a table without a time column. */
  public Series withoutClock() {
    return new Series(name, model, null);
  }

  /** The heap that a group takes, with its clock and name. */
  public static long heapBytes(long modelBytes, String name) {
    return modelBytes + 1024 + 2L * name.length();
  }
}
