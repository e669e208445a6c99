package org.plr.knime.core.model.internal.bank.plans;

import static org.plr.knime.core.model.Baseline.LAST_VALUE;
import static org.plr.knime.core.model.Baseline.MEAN;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.model.Settings;

/** Where the automatic model of format 1 differs. Stored models hold exactly these members. */
public final class Format1Plans {
  private static final String FAST_TO_SLOW = "0,0.5,0,0.8,0,0.9,0,0.97";

  private static final List<Plan> JOINT =
      List.of(
          new Plan("delays", "joint long lags", MEAN, "0x56", 0.9995, 0.5, 6, 3, true)
              .withMostPast(3),
          new Plan("lags", "joint lags", MEAN, "0x26", 0.9995, 0.5, 1, 3, true),
          new Plan("slow", "joint slow response", MEAN, FAST_TO_SLOW, 0.9995, 0.5, 1, 3, true),
          new Plan("changes", "joint changes", LAST_VALUE, "0x13", 0.999, 1, 1, 3, true),
          new Plan("recent", "joint recent rows", MEAN, "0x56", 0.997, 0.5, 1, 1, true)
              .withMostPast(3));

  private static final int PLACE_OF_LONG_LAGS = 3;

  private Format1Plans() {}

  public static Lineup of(Settings settings) {
    List<Plan> ownPast = new ArrayList<>(Plans.SHORT_LAGS);
    ownPast.add(PLACE_OF_LONG_LAGS, Plans.LONG_LAGS);
    List<Double> seasons = settings.season() > 0 ? List.of((double) settings.season()) : List.of();
    ownPast.addAll(Plans.seasons(seasons));
    List<Plan> joint = Plans.andSeason(JOINT, seasons);
    return new Lineup(ownPast, joint, channels -> 2_000 / Math.pow(channels, 3), Integer.MAX_VALUE);
  }
}
