package org.plr.knime.core.model.internal.bank;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.filter.FilterSpec;
import org.plr.knime.core.model.Baseline;
import org.plr.knime.core.model.Coefficient.Channel;

/**
 * How one member of a model is built. Signals are numbered as in a row: columns, then inputs.
 *
 * @param key names the member in a saved model
 * @param name names it to the user
 * @param firstTarget the first of the {@code spec.targets()} consecutive columns that it predicts
 * @param feeds what drives each channel of the basis
 * @param candidates the nested orders that compete for weight, smallest first
 */
public record Recipe(
    String key,
    String name,
    Baseline baseline,
    int season,
    int firstTarget,
    List<Feed> feeds,
    FilterSpec spec,
    List<Candidate> candidates) {

  /** One drive channel. */
  public record Feed(int signal, Channel channel, Poles poles) {}

  /** The prediction from the first {@code order} states, and its weight before any row. */
  record Candidate(int order, double priorWeight) {}

  public int targets() {
    return spec.targets();
  }

  public int order() {
    return spec.basis().order();
  }

  boolean predicts(int column) {
    return column >= firstTarget && column < firstTarget + targets();
  }

  public boolean uses(Channel channel) {
    return feeds.stream().anyMatch(feed -> feed.channel() == channel);
  }

  /** The poles of the first channel of a kind, among the first {@code order} states. */
  Poles poles(Channel channel, int order) {
    int first = feeds.stream().map(Feed::channel).toList().indexOf(channel);
    List<Pole> poles = new ArrayList<>();
    for (int state = 0; state < order; state++) {
      if (spec.basis().channel(state) == first) {
        poles.add(spec.basis().poles().get(state));
      }
    }
    return new Poles(poles);
  }
}
