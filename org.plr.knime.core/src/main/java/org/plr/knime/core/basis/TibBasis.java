package org.plr.knime.core.basis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;

/**
 * A triangular input balanced pair (A, b), so that I − AA* = bb*, held as a cascade of one section
 * a pole. Immutable.
 *
 * <p>A section with pole λ, gain r = √(1 − |λ|²) and unit row direction v takes its state z and the
 * signal x to λz + r vx and x + v*(rz − (1 + λ̄)vx). Unless a method says otherwise, an array holds
 * complex numbers as real and imaginary parts in turn.
 */
public final class TibBasis {
  /** The order in which the states are listed. */
  public enum Form {
    /** Cascade order, as everywhere else in this library: A is lower triangular. */
    LOWER,
    /** The reverse order, as in the paper: A is upper triangular. */
    UPPER
  }

  private static final int MIXED = -1;
  private static final double UNSETTLED_ENERGY = 1e-3;

  private final List<Pole> poles;
  private final int channels;
  private final double[] poleParts;
  private final double[] gains;
  private final double[][] directions;
  private final int[] channelOfSection;
  private final boolean real;

  private TibBasis(List<Pole> poles, double[][] directions, int channels) {
    this.poles = List.copyOf(poles);
    this.channels = channels;
    this.directions = directions;
    poleParts = new double[2 * poles.size()];
    gains = new double[poles.size()];
    for (int j = 0; j < gains.length; j++) {
      Pole pole = this.poles.get(j);
      poleParts[2 * j] = pole.real();
      poleParts[2 * j + 1] = pole.imaginary();
      gains[j] = Math.sqrt(1 - pole.squaredMagnitude());
    }
    channelOfSection = Arrays.stream(directions).mapToInt(TibBasis::soleChannel).toArray();
    real = isReal(poleParts) && Arrays.stream(directions).allMatch(TibBasis::isReal);
  }

  /** A basis with one drive channel. */
  public static TibBasis of(Poles poles) {
    return of(List.of(poles));
  }

  /**
   * A basis with one drive channel for each list. The channels take turns, a pole or a conjugate
   * pair each, so that every leading part of the cascade is a sensible smaller basis.
   */
  public static TibBasis of(List<Poles> polesByChannel) {
    int order = Limit.ORDER.check(polesByChannel.stream().mapToLong(Poles::size).sum());
    int channels = Limit.CHANNELS.check(polesByChannel.size());
    double[][] coordinateVectors = new double[channels][2 * channels];
    List<Pole> poles = new ArrayList<>();
    double[][] directions = new double[order][];
    int[] taken = new int[channels];
    while (poles.size() < order) {
      for (int channel = 0; channel < channels; channel++) {
        coordinateVectors[channel][2 * channel] = 1;
        List<Pole> own = polesByChannel.get(channel).list();
        int turn = taken[channel] == own.size() ? 0 : own.get(taken[channel]).isReal() ? 1 : 2;
        for (int i = 0; i < turn; i++) {
          directions[poles.size()] = coordinateVectors[channel];
          poles.add(own.get(taken[channel]++));
        }
      }
    }
    return new TibBasis(poles, directions, channels);
  }

  /**
   * The general basis: complex poles need no conjugates, and a section may listen to any mixture of
   * channels.
   *
   * @param poles in cascade order
   * @param directions one row a pole and one column a channel; each row is scaled to unit length
   */
  public static TibBasis of(List<Pole> poles, ComplexMatrix directions) {
    int order = Limit.ORDER.check(poles.size());
    int channels = Limit.CHANNELS.check(directions.columns());
    if (directions.rows() != order) {
      throw new InvalidInputException(
          "There are %s poles but %s directions; give one direction for each pole."
              .formatted(order, directions.rows()));
    }
    double[][] units = new double[order][2 * channels];
    for (int j = 0; j < order; j++) {
      double length = 0;
      for (int i = 0; i < channels; i++) {
        length = Math.hypot(length, Math.hypot(directions.real(j, i), directions.imaginary(j, i)));
      }
      if (length == 0 || Double.isInfinite(length)) {
        throw new InvalidInputException(
            "The direction of pole %s has length %s; give one of length about 1."
                .formatted(j + 1, length));
      }
      for (int i = 0; i < channels; i++) {
        units[j][2 * i] = directions.real(j, i) / length;
        units[j][2 * i + 1] = directions.imaginary(j, i) / length;
      }
    }
    return new TibBasis(poles, units, channels);
  }

  /** The number of states, n. */
  public int order() {
    return poles.size();
  }

  /** The number of drive channels, p. */
  public int channels() {
    return channels;
  }

  /** The poles in cascade order. */
  public List<Pole> poles() {
    return poles;
  }

  /** The drive channel that a section listens to, or −1 unless its direction is that channel's. */
  public int channel(int section) {
    return channelOfSection[section];
  }

  /** A copy of a section's unit row direction v: 2p numbers. */
  public double[] direction(int section) {
    return directions[section].clone();
  }

  /** Whether every pole and direction is real, and so A and b are. */
  public boolean isReal() {
    return real;
  }

  /**
   * Advances the state by z ← Az + bx, without allocation. O(n), or O(np) with mixed directions.
   *
   * @param state z: 2n numbers
   * @param drive x: 2p numbers, overwritten with the signal that leaves the last section
   */
  public void advance(double[] state, double[] drive) {
    for (int j = 0; j < gains.length; j++) {
      double[] direction = directions[j];
      int first = 2 * Math.max(channelOfSection[j], 0);
      int end = channelOfSection[j] == MIXED ? direction.length : first + 2;
      double heardRe = 0;
      double heardIm = 0;
      for (int i = first; i < end; i += 2) {
        heardRe += direction[i] * drive[i] - direction[i + 1] * drive[i + 1];
        heardIm += direction[i] * drive[i + 1] + direction[i + 1] * drive[i];
      }
      double poleRe = poleParts[2 * j];
      double poleIm = poleParts[2 * j + 1];
      double oldRe = state[2 * j];
      double oldIm = state[2 * j + 1];
      state[2 * j] = poleRe * oldRe - poleIm * oldIm + gains[j] * heardRe;
      state[2 * j + 1] = poleRe * oldIm + poleIm * oldRe + gains[j] * heardIm;
      double passedRe = gains[j] * oldRe - (poleRe * heardRe + poleIm * heardIm);
      double passedIm = gains[j] * oldIm - (poleRe * heardIm - poleIm * heardRe);
      if (channelOfSection[j] != MIXED) {
        drive[first] = passedRe;
        drive[first + 1] = passedIm;
        continue;
      }
      double changeRe = passedRe - heardRe;
      double changeIm = passedIm - heardIm;
      for (int i = 0; i < end; i += 2) {
        drive[i] += direction[i] * changeRe + direction[i + 1] * changeIm;
        drive[i + 1] += direction[i] * changeIm - direction[i + 1] * changeRe;
      }
    }
  }

  /**
   * As {@link #advance}, in real numbers, for a basis that {@link #isReal() is real}.
   *
   * @param state z: n numbers
   * @param drive x: p numbers, overwritten with the signal that leaves the last section
   */
  public void advanceReal(double[] state, double[] drive) {
    if (!real) {
      throw new IllegalStateException("A complex basis needs a complex state.");
    }
    for (int j = 0; j < gains.length; j++) {
      int channel = channelOfSection[j];
      double heard = channel == MIXED ? mix(directions[j], drive) : drive[channel];
      double passed = gains[j] * state[j] - poleParts[2 * j] * heard;
      state[j] = poleParts[2 * j] * state[j] + gains[j] * heard;
      if (channel == MIXED) {
        for (int i = 0; i < channels; i++) {
          drive[i] += directions[j][2 * i] * (passed - heard);
        }
      } else {
        drive[channel] = passed;
      }
    }
  }

  /** One column of A, for those who cannot hold all n² entries: 2n numbers. */
  public double[] stateColumn(Form form, int column) {
    Objects.checkIndex(column, order());
    double[] state = new double[2 * order()];
    state[2 * position(form, column)] = 1;
    advance(state, new double[2 * channels]);
    return listed(form, state);
  }

  /** The explicit n×n matrix A, as in the paper's Theorem 2. */
  public ComplexMatrix stateMatrix(Form form) {
    Limit.MATRIX_ENTRIES.check((long) order() * order());
    return new ComplexMatrix(
        order(),
        IntStream.range(0, order()).mapToObj(j -> stateColumn(form, j)).toArray(double[][]::new));
  }

  /** The explicit n×p matrix b, as in the paper's Theorem 2. */
  public ComplexMatrix inputMatrix(Form form) {
    return new ComplexMatrix(
        order(),
        IntStream.range(0, channels)
            .mapToObj(channel -> listed(form, afterPulse(channel)))
            .toArray(double[][]::new));
  }

  /**
   * The basis functions: the response of the states to a unit pulse in one channel.
   *
   * @return one row a state, in cascade order; column k is Aᵏb, which is lag k + 1
   */
  public ComplexMatrix functions(int channel, int lags) {
    double[][] columns = new double[Limit.LAGS.check(lags)][];
    Limit.MATRIX_ENTRIES.check((long) order() * lags);
    double[] state = afterPulse(channel);
    double[] silence = new double[2 * channels];
    for (int k = 0; k < lags; k++) {
      columns[k] = state.clone();
      Arrays.fill(silence, 0);
      advance(state, silence);
    }
    return new ComplexMatrix(order(), columns);
  }

  /** The lags that hold 99.9% of every basis function's energy: from 1 to {@code most}. */
  public int settlingLags(int most) {
    double[][] states =
        IntStream.range(0, channels).mapToObj(this::afterPulse).toArray(double[][]::new);
    double[] energies = new double[order()];
    double[] silence = new double[2 * channels];
    int settled = 0;
    for (int lags = 1; lags < most; lags++) {
      for (double[] state : states) {
        for (int i = 2 * settled; i < state.length; i++) {
          energies[i / 2] += state[i] * state[i];
        }
        Arrays.fill(silence, 0);
        advance(state, silence);
      }
      while (settled < energies.length && energies[settled] >= 1 - UNSETTLED_ENERGY) {
        settled++;
      }
      if (settled == energies.length) {
        return lags;
      }
    }
    return Math.max(most, 1);
  }

  private double[] afterPulse(int channel) {
    double[] state = new double[2 * order()];
    double[] pulse = new double[2 * channels];
    pulse[2 * Objects.checkIndex(channel, channels)] = 1;
    advance(state, pulse);
    return state;
  }

  private int position(Form form, int index) {
    return form == Form.LOWER ? index : order() - 1 - index;
  }

  private double[] listed(Form form, double[] state) {
    double[] listed = new double[state.length];
    for (int j = 0; j < order(); j++) {
      System.arraycopy(state, 2 * position(form, j), listed, 2 * j, 2);
    }
    return listed;
  }

  private static double mix(double[] direction, double[] realDrive) {
    double sum = 0;
    for (int i = 0; i < direction.length / 2; i++) {
      sum += direction[2 * i] * realDrive[i];
    }
    return sum;
  }

  private static int soleChannel(double[] direction) {
    int channel = MIXED;
    for (int i = 0; i < direction.length; i++) {
      if (direction[i] == 1 && i % 2 == 0) {
        channel = i / 2;
      } else if (direction[i] != 0) {
        return MIXED;
      }
    }
    return channel;
  }

  private static boolean isReal(double[] parts) {
    for (int i = 1; i < parts.length; i += 2) {
      if (parts[i] != 0) {
        return false;
      }
    }
    return true;
  }
}
