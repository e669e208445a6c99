package org.plr.knime.core.filter;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.TibBasis;
import org.plr.knime.core.filter.internal.algebra.Layout;
import org.plr.knime.core.filter.internal.algebra.StartPoint;
import org.plr.knime.core.filter.internal.dense.DenseFilter;
import org.plr.knime.core.filter.internal.dense.LmsFilter;
import org.plr.knime.core.filter.internal.dense.TriangularFactor;
import org.plr.knime.core.filter.internal.published.PublishedFilter;
import org.plr.knime.core.filter.internal.published.PublishedStart;
import org.plr.knime.core.filter.internal.srdf.Srdf;
import org.plr.knime.core.filter.internal.srdf.SrdfState;

/**
 * All that defines a filter. Constructing one checks the settings, in O(n).
 *
 * @param targets the number of columns predicted, d
 * @param forgetting δ, above 0 and at most 1; the lms engine does not use it
 * @param prior ρ, the size of the initial covariance; the lms engine adds ρ² to its normaliser
 * @param stepSize μ, above 0 and at most 1; for the lms engine only
 */
public record FilterSpec(
    Engine engine, TibBasis basis, int targets, double forgetting, double prior, double stepSize) {

  // Squares and products of squares of the prior must stay well inside the range of a double.
  private static final double LEAST_PRIOR = 1e-30;
  private static final double GREATEST_PRIOR = 1e30;

  public FilterSpec {
    if (basis.order() == 0) {
      throw new InvalidInputException("The basis has no poles; give at least one, such as 0.5.");
    }
    if (targets < 1 || targets > Limit.CHANNELS.maximum()) {
      throw new InvalidInputException(
          "The number of columns to predict is "
              + targets
              + "; it must be from 1 to "
              + Limit.CHANNELS.maximum()
              + ".");
    }
    checkFraction("forgetting factor", forgetting, "0.999");
    if (!(prior >= LEAST_PRIOR && prior <= GREATEST_PRIOR)) {
      throw new InvalidInputException(
          "The prior is " + prior + "; it must be above 0 (from 1e-30 to 1e30), such as 1.");
    }
    if (engine == Engine.LMS) {
      checkFraction("step size", stepSize, "0.05");
    } else {
      checkPolesOutrunForgetting(basis, forgetting);
    }
    if (engine == Engine.PUBLISHED) {
      PublishedStart.check(basis);
    }
    if (engine == Engine.DENSE) {
      TriangularFactor.checkFitsInMemory(basis.order(), !basis.isReal());
    }
  }

  /** A filter at rest. With real poles, srdf and dense return a {@link NestedFilter}. */
  public Filter create() {
    return create(StartValues.AT_REST);
  }

  /** A filter that starts from each target's ĉ, laid out as {@link Filter#coefficients} has it. */
  public Filter create(double[][] coefficientsByTarget) {
    return create(StartValues.AT_REST.withCoefficients(coefficientsByTarget));
  }

  /** A filter that starts from the given values. */
  public Filter create(StartValues start) {
    return create(start, Layout.REAL);
  }

  /**
   * A filter for complex-valued series, whose poles need not come in pairs. Its targets, drive and
   * predictions, and those of its frozen copies, hold real and imaginary parts in turn: 2d and 2p
   * numbers. Not for the published engine.
   */
  public Filter createComplex(StartValues start) {
    if (engine == Engine.PUBLISHED) {
      throw new InvalidInputException(
          "The published engine takes real series only; use the srdf engine.");
    }
    return create(start, Layout.PAIRS);
  }

  private Filter create(StartValues values, Layout layout) {
    boolean complex = layout == Layout.PAIRS || !basis.isReal();
    values.check(this, complex);
    StartPoint start = values.point();
    return switch (engine) {
      case SRDF -> Srdf.create(new SrdfState(this, start, complex), layout);
      case DENSE ->
          complex ? new DenseFilter(this, start, layout, true) : new DenseFilter.Real(this, start);
      case PUBLISHED -> new PublishedFilter(basis, targets, forgetting, prior, start);
      case LMS -> new LmsFilter(this, start, layout, complex);
    };
  }

  private static void checkFraction(String name, double value, String example) {
    if (!(value > 0 && value <= 1)) {
      throw new InvalidInputException(
          "The %s is %s; it must be above 0 and at most 1, such as %s."
              .formatted(name, value, example));
    }
  }

  /** The prior covariance exists only if every basis function decays faster than old rows do. */
  private static void checkPolesOutrunForgetting(TibBasis basis, double forgetting) {
    Pole slowest =
        Collections.max(basis.poles(), Comparator.comparingDouble(Pole::squaredMagnitude));
    double squared = slowest.squaredMagnitude();
    // The margin keeps 1 − |λ|²/δ positive after rounding.
    if (squared >= forgetting * (1 - 1e-14)) {
      throw new InvalidInputException(
          ("The pole %s decays too slowly for the forgetting factor %s, which must exceed the"
                  + " pole's squared magnitude; raise the forgetting factor to %s or more, or"
                  + " lower the pole's magnitude to %s or less.")
              .formatted(
                  slowest,
                  forgetting,
                  shortDecimal(squared + (1 - squared) / 100, RoundingMode.CEILING),
                  shortDecimal(Math.sqrt(forgetting) * (1 - 1e-12), RoundingMode.FLOOR)));
    }
  }

  /** Rounds a value in (0, 1] to two digits of its distance from the nearer end. */
  private static String shortDecimal(double value, RoundingMode rounding) {
    double distance = Math.max(Math.min(value, 1 - value), value * 1e-16);
    int digits = 1 - (int) Math.floor(Math.log10(distance));
    return BigDecimal.valueOf(value).setScale(digits, rounding).stripTrailingZeros().toString();
  }
}
