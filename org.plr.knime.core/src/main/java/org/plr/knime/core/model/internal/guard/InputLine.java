package org.plr.knime.core.model.internal.guard;

import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.signal.Scales;

/** Scales the inputs, holds each through its gaps and delays them to the lag at which they act. */
public final class InputLine {
  /** A change this many times the largest so far is news, whose effect cannot be known yet. */
  private static final double NOVEL_CHANGE = 2;

  private static final int NOVEL_ROWS = 64;

  private final int first;
  private final int delay;
  private final double[] held;
  private final double[] waiting;
  private final double[] acting;
  private final double[] largestChanges;
  private int slot;
  private int novelRows;

  public InputLine(Settings settings) {
    int inputs = settings.inputs().size();
    first = settings.columns().size();
    delay = settings.inputDelay();
    held = new double[inputs];
    waiting = new double[inputs * delay];
    acting = new double[inputs];
    largestChanges = new double[inputs];
  }

  /** Writes the inputs that act on this row into the signals. Returns whether any has changed. */
  public boolean next(double[] row, Scales scales, double[] signals) {
    boolean changed = false;
    novelRows = Math.max(0, novelRows - 1);
    for (int input = 0; input < held.length; input++) {
      if (Double.isFinite(row[first + input])) {
        held[input] = scales.scale(first + input, row[first + input]);
      }
      double value = held[input];
      if (delay > 0) {
        value = waiting[input * delay + slot];
        waiting[input * delay + slot] = held[input];
      }
      double change = Math.abs(value - acting[input]);
      if (change > NOVEL_CHANGE * Math.max(largestChanges[input], 1.5)) {
        novelRows = NOVEL_ROWS;
      }
      largestChanges[input] = Math.max(largestChanges[input], change);
      changed |= change > 0;
      acting[input] = value;
      signals[first + input] = value;
    }
    slot = slot + 1 < delay ? slot + 1 : 0;
    return changed;
  }

  /** Whether an input has lately moved as never before, so that a large error may well be real. */
  public boolean isNovel() {
    return novelRows > 0;
  }

  public void exchange(StateExchange state) {
    if (held.length > 0) {
      state.array("held", held);
      state.array("waiting", waiting);
      state.array("acting", acting);
      state.array("largestChanges", largestChanges);
      slot = (int) state.count("slot", slot, Math.max(0, delay - 1));
      novelRows = (int) state.count("novelRows", novelRows, NOVEL_ROWS);
    }
  }
}
