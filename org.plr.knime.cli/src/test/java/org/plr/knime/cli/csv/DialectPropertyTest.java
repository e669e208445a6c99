package org.plr.knime.cli.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.plr.knime.core.InvalidInputException;

/** Random tables, saved in random dialects, read back as they were. */
class DialectPropertyTest {
  private static final List<String> NOTES =
      List.of("ok", "Zürich", "a, b", "x;y", "5\" nail", "two\nlines", "a|b", "20 °C", "");
  private static final List<String> TITLES =
      List.of(
          "Monthly report",
          "value",
          "# Exported: 2024-05-01",
          "Source: plant 4, line 2",
          "\"Draft\" figures",
          "");

  @Test
  void everyDialectGivesTheSameTable() {
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed);
      List<String> names = new ArrayList<>(List.of("date", "note", "count"));
      Collections.shuffle(names, random);
      names = new ArrayList<>(names.subList(0, 1 + random.nextInt(3)));
      names.add(random.nextInt(names.size() + 1), "value");
      List<List<String>> rows = table(random, names);

      Dialect dialect = new Dialect(random);
      String text = dialect.text(names, rows);
      Parsed parsed = Parsed.of(inPieces(dialect.encode(text), random), CsvOptions.DETECT);

      String context = "seed " + seed + ":\n" + text;
      assertEquals(
          names, parsed.names().stream().map(n -> n.toLowerCase(Locale.ROOT)).toList(), context);
      assertEquals(rows, parsed.rows(), context);
      int place = names.indexOf("value");
      assertEquals(
          rows.stream().map(row -> Double.valueOf(row.get(place))).toList(),
          parsed.values(),
          context);
    }
  }

  @Test
  void damagedFilesAreReadOrRefusedButNeverCrash() {
    byte[] clean = "date,value,note\n2024-01-01,1.5,\"a, b\"\n2024-01-02,-2,é\n".getBytes(UTF_8);
    byte[] noise = "\",;\t\r\n .-#e\0é".getBytes(UTF_8);
    int refused = 0;
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed);
      byte[] file = clean.clone();
      for (int fault = random.nextInt(6); fault >= 0; fault--) {
        file[random.nextInt(file.length)] = noise[random.nextInt(noise.length)];
      }
      try {
        Parsed parsed = Parsed.of(file, CsvOptions.DETECT);
        parsed.rows().forEach(row -> assertEquals(parsed.names().size(), row.size()));
      } catch (InvalidInputException e) {
        refused++;
      }
    }
    assertTrue(refused > 100 && refused < 550, refused + " refused");
  }

  private static List<List<String>> table(Random random, List<String> names) {
    List<List<String>> rows = new ArrayList<>();
    for (int row = 0, count = 2 + random.nextInt(30); row < count; row++) {
      List<String> cells = new ArrayList<>();
      for (String name : names) {
        cells.add(
            switch (name) {
              case "date" -> LocalDate.of(2024, 1, 1).plusDays(row).toString();
              case "note" -> NOTES.get(random.nextInt(NOTES.size()));
              case "count" -> Integer.toString(random.nextInt(5000));
              default -> String.format(Locale.ROOT, "%.2f", 900 * random.nextGaussian());
            });
      }
      rows.add(cells);
    }
    return rows;
  }

  /** As a pipe gives them. */
  private static InputStream inPieces(byte[] bytes, Random random) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] buffer, int offset, int length) {
        return super.read(buffer, offset, Math.min(length, 1 + random.nextInt(40)));
      }
    };
  }

  private static final class Dialect {
    private final Random random;
    private final String delimiter;
    private final String lineEnd;
    private final boolean decimalComma;
    private final boolean quoteAll;
    private final String padding;
    private final String trailer;

    Dialect(Random random) {
      this.random = random;
      delimiter = pick(",", ";", "\t", "|");
      lineEnd = pick("\n", "\r\n", "\r");
      decimalComma = random.nextBoolean();
      quoteAll = random.nextInt(4) == 0;
      padding = pick("", "", " ");
      trailer = pick("", "", delimiter);
    }

    String text(List<String> names, List<List<String>> rows) {
      List<String> lines = new ArrayList<>();
      for (int title = random.nextInt(3); title > 0; title--) {
        lines.add(TITLES.get(random.nextInt(TITLES.size())));
      }
      boolean capitals = random.nextBoolean();
      lines.add(line(names.stream().map(n -> capitals ? n.toUpperCase(Locale.ROOT) : n).toList()));
      for (List<String> row : rows) {
        lines.add(line(row.stream().map(c -> decimalComma ? c.replace('.', ',') : c).toList()));
        if (random.nextInt(10) == 0) {
          lines.add(pick("", "  ", delimiter.repeat(names.size() - 1)));
        }
      }
      return String.join(lineEnd, lines) + lineEnd.repeat(random.nextInt(3));
    }

    byte[] encode(String text) {
      String encoding = pick("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252");
      boolean marked =
          encoding.equals("UTF-32LE") || (encoding.startsWith("U") && random.nextBoolean());
      return ((marked ? "\uFEFF" : "") + text).getBytes(Charset.forName(encoding));
    }

    private String line(List<String> cells) {
      return cells.stream().map(this::cell).collect(Collectors.joining(delimiter + padding))
          + trailer;
    }

    private String cell(String text) {
      return quoteAll || text.contains(delimiter) || text.contains("\"") || text.contains("\n")
          ? "\"" + text.replace("\"", "\"\"") + "\""
          : text;
    }

    private String pick(String... choices) {
      return choices[random.nextInt(choices.length)];
    }
  }
}
