package org.plr.knime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.plot.ImageUnavailableException;
import org.plr.knime.core.plot.ResponsePlot;
import org.plr.knime.core.plot.View;
import org.plr.knime.core.table.ModelFile;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.TableModel;

/** Writes the files that describe a learned model. */
final class ModelResults {
  static final String MODEL = "model.json";
  static final String REPORT = "report.html";
  static final String PLOT = "impulse-response.png";

  /**
   * Every file that a learning run can leave. The model goes into place last, so a job that is
   * killed before then learns its rows when it is run again, and loses no prediction.
   */
  static final List<String> NAMES =
      Stream.of(
              Stream.of(CsvRows.PREDICTIONS, REPORT, PLOT),
              Arrays.stream(Output.values())
                  .filter(output -> output != Output.FIT)
                  .map(TableFiles::nameOf),
              Stream.of(MODEL))
          .flatMap(names -> names)
          .toList();

  private final ResultFolder folder;
  private final Progress progress;
  private final List<String> warnings;

  /**
   * What the user asked for.
   *
   * @param lags the responses' length, which may take a fit to find
   * @param frequencies 0 for no frequency response
   */
  record Request(
      IntSupplier lags,
      int frequencies,
      boolean snapshots,
      ForecastOptions.Request forecast,
      ResultChoice files) {}

  /** Adds what the user should know to {@code warnings}. */
  ModelResults(ResultFolder folder, Progress progress, List<String> warnings) {
    this.folder = folder;
    this.progress = progress;
    this.warnings = warnings;
  }

  void write(RunResult result, Request request) throws IOException {
    TableModel model = result.model();

    ResultChoice files = request.files();
    // Starting Java's graphics takes about as long as writing all the other files.
    FutureTask<byte[]> plot =
        new FutureTask<>(
            () ->
                ResponsePlot.of(model, "", ResponsePlot.Kind.IMPULSE, request.lags().getAsInt())
                    .png(0, 0));
    if (files.wants(PLOT)) {
      new Thread(plot, "plr-plot").start();
    }
    if (files.wants(MODEL)) {
      progress.showWriting(MODEL);
      try (OutputStream json = folder.create(MODEL)) {
        ModelFile.write(model, json);
      }
    }
    // The predictions of learnt rows cannot be made again, so a job that runs twice keeps them.
    if (result.rows() > 0
        && result.skippedRows() == result.rows()
        && folder.keepEarlier(CsvRows.PREDICTIONS)) {
      warnings.add(
          "No row is new, so " + CsvRows.PREDICTIONS + " stays as the earlier run wrote it.");
    }
    writeTables(result, request);
    if (files.wants(REPORT)) {
      progress.showWriting(REPORT);
      ForecastOptions.Request forecast = request.forecast();
      String report =
          View.report(
                  result,
                  request.lags().getAsInt(),
                  forecast.horizon(),
                  forecast.inputs(),
                  forecast.totals())
              .html();
      folder.write(REPORT, report.getBytes(UTF_8));
    }
    if (files.wants(PLOT)) {
      writePlot(plot);
    }
  }

  private void writeTables(RunResult result, Request request) throws IOException {
    try (TablesByGroup tables = new TablesByGroup(folder)) {
      for (Output output : Output.values()) {
        String name = TableFiles.nameOf(output);
        Table table = request.files().wants(name) ? table(output, result, request) : null;
        if (table != null) {
          tables.add(name, table);
        }
      }
      int groups = result.model().groups().size();
      List<String> ofTables = tables.write(done -> progress.showGroups(done, groups));
      // Only now, as each series was checked while its tables were worked out.
      warnings.addAll(result.warnings());
      warnings.addAll(ofTables);
    }
  }

  /** Null for a table that this run does not have. */
  private static @Nullable Table table(Output output, RunResult result, Request request) {
    TableModel model = result.model();
    return switch (output) {
      case IMPULSE_RESPONSE -> model.impulseResponse(request.lags().getAsInt());
      case STEP_RESPONSE -> model.stepResponse(request.lags().getAsInt());
      case FREQUENCY_RESPONSE ->
          request.frequencies() > 0 ? model.frequencyResponse(request.frequencies()) : null;
      case FORECAST -> request.forecast().table(model);
      case BACKTEST ->
          request.files().sparesBacktest(model.groups().size())
              ? null
              : model.backtest(request.forecast().horizon());
      case COEFFICIENTS -> model.coefficients();
      case COMPONENTS -> model.components();
      case DIAGNOSTICS -> model.diagnostics();
      case EVENTS -> result.eventTable();
      case RESPONSE_SUMMARY -> model.responseSummary();
      case REDUCED_MODEL ->
          model.settings().model().inputs().isEmpty() ? null : model.reducedModel();
      case CURVES -> model.settings().model().inputs().isEmpty() ? null : model.curves();
      case STRUCTURES ->
          model.settings().model().inputs().isEmpty()
                  || request.files().sparesStructures(model.groups().size())
              ? null
              : model.structures();
      case FIT -> null;
      case RESPONSE_SNAPSHOTS -> request.snapshots() ? result.snapshotTable() : null;
    };
  }

  private void writePlot(Future<byte[]> plot) throws IOException {
    try {
      folder.write(PLOT, plot.get());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof ImageUnavailableException unavailable) {
        warnings.add(PLOT + " was left out. " + unavailable.getMessage());
      } else if (e.getCause() instanceof Error error) {
        throw error;
      } else {
        throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
      }
    }
  }
}
