package org.plr.knime.core.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.plr.knime.core.plot.ResponseGrid.Panel;

/** One response with its band and axes, drawn by XChart in the colours of the pages. */
final class PanelChart {
  static final Color INK = new Color(0x1f2933);
  static final Color MUTED = new Color(0x56616d);
  private static final Color GRID = new Color(0xeceff2);
  private static final Color ZERO = new Color(0x9aa5b1);
  private static final Color LINE = new Color(0x0072b2);
  private static final Color BAND = new Color(86, 180, 233, 77);
  private static final int PIXELS_A_MARKER = 9;
  private static final int FEW_LAGS = 16;

  private final Curve curve;
  private final double floor;
  private final int power;

  PanelChart(Panel panel) {
    curve = panel.curve();
    floor = panel.floor();
    double size =
        Stream.of(curve.value, curve.lower, curve.upper)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0);
    // XChart finds no ticks for tiny or huge values, so they are drawn in a power of ten.
    boolean ordinary = size == 0 || (size >= 1e-3 && size < 1e6);
    power = ordinary ? 0 : Math.max(-306, 3 * (int) Math.floor(Math.log10(size) / 3));
  }

  /** What the y axis's label needs to say of its unit. */
  String unit() {
    return power == 0 ? "" : " (× 1e" + power + ")";
  }

  void paint(Graphics2D graphics, int width, int height) {
    XYChart chart = new XYChart(width, height);
    style(chart.getStyler());
    double[] x = curve.x;
    if (x.length > 0) {
      askForRoundTicks(chart);
      addBands(chart);
      if (floor == 0) {
        double[] ends = {x[0], x[x.length - 1]};
        draw(chart.addSeries("zero", ends, new double[2]), ZERO, 1);
      }
      XYSeries line = draw(chart.addSeries("response", x, scaled(curve.value)), LINE, 1.8f);
      if (x.length * PIXELS_A_MARKER < width) {
        line.setMarker(SeriesMarkers.CIRCLE).setMarkerColor(LINE);
      }
      chart.paint(graphics, width, height);
    }
  }

  /**
   * XChart puts its ticks on the data wherever that is evenly spaced, which suits only a few lags.
   * Three unseen points in uneven order make it choose round numbers.
   */
  private void askForRoundTicks(XYChart chart) {
    double first = curve.x[0];
    double last = curve.x.length > FEW_LAGS ? curve.x[curve.x.length - 1] : first;
    DoubleSummaryStatistics y = Arrays.stream(scaled(curve.value)).summaryStatistics();
    double low = floor > 0 ? y.getMin() : Math.min(0, y.getMin());
    double high = Math.max(0, y.getMax());
    chart
        .addSeries(
            "unseen",
            new double[] {first, last, (first + last) / 2},
            new double[] {low, high, (low + high) / 2})
        .setMarker(SeriesMarkers.NONE)
        .setLineStyle(SeriesLines.NONE);
  }

  /** Adds a polygon for each run of points that have a band. */
  private void addBands(XYChart chart) {
    double[] lower = scaled(curve.lower);
    double[] upper = scaled(curve.upper);
    int start = 0;
    for (int end = 0; end <= lower.length; end++) {
      if (end == lower.length || Double.isNaN(lower[end])) {
        int first = start;
        int size = end - start;
        if (size > 1) {
          int[] around =
              IntStream.range(0, 2 * size)
                  .map(i -> first + Math.min(i, 2 * size - 1 - i))
                  .toArray();
          double[] x = Arrays.stream(around).mapToDouble(i -> curve.x[i]).toArray();
          double[] y = new double[around.length];
          Arrays.setAll(y, i -> (i < size ? upper : lower)[around[i]]);
          XYSeries band = chart.addSeries("band " + first, x, y);
          band.setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea).setFillColor(BAND);
          band.setMarker(SeriesMarkers.NONE).setLineStyle(SeriesLines.NONE);
        }
        start = end + 1;
      }
    }
  }

  private double[] scaled(double[] values) {
    double unit = Math.pow(10, power);
    return Arrays.stream(values).map(y -> (floor > 0 ? Math.max(y, floor) : y) / unit).toArray();
  }

  private static XYSeries draw(XYSeries series, Color colour, float width) {
    series.setMarker(SeriesMarkers.NONE).setLineColor(colour);
    series.setLineStyle(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    return series;
  }

  private void style(XYStyler style) {
    style.setLocale(Locale.ROOT);
    style.setChartBackgroundColor(Color.WHITE);
    style.setChartPadding(4);
    style.setChartTitleVisible(false);
    style.setLegendVisible(false);
    style.setMarkerSize(5);
    style.setPlotBorderVisible(false);
    style.setPlotContentSize(0.95);
    style.setPlotMargin(0);
    style.setPlotTicksMarksVisible(false);
    style.setPlotGridLinesColor(GRID);
    style.setPlotGridLinesStroke(new BasicStroke(1));
    style.setAxisTitlesVisible(false);
    style.setAxisTicksLineVisible(false);
    style.setAxisTicksMarksVisible(false);
    style.setAxisTickLabelsColor(MUTED);
    style.setAxisTickLabelsFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
    style.setYAxisLabelAlignment(TextAlignment.Right);
    style.setYAxisLogarithmic(floor > 0);
    style.setYAxisLogarithmicDecadeOnly(true);
    style.setXAxisTickLabelsFormattingFunction(Text::number);
    style.setYAxisTickLabelsFormattingFunction(Text::number);
  }
}
