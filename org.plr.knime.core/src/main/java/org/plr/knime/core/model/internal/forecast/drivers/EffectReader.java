package org.plr.knime.core.model.internal.forecast.drivers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.plr.knime.core.internal.numerics.Quantile;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.DriverEffect;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.internal.calendar.Cycle;
import org.plr.knime.core.model.internal.forecast.drivers.Term.Shape;
import org.plr.knime.core.model.internal.forecast.pool.Scale;

/**
 * Reads a driver's effect off the regression, as a curve and as a sentence.
 *
 * @param widths the number of coefficients of each term
 * @param level the column's usual value, at which effects on a curved scale are given
 */
record EffectReader(
    List<Term> terms,
    List<Integer> widths,
    StepwiseFit.Shrunk fit,
    double unit,
    Scale scale,
    double level,
    double confidence) {
  private static final int CURVE_POINTS = 41;

  /** A curve is given as a line if its slopes at the two ends differ by less than this share. */
  private static final double NEARLY_STRAIGHT = 0.2;

  DriverEffect read(
      int index, Driver driver, Standardizer units, String column, DriverRegression.Setup setup) {
    List<Term> own = terms.stream().filter(term -> term.driver() == index).toList();
    // A switch is read in the row where it acts most, and any other driver as if held for long.
    int strongest = strongestLag(own, units);
    Predicate<Term> counted =
        term -> own.contains(term) && (!units.isSwitch || term.lag() == strongest);
    List<DriverEffect.Point> points = new ArrayList<>();
    int count = !units.moves() ? 0 : units.isSwitch ? 2 : CURVE_POINTS;
    for (int i = 0; i < count; i++) {
      double share = i / (count - 1.0);
      double value = (1 - share) * units.least + share * units.most;
      points.add(new DriverEffect.Point(value, estimate(weights(counted, units, units.of(value)))));
    }
    boolean holidays = !driver.kinds().isEmpty();
    String source = holidays ? "A holiday" : '"' + driver.name() + '"';
    String target = '"' + column + '"';
    boolean clear = new DriverEffect(source, target, "", multiplies(), points).isClear();
    String details = timing(own, units, strongest, setup) + variation(own, setup);
    String sentence;
    if (!clear) {
      boolean varies = own.size() > 1;
      sentence =
          source + " has no clear effect on " + target + (varies ? " on average." + details : ".");
    } else if (units.isSwitch) {
      String on = holidays ? "" : " at " + Digits.three(units.most);
      String from = holidays || units.least == 0 ? "" : " instead of " + Digits.three(units.least);
      sentence =
          source
              + on
              + from
              + change(target, points.get(1).effect().value())
              + (strongest == 0 ? "." : ", " + when(strongest, setup) + ".")
              + details;
    } else {
      sentence = slopes(counted, units, source, target) + details;
    }
    return new DriverEffect(driver.name(), column, sentence, multiplies(), List.copyOf(points));
  }

  private boolean multiplies() {
    return scale instanceof Scale.Logarithm;
  }

  private int strongestLag(List<Term> own, Standardizer units) {
    int strongest = 0;
    double most = 0;
    double top = units.of(units.most);
    for (Term each : own) {
      double size =
          Math.abs(effect(term -> own.contains(term) && term.lag() == each.lag(), units, top));
      strongest = size > most ? each.lag() : strongest;
      most = Math.max(most, size);
    }
    return strongest;
  }

  /** A line's slope or elasticity, or the slopes at a curve's ends, for as far as they hold. */
  private String slopes(Predicate<Term> counted, Standardizer units, String source, String target) {
    double[] quarters = units.knots(Shape.CURVE.segments).knots();
    double[] knots = units.knots(Shape.FINE_CURVE.segments).knots();
    int last = knots.length - 1;
    double lowEnd = quarters[1];
    double highStart = quarters[quarters.length - 2];
    double low = slope(counted, units, knots[0], lowEnd);
    double high = slope(counted, units, highStart, knots[last]);
    if (areAlike(low, high)) {
      double slope = slope(counted, units, knots[0], knots[last]);
      return units.logarithmic
          ? target
              + " has an elasticity of "
              + Digits.three(slope)
              + " to "
              + source
              + ": 1% more"
              + change(target, Math.pow(1.01, slope) - 1)
              + "."
          : "Each unit more of " + source + change(target, perUnit(slope)) + ".";
    }
    for (int j = 0; j < last; j++) {
      if (knots[j] == lowEnd && areAlike(low, slope(counted, units, knots[j], knots[j + 1]))) {
        lowEnd = knots[j + 1];
      }
      int k = last - j;
      if (knots[k] == highStart
          && knots[k] > lowEnd
          && areAlike(high, slope(counted, units, knots[k - 1], knots[k]))) {
        highStart = knots[k - 1];
      }
    }
    String step = units.logarithmic ? "1% more" : "each unit more";
    return "The effect of %s is a curve: %s%s below %s, and%s above %s."
        .formatted(
            source,
            step,
            change(target, perUnit(units.logarithmic ? low / 100 : low)),
            Digits.three(units.back(lowEnd)),
            change("it", perUnit(units.logarithmic ? high / 100 : high)),
            Digits.three(units.back(highStart)));
  }

  private static boolean areAlike(double one, double other) {
    return Math.abs(one - other) <= NEARLY_STRAIGHT * Math.max(Math.abs(one), Math.abs(other));
  }

  private double perUnit(double slope) {
    return multiplies() ? Math.expm1(slope) : slope;
  }

  /** Of the column, or its logarithm if the effects multiply, in the driver or its logarithm. */
  private double slope(Predicate<Term> counted, Standardizer units, double from, double to) {
    double before = inUserTerms(effect(counted, units, from));
    double after = inUserTerms(effect(counted, units, to));
    double rise = multiplies() ? Math.log((1 + after) / (1 + before)) : after - before;
    return rise
        / (units.logarithmic
            ? Math.log(units.back(to) / units.back(from))
            : units.back(to) - units.back(from));
  }

  private String change(String target, double effect) {
    String size =
        multiplies() ? Digits.three(100 * Math.abs(effect)) + "%" : Digits.three(Math.abs(effect));
    return (effect < 0 ? " lowers " : " raises ") + target + " by " + size;
  }

  private static String timing(
      List<Term> own, Standardizer units, int strongest, DriverRegression.Setup setup) {
    int first = own.stream().mapToInt(Term::lag).min().orElse(0);
    int last = own.stream().mapToInt(Term::lag).max().orElse(0);
    if (units.isSwitch
        && own.stream().map(Term::lag).filter(lag -> lag != strongest).distinct().count()
            > (strongest == 0 ? 0 : 1)) {
      return " It acts from %s to %s.".formatted(when(first, setup), when(last, setup));
    }
    if (strongest != 0 && !units.isSwitch) {
      return " It acts most " + when(strongest, setup) + ".";
    }
    boolean smoothed = own.stream().anyMatch(term -> term.timeConstant() > 1);
    return smoothed || last > 0 ? " Part of that comes in later rows." : "";
  }

  private static String when(int lag, DriverRegression.Setup setup) {
    int day = setup.timing().day();
    boolean days = lag % day == 0 && (day > 1 || setup.timeline().step() == Cycle.DAY_SECONDS);
    int count = Math.abs(days ? lag / day : lag);
    String word = days ? "day" : "row";
    return lag == 0
        ? "its own " + word
        : count + " " + word + (count == 1 ? "" : "s") + (lag < 0 ? " before" : " later");
  }

  private static String variation(List<Term> own, DriverRegression.Setup setup) {
    List<String> ways = new ArrayList<>();
    for (Term term : own) {
      String way =
          switch (term.varies()) {
            case NONE -> term.shape() == Shape.KINDS ? "holiday" : "";
            case SHORT_SEASON -> phaseName(setup.cycles().get(0));
            case AGE -> "";
            case WEEKEND -> "weekday";
            case TIME_OF_YEAR -> "time of year";
          };
      if (!way.isEmpty() && !ways.contains(way)) {
        ways.add(way);
      }
    }
    boolean changed = own.stream().anyMatch(term -> term.varies() == Waves.Kind.AGE);
    return (ways.isEmpty() ? "" : " The effect differs by " + String.join(" and by ", ways) + ".")
        + (changed ? " It was different in earlier rows." : "");
  }

  private static String phaseName(Cycle cycle) {
    return switch (cycle.kind()) {
      case DAY -> "time of day";
      case WEEK -> "weekday";
      case MONTH -> "day of the month";
      case YEAR -> "time of year";
      case ROWS -> "season";
    };
  }

  /** The regressors of some terms at a steady value, with the calendar's waves at their mean. */
  private double[] weights(Predicate<Term> counted, Standardizer units, double standardized) {
    double[] weights = new double[fit.coefficients().length];
    for (int i = 0, first = 0; i < terms.size(); first += widths.get(i++)) {
      Term term = terms.get(i);
      if (!counted.test(term) || term.varies() != Waves.Kind.NONE) {
        continue;
      }
      List<double[]> shaped = term.shaped(new double[] {standardized}, units);
      // A kind whose rows were all closed has the coefficient 0, and is no part of the mean.
      double[] own = Arrays.copyOfRange(fit.coefficients(), first, first + widths.get(i));
      long seen = Arrays.stream(own).filter(coefficient -> coefficient != 0).count();
      for (int j = 0; j < own.length; j++) {
        double ofKind = own[j] == 0 ? 0 : standardized / seen;
        weights[first + j] = term.shape() == Shape.KINDS ? ofKind : shaped.get(j)[0];
        // Of a switch's smoothing, only the first row's share belongs to that row.
        weights[first + j] /= units.isSwitch ? term.timeConstant() : 1;
      }
    }
    return weights;
  }

  private double effect(Predicate<Term> counted, Standardizer units, double standardized) {
    return unit * Vectors.dot(weights(counted, units, standardized), fit.coefficients());
  }

  private Estimate estimate(double[] weights) {
    double effect = unit * Vectors.dot(weights, fit.coefficients());
    double error = unit * Math.sqrt(fit.errorVariance() * fit.solution().leverage(weights));
    double width = new Quantile(confidence).forRows(fit.freedom()) * error;
    return new Estimate(
        inUserTerms(effect),
        Optional.of(new Estimate.Interval(inUserTerms(effect - width), inUserTerms(effect + width)))
            .filter(ends -> Double.isFinite(ends.upper() - ends.lower())));
  }

  private double inUserTerms(double effect) {
    double change = scale.back(scale.of(level) + effect) - scale.back(scale.of(level));
    return multiplies() ? Math.max(-0.999, change / level) : change;
  }
}
