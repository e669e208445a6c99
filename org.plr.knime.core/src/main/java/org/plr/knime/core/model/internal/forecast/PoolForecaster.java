package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Forecast;
import org.plr.knime.core.model.Screened;
import org.plr.knime.core.model.Season;
import org.plr.knime.core.model.Split;
import org.plr.knime.core.model.internal.forecast.pool.Pool;
import org.plr.knime.core.model.internal.response.Responses;
import org.plr.knime.core.model.internal.row.Evidence;
import org.plr.knime.core.model.internal.signal.Signals;

/** The automatic model's forecast: the inputs' effect, and a pool of candidates for the rest. */
final class PoolForecaster implements Forecaster {
  private static final double[] NO_ROWS = {};

  private final Evidence evidence;
  private final Responses responses;
  private @Nullable List<Remainder> remainders;
  private @Nullable Answer last;

  private record Fit(Remainder remainder, Pool pool, InputShares shares, Projection projection) {}

  /** Kept because further levels of confidence, the report and the summary ask the same. */
  private record Answer(int horizon, List<double[]> futureInputs, List<Fit> fits) {
    boolean answers(int otherHorizon, List<double[]> otherInputs) {
      return horizon == otherHorizon
          && Arrays.deepEquals(futureInputs.toArray(), otherInputs.toArray());
    }
  }

  PoolForecaster(Evidence evidence, Responses responses) {
    this.evidence = evidence;
    this.responses = responses;
  }

  @Override
  public List<Forecast> forecast(int horizon, List<double[]> futureInputs, double confidence) {
    return answer(horizon, futureInputs).stream()
        .map(Fit::projection)
        .map(
            each ->
                new Forecast(
                    name(each.column()), each.estimates(confidence, Integer.MAX_VALUE).get(0)))
        .toList();
  }

  @Override
  public List<Season> seasons() {
    return remainders().stream()
        .flatMap(
            each ->
                each.structure.periods().stream().map(rows -> new Season(name(each.column), rows)))
        .toList();
  }

  @Override
  public List<Screened> screened(long firstRow) {
    List<Screened> all = new ArrayList<>();
    for (Remainder each : remainders()) {
      double[] measured = evidence.cleanSignal(each.column);
      all.addAll(
          each.structure.screened(
              name(each.column),
              firstRow + each.start,
              each.unit,
              row -> measured[each.start + row]));
    }
    return all;
  }

  @Override
  public boolean canGrow(String column) {
    return remainders().stream()
        .anyMatch(each -> name(each.column).equals(column) && each.canGrow());
  }

  @Override
  public List<Split> split(int horizon, List<double[]> futureInputs) {
    List<Split> splits = new ArrayList<>();
    for (Fit fit : answer(horizon, futureInputs)) {
      List<Estimate> ahead =
          fit.projection().estimates(evidence.settings().confidence(), Integer.MAX_VALUE).get(0);
      splits.add(Splitter.split(evidence, fit.remainder(), fit.pool(), fit.shares(), ahead));
    }
    return List.copyOf(splits);
  }

  @Override
  public void replay(int[] origins, int steps, Scorecard[] byColumn) {
    new RollingFits(evidence, steps, byColumn).replay(origins);
  }

  private List<Fit> answer(int horizon, List<double[]> futureInputs) {
    if (last == null || !last.answers(horizon, futureInputs)) {
      last =
          new Answer(
              horizon,
              futureInputs.stream().map(double[]::clone).toList(),
              remainders().stream().map(each -> fromEnd(each, horizon, futureInputs)).toList());
    }
    return last.fits();
  }

  private Fit fromEnd(Remainder remainder, int horizon, List<double[]> futureInputs) {
    int kept = evidence.history().size();
    InputShares shares =
        new InputShares(evidence, responses, remainder.column, futureInputs, horizon);
    Pool pool = remainder.pool(remainders(), kept - remainder.end + horizon);
    boolean floored = ZeroFloor.holds(evidence, remainder.column);
    Projection projection =
        new Projection(
            remainder, pool, shares, floored, new int[] {kept}, kept - remainder.end, horizon);
    return new Fit(remainder, pool, shares, projection);
  }

  private List<Remainder> remainders() {
    if (remainders == null) {
      List<Remainder> all = new ArrayList<>();
      for (int column = 0; column < evidence.settings().columns().size(); column++) {
        InputShares shares = new InputShares(evidence, responses, column, List.of(), 0);
        Remainder.of(evidence, column, shares, NO_ROWS).ifPresent(all::add);
      }
      remainders = all;
    }
    return remainders;
  }

  private String name(int column) {
    return Signals.name(evidence.settings(), column);
  }
}
