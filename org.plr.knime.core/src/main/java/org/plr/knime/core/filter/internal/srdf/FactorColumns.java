package org.plr.knime.core.filter.internal.srdf;

import org.plr.knime.core.filter.internal.algebra.Cascade;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;

/**
 * The columns, one at a time, of the lower triangular W that carries a TIB pair (T, t) onto another
 * system (M, β) with the same poles: WT = MW and Wt = β. O(np) time a column and O(np) memory.
 *
 * <p>[T t] has orthonormal rows, so W = [MW β][T t]*. Undoing the cascade's sections in turn, as in
 * Hammarling's method for Lyapunov equations, leaves one triangular solve for each column.
 */
public final class FactorColumns {
  private final WhitenedSystem system;
  private final Cascade pair;
  private final boolean findDirections;

  /** What is left of β, by channel, once the sections so far are undone. */
  private final ComplexVector[] remainder;

  private final ComplexVector heard;
  private final ComplexVector column;
  private final ComplexVector image;
  private int section;

  /** The columns of the leading block of R⁻¹, of this size, at a filter's present row. */
  static FactorColumns ofInverse(SrdfState state, int size) {
    return new FactorColumns(WhitenedSystem.of(state), state.basis, size, false);
  }

  /**
   * The columns of R₀, where P₀ = R₀R₀* solves P₀ − AP₀A* / δ = ρ²bb*.
   *
   * @param directions those of the whitened cascade: read, or else found and written
   */
  public static FactorColumns ofPrior(
      Cascade basis,
      double forgetting,
      double prior,
      ComplexVector[] directions,
      boolean findDirections) {
    Cascade whitened = new Cascade(basis.poles.times(1 / Math.sqrt(forgetting)), directions);
    return new FactorColumns(
        WhitenedSystem.ofPrior(basis, forgetting, prior), whitened, basis.order(), findDirections);
  }

  private FactorColumns(WhitenedSystem system, Cascade pair, int size, boolean findDirections) {
    this.system = system;
    this.pair = pair;
    this.findDirections = findDirections;
    remainder = ComplexVector.array(pair.channels(), size, true);
    for (int i = 0; i < remainder.length; i++) {
      ComplexVector pulse = new ComplexVector(remainder.length);
      pulse.real[i] = 1;
      system.advance(remainder[i], pulse);
    }
    heard = new ComplexVector(size);
    column = new ComplexVector(size);
    image = new ComplexVector(size);
  }

  /** The next column: a view, valid until the next call. */
  public ComplexVector next() {
    int j = section++;
    if (findDirections) {
      findDirection(j);
    }
    heard.clear();
    for (int i = 0; i < remainder.length; i++) {
      ComplexVector direction = pair.directions[i];
      addMultiple(heard, j, direction.real[j], -direction.imaginaryAt(j), remainder[i]);
    }
    double poleRe = pair.poles.real[j];
    double poleIm = pair.poles.imaginaryAt(j);
    column.clear();
    addMultiple(column, j, pair.gains[j], 0, heard);
    system.solve(poleRe, -poleIm, j, column, image);

    for (int i = 0; i < remainder.length; i++) {
      double re = pair.directions[i].real[j];
      double im = pair.directions[i].imaginaryAt(j);
      addMultiple(remainder[i], j, -re, -im, heard);
      addMultiple(remainder[i], j, poleIm * im - poleRe * re, -(poleRe * im + poleIm * re), heard);
      addMultiple(remainder[i], j, pair.gains[j] * re, pair.gains[j] * im, image);
    }
    return column;
  }

  /** The direction that makes W triangular with a positive diagonal. */
  private void findDirection(int j) {
    double norm = 0;
    for (ComplexVector channel : remainder) {
      norm = Math.hypot(norm, Math.hypot(channel.real[j], channel.imaginary[j]));
    }
    for (int i = 0; i < remainder.length; i++) {
      pair.directions[i].set(j, remainder[i].real[j] / norm, remainder[i].imaginary[j] / norm);
    }
  }

  private static void addMultiple(
      ComplexVector sum, int first, double factorRe, double factorIm, ComplexVector vector) {
    if (factorRe == 0 && factorIm == 0) {
      return;
    }
    for (int j = first; j < sum.size(); j++) {
      sum.real[j] += factorRe * vector.real[j] - factorIm * vector.imaginary[j];
      sum.imaginary[j] += factorRe * vector.imaginary[j] + factorIm * vector.real[j];
    }
  }
}
