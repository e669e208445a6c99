package org.plr.knime.core.basis;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Solution;

/**
 * A regression of the target on its past and the inputs, all seen through the same few poles:
 * estimated ones, then as many plain lags as pay their way.
 */
final class ShortFit {
  private final TrainingSeries series;
  private final Poles estimated;
  private final int firstRow;
  private final Solution regression;
  private final int rows;
  private final int states;

  ShortFit(TrainingSeries series, int firstRow, Poles estimated, int mostPlainLags) {
    this.series = series;
    this.estimated = estimated;
    this.firstRow = firstRow;
    int mostStates = estimated.size() + mostPlainLags;
    RealCascade cascade = new RealCascade(poles(mostStates));
    double[][] statesByColumn = new double[series.width()][mostStates];
    double[] row = new double[terms(mostStates) + 1];
    LeastSquares sums = new LeastSquares(terms(mostStates));
    for (int t = 0; t < series.length(); t++) {
      series.startRow(t, row);
      for (int column = 0; column < statesByColumn.length; column++) {
        for (int j = 0; j < mostStates; j++) {
          row[terms(j) + column] = statesByColumn[column][j];
        }
        cascade.advance(statesByColumn[column], series.value(column, t));
      }
      if (t >= firstRow && series.isKnown(t)) {
        sums.addRow(row, 1);
      }
    }
    rows = series.knownFrom(firstRow);
    regression = TrainingSeries.solve(sums, rows);
    int best = estimated.size();
    for (int tried = best + 1; tried <= mostStates; tried++) {
      best = criterion(tried) < criterion(best) ? tried : best;
    }
    states = best;
  }

  /** The long fit cuts slow decays short, so this lengthens them for as long as it helps. */
  ShortFit refined() {
    ShortFit slower =
        new ShortFit(series, firstRow, UsablePoles.slower(estimated), states - estimated.size());
    return slower.criterion() < criterion() ? slower.refined() : this;
  }

  /** Schwarz's criterion, which counts the estimated poles too: the lower the better. */
  double criterion() {
    return criterion(states);
  }

  double meanSquaredError() {
    return regression.squares(terms(states)) / rows;
  }

  Poles poles() {
    return poles(states);
  }

  /** The poles of the series itself: those of the fit with its prediction fed back. */
  Optional<Poles> closedLoopPoles() {
    if (states == 0) {
      return Optional.of(Poles.NONE);
    }
    double[] coefficients = regression.coefficients(terms(states));
    RealCascade cascade = new RealCascade(poles());
    DMatrixRMaj closedLoop = new DMatrixRMaj(states, states);
    for (int j = 0; j < states; j++) {
      double[] state = new double[states];
      state[j] = 1;
      cascade.advance(state, coefficients[terms(j)]);
      System.arraycopy(state, 0, closedLoop.data, closedLoop.getIndex(j, 0), states);
    }
    return UsablePoles.of(closedLoop);
  }

  private double criterion(int count) {
    return rows * Math.log(regression.squares(terms(count)) / rows)
        + (terms(count) + estimated.size()) * Math.log(rows);
  }

  private Poles poles(int count) {
    Poles plainLags = new Poles(Collections.nCopies(count - estimated.size(), Pole.of(0)));
    return PoleDesigns.join(List.of(estimated, plainLags));
  }

  private int terms(int count) {
    return series.fixedTerms() + count * series.width();
  }

  /** The span of the TIB basis in real numbers: a conjugate pair is two nested rotations. */
  private static final class RealCascade {
    private final double[] sines;
    private final double[] cosines;
    private final boolean[] paired;

    RealCascade(Poles poles) {
      sines = new double[poles.size()];
      cosines = new double[poles.size()];
      paired = new boolean[poles.size()];
      for (int j = 0; j < sines.length; j += paired[j] ? 2 : 1) {
        Pole pole = poles.list().get(j);
        paired[j] = !pole.isReal();
        sines[j] = paired[j] ? 2 * pole.real() / (1 + pole.squaredMagnitude()) : pole.real();
        if (paired[j]) {
          sines[j + 1] = -pole.squaredMagnitude();
        }
      }
      for (int j = 0; j < sines.length; j++) {
        cosines[j] = Math.sqrt(1 - sines[j] * sines[j]);
      }
    }

    void advance(double[] state, double drive) {
      double signal = drive;
      for (int j = 0; j < sines.length; j += paired[j] ? 2 : 1) {
        if (paired[j]) {
          signal = rotate(state, j + 1, signal);
          state[j + 1] = rotate(state, j, state[j + 1]);
        } else {
          signal = rotate(state, j, signal);
        }
      }
    }

    private double rotate(double[] state, int j, double signal) {
      double passed = cosines[j] * state[j] - sines[j] * signal;
      state[j] = sines[j] * state[j] + cosines[j] * signal;
      return passed;
    }
  }
}
