package org.plr.knime.core.table.internal.series;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Diagnostics;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.Siblings;
import org.plr.knime.core.model.Topic;
import org.plr.knime.core.model.Warning;
import org.plr.knime.core.table.internal.time.Clock;
import org.plr.knime.core.table.internal.time.SamplingRate;
import org.plr.knime.core.table.internal.time.Stamp;

/** One group's model and clock after a run. Neither changes any more. */
public final class Series {
  private final String name;
  private final SeriesModel model;
  private final long rows;
  private final MemoryAccount memory;
  private final @Nullable Clock clock;
  private final String experiment;
  private volatile @Nullable Checked checked;
  private volatile @Nullable List<Diagnostics> diagnostics;

  private record Checked(Set<Topic> topics, List<Warning> warnings) {}

  public Series(
      String name,
      SeriesModel model,
      @Nullable Clock clock,
      String experiment,
      MemoryAccount memory) {
    this.memory = memory;
    this.name = name;
    this.model = model;
    this.clock = clock;
    this.experiment = experiment;
    rows = model.rows();
    SamplingRate rhythm = rhythm();
    model.expectSeasons(
        Stream.of(rhythm.rowsPerDay(), rhythm.rowsPerWeek(), rhythm.rowsPerYear())
            .filter(length -> length >= 2)
            .distinct()
            .toList());
    if (clock != null && rhythm.inSeconds()) {
      model.expectTimes(count -> clock.future(count).stream().map(Stamp::wallClock).toList());
    }
    memory.settle(model);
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

  public SamplingRate rhythm() {
    return clock == null ? SamplingRate.UNKNOWN : clock.rhythm();
  }

  /** Asks the model something. Reading uses its workspace, so readers are serialised. */
  public <T> T read(Function<SeriesModel, T> question) {
    T answer;
    synchronized (model) {
      answer = question.apply(model);
    }
    fits().admit(this).forEach(Series::compact);
    return answer;
  }

  /** What the model warns of. The answer is kept, as it may take a fit that is not. */
  public List<Warning> warnings(Set<Topic> topics) {
    Checked known = checked;
    if (known == null || !known.topics().equals(topics)) {
      known = new Checked(topics, read(one -> one.warnings(topics)));
      checked = known;
    }
    return known.warnings();
  }

  /** Kept like the {@link #warnings}. */
  public List<Diagnostics> diagnostics() {
    List<Diagnostics> known = diagnostics;
    if (known == null) {
      known = read(SeriesModel::diagnostics);
      diagnostics = known;
    }
    return known;
  }

  FitCache fits() {
    return memory.fits();
  }

  void compact() {
    synchronized (model) {
      model.compact();
    }
  }

  /** A copy whose forecasts borrow from its siblings, counted in another budget. */
  Series learningFrom(Siblings siblings, ModelBudget budget) {
    Series copy = copy(model.settings(), /* keepsClock= */ true, budget);
    copy.model.learnFrom(siblings);
    return copy;
  }

  /** A copy that goes on under other settings, counted in another budget. */
  public Series copy(Settings changed, boolean keepsClock, ModelBudget budget) {
    return new Series(
        name,
        read(one -> one.copy(changed)),
        keepsClock ? clock : null,
        experiment,
        new MemoryAccount(budget, name));
  }
}
