package org.plr.knime.core.table.internal.run;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Scorer;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.time.Clock;
import org.plr.knime.core.table.internal.time.StampFormat;

/**
 * What a run is asked to do.
 *
 * @param stored the series that it goes on from, by group
 * @param keepsClocks whether the rows follow theirs in time
 * @param spelling what their stamps have shown
 * @param scorers makes what takes a stored model's rows where nothing is learnt; null to learn
 * @param predicts whether anyone will read the rows' results
 * @param snapshotRows the rows between snapshots; 0 for none
 */
public record Job(
    TableSettings settings,
    Map<String, Series> stored,
    boolean keepsClocks,
    StampFormat spelling,
    @Nullable Function<SeriesModel, Scorer> scorers,
    boolean predicts,
    int threads,
    long snapshotRows,
    int snapshotLags) {
  public boolean learning() {
    return scorers == null;
  }

  /** Whether the rows of a group reach a model. */
  boolean models(String group) {
    return learning() || stored.containsKey(group);
  }

  /** The clock that a group's rows go on from, if any. Do not advance it. */
  Optional<Clock> storedClock(String group) {
    return Optional.ofNullable(keepsClocks ? stored.get(group) : null).flatMap(Series::clock);
  }
}
