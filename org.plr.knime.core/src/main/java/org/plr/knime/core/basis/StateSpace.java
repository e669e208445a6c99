package org.plr.knime.core.basis;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;

/**
 * The linear system z ← Az + bx, y = c*z.
 *
 * @param a n×n
 * @param b n×p, a column for each drive channel
 * @param c n×d, a column for each output
 */
public record StateSpace(ComplexMatrix a, ComplexMatrix b, ComplexMatrix c) {
  public StateSpace {
    if (a.rows() == 0 || a.columns() != a.rows()) {
      throw new InvalidInputException(
          "A is %s×%s; it must be square and not empty.".formatted(a.rows(), a.columns()));
    }
    Limit.MATRIX_ENTRIES.check((long) a.rows() * a.rows());
    checkShape("b", b, a.rows());
    checkShape("c", c, a.rows());
  }

  /** The d×p matrices c*Aᵏb for k = 0, 1, …, which are the lags from 1 on. */
  public List<ComplexMatrix> impulseResponse(int lags) {
    Limit.MATRIX_ENTRIES.check((long) Limit.LAGS.check(lags) * b.columns() * c.columns());
    ZMatrixRMaj advance = a.toEjml();
    ZMatrixRMaj output = c.toEjml();
    ZMatrixRMaj state = b.toEjml();
    ZMatrixRMaj value = new ZMatrixRMaj(c.columns(), b.columns());
    List<ComplexMatrix> response = new ArrayList<>();
    for (int k = 0; k < lags; k++) {
      CommonOps_ZDRM.multTransA(output, state, value);
      response.add(ComplexMatrix.fromEjml(value));
      CommonOps_ZDRM.mult(advance, state.copy(), state);
    }
    return List.copyOf(response);
  }

  private static void checkShape(String name, ComplexMatrix matrix, int order) {
    if (matrix.rows() != order || matrix.columns() == 0) {
      throw new InvalidInputException(
          "The matrix %s is %s×%s; it must have %s rows, as A has, and at least one column."
              .formatted(name, matrix.rows(), matrix.columns(), order));
    }
  }
}
