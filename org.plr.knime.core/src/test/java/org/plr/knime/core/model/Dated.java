package org.plr.knime.core.model;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A series on the local clock whose true mean and noise are known. */
record Dated(
    List<LocalDateTime> times,
    ToDoubleFunction<LocalDateTime> mean,
    ToDoubleFunction<LocalDateTime> noise) {

  /** Readings of a clock in Berlin, which changes on 29 March and 25 October 2026. */
  static List<LocalDateTime> clock(
      String start, Duration step, int rows, Predicate<LocalDateTime> open) {
    ZonedDateTime first = LocalDateTime.parse(start).atZone(ZoneId.of("Europe/Berlin"));
    return Stream.iterate(
            first, time -> step.toDays() > 0 ? time.plusDays(step.toDays()) : time.plus(step))
        .map(ZonedDateTime::toLocalDateTime)
        .filter(open)
        .limit(rows)
        .toList();
  }

  static List<LocalDateTime> hours(String start, int rows) {
    return clock(start, Duration.ofHours(1), rows, time -> true);
  }

  static boolean isWeekday(LocalDateTime time) {
    return time.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0;
  }

  /** 60 in working hours, and 20 outside them. */
  static double office(LocalDateTime time) {
    return isWeekday(time) && time.getHour() >= 7 && time.getHour() < 16 ? 60 : 20;
  }

  double value(long seed, int row) {
    double gaussian = new SplittableRandom((seed << 32) + row).nextGaussian();
    return mean.applyAsDouble(times.get(row)) + noise.applyAsDouble(times.get(row)) * gaussian;
  }

  /** Gives a model the rows from its own count up to {@code end}. */
  List<Prediction> run(SeriesModel model, long seed, int end) {
    List<Prediction> predictions = new ArrayList<>();
    for (int row = (int) model.rows(); row < end; row++) {
      predictions.add(model.next(times.get(row), new double[] {value(seed, row)}).copy());
    }
    return predictions;
  }

  /** A model of the first rows, which knows the times of the others. */
  SeriesModel fit(long seed, int rows) {
    SeriesModel model = new SeriesModel(Series.settings().build());
    run(model, seed, rows);
    model.expectTimes(count -> times.subList(rows, Math.min(times.size(), rows + count)));
    return model;
  }

  /** The forecast's largest distance from the mean, up to the last time. */
  double worstMiss(SeriesModel model) {
    int rows = (int) model.rows();
    List<Estimate> steps = model.forecast(times.size() - rows).get(0).steps();
    double worst = 0;
    for (int step = 0; step < steps.size(); step++) {
      double truth = mean.applyAsDouble(times.get(rows + step));
      worst = Math.max(worst, Math.abs(steps.get(step).value() - truth));
    }
    return worst;
  }
}
