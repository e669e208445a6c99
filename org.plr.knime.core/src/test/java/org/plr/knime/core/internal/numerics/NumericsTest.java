package org.plr.knime.core.internal.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.plr.knime.core.internal.numerics.PiecewiseLinear.Beyond;

class NumericsTest {
  private static final int ROWS = 50;

  private final Random random = new Random(1);
  private final List<double[]> columns = Stream.generate(() -> noise(ROWS)).limit(5).toList();

  private double[] noise(int rows) {
    return DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
  }

  private RealMatrix design(int regressors) {
    return MatrixUtils.createRealMatrix(columns.subList(0, regressors).toArray(double[][]::new))
        .transpose();
  }

  @Test
  void everyNestedFitAgreesWithQr() {
    Solution solution = LeastSquares.of(columns, 0, ROWS).solve();
    var target = MatrixUtils.createRealVector(columns.get(4));
    for (int leading = 1; leading <= 4; leading++) {
      var expected = new QRDecomposition(design(leading)).getSolver().solve(target);
      double error = design(leading).operate(expected).getDistance(target);
      assertArrayEquals(expected.toArray(), solution.coefficients(leading), 1e-10);
      assertEquals(error * error, solution.squares(leading), 1e-8);
    }
    RealMatrix inverse = MatrixUtils.inverse(design(4).transposeMultiply(design(4)));
    for (int row = 0; row < 4; row++) {
      assertArrayEquals(inverse.getRow(row), solution.covariance()[row], 1e-10);
    }
    assertEquals(inverse.getEntry(2, 2), solution.leverage(new double[] {0, 0, 1, 0}), 1e-10);
  }

  @Test
  void eliminatingRegressorsChangesNoCoefficient() {
    Solution whole = LeastSquares.of(columns, 0, ROWS).solve();
    double[] last = whole.without(2).solve().coefficients();
    assertArrayEquals(Arrays.copyOfRange(whole.coefficients(), 2, 4), last, 1e-10);
    assertArrayEquals(
        Arrays.copyOf(whole.coefficients(), 2), whole.coefficientsGiven(2, last), 1e-10);
  }

  @Test
  void weightsRowsAndDifferencesGiveTheSameSums() {
    double[] weights = IntStream.range(0, ROWS).mapToDouble(row -> row < 20 ? 0 : 2).toArray();
    LeastSquares byRow = new LeastSquares(4);
    for (int row = 0; row < ROWS; row++) {
      int at = row;
      byRow.addRow(columns.stream().mapToDouble(column -> column[at]).toArray(), weights[row]);
    }
    LeastSquares rest = LeastSquares.of(columns, 0, ROWS).add(-1, LeastSquares.of(columns, 0, 20));
    double[] expected = rest.solve().coefficients();
    assertArrayEquals(expected, byRow.solve().coefficients(), 1e-10);
  }

  @Test
  void repeatedColumnsShareACoefficientAndARidgeShrinksIt() {
    double[] one = columns.get(0);
    LeastSquares sums = LeastSquares.of(List.of(one, new double[ROWS], one, one), 0, ROWS);
    assertArrayEquals(new double[] {0.5, 0, 0.5}, sums.solve().coefficients(), 1e-3);
    assertEquals(1, sums.solve().rank());
    LeastSquares single = LeastSquares.of(List.of(one, one), 0, ROWS);
    single.addRidge(0, single.product(0, 0));
    assertEquals(0.5, single.solve().coefficients()[0], 1e-10);
  }

  @Test
  void studentsQuantileIsRightForAnyFreedom() {
    assertEquals(9.925, new Quantile(0.99).forRows(2), 1e-3);
    for (double confidence : new double[] {0.5, 0.8, 0.95, 0.99}) {
      for (int freedom = 1; freedom < 100; freedom++) {
        double exact =
            new TDistribution(freedom).inverseCumulativeProbability((1 + confidence) / 2);
        assertEquals(exact, new Quantile(confidence).forRows(freedom), 2e-4 * exact);
      }
    }
  }

  @Test
  void burgFindsAnAutoregressionAcrossGaps() {
    double[] values = noise(20_000);
    for (int row = 2; row < values.length; row++) {
      values[row] += 1.2 * values[row - 1] - 0.5 * values[row - 2];
    }
    values[700] = Double.NaN;
    Burg burg = new Burg(values);
    burg.advance(burg.reflection());
    burg.advance(burg.reflection());
    assertArrayEquals(new double[] {1.2, -0.5}, burg.coefficients(), 0.02);
    assertEquals(0, burg.reflection(), 0.02);
  }

  @Test
  void bothPeriodogramsAgree() {
    double[] power = Periodogram.of(columns.get(0), 64);
    for (int bin = 0; bin <= 32; bin++) {
      assertEquals(power[bin], Periodogram.at(columns.get(0), bin / 64.0), 1e-8);
    }
  }

  @Test
  void aCurveIsTheSumOfItsBasisOnAndBeyondItsKnots() {
    double[] sample = {4, 0, Double.NaN, 1, 3, 2};
    double[] slopes = {2, -1};
    for (Beyond beyond : Beyond.values()) {
      PiecewiseLinear curve = PiecewiseLinear.atQuantiles(sample, 2, beyond).withSlopes(slopes);
      assertArrayEquals(new double[] {0, 2, 4}, curve.knots());
      for (double x = -2; x < 7; x += 0.5) {
        assertEquals(2 * curve.basis(0, x) - curve.basis(1, x), curve.value(x), 1e-12);
      }
      assertEquals(beyond == Beyond.LEVEL ? 2 : 0, curve.value(6), 1e-12);
      assertEquals(beyond == Beyond.LEVEL ? 0 : -1, curve.slope(6), 1e-12);
      assertEquals(7, curve.through(1, 5).value(2), 1e-12);
    }
    assertEquals(
        1, PiecewiseLinear.atQuantiles(new double[] {0, 1, 0}, 4, Beyond.LEVEL).segments());
  }
}
