package org.plr.knime.core.model;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.bank.Blueprint;
import org.plr.knime.core.model.internal.bank.Coefficients;
import org.plr.knime.core.model.internal.calendar.Timeline;
import org.plr.knime.core.model.internal.monitor.Monitor;
import org.plr.knime.core.model.internal.plant.FreeRunner;
import org.plr.knime.core.model.internal.row.Learner;
import org.plr.knime.core.model.internal.series.Findings;
import org.plr.knime.core.model.internal.series.SeriesState;
import org.plr.knime.core.model.internal.signal.Format;
import org.plr.knime.core.model.internal.signal.History;
import org.plr.knime.core.model.internal.signal.Outcome;
import org.plr.knime.core.model.internal.signal.Signals;

/**
 * The model of one series, which learns row by row in bounded memory. It keeps its latest rows, to
 * judge responses and forecasts on. Not thread-safe.
 */
public final class SeriesModel {
  private final Settings settings;
  private final SeriesState state;
  private final Outcome outcome;
  private final Prediction prediction;

  public SeriesModel(Settings settings) {
    this(settings.blueprint(Format.CURRENT));
  }

  private SeriesModel(Blueprint blueprint) {
    settings = blueprint.settings();
    state = new SeriesState(blueprint, settings::blueprint);
    outcome = new Outcome(settings.columns().size());
    prediction = new Prediction(settings, outcome);
  }

  public Settings settings() {
    return settings;
  }

  /** A generous estimate of the heap that one model takes besides its kept rows, in bytes. */
  public static long heapBytes(Settings settings) {
    long monitor = settings.columns().size() > 1 ? Monitor.heapBytes(settings) : 0;
    return settings.blueprint(Format.CURRENT).heapBytes() + monitor;
  }

  /** The most rows that a model with these settings keeps. */
  public static int mostKeptRows(Settings settings) {
    return History.capacity(settings);
  }

  /**
   * Predicts a row from the earlier ones, then learns from it.
   *
   * @param row the columns and then the inputs, in the settings' order. A value that is not finite
   *     is missing: a column is predicted through, and an input keeps its last value.
   */
  public Prediction next(double... row) {
    return next(null, row);
  }

  /**
   * As {@link #next(double...)}, for a row whose time on the local clock is known. Seasons then
   * follow the calendar, through clock changes and months of any length.
   */
  public Prediction next(@Nullable LocalDateTime time, double[] row) {
    checkLength(row);
    state.learn(row, Timeline.seconds(time), outcome);
    return prediction;
  }

  /**
   * Takes a row whose prediction nobody will read. For as long as all rows are kept, the one-step
   * model learns them only when something needs it. No result changes.
   */
  public void add(@Nullable LocalDateTime time, double[] row) {
    checkLength(row);
    if (!state.defer(row, Timeline.seconds(time))) {
      next(time, row);
    }
  }

  /** The next row begins another run of the same process, and does not follow from the last row. */
  public void startExperiment() {
    state.endRun();
  }

  /**
   * Frees what can be worked out again, at some cost in time; no result changes. Returns whether
   * only the rows are left, as they are of a short series.
   */
  public boolean compact() {
    return state.compact();
  }

  /**
   * Names the seasons, in rows, that a series given without times may have, such as 7 and 365.25
   * for days. Forecasts use those that the rows show. They are not stored.
   */
  public void expectSeasons(List<Double> lengths) {
    for (double length : lengths) {
      if (!(length >= 2 && Double.isFinite(length))) {
        throw new InvalidInputException("A season must have at least 2 rows, not " + length + ".");
      }
    }
    state.expectSeasons(lengths);
  }

  /**
   * Tells when the coming rows fall on the local clock: given a count, the times of so many rows,
   * or of fewer. Rows beyond those keep to the series' step and working days. This holds until the
   * next row, and is not stored.
   */
  public void expectTimes(IntFunction<List<LocalDateTime>> times) {
    state.expectTimes(times);
  }

  /** What other series with the same settings can learn from this one. */
  public Siblings asSibling() {
    return new Siblings(state.ask(found -> found.forecasts().lent()));
  }

  /**
   * Lets the forecasts borrow the seasons and drivers' effects that this series is too short to
   * show. This holds until the next row, and is not stored.
   */
  public void learnFrom(Siblings siblings) {
    state.borrow(siblings.shared);
  }

  /** A model with the same settings and model format that has seen no row. */
  public SeriesModel fresh() {
    return new SeriesModel(state.blueprint());
  }

  /** The number of rows given so far. */
  public long rows() {
    return state.rows();
  }

  /** The number, from 1, of the oldest row that is kept; one past the last row if none is. */
  public long firstKeptRow() {
    return rows() - state.history().size() + 1;
  }

  /** A row's values by its number, with NaN where one was missing; empty if it is not kept. */
  public double[] keptRow(long row) {
    return row < firstKeptRow() || row > rows()
        ? new double[0]
        : state.history().row((int) (row - firstKeptRow()), new double[Signals.count(settings)]);
  }

  /** A row's time on the local clock, if it is kept and came with one. */
  public Optional<LocalDateTime> keptTime(long row) {
    double time =
        row < firstKeptRow() || row > rows()
            ? Double.NaN
            : state.history().time((int) (row - firstKeptRow()));
    return Double.isNaN(time)
        ? Optional.empty()
        : Optional.of(
            LocalDateTime.ofEpochSecond((long) Math.floor(time), 0, ZoneOffset.UTC)
                .plusNanos(1000 * Math.round(1e6 * (time - Math.floor(time)))));
  }

  /** An independent copy that goes on learning. */
  public SeriesModel copy() {
    return copyInto(fresh());
  }

  /**
   * A copy that goes on under other settings. Refuses those that {@link Settings#learnsLike} does.
   */
  public SeriesModel copy(Settings changed) {
    if (!changed.learnsLike(settings)) {
      throw new InvalidInputException(
          "These settings would change what the model has learnt; learn a new model with them.");
    }
    return copyInto(new SeriesModel(changed));
  }

  private SeriesModel copyInto(SeriesModel copy) {
    state.copyInto(copy.state);
    return copy;
  }

  /** The reported events that had not ended at the last row. */
  public List<Event> openEvents() {
    // A row without values changes no event, and reports the open ones.
    double[] missing = new double[Signals.count(settings)];
    Arrays.fill(missing, Double.NaN);
    Prediction next = scorer().next(missing);
    Optional<Event> fault = next.fault().map(Fault::event);
    Stream<Event> ofColumns =
        IntStream.range(0, settings.columns().size())
            .boxed()
            .filter(next::isEventReported)
            .flatMap(column -> next.event(column).stream());
    return Stream.concat(ofColumns, fault.stream()).filter(Event::open).toList();
  }

  /** A copy that predicts and scores the rows that follow, and learns nothing from them. */
  public Scorer scorer() {
    Learner unchanging = state.ask(found -> found.evidence().learner().scorer());
    Outcome scored = new Outcome(settings.columns().size());
    Prediction view = new Prediction(settings, scored);
    return new RunScorer(
        state.runEnded(),
        (row, time, firstOfRun) -> {
          checkLength(row);
          unchanging.next(row, Timeline.seconds(time), firstOfRun, scored);
          return view;
        });
  }

  /**
   * Forecasts each column that has had a value.
   *
   * @param futureInputs the inputs of the coming rows. After an input's last finite value, the
   *     automatic model forecasts it and widens the intervals. In a gap, and with given poles, the
   *     input keeps its last value.
   */
  public List<Forecast> forecast(int horizon, List<double[]> futureInputs) {
    return forecast(horizon, futureInputs, settings.confidence());
  }

  /** The forecast of a model without inputs, or whose future inputs are not known. */
  public List<Forecast> forecast(int horizon) {
    return forecast(horizon, List.of());
  }

  /** One column's forecast. Refuses a column that the model lacks, or that has had no value. */
  public Forecast forecast(String column, int horizon, List<double[]> futureInputs) {
    return pick(
        forecast(horizon, futureInputs), each -> each.column().equals(column), column, column);
  }

  /** The same forecast, with intervals that should cover another share of the outcomes. */
  public List<Forecast> forecast(int horizon, List<double[]> futureInputs, double confidence) {
    Limit.HORIZON.check(horizon);
    if (!(confidence > 0 && confidence < 1)) {
      throw new InvalidInputException(
          "An interval's level is "
              + confidence
              + "; change it to a share between 0 and 1, such as 0.8.");
    }
    return state.ask(found -> found.forecasts().forecast(horizon, futureInputs, confidence));
  }

  /** The sums of the forecast up to each step, with intervals that allow for correlated errors. */
  public List<Forecast> totals(int horizon, List<double[]> futureInputs) {
    Limit.HORIZON.check(horizon);
    return state.ask(found -> found.forecasts().totals(horizon, futureInputs));
  }

  /**
   * What the forecasts take each input, and the holidays, to do. Leaves out a column whose forecast
   * follows its {@link #stepResponses} instead.
   */
  public List<DriverEffect> driverEffects() {
    return state.ask(found -> found.forecasts().driverEffects());
  }

  /**
   * How forecasts of up to this many steps, and at most 1,000, would have fared from earlier rows.
   * Leaves out a column with too few kept rows; a model stored by release 1.0.0 keeps none.
   */
  public List<Backtest> backtest(int horizon) {
    return state.ask(found -> found.forecasts().backtest(Limit.HORIZON.check(horizon)));
  }

  /** The kept rows and the forecast as sums of parts. Only the automatic model has them. */
  public List<Split> split(int horizon, List<double[]> futureInputs) {
    return state.ask(found -> found.forecasts().split(Limit.HORIZON.check(horizon), futureInputs));
  }

  /** The seasons that the forecasts follow, by column and shortest first. */
  public List<Season> seasons() {
    return state.ask(found -> found.forecasts().seasons());
  }

  /** The kept rows that forecasts set aside, and the level shifts that they allow for. */
  public List<Screened> screened() {
    return state.ask(Findings::screened);
  }

  /** Lags 0 to {@code lags} for each source (columns, then inputs) and each target. */
  public List<Response> impulseResponses(int lags) {
    return state.ask(found -> found.responses().impulse(Limit.LAGS.check(lags)));
  }

  /** The response of one column to an input, or to a column's innovations. */
  public Response impulseResponse(String source, String target, int lags) {
    return pick(
        impulseResponses(lags),
        each -> each.source().equals(source) && each.target().equals(target),
        source,
        target);
  }

  /** The running sum of that response. */
  public Response stepResponse(String source, String target, int lags) {
    return pick(
        stepResponses(lags),
        each -> each.source().equals(source) && each.target().equals(target),
        source,
        target);
  }

  /** The running sums of the impulse responses. */
  public List<Response> stepResponses(int lags) {
    return state.ask(found -> found.responses().step(Limit.LAGS.check(lags)));
  }

  /** The responses at {@code points} evenly spaced frequencies, up to half a cycle a row. */
  public List<FrequencyResponse> frequencyResponses(int points) {
    return state.ask(
        found -> found.responses().frequency(Math.max(1, Limit.FREQUENCIES.check(points))));
  }

  /** The figures of each step response, in the same order. */
  public List<ResponseSummary> responseSummaries() {
    return state.ask(found -> found.responses().summaries());
  }

  /** The gain, dead time and other figures of one step response. */
  public ResponseSummary responseSummary(String source, String target) {
    return pick(
        responseSummaries(),
        each -> each.source().equals(source) && each.target().equals(target),
        source,
        target);
  }

  /** A small model of each response to an input, if it settles or integrates. */
  public List<ReducedModel> reducedModels() {
    return state.ask(found -> found.responses().reduced());
  }

  /** For each input and column between which held-out rows confirm a curve, or play. */
  public List<SteadyCurve> curves() {
    return state.ask(found -> found.responses().curves());
  }

  /** The structures that were compared for the responses to the inputs; none with given poles. */
  public List<ComparedStructure> structures() {
    return state.ask(found -> found.responses().structures());
  }

  /** Enough lags to see the responses to the inputs settle; 0 if none does. */
  public int settlingLags() {
    return state.ask(found -> found.responses().settlingLags());
  }

  /** The model run free on the rows that it keeps. Empty without inputs or without such rows. */
  public Optional<FreeRun> freeRun() {
    return state.ask(found -> found.responses().freeRun());
  }

  /**
   * Runs the model free: a row's prediction comes from the inputs alone, and has no interval. The
   * automatic model looks at the first row's values only, to tell whether the rows go on from its
   * own or start in another state. With given poles they always go on.
   */
  public Scorer simulator() {
    FreeRunner runner = state.ask(found -> found.responses().runner());
    double[] simulated = new double[settings.columns().size()];
    Outcome compared = new Outcome(simulated.length);
    Prediction view = new Prediction(settings, compared);
    return new RunScorer(
        state.runEnded(),
        (row, time, firstOfRun) -> {
          checkLength(row);
          runner.next(row, firstOfRun, simulated);
          for (int column = 0; column < simulated.length; column++) {
            compared.expect(column, simulated[column], Double.NaN, Double.NEGATIVE_INFINITY);
            compared.compare(column, row[column], Double.NaN, false);
          }
          return view;
        });
  }

  /** What predicts each column now, heaviest first. */
  public List<Component> components() {
    return state.ask(found -> Coefficients.components(settings, found.evidence().stepper().bank()));
  }

  public List<Coefficient> coefficients() {
    return state.ask(
        found ->
            Coefficients.of(
                settings, found.evidence().stepper().bank(), found.evidence().fit().scales()));
  }

  public List<Diagnostics> diagnostics() {
    return state.ask(found -> found.assessment().diagnostics());
  }

  public List<Warning> warnings() {
    return warnings(EnumSet.allOf(Topic.class));
  }

  /** The warnings that concern these results. Nothing is fitted for the others. */
  public List<Warning> warnings(Set<Topic> topics) {
    return state.ask(found -> found.warnings(topics));
  }

  /**
   * Saves the whole state, or restores it into a new model, exactly. For this library's own use.
   */
  public void exchange(StateExchange exchange) {
    state.exchange(exchange);
  }

  private void checkLength(double[] row) {
    if (row.length != Signals.count(settings)) {
      throw new InvalidInputException(
          "A row has "
              + row.length
              + " values; give "
              + Signals.count(settings)
              + ", the columns and then the inputs.");
    }
  }

  private <T> T pick(List<T> results, Predicate<T> wanted, String source, String target) {
    Signals.indexOfColumn(settings, target);
    return results.stream()
        .filter(wanted)
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "The model has no result from \"%s\" to \"%s\"; its columns are %s and its inputs %s."
                        .formatted(source, target, settings.columns(), settings.inputs())));
  }
}
