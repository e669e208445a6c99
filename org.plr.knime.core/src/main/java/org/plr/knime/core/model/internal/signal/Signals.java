package org.plr.knime.core.model.internal.signal;

import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.Settings;

/** The signals of a row: the columns come first, then the inputs. */
public final class Signals {
  private Signals() {}

  public static int count(Settings settings) {
    return settings.columns().size() + settings.inputs().size();
  }

  public static String name(Settings settings, int signal) {
    int columns = settings.columns().size();
    return signal < columns
        ? settings.columns().get(signal)
        : settings.inputs().get(signal - columns);
  }

  /** Refuses a name that is none of the columns. */
  public static int indexOfColumn(Settings settings, String name) {
    int index = settings.columns().indexOf(name);
    if (index < 0) {
      throw new InvalidInputException(
          "The model does not predict \""
              + name
              + "\"; its columns are "
              + settings.columns()
              + ".");
    }
    return index;
  }
}
