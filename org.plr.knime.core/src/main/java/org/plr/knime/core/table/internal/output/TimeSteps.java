package org.plr.knime.core.table.internal.output;

import java.util.List;
import java.util.Optional;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeStep;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.time.SamplingRate;

/** Gives a series' step in the largest unit that it fills. */
public final class TimeSteps {
  /** In seconds, longest first. */
  private static final List<TimeStep> UNITS =
      List.of(
          new TimeStep(12 * 2_629_746, "years"),
          new TimeStep(2_629_746, "months"),
          new TimeStep(604_800, "weeks"),
          new TimeStep(86_400, "days"),
          new TimeStep(3_600, "hours"),
          new TimeStep(60, "minutes"),
          new TimeStep(1, "seconds"),
          new TimeStep(0.001, "milliseconds"));

  private TimeSteps() {}

  /** Empty without a time column, or where its stamps show no step. */
  public static Optional<TimeStep> of(TableSettings settings, Series series) {
    SamplingRate rhythm = series.rhythm();
    if (settings.time().isEmpty() || !(rhythm.step() > 0)) {
      return Optional.empty();
    }
    if (!rhythm.inSeconds()) {
      return Optional.of(new TimeStep(rhythm.step(), settings.time().get().column().name()));
    }
    TimeStep unit =
        UNITS.stream()
            .filter(
                each -> rhythm.step() >= each.size() && rhythm.step() / each.size() * 2 % 1 < 1e-9)
            .findFirst()
            .orElse(UNITS.get(UNITS.size() - (rhythm.step() >= 1 ? 2 : 1)));
    return Optional.of(new TimeStep(rhythm.step() / unit.size(), unit.unit()));
  }
}
