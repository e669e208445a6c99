package org.plr.knime.core.model.internal.identification.fit;

import java.util.ArrayList;
import java.util.List;

/**
 * One number of a {@link Structure}.
 *
 * @param term the term that it belongs to, unless it is a curve's
 * @param index which of that term's taps or angles it is, or which of the curves' numbers
 */
record Parameter(Kind kind, int term, int index) {
  /** The step of a numerical derivative. */
  static final double STEP = 1e-6;

  enum Kind {
    TAP,
    ANGLE,
    DELAY,
    CURVE
  }

  /** The taps, in the order of their regressors. */
  static List<Parameter> taps(Structure structure) {
    List<Parameter> taps = new ArrayList<>();
    for (int term = 0; term < structure.terms().size(); term++) {
      add(taps, Kind.TAP, term, structure.terms().get(term).taps().length);
    }
    return taps;
  }

  /** Those that no regression can find: the poles, the free delays and the curves. */
  static List<Parameter> nonlinear(Structure structure) {
    List<Parameter> all = new ArrayList<>();
    for (int term = 0; term < structure.terms().size(); term++) {
      add(all, Kind.ANGLE, term, structure.ownPoles(term));
      add(all, Kind.DELAY, term, structure.terms().get(term).hasFreeDelay() ? 1 : 0);
    }
    add(all, Kind.CURVE, 0, structure.curves().parameters());
    return all;
  }

  private static void add(List<Parameter> all, Kind kind, int term, int count) {
    for (int index = 0; index < count; index++) {
      all.add(new Parameter(kind, term, index));
    }
  }

  /**
   * The structure after a step in this number. Terms that it does not touch stay the same objects.
   */
  Structure moved(Structure structure, double step) {
    Term old = structure.terms().get(term);
    return switch (kind) {
      case TAP -> {
        double[] taps = old.taps().clone();
        taps[index] += step;
        yield structure.withTerm(term, old.withTaps(taps));
      }
      case ANGLE -> {
        double[] angles = old.angles().clone();
        angles[index] = Lattice.bounded(angles[index] + step);
        yield structure.withAngles(term, angles);
      }
      case DELAY -> structure.withTerm(term, old.withDelay(Math.max(0, old.delay() + step)));
      case CURVE -> structure.withCurves(structure.curves().moved(index, step));
    };
  }

  /** A whole delay is a kink, so there the slopes on both sides are averaged. */
  boolean isAtKink(Structure structure) {
    double delay = structure.terms().get(term).delay();
    return kind == Kind.DELAY && delay % 1 == 0 && delay > 0;
  }
}
