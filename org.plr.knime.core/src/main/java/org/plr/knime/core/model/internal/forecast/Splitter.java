package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.internal.numerics.Sequences;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Season;
import org.plr.knime.core.model.Split;
import org.plr.knime.core.model.Split.Kind;
import org.plr.knime.core.model.internal.calendar.Profile;
import org.plr.knime.core.model.internal.forecast.pool.Pool;
import org.plr.knime.core.model.internal.forecast.pool.Scale;
import org.plr.knime.core.model.internal.row.Evidence;
import org.plr.knime.core.model.internal.signal.Signals;

/** Takes a column and its forecast apart into level, seasons, the inputs' shares and the rest. */
final class Splitter {
  /** Without a season, the level is a mean over this share of the rows. */
  private static final double LEVEL_WINDOW = 0.04;

  private Splitter() {}

  static Split split(Evidence evidence, Projection.Fit fit, List<Estimate> ahead) {
    Remainder remainder = fit.remainder();
    Effects effects = fit.effects();
    Pool pool = fit.pool();
    int start = remainder.start;
    int past = evidence.history().size() - start;
    double[] measured = evidence.cleanSignal(fit.model().column);
    double[] rest = new double[past + ahead.size()];
    Arrays.setAll(rest, row -> row < past ? measured[start + row] : ahead.get(row - past).value());

    double[] left = Arrays.copyOf(remainder.structure.values(), rest.length);
    for (int row = past; row < left.length; row++) {
      boolean closed = remainder.structure.isClosed(row);
      left[row] =
          closed ? Double.NaN : effects.removedFrom(rest[row], start + row) / remainder.unit;
    }
    Scale scale = pool.scale();
    List<Profile> profiles = pool.parts().profiles();
    double[] adjusted = new double[left.length];
    Arrays.setAll(adjusted, row -> scale.of(left[row]) - pool.parts().seasonal(row));
    double shortest = profiles.isEmpty() ? 1 : profiles.get(0).cycle().rows();
    double window = shortest * Math.ceil(LEVEL_WINDOW * past / shortest);
    double[] level = Sequences.centredMean(Sequences.bridged(adjusted), window);
    double[][] seasons = new double[profiles.size()][rest.length];
    for (int row = 0; row < rest.length; row++) {
      double scaled = level[row];
      level[row] = remainder.unit * scale.back(scaled);
      for (int season = 0; season < seasons.length; season++) {
        double before = scale.back(scaled);
        scaled += profiles.get(season).at(row);
        seasons[season][row] = remainder.unit * (scale.back(scaled) - before);
      }
    }

    double[][] drivers = new double[effects.parts().size()][rest.length];
    for (int row = 0; row < rest.length; row++) {
      double sum = level[row];
      for (double[] season : seasons) {
        sum += season[row];
      }
      for (int i = 0; i < drivers.length; i++) {
        drivers[i][row] = effects.moved(sum, effects.parts().get(i).values()[start + row]) - sum;
        sum += drivers[i][row];
      }
      rest[row] -= sum;
      // A closed row is at zero, and that is the doing of the season or of the driver that says so.
      int closer = effects.closers()[start + row];
      if (!Double.isNaN(rest[row]) && (closer >= 0 || remainder.structure.isClosed(row))) {
        (closer >= 0 ? drivers[closer] : seasons[0])[row] += rest[row];
        rest[row] = 0;
      }
    }

    String column = Signals.name(evidence.settings(), fit.model().column);
    List<Split.Part> named = new ArrayList<>(List.of(part(Kind.LEVEL, "Level", level)));
    for (int season = 0; season < seasons.length; season++) {
      String name = "Season of " + new Season(column, profiles.get(season).cycle().rows()).length();
      named.add(part(Kind.SEASON, name, seasons[season]));
    }
    for (int i = 0; i < drivers.length; i++) {
      named.add(part(effects.parts().get(i).kind(), effects.parts().get(i).name(), drivers[i]));
    }
    named.add(part(Kind.REST, "Rest", rest));
    boolean multiplies =
        effects.scale() instanceof Scale.Logarithm
            || (scale instanceof Scale.Logarithm && !profiles.isEmpty());
    return new Split(column, past, multiplies ? withFactors(named) : List.copyOf(named));
  }

  /** Each part after the level, as a factor on the sum of those before it. */
  private static List<Split.Part> withFactors(List<Split.Part> parts) {
    List<Split.Part> all = new ArrayList<>(parts.subList(0, 1));
    double[] sums = parts.get(0).values().stream().mapToDouble(value -> value).toArray();
    for (Split.Part part : parts.subList(1, parts.size())) {
      List<Double> factors = new ArrayList<>();
      for (int row = 0; row < sums.length; row++) {
        double value = part.values().get(row);
        factors.add(value == 0 ? 1 : sums[row] > 0 ? 1 + value / sums[row] : Double.NaN);
        sums[row] += value;
      }
      all.add(new Split.Part(part.kind(), part.name(), part.values(), List.copyOf(factors)));
    }
    return List.copyOf(all);
  }

  private static Split.Part part(Kind kind, String name, double[] values) {
    return new Split.Part(kind, name, Arrays.stream(values).boxed().toList());
  }
}
