package org.plr.knime.core.model.internal.bank.plans;

import static org.plr.knime.core.model.Baseline.LAST_CHANGE;
import static org.plr.knime.core.model.Baseline.LAST_VALUE;
import static org.plr.knime.core.model.Baseline.LINE;
import static org.plr.knime.core.model.Baseline.LOCAL_LEVEL;
import static org.plr.knime.core.model.Baseline.LOCAL_TREND;
import static org.plr.knime.core.model.Baseline.MEAN;
import static org.plr.knime.core.model.Baseline.TREND;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The members of the automatic model. Saved models hold the state of exactly these members, so a
 * change here needs a new model format that still opens the old ones.
 */
public final class Plans {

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

  private static final Plan LONG_LAGS =
      new Plan("long", "long lags", LOCAL_LEVEL, "0x100", 0.9999, 6, 0, 0.4, false);

  private static final Plan JOINT_SEASONAL =
      new Plan("seasonal", "joint seasons", MEAN, "0,0.5,0", 0.998, 0.5, 1, 3, true)
          .with(Seasonality.ADDITIVE);

  /** Inputs often act after a dead time, so beside their long lags the past gets only a few. */
  static final List<Plan> JOINT =
      List.of(
          new Plan("delays", "joint long lags", MEAN, "0x56", 0.998, 0.5, 1, 3, true)
              .withMostPast(3),
          new Plan("lags", "joint lags", MEAN, LAGS_THEN_SLOW, 0.9995, 0.15, 1, 3, true),
          new Plan(
              "recent", "joint recent rows", LOCAL_LEVEL, FAST_TO_SLOW, 0.995, 0.7, 1, 3, true));

  /** Bounds n p, to which a joint member's work a row is proportional. */
  private static final double JOINT_WORK = 500;

  /** Beyond so many signals, "joint long lags" could afford no more lags than "joint lags" has. */
  private static final int MOST_SIGNALS_FOR_LONG_LAGS = 4;

  private Plans() {}

  public static Lineup current(int signals) {
    List<Plan> ownPast = new ArrayList<>(SHORT_LAGS);
    // Last, where the lags that the rows have not reached cost nothing.
    ownPast.add(LONG_LAGS);
    List<Plan> joint =
        new ArrayList<>(JOINT.subList(signals > MOST_SIGNALS_FOR_LONG_LAGS ? 1 : 0, JOINT.size()));
    joint.add(JOINT_SEASONAL);
    List<Plan> seasonal = new ArrayList<>(seasonal("adding", Seasonality.ADDITIVE));
    seasonal.addAll(seasonal("multiplying", Seasonality.MULTIPLICATIVE));
    return lineup(ownPast, joint, seasonal);
  }

  static Lineup lineup(List<Plan> ownPast, List<Plan> joint, List<Plan> seasonal) {
    return new Lineup(ownPast, joint, seasonal, channels -> JOINT_WORK / (channels * channels));
  }

  /** What the seasons leave may keep its mean, wander or trend. */
  private static List<Plan> seasonal(String verb, Seasonality form) {
    String name = verb + " seasons";
    return Stream.of(
            new Plan(verb + "Trend", name + " and a trend", TREND, "0x4", 0.998, 1, 0, 2, true),
            new Plan(
                verb + "Level",
                name + " and a wandering level",
                LOCAL_LEVEL,
                "0x4",
                0.998,
                1,
                0,
                2,
                true),
            new Plan(verb, name, MEAN, "0x56", 0.9995, 0.5, 0, 2, true))
        .map(plan -> plan.with(form))
        .toList();
  }
}
