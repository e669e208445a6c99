package org.plr.knime.core.model;

import org.plr.knime.core.model.internal.forecast.Shared;

/**
 * The seasons and drivers' effects that some series with the same settings have in common, for
 * {@link SeriesModel#learnFrom}. Its size does not grow with their number. Immutable.
 */
public final class Siblings {
  /** Of no series. */
  public static final Siblings NONE = new Siblings(Shared.NOTHING);

  final Shared shared;

  Siblings(Shared shared) {
    this.shared = shared;
  }

  /** Of these series and some others. */
  public Siblings plus(Siblings others) {
    return new Siblings(shared.plus(others.shared));
  }
}
