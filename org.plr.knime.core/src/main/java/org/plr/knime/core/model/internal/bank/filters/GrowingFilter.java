package org.plr.knime.core.model.internal.bank.filters;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.filter.FilterSpec;
import org.plr.knime.core.filter.FrozenFilter;
import org.plr.knime.core.filter.NestedFilter;
import org.plr.knime.core.internal.StateExchange;

/**
 * A filter that runs only its leading states while the rows are too few to tell of more. It keeps
 * those rows, and then gives them all to the whole filter, which so misses nothing. Until then its
 * vectors are the shorter.
 */
public final class GrowingFilter implements NestedFilter {
  public static final int YOUNG_ROWS = 128;

  private final FilterSpec whole;
  private final int width;
  private NestedFilter filter;

  /** Each row's targets and drive; null once the filter is whole. */
  private double @Nullable [] kept;

  private int rows;

  /** The young filter's basis must be the start of the whole one's. */
  public GrowingFilter(FilterSpec young, FilterSpec whole) {
    this.whole = whole;
    width = whole.targets() + whole.basis().channels();
    filter = (NestedFilter) young.create();
    kept = new double[YOUNG_ROWS * width];
  }

  @Override
  public void update(double[] targets, double[] drive) {
    double[] held = kept;
    if (held != null && rows == YOUNG_ROWS) {
      grow();
      for (int start = 0; start < held.length; start += width) {
        filter.update(
            Arrays.copyOfRange(held, start, start + targets.length),
            Arrays.copyOfRange(held, start + targets.length, start + width));
      }
    } else if (held != null) {
      System.arraycopy(targets, 0, held, rows * width, targets.length);
      System.arraycopy(drive, 0, held, rows * width + targets.length, drive.length);
      rows++;
    }
    filter.update(targets, drive);
  }

  private void grow() {
    filter = (NestedFilter) whole.create();
    kept = null;
  }

  @Override
  public void predict(double[] predictions) {
    filter.predict(predictions);
  }

  @Override
  public double leverage() {
    return filter.leverage();
  }

  @Override
  public double[] whitenedState() {
    return filter.whitenedState();
  }

  @Override
  public double[] whitenedCoefficients(int target) {
    return filter.whitenedCoefficients(target);
  }

  @Override
  public FrozenFilter freeze() {
    return filter.freeze();
  }

  @Override
  public FrozenFilter freeze(double[][] taper) {
    return filter.freeze(Arrays.stream(taper).map(this::leading).toArray(double[][]::new));
  }

  @Override
  public double[] coefficients(int target) {
    return Arrays.copyOf(filter.coefficients(target), 2 * whole.basis().order());
  }

  @Override
  public double[] coefficients(int target, double[] taper) {
    return Arrays.copyOf(filter.coefficients(target, leading(taper)), 2 * whole.basis().order());
  }

  private double[] leading(double[] taper) {
    return Arrays.copyOf(taper, whitenedState().length);
  }

  /** Restores only into a filter that has had no row. */
  @Override
  public void exchange(StateExchange state) {
    double[] held = kept;
    if (held != null && state.has("youngRows")) {
      rows = (int) state.count("youngRows", rows, YOUNG_ROWS);
      state.array("keptRows", held);
    } else if (held != null) {
      grow();
    }
    filter.exchange(state);
  }
}
