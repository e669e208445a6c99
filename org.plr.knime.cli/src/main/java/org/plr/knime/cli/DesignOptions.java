package org.plr.knime.cli;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.basis.PoleDesigns;
import org.plr.knime.core.basis.Poles;
import picocli.CommandLine.Option;

/** The designs that are typed as a few numbers. Each option may be repeated. */
final class DesignOptions {
  private static final String TIME_CONSTANTS = "SHORTEST,LONGEST,COUNT";
  private static final String LAGUERRE = "TIME,COUNT";
  private static final String KAUTZ = "PERIOD,TIME[,COUNT]";
  private static final String SEASON = "LENGTH[,HARMONICS[,TIME]]";

  @Option(
      names = "--time-constants",
      paramLabel = TIME_CONSTANTS,
      description = "Real poles spread over a range of time constants.")
  private List<String> timeConstants = new ArrayList<>();

  @Option(
      names = "--laguerre",
      paramLabel = LAGUERRE,
      description = "One pole with this time constant, repeated; 0 gives plain lags.")
  private List<String> laguerre = new ArrayList<>();

  @Option(
      names = "--kautz",
      paramLabel = KAUTZ,
      description = "An oscillation by its period and the time constant of its decay.")
  private List<String> kautz = new ArrayList<>();

  @Option(names = "--season", paramLabel = SEASON, description = "A season and its harmonics.")
  private List<String> seasons = new ArrayList<>();

  @Option(
      names = "--poles",
      paramLabel = "LIST",
      description = "Explicit poles, such as 0.3,0.5x4,0.6+0.3i.")
  private List<Poles> explicit = new ArrayList<>();

  List<Poles> designs() {
    List<Poles> designs = new ArrayList<>();
    for (String text : timeConstants) {
      Values values = new Values("--time-constants", TIME_CONSTANTS, text);
      designs.add(PoleDesigns.timeConstants(values.number(0), values.number(1), values.count(2)));
    }
    for (String text : laguerre) {
      Values values = new Values("--laguerre", LAGUERRE, text);
      designs.add(PoleDesigns.laguerre(values.number(0), values.count(1)));
    }
    for (String text : kautz) {
      Values values = new Values("--kautz", KAUTZ, text);
      int count = values.has(2) ? values.count(2) : 1;
      designs.add(PoleDesigns.kautz(values.number(0), values.number(1), count));
    }
    for (String text : seasons) {
      Values values = new Values("--season", SEASON, text);
      int harmonics = values.has(1) ? values.count(1) : 1;
      designs.add(
          values.has(2)
              ? PoleDesigns.season(values.number(0), harmonics, values.number(2))
              : PoleDesigns.season(values.number(0), harmonics));
    }
    designs.addAll(explicit);
    return designs;
  }

  /** The comma-separated numbers of one option. */
  private record Values(String option, String form, String text) {
    boolean has(int index) {
      return index < parts().length;
    }

    double number(int index) {
      if (!has(index) || parts().length > form.split(",", -1).length) {
        throw refusal();
      }
      try {
        return Double.parseDouble(parts()[index]);
      } catch (NumberFormatException e) {
        throw refusal();
      }
    }

    int count(int index) {
      double number = number(index);
      if (number != (int) number) {
        throw refusal();
      }
      return (int) number;
    }

    private String[] parts() {
      return text.split(",", -1);
    }

    private InvalidInputException refusal() {
      return new InvalidInputException(
          "Cannot read \"%s\"; write %s %s, with whole counts.".formatted(text, option, form));
    }
  }
}
