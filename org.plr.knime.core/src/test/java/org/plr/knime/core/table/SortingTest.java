package org.plr.knime.core.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.table.ListRows.assertOneWarning;
import static org.plr.knime.core.table.ListRows.assertRefused;
import static org.plr.knime.core.table.TextRows.days;
import static org.plr.knime.core.table.TextRows.reversed;
import static org.plr.knime.core.table.TextRows.shuffled;
import static org.plr.knime.core.table.TextRows.withValues;

import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.TimeSettings.DateOrder;
import org.plr.knime.core.table.TimeSettings.OnFault;
import org.plr.knime.core.table.TimeSettings.OnGap;
import org.plr.knime.core.table.internal.run.Job;
import org.plr.knime.core.table.internal.run.Passes;
import org.plr.knime.core.table.internal.run.feed.Lookahead;
import org.plr.knime.core.table.internal.series.ModelBudget;
import org.plr.knime.core.table.internal.time.StampFormat;

/** Tables that are sorted for the model, and those that must not be. */
class SortingTest {
  private static final TableSettings TIMED = TextRows.timed();
  private static final TableSettings GROUPED = TIMED.withGroups(List.of(GroupColumn.of("store")));

  private static RunResult assertSameAsSorted(
      TableSettings settings, String header, List<String> sorted, List<String> given) {
    TextRows expected = new TextRows(settings, header, sorted);
    TextRows actual = new TextRows(settings, header, given);
    Table forecast = expected.streamed().learn().model().forecast(3, new FutureInputs());
    RunResult result = actual.learn();
    assertEquals(expected.byLine(), actual.byLine());
    assertEquals(
        Set.copyOf(ListRows.read(forecast)),
        Set.copyOf(ListRows.read(result.model().forecast(3, new FutureInputs()))));
    return result;
  }

  private static List<String> stacked(int series, List<?> stamps) {
    return withValues(
        IntStream.range(0, series)
            .boxed()
            .flatMap(at -> stamps.stream().map(stamp -> at + "," + stamp))
            .toList());
  }

  private static TableSettings choosing(OnFault outOfOrder, OnFault repeated, OnGap gaps) {
    return TIMED.withTime(
        TIMED.time().map(time -> time.withChoices(outOfOrder, repeated, gaps, DateOrder.AUTO)));
  }

  private static void assertNoAdviceToSkip(RunResult result) {
    assertFalse(result.warnings().toString().contains("to skip"), result.warnings().toString());
  }

  @Test
  void anyOrderGivesTheResultsAndTheModelOfTheSortedTable() throws IOException {
    List<String> sorted = withValues(days(1500));
    sorted.subList(40, 43).clear();
    List<String> oneLate = new ArrayList<>(sorted);
    oneLate.add(oneLate.remove(7));
    List<String> byDayOfMonth =
        sorted.stream().sorted(Comparator.comparing(line -> line.substring(8, 10))).toList();
    byte[] model = ListRows.saved(new TextRows(TIMED, "t,y", sorted).learn().model());
    for (List<String> given : List.of(reversed(sorted), shuffled(sorted), oneLate, byDayOfMonth)) {
      RunResult result = assertSameAsSorted(TIMED, "t,y", sorted, given);
      assertArrayEquals(model, ListRows.saved(result.model()));
      assertOneWarning(result.warnings(), "were sorted for the model");
      assertOneWarning(result.warnings(), "3 absent rows");
    }
  }

  @Test
  void aTableInOrderIsReadOnce() {
    TextRows rows = new TextRows(GROUPED, "store,t,y", stacked(3, days(50)));
    assertEquals(List.of(), TimeFaultTest.aboutTime(rows.learn()));
    assertEquals(0, rows.restarts);
  }

  @Test
  void groupsAndRunsAreEachSortedOnTheirOwn() {
    List<String> sorted = stacked(11, days(30));
    TableSettings pooled = TIMED.withExperiment(Optional.of("store"));
    List<String> byTime =
        sorted.stream().sorted(Comparator.comparing(line -> line.split(",")[1])).toList();
    for (List<String> given : List.of(shuffled(sorted), reversed(sorted), byTime)) {
      assertSameAsSorted(GROUPED, "store,t,y", sorted, given);
      assertSameAsSorted(pooled, "store,t,y", sorted, given);
    }
  }

  @Test
  void runsThatFollowEachOtherKeepTheirOrderWhenARowIsLate() {
    List<String> sorted =
        withValues(
            IntStream.range(0, 60)
                .mapToObj(at -> (at < 30 ? "warm," : "cold,") + at % 30)
                .toList());
    List<String> oneLate = new ArrayList<>(sorted);
    oneLate.add(oneLate.remove(4));
    assertSameAsSorted(TIMED.withExperiment(Optional.of("run")), "run,t,y", sorted, oneLate);
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 1000})
  void aNameThatIsGivenAgainBeginsAnotherRun(int timeStartsOverAt) {
    TableSettings pooled = TIMED.withExperiment(Optional.of("run"));
    List<String> lines =
        withValues(
            IntStream.range(0, 160)
                .mapToObj(at -> at / 20 % 2 + "," + at % timeStartsOverAt)
                .toList());
    String warnings = assertSameAsSorted(pooled, "run,t,y", lines, lines).warnings().toString();
    assertFalse(warnings.contains("starts over") || warnings.contains("sorted"), warnings);
  }

  @Test
  void theHourThatClocksRepeatStaysInItsOrder() {
    ZonedDateTime start = ZonedDateTime.of(2021, 10, 30, 20, 0, 0, 0, ZoneId.of("Europe/Berlin"));
    List<String> sorted =
        withValues(
            IntStream.range(0, 60)
                .mapToObj(at -> start.plusMinutes(15L * at).toLocalDateTime())
                .toList());
    List<String> oneLate = new ArrayList<>(sorted);
    oneLate.add(oneLate.remove(3));
    for (List<String> given : List.of(sorted, reversed(sorted), oneLate)) {
      assertFalse(
          assertSameAsSorted(TIMED, "t,y", sorted, given)
              .warnings()
              .toString()
              .contains("Repeated"));
    }
  }

  @Test
  void timesOfDayPassMidnightInEitherDirection() {
    List<String> sorted =
        withValues(
            IntStream.range(0, 130)
                .mapToObj(at -> LocalTime.of(20, 0).plusMinutes(10L * at))
                .toList());
    assertSameAsSorted(TIMED, "t,y", sorted, reversed(sorted));
    assertRefused(
        () -> new TextRows(TIMED, "t,y", shuffled(sorted)).learn(), "without their dates");
  }

  @Test
  void aRowWithoutAStampStaysBesideItsNeighbour() {
    List<String> sorted = withValues(List.of("1", "2", "3", "", "5", "6", "7", ""));
    assertSameAsSorted(TIMED, "t,y", sorted, reversed(sorted));
  }

  @Test
  void aJumpThatSortingClosesIsNoGapToFailOn() {
    List<String> sorted = withValues(List.of(1, 2, 3, 4, 5, 6, 7));
    List<String> given = Stream.of(0, 1, 2, 6, 3, 4, 5).map(sorted::get).toList();
    assertSameAsSorted(choosing(OnFault.SORT, OnFault.FAIL, OnGap.FAIL), "t,y", sorted, given);
  }

  @Test
  void datesThatRunNewestFirstAreNamedWhereNoTimeColumnIsChosen() {
    TableSettings untimed = TableSettings.of(ListRows.SMALL);
    List<String> lines = withValues(days(30));
    assertOneWarning(
        new TextRows(untimed, "day,y", reversed(lines)).learn().warnings(),
        "\"day\" run newest first");
    assertFalse(
        new TextRows(untimed, "day,y", lines).learn().warnings().toString().contains("\"day\""));
  }

  @Test
  void aStreamThatStepsBackStopsAndSaysSort() {
    assertRefused(
        () -> new TextRows(TIMED, "t,y", reversed(withValues(days(9)))).streamed().learn(),
        "line 3",
        "sort it");
  }

  @Test
  void stackedRunsAreNotMixedAndTheirColumnIsNamed() {
    List<String> lines = stacked(4, IntStream.range(0, 40).boxed().toList());
    TextRows pooled = new TextRows(TIMED.withExperiment(Optional.of("run")), "run,t,y", lines);
    assertEquals(List.of(), TimeFaultTest.aboutTime(pooled.learn()));
    TextRows unnamed = new TextRows(TIMED, "run,t,y", lines);
    RunResult result = unnamed.learn();
    assertEquals(pooled.written, unnamed.written);
    assertOneWarning(result.warnings(), "starts over: 3, first at line 42");
    assertOneWarning(result.warnings(), "told apart by \"run\"");
    assertOneWarning(result.warnings(), "\"experiment\"");
    assertNoAdviceToSkip(result);
  }

  @Test
  void runsWithJitteredTimesAreNotMixedEither() {
    Random random = new Random(3);
    List<String> lines =
        withValues(
            IntStream.range(0, 300).mapToObj(at -> at % 100 + 0.05 * random.nextDouble()).toList());
    assertOneWarning(new TextRows(TIMED, "t,y", lines).learn().warnings(), "starts over: 2");
  }

  @Test
  void aForgottenGroupIsNamedInAnyOrderAndUnderAnyChoice() {
    Random random = new Random(4);
    List<String> starts = new ArrayList<>();
    for (LocalDate day : days(90)) {
      for (int series = 0; series < 6; series++) {
        starts.add(
            "%s,%s,%s,p%s,%s"
                .formatted(starts.size(), random.nextInt(9), series / 3, series % 3, day));
      }
    }
    List<String> lines = withValues(starts);
    for (List<String> given : List.of(lines, reversed(lines), shuffled(lines))) {
      for (TableSettings settings :
          List.of(TIMED, choosing(OnFault.KEEP, OnFault.KEEP, OnGap.IGNORE))) {
        RunResult result = new TextRows(settings, "id,staff,store,product,t,y", given).learn();
        assertOneWarning(result.warnings(), "told apart by \"store\" and \"product\"");
        assertFalse(result.warnings().toString().contains("were sorted"));
        assertNoAdviceToSkip(result);
      }
    }
  }

  @Test
  void singleSalesAreSortedAndTheirCustomersAreNoSeries() {
    Random random = new Random(5);
    List<String> lines =
        withValues(
            IntStream.range(0, 900)
                .mapToObj(at -> random.nextInt(500) + "," + random.nextInt(60))
                .toList());
    List<String> warnings = new TextRows(TIMED, "customer,t,y", lines).learn().warnings();
    assertOneWarning(warnings, "were sorted");
    assertOneWarning(warnings, "parts of one total, sum them");
  }

  @Test
  void aForgottenPartOfTheTimeIsNamedAsSuch() {
    List<String> lines =
        withValues(
            IntStream.range(0, 120)
                .mapToObj(at -> (2000 + at / 12) + "," + (1 + at % 12))
                .toList());
    assertOneWarning(
        new TextRows(TIMED, "t,month,y", lines).learn().warnings(),
        "differ in \"month\"; add that to the option \"time\"");
  }

  @Test
  void shuffledRowsThatAreKeptGetTheAdviceToSortAndOnlyCopiesToSkip() {
    List<String> lines = withValues(days(200));
    RunResult kept =
        new TextRows(choosing(OnFault.KEEP, OnFault.KEEP, OnGap.IGNORE), "t,y", shuffled(lines))
            .learn();
    assertOneWarning(kept.warnings(), "\"out of order\" to sort");
    assertNoAdviceToSkip(kept);
    List<String> overlapping = new ArrayList<>(lines.subList(0, 150));
    overlapping.addAll(lines.subList(50, 200));
    assertOneWarning(
        new TextRows(TIMED, "t,y", overlapping).learn().warnings(), "\"repeated\" to skip");
    assertEquals(
        200,
        new TextRows(choosing(OnFault.SORT, OnFault.SKIP, OnGap.AUTO), "t,y", overlapping)
            .learn()
            .model()
            .rows());
  }

  @Test
  void rowsThatTheModelHasLearntAreNamedAsSuch() throws IOException {
    List<String> lines = withValues(days(80));
    lines.remove(20);
    TableModel model = new TextRows(TIMED, "t,y", lines.subList(0, 60)).learn().model();
    RunResult scored =
        TableRun.score(model, TIMED).run(new TextRows(TIMED, "t,y", lines.subList(0, 60)));
    assertOneWarning(scored.warnings(), "the table that the model learnt from");
    assertNoAdviceToSkip(scored);

    RunResult overlapping = TableRun.resume(model, TIMED).run(new TextRows(TIMED, "t,y", lines));
    assertOneWarning(overlapping.warnings(), "already learnt: 60");
    TableSettings skipping = choosing(OnFault.SORT, OnFault.SKIP, OnGap.AUTO);
    assertArrayEquals(
        ListRows.saved(new TextRows(skipping, "t,y", lines).learn().model()),
        ListRows.saved(
            TableRun.resume(model, skipping)
                .run(new TextRows(skipping, "t,y", reversed(lines)))
                .model()));
  }

  @Test
  void interleavedSeriesAreGatheredOnceMemoryIsTight() {
    Settings large =
        ListRows.SMALL.toBuilder()
            .poles(new ChannelPoles(Poles.parse("0x8000"), Poles.NONE, Poles.NONE))
            .build();
    ModelBudget budget = new ModelBudget(large);
    int roomy = 0;
    while (!budget.open("")) {
      roomy++;
    }
    int series = roomy + 300;
    TableSettings settings = GROUPED.withModel(large).withTime(Optional.empty());
    List<String> lines =
        withValues(IntStream.range(0, 2 * series).mapToObj(at -> at % series).toList());
    TextRows gathered = new TextRows(settings, "store,y", lines);
    TextRows inPlace = new TextRows(settings, "store,y", lines).streamed();
    Passes.Outcome first = new Passes<>(new Lookahead<>(gathered), job(settings)).run();
    Passes.Outcome second = new Passes<>(new Lookahead<>(inPlace), job(settings)).run();
    assertTrue(gathered.restarts > 0);
    assertEquals(inPlace.written, gathered.written);
    assertEquals(
        List.copyOf(second.groups().learned().keySet()),
        List.copyOf(first.groups().learned().keySet()));
  }

  /** Without the checks after the last row, which such a large model makes slow. */
  private static Job job(TableSettings settings) {
    return new Job(settings, Map.of(), false, StampFormat.UNKNOWN, null, true, 2, 0, 0);
  }
}
