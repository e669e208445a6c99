package org.plr.knime.core.filter.internal.srdf;

import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.filter.FilterSpec;
import org.plr.knime.core.filter.NestedFilter;
import org.plr.knime.core.filter.internal.algebra.Layout;
import org.plr.knime.core.filter.internal.algebra.StartPoint;
import org.plr.knime.core.filter.internal.algebra.Underflow;
import org.plr.knime.core.internal.StateExchange;

/**
 * The srdf kernel for many one-channel filters whose target is their drive, so that c is k. Their
 * states lie end to end in shared arrays, and the roots of all are taken in the same two loops,
 * which C2 vectorizes however short each filter is. No number passes from one filter to another.
 *
 * <p>After its states each filter has a spare element, whose k stays zero and whose running sums
 * are the filter's totals. With its poles at zero, a filter's second chain is a plain shift.
 */
public final class Autoregressions {
  private final List<FilterSpec> specs;

  /** Where each filter begins, and at the end their common length. */
  private final int[] starts;

  /** f for each filter; empty where all are zero. */
  private final double[][] scaledPoles;

  private final double[] forgetting;

  /** √δ for each state, and 0 for the spare elements. */
  private final double[] rootForgetting;

  private final double[] whitened;
  private final double[] coefficients;

  /** s for each filter. */
  private final double[] unexplained;

  // Element j holds: a_{j−1}; Σ k u over the earlier states; and G_j.
  private final double[] leverageSums;
  private final double[] sums;
  private final double[] energies;

  /** G₀ for each filter. */
  private final double[] totals;

  // Within a row: each state's drive, and ν and then u′ of the state after it.
  private final double[] drives;
  private final double[] conditioned;

  /** The elements in use. The last filter's states are left out until the rows reach them. */
  private int reach;

  /** Filters at rest, each of which it must {@link #takes take}. */
  public Autoregressions(List<FilterSpec> specs) {
    this.specs = List.copyOf(specs);
    starts = new int[specs.size() + 1];
    scaledPoles = new double[specs.size()][];
    for (int filter = 0; filter < specs.size(); filter++) {
      starts[filter + 1] = starts[filter] + specs.get(filter).basis().order() + 1;
      scaledPoles[filter] = scaledPoles(specs.get(filter));
    }
    int length = starts[specs.size()];
    forgetting = specs.stream().mapToDouble(FilterSpec::forgetting).toArray();
    rootForgetting = new double[length];
    whitened = new double[length];
    coefficients = new double[length];
    unexplained = new double[specs.size()];
    leverageSums = new double[length];
    sums = new double[length];
    energies = new double[length];
    totals = new double[specs.size()];
    drives = new double[length];
    conditioned = new double[length];
    int last = specs.size() - 1;
    reach = scaledPoles[last].length == 0 ? starts[last] + 1 : length;
    for (int filter = 0; filter < specs.size(); filter++) {
      double root = Math.sqrt(forgetting[filter]);
      Arrays.fill(rootForgetting, starts[filter], starts[filter + 1] - 1, root);
      restart(filter);
    }
  }

  /** Whether a filter has the shape: srdf on real poles, with one channel and one target. */
  public static boolean takes(FilterSpec spec) {
    return spec.engine() == Engine.SRDF
        && spec.basis().isReal()
        && spec.basis().channels() == 1
        && spec.targets() == 1;
  }

  private static double[] scaledPoles(FilterSpec spec) {
    double root = Math.sqrt(spec.forgetting());
    double[] poles = new double[spec.basis().order()];
    boolean shift = true;
    for (int j = 0; j < poles.length; j++) {
      poles[j] = spec.basis().poles().get(j).real() / root;
      shift &= poles[j] == 0;
    }
    return shift ? new double[0] : poles;
  }

  private int end(int filter) {
    return Math.min(starts[filter + 1], reach);
  }

  /** A filter's prediction of its next value from its first {@code order} states. */
  public double prediction(int filter, int order) {
    return sums[Math.min(starts[filter] + order, reach - 1)];
  }

  /** The leverage of a filter's first {@code order} states. */
  public double leverage(int filter, int order) {
    return leverageSums[Math.min(starts[filter] + order, reach - 1)] - 1;
  }

  /** Whether none of a filter's numbers has overflowed. */
  public boolean isFinite(int filter) {
    return Double.isFinite(totals[filter] + leverageSums[end(filter) - 1]);
  }

  /** Gives each filter its next value. Values must not stay flat for long: add a little noise. */
  public void update(double[] values) {
    for (int filter = 0; filter < totals.length; filter++) {
      int spare = end(filter) - 1;
      double error = values[filter] - sums[spare];
      double energy = unexplained[filter] + error * error / leverageSums[spare];
      energy *= forgetting[filter];
      unexplained[filter] = energy < Underflow.LEAST_ENERGY ? Underflow.LEAST_ENERGY : energy;
      Arrays.fill(drives, starts[filter], spare + 1, values[filter]);
    }
    condition();
    for (int filter = 0; filter < totals.length; filter++) {
      double signal = values[filter] / Math.sqrt(totals[filter]);
      // G₀ is spent, and makes room for u′ of the first state.
      totals[filter] = scaledPoles[filter].length == 0 ? signal : cascade(filter, signal);
    }
    learn();
    System.arraycopy(conditioned, 0, whitened, 1, reach - 1);
    reach = Math.min(reach + 1, whitened.length);
    for (int filter = 0; filter < totals.length; filter++) {
      whitened[starts[filter]] = totals[filter];
      whitened[end(filter) - 1] = 0;
      takeSums(filter);
    }
  }

  /** The first chains. Leaves F_{j−1} in place of the drives. */
  private void condition() {
    for (int j = 0; j < reach; j++) {
      double error = drives[j] - sums[j];
      double old = coefficients[j];
      double energy = energies[j];
      double wider = energy + old * old;
      conditioned[j] = (whitened[j] * wider - old * error) / Math.sqrt(energy * wider);
      drives[j] = error;
    }
  }

  /** A second chain that is no shift. Returns u′ of the first state, and lays the rest like ν. */
  private double cascade(int filter, double drive) {
    double[] poles = scaledPoles[filter];
    double signal = drive;
    double first = 0;
    for (int state = 0; state < poles.length; state++) {
      int j = starts[filter] + state;
      double next = signal;
      signal = conditioned[j];
      if (poles[state] != 0) {
        double wider = energies[j] + coefficients[j] * coefficients[j];
        double shrunk = leverageSums[j] * energies[j] / (leverageSums[j + 1] * wider);
        double pole = poles[state] * Math.sqrt(shrunk);
        double gain = Math.sqrt(1 - poles[state] * poles[state] * shrunk);
        signal = gain * conditioned[j] - pole * next;
        next = pole * conditioned[j] + gain * next;
      }
      if (state == 0) {
        first = next;
      } else {
        conditioned[j - 1] = next;
      }
    }
    return first;
  }

  private void learn() {
    double[] errors = drives;
    for (int j = 0; j < reach; j++) {
      double before = leverageSums[j];
      double value = whitened[j];
      double pulled = rootForgetting[j] * (before * coefficients[j] + value * errors[j]);
      coefficients[j] = pulled / Math.sqrt(before * (before + value * value));
    }
  }

  private void takeSums(int filter) {
    int first = starts[filter];
    int end = end(filter);
    double squares = 1;
    double sum = 0;
    double energy = unexplained[filter];
    for (int j = first; j < end; j++) {
      int far = first + end - 1 - j;
      double value = whitened[j];
      double weight = coefficients[far];
      leverageSums[j] = squares;
      sums[j] = sum;
      energies[far] = energy;
      squares += value * value;
      sum += coefficients[j] * value;
      energy += weight * weight;
    }
    totals[filter] = energy;
  }

  /** Puts a filter back at rest, with nothing learnt. */
  public void restart(int filter) {
    Arrays.fill(whitened, starts[filter], starts[filter + 1], 0);
    Arrays.fill(coefficients, starts[filter], starts[filter + 1], 0);
    unexplained[filter] = SrdfState.startEnergy(specs.get(filter));
    takeSums(filter);
  }

  /** An independent filter that stands where this one does. */
  public NestedFilter copyOf(int filter) {
    SrdfState state = new SrdfState(specs.get(filter), new StartPoint(null, null, null), false);
    int order = state.basis.order();
    System.arraycopy(whitened, starts[filter], state.whitenedState.real, 0, order);
    System.arraycopy(coefficients, starts[filter], state.coefficients[0].real, 0, order);
    state.driveCoefficients[0].set(state.coefficients[0]);
    state.driveEnergy[0] = unexplained[filter];
    return (NestedFilter) Srdf.create(state, Layout.REAL);
  }

  public void exchange(StateExchange state) {
    reach = (int) state.count("reach", reach, whitened.length);
    if (reach <= starts[totals.length - 1]) {
      throw state.refuse("reach", "leaves out a filter");
    }
    state.array("whitenedState", whitened);
    state.array("whitenedCoefficients", coefficients);
    state.array("driveEnergy", unexplained);
    for (int filter = 0; state.isRestoring() && filter < totals.length; filter++) {
      if (unexplained[filter] <= 0) {
        throw state.refuse("driveEnergy", "is not positive");
      }
      takeSums(filter);
    }
  }
}
