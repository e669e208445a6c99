package org.plr.knime.core.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.WheelInput.ScrollOrigin;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.plot.Runs.Row;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableRun;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeSettings;

/** Opening a page or choosing from it also requires that no script has failed. */
class PagesInBrowserTest {
  private static final int BLUE = 0x0072b2;
  private static final int BAND = 0x56b4e9;
  private static final int ORANGE = 0xc77f00;
  private static final int VERMILION = 0xd55e00;
  private static final int GREEN = 0x009e73;
  private static final int FORECAST = 0;
  private static final int SERIES = 1;
  private static final String X_SPAN = "plot.scales.x.max - plot.scales.x.min";
  private static final LocalDate START = LocalDate.of(2024, 1, 1);

  @TempDir private static Path folder;
  private static Browser browser;

  /** Before each test, so that without a browser each is counted as skipped. */
  @BeforeEach
  void start() {
    if (browser == null) {
      browser = Browser.start(folder);
    }
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  /** 300 days with a spike on day 200 and a snapshot every 100. */
  private static RunResult daily() {
    double[] values = Runs.series(300, 1);
    values[199] = 15;
    TimeSettings time = TimeSettings.of(new Column("day", Column.Type.DATE));
    Settings automatic = Settings.forColumns(List.of("demand")).build();
    return Runs.run(
        TableRun.learn(new TableSettings(automatic, Optional.empty(), Optional.of(time)))
            .snapshots(100, 10),
        values.length,
        i -> new Row("", START.plusDays(i), values[i]));
  }

  private static int response() {
    return browser.chartIn("a surprise →");
  }

  private static double day(int row) {
    return START.plusDays(row - 1).atStartOfDay().toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  private static void assertContains(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), () -> "\"" + part + "\" is not in: " + text);
    }
  }

  @Test
  void theReportDrawsEverySectionAndHoverGivesTheNumbers() throws IOException {
    RunResult run = daily();
    browser.open(Runs.report(run));

    assertContains(browser.text(".tiles"), "Forecast for 2024-10-27", "Open alarms", "None");
    assertEquals(9, browser.all(".chart canvas").size());
    assertTrue(browser.pixels(FORECAST, ORANGE) > 20);
    for (int colour : new int[] {BLUE, BAND, VERMILION}) {
      assertTrue(browser.pixels(SERIES, colour) > 20, () -> Integer.toHexString(colour));
    }
    assertTrue(browser.pixels(response(), BAND) > 500);
    assertEquals(
        day(183),
        browser.number(SERIES, "plot.axes[0]._splits[plot.axes[0]._values.indexOf('Jul')]"));
    assertContains(
        browser.hover(SERIES, day(200), 15), "2024-07-18, row 200", "Value 15", "anomaly");
    assertContains(browser.hover(FORECAST, day(305), 0), "2024-10-31, row 305", "Forecast");
    double lagOne = run.model().series("").impulseResponses(1).get(0).lags().get(1).value();
    assertContains(browser.hover(response(), 1, 0.5), "Lag 1", "Response " + Text.number(lagOne));
    assertContains(
        browser.hover(response() + 2, 150, 0), "2024-07-18, row 200", "Lag 0", "Response 1");
    assertContains(browser.hover(browser.chartIn("made of"), day(289), 0), "2024-10-1", "Level");
  }

  @Test
  void seasonsThatMultiplyAreDrawnInPercent() throws IOException {
    Random random = new Random(7);
    TimeSettings time = TimeSettings.of(new Column("day", Column.Type.DATE));
    Settings automatic = Settings.forColumns(List.of("sales")).build();
    RunResult run =
        Runs.run(
            TableRun.learn(new TableSettings(automatic, Optional.empty(), Optional.of(time))),
            196,
            i -> {
              double weekday = i % 7 == 0 ? 1.5 : i % 7 == 1 ? 1 / 1.5 : 1;
              return new Row(
                  "",
                  START.plusDays(i),
                  100 * weekday * Math.exp(0.01 * i + 0.02 * random.nextGaussian()));
            });
    browser.open(Pages.forecast(run.model(), 7, new FutureInputs()));

    int season = browser.chartIn("Season of a week") + 1;
    assertEquals(50, browser.number(season, "Math.max(...plot.data[1])"), 4);
    assertTrue(browser.number(season + 1, "Math.max(...plot.data[1])") < 10);
    assertContains(browser.hover(season, day(190), 0), "2024-07-08", "%");
  }

  @Test
  void theReportShowsTheRowsSetAsideAndALevelShift() throws IOException {
    double[] values = new Random(8).doubles(400).map(noise -> 20 + noise).toArray();
    Arrays.setAll(values, i -> i % 90 == 60 ? -999 : values[i] + (i >= 300 ? 8 : 0));
    values[99] = 35;
    browser.open(Runs.report(Runs.learn(Settings.forColumns(List.of("y")).build(), values)));
    int history = browser.chartIn("History and alarms");

    assertTrue(browser.pixels(history, GREEN) > 100);
    assertTrue(browser.number(history, "plot.scales.y.min") > 0, "The code does not flatten it");
    assertTrue(browser.number(browser.chartIn("Recent values"), "plot.scales.y.min") > 0);
    browser.choose("5 rows set aside, and 1 level shift found");
    assertContains(
        browser.text("details[open]"),
        "row 61 −999 stands for a missing value",
        "row 100 an outlier of 35",
        "row 301 the level rose by");
  }

  @Test
  void aShopsDriversAreToldInPercentAndItsTotalIsShownIfAsked() throws IOException {
    Random random = new Random(9);
    Settings shop = Settings.forColumns(List.of("units")).inputs(List.of("price", "promo")).build();
    RunResult run =
        Runs.run(
            TableRun.learn(TableSettings.of(shop)),
            300,
            i -> {
              double price = 4 + 4 * random.nextDouble();
              int promo = random.nextInt(5) == 0 ? 1 : 0;
              double units = 8000 / (price * price) * (1 + 0.6 * promo);
              return new Row("", null, units * (1 + 0.01 * random.nextGaussian()), price, promo);
            });
    browser.open(View.report(run, 10, 14, new FutureInputs(), true).html());

    assertTrue(
        browser.text(".tiles").matches("(?s).*Effect of promo\n\\+(59|60).*"),
        browser.text(".tiles"));
    assertContains(browser.text("section"), "elasticity", "price → units");
    assertEquals(
        0.25, browser.number(0, "(100 + plot.data[3].at(-1)) / (100 + plot.data[3][0])"), 0.01);
    assertFalse(browser.text("body").contains("A step of 1"));
    browser.choose("Running total");
    double total = run.model().series("").totals(14, List.of()).get(0).steps().get(13).value();
    assertEquals(total, browser.number(1, "plot.data.at(-1).at(-1)"), 0.1);
    assertFalse(Runs.report(run).contains("\"total\":"));
  }

  @Test
  void aMachinesPageShowsTheScoreAgainstItsLimitAndTheFaultySensor() throws IOException {
    Random random = new Random(10);
    IntFunction<Row> rows =
        i -> {
          double load = 3 * random.nextGaussian();
          double[] row = random.doubles(6).map(noise -> load + noise).toArray();
          row[4] += i >= 580 ? 3 : 0;
          return new Row("", null, row);
        };
    TableSettings machine = TableSettings.of(Runs.small("a", "b", "c", "d", "e", "f").build());
    TableModel healthy = Runs.run(TableRun.learn(machine), 500, rows).model();
    browser.open(
        Pages.scores(Runs.run(TableRun.score(healthy, machine), 100, i -> rows.apply(500 + i))));

    assertEquals("e", browser.text(".tile.urgent .figure"));
    assertTrue(browser.pixels(0, VERMILION) > 500, "The limit is drawn");
    assertTrue(browser.number(0, "plot.data[1][50] - plot.data[2][50]") < 0);
    assertTrue(browser.number(0, "plot.data[1][95] - plot.data[2][95]") > 0);
    assertTrue(browser.text(".causes").matches("(?s)e\n[6-9]\\d%.*"), browser.text(".causes"));
    assertEquals("e", browser.text("figcaption"));
    browser.choose("Fault at row 581");
    assertEquals(541, browser.number(0, "plot.scales.x.min"), 2);
  }

  @Test
  void aValveThatSaturatesShowsItsCurveAndTheStructuresCompared() throws IOException {
    TableModel model = Runs.saturatingValve().model();
    browser.open(ResponsePlot.of(model, "", ResponsePlot.Kind.STEP, 40).page());

    assertEquals("0 to 2", browser.text(".tile .figure"));
    int effect = browser.chartIn("The gain depends");
    String at = "plot.data[3][plot.data[0].findIndex(x => x >= %d)]";
    assertEquals(2, browser.number(effect + 1, at.formatted(40)), 0.05);
    assertEquals(0, browser.number(effect + 1, at.formatted(85)), 0.05);
    assertTrue(browser.pixels(effect, ORANGE) > 100, "The operating point is marked");
    browser.choose("Structures compared");
    assertContains(browser.text("details[open]"), "Held-out fit", "valve → flow chosen 1 0");
  }

  @Test
  void diagnosticsStayFoldedUntilAskedForAndAreExplained() throws IOException {
    browser.open(Runs.report(daily()));
    assertFalse(browser.text("body").matches("(?is).*(ljung|invertible|stable|plant).*"));

    browser.choose("Diagnostics");
    assertContains(browser.text(".folded"), "Ljung and Box", "not a fault", "What the model chose");
  }

  @Test
  void hoursAreLabelledAsStampedWhileTheViewersClockChanges() throws IOException {
    TimeSettings time = TimeSettings.of(new Column("time", Column.Type.TEXT));
    TableRun run =
        TableRun.learn(
            new TableSettings(Runs.small("y").build(), Optional.empty(), Optional.of(time)));
    for (LocalDate change : List.of(LocalDate.of(2024, 3, 10), LocalDate.of(2024, 11, 3))) {
      LocalDateTime midnight = change.atStartOfDay();
      browser.open(
          Runs.report(
              Runs.run(
                  run, 61, i -> new Row("", midnight.plusMinutes(10L * i).toString(), i % 3))));

      assertEquals(
          "America/New_York",
          browser.value(SERIES, "Intl.DateTimeFormat().resolvedOptions().timeZone"));
      for (int hour = 1; hour <= 9; hour++) {
        long tick = midnight.plusHours(hour).toInstant(ZoneOffset.UTC).toEpochMilli();
        assertEquals(
            "0" + hour + ":00",
            browser.value(
                SERIES, "plot.axes[0]._values[plot.axes[0]._splits.indexOf(" + tick + ")]"));
      }
    }
  }

  @Test
  void sixDriversLeadWithTheirGainsAndFitANarrowPage() throws IOException {
    List<String> drivers = List.of("u1", "u2", "u3", "u4", "u5", "u6");
    Random random = new Random(5);
    double[] state = {2.5};
    RunResult run =
        Runs.run(
            TableRun.learn(
                TableSettings.of(Settings.forColumns(List.of("y")).inputs(drivers).build())),
            200,
            i -> {
              double[] row = random.doubles(7).toArray();
              double push = 2 * row[1] - row[2] + row[3] + row[4] + row[5] + row[6];
              state[0] += (push - state[0]) / 4;
              row[0] = state[0] + 0.01 * row[0];
              return new Row("", null, row);
            });
    browser.openInFrame(Runs.report(run));

    assertEquals("Gain, u1 → y", browser.text(".tile .note"));
    assertEquals(2, Double.parseDouble(browser.text(".tile .figure")), 0.02);
    assertEquals("Step", browser.text("[aria-pressed=true]"));
    assertFalse(browser.text("body").contains("a surprise →"));
    for (int chart = 0; chart < drivers.size(); chart++) {
      assertTrue(browser.number(chart, "innerWidth - plot.root.getBoundingClientRect().right") > 0);
    }
    browser.choose("Response to noise");
    assertContains(browser.text("section"), "a surprise → y");
  }

  @Test
  void draggingAndTheWheelZoomAndADoubleClickResets() throws IOException {
    browser.open(Runs.report(Runs.learn(Runs.small("y").build(), Runs.series(400, 2))));
    double whole = browser.number(SERIES, X_SPAN);
    int hundredRows =
        (int) browser.number(SERIES, "plot.valToPos(200, 'x') - plot.valToPos(100, 'x')");

    browser.at(SERIES, 100, 0).clickAndHold().moveByOffset(hundredRows, 0).release().perform();
    assertEquals(100, browser.number(SERIES, "plot.scales.x.min"), 1);
    assertEquals(200, browser.number(SERIES, "plot.scales.x.max"), 1);
    browser.choose("Reset zoom");
    assertEquals(whole, browser.number(SERIES, X_SPAN));

    ScrollOrigin middle = ScrollOrigin.fromElement(browser.all(".u-over").get(SERIES));
    browser
        .at(SERIES, 200, 0)
        .keyDown(Keys.CONTROL)
        .scrollFromOrigin(middle, 0, -120)
        .keyUp(Keys.CONTROL)
        .perform();
    browser.settle();
    assertTrue(browser.number(SERIES, X_SPAN) < 0.9 * whole);
    browser.at(SERIES, 200, 0).doubleClick().perform();
    assertEquals(whole, browser.number(SERIES, X_SPAN));
  }

  @Test
  void theGridSwitchesKindAndZoomsAsOne() throws IOException {
    browser.open(ResponsePlot.of(Runs.wide(2, 200).model(), "", ResponsePlot.Kind.STEP, 20).page());

    assertEquals("Step", browser.text("[aria-pressed=true]"));
    assertEquals(4, browser.all(".grid canvas").size());
    browser.at(0, 5, 0.5).clickAndHold().moveByOffset(100, 0).release().perform();
    assertEquals(5, browser.number(3, "plot.scales.x.min"), 0.2);
    browser.choose("Frequency");
    assertContains(browser.hover(0, 0.25, 0.5), "Period (rows)", "Gain");
    browser.choose("Phase");
    assertTrue(browser.pixels(0, BLUE) > 100);
  }

  @Test
  void namesStayText() throws IOException {
    String name = Runs.HOSTILE_NAME;
    double[] values = Runs.series(60 * 40, 3);
    TableRun run = TableRun.learn(Runs.grouped(Runs.small(name).build(), "g" + name));
    browser.open(
        Runs.report(
            Runs.run(
                run,
                values.length,
                i -> new Row(i % 40 + name, null, 1000 * (i % 40) + values[i]))));

    assertEquals(name, browser.text("h1"));
    assertContains(browser.text("table"), "g" + name, "2" + name);
    assertEquals(List.of(), browser.all("#x"));
    browser.choose("2" + name);
    assertContains(browser.text("header"), "g" + name);
    assertTrue(browser.all("figcaption").stream().anyMatch(each -> each.getText().contains(name)));
    assertEquals(2000, browser.number(SERIES, "plot.data.at(-1)[30]"), 10);
    assertEquals(List.of(), browser.all("#x"));
  }

  /** Sixty shops that sell 100 times their number: the last has jumped, and shop 50 is constant. */
  private static RunResult shops() {
    double[] noise = Runs.series(60 * 120, 6);
    return Runs.run(
        TableRun.learn(Runs.grouped(Runs.small("units").build(), "shop")),
        noise.length,
        i -> {
          int shop = i / 120 + 1;
          double jump = i >= noise.length - 2 ? 80 : 0;
          return new Row("shop " + shop, null, 100 * shop + jump + (shop == 50 ? 0 : noise[i]));
        });
  }

  @Test
  void manyGroupsOpenOnARankingAndThePageHoldsThoseThatMatter() throws IOException {
    browser.open(Runs.report(shops()));

    List<String> links = browser.all(".link").stream().map(WebElement::getText).toList();
    assertEquals(List.of("shop 60", "shop 50", "shop 1"), links.subList(0, 3));
    assertEquals(24, links.size());
    browser.choose("shop 60");
    assertContains(browser.text(".tile.urgent"), "Open alarm", "since row 119");
    assertEquals(6080, browser.number(0, "plot.data.at(-1).at(-1)"), 10);
    browser.choose("← All series");
    browser.choose("shop 50");
    assertContains(browser.text(".warnings"), "constant");
  }

  @Test
  void aHostCanOpenAnyGroupAndItsFailureIsShown() throws IOException {
    View view = View.report(shops(), 10, 5, new FutureInputs());
    String host =
        "<script>plrGroupSource = async index => { if (index !== 47) throw Error('No answer.');"
            + " return JSON.stringify(%s); };</script>".formatted(view.group(47));
    browser.open(view.html().replace("<head>", "<head>" + host));

    browser.all("input").get(0).sendKeys("P 48");
    browser.choose("shop 48");
    assertEquals(4800, browser.number(SERIES, "plot.data.at(-1)[30]"), 10);
    browser.choose("shop 47");
    assertContains(browser.text(".warnings"), "could not be opened. No answer.");
  }

  @Test
  void theBasisPageWorksInASandboxedFrame() throws IOException {
    ChannelPoles poles =
        new ChannelPoles(Poles.parse("0.5x3,0.6+0.3i"), Poles.parse("0"), Poles.NONE);
    browser.openInFrame(Pages.basis(poles, 20));

    assertEquals(1 + 5, browser.all(".chart canvas").size());
    assertContains(browser.hover(0, 0.5, 0), "Pole 0.5", "time constant 1.44 rows", "3 times");
    assertContains(browser.hover(0, 0.6, -0.3), "0.6 − 0.3i", "period 13.6 rows");
    assertEquals("", browser.hover(0, -0.5, 0.5));
    assertContains(browser.hover(1, 2, 0.5), "Lag 2", "0.433");
    browser.at(0, 0, 0.5).clickAndHold().moveByOffset(100, 100).release().perform();
    assertEquals(0.5, browser.number(0, "plot.scales.y.max"), 0.02);
    browser.choose("Past values");
    assertEquals(1 + 1, browser.all(".chart canvas").size());
  }

  @Test
  void thePredictorsPagesShowTheForecastAndTheScores() throws IOException {
    RunResult learnt = daily();
    browser.open(Pages.forecast(learnt.model(), 10, new FutureInputs()));
    assertTrue(browser.pixels(FORECAST, ORANGE) > 100);
    assertContains(browser.hover(FORECAST, day(303), 0), "2024-10-29, row 303", "Rows ahead 3");
    assertContains(
        browser.hover(FORECAST, day(290), 0),
        "2024-10-16, row 290",
        "Value " + Text.number(Runs.series(300, 1)[289], 5));

    TableRun scoring = TableRun.score(learnt.model(), learnt.model().settings());
    browser.open(
        Pages.scores(
            Runs.run(scoring, 20, i -> new Row("", START.plusDays(300 + i), i == 19 ? 30 : 0))));
    assertContains(browser.text(".tiles"), "Anomalies\n1\nin 20 rows");
    assertTrue(browser.pixels(0, VERMILION) > 20);
    assertContains(browser.hover(0, day(290), 0), "2024-10-16, row 290", "Value");
    browser.open(Pages.scores(Runs.run(scoring, 1, i -> new Row("", START.plusDays(300), 0))));
    assertTrue(browser.pixels(0, BAND) > 100, "A single row shows its interval");
  }

  static Stream<Named<double[]>> hardSeries() {
    double[] plain = Runs.series(200, 4);
    return Stream.of(
        Named.of("tiny units", Arrays.stream(plain).map(y -> y * 1e-100).toArray()),
        Named.of("huge units", Arrays.stream(plain).map(y -> y * 1e100).toArray()),
        Named.of("a large offset", Arrays.stream(plain).map(y -> y + 1e12).toArray()),
        Named.of("a constant", Arrays.stream(plain).map(y -> 7).toArray()),
        Named.of("five rows", Arrays.copyOf(plain, 5)),
        Named.of("one row", new double[] {3}));
  }

  @ParameterizedTest
  @MethodSource("hardSeries")
  void hardSeriesFillTheirAxes(double[] values) throws IOException {
    browser.open(Runs.report(Runs.learn(Runs.small("y").build(), values)));

    assertTrue(browser.pixels(FORECAST, ORANGE) > 10);
    assertTrue(browser.pixels(response(), BLUE) > 100);
    String distinctLabels = "new Set(plot.axes[1]._values).size";
    assertTrue(browser.number(SERIES, distinctLabels) >= 3);
    assertFalse(browser.text("body").matches("(?s).*(NaN|undefined|null).*"));
  }
}
