package org.plr.knime.cli;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.model.Baseline;
import org.plr.knime.core.model.Feedback;
import org.plr.knime.core.model.Settings;
import picocli.CommandLine.Option;

/** The {@link Settings} that decide what a model learns. What is not given stays null. */
final class ModelOptions {
  @Option(
      names = "--input",
      paramLabel = "NAME",
      description = "A measured input that drives the columns. Repeatable.")
  private @Nullable List<String> inputs;

  @Option(
      names = "--season",
      paramLabel = "N",
      description =
          "Rows in a season, such as 12 or 365.25. Repeatable. Days, weeks and years are found from --time.")
  private @Nullable List<Double> seasons;

  @Option(
      names = "--poles",
      paramLabel = "LIST",
      description = "Basis for each column's innovations, such as 0.3,0.5x4,0.6+0.3i.")
  private @Nullable Poles poles;

  @Option(
      names = "--past-poles",
      paramLabel = "LIST",
      description = "Basis for each column's past.")
  private @Nullable Poles pastPoles;

  @Option(names = "--input-poles", paramLabel = "LIST", description = "Basis for each input.")
  private @Nullable Poles inputPoles;

  @Option(
      names = "--input-delay",
      paramLabel = "N",
      description = "First lag at which the inputs act (default: 0).")
  private @Nullable Integer inputDelay;

  @Option(
      names = "--forgetting",
      paramLabel = "DELTA",
      description = "Forgetting factor, at most 1; the memory is about 1/(1 - DELTA) rows.")
  private @Nullable Double forgetting;

  @Option(
      names = "--prior",
      paramLabel = "RHO",
      description = "How firmly the first coefficients are held.")
  private @Nullable Double prior;

  @Option(
      names = "--baseline",
      paramLabel = "KIND",
      description =
          "Taken out before given poles model the rest: mean (default), local-level, last-value,"
              + " trend, local-trend, last-change, line or season.")
  private @Nullable Baseline baseline;

  @Option(
      names = "--feedback",
      paramLabel = "KIND",
      description = "residual (default) or prediction-error.")
  private @Nullable Feedback feedback;

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description = "srdf (default), dense, published or lms.")
  private @Nullable Engine engine;

  @Option(
      names = "--step-size",
      paramLabel = "MU",
      description = "Step size of lms (default: " + Settings.DEFAULT_STEP_SIZE + ").")
  private @Nullable Double stepSize;

  @Option(
      names = "--raw",
      description = "The bare equations: no centring, scaling, guard or warm-up.")
  private @Nullable Boolean raw;

  /** Lays the given options over defaults or a stored model's settings, which have these poles. */
  Settings.Builder over(Settings.Builder settings, ChannelPoles before) {
    settings.poles(
        new ChannelPoles(
            Objects.requireNonNullElse(poles, before.innovations()),
            Objects.requireNonNullElse(pastPoles, before.past()),
            Objects.requireNonNullElse(inputPoles, before.inputs())));
    ifGiven(inputs, settings::inputs);
    ifGiven(seasons, given -> settings.seasons(given.stream().filter(rows -> rows != 0).toList()));
    ifGiven(inputDelay, settings::inputDelay);
    ifGiven(forgetting, settings::forgetting);
    ifGiven(prior, settings::prior);
    ifGiven(baseline, settings::baseline);
    ifGiven(feedback, settings::feedback);
    ifGiven(engine, settings::engine);
    ifGiven(stepSize, settings::stepSize);
    ifGiven(raw, settings::raw);
    return settings;
  }

  static <T> void ifGiven(@Nullable T value, Consumer<T> setter) {
    if (value != null) {
      setter.accept(value);
    }
  }
}
