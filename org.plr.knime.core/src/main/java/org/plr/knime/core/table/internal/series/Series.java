package org.plr.knime.core.table.internal.series;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.table.internal.time.Clock;
import org.plr.knime.core.table.internal.time.Rhythm;

/** One group's model and clock after a run. Neither changes any more. */
public final class Series {
  private final String name;
  private final SeriesModel model;
  private final long rows;
  private final Footprint footprint;
  private final @Nullable Clock clock;
  private final String experiment;

  public Series(
      String name,
      SeriesModel model,
      @Nullable Clock clock,
      String experiment,
      Footprint footprint) {
    this.footprint = footprint;
    this.name = name;
    this.model = model;
    this.clock = clock;
    this.experiment = experiment;
    rows = model.rows();
    Rhythm rhythm = rhythm();
    model.expectSeasons(
        Stream.of(rhythm.rowsPerDay(), rhythm.rowsPerWeek(), rhythm.rowsPerYear())
            .filter(length -> length >= 2)
            .distinct()
            .toList());
    footprint.settle(model);
  }

  public long rows() {
    return rows;
  }

  public String name() {
    return name;
  }

  /** The name of its last run; "" without an experiment column. */
  public String experiment() {
    return experiment;
  }

  /** Empty if the series has had no time stamp. Advance only a copy. */
  public Optional<Clock> clock() {
    return Optional.ofNullable(clock);
  }

  public Rhythm rhythm() {
    return clock == null ? Rhythm.UNKNOWN : clock.rhythm();
  }

  /** Asks the model something. A model has workspace, so even readers must take turns. */
  public <T> T read(Function<SeriesModel, T> question) {
    T answer;
    synchronized (model) {
      answer = question.apply(model);
    }
    footprint.afterReading(this);
    return answer;
  }

  void settle() {
    synchronized (model) {
      footprint.settle(model);
    }
  }

  /** The same model for a table without a time column. */
  public Series withoutClock() {
    return new Series(name, read(SeriesModel::copy), null, experiment, footprint);
  }
}
