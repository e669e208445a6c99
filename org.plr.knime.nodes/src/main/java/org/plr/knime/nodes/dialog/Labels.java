package org.plr.knime.nodes.dialog;

/** The labels of the options that messages name. */
public final class Labels {
  public static final String COLUMN = "Column to model";
  public static final String SERIES = "Series";
  public static final String DRIVERS = "Drivers (inputs)";
  public static final String DELAY = "Delay before drivers act (rows)";
  public static final String MISSING = "Values that mean missing";
  public static final String TIME = "Time column";
  public static final String MORE_TIME = "Further time columns";
  public static final String GROUPS = "Group columns";
  public static final String EXPERIMENT = "Experiment column";
  public static final String GAPS = "Gaps";
  public static final String STEP = "Step of the time grid";
  public static final String OUT_OF_ORDER = "Rows out of order";
  public static final String REPEATED = "Repeated stamps";
  public static final String DATE_ORDER = "Date order";
  public static final String OVERRIDE = "Change the group and time settings";
  public static final String START = "Start a new model if there is no file yet";
  public static final String SEASONS = "Season lengths (rows)";
  public static final String CONFIDENCE = "Confidence (%)";
  public static final String GROWTH = "Growth";
  public static final String NEGATIVE = "Allow negative forecasts";
  public static final String HOLIDAYS = "Holidays (country or region)";
  public static final String MINIMUM = "Minimum of the forecast";
  public static final String MAXIMUM = "Maximum of the forecast";
  public static final String ACROSS = "Learn across the series";
  public static final String TOTALS = "Add running totals";
  public static final String FALSE_ALARMS = "Rows for each false alarm";
  public static final String ALARM_ON = "Raise alarms on";
  public static final String THRESHOLD = "Anomaly threshold (standard deviations)";
  public static final String ORDER = "Order of the responses";
  public static final String DEAD_TIME = "Dead time (rows)";
  public static final String BASELINE = "Baseline";
  public static final String MEMORY = "Memory";
  public static final String FORGETTING = "Forgetting factor";
  public static final String ENGINE = "Engine";
  public static final String STEP_SIZE = "Step size";
  public static final String PRIOR = "Caution at the start";
  public static final String RAW = "Bare equations";
  public static final String HORIZON = "Horizon (rows)";
  public static final String LEVELS = "Further confidence levels (%)";
  public static final String LENGTH = "Fixed length of the responses (rows)";

  private Labels() {}
}
