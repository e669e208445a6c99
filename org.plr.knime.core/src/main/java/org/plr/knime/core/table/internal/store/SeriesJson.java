package org.plr.knime.core.table.internal.store;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.Limit;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeSettings.DateOrder;
import org.plr.knime.core.table.internal.series.MemoryAccount;
import org.plr.knime.core.table.internal.series.ModelBudget;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.series.SeriesSet;
import org.plr.knime.core.table.internal.support.Words;
import org.plr.knime.core.table.internal.support.Workers;
import org.plr.knime.core.table.internal.time.Clock;
import org.plr.knime.core.table.internal.time.Stamp;
import org.plr.knime.core.table.internal.time.StampFormat;

/** The groups' part of the model format: each one's clock and state. */
public final class SeriesJson {
  /** Room for the names of a state's entries and for a clock, beyond the model's own size. */
  private static final long SPARE_BYTES = 1 << 20;

  private SeriesJson() {}

  public static void write(SeriesSet model, JsonOut out) throws IOException {
    StampFormat spelling = model.spelling();
    out.name("stamps").beginObject();
    out.name("kind").text(spelling.kind().map(Words::of).orElse(null));
    out.name("sample").text(spelling.sample());
    out.name("dateOrder").word(spelling.dateOrder());
    out.name("compact").flag(spelling.compact());
    out.name("shortDates").flag(spelling.shortDates());
    out.name("shortHours").flag(spelling.shortHours());
    out.endObject();

    // Turning numbers into text is most of the work, so all threads share it.
    Iterator<Future<Map<String, EncodedNumbers>>> states =
        model.forEachSeries(
            series -> prepared(series.read(one -> StateExchange.save(one::exchange))),
            4.0 * (double) new ModelBudget(model.settings().model()).largestSeries());
    out.name("groups").beginLines();
    for (Series series : model.allSeries()) {
      out.beginObject();
      out.name("name").text(series.name());
      if (model.settings().experiment().isPresent()) {
        out.name("run").text(series.experiment());
      }
      out.name("zone").text(series.clock().map(clock -> clock.last().zone().getId()).orElse(null));
      out.name("clock");
      writeState(
          series
              .clock()
              .map(clock -> prepared(StateExchange.save(clock::exchange)))
              .orElse(Map.of()),
          out);
      out.name("state");
      writeState(Workers.await(states.next(), () -> {}), out);
      out.endObject();
    }
    out.endLines();
  }

  public static SeriesSet read(TableSettings settings, JsonIn in) throws IOException {
    in.name("stamps").beginObject();
    StampFormat spelling =
        new StampFormat(
            in.name("kind").absent() ? Optional.empty() : Optional.of(in.word(Stamp.Kind.class)),
            in.name("sample").text(),
            in.name("dateOrder").word(DateOrder.class),
            in.name("compact").flag(),
            in.name("shortDates").flag(),
            in.name("shortHours").flag());
    in.endObject();

    ModelBudget budget = new ModelBudget(settings.model());
    Map<String, Series> groups = new LinkedHashMap<>();
    for (in.name("groups").beginArray(); !in.endsArray(); in.endObject()) {
      in.beginObject();
      String name = in.name("name").text();
      if (groups.containsKey(name) || (settings.group().isEmpty() && !name.isEmpty())) {
        throw in.damaged("the group " + Words.quote(name) + " is one too many");
      }
      Limit.GROUPS.check(groups.size() + 1L);
      MemoryAccount memory = new MemoryAccount(budget, name);
      String run = settings.experiment().isPresent() ? in.name("run").text() : "";
      Clock clock = readClock(spelling, in);
      Map<String, double[]> state =
          in.name("state").entries(2 * budget.largestSeries() + SPARE_BYTES);
      SeriesModel model = new SeriesModel(settings.model());
      StateExchange.restore(state, model::exchange);
      in.count(state);
      groups.put(name, new Series(name, model, clock, run, memory));
    }
    if (groups.isEmpty()) {
      throw in.damaged("it holds no series");
    }
    return new SeriesSet(settings, spelling, groups, Workers.allCores()).sharing();
  }

  private static @Nullable Clock readClock(StampFormat spelling, JsonIn in) throws IOException {
    String zone = in.name("zone").absent() ? null : in.text();
    Map<String, double[]> state = in.name("clock").entries(SPARE_BYTES);
    if (zone == null && state.isEmpty()) {
      return null;
    }
    if (zone == null || spelling.kind().isEmpty()) {
      throw in.damaged("a clock lacks its zone or its kind");
    }
    try {
      Clock clock = Clock.restore(spelling.kind().get(), ZoneId.of(zone), state);
      in.count(state);
      return clock;
    } catch (DateTimeException unknown) {
      throw in.damaged("the time zone " + Words.quote(zone) + " is not known to this Java");
    }
  }

  private static Map<String, EncodedNumbers> prepared(Map<String, double[]> state) {
    Map<String, EncodedNumbers> prepared = new TreeMap<>();
    state.forEach((name, values) -> prepared.put(name, new EncodedNumbers(name, values)));
    return prepared;
  }

  private static void writeState(Map<String, EncodedNumbers> state, JsonOut out)
      throws IOException {
    out.beginObject();
    for (Map.Entry<String, EncodedNumbers> entry : state.entrySet()) {
      out.name(entry.getKey()).numbers(entry.getValue());
    }
    out.endObject();
  }
}
