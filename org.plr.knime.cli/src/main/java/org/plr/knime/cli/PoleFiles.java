package org.plr.knime.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.PoleDesigns;
import org.plr.knime.core.basis.PoleEstimate;
import org.plr.knime.core.basis.PoleEstimator;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.model.Coefficient.Channel;
import picocli.CommandLine.Option;

/** The designs that come from a file: a table of poles, or a series to estimate them from. */
final class PoleFiles {
  private static final String IMAGINARY = "imaginary";

  @Option(names = "--table", paramLabel = "FILE", description = "A table with one pole a row.")
  private @Nullable Path table;

  @Option(
      names = "--real-column",
      paramLabel = "NAME",
      description = "Its column of real parts (default: real).")
  private String realColumn = "real";

  @Option(
      names = "--imaginary-column",
      paramLabel = "NAME",
      description = "Its column of imaginary parts (default: imaginary, if it has one).")
  private @Nullable String imaginaryColumn;

  @Option(
      names = "--estimate",
      paramLabel = "FILE",
      description = "A training file to estimate poles, and their number, from.")
  private @Nullable Path training;

  @Option(names = "--column", paramLabel = "NAME", description = "Its series.")
  private @Nullable String column;

  @Option(names = "--input", paramLabel = "NAME", description = "Its measured input. Repeatable.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--input-delay",
      paramLabel = "N",
      description = "First lag at which the inputs act (default: 0).")
  private int inputDelay;

  boolean estimates() {
    return training != null;
  }

  Poles fromTable(Inputs files) {
    if (table == null) {
      return Poles.NONE;
    }
    List<double[]> rows = new ArrayList<>();
    try (InputTable file = files.dataTable(table, List.of(realColumn), List.of())) {
      if (imaginaryColumn != null || file.names().stream().anyMatch(IMAGINARY::equalsIgnoreCase)) {
        file.readNumbersOf(imaginaryColumn == null ? IMAGINARY : imaginaryColumn);
      }
      file.readWhole(
          row -> {
            rows.add(Arrays.copyOf(row.numbers, 2));
            Limit.ORDER.check(rows.size());
          });
    }
    return PoleDesigns.explicit(
        rows.stream().mapToDouble(pole -> pole[0]).toArray(),
        rows.stream().mapToDouble(pole -> pole[1]).toArray());
  }

  /** The estimate, which has no poles unless a training file is given. */
  PoleEstimate estimate(Inputs files, Channel channel) {
    if (training == null && column == null && inputs.isEmpty()) {
      return new PoleEstimate(ChannelPoles.AUTOMATIC, List.of());
    }
    if (training == null || column == null) {
      throw new InvalidInputException(
          "To estimate poles, give both --estimate FILE and --column NAME.");
    }
    if (channel == Channel.INPUT) {
      throw new InvalidInputException(
          "Input poles are estimated along with the others; give --input NAME, not --channel input.");
    }
    PoleEstimator estimator = new PoleEstimator(column, inputs, inputDelay);
    List<String> names = new ArrayList<>(inputs);
    names.add(0, column);
    try (InputTable file = files.dataTable(training, names, List.of())) {
      file.readWhole(
          row ->
              estimator.add(
                  row.numbers[0], Arrays.copyOfRange(row.numbers, 1, row.numbers.length)));
    }
    return estimator.estimate(
        channel == Channel.PAST ? PoleEstimator.Channel.PAST : PoleEstimator.Channel.INNOVATIONS);
  }
}
