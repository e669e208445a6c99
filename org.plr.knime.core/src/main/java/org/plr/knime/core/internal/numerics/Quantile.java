package org.plr.knime.core.internal.numerics;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.special.Erf;

/** How many standard deviations a two-sided interval spans, by Student's t. Immutable. */
public final class Quantile {
  /** Beyond so many degrees of freedom, the expansion errs by under 0.02% at a level of 99%. */
  private static final int TABULATED = 30;

  /** The series of a table share a few levels of confidence, whose tables are slow to work out. */
  private static final Map<Double, double[]> TABLES = new ConcurrentHashMap<>();

  private static final int MOST_TABLES = 64;

  private final double normal;
  private final double[] table;

  public Quantile(double confidence) {
    this(confidence, tableFor(confidence));
  }

  private Quantile(double confidence, double[] table) {

    this.table = table;
    normal = Math.sqrt(2) * Erf.erfInv(confidence);
  }

  /** By the expansion alone, which is too small for a few rows, as release 1.0.0 had it. */
  public static Quantile approximate(double confidence) {
    return new Quantile(confidence, new double[0]);
  }

  /** For another confidence, and as exact as this one. */
  public Quantile withConfidence(double other) {
    return table.length == 0 ? approximate(other) : new Quantile(other);
  }

  private static double[] tableFor(double confidence) {
    if (TABLES.size() > MOST_TABLES) {
      TABLES.clear();
    }
    return TABLES.computeIfAbsent(confidence, Quantile::tabulate);
  }

  private static double[] tabulate(double confidence) {
    double[] table = new double[TABULATED];
    for (int freedom = 1; freedom <= TABULATED; freedom++) {
      table[freedom - 1] =
          -new TDistribution(freedom).inverseCumulativeProbability((1 - confidence) / 2);
    }
    return table;
  }

  /**
   * For a deviation with this many degrees of freedom, counted as at least 1. It allocates nothing:
   * beyond the table it takes two terms of the expansion in 1/rows.
   */
  public double forRows(long rows) {
    long freedom = Math.max(1, rows);
    if (freedom <= table.length) {
      return table[(int) freedom - 1];
    }
    double inverse = 1.0 / freedom;
    double square = normal * normal;
    double second = ((5 * square + 16) * square + 3) / 96;
    return normal * (1 + inverse * ((square + 1) / 4 + inverse * second));
  }
}
