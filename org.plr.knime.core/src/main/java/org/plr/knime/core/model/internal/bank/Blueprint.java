package org.plr.knime.core.model.internal.bank;

import java.util.List;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.signal.Format;
import org.plr.knime.core.model.internal.signal.Signals;

/** How the models with some settings are built. They all share it. */
public record Blueprint(Settings settings, Format format, List<Recipe> recipes) {
  /** Refuses settings that do not go together. */
  public static Blueprint of(Settings settings, Format format) {
    return new Blueprint(settings, format, Recipes.of(settings, format));
  }

  /** A generous estimate of the heap that the filters of one model take, in bytes. */
  public long heapBytes() {
    long numbers = 600 + (long) settings.inputDelay() * settings.inputs().size();
    for (Recipe recipe : recipes) {
      long order = recipe.order();
      long channels = recipe.feeds().size();
      long perState =
          11 + 3L * recipe.targets() + (channels > 1 ? 8 * channels * (channels + 1) : 0);
      numbers +=
          150 + (long) Math.ceil(recipe.season()) * Signals.count(settings) + order * perState;
      numbers += settings.engine() == Engine.DENSE ? 2 * order * order : 0;
    }
    return Double.BYTES * numbers;
  }
}
