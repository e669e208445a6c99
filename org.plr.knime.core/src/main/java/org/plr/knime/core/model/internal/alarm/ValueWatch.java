package org.plr.knime.core.model.internal.alarm;

import org.plr.knime.core.internal.StateExchange;

/** How a signal moves from row to row: by how much as a rule, by how little, and not at all. */
final class ValueWatch {
  private static final double SHARE = 0.002;
  private static final double MOST_TYPICAL_CHANGES = 30;

  /** Below this share of a typical change, a difference is rounding. */
  private static final double ROUNDING = 1e-3;

  private static final double MOVES_TO_TELL = 12;

  private long rows;
  private long moves;
  private double last;
  private long repeats;

  /** The longest run of one value so far. */
  private double restValue;

  private long restRows;
  private double quantum;
  private double typicalChange;

  /** Returns the change from the last value. */
  double next(double value) {
    double change = rows++ == 0 ? 0 : value - last;
    double size = Math.abs(change);
    if (size > 0 && repeats > restRows) {
      restValue = last;
      restRows = repeats;
    }
    moves += size > 0 ? 1 : 0;
    last = value;
    repeats = size > 0 || rows == 1 ? 0 : repeats + 1;
    quantum = size > 0 && (quantum == 0 || size < quantum) ? size : quantum;
    double counted = Math.min(size, MOST_TYPICAL_CHANGES * typicalChange + quantum);
    typicalChange += Math.max(SHARE, 2.0 / (double) (rows + 1)) * (counted - typicalChange);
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

  /** The repeats, unless the signal has rested about as long at this very value before. */
  long strangeRepeats() {
    return last == restValue && repeats <= 2 * restRows ? 0 : repeats;
  }

  /** The smallest change so far: the step of a counter or a coarse sensor; 0 if there was none. */
  double quantum() {
    return quantum;
  }

  double typicalChange() {
    return typicalChange;
  }

  boolean isSparse() {
    return 2 * moves < rows;
  }

  /** Never 0. */
  double rounding() {
    return ROUNDING * typicalChange + 1e-300;
  }

  /** The least difference that means anything. */
  double resolution() {
    double still = (double) (rows - moves) / (double) rows;
    double meanMove = typicalChange * (double) rows / (double) Math.max(1, moves);
    // A signal that seldom moves has shown little of how far it can, however many rows it has.
    double unseen = still * meanMove / (1 + (double) moves / MOVES_TO_TELL);
    return rounding() + Math.max(quantum / 4, unseen);
  }

  void exchange(StateExchange state) {
    rows = state.count("rows", rows);
    moves = state.count("moves", moves, rows);
    last = state.number("last", last);
    repeats = state.count("repeats", repeats);
    restValue = state.number("restValue", restValue);
    restRows = state.count("restRows", restRows);
    quantum = state.number("quantum", quantum);
    typicalChange = state.number("typicalChange", typicalChange);
  }
}
