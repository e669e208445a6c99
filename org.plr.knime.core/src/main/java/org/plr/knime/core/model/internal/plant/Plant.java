package org.plr.knime.core.model.internal.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Quantile;
import org.plr.knime.core.model.ComparedStructure;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.SteadyCurve;
import org.plr.knime.core.model.Warning;
import org.plr.knime.core.model.internal.calendar.Timeline;
import org.plr.knime.core.model.internal.identification.KeptRows;
import org.plr.knime.core.model.internal.identification.fit.Disturbance;
import org.plr.knime.core.model.internal.identification.fit.Excerpt;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Term;
import org.plr.knime.core.model.internal.identification.search.Identification;
import org.plr.knime.core.model.internal.identification.search.ProcessModels;
import org.plr.knime.core.model.internal.row.Evidence;
import org.plr.knime.core.model.internal.signal.Format;

/**
 * How the inputs of an automatic model drive its columns. Each column is fitted to the kept rows
 * when it is first asked for. Good until the next row.
 */
public final class Plant {
  /** Besides one for each input: fewer rows with a value leave nothing to judge a fit by. */
  private static final int LEAST_ROWS = 4;

  private static final int EXCERPT_ROWS = 1_500;

  private static final double MOST = 0.7;

  private final Evidence evidence;
  private final Settings settings;
  private final KeptRows rows;
  private final Collinearity collinearity;
  private final Map<Integer, Optional<Transfer>> transfers = new HashMap<>();

  private Plant(Evidence evidence) {
    this.evidence = evidence;
    settings = evidence.settings();
    rows = new KeptRows(settings, evidence.history(), evidence.clean());
    collinearity = new Collinearity(rows);
  }

  /** Empty where the responses are those of the one-step model, which cannot pool several runs. */
  public static Optional<Plant> of(Evidence evidence) {
    return hasRowsWithInputs(evidence)
            && (evidence.settings().poles().isAutomatic()
                || evidence.history().runStarts().length > 0)
        ? Optional.of(new Plant(evidence))
        : Optional.empty();
  }

  private static boolean hasRowsWithInputs(Evidence evidence) {
    return evidence.format() != Format.ONE
        && evidence.history().size() > 0
        && !evidence.settings().inputs().isEmpty()
        && !evidence.settings().raw();
  }

  /** The warnings about the inputs themselves, for a model with given poles. */
  public static List<Warning> inputWarnings(Evidence evidence) {
    return hasRowsWithInputs(evidence)
        ? new PlantWarnings(new Plant(evidence)).forGivenPoles()
        : List.of();
  }

  public List<Warning> warnings() {
    return new PlantWarnings(this).all();
  }

  Evidence evidence() {
    return evidence;
  }

  KeptRows rows() {
    return rows;
  }

  Collinearity collinearity() {
    return collinearity;
  }

  /** Empty if the column or all inputs have stood still, or the rows are too few. */
  Optional<Transfer> transfer(int column) {
    return transfers.computeIfAbsent(column, this::identify);
  }

  private Optional<Transfer> identify(int column) {
    List<Integer> inputs = collinearity.usable();
    Experiment experiment = rows.experiment(column);
    if (inputs.isEmpty()
        || !rows.hasMoved(column)
        || experiment.rows() < LEAST_ROWS + inputs.size()) {
      return Optional.empty();
    }
    return Optional.of(
        new Transfer(new Identification(experiment, inputs, settings, evidence.timeline())));
  }

  /** The inputs that react to a column, to judge by a stretch of the rows. */
  Set<Integer> reactingInExcerpt(int column) {
    Experiment experiment = rows.experiment(column);
    List<Integer> inputs = collinearity.usable();
    if (!rows.hasMoved(column) || inputs.stream().allMatch(experiment::movesRarely)) {
      return Set.of();
    }
    Experiment excerpt =
        new Excerpt(experiment, 1, Math.min(EXCERPT_ROWS, experiment.length())).experiment();
    return excerpt.rows() < LEAST_ROWS + inputs.size()
        ? Set.of()
        : new Identification(excerpt, inputs, settings, Timeline.NONE).reacting();
  }

  /** Empty where the rows say nothing of it. */
  public Optional<Path> path(int input, int column) {
    if (!collinearity.usable().contains(input)) {
      return Optional.empty();
    }
    double ratio = rows.unit(column) / rows.unit(settings.columns().size() + input);
    return transfer(column)
        .filter(transfer -> Double.isFinite(ratio))
        .map(
            transfer ->
                new Path(
                    transfer,
                    input,
                    ratio,
                    collinearity.isOwn(input)
                        ? new Quantile(settings.confidence()).forRows(transfer.freedom())
                        : Double.NaN));
  }

  /** For each input and column between which there is a curve or play. */
  public List<SteadyCurve> curves() {
    List<SteadyCurve> curves = new ArrayList<>();
    for (int input : collinearity.usable()) {
      for (int column = 0; column < settings.columns().size(); column++) {
        int target = column;
        path(input, column).flatMap(path -> path.curve(rows, target)).ifPresent(curves::add);
      }
    }
    return List.copyOf(curves);
  }

  /** For each column, each structure that is worth comparing, and each input. */
  public List<ComparedStructure> structures() {
    List<ComparedStructure> all = new ArrayList<>();
    for (int column = 0; column < settings.columns().size(); column++) {
      String target = rows.name(column);
      transfer(column)
          .map(Transfer::found)
          .ifPresent(found -> found.compared().forEach(one -> addParts(one, found, target, all)));
    }
    return List.copyOf(all);
  }

  private void addParts(
      ProcessModels.Compared compared,
      Identification found,
      String target,
      List<ComparedStructure> all) {
    Fitted fitted = compared.fitted();
    for (int input : collinearity.usable()) {
      List<Term> own = fitted.structure().terms(input);
      all.add(
          new ComparedStructure(
              settings.inputs().get(input),
              target,
              own.stream().mapToInt(Term::order).sum(),
              own.stream().mapToInt(term -> term.taps().length).sum() - 1,
              Math.max(0, fitted.structure().onset(input) - 1),
              100 * compared.fit(),
              100 * compared.heldOutFit(),
              fitted == found.best(),
              fitted == found.chosen()));
    }
  }

  /** Where a future row is absent or a value is not finite, the input keeps its last value. */
  public InputEffects effects(int column, List<double[]> futureInputs, int horizon) {
    double[][] inputs = new double[rows.inputs()][];
    Arrays.setAll(inputs, input -> rows.input(input, futureInputs, horizon));
    return new Projection(rows, column, inputs, horizon).of(transfer(column));
  }

  /** A column's kept rows, run free from the fitted start of each run; NaN if it has no value. */
  public double[] freeRun(int column) {
    double[] run = transfer(column).map(Transfer::freeRun).orElseGet(() -> rows.flat(column));
    return Arrays.stream(run).map(value -> rows.unscale(column, value)).toArray();
  }

  /** Runs the model free on other rows. */
  public FreeRunner runner() {
    return new PlantRunner(
        rows,
        IntStream.range(0, settings.columns().size())
            .mapToObj(column -> transfer(column).map(transfer -> new ColumnRunner(rows, transfer)))
            .toList());
  }

  /** What the inputs, seasons and trend leave of a column, in its own units; NaN where unknown. */
  public double[] remainder(int column) {
    Optional<Fitted> best = transfer(column).map(transfer -> transfer.found().best());
    Experiment experiment = best.map(Fitted::experiment).orElseGet(() -> rows.experiment(column));
    double[] left = best.map(Fitted::residual).orElse(experiment.output()).clone();
    Arrays.setAll(
        left, row -> experiment.weights()[row] > 0 ? rows.unit(column) * left[row] : Double.NaN);
    return left;
  }

  /** Whether the inputs account for most of a column. */
  public boolean explains(int column) {
    return transfer(column).map(transfer -> transfer.found().best().fit() > MOST).orElse(false);
  }

  /** The model of that remainder, if one was fitted. */
  public Optional<Disturbance> disturbance(int column) {
    return transfer(column).map(transfer -> transfer.found().best().disturbance());
  }
}
