package org.plr.knime.installation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.installation.Site.BUILT;
import static org.plr.knime.installation.Site.BUNDLES;
import static org.plr.knime.installation.Site.FEATURE;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class InstallationTest {
  private static final Path SUNSPOTS = Path.of("examples/target/sunspots.knwf");
  private static final int EXIT_CANNOT_LOAD = 3;
  private static final int JAVA_17_CLASS_FILE = 61;

  private static KnimeCopy knime;
  private static Map<String, String> stockBundles;

  @BeforeAll
  static void install(@TempDir Path folder) throws Exception {
    knime = new KnimeCopy(folder);
    stockBundles = knime.bundles();
    assertFalse(
        BUNDLES.stream().anyMatch(stockBundles::containsKey),
        "knime.home must name an installation that does not have PLR for KNIME yet");
    knime.director(BUILT, "-installIU", FEATURE).assertSuccess();
  }

  @Test
  void theSiteHoldsOnlyOurFeatureAndBundlesAndTheirSources() throws IOException {
    assertEquals(
        Set.of(
            "features/org.plr.knime",
            "features/org.plr.knime.source",
            "plugins/org.plr.knime.core",
            "plugins/org.plr.knime.core.source",
            "plugins/org.plr.knime.nodes",
            "plugins/org.plr.knime.nodes.source"),
        BUILT.versions().keySet());
  }

  @Test
  void allHaveTheProjectsVersionAndOneQualifier() throws IOException {
    assertLinesMatch(
        List.of(Pattern.quote(System.getProperty("plr.version")) + "\\.v\\d{12}"),
        BUILT.versions().values().stream().distinct().toList());
  }

  // Whichever JDK and KNIME built it, the site must run on the Java 17 of KNIME 5.8.
  @ParameterizedTest
  @FieldSource("org.plr.knime.installation.Site#BUNDLES")
  void theBundlesAreCompiledForJava17(String bundle) throws IOException {
    String name = "plugins/" + bundle;
    Set<Integer> formats = new TreeSet<>();
    try (FileSystem site = FileSystems.newFileSystem(BUILT.zip());
        FileSystem jar =
            FileSystems.newFileSystem(
                site.getPath(name + "_" + BUILT.versions().get(name) + ".jar"));
        Stream<Path> files = Files.walk(jar.getPath("org"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        formats.add((int) ByteBuffer.wrap(Files.readAllBytes(file)).getShort(6));
      }
    }
    assertEquals(Set.of(JAVA_17_CLASS_FILE), formats);
  }

  @Test
  void uninstallsAndReinstalls(@TempDir Path folder) throws Exception {
    Path sunspots = KnimeCopy.unpack(SUNSPOTS, "sunspots", folder);
    knime.director(BUILT, "-uninstallIU", FEATURE).assertSuccess();
    Map<String, String> uninstalled = knime.bundles();
    JavaProcess withoutNodes = knime.batch(sunspots);
    knime.director(BUILT, "-installIU", FEATURE).assertSuccess();

    assertEquals(stockBundles, uninstalled);
    assertEquals(EXIT_CANNOT_LOAD, withoutNodes.exitCode(), withoutNodes.output());
    List<String> added = new ArrayList<>(knime.bundles().keySet());
    added.removeAll(stockBundles.keySet());
    assertEquals(BUNDLES, added);
    knime.batch(sunspots).assertSuccess();
  }

  @Test
  void batchGivesTheNumbersOfTheCommandLineAndAnImage(@TempDir Path folder) throws Exception {
    // Not the value saved in the workflow, so the numbers agree only if the variable acts.
    String forgetting = "0.98";
    Path sunspots = KnimeCopy.unpack(SUNSPOTS, "sunspots", folder);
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
