package org.plr.knime.core.model.internal.bank.plans;

import static org.plr.knime.core.model.Baseline.LAST_CHANGE;
import static org.plr.knime.core.model.Baseline.LAST_VALUE;
import static org.plr.knime.core.model.Baseline.LINE;
import static org.plr.knime.core.model.Baseline.LOCAL_LEVEL;
import static org.plr.knime.core.model.Baseline.LOCAL_TREND;
import static org.plr.knime.core.model.Baseline.MEAN;
import static org.plr.knime.core.model.Baseline.SEASON;
import static org.plr.knime.core.model.Baseline.TREND;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.plr.knime.core.model.Settings;

/**
 * The members of the automatic model. Saved models hold the state of exactly these members, so a
 * change here needs a new model format that still opens the old ones.
 */
public final class Plans {
  /** Quarters, days of the week, months, hours and weeks: tried when no season is given. */
  private static final List<Double> USUAL_SEASONS = List.of(4.0, 7.0, 12.0, 24.0, 52.0);

  private static final String ALTERNATING = "-0.7,0,0,0.7";
  private static final String LAGS_THEN_SLOW = "0x22,0.5,0.8,0.9,0.97";
  private static final String FAST_TO_SLOW = "0,0.5,0,0.8,0,0.9";

  static final List<Plan> SHORT_LAGS =
      List.of(
          new Plan("short", "short memory", MEAN, ALTERNATING, 0.9995, 1, 1, 3, false),
          new Plan("recent", "recent rows", MEAN, "0x4", 0.98, 0.5, 1, 0.4, true),
          new Plan("cycles", "cycles", MEAN, "0x26", 0.9995, 0.5, 1, 1, true),
          new Plan("wander", "wandering level", LAST_VALUE, "0.9,0,0.6,0", 0.998, 1, 0, 1, true),
          new Plan("drift", "steady drift", TREND, ALTERNATING, 0.9995, 0.5, 0, 1, true),
          new Plan("bend", "bending trend", LOCAL_TREND, "0x13", 0.998, 1, 1, 1, true),
          new Plan("smooth", "smooth curve", LAST_CHANGE, "0.6,0,0.6,0", 0.95, 0.5, 0, 0.4, true),
          new Plan("line", "straight trend", LINE, "0x13", 0.998, 1, 0, 3, true));

  static final Plan LONG_LAGS =
      new Plan("long", "long lags", LOCAL_LEVEL, "0x340", 0.9999, 6, 0, 0.4, false);

  private static final Plan JOINT_SEASON =
      new Plan("season", "joint season", SEASON, "0x4", 0.999, 1, 1, 3, true);

  /** Inputs often act after a dead time, so beside their long lags the past gets only a few. */
  private static final List<Plan> JOINT =
      List.of(
          new Plan("delays", "joint long lags", MEAN, "0x56", 0.998, 0.5, 1, 3, true)
              .withMostPast(3),
          new Plan("lags", "joint lags", MEAN, LAGS_THEN_SLOW, 0.9995, 0.15, 1, 3, true),
          new Plan(
              "recent", "joint recent rows", LOCAL_LEVEL, FAST_TO_SLOW, 0.995, 0.7, 1, 3, true));

  /** Bounds n p, to which a joint member's work a row is proportional. */
  private static final double JOINT_WORK = 500;

  /** The same in the first rows, which are all that most series of a large table have. */
  private static final int YOUNG_WORK = 90;

  private Plans() {}

  public static Lineup of(Settings settings) {
    List<Plan> ownPast = new ArrayList<>(SHORT_LAGS);
    ownPast.addAll(seasons(settings.seasons()));
    // Last, where the lags that the rows have not reached cost nothing.
    ownPast.add(LONG_LAGS);
    List<Plan> joint = andSeason(JOINT, settings.seasons());
    return new Lineup(ownPast, joint, channels -> JOINT_WORK / (channels * channels), YOUNG_WORK);
  }

  static List<Plan> seasons(List<Double> given) {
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
  static List<Plan> andSeason(List<Plan> joint, List<Double> given) {
    return Stream.concat(joint.stream(), given.stream().limit(1).map(JOINT_SEASON::withSeason))
        .toList();
  }
}
