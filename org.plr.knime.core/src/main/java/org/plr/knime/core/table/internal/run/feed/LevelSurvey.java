package org.plr.knime.core.table.internal.run.feed;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.table.Rows;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TextInput;
import org.plr.knime.core.table.TimeSettings.OnFault;
import org.plr.knime.core.table.internal.time.Stamp;
import org.plr.knime.core.table.internal.time.StampFormat;

/** Finds the levels of a table's text inputs before its rows are modelled. */
public final class LevelSurvey<R, X extends Exception> {
  /**
   * The base level is chosen on so many of the earliest rows. Later rows must have no say, or a
   * table that is learnt in two parts would get another model than the whole.
   */
  private static final int EARLY_ROWS = 32;

  private final Rows<R, X> rows;
  private final List<LevelCounter> counters;

  /** Null where the rows are modelled in the table's order. */
  private final @Nullable TableFeed<R, X> stamps;

  /** One row for each of the earliest times. */
  private final NavigableMap<Double, Early> early = new TreeMap<>();

  private long count;

  private record Early(String group, List<String> words) {}

  private LevelSurvey(Lookahead<R, X> table, TableSettings settings) throws X {
    rows = table.rows();
    counters =
        settings.textInputs().stream().map(input -> new LevelCounter(input.column())).toList();
    boolean sorts = settings.time().filter(time -> time.outOfOrder() == OnFault.SORT).isPresent();
    stamps = sorts ? new TableFeed<>(table, settings, StampFormat.UNKNOWN) : null;
  }

  /** The levels in the whole table if it can be read again, or else in its start. */
  public static <R, X extends Exception> List<TextInput> of(
      Lookahead<R, X> table, TableSettings settings, List<String> warnings) throws X {
    LevelSurvey<R, X> survey = new LevelSurvey<>(table, settings);
    table.preview(survey::add);
    return IntStream.range(0, survey.counters.size())
        .mapToObj(input -> survey.counters.get(input).finish(survey.earlyWords(input), warnings))
        .toList();
  }

  private void add(R row) {
    List<String> words = counters.stream().map(each -> rows.text(row, each.column())).toList();
    for (int input = 0; input < words.size(); input++) {
      counters.get(input).add(words.get(input), () -> rows.place(row));
    }
    Stamp stamp = stamps == null ? null : stamps.stampOf(row);
    count++;
    if (stamps != null && stamp == null) {
      return;
    }
    // A time of day has no place in time until the rows are in order.
    double time =
        stamp != null && stamp.kind() != Stamp.Kind.TIME_OF_DAY ? stamp.position() : (double) count;
    early.merge(
        time,
        new Early(stamps == null ? "" : stamps.groupOf(row), words),
        (one, other) -> other.group().compareTo(one.group()) < 0 ? other : one);
    if (early.size() > EARLY_ROWS) {
      early.pollLastEntry();
    }
  }

  private List<String> earlyWords(int input) {
    return early.values().stream().map(row -> row.words().get(input)).toList();
  }
}
