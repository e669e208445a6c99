package org.plr.knime.core.filter.internal.srdf;

/**
 * The whitened cascade of {@link RealSrdf}: it advances the state, then turns each section's
 * direction D to follow the change L in the drive's whitening, in O(p²) a section.
 *
 * <p>Split the signal h that reaches a section into what it hears, Dh, and the side part r that
 * passes by. Since LL* = I + hh* / a′, the section changes every column ℓ of L by a multiple of D
 * and a multiple of r, with weights that depend on neither L nor p. So the roots are taken in
 * vectorized loops, and the serial sweep only multiplies and adds.
 */
abstract class TurningCascade {
  /** S for the coming row, which the kernel writes. */
  double[] poles;

  /** ν, which the kernel writes before {@link #advance}. */
  final double[] conditioned;

  final int channels;

  /** C for the coming row. */
  double[] gains;

  // The row just taken: S, C, Dh and |r|².
  private double[] lastPoles;
  private double[] lastGains;
  final double[] heard;
  final double[] sideEnergy;

  // A column ℓ gives its entry of D′ as d = alongWeight·Dℓ + sideWeight·rℓ. Then Dℓ becomes
  // kept·Dℓ + mixed·rℓ + alongChange·d, and ℓ loses sideChange·d times r.
  final double[] alongWeight;
  final double[] sideWeight;
  final double[] kept;
  final double[] mixed;
  final double[] alongChange;
  final double[] sideChange;

  /** L, column after column. */
  final double[] frame;

  TurningCascade(int order, int channels) {
    this.channels = channels;
    poles = new double[order];
    conditioned = new double[order];
    gains = new double[order];
    lastPoles = new double[order];
    lastGains = new double[order];
    heard = new double[order];
    sideEnergy = new double[order];
    alongWeight = new double[order];
    sideWeight = new double[order];
    kept = new double[order];
    // ν is spent by the time these are formed.
    mixed = conditioned;
    alongChange = new double[order];
    sideChange = new double[order];
    frame = new double[channels * channels];
  }

  void formGains() {
    double[] pole = poles;
    double[] gain = gains;
    for (int j = 0; j < gain.length; j++) {
      gain[j] = Math.sqrt(1 - pole[j] * pole[j]);
    }
  }

  /** Writes u′ for the whitened drive h₀. The kernel must then write the next row's poles. */
  void advance(double[] drive, double[] whitened) {
    runSignal(drive, whitened);
    double[] spare = lastPoles;
    lastPoles = poles;
    poles = spare;
    spare = lastGains;
    lastGains = gains;
    gains = spare;
  }

  /** Runs h down the cascade. Writes u′, and Dh, r and |r|² for each section. */
  abstract void runSignal(double[] drive, double[] whitened);

  /** Carries L down the cascade, and writes each D′ with unit length. */
  abstract void carryFrame();

  /**
   * Replaces D by D′, once the next row's poles and gains are known.
   *
   * @param drive h₀ of the row just taken
   * @param leverageSums a′
   */
  void turn(double[] drive, double[] leverageSums) {
    if (channels == 1) {
      return;
    }
    formMixing(leverageSums);
    formWeights();
    scaleWeights(leverageSums);
    formChanges();
    startFrame(drive);
    carryFrame();
  }

  /** Leaves ω = ν/(a′ + |h|²) in place of ν, and starts alongChange at CC′τ. */
  private void formMixing(double[] leverageSums) {
    double[] gain = gains;
    double[] lastGain = lastGains;
    for (int j = 0; j < gain.length; j++) {
      double value = conditioned[j];
      double mixing = value / (leverageSums[j] + heard[j] * heard[j] + sideEnergy[j]);
      alongChange[j] = lastGain[j] * gain[j] * Math.sqrt(1 + mixing * value);
      conditioned[j] = mixing;
    }
  }

  /** D′ lies along αL, where α = CD + Sωh*. */
  private void formWeights() {
    double[] lastPole = lastPoles;
    double[] lastGain = lastGains;
    for (int j = 0; j < lastPole.length; j++) {
      double pole = lastPole[j];
      double gain = lastGain[j];
      double mixing = conditioned[j];
      double along = mixing * heard[j];
      alongWeight[j] = gain + pole * along;
      sideWeight[j] = pole * mixing;
      kept[j] = gain * along - pole;
      mixed[j] = gain * mixing;
    }
  }

  /** Divides by |αL|. Leaves the parts of LD′* along D and r in heard and sideChange. */
  private void scaleWeights(double[] leverageSums) {
    for (int j = 0; j < heard.length; j++) {
      double along = alongWeight[j];
      double across = sideWeight[j];
      double pull = (along * heard[j] + across * sideEnergy[j]) / leverageSums[j];
      heard[j] = along + pull * heard[j];
      sideChange[j] = across + pull;
    }
    for (int j = 0; j < heard.length; j++) {
      double along = alongWeight[j];
      double across = sideWeight[j];
      double alongImage = heard[j];
      double acrossImage = sideChange[j];
      double scale = 1 / Math.sqrt(along * alongImage + across * sideEnergy[j] * acrossImage);
      alongWeight[j] = scale * along;
      sideWeight[j] = scale * across;
      heard[j] = scale * alongImage;
      sideChange[j] = scale * acrossImage;
    }
  }

  private void formChanges() {
    double[] pole = poles;
    for (int j = 0; j < pole.length; j++) {
      double reflection = 1 + pole[j];
      double across = sideChange[j];
      alongChange[j] -= reflection * (kept[j] * heard[j] + mixed[j] * across * sideEnergy[j]);
      sideChange[j] = reflection * across;
    }
  }

  /** L₀, the Cholesky factor of I + h₀h₀*. */
  private void startFrame(double[] drive) {
    double sum = 1;
    for (int column = 0; column < channels; column++) {
      double wider = sum + drive[column] * drive[column];
      double scale = 1 / Math.sqrt(sum * wider);
      for (int i = 0; i < channels; i++) {
        frame[column * channels + i] = i > column ? drive[i] * drive[column] * scale : 0;
      }
      frame[column * channels + column] = wider * scale;
      sum = wider;
    }
  }
}
