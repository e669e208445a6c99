package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.tests.harness.Texts.assertContains;
import static org.plr.knime.tests.harness.Texts.names;
import static org.plr.knime.tests.nodes.Bench.executeAsConfigured;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knime.base.data.xml.SvgCell;
import org.knime.core.data.DataCell;
import org.knime.core.data.image.png.PNGImageValue;
import org.knime.core.node.port.image.ImagePortObject;
import org.knime.core.node.port.image.ImagePortObjectSpec;
import org.plr.knime.tests.harness.TableContent;
import org.plr.knime.tests.harness.TestNode;

/** Impulse Response Plot. */
class ResponsePlotTest {
  @AutoClose private final Bench bench = new Bench();

  ResponsePlotTest() throws IOException {}

  @ParameterizedTest
  @CsvSource({"IMPULSE, response, 0 2 0 0", "STEP, response, 0 2 2 2", "FREQUENCY, gain, 2 2 2"})
  void findsTheResponseOfADelayedGain(String response, String column, String expected)
      throws Exception {
    TestNode node =
        bench
            .plot(bench.identifier(Series.driven(500)).set("inputs", names("u")))
            .set("response", response)
            .set("lags", 3)
            .set("frequencies", 3);

    TableContent table = executeAsConfigured(node).table(2);

    int start = table.strings("source").indexOf("u");
    assertArrayEquals(
        Arrays.stream(expected.split(" ")).mapToDouble(Double::parseDouble).toArray(),
        Arrays.copyOfRange(table.doubles(column), start, table.rows().size()),
        0.05);
  }

  @Test
  void drawsAPngOfTheChosenSize() throws Exception {
    TestNode node =
        bench
            .plot(bench.identifier(Series.single(0, 100)))
            .set("width", 640)
            .set("height", 400)
            .execute();
    bench.workflow.reload();

    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png(node)));

    assertEquals(List.of(640, 400), List.of(image.getWidth(), image.getHeight()));
    assertTrue(Arrays.stream(image.getRGB(0, 0, 640, 400, null, 0, 640)).distinct().count() > 20);
  }

  @Test
  void drawsAnSvgThatKnimeReads() throws Exception {
    TestNode node = bench.plot(bench.identifier(Series.single(0, 100))).set("imageFormat", "SVG");
    assertEquals(SvgCell.TYPE, ((ImagePortObjectSpec) node.spec(1)).getDataType());

    node.execute();
    bench.workflow.reload();

    assertContains("<path", node.output(1, ImagePortObject.class).toDataCell().toString());
  }

  @Test
  void drawsTheChosenGroupAndListsThemAll() throws Exception {
    TestNode identifier = bench.identifier(Series.grouped(100)).set("rows/groupColumn", "site");
    TestNode node = bench.plot(identifier).set("lags", 1);
    byte[] first = png(node.execute());

    assertArrayEquals(first, png(node.set("group", "north").execute()));
    assertFalse(Arrays.equals(first, png(node.set("group", "south").execute())));
    assertEquals(List.of("north", "north", "south", "south"), node.table(2).strings("site"));
    assertContains("\"west\"", node.set("group", "west").failure());
  }

  @Test
  void refusesAnAbsurdSizeBeforeItExecutes() throws Exception {
    TestNode node = bench.plot(bench.identifier(Series.single(0, 10))).set("width", 1_000_000);

    assertNull(node.spec(1));
    assertContains("1000000", node.message());
  }

  private static byte[] png(TestNode node) {
    DataCell cell = node.output(1, ImagePortObject.class).toDataCell();
    return ((PNGImageValue) cell).getImageContent().getByteArray();
  }
}
