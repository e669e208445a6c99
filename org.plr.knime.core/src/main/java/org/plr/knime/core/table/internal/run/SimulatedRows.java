package org.plr.knime.core.table.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.FreeRunFit;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.Rows;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.internal.support.GroupKeys;
import org.plr.knime.core.table.internal.support.ListedCells;

/** Stands between a scoring run and the caller's rows: turns its cells into a simulation's. */
public final class SimulatedRows<R, X extends Exception> implements Rows<R, X> {
  private final Rows<R, X> rows;
  private final TableSettings settings;
  private final List<String> modelled;
  private final int[] predicted;
  private final Map<String, List<FreeRunFit>> fits = new LinkedHashMap<>();

  public SimulatedRows(Rows<R, X> rows, TableSettings settings) {
    this.rows = rows;
    this.settings = settings;
    modelled = settings.modelledColumns();
    List<String> scored =
        settings.appended(List.of()).stream().map(column -> column.name()).toList();
    predicted = modelled.stream().mapToInt(name -> scored.indexOf(name + "_predicted")).toArray();
  }

  /** By series, for each of the model's columns. */
  public Map<String, List<FreeRunFit>> fits() {
    return fits;
  }

  @Override
  public void write(R row, Cells scored) throws X {
    ListedCells cells = new ListedCells();
    boolean separate = !settings.separateColumns().isEmpty();
    for (int column = 0; column < predicted.length; column++) {
      double simulated =
          scored.has(predicted[column]) ? scored.number(predicted[column]) : Double.NaN;
      double measured = rows.value(row, column);
      cells.add(simulated).add(measured - simulated);
      if (!Double.isNaN(simulated)) {
        fits.computeIfAbsent(
                series(row, separate ? Stream.of(modelled.get(column)) : Stream.of()), this::noFits)
            .get(separate ? 0 : column)
            .add(measured, simulated);
      }
    }
    rows.write(row, cells);
  }

  private String series(R row, Stream<String> last) {
    List<String> key = new ArrayList<>();
    settings
        .groups()
        .forEach(
            group ->
                key.add(
                    settings.groups().size() == 1
                        ? rows.group(row)
                        : rows.text(row, group.name())));
    last.forEach(key::add);
    return key.isEmpty() ? "" : GroupKeys.join(key);
  }

  private List<FreeRunFit> noFits(String series) {
    return IntStream.range(0, settings.model().columns().size())
        .mapToObj(column -> new FreeRunFit())
        .toList();
  }

  @Override
  public void restart() throws X {
    fits.clear();
    rows.restart();
  }

  @Override
  public @Nullable R next() throws X {
    return rows.next();
  }

  @Override
  public double value(R row, int index) {
    return rows.value(row, index);
  }

  @Override
  public String group(R row) {
    return rows.group(row);
  }

  @Override
  public @Nullable Object time(R row) {
    return rows.time(row);
  }

  @Override
  public String text(R row, String column) {
    return rows.text(row, column);
  }

  @Override
  public List<String> otherColumns() {
    return rows.otherColumns();
  }

  @Override
  public boolean canRestart() {
    return rows.canRestart();
  }

  @Override
  public String place(R row) {
    return rows.place(row);
  }

  @Override
  public long heapBytes(R row) {
    return rows.heapBytes(row);
  }

  @Override
  public void progress(long rowsWritten) throws X {
    rows.progress(rowsWritten);
  }

  @Override
  public void progressOfSeries(long rowsWritten, int done, int all) throws X {
    rows.progressOfSeries(rowsWritten, done, all);
  }
}
