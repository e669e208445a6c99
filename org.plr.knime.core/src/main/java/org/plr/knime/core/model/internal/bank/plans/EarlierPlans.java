package org.plr.knime.core.model.internal.bank.plans;

import static org.plr.knime.core.model.Baseline.LAST_VALUE;
import static org.plr.knime.core.model.Baseline.LOCAL_LEVEL;
import static org.plr.knime.core.model.Baseline.MEAN;
import static org.plr.knime.core.model.Baseline.SEASON;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.plr.knime.core.model.Settings;

/**
 * Where the automatic models of formats 1 and 2 differ: above all, they have members with fixed
 * seasons. Stored models hold exactly these members.
 */
public final class EarlierPlans {
  /** Quarters, days of the week, months, hours and weeks: tried when no season is given. */
  private static final List<Double> USUAL_SEASONS = List.of(4.0, 7.0, 12.0, 24.0, 52.0);

  private static final Plan JOINT_SEASON =
      new Plan("season", "joint season", SEASON, "0x4", 0.999, 1, 1, 3, true);

  private static final String FAST_TO_SLOW = "0,0.5,0,0.8,0,0.9,0,0.97";

  private static final List<Plan> FORMAT_1_JOINT =
      List.of(
          new Plan("delays", "joint long lags", MEAN, "0x56", 0.9995, 0.5, 6, 3, true)
              .withMostPast(3),
          new Plan("lags", "joint lags", MEAN, "0x26", 0.9995, 0.5, 1, 3, true),
          new Plan("slow", "joint slow response", MEAN, FAST_TO_SLOW, 0.9995, 0.5, 1, 3, true),
          new Plan("changes", "joint changes", LAST_VALUE, "0x13", 0.999, 1, 1, 3, true),
          new Plan("recent", "joint recent rows", MEAN, "0x56", 0.997, 0.5, 1, 1, true)
              .withMostPast(3));

  private static final Plan LONG_LAGS =
      new Plan("long", "long lags", LOCAL_LEVEL, "0x340", 0.9999, 6, 0, 0.4, false);

  private static final int PLACE_OF_LONG_LAGS = 3;

  private EarlierPlans() {}

  public static Lineup format1(Settings settings) {
    List<Plan> ownPast = new ArrayList<>(Plans.SHORT_LAGS);
    ownPast.add(PLACE_OF_LONG_LAGS, LONG_LAGS);
    List<Double> seasons = settings.season() > 0 ? List.of((double) settings.season()) : List.of();
    ownPast.addAll(seasons(seasons));
    List<Plan> joint = andSeason(FORMAT_1_JOINT, seasons);
    return new Lineup(ownPast, joint, List.of(), channels -> 2_000 / Math.pow(channels, 3));
  }

  public static Lineup format2(Settings settings) {
    List<Plan> ownPast = new ArrayList<>(Plans.SHORT_LAGS);
    ownPast.addAll(seasons(settings.seasons()));
    ownPast.add(LONG_LAGS);
    return Plans.lineup(ownPast, andSeason(Plans.JOINT, settings.seasons()), List.of());
  }

  private static List<Plan> seasons(List<Double> given) {
    return given.isEmpty()
        ? USUAL_SEASONS.stream().map(rows -> season(rows, "0x2", 0.4)).toList()
        : given.stream().map(rows -> season(rows, "0x26", 10)).toList();
  }

  private static Plan season(double rows, String poles, double weight) {
    String length = rows == Math.rint(rows) ? Long.toString((long) rows) : Double.toString(rows);
    String name = "season of " + length + " rows";
    return new Plan("season" + length, name, SEASON, poles, 0.998, 1, 0, weight, true)
        .withSeason(rows);
  }

  /** The joint members, and one more for the first season that is given. */
  private static List<Plan> andSeason(List<Plan> joint, List<Double> given) {
    return Stream.concat(joint.stream(), given.stream().limit(1).map(JOINT_SEASON::withSeason))
        .toList();
  }
}
