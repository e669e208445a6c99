package org.plr.knime.core.model.internal.forecast;

import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.forecast.pool.Range;
import org.plr.knime.core.model.internal.row.Evidence;
import org.plr.knime.core.model.internal.signal.Format;

/** Keeps forecasts within the user's bounds, and above zero if the column has never been below. */
final class Limits {
  private Limits() {}

  static Range of(Evidence evidence, int column) {
    Settings settings = evidence.settings();
    double upper = settings.maximum().orElse(Double.POSITIVE_INFINITY);
    boolean floored =
        evidence.format() != Format.ONE
            && !settings.raw()
            && !settings.allowNegative()
            && upper > 0
            && Arrays.stream(evidence.cleanSignal(column)).noneMatch(value -> value < 0);
    return new Range(settings.minimum().orElse(floored ? 0 : Double.NEGATIVE_INFINITY), upper);
  }

  static Estimate clamp(Estimate estimate, Range range) {
    return new Estimate(
        range.clamp(estimate.value()),
        estimate
            .interval()
            .map(
                ends ->
                    new Estimate.Interval(range.clamp(ends.lower()), range.clamp(ends.upper()))));
  }

  static List<Estimate> clamp(List<Estimate> steps, Range range) {
    return steps.stream().map(step -> clamp(step, range)).toList();
  }
}
