package org.plr.knime.core.model.internal.bank;

import org.jspecify.annotations.Nullable;
import org.plr.knime.core.filter.FrozenFilter;

/** A member that no longer learns, with its weights folded in. */
final class FrozenMember {
  private final Recipe recipe;
  private final int firstTarget;
  private final Drive drive;
  private final FrozenFilter filter;
  private final double[] weights;
  private final double[][] doubts;
  private final double[] outputs;

  /** Null if it sees its signals as they are. At rest there are no seasons. */
  private final @Nullable Adjustment seasons;

  FrozenMember(
      Recipe recipe,
      Drive drive,
      FrozenFilter filter,
      double[] weights,
      double[][] doubts,
      @Nullable Adjustment seasons) {
    this.seasons = seasons;
    this.recipe = recipe;
    firstTarget = recipe.firstTarget();
    this.drive = drive;
    this.filter = filter;
    this.weights = weights;
    this.doubts = doubts;
    outputs = new double[weights.length];
  }

  FrozenMember atRest() {
    return new FrozenMember(recipe, drive.atRest(), filter.atRest(), weights, doubts, null);
  }

  FrozenMember predictorAtRest() {
    return new FrozenMember(
        recipe, drive.atRest(), filter.predictorAtRest(), weights, doubts, null);
  }

  /** n p², which bounds the operations that a row takes. */
  long rowWork() {
    return (long) recipe.order() * recipe.feeds().size() * recipe.feeds().size();
  }

  void announce(double[] signals) {
    drive.announce(adjusted(signals));
    filter.advance(drive.channels());
  }

  void addPredictions(double[] predictions) {
    filter.predict(outputs);
    for (int target = 0; target < outputs.length; target++) {
      int column = firstTarget + target;
      double share = weights[target] * drive.baseline(target) + outputs[target];
      predictions[column] +=
          seasons == null ? share : seasons.restore(column, share, weights[target]);
    }
  }

  void observe(double[] signals, double[] innovations) {
    drive.observe(adjusted(signals), innovations, 1);
  }

  private double[] adjusted(double[] signals) {
    return seasons == null ? signals : seasons.remove(signals, firstTarget, recipe.endSignal());
  }

  int sensitivitySize() {
    return filter.whitenedState().length;
  }

  /** Writes this member's part of {@link FrozenBank#sensitivity}; returns the next offset. */
  int sensitivity(int column, double[] vector, int offset) {
    double[] state = filter.whitenedState();
    for (int j = 0; weight(column) > 0 && j < state.length; j++) {
      // Only given poles can have more numbers than states, and their doubts are all equal.
      double[] doubt = doubts[column - firstTarget];
      vector[offset + j] = doubt[Math.min(j, doubt.length - 1)] * state[j];
    }
    return offset + state.length;
  }

  /** The root of the weight times how far the last prediction lay from the mixture's. */
  double dissent(int column, double mixture) {
    double weight = weight(column);
    int target = column - firstTarget;
    return weight > 0
        ? Math.sqrt(weight) * (drive.baseline(target) + outputs[target] / weight - mixture)
        : 0;
  }

  private double weight(int column) {
    int target = column - firstTarget;
    return target >= 0 && target < weights.length ? weights[target] : 0;
  }
}
