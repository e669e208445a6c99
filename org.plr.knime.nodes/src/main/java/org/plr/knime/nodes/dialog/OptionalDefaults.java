package org.plr.knime.nodes.dialog;

import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.OptionalWidget;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.TableModel;

/** The values that a dialog's optional numbers show when they are first ticked. */
public final class OptionalDefaults {
  private OptionalDefaults() {}

  /** KNIME takes a default from a class, not from a value. */
  abstract static class Fixed<T> implements OptionalWidget.DefaultValueProvider<T> {
    private final T value;

    Fixed(T value) {
      this.value = value;
    }

    @Override
    public T computeState(NodeParametersInput input) {
      return value;
    }
  }

  /** For the length of a response, or of the basis functions. */
  public static final class Lags extends Fixed<Integer> {
    Lags() {
      super(TableModel.DEFAULT_LAGS);
    }
  }

  /** For the time constant of a season. */
  public static final class SeasonDecay extends Fixed<Double> {
    SeasonDecay() {
      super(36.0);
    }
  }

  /** For ρ. */
  public static final class Prior extends Fixed<Double> {
    Prior() {
      super(1.0);
    }
  }

  /** For the rate of false alarms. */
  public static final class FalseAlarmRows extends Fixed<Integer> {
    FalseAlarmRows() {
      super(Settings.DEFAULT_FALSE_ALARM_ROWS);
    }
  }

  /** For the score above which a row is flagged. */
  public static final class AnomalyThreshold extends Fixed<Double> {
    AnomalyThreshold() {
      super(Settings.DEFAULT_ANOMALY_THRESHOLD);
    }
  }

  /** For a lower bound, or a dead time. */
  public static final class Zero extends Fixed<Double> {
    Zero() {
      super(0.0);
    }
  }

  /** For an upper bound. */
  public static final class Hundred extends Fixed<Double> {
    Hundred() {
      super(100.0);
    }
  }

  /** For the order of a response. */
  public static final class Order extends Fixed<Integer> {
    Order() {
      super(1);
    }
  }

  /** For the rows between snapshots. */
  public static final class SnapshotRows extends Fixed<Integer> {
    SnapshotRows() {
      super(100);
    }
  }
}
