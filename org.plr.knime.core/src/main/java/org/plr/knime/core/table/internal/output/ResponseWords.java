package org.plr.knime.core.table.internal.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.ResponseSummary;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.SteadyCurve;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeStep;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.support.Words;

/** Says a step response in a sentence. */
public final class ResponseWords {
  private static final int DIGITS = 3;

  /** In percent; less is noise. */
  private static final double LEAST_OVERSHOOT = 2;

  /** A curve of more stretches is given by its least and greatest gain. */
  private static final int MOST_SEGMENTS = 3;

  private final List<String> inputs;
  private final UnaryOperator<String> names;
  private final Optional<TimeStep> step;
  private final boolean numericTime;
  private final List<SteadyCurve> curves;

  ResponseWords(TableSettings settings, Series series) {
    inputs = settings.model().inputs();
    names = column -> settings.nameInTable(series.name(), column);
    step = TimeSteps.of(settings, series);
    curves = series.read(SeriesModel::curves);
    numericTime = !series.rhythm().inSeconds();
  }

  /** One for each input and column. */
  public static List<String> ofInputs(TableSettings settings, Series series) {
    ResponseWords words = new ResponseWords(settings, series);
    return words.inputs.isEmpty()
        ? List.of()
        : series.read(SeriesModel::responseSummaries).stream()
            .filter(summary -> words.inputs.contains(summary.source()))
            .map(words::sentence)
            .toList();
  }

  String sentence(ResponseSummary summary) {
    String source = Words.quote(names.apply(summary.source()));
    String target = Words.quote(names.apply(summary.target()));
    String cause =
        inputs.contains(summary.source())
            ? "A step of 1 in " + source
            : "A lasting surprise of 1 in " + source;
    String effect =
        switch (summary.kind()) {
          case SETTLES -> change(summary.gain().orElseThrow(), target, "");
          case INTEGRATING ->
              change(summary.slope().orElseThrow(), target, " every row")
                  + ", without end (it is integrating)";
          case LASTING -> "moves " + target + " without settling";
          case UNKNOWN -> "has an effect on " + target + " that the rows do not show";
        };
    List<String> timing = timing(summary);
    Optional<SteadyCurve> curve =
        curves.stream()
            .filter(
                one ->
                    one.source().equals(summary.source()) && one.target().equals(summary.target()))
            .filter(one -> one.segments().size() > 1)
            .findAny();
    return cause
        + curve.map(one -> ", near " + position(one.operatingPoint(), one) + ",").orElse("")
        + " "
        + effect
        + (timing.isEmpty() ? "" : ": " + String.join(", ", timing))
        + "."
        + curve.map(one -> " Its effect is curved: " + gains(one) + ".").orElse("");
  }

  /** Such as "gain 2 below 70, none above". */
  private static String gains(SteadyCurve curve) {
    List<SteadyCurve.Segment> segments = curve.segments();
    Comparator<SteadyCurve.Segment> byGain =
        Comparator.comparingDouble(segment -> segment.gain().value());
    SteadyCurve.Segment least = Collections.min(segments, byGain);
    SteadyCurve.Segment most = Collections.max(segments, byGain);
    double steepest = Math.max(most.gain().value(), -least.gain().value());
    List<String> parts = new ArrayList<>();
    for (SteadyCurve.Segment segment : segments) {
      Estimate gain = segment.gain();
      boolean none =
          Math.abs(gain.value()) < steepest / 50
              || (Math.abs(gain.value()) < steepest / 5
                  && gain.interval()
                      .filter(band -> band.lower() < 0 && band.upper() > 0)
                      .isPresent());
      String size =
          none
              ? (parts.isEmpty() ? "no gain" : "none")
              : (parts.isEmpty() ? "gain " : "") + number(gain.value(), 2);
      String to = position(segment.to(), curve);
      if (segments.size() <= MOST_SEGMENTS) {
        parts.add(
            size
                + (parts.isEmpty()
                    ? " below " + to
                    : parts.size() + 1 < segments.size() ? " up to " + to : " above"));
      } else if (segment.equals(least) || segment.equals(most)) {
        parts.add(size + " from " + position(segment.from(), curve) + " to " + to);
      }
    }
    return String.join(", ", parts)
        + (segments.size() > MOST_SEGMENTS ? ", and between those elsewhere" : "");
  }

  /** An input's value, to a thirtieth of its range or finer. */
  private static String position(double value, SteadyCurve curve) {
    double range =
        curve.segments().get(curve.segments().size() - 1).to() - curve.segments().get(0).from();
    int decimals = (int) Math.ceil(1.5 - Math.log10(range));
    return number(
        BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue(), 15);
  }

  private static String change(Estimate size, String target, String rate) {
    Optional<Estimate.Interval> band = size.interval();
    if (size.value() == 0
        || band.filter(ends -> ends.lower() < 0 && ends.upper() > 0).isPresent()) {
      return "has no clear lasting effect on "
          + target
          + band.map(ends -> range(ends.lower(), ends.upper(), DIGITS, rate)).orElse("");
    }
    double sign = Math.signum(size.value());
    int digits = band.map(ends -> digits(size.value(), ends)).orElse(DIGITS);
    return (sign > 0 ? "raises " : "lowers ")
        + target
        + " by "
        + number(sign * size.value(), digits)
        + band.map(ends -> range(sign * ends.lower(), sign * ends.upper(), digits, "")).orElse("")
        + rate;
  }

  /** Enough to tell the ends of a band apart. */
  private static int digits(double value, Estimate.Interval band) {
    double needed = 1.5 + Math.log10(Math.abs(value) / (band.upper() - band.lower()));
    return (int) Math.max(DIGITS, Math.min(2 * DIGITS, Math.ceil(needed - 0.5)));
  }

  private static String range(double one, double other, int digits, String rate) {
    return " ("
        + number(Math.min(one, other), digits)
        + " to "
        + number(Math.max(one, other), digits)
        + rate
        + ")";
  }

  private List<String> timing(ResponseSummary summary) {
    List<String> parts = new ArrayList<>();
    summary.deadTime().stream()
        .filter(rows -> rows >= 0.5)
        .forEach(rows -> parts.add("dead time " + time(rows)));
    if (summary.timeConstant().orElse(1) > 0) {
      summary.timeConstant().ifPresent(rows -> parts.add("time constant " + time(rows)));
      summary.settlingTime().stream()
          .filter(rows -> rows > 0)
          .forEach(rows -> parts.add("settled after " + time(rows)));
    }
    summary.overshoot().stream()
        .filter(percent -> percent >= LEAST_OVERSHOOT)
        .forEach(percent -> parts.add("overshoot " + Math.round(percent) + "%"));
    summary.period().ifPresent(rows -> parts.add("ringing with a period of " + time(rows)));
    return parts;
  }

  private String time(double rows) {
    String inRows = counted(rows, "rows");
    return step.filter(each -> !numericTime || each.size() != 1)
        .map(
            each ->
                numericTime
                    ? inRows
                        + " ("
                        + number(rows * each.size())
                        + " in "
                        + Words.quote(each.unit())
                        + ")"
                    : counted(rows * each.size(), each.unit()))
        .orElse(inRows);
  }

  private static String counted(double count, String plural) {
    String number = number(count);
    return number + " " + (number.equals("1") ? plural.substring(0, plural.length() - 1) : plural);
  }

  private static String number(double value) {
    return number(value, DIGITS);
  }

  private static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "too much to count";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(rounded.scale()) < 8 ? rounded.toPlainString() : rounded.toString();
  }
}
