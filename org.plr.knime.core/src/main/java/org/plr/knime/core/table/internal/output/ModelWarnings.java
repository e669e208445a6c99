package org.plr.knime.core.table.internal.output;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import org.plr.knime.core.model.Topic;
import org.plr.knime.core.model.Warning;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.series.SeriesSet;
import org.plr.knime.core.table.internal.support.Words;
import org.plr.knime.core.table.internal.support.Workers;

/** Merges what the models of all groups warn of into one counted line for each kind. */
public final class ModelWarnings {
  private ModelWarnings() {}

  /** What one series' model warns of, with its column called as the table calls it. */
  public static List<Warning> ofSeries(TableSettings settings, Series series, Set<Topic> topics) {
    String column = settings.model().columns().get(0);
    String inModel = '"' + column + '"';
    String inTable = '"' + settings.nameInTable(series.name(), column) + '"';
    return series.warnings(topics).stream()
        .map(each -> new Warning(each.kind(), each.message().replace(inModel, inTable)))
        .toList();
  }

  /** Told several times a second how many series are done; it throws to cancel. */
  public interface Progress<X extends Exception> {
    void report(int done, int all) throws X;
  }

  /** Checks the series that no table has checked yet. */
  public static <X extends Exception> List<String> of(
      SeriesSet model, Set<Topic> topics, Progress<X> progress) throws X {
    Map<Warning.Kind, String> firstLines = new EnumMap<>(Warning.Kind.class);
    Map<Warning.Kind, Integer> counts = new EnumMap<>(Warning.Kind.class);
    boolean grouped = model.settings().group().isPresent();
    Iterator<Future<List<Warning>>> results =
        model.forEachSeries(
            series -> {
              model.check(series);
              return ofSeries(model.settings(), series, topics);
            },
            1024);
    int groups = model.groups().size();
    for (int index = 0; index < groups; index++) {
      String group = model.groups().get(index);
      int done = index;
      Workers.Poll<X> poll = () -> progress.report(done, groups);
      Map<Warning.Kind, String> lines = new EnumMap<>(Warning.Kind.class);
      for (Warning warning : Workers.await(results.next(), poll)) {
        lines.merge(warning.kind(), warning.message(), (first, second) -> first + " " + second);
      }
      lines.forEach(
          (kind, line) -> {
            counts.merge(kind, 1, Integer::sum);
            firstLines.putIfAbsent(kind, grouped ? Words.group(group) + ": " + line : line);
          });
      poll.run();
    }
    List<String> warnings = new ArrayList<>();
    firstLines.forEach(
        (kind, line) -> {
          int count = counts.getOrDefault(kind, 1);
          String share =
              count == 1 ? "In " : "In " + count + " of " + groups + " groups, first in ";
          warnings.add(grouped ? share + line : line);
        });
    return warnings;
  }
}
