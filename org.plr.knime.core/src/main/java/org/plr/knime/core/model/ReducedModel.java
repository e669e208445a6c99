package org.plr.knime.core.model;

import java.util.List;
import org.plr.knime.core.basis.Poles;

/**
 * One response as a small linear system with a step of one row: x(t + 1) = A x(t) + B u(t − delay)
 * and y(t) = C x(t) + D u(t − delay). Both u and y are measured from a state of rest.
 *
 * @param a by rows
 * @param integrating whether the last state is an integrator, whose pole at 1 is not in the poles
 * @param zeros the finite ones
 * @param error the largest difference between the step responses, as a share of the full one's peak
 */
public record ReducedModel(
    String source,
    String target,
    int delay,
    List<List<Double>> a,
    List<Double> b,
    List<Double> c,
    double d,
    boolean integrating,
    Poles poles,
    List<Zero> zeros,
    double error) {

  /** A point of the complex plane at which the transfer function is 0. */
  public record Zero(double real, double imaginary) {}

  /** The number of states. */
  public int order() {
    return b.size();
  }
}
