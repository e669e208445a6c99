package org.plr.knime.benchmarks.speed;

import java.awt.BasicStroke;
import java.awt.Color;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.ChartEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.plr.knime.benchmarks.speed.Timings.Timing;

/** Draws the time of a row against the order, on logarithmic axes. */
final class SpeedPlot {
  private SpeedPlot() {}

  static void write(Timings timings, Path file) throws IOException {
    XYChart chart =
        new XYChartBuilder()
            .width(900)
            .height(560)
            .xAxisTitle("States, n")
            .yAxisTitle("Time a row, ns")
            .build();
    chart.getStyler().setXAxisLogarithmic(true).setYAxisLogarithmic(true);
    chart.getStyler().setXAxisDecimalPattern("#,###").setYAxisDecimalPattern("#,###");
    chart.getStyler().setChartBackgroundColor(Color.WHITE).setLegendBorderColor(Color.WHITE);
    chart.getStyler().setLocale(Locale.ROOT).setMarkerSize(6);
    for (Contender contender : timings.contenders()) {
      if (contender == Contender.SRDF_FLAT) {
        continue; // It would hide the line of srdf.
      }
      var byOrder = timings.byOrder(contender);
      XYSeries series =
          chart.addSeries(
              contender.label,
              List.copyOf(byOrder.keySet()),
              byOrder.values().stream().map(Timing::nanoseconds).toList());
      series.setLineColor(colour(contender)).setLineStyle(stroke(contender));
      series.setMarker(SeriesMarkers.CIRCLE).setMarkerColor(colour(contender));
    }
    try (OutputStream out = Files.newOutputStream(file)) {
      ChartEncoder.saveChart(chart, out, "png");
    }
  }

  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static Color colour(Contender contender) {
    return new Color(
        switch (contender) {
          case SRDF, SRDF_FLAT -> 0x0072B2;
          case SRDF_COMPLEX -> 0x56B4E9;
          case SRDF_TWO_CHANNELS -> 0x009E73;
          case SRDF_FOUR_CHANNELS -> 0x000000;
          case RLS -> 0xD55E00;
          case DENSE -> 0xE69F00;
          case MILLER -> 0xCC79A7;
          case LMS -> 0x999999;
        });
  }

  /** Dashes mark the O(n²) methods. */
  private static BasicStroke stroke(Contender contender) {
    return switch (contender) {
      case RLS, DENSE, MILLER -> SeriesLines.DASH_DASH;
      default -> SeriesLines.SOLID;
    };
  }
}
