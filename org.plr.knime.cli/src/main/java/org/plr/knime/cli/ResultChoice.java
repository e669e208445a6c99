package org.plr.knime.cli;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.Topic;
import org.plr.knime.core.table.Output;
import picocli.CommandLine.Option;

/** Which of a learning run's files are wanted. */
final class ResultChoice {
  /** A backtest fits every series a second time. */
  private static final int MOST_GROUPS_TO_BACKTEST = 100;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "FILE",
      description = "Work out and write only these results, such as forecast,model (default: all).")
  private List<String> chosen = new ArrayList<>();

  @Option(
      names = "--backtest",
      description = "Write backtest.csv also for more than " + MOST_GROUPS_TO_BACKTEST + " groups.")
  private boolean backtest;

  /** Refuses a name that is no result's, and a result that other options rule out. */
  void check(boolean snapshots, boolean frequencies) {
    for (String name : chosen) {
      if (ModelResults.NAMES.stream().noneMatch(file -> names(name, file))) {
        throw new InvalidInputException(
            "--only names \"%s\", which is no result; choose from %s."
                .formatted(name, String.join(", ", ModelResults.NAMES)));
      }
    }
    require(Output.RESPONSE_SNAPSHOTS, snapshots, "--snapshots");
    require(Output.FREQUENCY_RESPONSE, frequencies, "--frequencies above 0");
  }

  /** Refuses a table that was asked for by name and cannot be written. */
  void require(Output output, boolean possible, String needed) {
    if (!possible && asksFor(TableFiles.nameOf(output))) {
      throw new InvalidInputException(
          "--only names %s, which needs %s.".formatted(TableFiles.nameOf(output), needed));
    }
  }

  /** What must be worked out for the wanted files. */
  Set<Topic> topics() {
    if (wants(ModelResults.REPORT)) {
      return EnumSet.allOf(Topic.class);
    }
    Set<Topic> topics = EnumSet.noneOf(Topic.class);
    for (Output output : Output.values()) {
      if (wants(TableFiles.nameOf(output))) {
        topics.addAll(output.topics());
      }
    }
    if (wants(ModelResults.PLOT)) {
      topics.add(Topic.RESPONSES);
    }
    // Only forecasts do without the one-step model, and so save time by leaving its alarms out.
    if (wants(CsvRows.PREDICTIONS) || !topics.equals(Set.of(Topic.FORECASTS))) {
      topics.add(Topic.PREDICTIONS);
    }
    return topics;
  }

  boolean wants(String file) {
    return chosen.isEmpty() || asksFor(file);
  }

  /** Whether the backtest is wanted only by default, and would take too long for that. */
  boolean sparesBacktest(int groups) {
    return chosen.isEmpty() && !backtest && groups > MOST_GROUPS_TO_BACKTEST;
  }

  /** Whether the file was asked for by name. */
  boolean asksFor(String file) {
    return chosen.stream().anyMatch(name -> names(name, file))
        || (backtest && file.equals(TableFiles.nameOf(Output.BACKTEST)));
  }

  /** The ending may be left out, but an image is then not meant. */
  private static boolean names(String name, String file) {
    return file.equals(name) || (!file.endsWith(".png") && file.startsWith(name + "."));
  }
}
