package org.plr.knime.core.model.internal.forecast.drivers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Sequences;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.DriverEffect;
import org.plr.knime.core.model.internal.calendar.Cycle;
import org.plr.knime.core.model.internal.calendar.Timeline;
import org.plr.knime.core.model.internal.forecast.pool.Scale;

/**
 * What its drivers do to a column, on the scale on which their effects add best. It keeps the
 * chosen terms and their coefficients, and none of the regressors.
 */
public final class DriverRegression {
  /** The log-likelihood by which a scale must beat each earlier, simpler one. */
  private static final double SCALE_MARGIN = 2;

  /** The drivers clearly act if the effects are so many of their standard errors in size. */
  private static final double CLEAR = 4;

  private final Setup setup;
  private final Scale scale;

  /** Of the column on its scale. The regression is in these units. */
  private final double unit;

  private final List<Standardizer> units;
  private final List<Term> terms;
  private final List<Integer> widths = new ArrayList<>();
  private final StepwiseFit.Shrunk fit;

  /** The squares that the drivers explain, in error variances. */
  private final double explained;

  private final double memoryShare;

  /**
   * What is known before the fit.
   *
   * @param cycles the column's seasons, shortest first
   * @param scales those that the effects may add on, simplest first
   * @param robust whether outliers are faults, and not what the column consists of
   * @param leads whether an input may act before its own row
   */
  public record Setup(
      Timeline timeline,
      List<Cycle> cycles,
      int rows,
      List<Scale> scales,
      boolean robust,
      boolean leads) {
    TermSearch.Timing timing() {
      int day =
          timeline.cycles().stream()
              .filter(cycle -> cycle.kind() == Cycle.Kind.DAY)
              .mapToInt(cycle -> (int) Math.round(cycle.rows()))
              .findFirst()
              .orElse(1);
      return new TermSearch.Timing(day, season(), leads);
    }

    /** The shortest season, unless it is long enough for a level to drift within it. */
    double season() {
      return cycles.isEmpty() || 4 * cycles.get(0).rows() > rows ? 0 : cycles.get(0).rows();
    }
  }

  /**
   * The effects over some rows, on the regression's scale.
   *
   * @param byDriver by driver and row
   * @param seasonShape how the day's shape departs from its mean through the year
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Shares(double[][] byDriver, double[] seasonShape) {}

  /** One way to put the regression. A higher likelihood is better. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Form(
      Scale scale,
      double unit,
      double[] target,
      Design design,
      ErrorModel errors,
      double likelihood) {}

  /** Fits a column that has a value, and is NaN in the rows that do not count. */
  public DriverRegression(double[] column, List<Driver> drivers, Setup setup) {
    this.setup = setup;
    Waves waves = new Waves(setup.timeline(), setup.cycles(), setup.rows(), setup.rows());
    Design plain = Design.of(drivers, false, waves, setup.rows());
    // A rough fit finds the lags and curves, whose absence would distort the choice of a scale.
    Form first = form(column, setup.scales().get(0), plain, TermSearch.lines(plain));
    List<Term> rough = search(first, TermSearch.lines(plain)).terms();
    Form best = bestForm(column, plain, rough);
    scale = best.scale();
    unit = best.unit();
    units = best.design().units();
    TermSearch search = search(best, rough).withDetails();
    terms = search.terms();
    StepwiseFit last = search.fit();
    if (setup.robust()) {
      last = best.design().fit(terms, ErrorModel.robust(last), best.target());
    }
    widths.addAll(last.groupSizes());
    double squares = last.squaresWith(term -> true);
    double undriven = last.squaresWith(term -> terms.get(term).driver() < 0);
    memoryShare = 1 - squares / last.squaresWith(term -> !terms.get(term).remembers());
    fit = last.shrink();
    explained = (undriven - squares) / (fit.errorVariance() + 1e-24);
  }

  private TermSearch search(Form form, List<Term> known) {
    Prewhitener filter = form.errors().filter();
    if (setup.robust()) {
      filter = ErrorModel.robust(form.design().fit(known, filter, form.target()));
    }
    return new TermSearch(form.design(), setup.timing(), filter, form.target()).withLagsAndCurves();
  }

  private Form bestForm(double[] column, Design plain, List<Term> rough) {
    List<Form> forms = new ArrayList<>();
    setup.scales().forEach(each -> forms.add(form(column, each, plain, rough)));
    Form best = forms.get(0);
    for (Form form : forms) {
      best = form.likelihood() > best.likelihood() + SCALE_MARGIN ? form : best;
    }
    if (!(best.scale() instanceof Scale.Logarithm)) {
      return best;
    }
    // Straight lines in the drivers' logarithms are elasticities.
    Design elastic = Design.of(plain.drivers(), true, plain.waves(), setup.rows());
    List<Term> lines = rough.stream().filter(term -> term.shape().segments == 1).toList();
    boolean isElastic =
        form(column, best.scale(), elastic, lines).likelihood()
            > form(column, best.scale(), plain, lines).likelihood();
    return isElastic ? form(column, best.scale(), elastic, rough) : best;
  }

  /** The likelihood is that of Laplace errors, with the Jacobian that makes scales comparable. */
  private Form form(double[] column, Scale on, Design design, List<Term> known) {
    double[] scaled = Arrays.stream(column).map(on::of).toArray();
    double[] present = Sequences.present(scaled, scaled.length);
    double size = Arrays.stream(present).map(x -> Math.abs(x - present[0])).max().orElse(0);
    double ownUnit = size > 0 ? size : 1;
    Arrays.setAll(scaled, row -> (scaled[row] - present[0]) / ownUnit);
    ErrorModel errors = ErrorModel.of(design, known, scaled, setup.season());
    double likelihood = -present.length * (Math.log(errors.size()) + Math.log(ownUnit));
    for (double value : Sequences.present(column, column.length)) {
      likelihood += Math.log(on.slope(value));
    }
    return new Form(on, ownUnit, scaled, design, errors, likelihood);
  }

  public Scale scale() {
    return scale;
  }

  /** The rows that a driver's effect may come before it. */
  public int lead() {
    return -terms.stream().mapToInt(Term::lag).min().orElse(0);
  }

  /** Of the squares that the drivers' own rows leave, the share that their earlier rows explain. */
  public double memoryShare() {
    return memoryShare;
  }

  public boolean smooths() {
    return terms.stream().anyMatch(term -> term.timeConstant() > 1);
  }

  public boolean clearlyActs() {
    return explained > CLEAR * CLEAR;
  }

  /** The share of the prewhitened column's variance that the drivers explain. */
  public double explainedShare() {
    return explained / (explained + setup.rows());
  }

  /** The effects of these drivers, which begin with the fitted rows, over so many rows. */
  public Shares shares(List<Driver> drivers, int rows) {
    Design design = design(drivers, rows);
    Shares shares = new Shares(new double[drivers.size()][rows], new double[rows]);
    int index = widths.get(0);
    for (Term term : terms.subList(1, terms.size())) {
      double[] sum = term.driver() < 0 ? shares.seasonShape() : shares.byDriver()[term.driver()];
      for (double[] regressor : design.columns(term)) {
        Vectors.add(sum, unit * fit.coefficients()[index++], regressor);
      }
    }
    return shares;
  }

  /**
   * For each row after the fitted ones: the standard error of the effect's distance from its mean,
   * or from the last row if that is surer. What the drivers leave holds the error up to there.
   */
  public double[] standardErrors(List<Driver> drivers, int rows) {
    Design design = design(drivers, rows);
    int kept = setup.rows();
    double[][] fromMean = new double[rows - kept][fit.coefficients().length];
    double[][] fromLast = new double[rows - kept][fit.coefficients().length];
    int index = widths.get(0);
    for (Term term : terms.subList(1, terms.size())) {
      for (double[] regressor : design.columns(term)) {
        double mean = Arrays.stream(regressor, 0, kept).sum() / kept;
        for (int row = kept; row < rows; row++) {
          fromMean[row - kept][index] = regressor[row] - mean;
          fromLast[row - kept][index] = regressor[row] - regressor[kept - 1];
        }
        index++;
      }
    }
    return IntStream.range(0, rows - kept)
        .mapToDouble(
            step ->
                Math.min(
                    fit.solution().leverage(fromMean[step]),
                    fit.solution().leverage(fromLast[step])))
        .map(leverage -> unit * Math.sqrt(fit.errorVariance() * leverage))
        .toArray();
  }

  private Design design(List<Driver> drivers, int rows) {
    Waves waves = new Waves(setup.timeline(), setup.cycles(), setup.rows(), rows);
    return new Design(drivers, units, waves, rows);
  }

  /** Each driver's effect in the user's terms, for a column at its usual level. */
  public List<DriverEffect> describe(
      List<Driver> drivers, String column, double level, double confidence) {
    EffectReader reader = new EffectReader(terms, widths, fit, unit, scale, level, confidence);
    List<DriverEffect> effects = new ArrayList<>();
    for (int i = 0; i < drivers.size(); i++) {
      effects.add(reader.read(i, drivers.get(i), units.get(i), column, setup));
    }
    return List.copyOf(effects);
  }
}
