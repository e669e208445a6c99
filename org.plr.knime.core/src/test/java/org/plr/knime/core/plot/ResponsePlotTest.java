package org.plr.knime.core.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.plot.ResponsePlot.Kind;
import org.plr.knime.core.plot.Runs.Row;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableRun;
import org.plr.knime.core.table.TableSettings;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

class ResponsePlotTest {
  private static final int LINE = 0x0072b2;
  private static final int BAND = 0xcce8f8;

  private static TableModel model(String column) {
    return Runs.learn(Runs.small(column).build(), Runs.series(300, 1)).model();
  }

  private static BufferedImage read(byte[] png) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(png));
  }

  private static long pixels(BufferedImage image, int colour) {
    int width = image.getWidth();
    return Arrays.stream(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
        .filter(pixel -> (pixel & 0xffffff) == colour)
        .count();
  }

  private static List<String> words(byte[] svg) throws Exception {
    Document document =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg));
    assertNull(document.getDoctype());
    assertEquals("http://www.w3.org/2000/svg", document.getDocumentElement().getNamespaceURI());
    NodeList texts = document.getElementsByTagName("text");
    return IntStream.range(0, texts.getLength())
        .mapToObj(i -> texts.item(i).getTextContent())
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void aPngHasTheChosenSizeWithALineAndABand(Kind kind) throws Exception {
    BufferedImage image = read(ResponsePlot.of(model("y"), "", kind, 20).png(700, 400));

    assertEquals(List.of(700, 400), List.of(image.getWidth(), image.getHeight()));
    assertTrue(pixels(image, LINE) > 200);
    assertTrue(pixels(image, BAND) > 500);
  }

  @Test
  void anSvgHoldsNamesAndLabelsAsText() throws Exception {
    byte[] svg = ResponsePlot.of(model(Runs.HOSTILE_NAME + "\0"), "", Kind.STEP, 20).svg(0, 0);

    assertEquals(
        List.of(
            "Step response",
            "Shaded: 95% confidence band.",
            "a surprise → " + Runs.HOSTILE_NAME + " ",
            "Lag (rows)",
            "Response"),
        words(svg));
  }

  @Test
  void theImageOfACurvedResponseAddsItsCurveWhereThereIsRoom() throws Exception {
    ResponsePlot plot = ResponsePlot.of(Runs.saturatingValve().model(), "", Kind.STEP, 30);
    List<String> words = words(plot.svg(0, 0));

    assertTrue(words.get(1).startsWith("The responses hold near valve = "), words.get(1));
    assertTrue(words.contains("Steady effect, valve → flow"), words.toString());
    assertFalse(words(plot.svg(500, 300)).contains("Steady effect"));
  }

  @Test
  void aSmallImageSaysWhichResponsesItLeavesOut() throws Exception {
    ResponsePlot plot = ResponsePlot.of(Runs.wide(3, 100).model(), "", Kind.IMPULSE, 10);

    assertEquals(9, words(plot.svg(0, 0)).stream().filter(word -> word.contains("→")).count());
    assertTrue(words(plot.svg(600, 400)).get(1).endsWith("Shows 4 of 9 responses."));
    ResponsePlot wider = ResponsePlot.of(Runs.wide(5, 100).model(), "", Kind.IMPULSE, 10);
    assertTrue(words(wider.svg(0, 300)).get(1).endsWith("Shows 5 of 25 responses."));
  }

  @Test
  void theChosenGroupIsDrawnAndAnUnknownOneIsRefused() throws Exception {
    double[] values = Runs.series(200, 2);
    TableRun run = TableRun.learn(Runs.grouped(Runs.small("y").build(), "site"));
    TableModel model =
        Runs.run(run, values.length, i -> new Row(i % 2 == 0 ? "north" : "south", null, values[i]))
            .model();

    assertTrue(words(ResponsePlot.of(model, "", Kind.STEP, 9).svg(0, 0)).get(0).endsWith("north"));
    assertTrue(
        words(ResponsePlot.of(model, "south", Kind.STEP, 9).svg(0, 0)).get(0).endsWith("south"));
    assertThrows(
        InvalidInputException.class, () -> ResponsePlot.of(model, "west", Kind.STEP, 9).png(0, 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {-60, 60})
  void aResponseInExtremeUnitsIsDrawnInAPowerOfTen(int power) throws Exception {
    double[] input = Runs.series(200, 3);
    double[] noise = Runs.series(200, 4);
    Settings settings =
        Runs.small("y")
            .inputs(List.of("u"))
            .poles(new ChannelPoles(Poles.NONE, Poles.NONE, Poles.parse("0x2")))
            .build();
    TableModel model =
        Runs.run(
                TableRun.learn(TableSettings.of(settings)),
                input.length,
                i -> new Row("", null, (5 * input[i] + noise[i]) * Math.pow(10, power), input[i]))
            .model();

    assertTrue(
        words(ResponsePlot.of(model, "", Kind.IMPULSE, 5).svg(0, 0))
            .contains("Response (× 1e" + power + ")"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 20_000})
  void anyNumberOfLagsFitsTheSmallestImage(int lags) throws Exception {
    ResponsePlot plot = ResponsePlot.of(model("y".repeat(500)), "", Kind.IMPULSE, lags);

    assertTrue(pixels(read(plot.png(200, 200)), LINE) > 0);
    assertTrue(plot.svg(200, 200).length < 500_000);
  }

  @Test
  void aSizeOutOfRangeIsRefused() {
    InvalidInputException error =
        assertThrows(InvalidInputException.class, () -> ResponsePlot.checkSize(800, 100_000));

    assertTrue(error.getMessage().contains("from 200 to 4000 pixels"));
    assertThrows(InvalidInputException.class, () -> ResponsePlot.checkSize(-1, 0));
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "Only Linux can be without fonts")
  void withoutFontsAnImageIsRefusedInWordsAndThePageIsMade(@TempDir Path folder) throws Exception {
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Djava.awt.headless=true",
            "-Duser.home=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            WithoutFonts.class.getName());
    java.environment().put("FONTCONFIG_FILE", noFonts.toString());
    Process process = java.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertEquals(0, process.waitFor(), output);
    assertEquals(
        2, output.lines().filter(line -> line.contains("install fontconfig")).count(), output);
    assertTrue(output.contains("<!DOCTYPE html>"), output);
  }

  /** Asks for two images, since Java fails in another way the second time, and then the page. */
  static final class WithoutFonts {
    public static void main(String[] arguments) {
      ResponsePlot plot = ResponsePlot.of(model("y"), "", Kind.IMPULSE, 10);
      for (boolean png : new boolean[] {true, false}) {
        try {
          System.out.println((png ? plot.png(0, 0) : plot.svg(0, 0)).length);
        } catch (ImageUnavailableException e) {
          System.out.println(e.getMessage());
        }
      }
      System.out.println(plot.page().lines().findFirst().orElseThrow());
    }
  }
}
