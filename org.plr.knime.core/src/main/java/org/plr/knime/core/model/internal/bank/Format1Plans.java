package org.plr.knime.core.model.internal.bank;

import static org.plr.knime.core.model.Baseline.LAST_VALUE;
import static org.plr.knime.core.model.Baseline.MEAN;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.model.Settings;

/** Where the automatic model of format 1 differs. Stored models hold exactly these members. */
final class Format1Plans {
  private static final String FAST_TO_SLOW = "0,0.5,0,0.8,0,0.9,0,0.97";

  private static final List<Plan> JOINT =
      List.of(
          new Plan("delays", "joint long lags", MEAN, "0x56", 3, 0.9995, 0.5, 6, 3, true),
          new Plan("lags", "joint lags", MEAN, "0x26", 0.9995, 0.5, 1, 3, true),
          new Plan("slow", "joint slow response", MEAN, FAST_TO_SLOW, 0.9995, 0.5, 1, 3, true),
          new Plan("changes", "joint changes", LAST_VALUE, "0x13", 0.999, 1, 1, 3, true),
          new Plan("recent", "joint recent rows", MEAN, "0x56", 3, 0.997, 0.5, 1, 1, true));

  private static final int PLACE_OF_LONG_LAGS = 3;

  private Format1Plans() {}

  static List<Recipe> recipes(Settings settings) {
    List<Plan> ownPast = new ArrayList<>(Plans.SHORT_LAGS);
    ownPast.add(PLACE_OF_LONG_LAGS, Plans.LONG_LAGS);
    List<Double> seasons = settings.season() > 0 ? List.of((double) settings.season()) : List.of();
    AutomaticRecipes bank =
        new AutomaticRecipes(
            settings, channels -> 2_000 / Math.pow(channels, 3), Integer.MAX_VALUE);
    for (int column = 0; column < settings.columns().size(); column++) {
      bank.addOwnPast(column, ownPast);
      bank.addSeasons(column, seasons);
    }
    bank.addJoint(JOINT, seasons);
    return bank.recipes();
  }
}
