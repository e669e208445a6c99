package org.plr.knime.benchmarks.speed;

import org.plr.knime.core.filter.Filter;
import org.plr.knime.core.filter.FilterSpec;
import org.plr.knime.core.filter.StartValues;

/** One of our engines, through its public interface. */
final class EngineRegression implements Regression {
  /** At δ = 0.9 these take an unguarded state from 1 to below the least normal number. */
  private static final int FLAT_ROWS = 14_000;

  private final Filter filter;
  private final double[] predicted = new double[1];
  private final double[] target = new double[1];
  private final double[] drive;
  private double amplitude = 1;

  private EngineRegression(Filter filter, int channels) {
    this.filter = filter;
    drive = new double[channels];
  }

  /** After enough rows for the drive to reach every state. */
  static EngineRegression running(FilterSpec spec) {
    EngineRegression regression = new EngineRegression(spec.create(), spec.basis().channels());
    regression.run(4 * spec.basis().order());
    return regression;
  }

  /** Started from a state of noise, for an engine too slow to run that many rows first. */
  static EngineRegression filled(FilterSpec spec) {
    Noise noise = new Noise(2);
    double[] state = new double[2 * spec.basis().order()];
    for (int j = 0; j < state.length; j += 2) {
      state[j] = noise.next();
    }
    return new EngineRegression(
        spec.create(StartValues.AT_REST.withState(state)), spec.basis().channels());
  }

  /** Its input has stopped, and stays at zero. */
  static EngineRegression goneFlat(FilterSpec spec) {
    EngineRegression regression = new EngineRegression(spec.create(), spec.basis().channels());
    regression.run(100);
    regression.amplitude = 0;
    regression.run(FLAT_ROWS);
    return regression;
  }

  private void run(int rows) {
    Noise noise = new Noise(2);
    for (int row = 0; row < rows; row++) {
      row(noise);
    }
  }

  @Override
  public double row(Noise noise) {
    filter.predict(predicted);
    target[0] = amplitude * noise.next();
    drive[0] = (target[0] - predicted[0]) / (1 + filter.leverage());
    for (int channel = 1; channel < drive.length; channel++) {
      drive[channel] = noise.next();
    }
    filter.update(target, drive);
    return predicted[0];
  }
}
