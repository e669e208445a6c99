package org.plr.knime.installation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallationTest {
  private static final Path SITE = Path.of("update-site/target/plr-knime-update-site.zip");
  private static final Path SUNSPOTS = Path.of("examples/target/sunspots.knwf");
  private static final String FEATURE = "org.plr.knime.feature.group";
  private static final List<String> BUNDLES = List.of("org.plr.knime.core", "org.plr.knime.nodes");
  private static final int EXIT_CANNOT_LOAD = 3;

  private static KnimeCopy knime;
  private static List<String> stockBundles;

  @BeforeAll
  static void install(@TempDir Path folder) throws Exception {
    knime = new KnimeCopy(Path.of(System.getProperty("knime.home")), folder);
    stockBundles = knime.bundles();
    assertFalse(
        stockBundles.stream().anyMatch(BUNDLES::contains),
        "knime.home must name an installation that does not have PLR for KNIME yet");
    knime.director(SITE, "-installIU", FEATURE).assertSuccess();
  }

  @Test
  void theSiteHoldsOnlyOurFeatureAndBundles() throws IOException {
    try (ZipFile site = new ZipFile(SITE.toFile())) {
      assertEquals(
          List.of(
              "features/org.plr.knime",
              "plugins/org.plr.knime.core",
              "plugins/org.plr.knime.nodes"),
          site.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.matches(".+/.+"))
              .map(name -> name.substring(0, name.indexOf('_')))
              .sorted()
              .toList());
    }
  }

  @Test
  void uninstallsAndReinstalls(@TempDir Path folder) throws Exception {
    Path sunspots = unpackSunspots(folder);
    knime.director(SITE, "-uninstallIU", FEATURE).assertSuccess();
    List<String> uninstalled = knime.bundles();
    JavaProcess withoutNodes = knime.batch(sunspots);
    knime.director(SITE, "-installIU", FEATURE).assertSuccess();

    assertEquals(stockBundles, uninstalled);
    assertEquals(EXIT_CANNOT_LOAD, withoutNodes.exitCode(), withoutNodes.output());
    List<String> added = new ArrayList<>(knime.bundles());
    added.removeAll(stockBundles);
    assertEquals(BUNDLES, added);
    knime.batch(sunspots).assertSuccess();
  }

  @Test
  void batchGivesTheNumbersOfTheCommandLineAndAnImage(@TempDir Path folder) throws Exception {
    // Not the value saved in the workflow, so the numbers agree only if the variable acts.
    String forgetting = "0.98";
    Path sunspots = unpackSunspots(folder);
    knime
        .batch(sunspots, "-workflow.variable=forgetting," + forgetting + ",double")
        .assertSuccess();
    JavaProcess.run(
            folder,
            List.of(
                "-jar",
                Path.of("org.plr.knime.cli/target/plr.jar").toAbsolutePath().toString(),
                "identify",
                Path.of("examples/sunspots_yearly.csv").toAbsolutePath().toString(),
                "--column=sunspots",
                "--past-poles=0x9",
                "--forgetting=" + forgetting,
                "--lags=40",
                "--out=terminal"))
        .assertSuccess();

    Path batch = sunspots.resolve("data");
    Path terminal = folder.resolve("terminal");
    assertSameTable(terminal.resolve("predictions.csv"), batch.resolve("predictions.csv"));
    assertSameTable(
        terminal.resolve("impulse-response.csv"), batch.resolve("impulse-response.csv"));
    int[] pixels = pixels(batch.resolve("impulse-response.png"));
    assertTrue(Arrays.stream(pixels).distinct().count() > 10, "The image is blank");
    assertArrayEquals(pixels(terminal.resolve("impulse-response.png")), pixels);
  }

  private static Path unpackSunspots(Path folder) throws IOException {
    Path workflow = folder.resolve("sunspots");
    try (FileSystem packed = FileSystems.newFileSystem(SUNSPOTS)) {
      KnimeCopy.copyTree(packed.getPath("sunspots"), workflow);
    }
    return workflow;
  }

  private static void assertSameTable(Path expected, Path actual) throws IOException {
    List<List<Object>> expectedRows = rows(expected);
    List<List<Object>> actualRows = rows(actual);
    assertTrue(expectedRows.size() > 40, expected + " is too short");
    assertEquals(expectedRows.size(), actualRows.size(), "Lines of " + actual);
    for (int i = 0; i < expectedRows.size(); i++) {
      assertEquals(expectedRows.get(i), actualRows.get(i), actual + ", line " + (i + 1));
    }
  }

  // The two programs spell text, numbers and flags differently. No cell here holds a comma.
  private static List<List<Object>> rows(Path csv) throws IOException {
    return Files.readAllLines(csv).stream()
        .map(
            line ->
                line.replace("\"", "")
                    .replace(",true", ",1")
                    .replace(",false", ",0")
                    .split(",", -1))
        .map(cells -> Arrays.stream(cells).map(InstallationTest::numberOrText).toList())
        .toList();
  }

  private static Object numberOrText(String cell) {
    return cell.matches("-?\\d[-+.\\deE]*") ? Double.valueOf(cell) : cell;
  }

  private static int[] pixels(Path png) throws IOException {
    BufferedImage image = ImageIO.read(png.toFile());
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }
}
