package org.plr.knime.core.model.internal.plant.fit;

import java.util.List;
import org.plr.knime.core.internal.numerics.Vectors;

/**
 * The inner products of some columns, and Goodnight's sweep on them. Once some columns are swept,
 * entry (swept, other) is a least-squares coefficient, (other, other) is what the swept ones leave
 * unexplained, and (swept, swept) is minus the inverse. A column that the swept ones already
 * explain is passed over and gets the coefficient 0, which a library's factorisation does not
 * offer.
 */
public final class Gram {
  private static final double DEPENDENT = 1e-11;

  private final double[][] entries;
  private final double[] sizes;
  private int rank;

  Gram(int size) {
    entries = new double[size][size];
    sizes = new double[size];
  }

  /** Over the rows from {@code from} up to {@code to}. */
  public static Gram of(List<double[]> columns, int from, int to) {
    Gram gram = new Gram(columns.size());
    for (int i = 0; i < columns.size(); i++) {
      for (int j = 0; j <= i; j++) {
        gram.entries[i][j] = Vectors.dot(columns.get(i), from, columns.get(j), from, to - from);
        gram.entries[j][i] = gram.entries[i][j];
      }
      gram.sizes[i] = gram.entries[i][i];
    }
    return gram;
  }

  public int size() {
    return sizes.length;
  }

  public double get(int row, int column) {
    return entries[row][column];
  }

  /** The number of swept columns that were not passed over. */
  public int rank() {
    return rank;
  }

  /** Sweeps the first so many columns, and returns the logarithm of their determinant. */
  public double logDeterminant(int columns) {
    double sum = 0;
    for (int column = 0; column < columns; column++) {
      sum += Math.log(Math.max(entries[column][column], DEPENDENT * sizes[column] + 1e-60));
      sweep(column);
    }
    return sum;
  }

  public Gram copy() {
    Gram copy = new Gram(size());
    copy.add(1, this);
    return copy;
  }

  /** Adds a multiple of the other's last rows and columns. */
  public void add(double factor, Gram other) {
    int skipped = other.size() - size();
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        entries[i][j] += factor * other.entries[skipped + i][skipped + j];
      }
      sizes[i] += Math.max(0, factor) * other.sizes[skipped + i];
    }
  }

  public void addRidge(int column, double ridge) {
    entries[column][column] += ridge;
  }

  /** Sweeps the columns from {@code from} up to {@code to}. */
  public Gram sweep(int from, int to) {
    for (int column = from; column < to; column++) {
      sweep(column);
    }
    return this;
  }

  private void sweep(int column) {
    double[] pivots = entries[column];
    double pivot = pivots[column];
    double inverse = pivot > DEPENDENT * sizes[column] && pivot > 1e-60 ? 1 / pivot : 0;
    rank += inverse == 0 ? 0 : 1;
    for (int i = 0; i < entries.length; i++) {
      if (i != column) {
        double factor = entries[i][column] * inverse;
        Vectors.add(entries[i], -factor, pivots);
        entries[i][column] = factor;
      }
    }
    for (int j = 0; j < pivots.length; j++) {
      pivots[j] *= inverse;
    }
    pivots[column] = -inverse;
  }
}
