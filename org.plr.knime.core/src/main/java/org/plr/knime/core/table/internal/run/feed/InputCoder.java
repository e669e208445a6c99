package org.plr.knime.core.table.internal.run.feed;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.table.TableSettings;

/** Turns a row's input columns, of numbers and of text, into the model's inputs. */
final class InputCoder {
  private final List<String> columns;

  /** By column; null for one of numbers. */
  private final @Nullable Levels[] levels;

  /** A row's input columns, counted from 0. */
  interface Source {
    double number(int column);

    String text(String name);

    String place();
  }

  InputCoder(TableSettings settings) {
    columns = settings.inputColumns();
    levels = new Levels[columns.size()];
    settings
        .textInputs()
        .forEach(input -> levels[columns.indexOf(input.column())] = new Levels(input));
  }

  /** Sets the values from {@code start} on. */
  void encode(Source row, double[] values, int start) {
    int at = start;
    for (int column = 0; column < levels.length; column++) {
      Levels words = levels[column];
      if (words == null) {
        values[at++] = row.number(column);
      } else {
        words.encode(row.text(columns.get(column)), values, at, row::place);
        at += words.width();
      }
    }
  }

  void report(List<String> warnings) {
    Arrays.stream(levels).filter(Objects::nonNull).forEach(words -> words.report(warnings));
  }
}
