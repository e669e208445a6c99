package org.plr.knime.core.model.internal.forecast.drivers;

import java.util.Arrays;
import java.util.List;

/** The regressors that terms stand for, over the first so many rows of some drivers. */
record Design(List<Driver> drivers, List<Standardizer> units, Waves waves, int rows) {
  /** Standardizes the drivers by these rows. */
  static Design of(List<Driver> drivers, boolean logarithms, Waves waves, int rows) {
    List<Standardizer> units =
        drivers.stream()
            .map(driver -> new Standardizer(Arrays.copyOf(driver.values(), rows), logarithms))
            .toList();
    return new Design(drivers, units, waves, rows);
  }

  List<double[]> columns(Term term) {
    return switch (term.driver()) {
      case Term.NUISANCE -> waves.nuisance();
      case Term.SEASON_SHAPE -> waves.seasonShape();
      default -> term.columns(drivers.get(term.driver()), units.get(term.driver()), waves, rows);
    };
  }

  StepwiseFit fit(List<Term> terms, Prewhitener filter, double[] target) {
    StepwiseFit fit = new StepwiseFit(filter, target);
    terms.forEach(term -> fit.add(columns(term)));
    return fit;
  }
}
