package org.plr.knime.core.model.internal.bank.filters;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.basis.TibBasis;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.filter.Filter;
import org.plr.knime.core.filter.FilterSpec;
import org.plr.knime.core.filter.FrozenFilter;

class FittedLevelTest {
  private static final double FORGETTING = 0.95;
  private static final double TOLERANCE = 1e-8;

  /** The priors are forgotten by the end, so the normal equations need none. */
  @ParameterizedTest
  @CsvSource({"SRDF, 1, 1", "SRDF, 2, 1", "SRDF, 2, 2", "DENSE, 1, 2", "PUBLISHED, 1, 1"})
  void solvesTheJointNormalEquations(Engine engine, int channels, int terms) {
    List<Poles> poles = List.of(Poles.parse("0.6,-0.7,0.9"), Poles.parse("0.8"));
    TibBasis basis = TibBasis.of(poles.subList(0, channels));
    Filter inner = new FilterSpec(engine, basis, 1 + terms, FORGETTING, 1, 1).create();
    Filter filter = new FittedLevel(inner, FORGETTING, 1, terms);
    int size = basis.order() + terms;
    RealMatrix covariance = MatrixUtils.createRealMatrix(size, size);
    RealVector cross = MatrixUtils.createRealVector(size);
    double[] state = new double[2 * basis.order()];
    Random random = new Random(1);
    int rows = 700;
    for (int row = 0; row < rows; row++) {
      RealVector regressors = regressors(state, terms, row);
      double value = 7 + 0.01 * row + state[0] + random.nextGaussian();
      covariance = covariance.scalarMultiply(FORGETTING).add(regressors.outerProduct(regressors));
      cross = cross.mapMultiply(FORGETTING).add(regressors.mapMultiply(value));
      double[] drive = {2 + random.nextGaussian(), random.nextGaussian()};
      filter.update(new double[] {value}, drive);
      basis.advance(
          state,
          channels == 1 ? new double[] {drive[0], 0} : new double[] {drive[0], 0, drive[1], 0});
    }
    RealMatrix inverse = MatrixUtils.inverse(covariance);
    RealVector solution = inverse.operate(cross);
    RealVector next = regressors(state, terms, rows);

    double[] predicted = new double[1];
    filter.predict(predicted);
    assertEquals(solution.dotProduct(next), predicted[0], TOLERANCE);
    double spread = next.dotProduct(inverse.operate(next));
    assertEquals(spread / FORGETTING, filter.leverage(), TOLERANCE);
    for (int j = 0; j < basis.order(); j++) {
      assertEquals(solution.getEntry(j), filter.coefficients(0)[2 * j], TOLERANCE);
    }

    FrozenFilter rested = filter.freeze().atRest();
    rested.advance(new double[] {1, 0});
    double[] pulse = new double[state.length];
    basis.advance(pulse, channels == 1 ? new double[] {1, 0} : new double[] {1, 0, 0, 0});
    RealVector response = regressors(pulse, 0, 0).append(MatrixUtils.createRealVector(terms));
    rested.predict(predicted);
    assertEquals(solution.dotProduct(response), predicted[0], TOLERANCE);
    RealVector whitened = MatrixUtils.createRealVector(rested.whitenedState());
    assertEquals(
        response.dotProduct(inverse.operate(response)), whitened.dotProduct(whitened), TOLERANCE);
  }

  private static RealVector regressors(double[] state, int terms, int row) {
    double[] values = new double[state.length / 2 + terms];
    for (int j = 0; j < values.length; j++) {
      values[j] = 2 * j < state.length ? state[2 * j] : Math.pow(row, j - state.length / 2.0);
    }
    return MatrixUtils.createRealVector(values);
  }
}
