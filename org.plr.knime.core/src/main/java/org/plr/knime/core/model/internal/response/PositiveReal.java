package org.plr.knime.core.model.internal.response;

import java.util.stream.IntStream;
import org.plr.knime.core.model.Coefficient.Channel;
import org.plr.knime.core.model.internal.bank.Fit;
import org.plr.knime.core.model.internal.bank.Recipe;

/**
 * The condition under which a regression on innovations alone behaves like an ordinary one: the
 * response H has Re(1/H) > ½, that is |H − 1| < 1, at every frequency. Past it, early errors fade
 * more slowly than the bands narrow.
 */
public final class PositiveReal {
  private static final int PERIOD = 128;

  private PositiveReal() {}

  public static boolean failsFor(Fit fit, int column) {
    Recipe recipe = fit.recipes().get(0);
    if (!recipe.uses(Channel.INNOVATIONS) || recipe.uses(Channel.PAST)) {
      return false;
    }
    int lags = Stability.settlingLags(fit);
    PredictorSpectrum spectrum = new PredictorSpectrum(fit.model(), column, true, PERIOD, lags, 0);
    return IntStream.rangeClosed(0, PERIOD / 2)
        .mapToObj(harmonic -> PredictorSpectrum.wave(harmonic, PERIOD))
        .anyMatch(wave -> spectrum.prediction(column, wave).norm() >= 1);
  }
}
