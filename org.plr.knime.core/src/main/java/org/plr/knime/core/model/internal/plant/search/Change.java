package org.plr.knime.core.model.internal.plant.search;

import java.util.OptionalInt;
import org.plr.knime.core.model.internal.plant.fit.Experiment;
import org.plr.knime.core.model.internal.plant.fit.Fitted;
import org.plr.knime.core.model.internal.plant.fit.Gram;
import org.plr.knime.core.model.internal.plant.fit.Vectors;
import org.plr.knime.core.model.internal.plant.fit.Whitener;

/**
 * Finds the row at which a plant became another. The change must be clear and large, and the rows
 * since must predict the last ones better than all rows do.
 */
final class Change {
  private static final int LEAST_BLOCK_ROWS = 12;
  private static final int MOST_BLOCKS = 16;

  /** Of the energy of the inputs' effects: what a gain that changes by a fifth leaves. */
  private static final double LARGE = 0.008;

  private final Fitted fitted;
  private final Folds folds;
  private final Blocks blocks;
  private final int count;

  private Change(Fitted fitted, int count) {
    this.fitted = fitted;
    this.count = count;
    folds = new Folds(fitted.experiment(), count);
    blocks = new Blocks(fitted, folds);
  }

  static OptionalInt in(Fitted fitted) {
    int count = (int) Math.min(MOST_BLOCKS, fitted.experiment().rows() / LEAST_BLOCK_ROWS);
    return count < MOST_BLOCKS / 2 + 2 ? OptionalInt.empty() : new Change(fitted, count).find();
  }

  private OptionalInt find() {
    int split = 0;
    double most = 0;
    for (int block = 1; block <= count - 2; block++) {
      double saved = saved(block);
      if (saved > most && isExcited(block)) {
        most = saved;
        split = block;
      }
    }
    Experiment experiment = fitted.experiment();
    double rows = experiment.rows();
    double left = Math.max(fitted.variance() * rows - most, Fitted.LEAST_VARIANCE * rows);
    double price = 20 + Math.log(rows) * blocks.sum(0, 1).size();
    if (split == 0 || most / left * rows < price || most < LARGE * effects() || !pays(split)) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(row(split));
  }

  /** What two plants explain beyond one plant with two levels. */
  private double saved(int split) {
    Gram before = blocks.sum(0, split).sweep(0, 1);
    Gram after = blocks.sum(split, count).sweep(0, 1);
    Gram both = before.copy();
    both.add(1, after);
    int last = both.size() - 1;
    return both.sweep(1, last).get(last, last)
        - before.sweep(1, last).get(last, last)
        - after.sweep(1, last).get(last, last);
  }

  /** Whether every input moves in both halves of the later rows. */
  private boolean isExcited(int split) {
    int middle = folds.edge(middle(split));
    return fitted.terms().stream()
        .map(term -> fitted.experiment().input(term.input()))
        .allMatch(
            input ->
                Cleaning.changes(input, folds.edge(split), middle) > 0
                    && Cleaning.changes(input, middle, input.length) > 0);
  }

  private int middle(int split) {
    return (split + count + 1) / 2;
  }

  private double effects() {
    double[] weights = fitted.experiment().weights();
    double[] white = fitted.regression().whitener().whiten(fitted.driven());
    return Vectors.variance(white, weights) * fitted.experiment().rows();
  }

  private boolean pays(int split) {
    int middle = middle(split);
    double[] late = fitted.experiment().without(row -> row < folds.edge(middle)).weights();
    return Vectors.variance(blocks.residualOfFitTo(blocks.sum(split, middle)), late)
        < 0.9 * Vectors.variance(blocks.residualOfFitTo(blocks.sum(0, middle)), late);
  }

  /** The row near a block's edge from which the later plant explains the most. */
  private int row(int split) {
    Whitener whitener = fitted.regression().whitener();
    double[] old = whitener.whiten(blocks.residualOfFitTo(blocks.sum(0, split)));
    double[] recent = whitener.whiten(blocks.residualOfFitTo(blocks.sum(split, count)));
    int best = folds.edge(split + 1);
    double sum = 0;
    double most = 0;
    for (int row = best - 1; row > folds.edge(split - 1); row--) {
      sum += old[row] * old[row] - recent[row] * recent[row];
      if (sum > most) {
        most = sum;
        best = row;
      }
    }
    return best;
  }
}
