package org.plr.knime.core.table.internal.run.sort;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.table.internal.time.Stamp;

/** How time moves through the rows of one run of one series, in the table's order. */
final class RunTimes {
  final String run;

  /** Its place among the runs of all series when the rows are sorted. */
  long rank;

  @Nullable Stamp first;
  @Nullable Stamp earliest;
  @Nullable Stamp latest;

  /** The last stamp so far, with its day if it is a time of day. */
  @Nullable Stamp last;

  boolean hasSteppedBack;

  RunTimes(String run) {
    this.run = run;
  }

  /** Takes the next stamp, and returns it with its day if it is a time of day. */
  Stamp advance(Stamp given) {
    Stamp stamp = last == null ? given : given.nearest(last);
    first = first == null ? stamp : first;
    earliest = earliest == null || stamp.since(earliest) < 0 ? stamp : earliest;
    latest = latest == null || stamp.since(latest) > 0 ? stamp : latest;
    last = stamp;
    return stamp;
  }

  double span() {
    return latest == null || earliest == null ? 0 : latest.since(earliest);
  }

  /** By their start, and then by name, in which "run 9" comes before "run 10". */
  static int compareRuns(RunTimes one, RunTimes other) {
    double later =
        one.earliest == null || other.earliest == null ? 0 : one.earliest.since(other.earliest);
    return later != 0
        ? (int) Math.signum(later)
        : Comparator.comparing((RunTimes times) -> times.earliest == null)
            .thenComparingInt(times -> times.run.length())
            .thenComparing(times -> times.run)
            .compare(one, other);
  }
}
