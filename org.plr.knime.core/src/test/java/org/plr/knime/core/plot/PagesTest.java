package org.plr.knime.core.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.PoleDesigns;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.plot.Runs.Row;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableRun;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeSettings;

class PagesTest {
  private static final int MEGABYTE = 1_000_000;

  @Test
  void aPageRefersToNothingOutsideItself() {
    String page = Runs.report(Runs.learn(Runs.small("y").build(), Runs.series(100, 1)));

    assertFalse(Pattern.compile("\\b(src|href)=|url\\(|@import").matcher(page).find());
    assertTrue(page.contains("default-src 'none'"));
    assertTrue(page.contains("MIT License"), "The chart library's licence goes wherever it does");
  }

  @Test
  void aNameCannotEndTheScriptOrStartAComment() {
    String page =
        Runs.report(Runs.learn(Runs.small(Runs.HOSTILE_NAME).build(), Runs.series(100, 1)));

    assertEquals(3, Pattern.compile("</script").matcher(page).results().count());
    assertFalse(page.contains("<!--"));
    assertTrue(page.contains("温度"));
  }

  @Test
  void manyRowsLagsStepsAndSnapshotsMakeASmallPage() {
    double[] values = Runs.series(50_000, 1);
    values[12_345] = 4321;
    TableRun learn = TableRun.learn(TableSettings.of(Runs.small("y").build()));
    RunResult run = Runs.run(learn.snapshots(1_000, 300), values);

    String page = Pages.report(run, 20_000, 20_000, new FutureInputs());

    assertTrue(page.length() < MEGABYTE, () -> page.length() + " characters");
    assertTrue(page.contains(",4321,"), "The spike is kept");
    assertTrue(page.contains("of 50,000 rows"));
    assertTrue(page.contains("Shows 200 of 300 lags"));
  }

  @Test
  void manyColumnsMakeASmallPageThatSaysWhatIsLeftOut() {
    RunResult run = Runs.wide(14, 100);
    String page = Pages.report(run, 300, 5, new FutureInputs());
    String responses = ResponsePlot.of(run.model(), "", ResponsePlot.Kind.STEP, 300).page();

    assertTrue(page.length() < 2 * MEGABYTE, () -> page.length() + " characters");
    assertTrue(responses.length() < 2 * MEGABYTE, () -> responses.length() + " characters");
    assertTrue(responses.contains("Shows 64 of 196 responses"));
    assertTrue(page.contains("their responses to each other are left out"));
    assertTrue(page.contains("Shows 12 of 14 columns"));
  }

  @Test
  void theLargestBasisMakesASmallPage() {
    Poles poles = PoleDesigns.timeConstants(1, 10_000, Limit.ORDER.maximum());

    String page =
        Pages.basis(new ChannelPoles(poles, Poles.NONE, Poles.NONE), Limit.LAGS.maximum());

    assertTrue(page.length() < MEGABYTE, () -> page.length() + " characters");
    assertTrue(page.contains("Shows 24 of 16,384 functions"));
  }

  @Test
  void aGroupWithoutValuesGivesAPageWithItsWarning() {
    RunResult run =
        Runs.run(
            TableRun.learn(Runs.grouped(Runs.small("y").build(), "site")),
            40,
            i -> i < 20 ? new Row("empty", null, Double.NaN) : new Row("full", null, i % 3));

    String page = Runs.report(run);

    assertTrue(page.contains(run.warnings().get(0).replace("\"", "\\\"")));
  }

  @Test
  void aPageHoldsAGroupThatAWarningNamesHoweverLowItRanks() {
    double[] noise = Runs.series(40 * 60, 2);
    RunResult run =
        Runs.run(
            TableRun.learn(Runs.grouped(Runs.small("y").build(), "site")),
            noise.length,
            i -> new Row("site " + i / 60, null, 100 * (i / 60) + noise[i]));
    View view =
        new View(
            run.model(),
            "",
            () -> Overview.of(run),
            () -> List.of("In group \"site 39\": a fault."),
            (group, warnings) -> List.of(Json.section("of " + group)));

    assertTrue(view.html().contains("\"of site 39\""));
    assertFalse(view.html().contains("\"of site 38\""));
    assertTrue(view.group(38).contains("\"of site 38\""));
    assertThrows(InvalidInputException.class, () -> view.group(40));
  }

  @Test
  void scoredRowsAreDrawnForAGroupFarDownTheTable() {
    double[] noise = Runs.series(40 * 60, 2);
    TableSettings settings = Runs.grouped(Runs.small("y").build(), "site");
    TableModel model =
        Runs.run(TableRun.learn(settings), noise.length, i -> new Row("s" + i / 60, null, noise[i]))
            .model();

    RunResult scored =
        Runs.run(
            TableRun.score(model, settings), 40, i -> new Row("s" + i, null, i == 39 ? 4321 : 0));

    assertEquals("s39", scored.ranking().get(0).group());
    assertEquals(1, scored.ranking().get(0).openAlarms());
    assertTrue(Pages.scores(scored).contains(",4321]"));
  }

  @Test
  void anAlarmStaysOpenInAJobThatRunsTwiceAndInAStoredModel() {
    double[] values = Runs.series(200, 2);
    values[199] = 90;
    TimeSettings time = TimeSettings.automatic(List.of(new Column("day", Column.Type.DATE)));
    TableSettings settings =
        new TableSettings(Runs.small("y").build(), Optional.empty(), Optional.of(time));
    IntFunction<Row> rows = i -> new Row("", LocalDate.of(2024, 1, 1).plusDays(i), values[i]);
    TableModel model = Runs.run(TableRun.learn(settings), values.length, rows).model();

    RunResult again = Runs.run(TableRun.resume(model, settings), values.length, rows);

    assertEquals(1, again.ranking().get(0).openAlarms());
    assertTrue(Highlight.ofAlarms(again, "").get(0).detail().endsWith("since 2024-07-18"));
    assertTrue(Runs.report(again).contains("since 2024-07-18"));
    assertTrue(View.report(model, 10, 5, new FutureInputs()).html().contains("since 2024-07-18"));
  }

  @Test
  void lengthsPastTheLimitsAreRefused() {
    RunResult run = Runs.learn(Runs.small("y").build(), 1, 2, 3);

    assertThrows(InvalidInputException.class, () -> Pages.report(run, -1, 0, new FutureInputs()));
    assertThrows(
        InvalidInputException.class,
        () -> Pages.forecast(run.model(), Integer.MAX_VALUE, new FutureInputs()));
  }
}
