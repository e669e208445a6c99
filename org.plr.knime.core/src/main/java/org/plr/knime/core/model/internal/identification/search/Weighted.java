package org.plr.knime.core.model.internal.identification.search;

import java.util.List;
import org.plr.knime.core.model.internal.identification.fit.Fitted;

/** A fit with its share in a mean. */
public record Weighted(Fitted fitted, double weight) {
  private static final double LEAST_SHARE = 0.02;

  /** Drops the fits that hardly count, and makes the other weights add up to 1. */
  static List<Weighted> normalised(List<Weighted> all) {
    double whole = all.stream().mapToDouble(Weighted::weight).sum();
    double most = all.stream().mapToDouble(Weighted::weight).max().orElse(0);
    // Among very many fits, even the weightiest has a small share.
    double least = Math.min(LEAST_SHARE * whole, most / 10);
    List<Weighted> kept = all.stream().filter(one -> one.weight > least).toList();
    double sum = kept.stream().mapToDouble(Weighted::weight).sum();
    return kept.stream().map(one -> new Weighted(one.fitted, one.weight / sum)).toList();
  }
}
