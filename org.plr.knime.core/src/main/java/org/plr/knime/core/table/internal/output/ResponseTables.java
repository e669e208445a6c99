package org.plr.knime.core.table.internal.output;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.model.FrequencyResponse;
import org.plr.knime.core.model.Response;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.Snapshot;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.TimeStep;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.series.SeriesSet;
import org.plr.knime.core.table.internal.support.Heap;
import org.plr.knime.core.table.internal.support.Lazily;
import org.plr.knime.core.table.internal.support.ListedCells;

/** The tables of impulse, step and frequency responses. */
public final class ResponseTables {
  private static final String OVERFLOW = "The model is unstable, and its numbers overflow there.";

  private ResponseTables() {}

  /** The heap that one series' responses take at so many lags or frequencies. */
  public static double heapBytes(Settings settings, int points) {
    double targets = settings.columns().size();
    return targets * (targets + settings.inputs().size()) * (points + 1.0) * Heap.ESTIMATE_BYTES;
  }

  /** The impulse or the step response. */
  public static Table overLags(
      SeriesSet model, Output output, int lags, Function<SeriesModel, List<Response>> responses) {
    double bytes = heapBytes(model.settings().model(), Limit.LAGS.check(lags) + 1);
    Heap.requireForResult(bytes, "The response of one series", "ask for fewer lags");
    return new GroupTable<Response>(
            model,
            output,
            bytes,
            series -> series.read(responses),
            (series, response, start) -> rows(response, start, inUnit(model, series)))
        .warnIf(
            all -> all.stream().anyMatch(response -> response.lags().size() <= lags),
            "The " + output.id().replace('-', ' ') + " ends before lag " + lags,
            OVERFLOW);
  }

  public static Table overFrequencies(SeriesSet model, int frequencies) {
    if (Limit.FREQUENCIES.check(frequencies) == 0) {
      throw new InvalidInputException("The number of frequencies is 0; it must be at least 1.");
    }
    double bytes = 1.5 * heapBytes(model.settings().model(), frequencies);
    Heap.requireForResult(
        bytes, "The frequency response of one series", "ask for fewer frequencies");
    return new GroupTable<FrequencyResponse>(
            model,
            Output.FREQUENCY_RESPONSE,
            bytes,
            series -> series.read(one -> one.frequencyResponses(frequencies)),
            (series, response, start) -> rows(response, start, inUnit(model, series)))
        .warnIf(
            all -> all.stream().anyMatch(response -> response.points().size() < frequencies),
            "The frequency response lacks some frequencies",
            "The gain is not finite there.");
  }

  public static Table snapshots(SeriesSet model, Function<String, List<Snapshot>> snapshots) {
    boolean timed = model.settings().time().isPresent();
    return new GroupTable<Snapshot>(
        model,
        Output.RESPONSE_SNAPSHOTS,
        1,
        series -> snapshots.apply(series.name()),
        (series, snapshot, start) -> {
          Supplier<ListedCells> moment =
              () -> {
                ListedCells cells = start.get().integer(snapshot.row());
                return timed ? cells.add(snapshot.time().orElse(null)) : cells;
              };
          return Lazily.each(
              snapshot.responses().iterator(),
              response -> rows(response, moment, (cells, rows) -> cells));
        });
  }

  /** Ends a row with a number of rows in the time column's unit, if there is such a column. */
  private interface Ending {
    Cells add(ListedCells cells, double rows);
  }

  private static Ending inUnit(SeriesSet model, Series series) {
    if (model.settings().time().isEmpty()) {
      return (cells, rows) -> cells;
    }
    Optional<TimeStep> step = TimeSteps.of(model.settings(), series);
    double size = step.map(TimeStep::size).orElse(Double.NaN);
    String unit = step.map(TimeStep::unit).orElse(null);
    return (cells, rows) -> cells.add(unit).add(rows * size);
  }

  private static Iterator<Cells> rows(
      Response response, Supplier<ListedCells> start, Ending ending) {
    return Lazily.count(
        response.lags().size(),
        lag ->
            ending.add(
                start
                    .get()
                    .add(response.source())
                    .add(response.target())
                    .integer(lag)
                    .estimate(response.lags().get(lag)),
                lag));
  }

  private static Iterator<Cells> rows(
      FrequencyResponse response, Supplier<ListedCells> start, Ending ending) {
    return Lazily.count(
        response.points().size(),
        index -> {
          FrequencyResponse.Point point = response.points().get(index);
          ListedCells cells =
              start
                  .get()
                  .add(response.source())
                  .add(response.target())
                  .add(point.frequency())
                  .add(1 / point.frequency())
                  .estimate(point.gain())
                  .add(point.phase());
          return ending.add(cells, 1 / point.frequency());
        });
  }
}
