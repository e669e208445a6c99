package org.plr.knime.core.model.internal.forecast.pool;

import java.util.Arrays;
import java.util.Optional;
import org.plr.knime.core.internal.numerics.Sequences;

/** A rising function of the values, on which noise, seasons or drivers may keep their size. */
public sealed interface Scale {
  Scale PLAIN = new Plain();

  /** A value outside the scale's range counts as one near its end. */
  double of(double value);

  double back(double scaled);

  /** The derivative of {@link #of}. */
  double slope(double value);

  /** For noise that does not change with the level. */
  record Plain() implements Scale {
    @Override
    public double of(double value) {
      return value;
    }

    @Override
    public double back(double scaled) {
      return scaled;
    }

    @Override
    public double slope(double value) {
      return 1;
    }
  }

  /** For noise that grows with the root of the height above an origin, as that of counts does. */
  record Root(double origin) implements Scale {
    @Override
    public double of(double value) {
      return Math.sqrt(Math.max(0, value - origin));
    }

    @Override
    public double back(double scaled) {
      return origin + Math.max(0, scaled) * scaled;
    }

    @Override
    public double slope(double value) {
      return 0.5 / of(value);
    }
  }

  /** For noise in proportion to the height above an origin, of which {@code least} is the least. */
  record Logarithm(double origin, double least) implements Scale {
    @Override
    public double of(double value) {
      return Math.log(Math.max(value - origin, least));
    }

    @Override
    public double back(double scaled) {
      return origin + Math.exp(scaled);
    }

    @Override
    public double slope(double value) {
      return 1 / Math.max(value - origin, least);
    }
  }

  /** For values between two ends, which they come no closer to than {@code least}. */
  record Logit(double lower, double upper, double least) implements Scale {
    @Override
    public double of(double value) {
      return Math.log(Math.max(value - lower, least) / Math.max(upper - value, least));
    }

    @Override
    public double back(double scaled) {
      return lower + (upper - lower) / (1 + Math.exp(-scaled));
    }

    @Override
    public double slope(double value) {
      return 1 / Math.max(value - lower, least) + 1 / Math.max(upper - value, least);
    }
  }

  /** For spikes in both directions: straight within a width of the centre, logarithmic beyond. */
  record Asinh(double centre, double width) implements Scale {
    /** About the median, and as wide as the interquartile range. Empty if that is 0. */
    public static Optional<Asinh> around(double[] values) {
      double[] sorted = Arrays.stream(values).sorted().toArray();
      double width = Sequences.quantile(sorted, 0.75) - Sequences.quantile(sorted, 0.25);
      return Optional.of(new Asinh(Sequences.quantile(sorted, 0.5), width))
          .filter(scale -> width > 0);
    }

    @Override
    public double of(double value) {
      double distance = Math.abs(value - centre) / width;
      return Math.copySign(Math.log(distance + Math.sqrt(1 + distance * distance)), value - centre);
    }

    @Override
    public double back(double scaled) {
      return centre + width * Math.sinh(scaled);
    }

    @Override
    public double slope(double value) {
      return 1 / Math.hypot(value - centre, width);
    }
  }
}
