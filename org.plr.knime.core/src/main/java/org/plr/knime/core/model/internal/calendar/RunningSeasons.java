package org.plr.knime.core.model.internal.calendar;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.internal.StateExchange;

/**
 * The seasons of one signal on one scale, for predicting row by row. They start as the profiles
 * that were fitted to the kept rows, and each row then corrects its own phase a little.
 */
public final class RunningSeasons {
  private static final int MOST_SEASONS = 32;

  private final List<SeasonTable> tables = new ArrayList<>();
  private double effect;

  /**
   * Takes new profiles, shortest first. Returns whether the seasons are others than before.
   *
   * @param firstRow the number, among all the series' rows, of the profiles' row 0
   */
  public boolean replace(List<Profile> profiles, long firstRow) {
    boolean same = profiles.size() == tables.size();
    for (int i = 0; same && i < profiles.size(); i++) {
      same = SeasonHints.areSame(tables.get(i).cycle().rows(), profiles.get(i).cycle().rows());
    }
    tables.clear();
    profiles.forEach(profile -> tables.add(new SeasonTable(profile, firstRow)));
    return !same;
  }

  public boolean isEmpty() {
    return tables.isEmpty();
  }

  public boolean has(Cycle.Kind kind) {
    for (int i = 0; i < tables.size(); i++) {
      if (tables.get(i).cycle().kind() == kind) {
        return true;
      }
    }
    return false;
  }

  /** Moves to a row, which has this time in seconds on the local clock. */
  public void moveTo(long row, double time) {
    effect = 0;
    for (int i = 0; i < tables.size(); i++) {
      effect += tables.get(i).moveTo(row, time);
    }
  }

  /** The sum of the seasons at the present row. */
  public double effect() {
    return effect;
  }

  /** Which of at most so many equal parts of the shortest season the present row is in. */
  public int part(int parts) {
    return tables.isEmpty() ? 0 : tables.get(0).part(parts);
  }

  /** Changes the effect that later rows at this phase of each season get. */
  public void correct(double change) {
    for (int i = 0; i < tables.size(); i++) {
      tables.get(i).correct(change);
    }
  }

  public void exchange(StateExchange state) {
    if (state.isRestoring() ? !state.has("count") : tables.isEmpty()) {
      return;
    }
    int count = (int) state.count("count", tables.size(), MOST_SEASONS);
    for (int i = 0; i < count; i++) {
      if (state.isRestoring()) {
        tables.add(new SeasonTable());
      }
      tables.get(i).exchange(state.part("season" + i));
    }
  }
}
