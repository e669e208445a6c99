package org.plr.knime.core.filter.internal.srdf;

import org.plr.knime.core.filter.internal.algebra.ComplexVector;

/**
 * The serial sweeps of a {@link TurningCascade} for two channels. A direction is then an angle, and
 * the side part r a single number. Each sweep keeps its vectors in the axes of the section just
 * passed, along and across its direction, which saves turning them back.
 */
final class TwoChannelCascade extends TurningCascade {
  private final double[] cosines;
  private final double[] sines;

  // The angle from the previous section's direction.
  private final double[] stepCosines;
  private final double[] stepSines;

  /** r. */
  private final double[] passing;

  TwoChannelCascade(ComplexVector[] directions) {
    super(directions[0].size(), 2);
    cosines = directions[0].real;
    sines = directions[1].real;
    stepCosines = new double[cosines.length];
    stepSines = new double[cosines.length];
    passing = new double[cosines.length];
  }

  @Override
  void runSignal(double[] drive, double[] whitened) {
    double[] pole = poles;
    double[] gain = gains;
    double lastCosine = 1;
    double lastSine = 0;
    // What a section sends along its direction is source − lastPole·along.
    double source = drive[0];
    double lastPole = 0;
    double along = 0;
    double across = drive[1];
    for (int j = 0; j < whitened.length; j++) {
      double cosine = cosines[j] * lastCosine + sines[j] * lastSine;
      double sine = sines[j] * lastCosine - cosines[j] * lastSine;
      lastCosine = cosines[j];
      lastSine = sines[j];
      double nextAlong = (cosine * source - cosine * lastPole * along) + sine * across;
      across = (sine * lastPole * along - sine * source) + cosine * across;
      along = nextAlong;
      source = gain[j] * conditioned[j];
      lastPole = pole[j];
      stepCosines[j] = cosine;
      stepSines[j] = sine;
      heard[j] = along;
      passing[j] = across;
    }
    for (int j = 0; j < whitened.length; j++) {
      double energy = passing[j] * passing[j];
      whitened[j] = pole[j] * conditioned[j] + gain[j] * heard[j];
      sideEnergy[j] = energy;
    }
  }

  @Override
  void carryFrame() {
    formTwoByTwo();
    double leftTop = frame[0];
    double leftBottom = frame[1];
    double rightTop = frame[2];
    double rightBottom = frame[3];
    for (int j = 0; j < cosines.length; j++) {
      double cosine = stepCosines[j];
      double sine = stepSines[j];
      double leftAlong = cosine * leftTop + sine * leftBottom;
      double leftAcross = cosine * leftBottom - sine * leftTop;
      double rightAlong = cosine * rightTop + sine * rightBottom;
      double rightAcross = cosine * rightBottom - sine * rightTop;
      leftTop = kept[j] * leftAlong + mixed[j] * leftAcross;
      leftBottom = alongChange[j] * leftAcross - sideChange[j] * leftAlong;
      rightTop = kept[j] * rightAlong + mixed[j] * rightAcross;
      rightBottom = alongChange[j] * rightAcross - sideChange[j] * rightAlong;
      double turnedCosine = alongWeight[j] * leftAlong + sideWeight[j] * leftAcross;
      sines[j] = alongWeight[j] * rightAlong + sideWeight[j] * rightAcross;
      cosines[j] = turnedCosine;
    }
    normalise();
  }

  /**
   * A section is a 2×2 matrix on the parts of a column along and across D. Leaves it as [kept
   * mixed; −sideChange alongChange].
   */
  private void formTwoByTwo() {
    for (int j = 0; j < passing.length; j++) {
      double across = passing[j];
      double fromAlong = alongWeight[j];
      double fromAcross = sideWeight[j] * across;
      double added = alongChange[j];
      double taken = sideChange[j] * across;
      double alongAcross = mixed[j] * across + added * fromAcross;
      kept[j] += added * fromAlong;
      mixed[j] = alongAcross;
      sideChange[j] = taken * fromAlong;
      alongChange[j] = 1 - taken * fromAcross;
      sideWeight[j] = fromAcross;
    }
  }

  private void normalise() {
    for (int j = 0; j < cosines.length; j++) {
      double cosine = cosines[j];
      double sine = sines[j];
      double scale = 1 / Math.sqrt(cosine * cosine + sine * sine);
      cosines[j] = scale * cosine;
      sines[j] = scale * sine;
    }
  }
}
