package org.plr.knime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.plot.Pages;
import org.plr.knime.core.plot.SimulationPage;
import org.plr.knime.core.plot.View;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.Simulation;
import org.plr.knime.core.table.SimulationResult;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableRun;
import org.plr.knime.core.table.TableSettings;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code plr predict}: what the SRDF Predictor node does. */
@Command(
    name = "predict",
    customSynopsis = "plr predict [FILE] --model MODEL --out DIR [OPTIONS]",
    description =
        "Forecast from a saved model, score new rows, or simulate them. The model is unchanged.",
    footer = {
      "",
      "Examples:",
      "  plr predict --model results/model.json --horizon 52 --out next-year",
      "  plr predict new-rows.csv --model results/model.json --out scores",
      "  plr predict other-test.csv --simulate --model results/model.json --out check"
    })
final class PredictCommand implements Runnable {
  private static final String FORECAST = TableFiles.nameOf(Output.FORECAST);
  private static final String EVENTS = TableFiles.nameOf(Output.EVENTS);
  private static final String SIMULATION = "simulation.csv";
  private static final String FIT = TableFiles.nameOf(Output.FIT);

  private static final List<String> RESULTS =
      List.of(CsvRows.PREDICTIONS, FORECAST, EVENTS, SIMULATION, FIT, ModelResults.REPORT);

  private final Terminal terminal;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The rows to score or simulate, or - for standard input. Without it, forecast.")
  private @Nullable Path file;

  @Option(names = "--model", required = true, paramLabel = "MODEL", description = "A model.json.")
  private Path modelFile = Path.of("");

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "Folder for results.")
  private Path out = Path.of("");

  @Option(
      names = "--simulate",
      description = "Work out the columns of FILE from its inputs alone, and give the fit.")
  private boolean simulate;

  @ArgGroup(validate = false, heading = ForecastOptions.HEADING)
  private ForecastOptions forecastOptions = new ForecastOptions();

  @ArgGroup(validate = false, heading = "%nTime and groups (the model's unless given):%n")
  private TableOptions tableOptions = new TableOptions();

  @ArgGroup(validate = false, heading = ResultOptions.HEADING)
  private ResultOptions resultOptions = new ResultOptions();

  @ArgGroup(validate = false, heading = FileOptions.HEADING)
  private FileOptions fileOptions = new FileOptions();

  PredictCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (simulate && file == null) {
      throw new InvalidInputException(
          "Give the FILE whose rows are to be simulated; to go on from the model's last row with planned inputs, use --future-inputs.");
    }
    if (file != null && forecastOptions.isGiven()) {
      throw new InvalidInputException(
          "Give either FILE to score or --horizon and --future-inputs to forecast; to forecast"
              + " after new rows, use plr identify --resume.");
    }
    if (Files.exists(out.resolve(TableFiles.nameOf(Output.COEFFICIENTS)))
        && Files.exists(out.resolve(ModelResults.MODEL))) {
      throw new InvalidInputException(
          out
              + " holds results of plr identify, which these would mix with; choose another --out.");
    }
    Inputs inputs = new Inputs(terminal.in(), fileOptions);
    TableModel stored = inputs.model(modelFile);
    TableModel model =
        stored.withSettings(resultOptions.over(stored.settings().model().toBuilder()).build());
    TableSettings settings = tableOptions.over(model.settings(), model.settings().model());
    if (file == null) {
      forecast(model, settings, inputs);
    } else if (simulate) {
      simulate(file, model, settings, inputs);
    } else {
      score(file, model, settings, inputs);
    }
    terminal.print(Summary.whereToLook(out, ModelResults.REPORT));
  }

  private void forecast(TableModel model, TableSettings settings, Inputs inputs) {
    ForecastOptions.Request request = forecastOptions.prepare(settings, inputs).apply(model);
    Table table = request.table(model);
    ResultFolder.fill(
        out,
        RESULTS,
        kept(inputs),
        folder -> {
          String page =
              View.forecast(model, request.horizon(), request.inputs(), request.totals()).html();
          folder.write(ModelResults.REPORT, page.getBytes(UTF_8));
          return TableFiles.write(folder, FORECAST, table);
        });
    new Summary(terminal).ofForecast(model, request);
    terminal.warn(inputs.warnings());
    terminal.warn(table.warnings());
  }

  private void score(Path rows, TableModel model, TableSettings settings, Inputs inputs) {
    TableRun run = TableRun.score(model, settings).threads(tableOptions.threads());
    RunResult result;
    try (InputTable table = DataFile.forStoredModel(inputs, rows, settings).table();
        Progress progress = new Progress(terminal)) {
      result =
          ResultFolder.fill(
              out,
              RESULTS,
              kept(inputs),
              folder -> {
                RunResult scored =
                    CsvRows.run(run, settings, table, folder, /* wanted= */ true, progress);
                TableFiles.write(folder, EVENTS, scored.eventTable());
                String page = Pages.scores(scored);
                folder.write(ModelResults.REPORT, page.getBytes(UTF_8));
                return scored;
              });
    }
    new Summary(terminal).ofScoring(result);
    terminal.warn(inputs.warnings());
    terminal.warn(result.warnings());
  }

  private void simulate(Path rows, TableModel model, TableSettings settings, Inputs inputs) {
    Simulation run =
        Simulation.of(model, settings).threads(tableOptions.threads()).wording(Plr.WORDING);
    SimulationResult result;
    try (InputTable table = DataFile.forStoredModel(inputs, rows, settings).table();
        Progress progress = new Progress(terminal)) {
      List<Column> appended = Simulation.appended(settings, table.names());
      result =
          ResultFolder.fill(
              out,
              RESULTS,
              kept(inputs),
              folder -> {
                CsvRows.Target target = new CsvRows.Target(folder, SIMULATION, appended);
                SimulationResult done = CsvRows.run(run::run, settings, table, target, progress);
                TableFiles.write(folder, FIT, done.fits());
                folder.write(ModelResults.REPORT, SimulationPage.html(done).getBytes(UTF_8));
                return done;
              });
    }
    new Summary(terminal).ofSimulation(result);
    terminal.warn(inputs.warnings());
    terminal.warn(result.warnings());
  }

  private List<Path> kept(Inputs inputs) {
    List<Path> kept = new ArrayList<>(inputs.paths());
    kept.add(modelFile);
    return kept;
  }
}
