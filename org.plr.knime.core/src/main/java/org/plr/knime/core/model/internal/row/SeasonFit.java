package org.plr.knime.core.model.internal.row;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.plr.knime.core.internal.numerics.Sequences;
import org.plr.knime.core.model.internal.calendar.Decomposition;
import org.plr.knime.core.model.internal.calendar.Profile;
import org.plr.knime.core.model.internal.calendar.SeasonHints;
import org.plr.knime.core.model.internal.calendar.Structure;

/**
 * One signal's seasons on one scale, as the calendar finds them in the kept rows. Its numbers are
 * heights: the user's values over the signal's unit.
 *
 * @param offset what is added to a value before its logarithm is taken
 * @param adjusted the rows without these seasons, and without gaps
 */
@SuppressWarnings("ArrayRecordComponent")
record SeasonFit(List<Profile> profiles, double offset, double[] adjusted) {
  /** Logarithms are taken of values that are at least this share of their mean. */
  private static final double LEAST_SHARE = 0.2;

  /** Over a narrower range of values, seasons that multiply are the same as those that add. */
  private static final double LEAST_RATIO = 1.25;

  /** Without a season. */
  static SeasonFit none(double[] values) {
    boolean empty = Sequences.present(values, values.length).length == 0;
    return new SeasonFit(List.of(), 0, empty ? values : Sequences.bridged(values));
  }

  /** A column's seasons as they add, and then as they multiply. */
  static List<SeasonFit> ofColumn(double[] values, SeasonHints hints) {
    SeasonFit none = none(values);
    DoubleSummaryStatistics range = statistics(values);
    if (!(range.getMax() > range.getMin())) {
      return List.of(none, none);
    }
    int rows = values.length;
    while (Double.isNaN(values[rows - 1])) {
      rows--;
    }
    // A closed shop's zeros are to be predicted like any other rows.
    Structure structure = new Structure(values, null, rows, hints);
    if (structure.cycles().isEmpty()) {
      return List.of(none, none);
    }
    Decomposition sums = structure.decompose(value -> value);
    SeasonFit adding = new SeasonFit(sums.profiles(), 0, Sequences.bridged(sums.adjusted()));
    range = statistics(structure.values());
    if (range.getMin() < 0
        || range.getMax() < LEAST_RATIO * range.getMin()
        || structure.isLumpy()) {
      return List.of(adding, none);
    }
    double offset = Math.max(0, LEAST_SHARE * range.getAverage() - range.getMin());
    Decomposition products = structure.decompose(value -> Math.log(value + offset));
    double[] levels = Arrays.stream(products.adjusted()).map(v -> Math.exp(v) - offset).toArray();
    return List.of(adding, new SeasonFit(products.profiles(), offset, Sequences.bridged(levels)));
  }

  /** What an input has of these seasons. Taking it out too leaves its response as it is. */
  SeasonFit ofInput(double[] values) {
    DoubleSummaryStatistics range = statistics(values);
    if (profiles.isEmpty() || !(range.getMax() > range.getMin())) {
      return none(values);
    }
    Decomposition sums = Decomposition.like(profiles, values);
    return new SeasonFit(sums.profiles(), 0, Sequences.bridged(sums.adjusted()));
  }

  private static DoubleSummaryStatistics statistics(double[] values) {
    return Arrays.stream(Sequences.present(values, values.length)).summaryStatistics();
  }
}
