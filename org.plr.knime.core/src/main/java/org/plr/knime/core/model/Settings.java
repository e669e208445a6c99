package org.plr.knime.core.model;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.model.internal.bank.Blueprint;
import org.plr.knime.core.model.internal.signal.Format;

/** What to model and how. Immutable, and checked when built. */
public final class Settings {
  public static final double DEFAULT_STEP_SIZE = 0.05;
  public static final double DEFAULT_CONFIDENCE = 0.95;
  public static final double DEFAULT_ANOMALY_THRESHOLD = 4;
  public static final int DEFAULT_FALSE_ALARM_ROWS = 2_000;

  private final Builder values;
  private final Map<Format, Blueprint> blueprints = new ConcurrentHashMap<>();

  private Settings(Builder values) {
    this.values = values;
  }

  /** Starts from the defaults: the automatic model for these columns. */
  public static Builder forColumns(List<String> columns) {
    return new Builder(columns);
  }

  /** Starts from these settings. */
  public Builder toBuilder() {
    return values.copy();
  }

  /** The columns that are predicted, jointly. */
  public List<String> columns() {
    return values.columns;
  }

  /** The measured inputs. */
  public List<String> inputs() {
    return values.inputs;
  }

  public ChannelPoles poles() {
    return values.poles;
  }

  /** The first lag at which the inputs act; 0 is the same row. */
  public int inputDelay() {
    return values.inputDelay;
  }

  /**
   * The number of lags in each input's response, besides an integrator. Empty leaves it to the
   * search.
   */
  public OptionalInt responseOrder() {
    return values.responseOrder;
  }

  /** The dead time of each input's response, in rows. Empty leaves it to the search. */
  public OptionalDouble deadTime() {
    return values.deadTime;
  }

  /** δ; the memory is about 1/(1 − δ) rows. Empty leaves it to the model. */
  public OptionalDouble forgetting() {
    return values.forgetting;
  }

  /** ρ, which holds early coefficients near zero. Empty leaves it to the model. */
  public OptionalDouble prior() {
    return values.prior;
  }

  public Feedback feedback() {
    return values.feedback;
  }

  public Engine engine() {
    return values.engine;
  }

  /** μ of the lms engine. */
  public double stepSize() {
    return values.stepSize;
  }

  /** Whether to run the bare equations: no baseline, scaling, guard or warm-up. */
  public boolean raw() {
    return values.raw;
  }

  /** The rows in the first given season, rounded, or 0 if none is given. */
  public int season() {
    return seasons().isEmpty() ? 0 : (int) Math.round(seasons().get(0));
  }

  /** The given seasons' lengths in rows, which need not be whole. */
  public List<Double> seasons() {
    return values.seasons;
  }

  public Growth growth() {
    return values.growth;
  }

  /** Whether a series that has never been negative may get negative forecasts and bounds. */
  public boolean allowNegative() {
    return values.allowNegative;
  }

  /** The least value that a forecast or its interval may take. */
  public OptionalDouble minimum() {
    return values.minimum;
  }

  /** The largest value that a forecast or its interval may take. */
  public OptionalDouble maximum() {
    return values.maximum;
  }

  /** The country or region, such as DE or DE-BY, whose holidays forecasts and alarms allow for. */
  public Optional<String> holidays() {
    return Optional.of(values.holidays).filter(code -> !code.isEmpty());
  }

  /** Whether the forecasts of a table's short series borrow from the other series. */
  public boolean learnAcross() {
    return values.learnAcross;
  }

  /** A healthy series raises about one false alarm in so many rows; joint columns share it. */
  public int falseAlarmRows() {
    return values.falseAlarmRows;
  }

  /** The moves of a column that raise its alarms. */
  public Direction alarmOn() {
    return values.alarmOn;
  }

  /** The baseline for given poles. The automatic model weighs several. */
  public Baseline baseline() {
    return values.baseline;
  }

  /** The share of values that intervals and bands should cover. */
  public double confidence() {
    return values.confidence;
  }

  /** The size of score above which a row is flagged. */
  public double anomalyThreshold() {
    return values.anomalyThreshold;
  }

  /** The coefficients to start from, with given poles. Those not listed start at zero. */
  public List<Coefficient> initialCoefficients() {
    return values.initialCoefficients;
  }

  /**
   * Whether a model that has learnt under other settings can go on under these. They may differ in
   * what only shapes the results: confidence, alarms, and all that only forecasts use.
   */
  public boolean learnsLike(Settings other) {
    return toBuilder()
        .confidence(other.confidence())
        .anomalyThreshold(other.anomalyThreshold())
        .falseAlarmRows(other.falseAlarmRows())
        .alarmOn(other.alarmOn())
        .growth(other.growth())
        .allowNegative(other.allowNegative())
        .minimum(other.minimum())
        .maximum(other.maximum())
        .holidays(other.values.holidays)
        .learnAcross(other.learnAcross())
        .responseOrder(other.responseOrder())
        .deadTime(other.deadTime())
        .all()
        .equals(other.values.all());
  }

  /** Shared by all models with these settings. */
  Blueprint blueprint(Format format) {
    return blueprints.computeIfAbsent(format, wanted -> Blueprint.of(this, wanted));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Settings settings && values.all().equals(settings.values.all());
  }

  @Override
  public int hashCode() {
    return values.all().hashCode();
  }

  @Override
  public String toString() {
    return "Settings" + values.all();
  }

  /** Collects settings; each is described at the getter of the same name. */
  public static final class Builder {
    private final List<String> columns;
    private List<String> inputs = List.of();
    private ChannelPoles poles = ChannelPoles.AUTOMATIC;
    private int inputDelay;
    private OptionalInt responseOrder = OptionalInt.empty();
    private OptionalDouble deadTime = OptionalDouble.empty();
    private OptionalDouble forgetting = OptionalDouble.empty();
    private OptionalDouble prior = OptionalDouble.empty();
    private Feedback feedback = Feedback.RESIDUAL;
    private Engine engine = Engine.SRDF;
    private double stepSize = DEFAULT_STEP_SIZE;
    private boolean raw;
    private List<Double> seasons = List.of();
    private Growth growth = Growth.AUTO;
    private boolean allowNegative;
    private OptionalDouble minimum = OptionalDouble.empty();
    private OptionalDouble maximum = OptionalDouble.empty();
    private String holidays = "";
    private boolean learnAcross;
    private int falseAlarmRows = DEFAULT_FALSE_ALARM_ROWS;
    private Direction alarmOn = Direction.BOTH;
    private Baseline baseline = Baseline.MEAN;
    private double confidence = DEFAULT_CONFIDENCE;
    private double anomalyThreshold = DEFAULT_ANOMALY_THRESHOLD;
    private List<Coefficient> initialCoefficients = List.of();

    private Builder(List<String> columns) {
      this.columns = List.copyOf(columns);
    }

    public Builder inputs(List<String> names) {
      inputs = List.copyOf(names);
      return this;
    }

    public Builder poles(ChannelPoles value) {
      poles = value;
      return this;
    }

    public Builder inputDelay(int rows) {
      inputDelay = rows;
      return this;
    }

    public Builder responseOrder(OptionalInt lags) {
      responseOrder = lags;
      return this;
    }

    public Builder deadTime(OptionalDouble rows) {
      deadTime = rows;
      return this;
    }

    public Builder forgetting(double value) {
      forgetting = OptionalDouble.of(value);
      return this;
    }

    public Builder prior(double value) {
      prior = OptionalDouble.of(value);
      return this;
    }

    public Builder feedback(Feedback value) {
      feedback = value;
      return this;
    }

    public Builder engine(Engine value) {
      engine = value;
      return this;
    }

    public Builder stepSize(double value) {
      stepSize = value;
      return this;
    }

    public Builder raw(boolean value) {
      raw = value;
      return this;
    }

    public Builder season(int rows) {
      return seasons(rows == 0 ? List.of() : List.of((double) rows));
    }

    public Builder seasons(List<Double> rows) {
      seasons = rows.stream().distinct().toList();
      return this;
    }

    public Builder growth(Growth value) {
      growth = value;
      return this;
    }

    public Builder allowNegative(boolean value) {
      allowNegative = value;
      return this;
    }

    public Builder minimum(OptionalDouble value) {
      minimum = value;
      return this;
    }

    public Builder maximum(OptionalDouble value) {
      maximum = value;
      return this;
    }

    /** Empty for none. */
    public Builder holidays(String code) {
      holidays = code.strip().toUpperCase(Locale.ROOT).replace('_', '-');
      return this;
    }

    public Builder learnAcross(boolean value) {
      learnAcross = value;
      return this;
    }

    public Builder falseAlarmRows(int rows) {
      falseAlarmRows = rows;
      return this;
    }

    public Builder alarmOn(Direction value) {
      alarmOn = value;
      return this;
    }

    public Builder baseline(Baseline value) {
      baseline = value;
      return this;
    }

    public Builder confidence(double share) {
      confidence = share;
      return this;
    }

    public Builder anomalyThreshold(double score) {
      anomalyThreshold = score;
      return this;
    }

    public Builder initialCoefficients(List<Coefficient> coefficients) {
      initialCoefficients = List.copyOf(coefficients);
      return this;
    }

    /** Checks the settings, or throws {@link InvalidInputException} saying what to change. */
    public Settings build() {
      Settings settings = new Settings(copy());
      SettingsCheck.check(settings);
      // Laying out the filters refuses the settings that do not go together.
      settings.blueprint(Format.CURRENT);
      return settings;
    }

    private Builder copy() {
      Builder copy = new Builder(columns);
      copy.forgetting = forgetting;
      copy.prior = prior;
      return copy.inputs(inputs)
          .poles(poles)
          .inputDelay(inputDelay)
          .responseOrder(responseOrder)
          .deadTime(deadTime)
          .feedback(feedback)
          .engine(engine)
          .stepSize(stepSize)
          .raw(raw)
          .seasons(seasons)
          .growth(growth)
          .allowNegative(allowNegative)
          .minimum(minimum)
          .maximum(maximum)
          .holidays(holidays)
          .learnAcross(learnAcross)
          .falseAlarmRows(falseAlarmRows)
          .alarmOn(alarmOn)
          .baseline(baseline)
          .confidence(confidence)
          .anomalyThreshold(anomalyThreshold)
          .initialCoefficients(initialCoefficients);
    }

    private List<Object> all() {
      return List.of(
          columns,
          inputs,
          poles,
          inputDelay,
          responseOrder,
          deadTime,
          forgetting,
          prior,
          feedback,
          engine,
          stepSize,
          raw,
          seasons,
          growth,
          allowNegative,
          minimum,
          maximum,
          holidays,
          learnAcross,
          falseAlarmRows,
          alarmOn,
          baseline,
          confidence,
          anomalyThreshold,
          initialCoefficients);
    }
  }
}
