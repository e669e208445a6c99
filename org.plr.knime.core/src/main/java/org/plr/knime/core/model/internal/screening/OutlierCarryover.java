package org.plr.knime.core.model.internal.screening;

import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.signal.Scales;

/**
 * The row after an outlier that the filters have followed. If that was a spike, the next prediction
 * is off by as much as they followed it, and if it was a jump it is not. Nothing tells which, so
 * the interval covers both. Nor does one outlier make the rows after it noisier.
 */
public final class OutlierCarryover {
  /** In standard deviations. */
  private static final double OUTLIER = 4;

  /** A spike makes at most two large errors in a row: its own, and that of the return. */
  private static final int MOST_OUTLIERS = 2;

  private static final double MOST_ALONE = 3;
  private static final double SHARE = 0.004;
  private static final double WITHHELD_SHARE = 0.04;
  private static final double MOST_FOLLOWING = 2.5;

  /** Running means whose ratio is the share of an error that the next prediction takes over. */
  private double products;

  private double squares;
  private double lastPrediction;
  private double lastChange;
  private double lastError;
  private long outliers;

  /** The standard deviation that the last outlier adds to the next error. */
  private double doubt;

  /** The part of the squared errors that has been kept out of the recent variance. */
  private double withheld;

  public double widen(double deviation) {
    return doubt == 0 ? deviation : Math.sqrt(deviation * deviation + doubt * doubt);
  }

  /** With the outliers counted in full: one may be the start of a real move, to be followed. */
  public double inFull(double deviation) {
    return withheld == 0 ? deviation : Math.sqrt(deviation * deviation + withheld);
  }

  /** Takes a row that the filters saw. Returns its error as the recent variance should see it. */
  public double observe(double predicted, double error, double deviation, boolean learning) {
    // The second difference leaves out most of a smooth season.
    double change = predicted - lastPrediction;
    if (learning) {
      products += SHARE * ((change - lastChange) * lastError - products);
      squares += SHARE * (lastError * lastError - squares);
    }
    double own = doubt == 0 ? error : error * deviation / widen(deviation);
    double counted =
        Scales.clamp(own, Math.max(MOST_ALONE * deviation, MOST_ALONE * Math.abs(lastError)));
    withheld += WITHHELD_SHARE * (error * error - counted * counted - withheld);
    withheld = withheld < 1e-6 * deviation * deviation ? 0 : withheld;
    doubt = 0;
    outliers = Math.abs(error) > OUTLIER * deviation ? outliers + 1 : 0;
    if (outliers > 0 && outliers <= MOST_OUTLIERS && squares > 0) {
      doubt = Math.min(Math.abs(products) / squares, MOST_FOLLOWING) * Math.abs(error) / 2;
    }
    lastPrediction = predicted;
    lastChange = change;
    lastError = error;
    return counted;
  }

  /** Takes a row that the filters did not see. */
  public void fade() {
    doubt = 0;
    lastError = 0;
  }

  public void exchange(StateExchange state) {
    products = state.number("products", products);
    squares = state.number("squares", squares);
    lastPrediction = state.number("lastPrediction", lastPrediction);
    lastChange = state.number("lastChange", lastChange);
    lastError = state.number("lastError", lastError);
    outliers = state.count("outliers", outliers);
    withheld = state.number("withheld", withheld);
    doubt = state.number("doubt", doubt);
  }
}
