package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.plr.knime.core.model.internal.calendar.Closures;
import org.plr.knime.core.model.internal.calendar.Holidays;
import org.plr.knime.core.model.internal.forecast.drivers.Driver;
import org.plr.knime.core.model.internal.row.Evidence;

/** Lays out a series' inputs, and then its holidays, over the kept rows and some that follow. */
final class Drivers {
  static final String HOLIDAYS = "Holidays";

  private Drivers() {}

  /** Each input as it acts, after its delay. Where a value is absent, the last one holds. */
  static List<Driver> of(Evidence evidence, List<double[]> futureInputs, int ahead) {
    List<Driver> drivers = new ArrayList<>();
    List<String> inputs = evidence.settings().inputs();
    int delay = evidence.settings().inputDelay();
    int rows = evidence.history().size() + ahead;
    for (int input = 0; input < inputs.size(); input++) {
      double[] given = given(evidence, input, futureInputs);
      double held = Arrays.stream(given).filter(Double::isFinite).findFirst().orElse(0);
      double[] acting = new double[rows];
      for (int row = 0; row < rows; row++) {
        int from = row - delay;
        held =
            from >= 0 && from < given.length && Double.isFinite(given[from]) ? given[from] : held;
        acting[row] = held;
      }
      drivers.add(new Driver(inputs.get(input), acting, List.of()));
    }
    if (hasHolidays(evidence)) {
      drivers.add(holidays(evidence, rows));
    }
    return drivers;
  }

  static boolean hasHolidays(Evidence evidence) {
    return evidence.settings().holidays().isPresent() && Holidays.apply(evidence.timeline());
  }

  /** An input's kept rows and its future ones, with NaN where it has no value. */
  static double[] given(Evidence evidence, int input, List<double[]> futureInputs) {
    int kept = evidence.history().size();
    double[] past = evidence.cleanSignal(evidence.settings().columns().size() + input);
    double[] values = Arrays.copyOf(past, kept + futureInputs.size());
    for (int step = 0; step < futureInputs.size(); step++) {
      double value = futureInputs.get(step)[input];
      values[kept + step] = Double.isFinite(value) ? value : Double.NaN;
    }
    return values;
  }

  /** Only the holidays of the kept rows have a kind of their own, so the kinds never change. */
  private static Driver holidays(Evidence evidence, int rows) {
    Map<String, double[]> named =
        Holidays.of(evidence.settings().holidays().orElseThrow()).mark(evidence.timeline(), rows);
    double[] any = new double[rows];
    List<double[]> kinds = new ArrayList<>();
    for (double[] marks : named.values()) {
      Arrays.setAll(any, row -> Math.max(any[row], marks[row]));
      if (Arrays.stream(marks, 0, evidence.history().size()).anyMatch(mark -> mark > 0)) {
        kinds.add(marks);
      }
    }
    return new Driver(HOLIDAYS, any, kinds);
  }

  /** For each row, the index of a driver that says that the column is zero there, or −1. */
  static int[] closers(List<Driver> drivers, double[] column, int rows) {
    int[] closers = new int[rows];
    Arrays.fill(closers, -1);
    for (int index = 0; index < drivers.size(); index++) {
      List<double[]> signs = new ArrayList<>(drivers.get(index).kinds());
      signs.add(drivers.get(index).values());
      for (double[] sign : signs) {
        for (boolean on : new boolean[] {true, false}) {
          if (Closures.holdOn(column, column.length, row -> (sign[row] != 0) == on)) {
            for (int row = 0; row < rows; row++) {
              closers[row] = (sign[row] != 0) == on ? index : closers[row];
            }
          }
        }
      }
    }
    return closers;
  }
}
