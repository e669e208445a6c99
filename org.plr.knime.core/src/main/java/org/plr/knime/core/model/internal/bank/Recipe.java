package org.plr.knime.core.model.internal.bank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.filter.Filter;
import org.plr.knime.core.filter.FilterSpec;
import org.plr.knime.core.model.Baseline;
import org.plr.knime.core.model.Coefficient.Channel;
import org.plr.knime.core.model.internal.bank.filters.FittedLevel;
import org.plr.knime.core.model.internal.bank.plans.Seasonality;

/**
 * How one member of a model is built. Signals are numbered as in a row: columns, then inputs.
 *
 * @param key names the member in a saved model
 * @param name names it to the user
 * @param seasonality how the calendar's seasons are taken out before the baseline
 * @param fittedTerms how many terms of the baseline are fitted with the filter instead of trailed:
 *     a constant, and then a slope
 * @param season the rows in a seasonal baseline's season
 * @param firstTarget the first of the {@code spec.targets()} consecutive columns that it predicts
 * @param feeds what drives each channel of the basis
 * @param candidates the nested orders that compete for weight, smallest first
 */
public record Recipe(
    String key,
    String name,
    Baseline baseline,
    Seasonality seasonality,
    int fittedTerms,
    double season,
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

  /** The signal after the last that it sees. */
  int endSignal() {
    return Math.max(firstTarget + targets(), feeds.get(feeds.size() - 1).signal() + 1);
  }

  /** Those that it predicts. */
  IntStream columns() {
    return IntStream.range(firstTarget, firstTarget + targets());
  }

  boolean predicts(int column) {
    return column >= firstTarget && column < firstTarget + targets();
  }

  public boolean uses(Channel channel) {
    return feeds.stream().anyMatch(feed -> feed.channel() == channel);
  }

  /** What trails the series, which is all of the baseline that is not fitted; null for nothing. */
  @Nullable Baseline trailed() {
    return fittedTerms == 0 ? baseline : baseline == Baseline.TREND ? Baseline.LAST_VALUE : null;
  }

  /** A filter at rest. */
  Filter newFilter() {
    return withTerms(specWithTerms().create());
  }

  /** A filter that starts from each target's coefficients. */
  Filter newFilter(double[][] coefficients) {
    double[][] all = Arrays.copyOf(coefficients, targets() + fittedTerms);
    Arrays.fill(all, targets(), all.length, new double[2 * order()]);
    return withTerms(specWithTerms().create(all));
  }

  private FilterSpec specWithTerms() {
    return fittedTerms == 0
        ? spec
        : new FilterSpec(
            spec.engine(),
            spec.basis(),
            targets() + fittedTerms,
            spec.forgetting(),
            spec.prior(),
            spec.stepSize());
  }

  private Filter withTerms(Filter filter) {
    return fittedTerms == 0
        ? filter
        : new FittedLevel(filter, spec.forgetting(), targets(), fittedTerms);
  }

  /** For each state, the summed weight of the candidates that include it. */
  double[] taper(double[] candidateWeights) {
    double[] taper = new double[order()];
    double sum = 0;
    for (int candidate = candidates.size() - 1; candidate >= 0; candidate--) {
      sum += candidateWeights[candidate];
      Arrays.fill(taper, 0, candidates.get(candidate).order(), sum);
    }
    return taper;
  }

  /** The poles of the first channel of a kind, among the first {@code order} states. */
  Poles poles(Channel channel, int order) {
    int first = 0;
    while (first < feeds.size() && feeds.get(first).channel() != channel) {
      first++;
    }
    List<Pole> poles = new ArrayList<>();
    for (int state = 0; state < order; state++) {
      if (spec.basis().channel(state) == first) {
        poles.add(spec.basis().poles().get(state));
      }
    }
    return new Poles(poles);
  }
}
