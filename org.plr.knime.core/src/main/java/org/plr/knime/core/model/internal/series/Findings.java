package org.plr.knime.core.model.internal.series;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.DriverEffect;
import org.plr.knime.core.model.Screened;
import org.plr.knime.core.model.Topic;
import org.plr.knime.core.model.Warning;
import org.plr.knime.core.model.internal.forecast.Forecasts;
import org.plr.knime.core.model.internal.forecast.Shared;
import org.plr.knime.core.model.internal.response.Responses;
import org.plr.knime.core.model.internal.row.Evidence;

/** All that can be read off a series at its last row, each worked out once and on demand. */
public final class Findings {
  private final Evidence evidence;
  private final Responses responses;
  private final Forecasts forecasts;
  private @Nullable Assessment assessment;

  Findings(Evidence evidence, Shared shared, @Nullable Assessment known) {
    assessment = known;
    this.evidence = evidence;
    responses = new Responses(evidence);
    forecasts = Forecasts.of(evidence, responses, shared);
  }

  public Evidence evidence() {
    return evidence;
  }

  public Responses responses() {
    return responses;
  }

  public Forecasts forecasts() {
    return forecasts;
  }

  /** Fits only what the results of these topics need anyway. */
  public List<Warning> warnings(Set<Topic> topics) {
    List<Warning> codes = evidence.clean().warnings();
    boolean regressed = topics.contains(Topic.FORECASTS) && !forecasts.usesResponses();
    boolean needsPlant =
        topics.contains(Topic.RESPONSES) || (topics.contains(Topic.FORECASTS) && !regressed);
    List<Warning> ofPredictions = List.of();
    if (topics.contains(Topic.RESPONSES) || topics.contains(Topic.PREDICTIONS)) {
      // The assessment of a model with inputs rests on its plant.
      boolean assessed = needsPlant || evidence.settings().inputs().isEmpty();
      ofPredictions =
          assessed ? assessment().warnings() : evidence.learner().signalCheck().warnings();
    }
    return Stream.of(
            codes,
            needsPlant ? responses.warnings() : List.<Warning>of(),
            ofPredictions,
            topics.contains(Topic.FORECASTS) ? forecasts.warnings() : List.<Warning>of())
        .flatMap(List::stream)
        // A code for "missing", or a frozen tag, explains a poor fit, whose advice would then
        // mislead.
        .filter(warning -> codes.isEmpty() || warning.kind() != Warning.Kind.POOR_FIT)
        .filter(warning -> !(regressed && isExplainedByDrivers(warning)))
        .toList();
  }

  /** In the order of their rows. */
  public List<Screened> screened() {
    long firstRow = evidence.rows() - evidence.history().size() + 1;
    return Stream.of(evidence.clean().setAside(firstRow), forecasts.screened(firstRow))
        .flatMap(List::stream)
        .sorted(Comparator.comparingLong(Screened::firstRow))
        .toList();
  }

  /** A response misses an effect that multiplies, bends or leads, and blames the rows for it. */
  private boolean isExplainedByDrivers(Warning warning) {
    return forecasts.driverEffects().stream()
        .filter(DriverEffect::isClear)
        .anyMatch(
            effect ->
                switch (warning.kind()) {
                  case WEAK_INPUT -> warning.message().contains('"' + effect.source() + '"');
                  case POOR_FREE_RUN -> warning.message().contains('"' + effect.target() + '"');
                  case PLANT_CHANGED -> effect.multiplies();
                  default -> false;
                });
  }

  /** Null until it has been asked for. */
  synchronized @Nullable Assessment knownAssessment() {
    return assessment;
  }

  public Assessment assessment() {
    if (assessment == null) {
      assessment = Assessment.of(evidence, responses);
    }
    return assessment;
  }
}
