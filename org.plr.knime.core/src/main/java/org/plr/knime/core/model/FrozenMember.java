package org.plr.knime.core.model;

import org.plr.knime.core.filter.FrozenFilter;

/** A member that no longer learns, with its weights folded in. */
final class FrozenMember {
  private final int firstTarget;
  private final Drive drive;
  private final FrozenFilter filter;
  private final double[] weights;
  private final double[][] tapers;
  private final double varianceShare;
  private final double[] outputs;

  FrozenMember(
      int firstTarget,
      Drive drive,
      FrozenFilter filter,
      double[] weights,
      double[][] tapers,
      double varianceShare) {
    this.firstTarget = firstTarget;
    this.drive = drive;
    this.filter = filter;
    this.weights = weights;
    this.tapers = tapers;
    this.varianceShare = varianceShare;
    outputs = new double[weights.length];
  }

  FrozenMember atRest() {
    return new FrozenMember(
        firstTarget, drive.atRest(), filter.atRest(), weights, tapers, varianceShare);
  }

  void announce(double[] signals) {
    drive.announce(signals);
    filter.advance(drive.channels());
  }

  void addPredictions(double[] predictions) {
    filter.predict(outputs);
    for (int target = 0; target < outputs.length; target++) {
      predictions[firstTarget + target] +=
          weights[target] * drive.baseline(target) + outputs[target];
    }
  }

  void observe(double[] signals, double[] innovations) {
    drive.observe(signals, innovations);
  }

  void skip() {
    drive.skip();
  }

  int sensitivitySize() {
    return filter.whitenedState().length;
  }

  /** Writes this member's part of {@link FrozenBank#sensitivity}; returns the next offset. */
  int sensitivity(int column, double[] vector, int offset) {
    double[] state = filter.whitenedState();
    int target = column - firstTarget;
    boolean predicted = target >= 0 && target < weights.length;
    for (int j = 0; j < state.length; j++) {
      // Only filters with complex poles have more numbers than states, and they are not tapered.
      double taper = predicted ? tapers[target][Math.min(j, tapers[target].length - 1)] : 0;
      vector[offset + j] = Math.sqrt(varianceShare * taper) * state[j];
    }
    return offset + state.length;
  }
}
