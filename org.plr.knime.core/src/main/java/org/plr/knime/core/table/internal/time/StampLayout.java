package org.plr.knime.core.table.internal.time;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which a date or time is spelled. Each finds the fields of a text. */
enum StampLayout {
  YEAR_MONTH_DAY("<YEAR>[-/.]<MONTH>[-/.]<DAY>", true),
  DAY_AND_MONTH_EITHER_WAY("<FIRST>[-/]<MIDDLE>[-/]<ANY_YEAR>", true),
  DOTTED("<FIRST>\\. ?<MIDDLE>\\. ?<ANY_YEAR>", true),
  DAY_NAME_YEAR("<DAY><ORDINAL>?\\.?[-/ ]?<MONTH_NAME>\\.?,?[-/ ]?<ANY_YEAR>", true),
  NAME_DAY_YEAR("<MONTH_NAME>\\.?[-/ ]+<DAY><ORDINAL>?(?:, ?|[-/ ])<ANY_YEAR>", true),
  YEAR_NAME_DAY("<YEAR>[-/ ]<MONTH_NAME>[-/ ]<DAY>", true),
  COMPACT_DAY(
      "(?=\\d{8}(?:\\d{4}|\\d{6})?(?!\\d))<YEAR><MONTH><DAY>(?:T?<HOUR><MINUTE><SECOND>?<OFFSET>?)?",
      false),
  COMPACT_MONTH("(?=\\d{6}$)<YEAR><MONTH>", false),
  YEAR_MONTH("<YEAR>(?:[-/]|[- ]?M)<MONTH>", false),
  MONTH_YEAR("<MONTH>[-/]<YEAR>", false),
  NAME_YEAR("<MONTH_NAME>\\.?(?:,?[/ ]?(?=\\d{4})|-| ?')<ANY_YEAR>", false),
  YEAR_NAME("<YEAR>[-/ ]?<MONTH_NAME>", false),
  YEAR_QUARTER("<YEAR>[-/:. ]?Q<QUARTER>", false),
  QUARTER_YEAR("Q<QUARTER>[-/ ]?'?<ANY_YEAR>", false),
  YEAR_WEEK("<YEAR>[- ]?W<WEEK>", false),
  YEAR_WEEK_DAY("<YEAR>-?W(?=\\d\\d-?\\d)<WEEK>-?<WEEK_DAY>", true),
  TIME_OF_DAY("<TIME>", false);

  private static final String TIME =
      "<HOUR>:<MINUTE>(?::<SECOND>(?:[.,]<FRACTION>)?)?(?:\\h?<HALF_DAY>)?";

  /** A part of a stamp. FIRST and MIDDLE are the day and the month, in an order yet unknown. */
  enum Field {
    YEAR("\\d{4}"),
    ANY_YEAR("\\d{4}|\\d{2}"),
    QUARTER("[1-4]"),
    MONTH("\\d\\d?"),
    MONTH_NAME("[a-z]{3,9}"),
    WEEK("\\d\\d?"),
    WEEK_DAY("[1-7]"),
    DAY("\\d\\d?"),
    ORDINAL("st|nd|rd|th"),
    FIRST("\\d\\d?"),
    MIDDLE("\\d\\d?"),
    WEEKDAY("(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*"),
    HOUR("\\d\\d?"),
    MINUTE("\\d\\d"),
    SECOND("\\d\\d"),
    FRACTION("\\d{1,9}"),
    HALF_DAY("[ap]m"),
    OFFSET("Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?"),
    ZONE("[\\w/+:-]+");

    private final String regex;

    Field(String regex) {
      this.regex = regex;
    }
  }

  private final Pattern pattern;
  private final String template;

  StampLayout(String date, boolean wholeDay) {
    String time = "(?:(?:[T_:]|,?\\h+)<TIME>(?: ?<OFFSET>(?:\\[<ZONE>])?)?)?";
    template = (wholeDay ? "(?:<WEEKDAY>,? )?" + date + time : date).replace("<TIME>", TIME);
    String regex = template;
    for (Field field : Field.values()) {
      regex = regex.replace("<" + field + ">", "(" + field.regex + ")");
    }
    pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }

  /** A matcher whose groups, from 1, hold the {@link #fields}. */
  Matcher matcher() {
    return pattern.matcher("");
  }

  List<Field> fields() {
    return Pattern.compile("<(\\w+)>")
        .matcher(template)
        .results()
        .map(found -> Field.valueOf(found.group(1)))
        .toList();
  }
}
