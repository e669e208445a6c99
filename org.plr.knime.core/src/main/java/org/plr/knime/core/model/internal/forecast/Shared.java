package org.plr.knime.core.model.internal.forecast;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.plr.knime.core.internal.numerics.Vectors;

/**
 * The seasons and drivers' effects of some series, in logarithms, as their means and scatter. Its
 * size does not grow with the number of series. Immutable.
 */
public final class Shared {
  public static final Shared NOTHING = new Shared(Map.of());

  /** One series is taken to differ from the next by this share of its squares, until more tell. */
  private static final double PRIOR_SCATTER = 0.25;

  private final Map<Key, Sums> sums;

  /** Names what is shared: a season, or a driver's slope. */
  record Key(int column, Kind kind, int index) {}

  /** What is shared. The index is a driver's, or the length of a season of rows. */
  enum Kind {
    WEEK,
    YEAR,
    ROWS,
    SLOPE,
    ELASTICITY
  }

  /** Of vectors of one length, one from each series. */
  static final class Sums {
    final int count;
    private final double[] sum;
    private final double squares;

    private Sums(int count, double[] sum, double squares) {
      this.count = count;
      this.sum = sum;
      this.squares = squares;
    }

    private Sums plus(Sums other) {
      double[] both = sum.clone();
      Vectors.add(both, 1, other.sum);
      return new Sums(count + other.count, both, squares + other.squares);
    }

    double[] mean() {
      return Arrays.stream(sum).map(value -> value / count).toArray();
    }

    /** The variance of one series' element about the mean. */
    double scatter() {
      double ofMean = Vectors.dot(sum, sum) / count / count;
      return (Math.max(0, squares - count * ofMean) + PRIOR_SCATTER * ofMean) / count / sum.length;
    }
  }

  private Shared(Map<Key, Sums> sums) {
    this.sums = sums;
  }

  /** With one more series' vector, if that is finite. */
  Shared plus(Key key, double... values) {
    double squares = Vectors.dot(values, values);
    return Double.isFinite(squares)
        ? plus(new Shared(Map.of(key, new Sums(1, values, squares))))
        : this;
  }

  public Shared plus(Shared other) {
    Map<Key, Sums> both = new HashMap<>(sums);
    other.sums.forEach((key, more) -> both.merge(key, more, Sums::plus));
    return new Shared(both);
  }

  Optional<Sums> get(Key key) {
    return Optional.ofNullable(sums.get(key));
  }
}
