package org.plr.knime.core.table.internal.run.feed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.core.table.internal.series.SeriesSet;
import org.plr.knime.core.table.internal.time.Clock;
import org.plr.knime.core.table.internal.time.Stamp;
import org.plr.knime.core.table.internal.time.StampWriter;

/** Finds the step of one series' forecast to which each row of future inputs belongs. */
final class FutureSteps {
  /** How far a stamp may lie from the forecast's, in steps. */
  private static final double TOLERANCE = 0.1;

  private static final double LONGEST_REST = 5.0 * Stamp.DAY;

  private final Clock clock;
  private final boolean ignoresGaps;
  private final StampWriter writer;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Dated(Stamp stamp, String place, double[] inputs) {}

  FutureSteps(Clock clock, SeriesSet model) {
    this.clock = clock;
    ignoresGaps =
        model
            .settings()
            .time()
            .filter(time -> time.gaps() == TimeSettings.OnGap.IGNORE)
            .isPresent();
    writer = model.stampWriter();
  }

  /**
   * The inputs of each step in turn. A few steps after the first may be left out, as holidays are.
   */
  List<double[]> order(List<Dated> given) {
    List<Dated> rows = inOrder(given);
    if (rows.get(0).stamp().since(clock.last()) <= 0) {
      throw refusal(
          rows.get(0),
          "is not later than the series' last, "
              + text(clock.last())
              + "; remove the rows up to that");
    }
    int most = Math.min(Limit.HORIZON.maximum(), rows.size() + (rows.size() + 1) / 2);
    List<Stamp> future = clock.future(most);
    // Where gaps are ignored, the rows after a night follow those before it, whatever their stamps.
    boolean afterRest =
        ignoresGaps
            && clock.mayRestUnseen()
            && rows.get(0).stamp().since(clock.last()) < LONGEST_REST;
    if (future.size() < most || !clock.isRegular() || afterRest) {
      return rows.stream().map(Dated::inputs).toList();
    }
    double tolerance =
        TOLERANCE * Math.min(clock.rhythm().step(), future.get(0).since(clock.last()));
    List<double[]> steps = new ArrayList<>();
    for (Dated row : rows) {
      int step = steps.size();
      while (step > 0 && step < most - 1 && row.stamp().since(future.get(step)) > tolerance) {
        step++;
      }
      if (step < most && Math.abs(row.stamp().since(future.get(step))) <= tolerance) {
        double[] absent = new double[row.inputs().length];
        Arrays.fill(absent, Double.NaN);
        steps.addAll(Collections.nCopies(step - steps.size(), absent));
        steps.add(row.inputs());
      } else if (step == 0 || row.stamp().since(future.get(steps.size() - 1)) > tolerance) {
        throw refusal(
            row,
            "does not fit the forecast, whose step %s is at %s; correct the stamps, or leave the time column out to take the rows in order"
                .formatted(steps.size() + 1, text(future.get(Math.min(steps.size(), most - 1)))));
      } else if (!row.stamp().isInRepeatedHour()) {
        throw refusal(row, "comes twice; give one row for each stamp of a series");
      }
    }
    return steps;
  }

  /** Times of day are taken to follow each other, as they may pass midnight. */
  private List<Dated> inOrder(List<Dated> given) {
    List<Dated> rows = new ArrayList<>();
    Stamp before = clock.last();
    for (Dated row : given) {
      before = row.stamp().nearest(before);
      rows.add(new Dated(before, row.place(), row.inputs()));
    }
    rows.sort((one, other) -> (int) Math.signum(one.stamp().since(other.stamp())));
    return rows;
  }

  private String text(Stamp stamp) {
    return String.valueOf(writer.write(stamp));
  }

  private InvalidInputException refusal(Dated row, String fault) {
    return new InvalidInputException(
        "The time stamp " + text(row.stamp()) + " at " + row.place() + " " + fault + ".");
  }
}
