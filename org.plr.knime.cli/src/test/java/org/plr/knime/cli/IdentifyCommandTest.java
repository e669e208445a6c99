package org.plr.knime.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.cli.Outcome.refused;
import static org.plr.knime.cli.Outcome.succeeds;
import static org.plr.knime.cli.TestFiles.CLEAN;
import static org.plr.knime.cli.TestFiles.column;
import static org.plr.knime.cli.TestFiles.contents;
import static org.plr.knime.cli.TestFiles.numbers;
import static org.plr.knime.cli.TestFiles.part;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.model.Baseline;
import org.plr.knime.core.model.Feedback;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.ModelFile;

class IdentifyCommandTest {
  private static final String SMALL = "--column value --past-poles 0x2";

  @TempDir Path folder;
  private Path out;
  private Path predictions;

  @BeforeEach
  void nameFiles() {
    out = folder.resolve("new folder/out");
    predictions = out.resolve("predictions.csv");
  }

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "data", ".csv"), text);
  }

  @Test
  void theSummaryLeadsWithTheForecastOrAnOpenAlarm() throws IOException {
    List<String> calm = succeeds("identify", CLEAN, SMALL, "--out", out).out().lines().toList();
    Path jumped = file(Files.readString(CLEAN) + "401,90\n");
    List<String> alarmed = succeeds("identify", jumped, SMALL, "--out", out).out().lines().toList();

    assertTrue(calm.get(3).startsWith("  Forecast for row 401: "), calm.toString());
    assertTrue(alarmed.get(3).matches("  Open alarm: .*since row 401.*"), alarmed.toString());
  }

  @Test
  void aColumnAloneGivesEveryFileAndASummary() throws IOException {
    Outcome outcome = succeeds("identify", CLEAN, "--column value --out", out);

    assertEquals(
        Set.of(
            "predictions.csv",
            "impulse-response.csv",
            "step-response.csv",
            "response-summary.csv",
            "frequency-response.csv",
            "forecast.csv",
            "backtest.csv",
            "coefficients.csv",
            "components.csv",
            "diagnostics.csv",
            "events.csv",
            "model.json",
            "impulse-response.png",
            "report.html"),
        contents(out).keySet());
    assertEquals(
        "row,value,value_predicted,value_innovation,value_lower,value_upper,value_score,"
            + "value_anomaly,warm_up,value_alarm,value_alarm_kind",
        Files.readAllLines(predictions).get(0));
    assertEquals(column(CLEAN, "value"), column(predictions, "value"));
    assertEquals(20, column(out.resolve("forecast.csv"), "forecast").size());
    for (String expected : List.of("400 rows", "Forecast", "RMSE", out.toString())) {
      assertTrue(outcome.out().contains(expected), outcome.out());
    }
  }

  @Test
  void everyModelOptionReachesTheSettings() throws IOException {
    succeeds(
        "identify",
        CLEAN,
        "--out",
        out,
        "--column value --input row --poles -0.5,0.2 --past-poles 0x2 --input-poles 0.1",
        "--input-delay 2 --forgetting 0.99 --prior 3 --feedback prediction-error --engine lms",
        "--step-size 0.2 --season 4 --baseline last-value --confidence 0.8 --anomaly-threshold 5");

    Settings expected =
        Settings.forColumns(List.of("value"))
            .inputs(List.of("row"))
            .poles(
                new ChannelPoles(Poles.parse("-0.5,0.2"), Poles.parse("0x2"), Poles.parse("0.1")))
            .inputDelay(2)
            .forgetting(0.99)
            .prior(3)
            .feedback(Feedback.PREDICTION_ERROR)
            .engine(Engine.LMS)
            .stepSize(0.2)
            .season(4)
            .baseline(Baseline.LAST_VALUE)
            .confidence(0.8)
            .anomalyThreshold(5)
            .build();
    try (InputStream json = Files.newInputStream(out.resolve("model.json"))) {
      assertEquals(expected, ModelFile.read(json).settings().model());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--lags 5|Choose a column with --column NAME. The columns are \"row\", \"value\".",
        "--column demand|no column \"demand\". The columns are \"row\", \"value\".",
        "--column value --input VALUE|chosen twice",
        "--column value --forgeting 1|Did you mean --forgetting",
        "--column value --engine fast|\"fast\" is not one of srdf, dense, published, lms",
        "--column value --poles 1.2|unit circle",
        "--column value --poles 0.999 --forgetting 0.9|0.999",
        "--column value --lags -1|--lags",
        "--column value --lags 100001|100000",
        "--column value --horizon 100001|100000",
        "--column value --gaps fill|add --time",
        "--column value --encoding klingon|not an encoding",
        "--column value --future-inputs x.csv|no inputs",
        "--resume absent.json|Cannot read absent.json: there is no such file."
      })
  void badOptionsGetOneLineAndNoFolder(String options, String expected) {
    refused(expected, "identify", CLEAN, options, "--out", out);
    assertFalse(Files.exists(out.getParent()));
  }

  @Test
  void badInputLeavesEarlierResultsAsTheyWere() throws IOException {
    Path textCell = TestFiles.input("text-cell");
    String message = "Line 59, column \"value\": \"sensor off\" is not a number";
    refused(message, "identify", textCell, SMALL, "--out", out);
    assertFalse(Files.exists(out.getParent()));

    succeeds("identify", CLEAN, SMALL, "--out", out);
    Map<String, Integer> before = contents(out);
    refused(message, "identify", textCell, SMALL, "--out", out);
    Path empty = TestFiles.input("header-only");
    refused(empty + ": The table has no rows.", "identify", empty, SMALL, "--out", out);
    refused("would replace the input", "identify", predictions, SMALL, "--out", out);
    refused(predictions + ": ", "identify", CLEAN, "--resume", predictions, "--out", out);
    assertEquals(before, contents(out));
  }

  @Test
  void aSecondRunRemovesStaleResultsAndNothingElse() throws IOException {
    succeeds("identify", CLEAN, SMALL, "--snapshots 100 --lags 3 --out", out);
    Path snapshots = out.resolve("response-snapshots.csv");
    assertEquals(4 * 4, column(snapshots, "response").size());
    Path notes = Files.writeString(out.resolve("notes.csv"), "mine");

    succeeds("identify", CLEAN, SMALL, "--out", out);
    assertFalse(Files.exists(snapshots));
    assertEquals("mine", Files.readString(notes));
  }

  @Test
  void aEuropeanFileOnStandardInputGivesTheCleanResult() throws IOException {
    succeeds("identify", CLEAN, SMALL, "--out", out);
    String expected = Files.readString(predictions);
    String european =
        "Messung\r\n"
            + Files.readString(CLEAN).replace(',', ';').replace('.', ',').replace("\n", "\r\n");

    assertEquals(0, Outcome.withInput(european, "identify -", SMALL, "--out", out).code());
    assertEquals(expected, Files.readString(predictions));
  }

  @Test
  void resumingContinuesExactlyAndReplacesTheModel() throws IOException {
    Path whole = folder.resolve("whole");
    succeeds("identify", CLEAN, "--column value --confidence 0.9 --out", whole);
    Path model = out.resolve("model.json");
    Path first = part(CLEAN, 0, 250, folder.resolve("first.csv"));
    Path second = part(CLEAN, 250, 400, folder.resolve("second.csv"));
    succeeds("identify", first, "--column value --confidence 0.9 --out", out);

    refused("", "identify", second, "--poles 0.5 --resume", model, "--out", out);
    refused("\"value\"", "identify", second, "--column row --resume", model, "--out", out);
    succeeds("identify", second, "--resume", model, "--out", out);

    assertEquals(
        Files.readAllLines(whole.resolve("predictions.csv")).subList(251, 401),
        Files.readAllLines(predictions).subList(1, 151));
    assertEquals(Files.readString(whole.resolve("model.json")), Files.readString(model));
  }

  @Test
  void interleavedGroupsGetTheResultsOfSeparateRunsAndStayText() throws IOException {
    succeeds("identify", CLEAN, SMALL, "--out", out);
    List<String> alone = column(predictions, "value_predicted");
    StringBuilder text = new StringBuilder("site,value\n");
    for (String value : column(CLEAN, "value")) {
      text.append("=A1,").append(value).append("\n<b>x</b>,").append(value.length()).append('\n');
    }

    succeeds("identify", file(text.toString()), SMALL, "--group SITE --threads 2 --out", out);

    List<String> firstGroup = new ArrayList<>();
    TestFiles.rows(predictions).stream()
        .filter(row -> row.getField("site").equals("'=A1"))
        .forEach(row -> firstGroup.add(row.getField("value_predicted")));
    assertEquals(alone, firstGroup);
    assertEquals(List.of("'=A1", "<b>x</b>"), column(out.resolve("diagnostics.csv"), "SITE"));
    assertFalse(Files.readString(out.resolve("report.html")).contains("<b>x</b>"));
  }

  @Test
  void timeFaultsAreReportedByLineAndForecastsCarryStamps() throws IOException {
    StringBuilder text = new StringBuilder("day,value\n");
    for (int day = 1; day <= 28; day++) {
      text.append(day == 20 ? "" : "2024-02-%02d,%d\n".formatted(day, day % 3));
    }
    Path data = file(text.toString());

    Outcome outcome = succeeds("identify", data, SMALL, "--time day --horizon 2 --out", out);

    assertTrue(outcome.err().contains("line 21"), outcome.err());
    assertEquals(List.of("2024-02-29", "2024-03-01"), column(out.resolve("forecast.csv"), "day"));
    refused("line 21", "identify", data, SMALL, "--time day --gaps fail --out", out);
  }

  @Test
  void futureInputsSetTheForecastAndItsLength() throws IOException {
    StringBuilder text = new StringBuilder("x,value\n");
    for (double x : numbers(CLEAN, "value")) {
      text.append(x).append(',').append(2 * x).append('\n');
    }
    succeeds(
        "identify",
        file(text.toString()),
        "--column value --input x --input-poles 0 --raw",
        "--prior 0.01 --future-inputs",
        file("x\n1\n-3\n5\n"),
        "--out",
        out);

    assertArrayEquals(
        new double[] {2, -6, 10}, numbers(out.resolve("forecast.csv"), "forecast"), 1e-3);
  }

  @Test
  void coefficientsOfOneRunStartAnother() throws IOException {
    succeeds("identify", CLEAN, SMALL, "--raw --out", out);
    Path learned = Files.copy(out.resolve("coefficients.csv"), folder.resolve("learned.csv"));
    double[] expected = numbers(learned, "real");
    assertNotEquals(0, expected[0]);

    // Rows of zeros teach nothing, so the coefficients stay where they started.
    succeeds(
        "identify",
        file("value\n0\n0\n"),
        SMALL,
        "--raw --initial-coefficients",
        learned,
        "--out",
        out);

    assertArrayEquals(expected, numbers(out.resolve("coefficients.csv"), "real"), 1e-9);
  }

  @Test
  void helpVersionAndAMissingCommand() {
    assertTrue(succeeds("--help").out().contains("identify"));
    assertTrue(succeeds("identify --help").out().contains("--forgetting"));
    assertTrue(succeeds("--version").out().startsWith("plr "));
    refused("plr --help");
  }
}
