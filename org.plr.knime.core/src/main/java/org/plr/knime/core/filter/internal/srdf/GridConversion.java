package org.plr.knime.core.filter.internal.srdf;

import org.plr.knime.core.filter.internal.algebra.ComplexVector;

/**
 * Converts between a real {@link SrdfState}, with its k, Σ and directions D, and the {@link
 * RotationGrid} that does the same work. O(np²).
 */
final class GridConversion {
  private final SrdfState state;
  private final RotationGrid grid;
  private final int order;
  private final int channels;

  /** The two forms pass the signal h on in different axes. These are the state's, in the grid's. */
  private final double[][] axes;

  // A section's direction, in the state's axes and in the grid's.
  private final double[] direction;
  private final double[] gridDirection;

  private GridConversion(SrdfState state, RotationGrid grid) {
    this.state = state;
    this.grid = grid;
    order = grid.order;
    channels = grid.channels;
    axes = new double[channels][channels];
    for (int i = 0; i < channels; i++) {
      axes[i][i] = 1;
    }
    direction = new double[channels];
    gridDirection = new double[channels];
  }

  static RotationGrid gridOf(SrdfState state) {
    RotationGrid grid = new RotationGrid(state.basis.order(), state.basis.channels());
    read(state, grid);
    return grid;
  }

  static void read(SrdfState state, RotationGrid grid) {
    new GridConversion(state, grid).separateChannels();
    grid.derive(state.driveEnergy);
    readDirections(state, grid);
  }

  /** Sets the second chain alone. The first must be up to date. */
  static void readDirections(SrdfState state, RotationGrid grid) {
    new GridConversion(state, grid).convertSections(true);
  }

  static void write(RotationGrid grid, SrdfState state) {
    GridConversion conversion = new GridConversion(state, grid);
    conversion.joinChannels();
    conversion.convertSections(false);
  }

  /** Takes from each channel what the earlier ones explain, by their first chains' rotations. */
  private void separateChannels() {
    double[] own = grid.ownCoefficients;
    for (int later = 0; later < channels; later++) {
      System.arraycopy(state.driveCoefficients[later].real, 0, own, later * order, order);
      for (int i = 0; i < later; i++) {
        double energy = state.driveEnergy[i];
        double cross = state.driveCoupling[later].real[i] * energy;
        for (int j = order - 1; j >= 0; j--) {
          double earlier = own[i * order + j];
          double old = own[later * order + j];
          double wider = energy + earlier * earlier;
          own[later * order + j] = (energy * old - cross * earlier) / Math.sqrt(energy * wider);
          cross += old * earlier;
          energy = wider;
        }
        grid.coupling[later][i] = cross / energy;
      }
    }
  }

  /** Undoes those rotations. */
  private void joinChannels() {
    for (int later = 0; later < channels; later++) {
      double[] joined = state.driveCoefficients[later].real;
      System.arraycopy(grid.ownCoefficients, later * order, joined, 0, order);
      for (int i = later - 1; i >= 0; i--) {
        double cross = grid.coupling[later][i] / grid.driveScales[i];
        for (int j = 0; j < order; j++) {
          int at = i * order + j;
          double cosine = grid.energies[at] * grid.scales[at];
          double sine = grid.ownCoefficients[at] * Math.sqrt(grid.energies[at]) * grid.scales[at];
          double rest = joined[j];
          joined[j] = cosine * rest + sine * cross;
          cross = cosine * cross - sine * rest;
        }
        state.driveCoupling[later].real[i] = cross / Math.sqrt(state.driveEnergy[i]);
      }
    }
  }

  private void convertSections(boolean toGrid) {
    double leverageSum = 1;
    for (int j = 0; j < order; j++) {
      double pole = state.pole(j, leverageSum, grid.cosine(j));
      leverageSum += state.whitenedState.squaredMagnitude(j);
      if (toGrid) {
        readSection(j, pole);
      } else {
        writeSection(j);
      }
      if (channels > 1) {
        turnAxes(j, pole);
      }
    }
  }

  private void readSection(int j, double pole) {
    for (int i = 0; i < channels; i++) {
      direction[i] = state.directions[i].real[j];
      gridDirection[i] = 0;
    }
    for (int axis = 0; axis < channels; axis++) {
      for (int i = 0; i < channels; i++) {
        gridDirection[i] += direction[axis] * axes[axis][i];
      }
    }
    normalise(gridDirection);
    grid.setSection(j, pole, gridDirection);
  }

  private void writeSection(int j) {
    grid.direction(j, gridDirection);
    for (int axis = 0; axis < channels; axis++) {
      direction[axis] = ComplexVector.dot(axes[axis], gridDirection);
    }
    normalise(direction);
    for (int i = 0; i < channels; i++) {
      state.directions[i].real[j] = direction[i];
    }
  }

  /** Takes each axis back through the state's section, and forward through the grid's. */
  private void turnAxes(int j, double pole) {
    double gain = Math.sqrt(1 - pole * pole);
    for (int axis = 0; axis < channels; axis++) {
      double value = gain * direction[axis];
      for (int i = channels - 1; i >= 0; i--) {
        int at = i * order + j;
        double signal = axes[axis][i] - (1 + pole) * direction[axis] * gridDirection[i];
        axes[axis][i] = grid.gains[at] * value - grid.poles[at] * signal;
        value = grid.poles[at] * value + grid.gains[at] * signal;
      }
    }
  }

  private static void normalise(double[] vector) {
    double length = Math.sqrt(ComplexVector.dot(vector, vector));
    for (int i = 0; i < vector.length; i++) {
      vector[i] /= length;
    }
  }
}
