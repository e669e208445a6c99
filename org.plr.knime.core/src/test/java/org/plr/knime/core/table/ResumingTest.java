package org.plr.knime.core.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.table.ListRows.assertOneWarning;
import static org.plr.knime.core.table.ListRows.saved;

import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.Topic;

/** A table that comes in parts, which may overlap, gives the model of the whole. */
class ResumingTest {
  private static final TableSettings TIMED = TextRows.timed();
  private static final TableSettings NAMED_RUNS = TIMED.withExperiment(Optional.of("run"));
  private static final String HEADER = "t,run,y";
  private static final LocalDate MONDAY = LocalDate.of(2024, 1, 1);
  private static final LocalDateTime NOON = MONDAY.atTime(12, 0);

  record Stamps(String name, IntFunction<Object> ofRow) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Stamps> stamps() {
    return List.of(
        new Stamps("numbers", row -> row),
        new Stamps("tenths with gaps", row -> (row + row / 17) / 10.0),
        new Stamps("business days", row -> MONDAY.plusDays(row + row / 5 * 2L)),
        new Stamps("months", MONDAY::plusMonths),
        new Stamps("two rows a day", row -> MONDAY.plusDays(row / 2)),
        new Stamps("events", row -> NOON.plusSeconds(100L * row + (long) row * row * row % 97)));
  }

  /** Small counts, so that many rows have the same values. */
  private static List<String> counts(Stamps stamps, int rows) {
    Random random = new Random(3);
    return new ArrayList<>(
        IntStream.range(0, rows)
            .mapToObj(row -> stamps.ofRow().apply(row) + ",," + random.nextInt(4))
            .toList());
  }

  /** Runs that all begin at time 0 with the value 0. */
  private static List<String> runs(int... lengths) {
    Random random = new Random(4);
    List<String> lines = new ArrayList<>();
    for (int run = 0; run < lengths.length; run++) {
      for (int row = 0; row < lengths[run]; row++) {
        lines.add(row + ",r" + run + "," + (run % 2 == 0 && row == 0 ? 0 : random.nextGaussian()));
      }
    }
    return lines;
  }

  private static TableModel learnt(TableSettings settings, List<String> lines) throws IOException {
    return ListRows.loaded(saved(new TextRows(settings, HEADER, lines).learn().model()));
  }

  /** Learns up to one row, resumes from another, and checks the rows and the model. */
  private static RunResult assertResumes(
      TableSettings settings, String header, List<String> lines, int upTo, int from)
      throws IOException {
    TextRows whole = new TextRows(settings, header, lines);
    TableModel expected = whole.learn().model();
    TextRows first = new TextRows(settings, header, lines.subList(0, upTo));
    TableModel stored = ListRows.loaded(saved(first.learn().model()));
    TextRows rest = new TextRows(settings, header, lines.subList(from, lines.size()));
    RunResult result = TableRun.resume(stored, settings).run(rest);

    assertEquals(upTo - from, result.skippedRows());
    assertTrue(
        rest.written.stream().limit(upTo - from).flatMap(List::stream).allMatch(Objects::isNull));
    first.written.addAll(rest.written.subList(upTo - from, rest.written.size()));
    assertEquals(whole.written, first.written);
    assertArrayEquals(saved(expected), saved(result.model()));
    return result;
  }

  @ParameterizedTest
  @MethodSource("stamps")
  void anOverlapIsSkipped(Stamps stamps) throws IOException {
    for (int from : new int[] {0, 37, 79}) {
      RunResult result = assertResumes(TIMED, HEADER, counts(stamps, 100), 80, from);
      assertOneWarning(result.warnings(), "already learnt: " + (80 - from));
    }
  }

  @ParameterizedTest
  @MethodSource("stamps")
  void aJobThatRunsTwiceChangesNothing(Stamps stamps) throws IOException {
    List<String> lines = counts(stamps, 600);
    lines.set(595, stamps.ofRow().apply(595) + ",,500");
    assertEquals(List.of(), assertResumes(TIMED, HEADER, lines, 600, 590).events(""));
  }

  @ParameterizedTest
  @MethodSource("stamps")
  void aCorrectedRowIsNamed(Stamps stamps) throws IOException {
    List<String> lines = counts(stamps, 100);
    TableModel stored = learnt(TIMED, lines.subList(0, 80));
    byte[] expected = saved(learnt(TIMED, lines));
    lines.set(70, stamps.ofRow().apply(70) + ",,7");
    lines.set(79, stamps.ofRow().apply(79) + ",,8");

    RunResult result =
        TableRun.resume(stored, TIMED).run(new TextRows(TIMED, HEADER, lines.subList(70, 100)));

    assertOneWarning(result.warnings(), "learnt for their time: 2, first at line 2.");
    assertArrayEquals(expected, saved(result.model()));
  }

  @Test
  void shuffledAndStreamedOverlapsAreSkippedToo() throws IOException {
    List<String> lines = counts(stamps().get(2), 100);
    TableModel stored = learnt(TIMED, lines.subList(0, 80));
    List<String> export = lines.subList(50, 100);

    for (TextRows rows :
        List.of(
            new TextRows(TIMED, HEADER, TextRows.shuffled(export)),
            new TextRows(TIMED, HEADER, export).streamed())) {
      assertArrayEquals(
          saved(learnt(TIMED, lines)), saved(TableRun.resume(stored, TIMED).run(rows).model()));
    }
  }

  @Test
  void rowsOlderThanTheKeptOnesAreSkippedAndCounted() throws IOException {
    RunResult result = assertResumes(TIMED, HEADER, counts(stamps().get(0), 33_000), 32_868, 0);
    assertOneWarning(result.warnings(), "older than those that the model keeps: 100,");
  }

  @ParameterizedTest
  @CsvSource({
    "38,38", "39,39", "40,40", "41,41", "42,42", "70,70", "71,71", "119,119", "121,121", "70,0",
    "80,0", "130,0"
  })
  void stackedRunsMayBeSplitAnywhere(int upTo, int from) throws IOException {
    assertResumes(TIMED, HEADER, runs(40, 30, 50, 10), upTo, from);
    assertResumes(NAMED_RUNS, HEADER, runs(40, 30, 50, 10), upTo, from);
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 120})
  void aTextInputWhoseCommonestLevelChangesResumesExactly(int split) throws IOException {
    TableSettings settings =
        TIMED
            .withModel(Settings.forColumns(List.of("y")).inputs(List.of("sky")).build())
            .withTextInputs(List.of("sky"));
    List<String> starts =
        IntStream.range(0, 300)
            .mapToObj(
                row ->
                    row + "," + (row % 5 == 0 ? "fog" : row % 5 == 1 == row < 100 ? "rain" : "sun"))
            .toList();
    List<String> lines = TextRows.withValues(starts);

    TableModel model = assertResumes(settings, "t,sky,y", lines, split, split).model();

    assertEquals("sun", model.settings().textInputs().get(0).base());
    assertArrayEquals(
        saved(model),
        saved(new TextRows(settings, "t,sky,y", TextRows.shuffled(lines)).learn().model()));
  }

  @Test
  void eventsOfScoredRunsCountTheRowsOfAllRuns() throws IOException {
    List<String> lines = runs(600, 100, 100, 100);
    lines.set(650, "50,r1,40");
    lines.set(850, "50,r3,40");
    TextRows scored = new TextRows(NAMED_RUNS, HEADER, lines.subList(600, 900));

    RunResult result =
        TableRun.score(learnt(NAMED_RUNS, lines.subList(0, 600)), NAMED_RUNS).run(scored);

    assertEquals(List.of(651L, 851L), result.events("").stream().map(Event::start).toList());
  }

  /**
   * The lengths at which a series is stored as rows, stored as filters, and no longer kept whole.
   */
  @ParameterizedTest
  @ValueSource(ints = {100, 600, 33_000})
  void aRunWithoutPredictionsLeavesTheSameModel(int length) throws IOException {
    List<String> lines = counts(stamps().get(1), length);
    TextRows rows = new TextRows(TIMED, HEADER, lines);

    TableModel model = TableRun.learn(TIMED).only(Set.of(Topic.FORECASTS)).run(rows).model();

    assertTrue(rows.written.stream().flatMap(List::stream).allMatch(Objects::isNull));
    assertArrayEquals(saved(learnt(TIMED, lines)), saved(model));
  }
}
