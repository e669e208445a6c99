package org.plr.knime.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableRun;
import org.plr.knime.core.table.TableSettings;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code plr identify}: what the SRDF Identifier node does, on a CSV file. */
@Command(
    name = "identify",
    customSynopsis = "plr identify FILE --column NAME [--column NAME...] --out DIR [OPTIONS]",
    description = "Learn a model row by row; write its predictions, responses and forecast.",
    footer = {
      "",
      "Examples:",
      "  plr identify sales.csv --column demand --time date --season 12 --out results",
      "  plr identify new-rows.csv --resume results/model.json --out results"
    })
final class IdentifyCommand implements Runnable {
  private final Terminal terminal;
  private final List<String> warnings = new ArrayList<>();

  @Parameters(paramLabel = "FILE", description = "A CSV file, or - for standard input.")
  private Path file = Path.of("");

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description =
          "A column to predict. Repeat it to model several jointly, or apart with --each.")
  private List<String> columns = new ArrayList<>();

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "Folder for results.")
  private Path out = Path.of("");

  @Option(
      names = "--resume",
      paramLabel = "MODEL",
      description = "Go on from a model.json, with its columns and settings.")
  private @Nullable Path resume;

  @Option(
      names = "--initial-coefficients",
      paramLabel = "FILE",
      description = "Start given poles from the values in a coefficients.csv.")
  private @Nullable Path initialCoefficients;

  @Option(
      names = "--lags",
      paramLabel = "N",
      description =
          "Last lag of the responses (default: "
              + TableModel.DEFAULT_LAGS
              + ", or until they settle).")
  private @Nullable Integer lags;

  @Option(
      names = "--frequencies",
      paramLabel = "N",
      description =
          "Points of the frequency response; 0 leaves it out (default: "
              + TableModel.DEFAULT_FREQUENCIES
              + ", but 0 with groups).")
  private @Nullable Integer frequencies;

  @Option(
      names = "--snapshots",
      paramLabel = "N",
      description = "Also record the impulse response after every N rows.")
  private int snapshotRows;

  @Mixin private ResultChoice files = new ResultChoice();

  @ArgGroup(validate = false, heading = ForecastOptions.HEADING)
  private ForecastOptions forecastOptions = new ForecastOptions();

  @ArgGroup(validate = false, heading = "%nModel (chosen automatically unless poles are given):%n")
  private ModelOptions modelOptions = new ModelOptions();

  @ArgGroup(validate = false, heading = ResultOptions.HEADING)
  private ResultOptions resultOptions = new ResultOptions();

  @ArgGroup(validate = false, heading = TableOptions.HEADING)
  private TableOptions tableOptions = new TableOptions();

  @ArgGroup(validate = false, heading = FileOptions.HEADING)
  private FileOptions fileOptions = new FileOptions();

  IdentifyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    int leastLags = Limit.LAGS.check(lags == null ? TableModel.DEFAULT_LAGS : lags);
    files.check(snapshotRows > 0, frequencies == null || frequencies > 0);
    if (resume != null
        && !files.wants(ModelResults.MODEL)
        && isSameFile(resume, out.resolve(ModelResults.MODEL))) {
      throw new InvalidInputException(
          "The results would remove "
              + resume
              + " and write no new model; add model to --only, or choose another --out.");
    }
    Inputs inputs = new Inputs(terminal.in(), fileOptions);
    TableModel stored = resume == null ? null : inputs.model(resume);
    TableSettings asked = settings(stored, inputs);
    if (stored != null) {
      asked.requireCompatibleWith(stored.settings());
    }
    RunResult result;
    Function<TableModel, ForecastOptions.Request> forecast;
    try (DataFile data =
            stored == null
                ? DataFile.forNewModel(inputs, file, asked, columns.isEmpty())
                : DataFile.forStoredModel(inputs, file, asked);
        Progress progress = new Progress(terminal)) {
      TableSettings settings = data.settings();
      files.spareIfWide(settings, lags != null, frequencies != null);
      for (Output output : List.of(Output.REDUCED_MODEL, Output.CURVES, Output.STRUCTURES)) {
        files.require(output, !settings.model().inputs().isEmpty(), "an --input");
      }
      TableRun run =
          (stored == null ? TableRun.learn(settings) : TableRun.resume(stored, settings))
              .threads(tableOptions.threads())
              .snapshots(snapshotRows, leastLags)
              .only(files.topics());
      int points = frequencies(settings);
      forecast = forecastOptions.prepare(settings, inputs);
      List<Path> kept = new ArrayList<>(inputs.paths());
      if (resume != null && !resume.endsWith(ModelResults.MODEL)) {
        kept.add(resume);
      }
      result =
          ResultFolder.fill(
              out,
              ModelResults.NAMES,
              kept,
              folder -> {
                RunResult learned =
                    CsvRows.run(
                        run,
                        settings,
                        data.table(),
                        folder,
                        files.wants(CsvRows.PREDICTIONS),
                        progress);
                IntSupplier length = lags == null ? learned.model()::settlingLags : () -> leastLags;
                ModelResults.Request request =
                    new ModelResults.Request(
                        length, points, snapshotRows > 0, forecast.apply(learned.model()), files);
                warnings.addAll(inputs.warnings());

                new ModelResults(folder, progress, warnings).write(learned, request);
                return learned;
              });
    }
    new Summary(terminal)
        .ofLearning(result, stored != null, files.topics(), forecast.apply(result.model()));
    files.note(result.model().groups().size()).ifPresent(terminal::print);
    terminal.warn(warnings);
    terminal.print(
        files.wants(ModelResults.REPORT)
            ? Summary.whereToLook(out, ModelResults.REPORT)
            : "Results are in " + out + ".");
  }

  private boolean isSameFile(Path one, Path other) {
    try {
      return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
    } catch (IOException e) {
      throw FileErrors.writing(out, e);
    }
  }

  private TableSettings settings(@Nullable TableModel stored, Inputs inputs) {
    Settings.Builder model;
    if (stored == null) {
      if (columns.isEmpty() && !tableOptions.each()) {
        throw new InvalidInputException(
            "Choose a column with --column NAME. " + whatCanBeChosen(inputs));
      }
      model =
          modelOptions.over(
              Settings.forColumns(tableOptions.modelled(columns)), ChannelPoles.AUTOMATIC);
    } else {
      Settings before = stored.settings().model();
      if (!columns.isEmpty()
          && stored.settings().separateColumns().isEmpty()
          && !columns.equals(before.columns())) {
        throw new InvalidInputException(
            "The stored model predicts \"%s\"; give the same columns or leave --column out."
                .formatted(String.join("\", \"", before.columns())));
      }
      model = modelOptions.over(before.toBuilder(), before.poles());
    }
    if (initialCoefficients != null) {
      model.initialCoefficients(CoefficientFile.read(inputs, initialCoefficients));
    }
    Settings built = resultOptions.over(model).build();
    return tableOptions.over(
        stored == null ? TableSettings.of(built) : stored.settings(), built, columns);
  }

  /** For many groups the frequency response would take longer than all the rest. */
  private int frequencies(TableSettings settings) {
    if (frequencies != null) {
      return Limit.FREQUENCIES.check(frequencies);
    }
    return settings.group().isPresent()
            && !files.asksFor(TableFiles.nameOf(Output.FREQUENCY_RESPONSE))
        ? 0
        : TableModel.DEFAULT_FREQUENCIES;
  }

  private String whatCanBeChosen(Inputs inputs) {
    try (InputTable table = inputs.dataTable(file, List.of(), List.of())) {
      return table.describeColumns();
    }
  }
}
