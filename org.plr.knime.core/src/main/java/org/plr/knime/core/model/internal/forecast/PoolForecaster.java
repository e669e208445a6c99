package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.DriverEffect;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Forecast;
import org.plr.knime.core.model.Screened;
import org.plr.knime.core.model.Season;
import org.plr.knime.core.model.Split;
import org.plr.knime.core.model.internal.forecast.pool.Pool;
import org.plr.knime.core.model.internal.response.Responses;
import org.plr.knime.core.model.internal.row.Evidence;

/** The automatic model's forecast: the drivers' effect, and a pool of candidates for the rest. */
final class PoolForecaster extends Forecasts {

  private final Responses responses;
  private final Shared shared;
  private @Nullable List<ColumnModel> ownModels;
  private @Nullable List<ColumnModel> models;
  private @Nullable Answer last;

  /** Kept because further levels of confidence, the report and the summary ask the same. */
  private record Answer(int horizon, List<double[]> futureInputs, List<Projection> columns) {
    boolean answers(int otherHorizon, List<double[]> otherInputs) {
      return horizon == otherHorizon
          && Arrays.deepEquals(futureInputs.toArray(), otherInputs.toArray());
    }
  }

  PoolForecaster(Evidence evidence, Responses responses, Shared shared) {
    super(evidence);
    this.shared = shared;
    this.responses = responses;
  }

  @Override
  public List<Forecast> forecast(int horizon, List<double[]> futureInputs, double confidence) {
    return named(horizon, futureInputs, each -> steps(each, confidence));
  }

  @Override
  public List<Forecast> totals(int horizon, List<double[]> futureInputs) {
    return named(horizon, futureInputs, each -> each.totals(evidence.settings().confidence()));
  }

  private List<Forecast> named(
      int horizon, List<double[]> futureInputs, Function<Projection, List<Estimate>> steps) {
    return answer(horizon, futureInputs).stream()
        .map(each -> new Forecast(name(each.fit().model()), steps.apply(each)))
        .toList();
  }

  private static List<Estimate> steps(Projection projection, double confidence) {
    return projection.estimates(confidence, Integer.MAX_VALUE).get(0);
  }

  @Override
  public List<Season> seasons() {
    return models().stream()
        .flatMap(each -> each.seasons().stream().map(rows -> new Season(name(each), rows)))
        .toList();
  }

  @Override
  public List<Screened> screened(long firstRow) {
    List<Screened> all = new ArrayList<>();
    for (ColumnModel model : models()) {
      Remainder each = model.remainder();
      double[] measured = evidence.cleanSignal(model.column);
      all.addAll(
          each.structure.screened(
              name(model), firstRow + each.start, each.unit, row -> measured[each.start + row]));
    }
    return all;
  }

  @Override
  public List<DriverEffect> driverEffects() {
    return models().stream().flatMap(each -> each.describe().stream()).toList();
  }

  @Override
  public boolean usesResponses() {
    return models().stream().anyMatch(ColumnModel::usesPlant);
  }

  @Override
  boolean canGrow(String column) {
    return models().stream()
        .anyMatch(each -> name(each).equals(column) && each.remainder().canGrow());
  }

  @Override
  public List<Split> split(int horizon, List<double[]> futureInputs) {
    double confidence = evidence.settings().confidence();
    return answer(horizon, futureInputs).stream()
        .map(each -> Splitter.split(evidence, each.fit(), steps(each, confidence)))
        .toList();
  }

  @Override
  void replay(int[] origins, int steps, Scorecard[] byColumn) {
    new RollingFits(evidence, steps, byColumn).replay(origins);
  }

  /**
   * Fits each column for so many steps after the kept rows.
   *
   * @param later by column, its values in rows after the kept ones
   * @param rows after the kept ones, that the effects cover
   */
  List<Projection.Fit> fits(
      List<double[]> futureInputs, Function<Integer, double[]> later, int rows, int steps) {
    int kept = evidence.history().size();
    List<Effects> effects = new ArrayList<>();
    List<Remainder> remainders = new ArrayList<>();
    for (ColumnModel model : models()) {
      Effects own = model.effects(futureInputs, rows);
      effects.add(own);
      remainders.add(model.remainder(own, later.apply(model.column)));
    }
    List<Projection.Fit> fits = new ArrayList<>();
    for (int i = 0; i < remainders.size(); i++) {
      Remainder remainder = remainders.get(i);
      Pool pool = remainder.pool(remainders, kept - remainder.end + steps);
      double[] errors = effects.get(i).standardErrors().get();
      fits.add(new Projection.Fit(models().get(i), effects.get(i), remainder, pool, kept, errors));
    }
    return fits;
  }

  private List<Projection> answer(int horizon, List<double[]> futureInputs) {
    int lead = models().stream().mapToInt(ColumnModel::lead).max().orElse(0);
    List<double[]> given =
        checked(futureInputs, horizon).stream().limit(horizon + lead).map(double[]::clone).toList();
    if (last == null || !last.answers(horizon, given)) {
      InputForecasts inputs = new InputForecasts(evidence, given, horizon + lead);
      List<Projection> columns = new ArrayList<>();
      for (Projection.Fit fit :
          fits(inputs.expected(), column -> new double[0], horizon, horizon)) {
        int gap = fit.kept() - fit.remainder().end;
        Projection projection = new Projection(fit, new int[] {fit.kept()}, gap, horizon);
        for (int i = 0; i < inputs.scenarios(); i++) {
          projection.allowFor(fit.model().effects(inputs.scenario(i), horizon), inputs.scenarios());
        }
        columns.add(projection);
      }
      last = new Answer(horizon, given, columns);
    }
    return last.columns();
  }

  @Override
  public Shared lent() {
    return ownModels().stream()
        .map(each -> Borrowing.lent(evidence, each))
        .reduce(Shared.NOTHING, Shared::plus);
  }

  private List<ColumnModel> models() {
    if (models == null) {
      models =
          shared.equals(Shared.NOTHING)
              ? ownModels()
              : ownModels().stream().map(each -> each.borrowing(shared)).toList();
    }
    return models;
  }

  private List<ColumnModel> ownModels() {
    if (ownModels == null) {
      ownModels =
          IntStream.range(0, evidence.settings().columns().size())
              .boxed()
              .flatMap(column -> DriverChoice.of(evidence, responses, column).stream())
              .toList();
    }
    return ownModels;
  }

  private String name(ColumnModel model) {
    return evidence.settings().columns().get(model.column);
  }
}
