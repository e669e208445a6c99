package org.plr.knime.core.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.Rows;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.TableRun;
import org.plr.knime.core.table.TableSettings;

/** Runs on made-up tables, for the pages and images to show. */
final class Runs {
  /** Markup, an entity, a quote, a format code and letters beyond Latin. */
  static final String HOSTILE_NAME = "</script><b id=x>&amp;\"%s<!--温度";

  record Row(String group, @Nullable Object time, double... values) {}

  private Runs() {}

  /** A quick model with a few given poles. */
  static Settings.Builder small(String... columns) {
    return Settings.forColumns(List.of(columns))
        .poles(new ChannelPoles(Poles.parse("0.5"), Poles.parse("0x2"), Poles.NONE));
  }

  static TableSettings grouped(Settings settings, String groupColumn) {
    return new TableSettings(settings, Optional.of(groupColumn), Optional.empty());
  }

  /** A seeded series that keeps 0.7 of its last value and has a standard deviation near 1.4. */
  static double[] series(int rows, long seed) {
    Random random = new Random(seed);
    double[] values = new double[rows];
    for (int i = 1; i < rows; i++) {
      values[i] = 0.7 * values[i - 1] + random.nextGaussian();
    }
    return values;
  }

  static RunResult learn(Settings settings, double... values) {
    return run(TableRun.learn(TableSettings.of(settings)), values);
  }

  static RunResult run(TableRun run, double... values) {
    return run(run, values.length, i -> new Row("", null, values[i]));
  }

  /** A flow that follows its valve with a gain of 2 up to 70, and no further. */
  static RunResult saturatingValve() {
    Random random = new Random(11);
    double[] valveAndFlow = {50, 100};
    Settings settings = Settings.forColumns(List.of("flow")).inputs(List.of("valve")).build();
    return run(
        TableRun.learn(TableSettings.of(settings)),
        900,
        i -> {
          valveAndFlow[1] += (2 * Math.min(70, valveAndFlow[0]) - valveAndFlow[1]) / 5;
          valveAndFlow[0] = i % 20 == 0 ? 20 + 80 * random.nextDouble() : valveAndFlow[0];
          return new Row("", null, valveAndFlow[1] + 0.3 * random.nextGaussian(), valveAndFlow[0]);
        });
  }

  /** A run on so many columns of noise. */
  static RunResult wide(int columns, int rows) {
    String[] names = new String[columns];
    Arrays.setAll(names, i -> "c" + i);
    Settings settings =
        small(names).poles(new ChannelPoles(Poles.NONE, Poles.parse("0"), Poles.NONE)).build();
    Random random = new Random(1);
    return run(
        TableRun.learn(TableSettings.of(settings)),
        rows,
        i -> new Row("", null, random.doubles(columns).toArray()));
  }

  static RunResult run(TableRun run, int count, IntFunction<Row> rows) {
    return run.run(
        new Rows<Row, RuntimeException>() {
          private int next;

          @Override
          public @Nullable Row next() {
            return next < count ? rows.apply(next++) : null;
          }

          @Override
          public double value(Row row, int index) {
            return row.values()[index];
          }

          @Override
          public String group(Row row) {
            return row.group();
          }

          @Override
          public @Nullable Object time(Row row) {
            return row.time();
          }

          @Override
          public String place(Row row) {
            return "a row";
          }

          @Override
          public void write(Row row, Cells appended) {}
        });
  }

  static String report(RunResult run) {
    return Pages.report(run, 30, 12, new FutureInputs());
  }
}
