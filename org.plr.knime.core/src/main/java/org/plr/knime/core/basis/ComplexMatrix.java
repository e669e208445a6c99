package org.plr.knime.core.basis;

import org.ejml.data.ZMatrixRMaj;
import org.plr.knime.core.InvalidInputException;

/** A dense matrix of finite complex numbers. Immutable. */
public final class ComplexMatrix {
  private final int rows;
  private final double[][] columns;

  /** Keeps the columns, each of real and imaginary parts in turn, without copying them. */
  ComplexMatrix(int rows, double[][] columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /** A real matrix, indexed [row][column]. */
  public static ComplexMatrix of(double[][] real) {
    return of(real, new double[real.length][real.length == 0 ? 0 : real[0].length]);
  }

  /** A matrix from its real and imaginary parts, both indexed [row][column]. */
  public static ComplexMatrix of(double[][] real, double[][] imaginary) {
    if (imaginary.length != real.length) {
      throw new InvalidInputException(
          "A matrix has %s rows of real parts but %s of imaginary parts."
              .formatted(real.length, imaginary.length));
    }
    double[][] columns = new double[real.length == 0 ? 0 : real[0].length][2 * real.length];
    for (int i = 0; i < real.length; i++) {
      if (real[i].length != columns.length || imaginary[i].length != columns.length) {
        throw new InvalidInputException(
            "Row %s of a matrix does not have %s entries, as the first has."
                .formatted(i + 1, columns.length));
      }
      for (int j = 0; j < columns.length; j++) {
        if (!Double.isFinite(real[i][j]) || !Double.isFinite(imaginary[i][j])) {
          throw new InvalidInputException(
              "The entry in row %s, column %s of a matrix is not a finite number."
                  .formatted(i + 1, j + 1));
        }
        columns[j][2 * i] = real[i][j];
        columns[j][2 * i + 1] = imaginary[i][j];
      }
    }
    return new ComplexMatrix(real.length, columns);
  }

  static ComplexMatrix fromEjml(ZMatrixRMaj matrix) {
    double[][] real = new double[matrix.numRows][matrix.numCols];
    double[][] imaginary = new double[matrix.numRows][matrix.numCols];
    for (int i = 0; i < matrix.numRows; i++) {
      for (int j = 0; j < matrix.numCols; j++) {
        real[i][j] = matrix.getReal(i, j);
        imaginary[i][j] = matrix.getImag(i, j);
      }
    }
    return of(real, imaginary);
  }

  ZMatrixRMaj toEjml() {
    ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns.length);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns.length; j++) {
        matrix.set(i, j, real(i, j), imaginary(i, j));
      }
    }
    return matrix;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns.length;
  }

  public double real(int row, int column) {
    return columns[column][2 * row];
  }

  public double imaginary(int row, int column) {
    return columns[column][2 * row + 1];
  }
}
