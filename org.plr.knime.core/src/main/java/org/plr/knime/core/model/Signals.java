package org.plr.knime.core.model;

/** The signals of a row: the columns come first, then the inputs. */
final class Signals {
  private Signals() {}

  static int count(Settings settings) {
    return settings.columns().size() + settings.inputs().size();
  }

  static String name(Settings settings, int signal) {
    int columns = settings.columns().size();
    return signal < columns
        ? settings.columns().get(signal)
        : settings.inputs().get(signal - columns);
  }
}
