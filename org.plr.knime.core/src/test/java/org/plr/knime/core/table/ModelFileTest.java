package org.plr.knime.core.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.model.Coefficient;
import org.plr.knime.core.model.Feedback;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.ListRows.Row;

/** Exact round trips, and a clear refusal of every other file. */
class ModelFileTest {
  private static String smallFile() throws IOException {
    TableSettings settings =
        new TableSettings(
            ListRows.SMALL, Optional.of("shop"), ListRows.timed(Column.Type.TEXT).time());
    TableModel model =
        TableRun.learn(settings).run(new ListRows(ListRows.simulated(1, 40, 1, true))).model();
    return new String(ListRows.saved(model), StandardCharsets.UTF_8);
  }

  private static TableModel read(String file) throws IOException {
    return ListRows.loaded(file.getBytes(StandardCharsets.UTF_8));
  }

  private static Settings randomSettings(Random random) {
    List<String> columns =
        List.of("a \"quoted\"\n\\", "größe 😀").subList(0, 1 + random.nextInt(2));
    List<String> inputs = List.of("<x>").subList(0, random.nextInt(2));
    Settings.Builder builder =
        Settings.forColumns(columns)
            .inputs(inputs)
            .inputDelay(inputs.size() * random.nextInt(3))
            .season(4 * random.nextInt(2))
            .confidence(0.5 + 0.49 * random.nextDouble())
            .anomalyThreshold(2 + random.nextDouble());
    if (random.nextInt(5) > 0) {
      Poles poles =
          Poles.parse(0.9 * random.nextDouble() + (random.nextBoolean() ? ",0.3+0.4i" : ",0x2"));
      builder
          .poles(new ChannelPoles(poles, Poles.parse("0"), inputs.isEmpty() ? Poles.NONE : poles))
          .engine(List.of(Engine.SRDF, Engine.DENSE, Engine.LMS).get(random.nextInt(3)))
          .feedback(Feedback.values()[random.nextInt(2)])
          .raw(random.nextBoolean())
          .forgetting(0.95 + 0.05 * random.nextDouble())
          .prior(1 + random.nextDouble())
          .initialCoefficients(
              List.of(
                      new Coefficient(
                          "c",
                          columns.get(0),
                          columns.get(0),
                          Coefficient.Channel.PAST,
                          1,
                          Pole.of(0),
                          random.nextDouble(),
                          0))
                  .subList(0, random.nextInt(2)));
    }
    return builder.build();
  }

  @Test
  void randomModelsComeBackExactly() throws IOException {
    Random random = new Random(13);
    for (int trial = 0; trial < 20; trial++) {
      Settings model = randomSettings(random);
      TableSettings settings =
          new TableSettings(
              model,
              Optional.of("shop").filter(name -> random.nextBoolean()),
              ListRows.timed(Column.Type.TEXT).time().filter(time -> random.nextBoolean()));
      int columns = model.columns().size();
      List<Row> rows = ListRows.simulated(2, 60, columns + model.inputs().size(), true);
      int split = 2 + random.nextInt(110);
      TableModel original =
          TableRun.learn(settings).run(new ListRows(rows.subList(0, split), columns)).model();
      byte[] file = ListRows.saved(original);
      TableModel loaded = ListRows.loaded(file);

      assertEquals(settings, loaded.settings());
      assertEquals(settings, ModelFile.readSettings(new ByteArrayInputStream(file)));
      assertArrayEquals(file, ListRows.saved(loaded));
      ListRows expected = new ListRows(rows.subList(split, 120), columns);
      ListRows actual = new ListRows(rows.subList(split, 120), columns);
      TableRun.resume(original, settings).run(expected);
      TableRun.resume(loaded, settings).run(actual);
      assertEquals(expected.written, actual.written);
    }
  }

  @Test
  void settingsAndBasesComeBackAndAreNoModels() throws IOException {
    ByteArrayOutputStream settings = new ByteArrayOutputStream();
    ModelFile.writeSettings(ListRows.timed(Column.Type.DATE), settings);
    assertEquals(
        ListRows.timed(Column.Type.DATE),
        ModelFile.readSettings(new ByteArrayInputStream(settings.toByteArray())));

    ChannelPoles poles =
        new ChannelPoles(
            Poles.parse("0.1234567890123456,0.6+0.3i"), Poles.NONE, Poles.parse("0x64"));
    ByteArrayOutputStream basis = new ByteArrayOutputStream();
    ModelFile.writeBasis(poles, basis);
    assertEquals(poles, ModelFile.readBasis(new ByteArrayInputStream(basis.toByteArray())));
    ListRows.assertRefused(() -> ListRows.loaded(basis.toByteArray()), "plr-basis", "no model");
  }

  @Test
  void layoutAndEncodingDoNotMatter() throws IOException {
    String file = smallFile();
    byte[] rewritten = file.replace("\n", "\r\n\t").getBytes(StandardCharsets.UTF_16);
    assertEquals(
        file, new String(ListRows.saved(ListRows.loaded(rewritten)), StandardCharsets.UTF_8));
  }

  @Test
  void aShortSeriesWithAClockAndTwoInputsTakesUnderSixKilobytes() throws IOException {
    TableSettings settings =
        TextRows.timed()
            .withModel(Settings.forColumns(List.of("y")).inputs(List.of("a", "b")).build());
    Random random = new Random(19);
    LocalDateTime start = LocalDateTime.of(2023, 1, 2, 0, 0);
    for (int minutes : new int[] {1, 60, 7 * 1440}) {
      List<String> lines =
          TextRows.withValues(
              IntStream.range(0, 104)
                  .mapToObj(
                      row ->
                          start.plusMinutes((long) row * minutes)
                              + ","
                              + random.nextGaussian()
                              + ","
                              + random.nextGaussian())
                  .toList());
      int bytes = ListRows.saved(new TextRows(settings, "t,a,b,y", lines).learn().model()).length;
      assertTrue(bytes < 6000, bytes + " bytes");
    }
  }

  @Test
  void aFileCutAnywhereIsRefused() throws IOException {
    String file = smallFile().strip();
    for (int length = 0; length < file.length(); length += length < 100 ? 1 : 13) {
      String start = file.substring(0, length);
      ListRows.assertRefused(() -> read(start), "cut short");
    }
  }

  @Test
  void aChangedByteIsRefusedUnlessItChangesNoValue() throws IOException {
    byte[] file = smallFile().getBytes(StandardCharsets.UTF_8);
    Random random = new Random(17);
    List<List<Object>> forecast =
        ListRows.read(ListRows.loaded(file).forecast(2, new FutureInputs()));
    int refused = 0;
    for (int trial = 0; trial < 600; trial++) {
      byte[] changed = file.clone();
      changed[random.nextInt(file.length)] =
          (byte) (random.nextBoolean() ? '0' + random.nextInt(10) : random.nextInt(256));
      try {
        TableModel model = ListRows.loaded(changed);
        assertEquals(forecast, ListRows.read(model.forecast(2, new FutureInputs())));
      } catch (InvalidInputException refusal) {
        assertEquals(1, refusal.getMessage().lines().count(), refusal.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 500, "refused " + refused);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "year,value\n1,2",
        "{}",
        "[[[[",
        "{\"format\":\"other\"}",
        "PK\3\4\0\0",
        "\0\0\0\0x"
      })
  void aForeignFileIsRefused(String file) {
    ListRows.assertRefused(() -> read(file), "not a model");
  }

  @Test
  void newerEditedAndOversizedFilesSayWhatTheyAre() throws IOException {
    String file = smallFile();
    ListRows.assertRefused(
        () -> read(file.replace("\"version\" : 3", "\"version\" : 4")), "newer release");
    ListRows.assertRefused(
        () -> read(file.replace("\"confidence\" : 0.95", "\"confidence\" : 0.9")), "checksum");
    ListRows.assertRefused(
        () -> read(file.replace("\"confidence\" : 0.95", "\"confidence\" : 7")),
        "damaged",
        "confidence");
    ListRows.assertRefused(() -> read(file + "{}"), "more follows");
    ListRows.assertRefused(
        () -> read(file.replace("\"recent\":[", "\"recent\":[" + "0,".repeat(200_000))),
        "more than a model");
    ListRows.assertRefused(() -> read(file.replace("g0", "g".repeat(3_000_000))), "too long");
  }
}
