package org.plr.knime.core.table.internal.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.model.Baseline;
import org.plr.knime.core.model.Coefficient;
import org.plr.knime.core.model.Direction;
import org.plr.knime.core.model.Feedback;
import org.plr.knime.core.model.Growth;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.internal.support.Heap;

/** The settings' part of the model format. Each writer stands beside its reader. */
public final class SettingsJson {
  private SettingsJson() {}

  public static void write(TableSettings settings, JsonOut out) throws IOException {
    out.name("settings").beginObject();
    writeModel(settings.model(), out);
    LayoutJson.write(settings, out);
    out.endObject();
  }

  public static TableSettings read(JsonIn in) throws IOException {
    in.name("settings").beginObject();
    TableSettings settings = LayoutJson.read(readModel(in), in);
    in.endObject();
    return settings;
  }

  public static void writePoles(ChannelPoles poles, JsonOut out) throws IOException {
    out.name("poles").beginObject();
    out.name("innovations").text(poles.innovations().toString());
    out.name("past").text(poles.past().toString());
    out.name("inputs").text(poles.inputs().toString());
    out.endObject();
  }

  public static ChannelPoles readPoles(JsonIn in) throws IOException {
    in.name("poles").beginObject();
    String innovations = in.name("innovations").text();
    String past = in.name("past").text();
    String inputs = in.name("inputs").text();
    in.endObject();
    return checked(
        in,
        () -> new ChannelPoles(Poles.parse(innovations), Poles.parse(past), Poles.parse(inputs)));
  }

  private static void writeModel(Settings settings, JsonOut out) throws IOException {
    out.name("columns").texts(settings.columns());
    out.name("inputs").texts(settings.inputs());
    writePoles(settings.poles(), out);
    out.name("inputDelay").whole(settings.inputDelay());
    out.name("forgetting").number(settings.forgetting());
    out.name("prior").number(settings.prior());
    out.name("feedback").word(settings.feedback());
    out.name("engine").word(settings.engine());
    out.name("stepSize").number(settings.stepSize());
    out.name("raw").flag(settings.raw());
    out.name("seasons").beginArray();
    for (double season : settings.seasons()) {
      out.number(season);
    }
    out.endArray();
    out.name("growth").word(settings.growth());
    out.name("allowNegative").flag(settings.allowNegative());
    out.name("falseAlarmRows").whole(settings.falseAlarmRows());
    out.name("minimum").number(settings.minimum());
    out.name("maximum").number(settings.maximum());
    out.name("holidays").text(settings.holidays().orElse(""));
    out.name("learnAcross").flag(settings.learnAcross());
    out.name("alarmOn").word(settings.alarmOn());
    out.name("responseOrder").number(settings.responseOrder().stream().asDoubleStream().findAny());
    out.name("deadTime").number(settings.deadTime());
    out.name("baseline").word(settings.baseline());
    out.name("confidence").number(settings.confidence());
    out.name("anomalyThreshold").number(settings.anomalyThreshold());
    out.name("initialCoefficients").beginArray();
    for (Coefficient coefficient : settings.initialCoefficients()) {
      writeCoefficient(coefficient, out);
    }
    out.endArray();
  }

  private static Settings readModel(JsonIn in) throws IOException {
    Settings.Builder builder =
        Settings.forColumns(in.name("columns").texts(Limit.CHANNELS.maximum()))
            .inputs(in.name("inputs").texts(Limit.CHANNELS.maximum()))
            .poles(readPoles(in))
            .inputDelay(in.name("inputDelay").whole());
    if (!in.name("forgetting").absent()) {
      builder.forgetting(in.number());
    }
    if (!in.name("prior").absent()) {
      builder.prior(in.number());
    }
    builder
        .feedback(in.name("feedback").word(Feedback.class))
        .engine(in.name("engine").word(Engine.class))
        .stepSize(in.name("stepSize").number())
        .raw(in.name("raw").flag());
    if (in.version() == 1) {
      builder.season(in.name("season").whole());
    } else {
      builder
          .seasons(
              Arrays.stream(in.name("seasons").numbers(Limit.SEASONS.maximum())).boxed().toList())
          .growth(in.name("growth").word(Growth.class))
          .allowNegative(in.name("allowNegative").flag())
          .falseAlarmRows(in.name("falseAlarmRows").whole());
    }
    if (in.version() >= 3) {
      builder
          .minimum(readBound(in.name("minimum")))
          .maximum(readBound(in.name("maximum")))
          .holidays(in.name("holidays").text())
          .learnAcross(in.name("learnAcross").flag());
      builder.alarmOn(in.name("alarmOn").word(Direction.class));
      builder
          .responseOrder(
              in.name("responseOrder").absent()
                  ? OptionalInt.empty()
                  : OptionalInt.of((int) in.number()))
          .deadTime(
              in.name("deadTime").absent()
                  ? OptionalDouble.empty()
                  : OptionalDouble.of(in.number()));
    }
    builder
        .baseline(in.name("baseline").word(Baseline.class))
        .confidence(in.name("confidence").number())
        .anomalyThreshold(in.name("anomalyThreshold").number());
    List<Coefficient> coefficients = new ArrayList<>();
    double bytes = 0;
    for (in.name("initialCoefficients").beginArray(); !in.endsArray(); ) {
      Coefficient read = readCoefficient(in);
      coefficients.add(read);
      bytes +=
          256 + 2.0 * (read.component().length() + read.target().length() + read.source().length());
      Heap.requireForResult(bytes, "The saved model's initial coefficients", "check the file");
    }
    return checked(in, builder.initialCoefficients(coefficients)::build);
  }

  private static OptionalDouble readBound(JsonIn in) throws IOException {
    return in.absent() ? OptionalDouble.empty() : OptionalDouble.of(in.number());
  }

  private static void writeCoefficient(Coefficient coefficient, JsonOut out) throws IOException {
    out.beginObject();
    out.name("component").text(coefficient.component());
    out.name("target").text(coefficient.target());
    out.name("source").text(coefficient.source());
    out.name("channel").word(coefficient.channel());
    out.name("index").whole(coefficient.index());
    out.name("poleReal").number(coefficient.pole().real());
    out.name("poleImaginary").number(coefficient.pole().imaginary());
    out.name("real").number(coefficient.real());
    out.name("imaginary").number(coefficient.imaginary());
    out.endObject();
  }

  private static Coefficient readCoefficient(JsonIn in) throws IOException {
    in.beginObject();
    Coefficient coefficient =
        new Coefficient(
            in.name("component").text(),
            in.name("target").text(),
            in.name("source").text(),
            in.name("channel").word(Coefficient.Channel.class),
            in.name("index").whole(),
            readPole(in),
            in.name("real").number(),
            in.name("imaginary").number());
    in.endObject();
    return coefficient;
  }

  private static Pole readPole(JsonIn in) throws IOException {
    double real = in.name("poleReal").number();
    double imaginary = in.name("poleImaginary").number();
    return checked(in, () -> new Pole(real, imaginary));
  }

  /** Only valid settings are ever saved, so invalid ones mean damage, not a wrong choice. */
  static <T> T checked(JsonIn in, Supplier<T> build) {
    try {
      return build.get();
    } catch (InvalidInputException invalid) {
      String reason = String.valueOf(invalid.getMessage()).replaceAll("\\p{Cc}", " ");
      throw in.damaged(
          "its settings are not valid ("
              + reason.substring(0, Math.min(reason.length(), 200))
              + ")");
    }
  }
}
