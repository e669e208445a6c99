package org.plr.knime.core.table;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.model.Coefficient;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.internal.support.Heap;
import org.plr.knime.core.table.internal.support.Words;

/** Reads the rows of a coefficients table back, for {@link Settings#initialCoefficients}. */
public final class CoefficientReader {
  /** The columns of {@link Output#COEFFICIENTS} that are read. */
  public static final List<String> COLUMNS =
      List.of(
          "target",
          "source",
          "channel",
          "index",
          "pole_real",
          "pole_imaginary",
          "real",
          "imaginary");

  private final Map<List<Object>, Coefficient> coefficients = new LinkedHashMap<>();

  /** Refuses a table that lacks one of the {@link #COLUMNS}. */
  public CoefficientReader(Collection<String> columnNames) {
    for (String name : COLUMNS) {
      if (!columnNames.contains(name)) {
        throw new InvalidInputException(
            "The table of coefficients has no column "
                + Words.quote(name)
                + "; it needs "
                + String.join(", ", COLUMNS)
                + ".");
      }
    }
  }

  /**
   * Reads a row.
   *
   * @param cells the cell in each of the {@link #COLUMNS}: text, a number, or null where missing
   * @param place such as "line 12"
   */
  public void add(Function<String, @Nullable Object> cells, String place) {
    Row row = new Row(cells, place);
    double index = row.number("index");
    if (index < 1 || index > Limit.ORDER.maximum() || index != Math.rint(index)) {
      throw row.refusal("index", "a whole number from 1 to " + Limit.ORDER.maximum());
    }
    Coefficient read =
        new Coefficient(
            "",
            row.text("target"),
            row.text("source"),
            Words.constant(
                    Coefficient.Channel.class, row.text("channel").strip().toLowerCase(Locale.ROOT))
                .orElseThrow(() -> row.refusal("channel", "innovations, past or input")),
            (int) index,
            new Pole(row.number("pole_real"), row.number("pole_imaginary")),
            row.number("real"),
            row.number("imaginary"));
    if (coefficients.put(List.of(read.target(), read.source(), read.channel(), read.index()), read)
        != null) {
      throw new InvalidInputException(
          "The coefficient at "
              + place
              + " is listed twice; keep the rows of one group and one component only.");
    }
    Heap.requireForResult(400.0 * coefficients.size(), "The coefficients", "give fewer rows");
  }

  /** Those read so far. Refuses a table without rows. */
  public List<Coefficient> coefficients() {
    if (coefficients.isEmpty()) {
      throw new InvalidInputException("The table of coefficients has no rows.");
    }
    return List.copyOf(coefficients.values());
  }

  private record Row(Function<String, @Nullable Object> cells, String place) {
    String text(String column) {
      Object cell = cells.apply(column);
      if (cell == null) {
        throw refusal(column, "a value");
      }
      return cell.toString();
    }

    double number(String column) {
      try {
        double value = new BigDecimal(text(column).strip()).doubleValue();
        if (Double.isFinite(value)) {
          return value;
        }
        throw refusal(column, "a finite number");
      } catch (NumberFormatException unreadable) {
        throw refusal(column, "a finite number");
      }
    }

    InvalidInputException refusal(String column, String wanted) {
      return new InvalidInputException(
          "The table of coefficients needs "
              + wanted
              + " in column "
              + Words.quote(column)
              + " at "
              + place
              + ".");
    }
  }
}
