package org.plr.knime.nodes.dialog;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.plr.knime.core.table.Wording;

/** Names core's options by their labels, and says where in KNIME they are. */
public enum DialogWording implements Wording {
  /** For SRDF Identifier while its dialog shows the options of a new model. */
  NEW_MODEL,
  /** For a node that takes rows for a stored model. */
  STORED_MODEL;

  private enum Place {
    EVERY_DIALOG,
    ROWS,
    IDENTIFIER,
    RESPONSES,
    PREDICTOR
  }

  private record Option(String label, Place place, boolean advanced) {}

  private static final Map<String, Option> OPTIONS =
      Map.ofEntries(
          plain("column", Labels.COLUMN, Place.IDENTIFIER),
          plain("input", Labels.DRIVERS, Place.IDENTIFIER),
          plain("input delay", Labels.DELAY, Place.IDENTIFIER),
          plain("season", Labels.SEASONS, Place.IDENTIFIER),
          plain("confidence", Labels.CONFIDENCE, Place.EVERY_DIALOG),
          plain("false alarm rows", Labels.FALSE_ALARMS, Place.EVERY_DIALOG),
          plain("alarm on", Labels.ALARM_ON, Place.EVERY_DIALOG),
          advanced("growth", Labels.GROWTH, Place.EVERY_DIALOG),
          advanced("allow negative", Labels.NEGATIVE, Place.EVERY_DIALOG),
          plain("holidays", Labels.HOLIDAYS, Place.EVERY_DIALOG),
          advanced("minimum", Labels.MINIMUM, Place.EVERY_DIALOG),
          advanced("maximum", Labels.MAXIMUM, Place.EVERY_DIALOG),
          advanced("learn across", Labels.ACROSS, Place.EVERY_DIALOG),
          advanced("anomaly threshold", Labels.THRESHOLD, Place.EVERY_DIALOG),
          advanced("response order", Labels.ORDER, Place.RESPONSES),
          advanced("dead time", Labels.DEAD_TIME, Place.RESPONSES),
          advanced("baseline", Labels.BASELINE, Place.IDENTIFIER),
          advanced("forgetting", Labels.MEMORY, Place.IDENTIFIER),
          advanced("engine", Labels.ENGINE, Place.IDENTIFIER),
          advanced("prior", Labels.PRIOR, Place.IDENTIFIER),
          advanced("raw", Labels.RAW, Place.IDENTIFIER),
          plain("missing", Labels.MISSING, Place.EVERY_DIALOG),
          plain("time", Labels.TIME, Place.ROWS),
          plain("group", Labels.GROUPS, Place.ROWS),
          advanced("experiment", Labels.EXPERIMENT, Place.ROWS),
          advanced("gaps", Labels.GAPS, Place.ROWS),
          advanced("step", Labels.STEP, Place.ROWS),
          advanced("out of order", Labels.OUT_OF_ORDER, Place.ROWS),
          advanced("repeated", Labels.REPEATED, Place.ROWS),
          advanced("date order", Labels.DATE_ORDER, Place.ROWS),
          plain("horizon", Labels.HORIZON, Place.PREDICTOR),
          plain("totals", Labels.TOTALS, Place.PREDICTOR),
          plain("level", Labels.LEVELS, Place.PREDICTOR));

  /** The names of the options that have a label. */
  public static Set<String> options() {
    return OPTIONS.keySet();
  }

  @Override
  public String option(String name) {
    Option option = OPTIONS.get(name);
    if (option == null) {
      return name.equals("future inputs")
          ? "the second input of SRDF Predictor"
          : Wording.PLAIN.option(name);
    }
    List<String> where = new ArrayList<>();
    if (option.advanced()) {
      where.add("under the advanced settings");
    }
    if (option.place() == Place.PREDICTOR) {
      where.add("in SRDF Predictor");
    } else if (this == STORED_MODEL && option.place() == Place.IDENTIFIER) {
      where.add("in the SRDF Identifier that starts the model");
    } else if (this == STORED_MODEL && option.place() == Place.RESPONSES) {
      where.add("in SRDF Identifier or Impulse Response Plot");
    } else if (this == STORED_MODEL && option.place() == Place.ROWS) {
      where.add("after ticking \"" + Labels.OVERRIDE + "\"");
    }
    String label = "\"" + option.label() + "\"";
    return where.isEmpty() ? label : label + " (" + String.join(", ", where) + ")";
  }

  private static Map.Entry<String, Option> plain(String name, String label, Place place) {
    return Map.entry(name, new Option(label, place, false));
  }

  private static Map.Entry<String, Option> advanced(String name, String label, Place place) {
    return Map.entry(name, new Option(label, place, true));
  }
}
