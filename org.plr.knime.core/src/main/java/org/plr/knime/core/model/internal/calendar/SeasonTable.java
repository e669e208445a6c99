package org.plr.knime.core.model.internal.calendar;

import java.util.Arrays;
import org.plr.knime.core.internal.StateExchange;

/** One season's profile as a table by phase, which can be stored, and corrected row by row. */
final class SeasonTable {
  /** A length that is not whole is interpolated between so many points a row. */
  private static final int POINTS_A_ROW = 4;

  private static final int MOST_POINTS = 2048;
  private static final int LONGEST = 1 << 21;

  private Cycle cycle;
  private double period;
  private double[] values;

  /** The present row's place in the table. */
  private double place;

  /** An empty one, to restore into. */
  SeasonTable() {
    cycle = Cycle.ofRows(0);
    values = new double[0];
  }

  /**
   * Tabulates a profile.
   *
   * @param firstRow the number, among all the series' rows, of the profile's row 0
   */
  SeasonTable(Profile profile, long firstRow) {
    cycle = profile.cycle();
    period = cycle.period();
    int points = (int) (isWhole() ? period : Math.min(MOST_POINTS, POINTS_A_ROW * period));
    double lead = cycle.kind() == Cycle.Kind.ROWS ? (double) firstRow % period : 0;
    values = new double[points];
    Arrays.setAll(values, point -> profile.atPosition(point * period / points - lead));
  }

  private boolean isWhole() {
    return period == Math.rint(period);
  }

  Cycle cycle() {
    return cycle;
  }

  /** Moves to a row, and returns the season's effect on it. */
  double moveTo(long row, double time) {
    long position = cycle.position(row, time);
    if (isWhole()) {
      place = Math.floorMod(position, values.length);
      return values[(int) place];
    }
    place = Math.min(turns(position) * values.length, values.length - 1e-9);
    int below = (int) place;
    return values[below] + (place - below) * (values[(below + 1) % values.length] - values[below]);
  }

  private double turns(long position) {
    double cycles = (double) position / period;
    return cycles - Math.floor(cycles);
  }

  /** Which of at most so many equal parts of the cycle the present row is in. */
  int part(int parts) {
    return (int) (place * Math.min(parts, (int) period) / values.length);
  }

  /** Changes the present row's effect, if that is the only row of its cycle to have it. */
  void correct(double change) {
    if (isWhole() && cycle.movesByRows()) {
      values[(int) place] += change;
    }
  }

  void exchange(StateExchange state) {
    cycle = cycle.exchange(state);
    period = cycle.period();
    values = state.list("values", values, LONGEST);
    if (!(period >= 2) || values.length < 2) {
      throw state.refuse("values", "is no season");
    }
  }
}
