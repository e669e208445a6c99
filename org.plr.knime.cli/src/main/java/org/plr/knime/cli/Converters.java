package org.plr.knime.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.plr.knime.cli.csv.DecimalMark;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.model.Baseline;
import org.plr.knime.core.model.Coefficient;
import org.plr.knime.core.model.Direction;
import org.plr.knime.core.model.Feedback;
import org.plr.knime.core.model.Growth;
import org.plr.knime.core.table.TimeSettings;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options, with errors in a user's words. */
final class Converters {
  private Converters() {}

  static void registerWith(CommandLine command) {
    ITypeConverter<Integer> count = as("a whole number from 0 to 2147483647", Converters::count);
    ITypeConverter<Double> number = as("a number, such as 0.99", Double::valueOf);
    command
        .registerConverter(Integer.class, count)
        .registerConverter(int.class, count)
        .registerConverter(Double.class, number)
        .registerConverter(double.class, number)
        .registerConverter(Poles.class, as("a list of poles", Poles::parse))
        .registerConverter(Path.class, as("a path that this system can name", Converters::path))
        .registerConverter(Charset.class, as("an encoding, such as windows-1252", Charset::forName))
        .registerConverter(
            Character.class, as("one character, tab or space", Converters::delimiter));
    words(command, Engine.class);
    words(command, Feedback.class);
    words(command, Baseline.class);
    words(command, Growth.class);
    words(command, Direction.class);
    words(command, Coefficient.Channel.class);
    words(command, DecimalMark.class);
    words(command, TimeSettings.OnFault.class);
    words(command, TimeSettings.OnGap.class);
    words(command, TimeSettings.DateOrder.class);
  }

  /** A constant as it is typed, such as {@code prediction-error}. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static <E extends Enum<E>> E constant(Class<E> type, String text) {
    List<E> constants = List.of(type.getEnumConstants());
    List<String> words = constants.stream().map(Converters::word).toList();
    int index = words.indexOf(text.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InvalidInputException(
          "\"" + text + "\" is not one of " + String.join(", ", words) + ".");
    }
    return constants.get(index);
  }

  private static <E extends Enum<E>> void words(CommandLine command, Class<E> type) {
    command.registerConverter(type, as("a known word", text -> constant(type, text)));
  }

  private static <T> ITypeConverter<T> as(String expected, Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (InvalidInputException e) {
        throw new TypeConversionException(e.getMessage());
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException("\"" + text + "\" is not " + expected + ".");
      }
    };
  }

  private static int count(String text) {
    int count = Integer.parseInt(text);
    if (count < 0) {
      throw new IllegalArgumentException();
    }
    return count;
  }

  private static Path path(String text) {
    if (text.isEmpty()) {
      throw new IllegalArgumentException();
    }
    return Path.of(text);
  }

  private static char delimiter(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      case "comma" -> ',';
      case "semicolon" -> ';';
      default -> {
        if (!text.matches("[^\"\r\n]") || text.length() > 1) {
          throw new IllegalArgumentException();
        }
        yield text.charAt(0);
      }
    };
  }
}
