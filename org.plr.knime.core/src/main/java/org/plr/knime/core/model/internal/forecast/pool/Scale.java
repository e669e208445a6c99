package org.plr.knime.core.model.internal.forecast.pool;

/**
 * A scale on which noise and seasons may keep their size.
 *
 * @param offset added before a root or logarithm is taken, so that a zero has one
 */
record Scale(Kind kind, double offset) {
  static final Scale PLAIN = new Scale(Kind.PLAIN, 0);

  /** How the noise grows with the level: not at all, with its root, or in proportion. */
  enum Kind {
    PLAIN,
    ROOT,
    LOGARITHM
  }

  /** A value below the scale's range counts as one near its lower end. */
  double of(double value) {
    return switch (kind) {
      case PLAIN -> value;
      case ROOT -> 2 * Math.sqrt(Math.max(0, value + offset));
      case LOGARITHM -> Math.log(Math.max(value + offset, offset > 0 ? offset / 2 : 1e-12));
    };
  }

  double back(double scaled) {
    return switch (kind) {
      case PLAIN -> scaled;
      case ROOT -> (scaled > 0 ? scaled * scaled / 4 : 0) - offset;
      case LOGARITHM -> Math.exp(scaled) - offset;
    };
  }

  /** The power of the level that the noise grows with. */
  double power() {
    return switch (kind) {
      case PLAIN -> 0;
      case ROOT -> 0.5;
      case LOGARITHM -> 1;
    };
  }
}
