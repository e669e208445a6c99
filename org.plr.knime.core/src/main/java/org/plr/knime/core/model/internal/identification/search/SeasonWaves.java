package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Burg;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.calendar.Cycle;
import org.plr.knime.core.model.internal.calendar.SeasonHints;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Regression;

/**
 * Fits the calendar's seasons beside the inputs, so that no input gets the credit for them. They
 * enter as sines and cosines, since a season and a response must be estimated together.
 */
final class SeasonWaves {
  private static final int MOST_HARMONICS = 12;

  /** Each wave is a regressor in every fit of the search. */
  private static final int MOST_WAVES = 20;

  /** An input with this share of its variance in a season's waves may be the season's cause. */
  private static final double PERIODIC = 0.8;

  private final Fitted start;
  private final SeasonHints hints;
  private final List<Double> frequencies = new ArrayList<>();
  private final List<double[]> waves = new ArrayList<>();

  private SeasonWaves(Fitted start, SeasonHints hints) {
    this.start = start;
    this.hints = hints;
  }

  /** The fit with the seasons of its residual, if they pay. Only a given one overrules an input. */
  static Fitted add(Fitted start, SeasonHints hints) {
    Experiment experiment = start.experiment();
    if (experiment.runCount() > 1) {
      return start;
    }
    double[] left = start.measuredResidual();
    SeasonWaves seasons = new SeasonWaves(start, hints);
    new org.plr.knime.core.model.internal.calendar.Structure(left, left, left.length, hints)
        .cycles()
        .forEach(seasons::addWaves);
    if (seasons.waves.isEmpty()) {
      return start;
    }
    Fitted tried =
        Criterion.LIKELIHOOD.refine(
            Regression.plain(experiment).fit(start.structure().withCovariates(seasons.waves)));
    return Criterion.LIKELIHOOD.advantage(tried, start) > 0 ? tried : start;
  }

  private void addWaves(Cycle cycle) {
    Experiment experiment = start.experiment();
    List<List<double[]>> harmonics =
        IntStream.rangeClosed(1, (int) Math.min(MOST_HARMONICS, cycle.period() / 2))
            .mapToObj(harmonic -> wave(cycle, harmonic))
            .toList();
    if (hints.given().stream().noneMatch(rows -> SeasonHints.areSame(rows, cycle.rows()))
        && start.structure().inputs().stream()
            .anyMatch(
                input -> isPeriodic(experiment.centred(experiment.input(input)), harmonics))) {
      // A promotion on two Saturdays in three repeats after 21 days, and leaves the week a season.
      IntStream.of(2, 3)
          .filter(parts -> cycle.rows() % parts == 0 && cycle.rows() > parts)
          .mapToObj(parts -> Cycle.ofRows(cycle.rows() / parts))
          .forEach(this::addWaves);
      return;
    }
    // One lag takes out a drift. A full model of the disturbance would take a short season too.
    Burg burg = new Burg(start.residual());
    burg.advance(burg.reflection());
    double[] left = burg.errors();
    double price = Math.log(experiment.rows()) * Vectors.dot(left, left) / experiment.rows();
    for (int harmonic = 1;
        harmonic <= harmonics.size() && frequencies.size() < MOST_WAVES;
        harmonic++) {
      double frequency = harmonic / cycle.rows();
      if ((harmonic == 1 || explained(left, harmonics.get(harmonic - 1)) > price)
          && frequencies.stream().allMatch(old -> Math.abs(old - frequency) * left.length > 0.25)) {
        frequencies.add(frequency);
        waves.addAll(harmonics.get(harmonic - 1));
      }
    }
  }

  private static boolean isPeriodic(double[] input, List<List<double[]>> harmonics) {
    return harmonics.stream().mapToDouble(wave -> explained(input, wave)).sum()
        > PERIODIC * Vectors.dot(input, input);
  }

  private static double explained(double[] values, List<double[]> wave) {
    return wave.stream()
        .mapToDouble(part -> Math.pow(Vectors.dot(values, part), 2) / Vectors.dot(part, part))
        .sum();
  }

  /** The cosine, and the sine unless that is 0 on every row. */
  private List<double[]> wave(Cycle cycle, int harmonic) {
    double[] angles = new double[start.experiment().length()];
    Arrays.setAll(
        angles,
        row ->
            2
                * Math.PI
                * harmonic
                * (hints.timeline().position(cycle, row) % cycle.period())
                / cycle.period());
    double[] cosine = Arrays.stream(angles).map(Math::cos).toArray();
    return 2 * harmonic < cycle.period()
        ? List.of(cosine, Arrays.stream(angles).map(Math::sin).toArray())
        : List.of(cosine);
  }
}
