package org.plr.knime.core.model.internal.bank;

import java.util.Objects;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Baseline;

/**
 * A {@link Baseline} as it runs: a level, a slope and a seasonal profile, each corrected by a share
 * of every deviation. Shares that estimate a constant fall like 1/t, down to a floor.
 */
final class BaselineTracker {
  private static final double LEVEL_SHARE = 0.3;
  private static final double SLOPE_SHARE = 0.1;
  private static final double SEASON_SHARE = 0.2;

  /** Never forgets a mean faster than this, because that would bend the slow part of a response. */
  private static final double MOST_MEAN_FORGETTING = 0.01;

  private final Baseline kind;
  private final double leastShare;
  private final double[] profile;

  /** The season's length less the profile's, from −½ to ½. */
  private final double surplus;

  /** By how many rows the profile has run ahead of the season. */
  private double lead;

  private final boolean learning;
  private double level;
  private double slope;
  private double rise;
  private int phase;
  private long rows;

  private BaselineTracker(
      Baseline kind, double leastShare, double[] profile, double surplus, boolean learning) {
    this.kind = kind;
    this.leastShare = leastShare;
    this.profile = profile;
    this.surplus = surplus;
    this.learning = learning;
  }

  /** What trails one of a member's signals. */
  static BaselineTracker of(Recipe recipe) {
    Baseline kind = Objects.requireNonNull(recipe.trailed());
    double season = kind == Baseline.SEASON ? recipe.season() : 1;
    int length = (int) Math.round(season);
    double leastShare = Math.min(1 - recipe.spec().forgetting(), MOST_MEAN_FORGETTING);
    return new BaselineTracker(kind, leastShare, new double[length], season - length, true);
  }

  /** A time-invariant copy: the shares stop falling, as the filter has learnt them as they are. */
  BaselineTracker frozen() {
    BaselineTracker copy = new BaselineTracker(kind, leastShare, profile.clone(), surplus, false);
    copy.level = level;
    copy.slope = slope;
    copy.phase = phase;
    copy.lead = lead;
    copy.rows = rows + 1;
    return copy;
  }

  /** For responses: the mean, the drift and the line are constants that no pulse moves. */
  BaselineTracker atRest() {
    BaselineTracker rested = new BaselineTracker(kind, 0, new double[profile.length], 0, false);
    rested.rows = Long.MAX_VALUE;
    return rested;
  }

  double predict() {
    return level + slope + profile[phase];
  }

  /** Takes in a value and returns its deviation from the prediction. */
  double observe(double value) {
    // The first value only places the level.
    if (learning && rows++ == 0) {
      level = value;
      skip();
      return 0;
    }
    double deviation = value - predict();
    level += slope;
    if (rows <= profile.length) {
      profile[phase] = deviation;
    } else if (kind == Baseline.SEASON && rows <= 2L * profile.length) {
      compareSeasons(deviation);
    } else {
      correct(deviation, 1.0 / (double) rows);
    }
    skip();
    return deviation;
  }

  /** The second season shows how much of the first one's profile was trend. */
  private void compareSeasons(double deviation) {
    double correction = deviation / (double) (rows - profile.length);
    rise += correction;
    level += correction;
    profile[phase] += (deviation - correction) / 2;
    if (learning && rows == 2L * profile.length) {
      slope = rise / profile.length;
      level += rise - slope;
      for (int i = 0; i < profile.length; i++) {
        profile[i] -= slope * i;
      }
    }
  }

  private void correct(double deviation, double newest) {
    double average = Math.max(newest, leastShare);
    switch (kind) {
      case MEAN -> level += average * deviation;
      case LOCAL_LEVEL -> level += Math.max(newest, LEVEL_SHARE) * deviation;
      case LAST_VALUE -> level += deviation;
      case TREND -> move(deviation, 1, average);
      case LOCAL_TREND -> move(deviation, 1, Math.max(newest, SLOPE_SHARE));
      case LAST_CHANGE -> move(deviation, 1, 1);
      case LINE -> {
        // The gains of a least-squares line through 1/average points.
        double scale = average / (1 + average);
        move(deviation, (4 - 2 * average) * scale, 6 * average * scale);
      }
      case SEASON -> {
        move(deviation, SEASON_SHARE, SEASON_SHARE * average);
        long seasons = (rows - 1) / profile.length + 1;
        profile[phase] +=
            Math.max(1.0 / (double) seasons, SEASON_SHARE) * (1 - SEASON_SHARE) * deviation;
      }
    }
  }

  private void move(double deviation, double levelShare, double slopeShare) {
    level += levelShare * deviation;
    slope += slopeShare * deviation;
  }

  /** Lets a row go by, keeping the season in step. */
  void skip() {
    phase++;
    if (phase == profile.length) {
      phase = surplus == 0 ? 0 : leap();
    }
  }

  /** The phase after the last. A season that is not whole has leap rows, as a calendar does. */
  private int leap() {
    if (lead > 0.5) {
      lead--;
      return profile.length - 1;
    }
    lead += surplus;
    if (lead < -0.5) {
      lead++;
      return 1;
    }
    return 0;
  }

  void exchange(StateExchange state) {
    rows = state.count("rows", rows);
    level = state.number("level", level);
    slope = state.number("slope", slope);
    if (kind == Baseline.SEASON) {
      phase = (int) state.count("phase", phase, profile.length - 1L);
      rise = state.number("rise", rise);
      state.array("profile", profile);
    }
    if (surplus != 0) {
      lead = state.number("lead", lead);
    }
  }
}
