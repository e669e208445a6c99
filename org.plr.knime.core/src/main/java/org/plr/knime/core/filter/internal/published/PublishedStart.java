package org.plr.knime.core.filter.internal.published;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.basis.ComplexMatrix;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.TibBasis;
import org.plr.knime.core.filter.internal.algebra.Cascade;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.filter.internal.algebra.StartPoint;
import org.plr.knime.core.filter.internal.dense.TriangularFactor;

/** Which poles the published engine accepts, and its values before the first row. */
public final class PublishedStart {
  /** Rounding errors grow as 1/∏λ²; docs/method.md has the measurements behind this value. */
  public static final double LEAST_POLE_PRODUCT = 1e-4;

  /** R₀⁻¹z₁. */
  final double[] state;

  /** R₀*ĉ₀ for each target. */
  final double[][] coefficients;

  /** β₀ = R₀⁻¹b, by channel. */
  final double[][] inputs;

  final PublishedGenerator generator;

  /** O(np) at rest if each section has its own channel, O(n³) with a covariance, else O(n²p). */
  PublishedStart(TibBasis basis, int targets, double forgetting, double prior, StartPoint start) {
    int order = basis.order();
    int channels = basis.channels();
    double[][] covariance = start.covariance();
    double[] firstState = start.state();
    boolean aligned = IntStream.range(0, order).allMatch(j -> basis.channel(j) >= 0);
    state = firstState == null ? new double[order] : ComplexVector.ofPairs(firstState).real;
    coefficients = new double[targets][order];
    inputs = columns(basis.inputMatrix(TibBasis.Form.LOWER));
    // The rows add p + 1 negative eigenvalues at most and p positive ones; z₁ adds one more.
    int negatives = channels + 1;
    int positives = channels + (firstState == null ? 0 : 1);
    if (covariance != null) {
      TriangularFactor root = TriangularFactor.of(covariance, false);
      whiten(root, start);
      generator =
          PublishedGenerator.of(displacement(basis, forgetting, root), negatives, positives);
      return;
    }
    if (!aligned || firstState != null || start.coefficients() != null) {
      whiten(TriangularFactor.ofPrior(new Cascade(basis), forgetting, prior, false), start);
    }
    generator = new PublishedGenerator(order, negatives, positives);
    double[][] whitenedPrior = aligned ? whitenedPrior(basis, forgetting) : null;
    for (int i = 0; i < channels; i++) {
      for (int j = 0; j < order; j++) {
        inputs[i][j] = whitenedPrior == null ? inputs[i][j] : whitenedPrior[i][j] / prior;
        generator.columns[negatives + i][j] = prior * inputs[i][j];
      }
    }
  }

  /** Refuses the poles on which the engine would be inaccurate. */
  public static void check(TibBasis basis) {
    if (!basis.isReal()) {
      throw new InvalidInputException(
          "The published engine takes real poles only; use the srdf engine.");
    }
    double product =
        basis.poles().stream().mapToDouble(Pole::squaredMagnitude).reduce(1, (a, b) -> a * b);
    if (product < LEAST_POLE_PRODUCT) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "The published engine would lose accuracy: the product of the squared poles is %s"
                  + " and it needs at least %.0e. Use the srdf engine, which takes any poles, or"
                  + " fewer or slower poles.",
              product == 0 ? "0" : String.format(Locale.ROOT, "%.2e", product),
              LEAST_POLE_PRODUCT));
    }
  }

  static InvalidInputException illConditioned() {
    return new InvalidInputException(
        "The starting covariance is too ill-conditioned for the published engine; use the dense"
            + " engine.");
  }

  private void whiten(TriangularFactor root, StartPoint start) {
    solve(root, state);
    Arrays.stream(inputs).forEach(input -> solve(root, input));
    double[][] given = start.coefficients();
    if (given != null) {
      Arrays.setAll(
          coefficients, target -> root.timesFromLeft(ComplexVector.ofPairs(given[target])).real);
    }
  }

  /** Whitened by the prior, (A/√δ, ρb) is the TIB pair with the poles λ/√δ. This is its b. */
  private static double[][] whitenedPrior(TibBasis basis, double forgetting) {
    List<Pole> poles =
        basis.poles().stream().map(pole -> Pole.of(pole.real() / Math.sqrt(forgetting))).toList();
    double[][] directions = new double[basis.order()][basis.channels()];
    for (int j = 0; j < directions.length; j++) {
      directions[j][basis.channel(j)] = 1;
    }
    TibBasis whitened = TibBasis.of(poles, ComplexMatrix.of(directions));
    return columns(whitened.inputMatrix(TibBasis.Form.LOWER));
  }

  /** I − ÃÃ* / δ, where Ã = R⁻¹AR. */
  private static DMatrixRMaj displacement(
      TibBasis basis, double forgetting, TriangularFactor root) {
    int order = basis.order();
    double[][] rootRows = new double[order][];
    for (int i = 0; i < order; i++) {
      ComplexVector unit = new ComplexVector(order, false);
      unit.real[i] = 1;
      rootRows[i] = root.timesFromLeft(unit).real;
    }
    double[][] whitenedColumns = new double[order][];
    for (int j = 0; j < order; j++) {
      int column = j;
      whitenedColumns[j] = Arrays.stream(rootRows).mapToDouble(row -> row[column]).toArray();
      basis.advanceReal(whitenedColumns[j], new double[basis.channels()]);
      solve(root, whitenedColumns[j]);
    }
    DMatrixRMaj transposed = new DMatrixRMaj(whitenedColumns);
    DMatrixRMaj displacement = CommonOps_DDRM.identity(order);
    CommonOps_DDRM.multAddTransA(-1 / forgetting, transposed, transposed, displacement);
    return displacement;
  }

  private static void solve(TriangularFactor root, double[] values) {
    ComplexVector vector = new ComplexVector(values.length, false);
    System.arraycopy(values, 0, vector.real, 0, values.length);
    root.solve(vector);
    System.arraycopy(vector.real, 0, values, 0, values.length);
  }

  private static double[][] columns(ComplexMatrix matrix) {
    double[][] columns = new double[matrix.columns()][matrix.rows()];
    for (int i = 0; i < columns.length; i++) {
      int column = i;
      Arrays.setAll(columns[i], j -> matrix.real(j, column));
    }
    return columns;
  }
}
