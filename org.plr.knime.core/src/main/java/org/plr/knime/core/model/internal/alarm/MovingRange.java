package org.plr.knime.core.model.internal.alarm;

import org.plr.knime.core.internal.StateExchange;

/** The size of a quantity's changes from row to row, and their usual size. */
final class MovingRange {
  private static final double MEMORY = 500;

  /** A change counts for at most so many usual ones, as one spike is no change of noise. */
  private static final double CLIP = 4;

  private long rows;
  private double last;
  private double range;
  private double usual;

  /** Takes a value. Returns by how much its change exceeds the usual, as a share of that. */
  double next(double value, Changes signal) {
    range = rows == 0 ? signal.typical() : Math.abs(value - last);
    last = value;
    usual = rows == 0 ? range : usual;
    double excess = Math.min(range, CLIP * usual + signal.resolution()) - usual;
    double share = Math.min(CLIP, excess / (usual + signal.rounding()));
    // Weights above 1/t let go of the first errors, made before the model had learnt.
    usual += excess / Math.min(MEMORY, (double) (++rows + 1) / 2);
    return share;
  }

  double last() {
    return last;
  }

  double range() {
    return range;
  }

  double usual() {
    return usual;
  }

  /** Lets the usual size follow the next rows as if it rested on only so many. */
  void loosen(int worth) {
    rows = Math.min(rows, worth);
  }

  void exchange(StateExchange state) {
    rows = state.count("rows", rows);
    last = state.number("last", last);
    usual = state.number("usual", usual);
  }
}
