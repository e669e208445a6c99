package org.plr.knime.core.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.plot.ResponseGrid.Panel;
import org.plr.knime.core.plot.ResponseGrid.Sheet;

/**
 * Lays out a grid of responses under a heading. It paints all words itself, because the chart
 * library turns letters into outlines and a name should stay text in SVG.
 */
final class ResponseImage {
  private static final int MARGIN = 12;
  private static final int HEADING = 50;
  private static final int LINE = 18;
  private static final int LEAST_PANEL_WIDTH = 230;
  private static final int LEAST_PANEL_HEIGHT = 160;
  private static final int MOST_A_SIDE = 6;

  /** The responses of a single column wrap into several rows. */
  private static final int MOST_IN_A_WRAPPED_ROW = 4;

  /** A larger panel is this one magnified, so that its lettering grows with it. */
  private static final double GREATEST_PANEL_AREA = 1000 * 500;

  /** A panel with the labels of its axes. */
  record Cell(Panel panel, String xLabel, String yLabel) {}

  private final String title;
  private final String note;
  private final List<Cell> cells = new ArrayList<>();
  private final int columns;
  private final int rows;
  private final int width;
  private final int height;

  /**
   * A width or height of 0 suits the grid.
   *
   * @param further panels that follow the responses, as far as there is room
   */
  ResponseImage(
      String title, Sheet sheet, List<Cell> further, ResponseGrid grid, int width, int height) {
    this.title = title;
    note = sheet.note();
    sheet.panels().forEach(panel -> cells.add(new Cell(panel, sheet.xLabel(), sheet.yLabel())));
    int fitting =
        !grid.wraps() ? grid.columns() : width > 0 ? across(width) : MOST_IN_A_WRAPPED_ROW;
    int room = height > 0 ? fitting * down(height) - cells.size() : further.size();
    cells.addAll(further.subList(0, Math.max(0, Math.min(room, further.size()))));
    rows = (cells.size() + fitting - 1) / fitting;
    columns = !grid.wraps() ? fitting : (cells.size() + rows - 1) / rows;
    this.width = width > 0 ? width : Math.max(960, 340 * columns);
    this.height = height > 0 ? height : HEADING + Math.max(columns > 1 ? 370 : 490, 250 * rows);
  }

  /** As many of a model's responses as stay legible at a size. */
  static ResponseGrid grid(Settings settings, int width, int height) {
    int down = height == 0 ? MOST_A_SIDE : down(height);
    boolean wraps = settings.columns().size() == 1;
    int across = width > 0 ? across(width) : wraps ? MOST_IN_A_WRAPPED_ROW : MOST_A_SIDE;
    return new ResponseGrid(settings, down, wraps ? across * down : across);
  }

  private static int down(int height) {
    return Math.max(1, (height - HEADING) / LEAST_PANEL_HEIGHT);
  }

  private static int across(int width) {
    return Math.max(1, width / LEAST_PANEL_WIDTH);
  }

  /** The points of each curve, few enough to keep the SVG small. */
  static int points(ResponseGrid grid) {
    return Math.max(64, Math.min(2_000, 12_000 / grid.size()));
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  void paint(Graphics2D graphics) {
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
    double zoom =
        Math.max(1, Math.sqrt(width * (double) height / cells.size() / GREATEST_PANEL_AREA));
    graphics.scale(zoom, zoom);
    int room = (int) (width / zoom) - 2 * MARGIN;
    write(graphics, title, Style.HEADING, MARGIN, 24, room, false);
    write(graphics, note, Style.LABEL, MARGIN, 42, room, false);
    int panelWidth = room / columns;
    int panelHeight = ((int) (height / zoom) - HEADING) / rows;
    for (int index = 0; index < cells.size(); index++) {
      Graphics2D cell = (Graphics2D) graphics.create();
      cell.translate(
          MARGIN + index % columns * panelWidth, HEADING + index / columns * panelHeight);
      paintPanel(cell, cells.get(index), panelWidth, panelHeight);
      cell.dispose();
    }
  }

  private void paintPanel(Graphics2D cell, Cell content, int cellWidth, int cellHeight) {
    Panel panel = content.panel();
    PanelChart chart = new PanelChart(panel);
    int top = LINE + 4;
    int chartHeight = cellHeight - top - LINE - 4;
    Graphics2D area = (Graphics2D) cell.create();
    area.translate(LINE, top);
    chart.paint(area, cellWidth - LINE - MARGIN - (columns > 1 ? MARGIN : 0), chartHeight);
    area.dispose();
    int left = LINE + 2 * MARGIN;
    int room = cellWidth - left - MARGIN;
    write(cell, panel.title(), Style.CAPTION, left, LINE, room, true);
    write(cell, content.xLabel(), Style.LABEL, left, top + chartHeight + 10, room, true);
    cell.rotate(-Math.PI / 2);
    write(
        cell,
        content.yLabel() + chart.unit(),
        Style.LABEL,
        -top - chartHeight,
        12,
        chartHeight + LINE,
        true);
  }

  /** Writes a text from a left edge, or centred in the room after it, and cuts it to fit. */
  private static void write(
      Graphics2D graphics,
      String text,
      Style style,
      int left,
      int baseline,
      int room,
      boolean centred) {
    graphics.setFont(new Font(Font.SANS_SERIF, style.weight, style.size));
    graphics.setColor(style == Style.LABEL ? PanelChart.MUTED : PanelChart.INK);
    String shown = text;
    for (int length = text.length(); length > 3 && widthOf(shown, graphics) > room; length--) {
      shown = Text.cut(text, length);
    }
    graphics.drawString(
        shown, left + (centred ? (room - widthOf(shown, graphics)) / 2 : 0), baseline);
  }

  private static int widthOf(String text, Graphics2D graphics) {
    return graphics.getFontMetrics().stringWidth(text);
  }

  private enum Style {
    HEADING(Font.BOLD, 16),
    CAPTION(Font.BOLD, 12),
    LABEL(Font.PLAIN, 12);

    private final int weight;
    private final int size;

    Style(int weight, int size) {
      this.weight = weight;
      this.size = size;
    }
  }
}
