package org.plr.knime.tests.nodes;

import java.util.Arrays;
import java.util.Random;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.StringCell;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.tests.harness.TestTable;

/** Seeded series with a known model. */
final class Series {
  /** The share of its last value that {@link #autoregression} keeps. */
  static final double MEMORY = 0.8;

  private Series() {}

  /** y(t) = 0.8 y(t − 1) + noise of variance 1. */
  static double[] autoregression(int rows, long seed) {
    Random random = new Random(seed);
    double[] y = new double[rows];
    for (int t = 0; t < rows; t++) {
      y[t] = (t == 0 ? 0 : MEMORY * y[t - 1]) + random.nextGaussian();
    }
    return y;
  }

  /** The column y: rows {@code from} to {@code to} of one long autoregression. */
  static TestTable single(int from, int to) {
    return new TestTable().doubles("y", Arrays.copyOfRange(autoregression(to, 1), from, to));
  }

  /** The columns y and u, where y(t) = 2 u(t − 1) + a little noise. */
  static TestTable driven(int rows) {
    Random random = new Random(2);
    double[] u = random.doubles(rows, -1, 1).toArray();
    double[] y = new double[rows];
    Arrays.setAll(y, t -> (t == 0 ? 0 : 2 * u[t - 1]) + 0.01 * random.nextGaussian());
    return new TestTable().doubles("y", y).doubles("u", u);
  }

  /** The columns y and site, with the sites north and south in turn. */
  static TestTable grouped(int rowsEach) {
    double[][] sites = {autoregression(rowsEach, 1), autoregression(rowsEach, 3)};
    int rows = 2 * rowsEach;
    return new TestTable()
        .column("y", DoubleCell.TYPE, rows, row -> new DoubleCell(sites[row % 2][row / 2]))
        .column(
            "site", StringCell.TYPE, rows, row -> new StringCell(row % 2 == 0 ? "north" : "south"));
  }

  /** The columns y and store, with the stores numbered from 0 and one after the other. */
  static TestTable many(int stores, int rowsEach) {
    int rows = stores * rowsEach;
    return new TestTable()
        .doubles("y", autoregression(rows, 1))
        .column("store", IntCell.TYPE, rows, row -> new IntCell(row / rowsEach));
  }

  /** What the library predicts for these values. */
  static double[] predictions(Settings settings, double[] values) {
    SeriesModel model = new SeriesModel(settings);
    return Arrays.stream(values).map(value -> model.next(value).predicted(0)).toArray();
  }
}
