package org.plr.knime.core.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium with one page open. */
final class Browser implements AutoCloseable {
  // Held, because a logger forgets its level once nothing refers to it.
  private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;
  private final Path folder;
  private int pagesOpened;

  private Browser(ChromeDriver driver, Path folder) {
    this.driver = driver;
    this.folder = folder;
  }

  /** Starts the browser, or skips the test and says why. Nothing is ever downloaded. */
  static Browser start(Path folder) {
    File browser = find("plr.chromium", "chromium", "chromium-browser", "google-chrome", "chrome");
    File chromedriver = find("plr.chromedriver", "chromedriver");
    SELENIUM_LOG.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(browser);
    options.addArguments(
        "--headless",
        "--window-size=1200,1000",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--user-data-dir=" + folder.resolve("profile"));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(chromedriver)
            // A zone behind UTC, with clock changes, shows up any stamp that a page shifts.
            .withEnvironment(Map.of("TZ", "America/New_York"))
            .build();
    return new Browser(new ChromeDriver(service, options), folder);
  }

  private static File find(String property, String... programs) {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    Optional<File> found =
        Optional.ofNullable(System.getProperty(property))
            .map(File::new)
            .or(
                () ->
                    Arrays.stream(programs)
                        .flatMap(name -> Stream.of(name, name + ".exe"))
                        .flatMap(
                            name ->
                                Arrays.stream(path.split(File.pathSeparator))
                                    .map(directory -> new File(directory, name)))
                        .filter(File::canExecute)
                        .findFirst());
    return found.orElseGet(
        () -> {
          String reason =
              "A browser test is SKIPPED: no %s is on PATH; install it or set -D%s=FILE."
                  .formatted(programs[0], property);
          System.err.println(reason);
          return abort(reason);
        });
  }

  void open(String html) throws IOException {
    load(html);
    settle();
  }

  /** Opens a page in a frame that may only run scripts, which is stricter than KNIME's. */
  void openInFrame(String html) throws IOException {
    String source = html.replace("&", "&amp;").replace("\"", "&quot;");
    load(
        "<meta charset=utf-8><iframe sandbox=allow-scripts width=700 height=800 srcdoc=\""
            + source
            + "\"></iframe>");
    driver.switchTo().frame(0);
    settle();
  }

  private void load(String html) throws IOException {
    Path page = Files.writeString(folder.resolve("page-" + pagesOpened++ + ".html"), html);
    driver.get(page.toUri().toString());
  }

  /** Waits until every chart is drawn, and requires that the page has logged no error. */
  void settle() {
    driver.executeAsyncScript(
        """
        const done = arguments[0];
        const drawn = () => [...document.querySelectorAll('.chart')].every(chart => chart.plot?.status);
        let frames = 0;
        const wait = () => (++frames > 1 && drawn()) || frames > 300 ? done() : requestAnimationFrame(wait);
        wait();
        """);
    List<String> errors =
        driver.manage().logs().get(LogType.BROWSER).getAll().stream()
            .filter(entry -> entry.getLevel().equals(Level.SEVERE))
            .map(LogEntry::getMessage)
            .toList();
    assertEquals(List.of(), errors);
  }

  List<WebElement> all(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  /** The visible text of the first element that matches. */
  String text(String selector) {
    return driver.findElement(By.cssSelector(selector)).getText();
  }

  /** Clicks the first button, option or fold whose text starts so. */
  void choose(String text) {
    all("button, option, summary").stream()
        .filter(element -> element.getText().startsWith(text))
        .findFirst()
        .orElseThrow()
        .click();
    settle();
  }

  /** The index of the first chart in the section that shows this text. */
  int chartIn(String text) {
    WebElement section =
        all("section").stream()
            .filter(each -> each.getText().contains(text))
            .findFirst()
            .orElseThrow();
    return all(".chart").indexOf(section.findElement(By.cssSelector(".chart")));
  }

  /** The number of a chart's pixels that are close to a colour, given as 0xRRGGBB. */
  long pixels(int chart, int colour) {
    return (long)
        number(
            chart,
            """
            ((pixels, colour) => pixels.filter((alpha, i) => i % 4 === 3 && alpha > 40
                && [0, 1, 2].every(c => Math.abs(pixels[i - 3 + c] - (colour >> 16 - 8 * c & 255)) < 12)).length)(
              plot.ctx.getImageData(0, 0, plot.ctx.canvas.width, plot.ctx.canvas.height).data,
            """
                + colour
                + ")");
  }

  double number(int chart, String expression) {
    return ((Number) value(chart, expression)).doubleValue();
  }

  /** Evaluates an expression in which {@code plot} is a chart's uPlot. */
  Object value(int chart, String expression) {
    String plot = "const plot = document.querySelectorAll('.chart')[" + chart + "].plot;";
    return Objects.requireNonNull(driver.executeScript(plot + " return " + expression));
  }

  /** Starts a gesture with the pointer on a place given in the chart's own units. */
  Actions at(int chart, double x, double y) {
    WebElement area = all(".u-over").get(chart);
    driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", area);
    settle();
    int right =
        (int)
            Math.round(number(chart, "plot.valToPos(" + x + ", 'x') - plot.over.clientWidth / 2"));
    int down =
        (int)
            Math.round(number(chart, "plot.valToPos(" + y + ", 'y') - plot.over.clientHeight / 2"));
    return new Actions(driver, Duration.ZERO).moveToElement(area, right, down);
  }

  /** What the tooltip says at a place, on one line. */
  String hover(int chart, double x, double y) {
    at(chart, x, y).perform();
    settle();
    return text(".tooltip").replace('\n', ' ');
  }

  @Override
  public void close() {
    driver.quit();
  }
}
