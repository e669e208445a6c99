package org.plr.knime.benchmarks;

import org.plr.knime.benchmarks.accuracy.AccuracyCommand;
import org.plr.knime.benchmarks.accuracy.ForestCommand;
import org.plr.knime.benchmarks.csv.CsvCommand;
import org.plr.knime.benchmarks.csv.GroupsCommand;
import org.plr.knime.benchmarks.speed.AutomaticCommand;
import org.plr.knime.benchmarks.speed.JointCommand;
import org.plr.knime.benchmarks.speed.SpeedCommand;
import org.plr.knime.core.InvalidInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code benchmarks/run}. Each subcommand is a class of its own. */
@Command(
    name = "benchmarks/run",
    description = "Measures the speed and accuracy of PLR.",
    subcommands = {
      SpeedCommand.class,
      AutomaticCommand.class,
      JointCommand.class,
      SoakCommand.class,
      GroupsCommand.class,
      CsvCommand.class,
      AccuracyCommand.class,
      ForestCommand.class,
    })
public final class Benchmarks {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Benchmarks() {}

  public static void main(String[] arguments) {
    CommandLine commandLine = new CommandLine(new Benchmarks());
    commandLine.setCaseInsensitiveEnumValuesAllowed(true);
    commandLine.setExecutionExceptionHandler(
        (exception, command, parsed) -> {
          if (!(exception instanceof InvalidInputException)) {
            throw exception;
          }
          command.getErr().println(exception.getMessage());
          return CommandLine.ExitCode.USAGE;
        });
    System.exit(commandLine.execute(arguments));
  }
}
