package org.plr.knime.benchmarks.accuracy;

import java.util.Locale;
import org.plr.knime.core.model.Estimate;

/** How often something held, such as that an interval covered the truth. */
final class Share {
  private long hits;
  private long trials;

  void add(boolean hit) {
    hits += hit ? 1 : 0;
    trials++;
  }

  void add(double lower, double truth, double upper) {
    add(lower <= truth && truth <= upper);
  }

  void add(Estimate estimate, double truth) {
    Estimate.Interval interval = estimate.interval().orElseThrow();
    add(interval.lower(), truth, interval.upper());
  }

  long trials() {
    return trials;
  }

  @Override
  public String toString() {
    return trials == 0
        ? "–"
        : String.format(Locale.ROOT, "%.1f%%", 100.0 * (double) hits / (double) trials);
  }
}
