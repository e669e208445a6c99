package org.plr.knime.core.table.internal.time.calendar;

/**
 * The times of a day's first and last row, and of the rows on both sides of its pause, in seconds
 * from midnight. Without a pause those two are 0.
 */
record Hours(double first, double last, double pauseFrom, double pauseTo) {
  double span() {
    return last - first;
  }

  double pause() {
    return pauseTo - pauseFrom;
  }

  boolean pausesLike(Hours other, double tolerance) {
    return Math.abs(pauseFrom - other.pauseFrom) <= tolerance
        && Math.abs(pauseTo - other.pauseTo) <= tolerance;
  }

  /** The steps from the day's first row to a time, with the pause as one. */
  double stepsTo(double time, double step) {
    double paused = Math.min(Math.max(0, pause() - step), Math.max(0, time - pauseFrom - step));
    return (time - first - paused) / step;
  }

  double rows(double step) {
    return Math.rint(stepsTo(last, step)) + 1;
  }
}
