package org.plr.knime.benchmarks.speed;

import java.util.Collections;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.basis.TibBasis;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.filter.FilterSpec;

/** What is timed: an engine or a rival, on one shape of problem. */
public enum Contender {
  SRDF("srdf"),
  RLS("RLS"),
  DENSE("dense"),
  MILLER("Miller"),
  LMS("lms"),
  SRDF_COMPLEX("srdf, complex poles"),
  SRDF_TWO_CHANNELS("srdf, 2 channels"),
  SRDF_FOUR_CHANNELS("srdf, 4 channels"),
  SRDF_FLAT("srdf, flat input");

  final String label;

  Contender(String label) {
    this.label = label;
  }

  /** A regression of the given order, already past its start-up. */
  Regression create(int order) {
    return switch (this) {
      case SRDF -> EngineRegression.running(spec(Engine.SRDF, realBasis(order, 1)));
      case RLS -> new CovarianceRls(new PlainCascade(poles(order)), forgetting(order));
      case DENSE -> EngineRegression.filled(spec(Engine.DENSE, realBasis(order, 1)));
      case MILLER -> new MillerRegression(new PlainCascade(poles(order)));
      case LMS -> EngineRegression.running(spec(Engine.LMS, realBasis(order, 1)));
      case SRDF_COMPLEX ->
          EngineRegression.running(
              spec(Engine.SRDF, TibBasis.of(Poles.parse("0.4+0.3ix" + order / 2))));
      case SRDF_TWO_CHANNELS -> EngineRegression.running(spec(Engine.SRDF, realBasis(order, 2)));
      case SRDF_FOUR_CHANNELS -> EngineRegression.running(spec(Engine.SRDF, realBasis(order, 4)));
      case SRDF_FLAT ->
          EngineRegression.goneFlat(new FilterSpec(Engine.SRDF, realBasis(order, 1), 1, 0.9, 1, 1));
    };
  }

  /** Spread from −0.6 to 0.6. */
  static double[] poles(int order) {
    return IntStream.range(0, order).mapToDouble(j -> 0.6 * Math.cos(j)).toArray();
  }

  /** A memory of a hundred rows for each state. */
  static double forgetting(int order) {
    return 1 - 0.01 / order;
  }

  static TibBasis realBasis(int order, int channels) {
    Poles own = new Poles(DoubleStream.of(poles(order / channels)).mapToObj(Pole::of).toList());
    return TibBasis.of(Collections.nCopies(channels, own));
  }

  private static FilterSpec spec(Engine engine, TibBasis basis) {
    return new FilterSpec(engine, basis, 1, forgetting(basis.order()), 1, 0.05);
  }
}
