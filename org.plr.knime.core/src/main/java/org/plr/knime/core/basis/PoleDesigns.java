package org.plr.knime.core.basis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;

/**
 * Poles from an analyst's terms. Times are in rows; over one time constant a response falls to 1/e.
 * The same values give the same poles, to the last bit, on every machine.
 */
public final class PoleDesigns {
  /** The longest time constant that is chosen for the user; δ = 0.999 allows just under 2,000. */
  private static final double LONGEST_CHOSEN_TIME_CONSTANT = 1000;

  private static final double LONGEST_TIME = 1e9;
  private static final double SEASONS_REMEMBERED = 3;

  /** Tables often round their numbers, so a conjugate need only be this close. */
  private static final double CONJUGATE_TOLERANCE = 1e-9;

  private PoleDesigns() {}

  /**
   * Real poles whose time constants rise by equal factors from the shortest to the longest. A
   * single pole gets their geometric mean.
   */
  public static Poles timeConstants(double shortest, double longest, int count) {
    checkTime("shortest time constant", shortest);
    checkTime("longest time constant", longest);
    if (longest < shortest) {
      throw new InvalidInputException(
          "The longest time constant, %s, is below the shortest, %s; swap them."
              .formatted(text(longest), text(shortest)));
    }
    checkCount("poles", count, 1);
    List<Pole> poles = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      double share = count == 1 ? 0.5 : j / (count - 1.0);
      double timeConstant = StrictMath.pow(shortest, 1 - share) * StrictMath.pow(longest, share);
      poles.add(Pole.of(magnitude(timeConstant)));
    }
    return new Poles(poles);
  }

  /**
   * One real pole, repeated: the discrete Laguerre (Meixner) functions. The time constant 0 gives
   * plain lags.
   */
  public static Poles laguerre(double timeConstant, int count) {
    if (timeConstant != 0) {
      checkTime("time constant", timeConstant);
    }
    checkCount("poles", count, 1);
    return new Poles(
        Collections.nCopies(count, Pole.of(timeConstant == 0 ? 0 : magnitude(timeConstant))));
  }

  /**
   * A damped oscillation, repeated: the Kautz functions. Each repeat is a conjugate pair, or one
   * negative pole if the period is 2.
   */
  public static Poles kautz(double period, double timeConstant, int repeats) {
    checkPeriod("period", period);
    checkTime("time constant of the decay", timeConstant);
    List<Pole> group = oscillation(period, timeConstant);
    checkCount("repeats", repeats, group.size());
    return new Poles(Collections.nCopies(repeats, group).stream().flatMap(List::stream).toList());
  }

  /** As {@link #season(double, int, double)}, decaying over three seasons or 1,000 rows at most. */
  public static Poles season(double length, int harmonics) {
    return season(
        length, harmonics, Math.min(SEASONS_REMEMBERED * length, LONGEST_CHOSEN_TIME_CONSTANT));
  }

  /**
   * Oscillations with the periods length, length/2, … length/harmonics.
   *
   * @param length the rows in one season; it need not be whole
   * @param harmonics from 1, the season alone, to half its length
   */
  public static Poles season(double length, int harmonics, double timeConstant) {
    checkPeriod("season length", length);
    checkTime("time constant of the decay", timeConstant);
    if (harmonics < 1 || harmonics > length / 2) {
      throw new InvalidInputException(
          "The number of harmonics is %s; for a season of %s rows it must be from 1 to %s."
              .formatted(harmonics, text(length), (long) (length / 2)));
    }
    checkCount("harmonics", harmonics, 2);
    List<Pole> poles = new ArrayList<>();
    for (int harmonic = 1; harmonic <= harmonics; harmonic++) {
      poles.addAll(oscillation(length / harmonic, timeConstant));
    }
    return new Poles(poles);
  }

  /**
   * Poles from the rows of a table. A complex pole brings its conjugate; a later row that holds
   * that conjugate adds nothing more.
   *
   * @param real the real parts; NaN is a missing cell, and is refused
   * @param imaginary the imaginary parts; NaN is a missing cell, and counts as 0
   */
  public static Poles explicit(double[] real, double[] imaginary) {
    if (real.length != imaginary.length) {
      throw new InvalidInputException(
          "There are %s real parts but %s imaginary parts; give both for each pole."
              .formatted(real.length, imaginary.length));
    }
    Limit.ORDER.check(real.length);
    List<Pole> poles = new ArrayList<>();
    List<Pole> unlistedConjugates = new ArrayList<>();
    for (int row = 0; row < real.length; row++) {
      Pole pole = poleInRow(row + 1, real[row], Double.isNaN(imaginary[row]) ? 0 : imaginary[row]);
      if (pole.isReal()) {
        poles.add(pole);
      } else if (!removeNear(unlistedConjugates, pole)) {
        Collections.addAll(poles, pole, pole.conjugate());
        unlistedConjugates.add(pole.conjugate());
      }
    }
    return new Poles(poles);
  }

  /** The poles of several designs, one design after another. */
  public static Poles join(List<Poles> designs) {
    Limit.ORDER.check(designs.stream().mapToLong(Poles::size).sum());
    return new Poles(designs.stream().flatMap(design -> design.list().stream()).toList());
  }

  private static double magnitude(double timeConstant) {
    return StrictMath.exp(-1 / timeConstant);
  }

  private static List<Pole> oscillation(double period, double timeConstant) {
    double magnitude = magnitude(timeConstant);
    if (period == 2) {
      return List.of(Pole.of(-magnitude));
    }
    // Measured from the imaginary axis, so that a period of 4 has a real part of exactly zero.
    double real = StrictMath.sin(Math.PI * (0.5 - 2 / period));
    Pole pole = new Pole(magnitude * real, magnitude * StrictMath.sin(2 * Math.PI / period));
    return List.of(pole, pole.conjugate());
  }

  private static Pole poleInRow(int row, double real, double imaginary) {
    if (Double.isNaN(real)) {
      throw new InvalidInputException(
          "Row " + row + " of the poles has no real part; fill it in or remove the row.");
    }
    try {
      return new Pole(real, imaginary);
    } catch (InvalidInputException e) {
      throw new InvalidInputException("Row " + row + " of the poles: " + e.getMessage(), e);
    }
  }

  private static boolean removeNear(List<Pole> poles, Pole wanted) {
    for (int i = 0; i < poles.size(); i++) {
      Pole pole = poles.get(i);
      if (Math.abs(pole.real() - wanted.real()) <= CONJUGATE_TOLERANCE
          && Math.abs(pole.imaginary() - wanted.imaginary()) <= CONJUGATE_TOLERANCE) {
        poles.remove(i);
        return true;
      }
    }
    return false;
  }

  private static void checkTime(String name, double rows) {
    if (!(rows > 0 && rows <= LONGEST_TIME)) {
      throw new InvalidInputException(
          "The %s is %s; it must be above 0 and at most %s rows."
              .formatted(name, text(rows), text(LONGEST_TIME)));
    }
  }

  private static void checkPeriod(String name, double rows) {
    if (!(rows >= 2 && rows <= LONGEST_TIME)) {
      throw new InvalidInputException(
          "The %s is %s; it must be from 2 rows, the fastest that a series can swing, to %s."
              .formatted(name, text(rows), text(LONGEST_TIME)));
    }
  }

  private static void checkCount(String name, int count, int statesEach) {
    int most = Limit.ORDER.maximum() / statesEach;
    if (count < 1 || count > most) {
      throw new InvalidInputException(
          "The number of %s is %s; it must be from 1 to %s.".formatted(name, count, most));
    }
  }

  private static String text(double value) {
    double size = Math.abs(value);
    return size == 0 || (size > 1e-9 && size < 1e15)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
