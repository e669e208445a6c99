package org.plr.knime.core.model.internal.alarm;

import org.plr.knime.core.internal.StateExchange;

/** How a signal moves from row to row: by how much as a rule, by how little, and not at all. */
final class Changes {
  private static final double MEMORY = 500;

  /** A wild value counts for no more than so many typical changes. */
  private static final double CLIP = 30;

  /** Below this share of a typical change, a difference is rounding. */
  private static final double ROUNDING = 1e-3;

  /** So is this share of a counter's or a coarse sensor's step. */
  private static final double QUANTUM_SHARE = 0.25;

  private long rows;
  private double last;
  private long repeats;
  private double quantum;
  private double typical;

  /** Returns the change from the last value. */
  double next(double value) {
    double change = rows++ == 0 ? 0 : value - last;
    double size = Math.abs(change);
    last = value;
    repeats = size > 0 || rows == 1 ? 0 : repeats + 1;
    quantum = size > 0 && (quantum == 0 || size < quantum) ? size : quantum;
    double counted = Math.min(size, CLIP * typical + quantum);
    typical += Math.max(1 / MEMORY, 2.0 / (double) (rows + 1)) * (counted - typical);
    return change;
  }

  /** Takes the last value once more, and learns nothing from that. */
  void repeat() {
    repeats++;
  }

  /** Takes a value that does not follow from the last one. */
  void jumpTo(double value) {
    repeats = value == last ? repeats : 0;
    last = value;
  }

  double last() {
    return last;
  }

  long repeats() {
    return repeats;
  }

  /** The smallest change so far: the step of a counter or a coarse sensor; 0 if there was none. */
  double quantum() {
    return quantum;
  }

  /** The mean size of a change. */
  double typical() {
    return typical;
  }

  /** Never 0. */
  double rounding() {
    return ROUNDING * typical + 1e-300;
  }

  /** The least difference that means anything. */
  double resolution() {
    return QUANTUM_SHARE * quantum + rounding();
  }

  void exchange(StateExchange state) {
    rows = state.count("rows", rows);
    last = state.number("last", last);
    repeats = state.count("repeats", repeats);
    quantum = state.number("quantum", quantum);
    typical = state.number("typicalChange", typical);
  }
}
