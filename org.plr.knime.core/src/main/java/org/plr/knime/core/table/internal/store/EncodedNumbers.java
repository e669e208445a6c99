package org.plr.knime.core.table.internal.store;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Optional;
import java.util.StringJoiner;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.internal.support.Words;

/**
 * A list of numbers with its JSON text, which any thread can prepare. A long list of long numbers
 * is written as the Base64 of its doubles, which takes about half the room and far less time.
 */
final class EncodedNumbers {
  private static final int SHORTEST_PACKED = 16;

  /** Its text stays within the length that the reader allows. */
  private static final int LONGEST_PACKED = 180_000;

  private static final int PROBES = 8;

  /** Base64 takes 10.7 characters a number. Digits are readable, so they may take a few more. */
  private static final int MOST_CHARACTERS_EACH = 12;

  final double[] values;
  final String text;

  EncodedNumbers(String name, double[] values) {
    this.values = values;
    for (double value : values) {
      requireFinite(name, value);
    }
    text = values.length == 1 ? digits(values[0]) : list(values);
  }

  /** The numbers of a text that was packed; empty if it is no such text. */
  static Optional<double[]> unpack(String text) {
    byte[] bytes;
    try {
      bytes = Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException noBase64) {
      return Optional.empty();
    }
    double[] values = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
    return Optional.of(values).filter(all -> bytes.length % Double.BYTES == 0);
  }

  static double requireFinite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new InvalidInputException(
          "The model cannot be saved: its entry "
              + Words.quote(name)
              + " has overflowed. Scale the data down or change the settings.");
    }
    return value;
  }

  private static String list(double[] values) {
    boolean mayPack = values.length >= SHORTEST_PACKED && values.length <= LONGEST_PACKED;
    if (mayPack && probedCharacters(values) > PROBES * MOST_CHARACTERS_EACH) {
      return packed(values);
    }
    StringJoiner joined = new StringJoiner(",", "[", "]");
    for (double value : values) {
      joined.add(digits(value));
    }
    return mayPack && joined.length() > (long) MOST_CHARACTERS_EACH * values.length
        ? packed(values)
        : joined.toString();
  }

  private static int probedCharacters(double[] values) {
    int characters = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      characters += 1 + digits(values[values.length / PROBES * probe]).length();
    }
    return characters;
  }

  private static String packed(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    return '"' + Base64.getEncoder().encodeToString(bytes.array()) + '"';
  }

  private static String digits(double value) {
    boolean whole =
        Math.abs(value) < 1e15 && value == Math.rint(value) && Double.compare(value, -0.0) != 0;
    return whole ? Long.toString((long) value) : NumberOutput.toString(value, true);
  }
}
