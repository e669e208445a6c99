package org.plr.knime.core;

/** The sizes past which a request is refused. Later releases may raise them. */
public enum Limit {
  ORDER("states", 16_384),
  CHANNELS("drive channels", 64),
  MATRIX_ENTRIES("entries in an explicit matrix", 4_194_304),
  LINE_LENGTH("characters in a line of a file", 1_000_000),
  FILE_COLUMNS("columns in a file", 16_384),
  LAGS("lags", 100_000),
  FREQUENCIES("frequencies", 4_096),
  HORIZON("forecast steps", 100_000),
  INPUT_DELAY("rows of input delay", 100_000),
  SEASON("rows in a season", 20_000),
  SEASONS("seasons", 8),
  GAP("absent rows in a gap", 100_000),
  THREADS("threads", 1_024),
  GROUP_NAME("characters in a group's name", 10_000),
  GROUPS("groups", 100_000);

  private final String unit;
  private final int maximum;

  Limit(String unit, int maximum) {
    this.unit = unit;
    this.maximum = maximum;
  }

  public int maximum() {
    return maximum;
  }

  /** Returns the size if it lies between zero and the limit, and refuses it otherwise. */
  public int check(long size) {
    if (size < 0 || size > maximum) {
      throw new InvalidInputException(
          "The number of " + unit + " is " + size + "; it must be from 0 to " + maximum + ".");
    }
    return (int) size;
  }
}
