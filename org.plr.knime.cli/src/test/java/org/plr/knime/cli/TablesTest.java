package org.plr.knime.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.cli.Outcome.refused;
import static org.plr.knime.cli.Outcome.succeeds;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.ModelFile;

/** Tables of the shapes that analysts have, through the real command. */
class TablesTest {
  private static final String ONLY = "--only forecast,predictions,model";

  @TempDir Path folder;

  private Path file(String name, String header, List<String> lines) throws IOException {
    return Files.write(
        folder.resolve(name), Stream.concat(Stream.of(header), lines.stream()).toList());
  }

  private static List<String> lines(int count, IntFunction<String> line) {
    return new ArrayList<>(IntStream.range(0, count).mapToObj(line).toList());
  }

  private static LocalDate day(int row) {
    return LocalDate.of(2023, 1, 1).plusDays(row);
  }

  private Outcome identify(Path file, String options, String out) {
    return succeeds("identify", file, options, ONLY, "--out", folder.resolve(out));
  }

  private List<String> read(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name));
  }

  @Test
  void aFileOrAPipeIsSortedAndItsRowsStayInTheirPlaces() throws IOException {
    // Late disorder, in more than a pipe's copy holds in memory.
    List<String> lines = lines(6000, row -> day(row) + "," + Math.sin(row) + "," + "x".repeat(800));
    String options = "--column y --time date --past-poles 0";
    identify(file("sorted.csv", "date,y,note", lines), options, "sorted");
    lines.add(lines.remove(5));
    Path late = file("late.csv", "date,y,note", lines);
    identify(late, options, "file");
    Outcome piped =
        Outcome.withInput(
            Files.readString(late), "identify -", options, ONLY, "--out", folder.resolve("pipe"));
    assertTrue(piped.err().contains("were sorted"), piped.err());

    List<String> expected = read("sorted/predictions.csv");
    expected.add(expected.remove(6));
    for (String out : List.of("file", "pipe")) {
      assertEquals(expected, read(out + "/predictions.csv"));
      assertEquals(read("sorted/model.json"), read(out + "/model.json"));
    }
  }

  @Test
  void textAndBooleanInputsAreFoundAndTheirFutureIsMatchedByDate() throws IOException {
    Random random = new Random(1);
    List<String> lines =
        lines(
            300,
            row -> {
              int sky = random.nextInt(3);
              boolean offer = random.nextBoolean();
              return "%s,%s,%s,%s"
                  .formatted(
                      day(row),
                      List.of("None", "rain", "snow").get(sky),
                      offer,
                      200 - 30 * sky + (offer ? 10 : 0) + random.nextGaussian());
            });
    Path future =
        file(
            "future.csv",
            "offer,Date,sky",
            List.of(
                "0," + day(302) + ",rain",
                "TRUE," + day(301) + ",None",
                "false," + day(300) + ",snow"));
    Outcome outcome =
        identify(
            file("sky.csv", "date,sky,offer,y", lines),
            "--column y --time date --input sky --input offer --future-inputs " + future,
            "out");
    assertFalse(outcome.err().contains("does not know"), outcome.err());
    assertArrayEquals(
        new double[] {140, 210, 170},
        TestFiles.numbers(folder.resolve("out/forecast.csv"), "forecast"),
        2);

    Path model = folder.resolve("out/model.json");
    succeeds("predict --model", model, "--future-inputs", future, "--out", folder.resolve("again"));
    assertEquals(read("out/forecast.csv"), read("again/forecast.csv"));
    identify(
        file("more.csv", "date,sky,offer,y", List.of(day(300) + ",rain,true,180")),
        "--input sky --input offer --resume " + model,
        "out");
    refused(
        "not later than",
        "predict --model",
        model,
        "--future-inputs",
        future,
        "--out",
        folder.resolve("again"));
  }

  @Test
  void codesAreLevelsOnlyWhenThatIsSaid() throws IOException {
    Path file =
        file(
            "codes.csv",
            "code,y",
            lines(60, row -> (row == 50 ? "x" : row % 3) + "," + Math.sin(row)));
    refused(
        "--text-input", "identify", file, "--column y --input code --out", folder.resolve("out"));
    identify(file, "--column y --text-input code", "out");
    assertTrue(read("out/model.json").toString().contains("\"code=1\", \"code=2\", \"code=x\""));
  }

  @Test
  void repeatedGroupAndTimeOptionsAllCountAndOtherRepeatsAreRefused() throws IOException {
    Path file =
        file(
            "long.csv",
            "year,month,store,item,y",
            lines(
                96,
                row ->
                    "%s,%s,%s,%s,%s"
                        .formatted(
                            2020 + row / 48,
                            1 + row / 4 % 12,
                            row % 2,
                            row / 2 % 2,
                            Math.sin(row))));
    String time = "--column y --time year --time month";
    assertTrue(
        identify(file, time, "out")
            .err()
            .contains("\"store\" and \"item\"; for a model of each, add that to --group."));
    identify(file, time + " --group store --group item --horizon 1", "out");
    assertTrue(read("out/forecast.csv").get(0).startsWith("store,item,step,year_month,"));
    assertTrue(read("out/forecast.csv").get(2).startsWith("1,0,1,2022-01,"));
    for (String option : List.of("--horizon", "--input-delay", "--skip-lines", "--experiment")) {
      refused(
          option + " is given as \"1\" and as \"2\"",
          "identify",
          file,
          time,
          option,
          "1",
          option,
          "2 --out",
          folder);
    }
    refused("--input-delay is given as", "design --input-delay 1 --input-delay 2");
  }

  @Test
  void aSeparateColumnIsCalledByItsOwnName() throws IOException {
    Random random = new Random(1);
    Path columns =
        file(
            "columns.csv",
            "north,south,u",
            lines(
                150,
                row -> (2 * (row / 20 % 2) + 0.05 * random.nextGaussian()) + ",5," + row / 20 % 2));

    Outcome outcome =
        succeeds("identify", columns, "--each --input u --out", folder.resolve("out"));

    assertTrue(outcome.out().lines().anyMatch("north"::equals), outcome.out());
    assertTrue(outcome.out().contains("raises \"north\" by"), outcome.out());
    assertTrue(outcome.err().contains("The column \"south\" is constant"), outcome.err());
    String page = Files.readString(folder.resolve("out/report.html"));
    assertTrue(page.contains("u → north") && page.contains("u → south"));
    for (String placeholder : List.of("→ value", "“value”", "\\\"value\\\"")) {
      assertFalse(page.contains(placeholder), placeholder);
    }
  }

  @Test
  void eachColumnOrEachRowOfAWideFileIsASeries() throws IOException {
    Path columns =
        file(
            "columns.csv",
            ",time,North,South,note",
            lines(30, row -> "%s,%s,%s,%s,a".formatted(row, 1990 + row, Math.sin(row), row * row)));
    Path rows =
        file(
            "rows.csv",
            "region," + String.join(",", lines(30, row -> "" + (1990 + row))),
            List.of(
                "North," + String.join(",", lines(30, row -> "" + Math.sin(row))),
                "South," + String.join(",", lines(30, row -> "" + row * row))));
    identify(columns, "--each --time time", "columns");
    assertTrue(identify(rows, "--each", "rows").err().contains("run along the rows"));
    assertEquals(read("columns/forecast.csv"), read("rows/forecast.csv"));

    identify(columns, "--column South --time time", "columns");
    List<String> titled = new ArrayList<>(read("rows.csv"));
    titled.replaceAll(line -> line + (line.startsWith("region") ? ",Total" : ",7"));
    identify(
        file("titled.csv", "Sales by region and year in all our shops\n", titled),
        "--column south",
        "rows");
    assertEquals(
        TestFiles.column(folder.resolve("columns/forecast.csv"), "forecast"),
        TestFiles.column(folder.resolve("rows/forecast.csv"), "forecast"));
    refused(
        "run along the rows, and none is called \"West\"",
        "identify",
        rows,
        "--column West --out",
        folder);
  }

  @Test
  void aRowWhoseNameLooksLikeAFormulaCanBeChosen() throws IOException {
    Path rows =
        file(
            "rows.csv",
            "region," + String.join(",", lines(30, row -> "" + (1990 + row))),
            List.of("-EU," + String.join(",", lines(30, row -> "" + row * row))));

    assertTrue(identify(rows, "--column=-EU", "rows").out().lines().anyMatch("-EU"::equals));
  }

  @Test
  void eurostatsFlaggedRowsGiveWhatAPlainColumnGives() throws IOException {
    List<String> plain = lines(30, row -> (1990 + row) + "," + (row == 4 ? "" : row * row));
    identify(file("plain.csv", "time,DE", plain), "--column DE --time time", "plain");
    List<String> cells = lines(30, row -> row == 4 ? ": c" : row * row + (row > 20 ? " bp" : " "));
    Path flagged =
        file(
            "flagged.tsv",
            "freq,unit,geo\\TIME_PERIOD\t" + String.join("\t", lines(30, row -> 1990 + row + " ")),
            List.of("A,NR,AT" + "\t: ".repeat(30), "A,NR,DE\t" + String.join("\t", cells)));

    assertTrue(identify(flagged, "--column DE", "flagged").err().contains("status flags"));
    assertEquals(read("plain/forecast.csv"), read("flagged/forecast.csv"));
  }

  @Test
  void aModelWhoseKeysWereSortedIsReadInBothVersions() throws IOException {
    identify(
        file("long.csv", "date,y", lines(600, row -> day(row) + "," + Math.sin(row))),
        "--column y --time date",
        "out");
    List<Path> models = new ArrayList<>(StoredModelsTest.folders());
    models.add(folder.resolve("out"));
    for (Path stored : models) {
      String original = Files.readString(stored.resolve("model.json"));
      String sorted = SortedJson.of(original);
      assertEquals(savedAgain(original), savedAgain(sorted), stored.toString());
      String edited = sorted.replace("\"confidence\":0.9", "\"confidence\":0.8");
      assertTrue(
          assertThrows(InvalidInputException.class, () -> savedAgain(edited))
              .getMessage()
              .contains("checksum"));
      String cut = sorted.substring(0, sorted.length() / 2);
      assertTrue(
          assertThrows(InvalidInputException.class, () -> savedAgain(cut))
              .getMessage()
              .contains("cut short or damaged"));
    }
  }

  private static String savedAgain(String json) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ModelFile.write(
        ModelFile.read(new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8))), out);
    return out.toString(StandardCharsets.UTF_8);
  }
}
