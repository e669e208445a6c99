package org.plr.knime.core.model.internal.forecast;

import java.util.Arrays;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.internal.row.Evidence;
import org.plr.knime.core.model.internal.signal.Format;

/** Keeps the forecasts of a column that has never been negative from becoming so. */
final class ZeroFloor {
  private ZeroFloor() {}

  static boolean holds(Evidence evidence, int column) {
    return evidence.format() != Format.ONE
        && !evidence.settings().raw()
        && !evidence.settings().allowNegative()
        && Arrays.stream(evidence.cleanSignal(column)).noneMatch(value -> value < 0);
  }

  static Estimate raise(Estimate estimate) {
    return new Estimate(
        Math.max(0, estimate.value()),
        estimate
            .interval()
            .map(
                ends ->
                    new Estimate.Interval(Math.max(0, ends.lower()), Math.max(0, ends.upper()))));
  }
}
