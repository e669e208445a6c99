package org.plr.knime.core.filter;

import java.util.Arrays;

/**
 * The whitened cascade of {@link RealSrdf}: it advances the state, then turns each section's
 * direction D to follow the change L in the drive's whitening, in O(p²) a section.
 *
 * <p>Split the signal h that reaches a section into what it hears, Dh, and the side part r that
 * passes by. Since LL* = I + hh* / a′, the section changes every column ℓ of L by a multiple of D
 * and a multiple of r, with weights that depend on neither L nor p. So the roots are taken in
 * vectorized loops, and the serial sweep only multiplies and adds.
 */
final class TurningCascade {
  /** S for the coming row, which the kernel writes. */
  double[] poles;

  /** ν, which the kernel writes before {@link #advance}. */
  final double[] conditioned;

  private final int channels;

  /** D, by channel and then by section. */
  private final double[][] directions;

  /** C for the coming row. */
  private double[] gains;

  // The row just taken: S, C, Dh, r by channel, and |r|².
  private double[] lastPoles;
  private double[] lastGains;
  private final double[] heard;
  private final double[][] side;
  private final double[] sideEnergy;

  // A column ℓ gives its entry of D′ as alongWeight·Dℓ + sideWeight·rℓ. The other two are C C′τ
  // and D′L*h/a′.
  private final double[] alongWeight;
  private final double[] sideWeight;
  private final double[] through;
  private final double[] pull;

  /** L, column after column. */
  private final double[] frame;

  private final double[] signal;
  private final double[] direction;

  TurningCascade(ComplexVector[] directions) {
    int order = directions[0].size();
    channels = directions.length;
    this.directions = Arrays.stream(directions).map(row -> row.real).toArray(double[][]::new);
    poles = new double[order];
    conditioned = new double[order];
    gains = new double[order];
    lastPoles = new double[order];
    lastGains = new double[order];
    heard = new double[order];
    side = new double[channels][order];
    sideEnergy = new double[order];
    alongWeight = new double[order];
    sideWeight = new double[order];
    through = new double[order];
    pull = new double[order];
    frame = new double[channels * channels];
    signal = new double[channels];
    direction = new double[channels];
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
    if (channels == 2) {
      advanceTwo(drive[0], drive[1], whitened);
    } else {
      advanceAny(drive, whitened);
    }
    double[] spare = lastPoles;
    lastPoles = poles;
    poles = spare;
    spare = lastGains;
    lastGains = gains;
    gains = spare;
  }

  private void advanceAny(double[] drive, double[] whitened) {
    System.arraycopy(drive, 0, signal, 0, channels);
    for (int j = 0; j < whitened.length; j++) {
      double along = 0;
      for (int i = 0; i < signal.length; i++) {
        along += directions[i][j] * signal[i];
      }
      double sent = gains[j] * conditioned[j] - poles[j] * along;
      double energy = 0;
      for (int i = 0; i < signal.length; i++) {
        double share = directions[i][j];
        double passing = signal[i] - share * along;
        side[i][j] = passing;
        energy += passing * passing;
        signal[i] = passing + share * sent;
      }
      whitened[j] = poles[j] * conditioned[j] + gains[j] * along;
      heard[j] = along;
      sideEnergy[j] = energy;
    }
  }

  /** With two channels r is a multiple of D turned by a right angle: side[0] holds the multiple. */
  private void advanceTwo(double firstDrive, double secondDrive, double[] whitened) {
    double[] cosines = directions[0];
    double[] sines = directions[1];
    double[] passing = side[0];
    double[] pole = poles;
    double[] gain = gains;
    double first = firstDrive;
    double second = secondDrive;
    for (int j = 0; j < whitened.length; j++) {
      double cosine = cosines[j];
      double sine = sines[j];
      double along = cosine * first + sine * second;
      double across = cosine * second - sine * first;
      double source = gain[j] * conditioned[j];
      first = (cosine * source - sine * across) - cosine * pole[j] * along;
      second = (sine * source + cosine * across) - sine * pole[j] * along;
      whitened[j] = pole[j] * conditioned[j] + gain[j] * along;
      heard[j] = along;
      passing[j] = across;
      sideEnergy[j] = across * across;
    }
  }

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
    formWeights(leverageSums);
    scaleWeights();
    startFrame(drive);
    if (channels == 2) {
      turnTwo();
    } else {
      turnAny();
    }
    normalise();
  }

  /** Leaves ω = ν/(a′ + |h|²) in place of ν. */
  private void formMixing(double[] leverageSums) {
    double[] gain = gains;
    double[] lastGain = lastGains;
    for (int j = 0; j < gain.length; j++) {
      double value = conditioned[j];
      double mixing = value / (leverageSums[j] + heard[j] * heard[j] + sideEnergy[j]);
      through[j] = lastGain[j] * gain[j] * Math.sqrt(1 + mixing * value);
      conditioned[j] = mixing;
    }
  }

  /** D′ lies along αL, where α = CD + Sωh*. */
  private void formWeights(double[] leverageSums) {
    double[] lastPole = lastPoles;
    double[] lastGain = lastGains;
    for (int j = 0; j < lastPole.length; j++) {
      double across = lastPole[j] * conditioned[j];
      double along = lastGain[j] + across * heard[j];
      pull[j] = (along * heard[j] + across * sideEnergy[j]) / leverageSums[j];
      alongWeight[j] = along;
      sideWeight[j] = across;
    }
  }

  /** Divides by |αL|. */
  private void scaleWeights() {
    for (int j = 0; j < pull.length; j++) {
      double along = alongWeight[j];
      double across = sideWeight[j];
      double drawn = pull[j];
      double scale =
          1
              / Math.sqrt(
                  along * (along + drawn * heard[j]) + across * sideEnergy[j] * (across + drawn));
      alongWeight[j] = scale * along;
      sideWeight[j] = scale * across;
      pull[j] = scale * drawn;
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

  /** How much of a column's entry of D′ the section adds to Dℓ. */
  private double alongChange(int j, double kept, double mixed) {
    double along = alongWeight[j] + heard[j] * pull[j];
    double across = (sideWeight[j] + pull[j]) * sideEnergy[j];
    return through[j] - (1 + poles[j]) * (kept * along + mixed * across);
  }

  /** How much of a column's entry of D′, times r, the section takes from ℓ. */
  private double sideChange(int j) {
    return (1 + poles[j]) * (sideWeight[j] + pull[j]);
  }

  private void turnAny() {
    double[] passing = signal;
    for (int j = 0; j < pull.length; j++) {
      double mixed = lastGains[j] * conditioned[j];
      double kept = mixed * heard[j] - lastPoles[j];
      double alongChange = alongChange(j, kept, mixed);
      double sideChange = sideChange(j);
      for (int i = 0; i < channels; i++) {
        direction[i] = directions[i][j];
        passing[i] = side[i][j];
      }
      for (int column = 0; column < channels; column++) {
        int start = column * channels;
        double along = 0;
        double across = 0;
        for (int i = 0; i < channels; i++) {
          along += direction[i] * frame[start + i];
          across += passing[i] * frame[start + i];
        }
        double turned = alongWeight[j] * along + sideWeight[j] * across;
        double added = (kept - 1) * along + mixed * across + alongChange * turned;
        double taken = sideChange * turned;
        for (int i = 0; i < channels; i++) {
          frame[start + i] += added * direction[i] - taken * passing[i];
        }
        directions[column][j] = turned;
      }
    }
  }

  /** Each section is a 2×2 matrix on the parts of a column along and across its direction. */
  private void turnTwo() {
    double[] cosines = directions[0];
    double[] sines = directions[1];
    double[] passing = side[0];
    double leftTop = frame[0];
    double leftBottom = frame[1];
    double rightTop = frame[2];
    double rightBottom = frame[3];
    for (int j = 0; j < cosines.length; j++) {
      double mixed = lastGains[j] * conditioned[j];
      double kept = mixed * heard[j] - lastPoles[j];
      double alongChange = alongChange(j, kept, mixed);
      double sideChange = sideChange(j) * passing[j];
      double fromAlong = alongWeight[j];
      double fromAcross = sideWeight[j] * passing[j];
      double alongAlong = kept + alongChange * fromAlong;
      double alongAcross = mixed * passing[j] + alongChange * fromAcross;
      double acrossAlong = sideChange * fromAlong;
      double acrossAcross = 1 - sideChange * fromAcross;

      double cosine = cosines[j];
      double sine = sines[j];
      double leftAlong = cosine * leftTop + sine * leftBottom;
      double leftAcross = cosine * leftBottom - sine * leftTop;
      double rightAlong = cosine * rightTop + sine * rightBottom;
      double rightAcross = cosine * rightBottom - sine * rightTop;
      cosines[j] = fromAlong * leftAlong + fromAcross * leftAcross;
      sines[j] = fromAlong * rightAlong + fromAcross * rightAcross;

      double topAlong = cosine * alongAlong + sine * acrossAlong;
      double topAcross = cosine * alongAcross - sine * acrossAcross;
      double bottomAlong = sine * alongAlong - cosine * acrossAlong;
      double bottomAcross = sine * alongAcross + cosine * acrossAcross;
      leftTop = topAlong * leftAlong + topAcross * leftAcross;
      leftBottom = bottomAlong * leftAlong + bottomAcross * leftAcross;
      rightTop = topAlong * rightAlong + topAcross * rightAcross;
      rightBottom = bottomAlong * rightAlong + bottomAcross * rightAcross;
    }
  }

  /** D′ has unit length but for rounding, which must not build up from row to row. */
  private void normalise() {
    double[] scale = pull;
    Arrays.fill(scale, 0);
    for (double[] shares : directions) {
      for (int j = 0; j < scale.length; j++) {
        scale[j] += shares[j] * shares[j];
      }
    }
    for (int j = 0; j < scale.length; j++) {
      scale[j] = 1 / Math.sqrt(scale[j]);
    }
    for (double[] shares : directions) {
      for (int j = 0; j < scale.length; j++) {
        shares[j] *= scale[j];
      }
    }
  }
}
