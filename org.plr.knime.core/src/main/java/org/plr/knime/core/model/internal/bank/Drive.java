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
  private final Feed[] feeds;
  private final int firstTarget;

  /** One for each target and then each input; none if nothing is trailed. */
  private final BaselineTracker[] baselines;

  private final double[] targets;
  private final double[] channels;

  Drive(Recipe recipe, boolean raw) {
    this(recipe, raw || recipe.trailed() == null ? new BaselineTracker[0] : baselines(recipe));
  }

  Drive(Recipe recipe, BaselineTracker... baselines) {
    feeds = recipe.feeds().toArray(Feed[]::new);
    firstTarget = recipe.firstTarget();
    targets = new double[recipe.targets()];
    channels = new double[feeds.length];
    this.baselines = baselines;
  }

  private static BaselineTracker[] baselines(Recipe recipe) {
    int inputs = (int) recipe.feeds().stream().filter(f -> f.channel() == Channel.INPUT).count();
    BaselineTracker[] baselines = new BaselineTracker[recipe.targets() + inputs];
    Arrays.setAll(baselines, signal -> BaselineTracker.of(recipe));
    return baselines;
  }

  private Drive(Drive other, UnaryOperator<BaselineTracker> copy) {
    feeds = other.feeds;
    firstTarget = other.firstTarget;
    targets = new double[other.targets.length];
    channels = new double[feeds.length];
    baselines = new BaselineTracker[other.baselines.length];
    Arrays.setAll(baselines, signal -> copy.apply(other.baselines[signal]));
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

  /** Takes the row's columns, and their errors, of which a share is the innovation. */
  void observe(double[] signals, double[] errors, double share) {
    for (int target = 0; target < targets.length; target++) {
      targets[target] = deviation(signals, firstTarget + target);
    }
    for (int channel = 0; channel < feeds.length; channel++) {
      Feed feed = feeds[channel];
      if (feed.channel() == Channel.PAST) {
        channels[channel] = targets[feed.signal() - firstTarget];
      } else if (feed.channel() == Channel.INNOVATIONS) {
        channels[channel] = share * errors[feed.signal()];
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
