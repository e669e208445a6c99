package org.plr.knime.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the JMH suite. JMH's own log goes to standard error, and the tables to standard output. */
@Command(
    name = "speed",
    description = "Times a row of each engine and its rivals with JMH; about twenty minutes.")
public final class SpeedCommand implements Callable<Integer> {
  @Option(
      names = "--passes",
      paramLabel = "N",
      description =
          "JVMs for each contender and order, three seconds each. Default: ${DEFAULT-VALUE}.")
  int passes = 5;

  @Option(
      names = "--orders",
      split = ",",
      paramLabel = "N",
      description = "Numbers of states, multiples of 4. Default: nine from 4 to 4096.")
  List<Integer> orders = List.of(4, 8, 16, 32, 64, 128, 256, 1024, 4096);

  @Option(
      names = "--contenders",
      split = ",",
      paramLabel = "NAME",
      description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  List<Contender> contenders = new ArrayList<>();

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Where to write the log-log plot. Default: ${DEFAULT-VALUE}.")
  Path plot = Path.of("out", "performance.png");

  @Override
  public Integer call() throws RunnerException, IOException {
    if (passes < 1) {
      throw new InvalidInputException("--passes is " + passes + "; it must be at least 1.");
    }
    for (int order : orders) {
      if (Limit.ORDER.check(order) == 0 || order % 4 != 0) {
        throw new InvalidInputException(
            "--orders holds " + order + "; each order must be a positive multiple of 4.");
      }
    }
    // Before the long run, so that a bad path fails at once.
    Files.createDirectories(plot.toAbsolutePath().resolveSibling("."));

    // A shared machine has slow spells. Short turns let them hit all contenders alike.
    List<RunResult> results = new ArrayList<>();
    for (int pass = 0; pass < passes; pass++) {
      for (int order : orders) {
        results.addAll(runEachContender(order));
      }
    }
    Timings timings = Timings.of(results);

    System.out.printf(
        "%s %s on %s %s, %d cores%n",
        System.getProperty("java.vm.name"),
        Runtime.version(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
    System.out.print(SpeedTables.of(timings));
    SpeedPlot.write(timings, plot);
    System.out.println("The plot is in " + plot + ".");
    return 0;
  }

  private Collection<RunResult> runEachContender(int order) throws RunnerException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(RowBenchmark.class.getName())
            .param("order", String.valueOf(order))
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true);
    if (!contenders.isEmpty()) {
      options.param("contender", contenders.stream().map(Enum::name).toArray(String[]::new));
    }
    var log = OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL);
    return new Runner(options.build(), log).run();
  }
}
