package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.TableModel;

/** The responses of a model, as a page or as an image. Immutable and thread-safe. */
public final class ResponsePlot {
  /** What the image shows, and the page shows first. */
  public enum Kind {
    IMPULSE,
    STEP,
    /** The gain; the page has the phase too. */
    FREQUENCY
  }

  private static final int SMALLEST_SIDE = 200;
  private static final int LARGEST_SIDE = 4_000;

  private final TableModel model;
  private final String group;
  private final Kind kind;
  private final int lags;

  private ResponsePlot(TableModel model, String group, Kind kind, int lags) {
    this.model = model;
    this.group = group;
    this.kind = kind;
    this.lags = Limit.LAGS.check(lags);
  }

  /**
   * Plots lags 0 to {@code lags}.
   *
   * @param group the group that the image shows, and the page shows first; "" is the first group
   */
  public static ResponsePlot of(TableModel model, String group, Kind kind, int lags) {
    String chosen = group.isEmpty() ? model.groups().stream().findFirst().orElse("") : group;
    return new ResponsePlot(model, chosen, kind, lags);
  }

  /** Refuses a size that {@link #png} and {@link #svg} would refuse. */
  public static void checkSize(int width, int height) {
    for (int side : new int[] {width, height}) {
      if (side != 0 && (side < SMALLEST_SIDE || side > LARGEST_SIDE)) {
        throw new InvalidInputException(
            "The image size is %s by %s; each side must be from %s to %s pixels, or 0 to suit the plot."
                .formatted(width, height, SMALLEST_SIDE, LARGEST_SIDE));
      }
    }
  }

  /** A page like those of {@link Pages}, with every kind of response and the poles. */
  public String page() {
    return view().html();
  }

  /** The {@link #page}, with the means to open any group. */
  public View view() {
    ResponseSections responses = new ResponseSections(model);
    return new View(
        model,
        "Model of " + Text.count(model.rows(), "row"),
        () ->
            Overview.unranked(
                Stream.concat(Stream.of(group), model.groups().stream()).distinct().toList()),
        List::of,
        (name, warnings) ->
            sections(new ShownGroup(model, name, null, ForecastRequest.none()), responses));
  }

  private List<Json> sections(ShownGroup shown, ResponseSections responses) {
    List<Json> sections = new ArrayList<>();
    List<Highlight> highlights = new ArrayList<>(Highlights.gains(shown));
    highlights.addAll(Highlights.effects(shown));
    sections.add(Highlights.section(highlights, List.of()));
    sections.add(responses.now(shown, lags, kind));
    SteadyCurves.section(shown).ifPresent(sections::add);
    DriverEffects.section(shown).ifPresent(sections::add);
    StructureSection.of(shown).ifPresent(sections::add);
    sections.add(
        Json.folded(
            "Diagnostics", "What makes the predictions", List.of(PoleSection.of(shown.model))));
    return sections;
  }

  /** The image as PNG. A width or height of 0 suits the number of panels. */
  public byte[] png(int width, int height) throws ImageUnavailableException {
    return ImageFormats.png(image(width, height));
  }

  /** The image of {@link #png} as SVG in UTF-8. */
  public byte[] svg(int width, int height) throws ImageUnavailableException {
    return ImageFormats.svg(image(width, height));
  }

  private ResponseImage image(int width, int height) {
    checkSize(width, height);
    Settings settings = model.settings().model();
    ResponseGrid grid = ResponseImage.grid(settings, width, height).forGroup(model, group);
    ShownGroup shown = new ShownGroup(model, group, null, ForecastRequest.none());
    SeriesModel series = shown.model;
    TimeAxis axis = shown.lags;
    ResponseGrid.Sheet sheet =
        switch (kind) {
          case IMPULSE -> grid.impulse(series, lags, ResponseImage.points(grid), axis);
          case STEP -> grid.step(series, lags, ResponseImage.points(grid), axis);
          case FREQUENCY -> grid.frequency(series, ResponseImage.points(grid), axis).get(0);
        };
    String title =
        model
            .settings()
            .group()
            .map(name -> ", " + Text.name(name) + " " + Text.group(group))
            .orElse("");
    ResponseGrid.Sheet noted =
        new ResponseGrid.Sheet(
            sheet.title(),
            sheet.xLabel(),
            sheet.yLabel(),
            Text.sentences(SteadyCurves.note(shown), sheet.note()),
            sheet.panels());
    List<ResponseImage.Cell> curves =
        shown.isToldByEffects() ? DriverEffects.cells(shown) : SteadyCurves.cells(shown);
    return new ResponseImage(sheet.title() + title, noted, curves, grid, width, height);
  }
}
