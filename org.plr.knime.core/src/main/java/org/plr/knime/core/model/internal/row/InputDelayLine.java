package org.plr.knime.core.model.internal.row;

import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.signal.Scales;

/** Scales the inputs, holds each through its gaps and delays them to the lag at which they act. */
public final class InputDelayLine {
  /** A change this many times the largest so far has an effect that the model cannot know yet. */
  private static final double NOVEL_CHANGE = 2;

  private static final int NOVEL_ROWS = 64;

  /** After so many rows without a change, the inputs are at rest. */
  private static final int REST_ROWS = 3;

  private static final int STEP_ROWS = 8;

  private final int first;
  private final int delay;
  private final double[] held;
  private final double[] waiting;
  private final double[] acting;
  private final double[] largestChanges;

  /** Added to each input, so that a run that starts from rest does not start with a step. */
  private final double[] offsets;

  private int slot;
  private int stillRows;
  private int stepRows;
  private int novelRows;

  public InputDelayLine(Settings settings) {
    int inputs = settings.inputs().size();
    first = settings.columns().size();
    delay = settings.inputDelay();
    held = new double[inputs];
    waiting = new double[inputs * delay];
    acting = new double[inputs];
    largestChanges = new double[inputs];
    offsets = new double[inputs];
  }

  /** Takes the first row of a new run, before {@link #next} does. */
  public void startRun(double[] row, Scales scales) {
    for (int input = 0; input < held.length; input++) {
      if (stillRows == REST_ROWS && Double.isFinite(row[first + input])) {
        offsets[input] = held[input] - scales.scale(first + input, row[first + input]);
      }
    }
  }

  /** Writes the inputs that act on this row into the signals. Returns whether any has changed. */
  public boolean next(double[] row, Scales scales, double[] signals) {
    boolean changed = false;
    novelRows = Math.max(0, novelRows - 1);
    for (int input = 0; input < held.length; input++) {
      if (Double.isFinite(row[first + input])) {
        held[input] = scales.scale(first + input, row[first + input]) + offsets[input];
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
    stepRows = changed && stillRows == REST_ROWS ? STEP_ROWS : Math.max(0, stepRows - 1);
    stillRows = changed ? 0 : Math.min(stillRows + 1, REST_ROWS);
    return changed;
  }

  /** Whether an input has lately moved as never before, so that a large error may well be real. */
  public boolean isNovel() {
    return novelRows > 0;
  }

  /** Whether the inputs have just left a rest, or moved as never before. */
  public boolean mayExplain() {
    return stepRows > 0 || isNovel();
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
    if (held.length > 0 && state.has("offsets")) {
      state.array("offsets", offsets);
      stillRows = (int) state.count("stillRows", stillRows, REST_ROWS);
      stepRows = (int) state.count("stepRows", stepRows, STEP_ROWS);
    }
  }
}
