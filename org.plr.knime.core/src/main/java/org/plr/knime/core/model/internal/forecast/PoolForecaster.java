package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Forecast;
import org.plr.knime.core.model.Season;
import org.plr.knime.core.model.Split;
import org.plr.knime.core.model.internal.forecast.pool.Outlook;
import org.plr.knime.core.model.internal.response.Responses;
import org.plr.knime.core.model.internal.row.Evidence;
import org.plr.knime.core.model.internal.signal.Signals;

/** The automatic model's forecast: the inputs' effect, and a pool of candidates for the rest. */
final class PoolForecaster implements Forecaster {
  private static final double[] NO_ROWS = {};

  /** A backtest fits anew so many times, and moves on from each fit with the rows that follow. */
  private static final int REFITS = 2;

  private static final int SHORT_ROWS = 128;

  private final Evidence evidence;
  private final Responses responses;
  private @Nullable List<Leftover> leftovers;
  private @Nullable Answer last;

  private record Fit(
      Leftover leftover, Outlook outlook, InputShares shares, Projection projection) {}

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
    return leftovers().stream()
        .flatMap(
            each ->
                each.structure.periods().stream().map(rows -> new Season(name(each.column), rows)))
        .toList();
  }

  @Override
  public boolean canGrow(String column) {
    return leftovers().stream()
        .anyMatch(each -> name(each.column).equals(column) && Outlook.canGrow(each.structure));
  }

  @Override
  public List<Split> split(int horizon, List<double[]> futureInputs) {
    List<Split> splits = new ArrayList<>();
    for (Fit fit : answer(horizon, futureInputs)) {
      List<Estimate> ahead =
          fit.projection().estimates(evidence.settings().confidence(), Integer.MAX_VALUE).get(0);
      splits.add(Splitter.split(evidence, fit.leftover(), fit.outlook(), fit.shares(), ahead));
    }
    return List.copyOf(splits);
  }

  @Override
  public void replay(int[] origins, int steps, Scorecard[] byColumn) {
    // Short series come by the thousand, and fitting the inputs' effect takes long.
    boolean affordable = origins[0] > SHORT_ROWS && evidence.settings().inputs().isEmpty();
    int fits = Math.min(origins.length, affordable ? REFITS : 1);
    for (int fit = 0; fit < fits; fit++) {
      replayOneFit(
          Arrays.copyOfRange(
              origins, fit * origins.length / fits, (fit + 1) * origins.length / fits),
          steps,
          byColumn);
    }
  }

  private void replayOneFit(int[] origins, int steps, Scorecard[] byColumn) {
    int known = origins[0];
    int end = Math.min(evidence.history().size(), origins[origins.length - 1] + steps);
    Evidence earlier = evidence.upTo(known);
    Responses earlierResponses = new Responses(earlier);
    List<double[]> inputs = Backtests.inputs(evidence, known, end);
    List<Leftover> all = new ArrayList<>();
    InputShares[] shares = new InputShares[byColumn.length];
    for (int column = 0; column < shares.length; column++) {
      shares[column] = new InputShares(earlier, earlierResponses, column, inputs, end - known);
      double[] later = Arrays.copyOfRange(evidence.cleanSignal(column), known, end);
      Leftover.of(earlier, column, shares[column], later).ifPresent(all::add);
    }
    for (Leftover leftover : all) {
      int column = leftover.column;
      Scorecard card = byColumn[column];
      int[] fresh = IntStream.of(origins).filter(card::followsValue).toArray();
      boolean floored = ZeroFloor.holds(earlier, column);
      List<List<Estimate>> paths =
          new Projection(
                  leftover, leftover.outlook(all, steps), shares[column], floored, fresh, 0, steps)
              .estimates(evidence.settings().confidence(), end);
      for (int origin = 0; origin < fresh.length; origin++) {
        card.add(fresh[origin], paths.get(origin));
      }
    }
  }

  private List<Fit> answer(int horizon, List<double[]> futureInputs) {
    if (last == null || !last.answers(horizon, futureInputs)) {
      last =
          new Answer(
              horizon,
              futureInputs.stream().map(double[]::clone).toList(),
              leftovers().stream().map(each -> fromEnd(each, horizon, futureInputs)).toList());
    }
    return last.fits();
  }

  private Fit fromEnd(Leftover leftover, int horizon, List<double[]> futureInputs) {
    int kept = evidence.history().size();
    InputShares shares =
        new InputShares(evidence, responses, leftover.column, futureInputs, horizon);
    Outlook outlook = leftover.outlook(leftovers(), kept - leftover.end + horizon);
    boolean floored = ZeroFloor.holds(evidence, leftover.column);
    Projection projection =
        new Projection(
            leftover, outlook, shares, floored, new int[] {kept}, kept - leftover.end, horizon);
    return new Fit(leftover, outlook, shares, projection);
  }

  private List<Leftover> leftovers() {
    if (leftovers == null) {
      List<Leftover> all = new ArrayList<>();
      for (int column = 0; column < evidence.settings().columns().size(); column++) {
        InputShares shares = new InputShares(evidence, responses, column, List.of(), 0);
        Leftover.of(evidence, column, shares, NO_ROWS).ifPresent(all::add);
      }
      leftovers = all;
    }
    return leftovers;
  }

  private String name(int column) {
    return Signals.name(evidence.settings(), column);
  }
}
