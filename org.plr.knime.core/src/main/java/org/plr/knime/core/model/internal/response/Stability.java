package org.plr.knime.core.model.internal.response;

import java.util.Arrays;
import java.util.Optional;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.model.Coefficient.Channel;
import org.plr.knime.core.model.internal.bank.ClosedLoop;
import org.plr.knime.core.model.internal.bank.Fit;
import org.plr.knime.core.model.internal.bank.Recipe;
import org.plr.knime.core.model.internal.signal.Format;

/** How a response ends, judged by simulation: its last quarter against its second. */
public enum Stability {
  DIES_AWAY,
  /** It stays or grows slowly, as for a random walk or a trend. */
  PERSISTS,
  EXPLODES;

  private static final int LEAST_LAGS = 1024;
  private static final int LEAST_LAGS_TO_GLANCE = 100;

  /** A trend's response doubles from one half of the lags to the next. */
  private static final double SUSPECT_GROWTH = 2.5;

  /** Over 512 lags this is 1.4% a row, which lets the steady growth of an economy pass. */
  private static final double MOST_GROWTH = 1e3;

  /** Beyond this, a simulation for each column would take far longer than learning. */
  private static final int MOST_SEPARATE_PULSES = 12;

  /** For each column, the worst of its responses to the innovations. */
  public static Stability[] ofResponses(Fit fit) {
    return worst(fit, false);
  }

  /** For each column, how an error lives on in the innovations that are fed back. */
  public static Stability[] ofInverse(Fit fit) {
    return worst(fit, true);
  }

  private static Stability[] worst(Fit fit, boolean inverse) {
    Stability[] worst = new Stability[fit.columns()];
    Arrays.fill(worst, DIES_AWAY);
    if (inverse && !fit.recipes().get(0).uses(Channel.INNOVATIONS)) {
      return worst;
    }
    int length = settlingLags(fit);
    boolean together = !inverse && worst.length > MOST_SEPARATE_PULSES;
    for (int source = 0; source < (together ? 1 : worst.length); source++) {
      double[] pulse = new double[fit.model().signals()];
      // The loop is linear, so one pulse with unrelated weights in all columns excites every mode.
      for (int column = 0; column < worst.length; column++) {
        pulse[column] = together ? StrictMath.cos(column * column) : column == source ? 1 : 0;
      }
      Stability[] found = glance(fit, pulse, length).orElse(null);
      if (found == null) {
        double[][] responses =
            inverse
                ? ClosedLoop.echo(fit.model(), source, length)
                : ClosedLoop.respond(fit.model(), pulse, ClosedLoop.PULSE, length);
        found = Arrays.stream(responses).map(Stability::judge).toArray(Stability[]::new);
      }
      for (int column = 0; column < worst.length; column++) {
        worst[column] = found[column].compareTo(worst[column]) > 0 ? found[column] : worst[column];
      }
    }
    return worst;
  }

  /**
   * A short series says nothing of lags far beyond its length, so the automatic model's response is
   * followed further only if it has begun to grow.
   */
  private static Optional<Stability[]> glance(Fit fit, double[] pulse, int settlingLags) {
    long lags = Math.max(LEAST_LAGS_TO_GLANCE, fit.model().rows());
    if (fit.model().format() == Format.ONE
        || !fit.settings().poles().isAutomatic()
        || lags >= settlingLags) {
      return Optional.empty();
    }
    double[][] responses = ClosedLoop.respond(fit.model(), pulse, ClosedLoop.PULSE, (int) lags);
    Stability[] found = new Stability[responses.length];
    for (int column = 0; column < found.length; column++) {
      double[] response = responses[column];
      int half = response.length / 2;
      if (!(peak(response, half, response.length) <= SUSPECT_GROWTH * peak(response, 0, half))) {
        return Optional.empty();
      }
      found[column] = judge(response) == DIES_AWAY ? DIES_AWAY : PERSISTS;
    }
    return Optional.of(found);
  }

  private static Stability judge(double[] response) {
    int quarter = response.length / 4;
    double early = peak(response, quarter, 2 * quarter);
    double late = peak(response, 3 * quarter, response.length);
    if (late < 1e-6 || late < 0.5 * early) {
      return DIES_AWAY;
    }
    return Double.isFinite(late) && late <= MOST_GROWTH * early ? PERSISTS : EXPLODES;
  }

  private static double peak(double[] response, int from, int to) {
    return Arrays.stream(response, from, to).map(Math::abs).max().orElse(0);
  }

  /** Enough lags for a predictor's answer to die away. States without weight do not count. */
  static int settlingLags(Fit fit) {
    int inUse =
        fit.settings().poles().isAutomatic() ? 0 : fit.model().predictorAtRest().sensitivitySize();
    return settlingLags(fit, inUse > 0 ? inUse : Integer.MAX_VALUE);
  }

  /** Enough lags for the baselines and so many basis functions of each channel to die away. */
  static int settlingLags(Fit fit, int states) {
    double lags = LEAST_LAGS;
    for (Recipe recipe : fit.recipes()) {
      for (Recipe.Feed feed : recipe.feeds()) {
        double delay = 0;
        double slowest = 0;
        for (Pole pole : feed.poles().list().subList(0, Math.min(states, feed.poles().size()))) {
          double magnitude = Math.sqrt(pole.squaredMagnitude());
          delay += (1 + magnitude) / (1 - magnitude);
          slowest = Math.max(slowest, 1 / (1 - magnitude));
        }
        lags = Math.max(lags, 2 * delay + 20 * slowest + 40.0 * recipe.season());
      }
    }
    return (int) Math.min(lags, Limit.LAGS.maximum());
  }
}
