package org.plr.knime.core.model.internal.bank;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Coefficient.Channel;
import org.plr.knime.core.model.internal.bank.Recipe.Feed;

/**
 * Takes a member's baselines out of its signals, and lays out what is left as the filter's targets
 * and drive. Inputs lose the same baseline as columns, which leaves their response unchanged.
 */
final class Drive {
  /** Never forgets a mean faster than this, because that would bend the slow part of a response. */
  private static final double MOST_MEAN_FORGETTING = 0.01;

  private final Feed[] feeds;
  private final int firstTarget;

  /** One for each target and then each input; none for the raw equations. */
  private final BaselineTracker[] baselines;

  private final double[] targets;
  private final double[] channels;

  Drive(Recipe recipe, boolean raw) {
    feeds = recipe.feeds().toArray(Feed[]::new);
    firstTarget = recipe.firstTarget();
    targets = new double[recipe.targets()];
    channels = new double[feeds.length];
    int inputs = (int) Arrays.stream(feeds).filter(f -> f.channel() == Channel.INPUT).count();
    baselines = new BaselineTracker[raw ? 0 : targets.length + inputs];
    double leastShare = Math.min(1 - recipe.spec().forgetting(), MOST_MEAN_FORGETTING);
    Arrays.setAll(
        baselines, signal -> new BaselineTracker(recipe.baseline(), recipe.season(), leastShare));
  }

  private Drive(Drive other, UnaryOperator<BaselineTracker> copy) {
    feeds = other.feeds;
    firstTarget = other.firstTarget;
    targets = new double[other.targets.length];
    channels = new double[feeds.length];
    baselines = Arrays.stream(other.baselines).map(copy).toArray(BaselineTracker[]::new);
  }

  Drive frozen() {
    return new Drive(this, BaselineTracker::frozen);
  }

  Drive atRest() {
    return new Drive(this, BaselineTracker::atRest);
  }

  double baseline(int target) {
    return baselines.length == 0 ? 0 : baselines[target].predict();
  }

  /** The last row's deviations from the baselines. */
  double[] targets() {
    return targets;
  }

  /** The last row's deviations and innovations, and the coming row's inputs. */
  double[] channels() {
    return channels;
  }

  /** Takes the coming row's inputs. */
  void announce(double[] signals) {
    for (int channel = 0; channel < feeds.length; channel++) {
      if (feeds[channel].channel() == Channel.INPUT) {
        channels[channel] = deviation(signals, feeds[channel].signal());
      }
    }
  }

  /** Takes the row's columns and their innovations. */
  void observe(double[] signals, double[] innovations) {
    for (int target = 0; target < targets.length; target++) {
      targets[target] = deviation(signals, firstTarget + target);
    }
    for (int channel = 0; channel < feeds.length; channel++) {
      Feed feed = feeds[channel];
      if (feed.channel() == Channel.PAST) {
        channels[channel] = targets[feed.signal() - firstTarget];
      } else if (feed.channel() == Channel.INNOVATIONS) {
        channels[channel] = innovations[feed.signal()];
      }
    }
  }

  private double deviation(double[] signals, int signal) {
    return baselines.length == 0
        ? signals[signal]
        : baselines[signal - firstTarget].observe(signals[signal]);
  }

  void skip() {
    for (BaselineTracker baseline : baselines) {
      baseline.skip();
    }
  }

  void exchange(StateExchange state) {
    state.array("targets", targets);
    state.array("drive", channels);
    for (int signal = 0; signal < baselines.length; signal++) {
      baselines[signal].exchange(state.part("baseline" + signal));
    }
  }
}
