package org.plr.knime.core.table;

import java.util.List;
import java.util.OptionalDouble;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.internal.time.SampleStamps;
import org.plr.knime.core.table.internal.time.StepText;

/**
 * The time column and what to do about its faults. Each fault is reported whatever is chosen.
 *
 * @param column its name and type, which result tables give to their stamps
 * @param outOfOrder for a row that is earlier than the one before
 * @param repeated for a row whose stamp has been seen already
 * @param gaps for rows that are absent
 * @param dateOrder how to read text such as 03/04/2020
 * @param parts the table's columns where several make up a stamp, such as a date and a time; or
 *     none
 * @param step of a grid to put the rows on, in seconds or in the unit of a column of numbers; 0 for
 *     none. If it is empty and gaps are {@code AUTO}, unevenly spaced measurements get one.
 */
public record TimeSettings(
    Column column,
    OnFault outOfOrder,
    OnFault repeated,
    OnGap gaps,
    DateOrder dateOrder,
    List<String> parts,
    OptionalDouble step) {

  /** What happens to a row that is out of order or repeated. */
  public enum OnFault {
    /** The row is modelled where it stands. */
    KEEP,
    /** The row stays in the output with absent results, and the model does not see it. */
    SKIP,
    /** The run ends with an error. */
    FAIL,
    /**
     * For rows out of order only: they are modelled in order of time and written in their places.
     * That needs {@link Rows#canRestart}; otherwise the run ends with an error.
     */
    SORT
  }

  /** What happens where rows are absent. */
  public enum OnGap {
    /** The rows on both sides are modelled as neighbours. */
    IGNORE,
    /** The model predicts through the absent rows as through missing values. No row is added. */
    FILL,
    /** The run ends with an error. */
    FAIL,
    /** As FILL, where the series has a regular step and would have had rows at those times. */
    AUTO
  }

  /** Which comes first in a date whose year comes last. */
  public enum DateOrder {
    /** As the dates show; an error if they can be read both ways. */
    AUTO,
    DAY_FIRST,
    MONTH_FIRST
  }

  public TimeSettings {
    if (column.type() == Column.Type.FLAG) {
      throw new InvalidInputException(
          "The time column \"" + column.name() + "\" must hold dates, times, numbers or text.");
    }
    if (repeated == OnFault.SORT) {
      throw new InvalidInputException(
          "Sorting does not part repeated stamps; set the option \"repeated\" to keep, skip or fail.");
    }
    if (!(step.orElse(0) == 0 || (step.orElse(0) >= 1e-9 && step.orElse(0) <= 1e18))) {
      throw new InvalidInputException(
          "The step is "
              + step.orElse(0)
              + "; set the option \"step\" to a length such as 10s, or to 0 for no grid.");
    }
    parts = List.copyOf(parts);
  }

  /** Without a given step. */
  public TimeSettings(
      Column column,
      OnFault outOfOrder,
      OnFault repeated,
      OnGap gaps,
      DateOrder dateOrder,
      List<String> parts) {
    this(column, outOfOrder, repeated, gaps, dateOrder, parts, OptionalDouble.empty());
  }

  /** For stamps that lie in one column. */
  public TimeSettings(
      Column column, OnFault outOfOrder, OnFault repeated, OnGap gaps, DateOrder dateOrder) {
    this(column, outOfOrder, repeated, gaps, dateOrder, List.of());
  }

  /** Takes the rows as they stand: every row is kept and gaps are only reported. */
  public static TimeSettings of(Column column) {
    return new TimeSettings(column, OnFault.KEEP, OnFault.KEEP, OnGap.IGNORE, DateOrder.AUTO);
  }

  /**
   * The defaults of the nodes and the command line: rows are sorted, and gaps filled where that
   * fits.
   *
   * @param columns one, or several that make up a stamp, such as a year and a month
   */
  public static TimeSettings automatic(List<Column> columns) {
    List<String> names = columns.stream().map(Column::name).toList();
    boolean dated = columns.stream().anyMatch(column -> column.type() == Column.Type.DATE);
    boolean single = columns.size() == 1;
    return new TimeSettings(
        single
            ? columns.get(0)
            : new Column(String.join("_", names), dated ? Column.Type.DATE_TIME : Column.Type.TEXT),
        OnFault.SORT,
        OnFault.KEEP,
        OnGap.AUTO,
        DateOrder.AUTO,
        single ? List.of() : names);
  }

  /** The same columns with other choices. */
  public TimeSettings withChoices(
      OnFault onOutOfOrder, OnFault onRepeated, OnGap onGaps, DateOrder order) {
    return new TimeSettings(column, onOutOfOrder, onRepeated, onGaps, order, parts, step);
  }

  /** The same with another {@link #step}. */
  public TimeSettings withStep(OptionalDouble other) {
    return new TimeSettings(column, outOfOrder, repeated, gaps, dateOrder, parts, other);
  }

  /** Reads a {@link #step} such as {@code 10s}, {@code 5min} or {@code 0.5}; a blank is empty. */
  public static OptionalDouble parseStep(String text) {
    return text.isBlank() ? OptionalDouble.empty() : OptionalDouble.of(StepText.parse(text));
  }

  /** The table's columns that hold the stamps. */
  public List<String> columnNames() {
    return parts.isEmpty() ? List.of(column.name()) : parts;
  }

  /** Whether there are texts that are not blank, and all are dates or times, not mere numbers. */
  public static boolean readsAsTime(List<String> samples) {
    return SampleStamps.readAsTime(samples);
  }
}
