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
import java.util.stream.Stream;
import org.plr.knime.core.plot.ImageUnavailableException;
import org.plr.knime.core.plot.Pages;
import org.plr.knime.core.plot.ResponsePlot;
import org.plr.knime.core.table.ModelFile;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.TableModel;

/** Writes the files that describe a learned model. */
final class ModelResults {
  static final String MODEL = "model.json";
  static final String REPORT = "report.html";
  private static final String PLOT = "impulse-response.png";

  /** Every file that a learning run can leave. */
  static final List<String> NAMES =
      Stream.concat(
              Stream.of(CsvRows.PREDICTIONS, MODEL, REPORT, PLOT),
              Arrays.stream(Output.values()).map(TableFiles::nameOf))
          .toList();

  private final ResultFolder folder;
  private final Progress progress;
  private final List<String> warnings;

  /**
   * What the user asked for.
   *
   * @param frequencies 0 for no frequency response
   */
  record Request(int lags, int frequencies, boolean snapshots, ForecastOptions.Request forecast) {}

  /** Adds what the user should know to {@code warnings}. */
  ModelResults(ResultFolder folder, Progress progress, List<String> warnings) {
    this.folder = folder;
    this.progress = progress;
    this.warnings = warnings;
  }

  void write(RunResult result, Request request) throws IOException {
    TableModel model = result.model();
    int lags = request.lags();
    ForecastOptions.Request forecast = request.forecast();
    // Starting Java's graphics takes about as long as writing all the other files.
    FutureTask<byte[]> plot =
        new FutureTask<>(
            () -> ResponsePlot.of(model, "", ResponsePlot.Kind.IMPULSE, lags).png(0, 0));
    new Thread(plot, "plr-plot").start();
    try (OutputStream json = folder.create(MODEL)) {
      ModelFile.write(model, json);
    }
    write(Output.IMPULSE_RESPONSE, model.impulseResponse(lags));
    write(Output.STEP_RESPONSE, model.stepResponse(lags));
    if (request.frequencies() > 0) {
      write(Output.FREQUENCY_RESPONSE, model.frequencyResponse(request.frequencies()));
    }
    write(Output.FORECAST, model.forecast(forecast.horizon(), forecast.inputs()));
    write(Output.COEFFICIENTS, model.coefficients());
    write(Output.COMPONENTS, model.components());
    write(Output.DIAGNOSTICS, model.diagnostics());
    if (request.snapshots()) {
      write(Output.RESPONSE_SNAPSHOTS, result.snapshotTable());
    }
    progress.showWriting(REPORT);
    String report = Pages.report(result, lags, forecast.horizon(), forecast.inputs());
    folder.write(REPORT, report.getBytes(UTF_8));
    writePlot(plot);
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

  private void write(Output output, Table table) throws IOException {
    progress.showWriting(TableFiles.nameOf(output));
    warnings.addAll(TableFiles.write(folder, TableFiles.nameOf(output), table));
  }
}
