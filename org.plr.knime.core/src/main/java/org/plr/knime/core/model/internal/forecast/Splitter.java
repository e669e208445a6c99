package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Season;
import org.plr.knime.core.model.Split;
import org.plr.knime.core.model.Split.Kind;
import org.plr.knime.core.model.internal.calendar.Sequences;
import org.plr.knime.core.model.internal.forecast.pool.Outlook;
import org.plr.knime.core.model.internal.row.Evidence;
import org.plr.knime.core.model.internal.signal.Signals;

/** Takes a column and its forecast apart into level, seasons, the inputs' shares and the rest. */
final class Splitter {
  /** Without a season, the level is a mean over this share of the rows. */
  private static final double LEVEL_WINDOW = 0.04;

  private Splitter() {}

  static Split split(
      Evidence evidence,
      Leftover leftover,
      Outlook outlook,
      InputShares shares,
      List<Estimate> ahead) {
    int start = leftover.start;
    int past = evidence.history().size() - start;
    double[] measured = evidence.cleanSignal(leftover.column);
    double[] rest = new double[past + ahead.size()];
    Arrays.setAll(rest, row -> row < past ? measured[start + row] : ahead.get(row - past).value());
    double[] left = Arrays.copyOf(leftover.structure.values(), rest.length);
    for (int row = past; row < left.length; row++) {
      boolean closed = shares.isClosed(start + row) || leftover.structure.isClosed(row);
      left[row] = closed ? Double.NaN : (rest[row] - shares.at(start + row)) / leftover.unit;
    }
    List<Double> periods = leftover.structure.periods();
    double shortest = periods.isEmpty() ? 1 : periods.get(0);
    double longest = periods.isEmpty() ? 1 : periods.get(periods.size() - 1);
    double[] rough = Sequences.centredMean(Sequences.bridged(left), longest);
    double[][] seasons = new double[periods.size()][rest.length];
    for (int row = 0; row < rest.length; row++) {
      double[] effects = outlook.seasons(row, rough[row]);
      for (int season = 0; season < effects.length; season++) {
        seasons[season][row] = leftover.unit * effects[season];
        left[row] -= effects[season];
      }
    }
    double window = shortest * Math.ceil(LEVEL_WINDOW * past / shortest);
    double[] level = Sequences.centredMean(Sequences.bridged(left), window);
    Arrays.setAll(level, row -> leftover.unit * level[row]);

    // A closed row is at zero, and that is the doing of the season or of the input that says so.
    double[][] inputs = new double[evidence.settings().inputs().size()][];
    Arrays.setAll(inputs, i -> Arrays.copyOfRange(shares.of(i), start, start + rest.length));
    List<double[]> parts = new ArrayList<>(List.of(level));
    parts.addAll(List.of(seasons));
    parts.addAll(List.of(inputs));
    for (int row = 0; row < rest.length; row++) {
      for (double[] part : parts) {
        rest[row] -= part[row];
      }
      int closer = shares.closer(start + row);
      if (!Double.isNaN(rest[row]) && (closer >= 0 || leftover.structure.isClosed(row))) {
        (closer >= 0 ? inputs[closer] : seasons[0])[row] += rest[row];
        rest[row] = 0;
      }
    }
    String column = Signals.name(evidence.settings(), leftover.column);
    List<Split.Part> named = new ArrayList<>(List.of(part(Kind.LEVEL, "Level", level)));
    for (int season = 0; season < seasons.length; season++) {
      String name = "Season of " + new Season(column, periods.get(season)).length();
      named.add(part(Kind.SEASON, name, seasons[season]));
    }
    for (int input = 0; input < inputs.length; input++) {
      named.add(part(Kind.INPUT, evidence.settings().inputs().get(input), inputs[input]));
    }
    named.add(part(Kind.REST, "Rest", rest));
    return new Split(column, past, List.copyOf(named));
  }

  private static Split.Part part(Kind kind, String name, double[] values) {
    return new Split.Part(kind, name, Arrays.stream(values).boxed().toList());
  }
}
