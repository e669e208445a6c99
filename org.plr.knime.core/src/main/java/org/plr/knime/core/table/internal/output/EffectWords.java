package org.plr.knime.core.table.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.plr.knime.core.model.DriverEffect;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.ResponseSummary;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.support.Words;

/**
 * Chooses how to tell what the inputs do to a column: by its step responses where they take time to
 * play out, as in a process, and otherwise by the effects that its forecast found.
 */
public final class EffectWords {
  /** A dead time and time constant of fewer rows than this, together, is as good as none. */
  private static final double SLOW_ROWS = 2;

  private EffectWords() {}

  /**
   * Their sentences call the columns as the table does. Those of holidays are always among them.
   */
  public static List<DriverEffect> effects(TableSettings settings, Series series) {
    List<String> inputs = settings.model().inputs();
    List<DriverEffect> all = series.read(SeriesModel::driverEffects);
    return all.stream()
        .filter(
            effect ->
                !inputs.contains(effect.source())
                    || effect.multiplies()
                    || !isSlow(series, inputs, effect.target()))
        .map(effect -> renamed(effect, settings.nameInTable(series.name(), effect.target())))
        .toList();
  }

  /** One for each input and column, and for the holidays. */
  public static List<String> sentences(TableSettings settings, Series series) {
    List<String> inputs = settings.model().inputs();
    List<DriverEffect> effects = effects(settings, series);
    List<String> untold = new ArrayList<>(settings.model().columns());
    effects.stream()
        .filter(each -> inputs.contains(each.source()))
        .forEach(each -> untold.remove(each.target()));
    List<String> sentences = new ArrayList<>();
    if (!inputs.isEmpty() && !untold.isEmpty()) {
      ResponseWords words = new ResponseWords(settings, series);
      summaries(series, inputs)
          .filter(each -> untold.contains(each.target()))
          .map(words::sentence)
          .forEach(sentences::add);
    }
    effects.forEach(effect -> sentences.add(effect.sentence()));
    return sentences;
  }

  private static Stream<ResponseSummary> summaries(Series series, List<String> inputs) {
    return series.read(SeriesModel::responseSummaries).stream()
        .filter(summary -> inputs.contains(summary.source()));
  }

  private static boolean isSlow(Series series, List<String> inputs, String column) {
    return summaries(series, inputs)
        .filter(summary -> summary.target().equals(column))
        .filter(
            summary ->
                summary
                    .gain()
                    .or(summary::slope)
                    .flatMap(Estimate::interval)
                    .filter(ends -> ends.lower() > 0 || ends.upper() < 0)
                    .isPresent())
        .anyMatch(
            summary ->
                summary.slope().isPresent()
                    || summary.deadTime().orElse(0) + summary.timeConstant().orElse(0)
                        >= SLOW_ROWS);
  }

  private static DriverEffect renamed(DriverEffect effect, String column) {
    String sentence = effect.sentence().replace('"' + effect.target() + '"', Words.quote(column));
    return new DriverEffect(
        effect.source(), effect.target(), sentence, effect.multiplies(), effect.curve());
  }
}
