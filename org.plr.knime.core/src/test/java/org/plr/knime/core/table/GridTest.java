package org.plr.knime.core.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.table.ListRows.assertOneWarning;
import static org.plr.knime.core.table.ListRows.assertRefused;
import static org.plr.knime.core.table.ListRows.column;
import static org.plr.knime.core.table.ListRows.saved;

import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.model.ResponseSummary;
import org.plr.knime.core.model.Settings;

/** Unevenly spaced rows are modelled on a grid. */
class GridTest {
  private static final LocalDateTime START = LocalDateTime.of(2024, 5, 6, 7, 0);
  private static final TableSettings TIMED = TextRows.timed();
  private static final TableSettings DRIVEN =
      TIMED.withModel(Settings.forColumns(List.of("y")).inputs(List.of("u")).build());
  private static final String HEADER = "t,u,y";
  private static final double GAIN = 1.5;
  private static final int DEAD_TIME = 30;
  private static final double TIME_CONSTANT = 120;

  enum Recorder {
    /** Scans every 5 seconds, and stores a row if a tag has changed, or after 5 minutes. */
    ON_CHANGE,
    /** The same, but a row has only the tag that it was stored for. */
    TAGS_APART,
    /** Reads the column at random times, and notes when the input moves. */
    AT_RANDOM
  }

  private static String at(long second) {
    return DateTimeFormatter.ISO_DATE_TIME.format(START.plusSeconds(second));
  }

  /** A first-order plant with dead time, simulated second by second. */
  private static List<String> record(Recorder recorder) {
    Random random = new Random(11);
    double[] inputs = new double[15_000];
    List<String> lines = new ArrayList<>();
    double state = 0;
    double stored = Double.MAX_VALUE;
    int storedAt = 0;
    for (int now = 0; now < inputs.length; now++) {
      boolean moves = now % 5 == 0 && random.nextInt(120) == 0;
      inputs[now] = moves ? random.nextInt(21) - 10 : inputs[Math.max(0, now - 1)];
      double value = state + 0.03 * random.nextGaussian();
      state +=
          (1 - Math.exp(-1 / TIME_CONSTANT))
              * (GAIN * inputs[Math.max(0, now - DEAD_TIME)] - state);
      boolean due =
          recorder == Recorder.AT_RANDOM
              ? random.nextInt(20) == 0
              : now % 5 == 0 && (Math.abs(value - stored) > 0.3 || now - storedAt >= 300);
      if (recorder == Recorder.TAGS_APART && (moves || now == 0)) {
        lines.add(at(now) + "," + inputs[now] + ",");
      }
      if (due || (moves && recorder != Recorder.TAGS_APART)) {
        lines.add(
            at(now) + "," + (recorder == Recorder.TAGS_APART ? "" : inputs[now]) + "," + value);
        stored = value;
        storedAt = now;
      }
    }
    return lines;
  }

  private static TableSettings withStep(TableSettings settings, String step) {
    return settings.withTime(
        settings.time().map(time -> time.withStep(TimeSettings.parseStep(step))));
  }

  @ParameterizedTest
  @EnumSource
  void aHistoriansRecordShowsThePlant(Recorder recorder) {
    List<String> lines = record(recorder);
    TextRows rows = new TextRows(DRIVEN, HEADER, lines);
    RunResult result = rows.learn();

    assertEquals(lines.size(), result.rows());
    assertEquals(lines.size(), rows.written.size());
    assertEquals(Optional.of(new TimeStep(5, "seconds")), result.model().timeStep(""));
    assertOneWarning(result.warnings(), "grid with a step of 5s");
    assertTrue(result.warnings().stream().noneMatch(line -> line.startsWith("Missing")));
    ResponseSummary found =
        result.model().series("").responseSummaries().stream()
            .filter(summary -> summary.source().equals("u"))
            .findAny()
            .orElseThrow();
    assertEquals(GAIN, found.gain().orElseThrow().value(), 0.02);
    assertEquals(DEAD_TIME, 5 * found.deadTime().orElseThrow(), 3);
    assertEquals(TIME_CONSTANT, 5 * found.timeConstant().orElseThrow(), 5);
  }

  @ParameterizedTest
  @CsvSource({"ON_CHANGE,0", "ON_CHANGE,50", "TAGS_APART,0", "TAGS_APART,50"})
  void aGridIsResumedExactly(Recorder recorder, int overlap) throws IOException {
    List<String> lines = record(recorder).subList(0, 300);
    TableModel stored =
        ListRows.loaded(saved(new TextRows(DRIVEN, HEADER, lines.subList(0, 200)).learn().model()));

    RunResult result =
        TableRun.resume(stored, DRIVEN)
            .run(new TextRows(DRIVEN, HEADER, lines.subList(200 - overlap, 300)));

    assertEquals(overlap, result.skippedRows());
    assertArrayEquals(
        saved(new TextRows(DRIVEN, HEADER, lines).learn().model()), saved(result.model()));
    assertRefused(
        () ->
            TableRun.resume(stored, withStep(DRIVEN, "1min"))
                .run(new TextRows(DRIVEN, HEADER, lines)),
        "a row every 5s");
  }

  @Test
  void shuffledGroupsGetTheResultsOfTheirOwnTables() {
    List<String> uneven = record(Recorder.ON_CHANGE).subList(0, 150);
    List<String> even =
        TextRows.withValues(
            IntStream.range(0, 99).mapToObj(row -> at(60L * row) + "," + row % 3).toList());
    List<String> both =
        Stream.concat(
                uneven.stream().map(line -> "a," + line), even.stream().map(line -> "b," + line))
            .toList();
    TextRows mixed =
        new TextRows(
            DRIVEN.withGroups(List.of(GroupColumn.of("g"))),
            "g," + HEADER,
            TextRows.shuffled(both));
    TextRows first = new TextRows(DRIVEN, HEADER, uneven);
    TextRows second = new TextRows(DRIVEN, HEADER, even);
    first.learn();
    second.learn();

    assertOneWarning(mixed.learn().warnings(), "in group \"a\". They are modelled on a grid");

    first.written.addAll(second.written);
    assertEquals(first.written, both.stream().map(mixed.byLine()::get).toList());
  }

  @Test
  void aPointHasTheMeanOfItsRowsAndGivesThemItsResults() {
    TableSettings settings = withStep(DRIVEN, "0.1");
    List<String> lines = List.of("0.01,1,5", "0.09,,6", "0.11,2,", "0.12,,8", "0.41,,9");
    TextRows rows = new TextRows(settings, HEADER, lines).streamed();
    TableModel model = rows.learn().model();

    double none = Double.NaN;
    assertArrayEquals(
        new double[][] {{5, 1}, {7, 2}, {none, 2}, {none, 2}, {9, 2}},
        IntStream.rangeClosed(1, 5).mapToObj(model.series("")::keptRow).toArray());
    assertEquals(rows.written.get(1), rows.written.get(3));
    assertEquals(List.of("0.50", "0.60"), column(model.forecast(2, new FutureInputs()), "t"));
  }

  @Test
  void aGridGoesThroughAClockChange() {
    LocalDateTime night = LocalDateTime.of(2024, 10, 27, 0, 0);
    List<String> stamps =
        IntStream.rangeClosed(0, 60)
            .mapToObj(
                row ->
                    night
                        .atZone(ZoneId.of("Europe/Berlin"))
                        .plusMinutes(7L * row)
                        .toOffsetDateTime()
                        .toString())
            .toList();
    TableModel model =
        new TextRows(withStep(TIMED, "5min"), "t,y", TextRows.withValues(stamps)).learn().model();

    assertEquals(85, model.rows());
    assertEquals(
        List.of("2024-10-27T06:05+01:00"), column(model.forecast(1, new FutureInputs()), "t"));
  }

  @Test
  void burstsOfRowsBetweenLongPausesGetAGrid() {
    List<String> stamps =
        IntStream.range(0, 300).mapToObj(row -> at(10L * row + row / 6 * 900L)).toList();
    RunResult result = new TextRows(TIMED, "t,y", TextRows.withValues(stamps)).learn();
    assertOneWarning(result.warnings(), "grid with a step of 10s");
  }

  @Test
  void aFullGridCanFallSilentButAHistoriansCannot() {
    List<String> hours =
        IntStream.range(0, 500)
            .filter(hour -> hour < 400 || hour >= 406)
            .mapToObj(hour -> at(3600L * hour + hour % 7))
            .toList();
    RunResult full = new TextRows(withStep(TIMED, "1h"), "t,y", TextRows.withValues(hours)).learn();
    RunResult sparse = new TextRows(TIMED, HEADER, record(Recorder.ON_CHANGE)).learn();

    assertEquals(List.of(6.0), silences(full));
    assertEquals(List.of(), silences(sparse));
  }

  private static List<Double> silences(RunResult result) {
    return result.events("").stream()
        .filter(event -> event.kind() == Event.Kind.SILENCE)
        .map(Event::size)
        .toList();
  }

  @Test
  void eventsAndTimetablesGetNoGrid() {
    Random random = new Random(2);
    List<String> sales = new ArrayList<>();
    for (long second = 0; sales.size() < 300; second += 1 + random.nextInt(600)) {
      sales.add(at(second) + "," + random.nextInt(100));
    }
    RunResult events = new TextRows(TIMED, "t,y", sales).learn();
    assertOneWarning(events.warnings(), "set the option \"step\"");

    List<String> twiceADay =
        IntStream.range(0, 200).mapToObj(row -> at(3600L * (row / 2 * 24 + row % 2 * 9))).toList();
    List<Integer> halfHours =
        IntStream.range(0, 200).mapToObj(row -> row / 2 * 100 + row % 2 * 30).toList();
    for (List<?> stamps : List.of(twiceADay, halfHours)) {
      RunResult result = new TextRows(TIMED, "t,y", TextRows.withValues(stamps)).learn();
      assertTrue(
          result.warnings().stream().noneMatch(line -> line.contains("grid")),
          result.warnings().toString());
    }
  }

  @Test
  void aStepOfZeroLeavesTheRowsAlone() {
    TableSettings settings = withStep(TIMED, "0");
    RunResult result =
        new TextRows(settings, HEADER, record(Recorder.AT_RANDOM).subList(0, 200)).learn();
    assertTrue(result.model().rows() < 300, "rows: " + result.model().rows());
  }

  @ParameterizedTest
  @CsvSource({
    "10s,10",
    "5 min,300",
    "5m,300",
    "1.5h,5400",
    "2 days,172800",
    "250ms,0.25",
    "0.5,0.5"
  })
  void stepsAreRead(String text, double seconds) {
    assertEquals(seconds, TimeSettings.parseStep(text).orElseThrow());
  }

  @Test
  void aStepThatIsNoneIsRefused() {
    Stream.of("fast", "-1s", "1M", "1 month", "NaN")
        .forEach(text -> assertRefused(() -> TimeSettings.parseStep(text), "such as 10s"));
  }
}
