package org.plr.knime.core.model.internal.bank;

import java.util.List;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.internal.numerics.Quantile;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.signal.Format;

/** How the models with some settings are built. They all share it. */
public record Blueprint(Settings settings, Format format, List<Recipe> recipes) {
  /** Refuses settings that do not go together. */
  public static Blueprint of(Settings settings, Format format) {
    return new Blueprint(settings, format, Recipes.of(settings, format));
  }

  /** Stored models of format 1 go on with the very intervals that they had. */
  public Quantile quantile() {
    double confidence = settings.confidence();
    return format == Format.ONE ? Quantile.approximate(confidence) : new Quantile(confidence);
  }

  /** Whether predictions follow the calendar, and their variance the level and the season. */
  public boolean followsCalendar() {
    return format != Format.ONE && settings.poles().isAutomatic();
  }

  /** A generous estimate of the heap that the filters and guards of one model take, in bytes. */
  public long heapBytes() {
    long guards = 750L * settings.columns().size() + (settings.inputs().isEmpty() ? 0 : 200);
    long numbers = 700 + guards + (long) settings.inputDelay() * settings.inputs().size();
    for (Recipe recipe : recipes) {
      long order = recipe.order();
      long channels = recipe.feeds().size();
      long perState = 2 + 10 * channels + recipe.targets() + recipe.fittedTerms();
      if (!recipe.spec().basis().isReal()) {
        perState = 3 * perState;
      } else if (settings.engine() == Engine.PUBLISHED) {
        perState += 8 * channels * (channels + 1);
      }
      numbers += 130 + 50 * channels + 5L * recipe.candidates().size() + order * perState;
      numbers += (long) Math.ceil(recipe.season()) * (recipe.targets() + channels);

      numbers += settings.engine() == Engine.DENSE ? 2 * order * order : 0;
    }
    return Double.BYTES * numbers;
  }
}
