package org.plr.knime.cli;

import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.Wording;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code plr} command. */
@Command(
    name = "plr",
    description = "Impulse responses, adaptive forecasts and anomaly flags for time series.",
    synopsisSubcommandLabel = "COMMAND",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Plr.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    commandListHeading = "%nCommands (plr COMMAND --help explains each):%n",
    footer = {"", "Example:", "  plr identify sales.csv --column demand --out results"})
public final class Plr {
  static final Wording WORDING = name -> "--" + name.replace(' ', '-');

  private static final int REFUSED = 2;

  private Plr() {}

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    Charset charset = Charset.forName(System.getProperty("native.encoding"));
    PrintWriter out = new PrintWriter(System.out, true, charset);
    PrintWriter err = new PrintWriter(System.err, true, charset);
    // Java cannot tell whether standard error is a terminal, so the launcher says.
    boolean interactive = Boolean.getBoolean("plr.terminal");
    System.exit(run(new Terminal(System.in, out, err, interactive), arguments));
  }

  /** Runs the command in this JVM and returns its exit code. */
  public static int run(InputStream in, PrintWriter out, PrintWriter err, String... arguments) {
    return run(new Terminal(in, out, err, false), arguments);
  }

  private static int run(Terminal terminal, String... arguments) {
    CommandLine command =
        new CommandLine(new Plr())
            .addSubcommand(new IdentifyCommand(terminal))
            .addSubcommand(new PredictCommand(terminal))
            .addSubcommand(new DesignCommand(terminal))
            .setExpandAtFiles(false)
            .setExecutionStrategy(
                parsed -> {
                  refuseRepeats(parsed);
                  return new CommandLine.RunLast().execute(parsed);
                })
            .setOut(terminal.out())
            .setErr(terminal.err())
            .setParameterExceptionHandler((fault, given) -> refuse(terminal, advice(fault)))
            .setExecutionExceptionHandler(
                (fault, where, parsed) -> {
                  if (fault instanceof InvalidInputException) {
                    return refuse(terminal, String.valueOf(fault.getMessage()));
                  }
                  throw fault;
                });
    Converters.registerWith(command);
    try {
      return command.execute(arguments);
    } catch (OutOfMemoryError e) {
      return refuse(terminal, "Java ran out of memory; give it more, as with JAVA_OPTS=-Xmx4g.");
    } finally {
      terminal.out().flush();
    }
  }

  /** Refuses an option that is given twice, which picocli lets pass in an option group. */
  private static void refuseRepeats(CommandLine.ParseResult parsed) {
    for (CommandLine.Model.OptionSpec option : parsed.matchedOptions()) {
      List<String> values = option.originalStringValues().stream().distinct().toList();
      if (!option.isMultiValue() && values.size() > 1) {
        throw new ParameterException(
            parsed.commandSpec().commandLine(),
            "%s is given as \"%s\" and as \"%s\"; give it once."
                .formatted(option.longestName(), values.get(0), values.get(1)));
      }
    }
    parsed.subcommands().forEach(Plr::refuseRepeats);
  }

  private static String advice(ParameterException fault) {
    String message = String.valueOf(fault.getMessage()).replaceFirst("^Error: ", "");
    String name = fault.getCommandLine().getCommandSpec().qualifiedName();
    if (fault instanceof UnmatchedArgumentException unknown
        && !unknown.getSuggestions().isEmpty()) {
      return message + ". Did you mean " + String.join(" or ", unknown.getSuggestions()) + "?";
    }
    return message.endsWith(".") ? message : message + ". See " + name + " --help.";
  }

  private static int refuse(Terminal terminal, String message) {
    terminal.tell("plr: " + WORDING.reword(message));
    return REFUSED;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Plr.class.getPackage().getImplementationVersion();
      return new String[] {"plr " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
