package org.plr.knime.core.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of text in memory that can be read again. Its lines have commas between their cells. */
final class TextRows implements Rows<Integer, RuntimeException> {
  final List<List<Object>> written = new ArrayList<>();
  int restarts;
  private final List<String> header;
  private final List<String> lines;
  private final TableSettings settings;
  private boolean streamed;
  private int next;

  TextRows(TableSettings settings, String header, List<String> lines) {
    this.settings = settings;
    this.header = List.of(header.split(","));
    this.lines = lines;
  }

  /** The small model of "y" over the time in "t", with the automatic choices. */
  static TableSettings timed(String... timeColumns) {
    List<String> names = timeColumns.length == 0 ? List.of("t") : List.of(timeColumns);
    return TableSettings.of(ListRows.SMALL)
        .withTime(
            Optional.of(
                TimeSettings.automatic(
                    names.stream().map(name -> new Column(name, Column.Type.TEXT)).toList())));
  }

  /** Each start of a line, with a number of a random walk after it. */
  static List<String> withValues(List<?> starts) {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>();
    double value = 0;
    for (Object start : starts) {
      value += random.nextGaussian();
      lines.add(start + "," + value);
    }
    return lines;
  }

  static List<LocalDate> days(int count) {
    return Stream.iterate(LocalDate.of(2023, 1, 2), day -> day.plusDays(1)).limit(count).toList();
  }

  static List<String> reversed(List<String> lines) {
    List<String> turned = new ArrayList<>(lines);
    Collections.reverse(turned);
    return turned;
  }

  static List<String> shuffled(List<String> lines) {
    List<String> mixed = new ArrayList<>(lines);
    Collections.shuffle(mixed, new Random(2));
    return mixed;
  }

  TextRows streamed() {
    streamed = true;
    return this;
  }

  RunResult learn() {
    return TableRun.learn(settings).run(this);
  }

  /** What was written for each line. */
  Map<String, List<Object>> byLine() {
    assertEquals(lines.size(), written.size());
    return IntStream.range(0, lines.size())
        .boxed()
        .collect(Collectors.toMap(lines::get, written::get));
  }

  @Override
  public Integer next() {
    return next < lines.size() ? next++ : null;
  }

  @Override
  public double value(Integer row, int index) {
    String cell = text(row, settings.valueColumns().get(index));
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }

  @Override
  public String group(Integer row) {
    return text(row, settings.groups().get(0).name());
  }

  @Override
  public Object time(Integer row) {
    return text(row, settings.time().orElseThrow().column().name());
  }

  @Override
  public String text(Integer row, String column) {
    return lines.get(row).split(",", -1)[header.indexOf(column)];
  }

  @Override
  public List<String> otherColumns() {
    List<String> others = new ArrayList<>(header);
    others.removeAll(settings.valueColumns());
    settings.time().ifPresent(time -> others.removeAll(time.columnNames()));
    return others;
  }

  @Override
  public boolean canRestart() {
    return !streamed;
  }

  @Override
  public void restart() {
    restarts++;
    next = 0;
    written.clear();
  }

  @Override
  public String place(Integer row) {
    return "line " + (row + 2);
  }

  @Override
  public void write(Integer row, Cells cells) {
    assertEquals(written.size(), row);
    written.add(
        IntStream.range(0, settings.appended(List.of()).size())
            .mapToObj(at -> cells.has(at) ? cells.value(at) : null)
            .toList());
  }
}
