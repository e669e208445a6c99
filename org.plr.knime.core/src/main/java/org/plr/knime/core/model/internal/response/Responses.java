package org.plr.knime.core.model.internal.response;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.ComparedStructure;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.FreeRun;
import org.plr.knime.core.model.FrequencyResponse;
import org.plr.knime.core.model.ReducedModel;
import org.plr.knime.core.model.Response;
import org.plr.knime.core.model.ResponseSummary;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.SteadyCurve;
import org.plr.knime.core.model.Warning;
import org.plr.knime.core.model.internal.bank.ClosedLoop;
import org.plr.knime.core.model.internal.bank.Fit;
import org.plr.knime.core.model.internal.plant.FreeRunner;
import org.plr.knime.core.model.internal.plant.InputEffects;
import org.plr.knime.core.model.internal.plant.Path;
import org.plr.knime.core.model.internal.plant.Plant;
import org.plr.knime.core.model.internal.row.Evidence;
import org.plr.knime.core.model.internal.signal.Signals;

/**
 * The responses of a series at its last row. An automatic model answers its inputs by its {@link
 * Plant}; all else is a one-step predictor with its loop closed. Good until the next row.
 */
public final class Responses {
  private static final Estimate UNKNOWN = new Estimate(0, Optional.empty());

  private final Evidence evidence;
  private final Settings settings;
  private Optional<Plant> plant = Optional.empty();
  private boolean plantSought;
  private @Nullable Fit loop;
  private @Nullable List<StepShape> inputShapes;

  public Responses(Evidence evidence) {
    this.evidence = evidence;
    settings = evidence.settings();
  }

  public List<Response> impulse(int lags) {
    return withPaths(
        TimeResponses.of(loop(), ClosedLoop.PULSE, lags),
        path -> path.impulse(lags),
        Collections.nCopies(lags + 1, UNKNOWN),
        (names, values) -> new Response(names.source(), names.target(), values));
  }

  public List<Response> step(int lags) {
    return withPaths(
        TimeResponses.of(loop(), ClosedLoop.STEP, lags),
        path -> path.step(lags),
        Collections.nCopies(lags + 1, UNKNOWN),
        (names, values) -> new Response(names.source(), names.target(), values));
  }

  public List<FrequencyResponse> frequency(int points) {
    List<FrequencyResponse.Point> unknown = new ArrayList<>();
    for (int point = 1; point <= points; point++) {
      unknown.add(new FrequencyResponse.Point(point / (2.0 * points), UNKNOWN, 0));
    }
    return withPaths(
        FrequencyResponses.of(loop(), points),
        path -> path.frequency(points),
        List.copyOf(unknown),
        (names, values) -> new FrequencyResponse(names.source(), names.target(), values));
  }

  /** For each source and target, in the order of the responses. */
  public List<ResponseSummary> summaries() {
    List<StepShape> shapes =
        new ArrayList<>(LoopShapes.of(loop(), settings, 0, columns(), evidence.rows()));
    shapes.addAll(inputShapes());
    return shapes.stream().map(StepShape::summary).toList();
  }

  /** For each response to an input that settles or integrates. */
  public List<ReducedModel> reduced() {
    return inputShapes().stream().map(StepShape::reduced).flatMap(Optional::stream).toList();
  }

  /** For each input and column between which there is a curve or play. */
  public List<SteadyCurve> curves() {
    return plant().map(Plant::curves).orElse(List.of());
  }

  /** The structures that were compared for the responses to the inputs. */
  public List<ComparedStructure> structures() {
    return plant().map(Plant::structures).orElse(List.of());
  }

  /** The lags that the responses to the inputs take to settle, with some to spare; 0 if none do. */
  public int settlingLags() {
    return inputShapes().stream().mapToInt(StepShape::lagsToShow).max().orElse(0);
  }

  public List<Warning> warnings() {
    return plant().map(Plant::warnings).orElseGet(() -> Plant.inputWarnings(evidence));
  }

  /**
   * Whether the inputs account for most of a column, however well it is predicted one row ahead.
   */
  public boolean explains(int column) {
    return plant().map(found -> found.explains(column)).orElse(false);
  }

  /** Empty without inputs, with given poles, and for a model that keeps no rows. */
  public Optional<InputEffects> effects(int column, List<double[]> futureInputs, int horizon) {
    return plant().map(found -> found.effects(column, futureInputs, horizon));
  }

  /** A new run on other rows, which shares nothing that changes with the model. */
  public FreeRunner runner() {
    return plant().map(Plant::runner).orElseGet(() -> new LoopRunner(evidence));
  }

  /** Empty without inputs, and for a model that keeps no rows. */
  public Optional<FreeRun> freeRun() {
    return FreeRuns.of(evidence, plant());
  }

  private record Names(String source, String target) {}

  private <V, R> List<R> withPaths(
      List<R> ofLoop, Function<Path, V> known, V unknown, BiFunction<Names, V, R> response) {
    List<R> all = new ArrayList<>(ofLoop);
    all.addAll(overPaths((names, path) -> response.apply(names, path.map(known).orElse(unknown))));
    return List.copyOf(all);
  }

  private <R> List<R> overPaths(BiFunction<Names, Optional<Path>, R> result) {
    List<R> all = new ArrayList<>();
    for (int input = 0; input < settings.inputs().size() && plant().isPresent(); input++) {
      for (int column = 0; column < columns(); column++) {
        Names names = new Names(settings.inputs().get(input), settings.columns().get(column));
        all.add(result.apply(names, plant().orElseThrow().path(input, column)));
      }
    }
    return all;
  }

  private List<StepShape> inputShapes() {
    if (inputShapes == null) {
      inputShapes =
          plant().isPresent() || settings.inputs().isEmpty()
              ? overPaths((names, path) -> StepShape.of(names.source(), names.target(), path))
              : LoopShapes.of(
                  loop(), settings, columns(), Signals.count(settings), evidence.rows());
    }
    return inputShapes;
  }

  private int columns() {
    return settings.columns().size();
  }

  private Optional<Plant> plant() {
    if (!plantSought) {
      plant = Plant.of(evidence);
      plantSought = true;
    }
    return plant;
  }

  /** The model whose loop is closed for the responses to the innovations. */
  public Fit loop() {
    if (loop == null) {
      loop = plant().map(found -> RemainderModel.of(evidence, found)).orElseGet(evidence::fit);
    }
    return loop;
  }
}
