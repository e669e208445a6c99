package org.plr.knime.cli;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.Topic;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.TableSettings;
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
      description =
          "Write backtest.csv also for more than "
              + MOST_GROUPS_TO_BACKTEST
              + " groups, or for a wide table.")
  private boolean backtest;

  /** The files that the default leaves out, as they would take too long. */
  private final Set<String> spared = new LinkedHashSet<>();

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

  /** Leaves the slow results of a wide table out of the default, unless an option asks for them. */
  void spareIfWide(TableSettings settings, boolean lagsGiven, boolean frequenciesGiven) {
    if (!chosen.isEmpty() || !settings.isWide()) {
      return;
    }
    if (!lagsGiven && settings.model().inputs().isEmpty()) {
      Stream.of(Output.IMPULSE_RESPONSE, Output.STEP_RESPONSE, Output.RESPONSE_SUMMARY)
          .forEach(output -> spared.add(TableFiles.nameOf(output)));
      spared.add(ModelResults.PLOT);
    }
    if (!frequenciesGiven) {
      spared.add(TableFiles.nameOf(Output.FREQUENCY_RESPONSE));
    }
    if (!backtest) {
      spared.add(TableFiles.nameOf(Output.BACKTEST));
    }
  }

  /** Says what the default has left out for a model of so many groups, if anything. */
  Optional<String> note(int groups) {
    if (!spared.isEmpty()) {
      return Optional.of(
          "With so many columns, these take long and were left out: %s. Name them in --only."
              .formatted(String.join(", ", spared)));
    }
    return Optional.of("For a backtest of every group, add --backtest.")
        .filter(note -> sparesBacktest(groups));
  }

  boolean wants(String file) {
    return (chosen.isEmpty() && !spared.contains(file)) || asksFor(file);
  }

  /** Whether the backtest is wanted only by default, and would take too long for that. */
  boolean sparesBacktest(int groups) {
    return chosen.isEmpty() && !backtest && groups > MOST_GROUPS_TO_BACKTEST;
  }

  /** The same for the structures, which take about as long as the responses. */
  boolean sparesStructures(int groups) {
    return chosen.isEmpty() && groups > MOST_GROUPS_TO_BACKTEST;
  }

  /** Whether the file was asked for by name. */
  boolean asksFor(String file) {
    return chosen.stream().anyMatch(name -> names(name, file))
        || (backtest && file.equals(TableFiles.nameOf(Output.BACKTEST)));
  }

  /** The ending may be left out, except that "impulse-response" means the table, not the image. */
  private static boolean names(String name, String file) {
    return file.equals(name) || (!file.endsWith(".png") && file.startsWith(name + "."));
  }
}
