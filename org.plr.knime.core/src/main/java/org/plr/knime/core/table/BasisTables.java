package org.plr.knime.core.table;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.ComplexMatrix;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.PoleDescription;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.basis.TibBasis;
import org.plr.knime.core.model.Coefficient;
import org.plr.knime.core.table.internal.support.Header;
import org.plr.knime.core.table.internal.support.Lazily;
import org.plr.knime.core.table.internal.support.ListedCells;
import org.plr.knime.core.table.internal.support.Words;

/** The tables that describe a basis. Their columns are the same for every basis. */
public final class BasisTables {
  private static final int MOST_DEFAULT_LAGS = 1000;

  private BasisTables() {}

  /** The lags over which the basis functions die away, from 1 to 1,000. */
  public static int defaultLags(ChannelPoles poles) {
    return Stream.of(poles.innovations(), poles.past(), poles.inputs())
        .filter(own -> !own.isEmpty())
        .mapToInt(own -> TibBasis.of(own).settlingLags(MOST_DEFAULT_LAGS))
        .max()
        .orElse(1);
  }

  /** One row a pole, with its time constant and period. */
  public static Table poles(ChannelPoles poles) {
    return new ChannelTable(
        new Header()
            .text("channel")
            .integer("index")
            .number("real", "imaginary", "magnitude", "time_constant", "period")
            .columns(),
        poles,
        (channel, basis) ->
            Lazily.count(basis.order(), j -> poleRow(channel, j, basis.poles().get(j))));
  }

  /** Each basis function at lags 1 to {@code lags}. */
  public static Table functions(ChannelPoles poles, int lags) {
    Limit.LAGS.check(lags);
    return new ChannelTable(
        new Header().text("channel").integer("lag", "index").number("real", "imaginary").columns(),
        poles,
        (channel, basis) -> functionRows(channel, basis, lags));
  }

  /** The entries of A and b in upper triangular input balanced form, one a row. */
  public static Table matrices(ChannelPoles poles) {
    return new ChannelTable(
        new Header()
            .text("channel", "matrix")
            .integer("row", "column")
            .number("real", "imaginary")
            .columns(),
        poles,
        BasisTables::matrixRows);
  }

  private static Cells poleRow(String channel, int index, Pole pole) {
    PoleDescription description = PoleDescription.of(pole);
    return new ListedCells()
        .add(channel)
        .integer(index + 1L)
        .add(pole.real())
        .add(pole.imaginary())
        .add(Math.hypot(pole.real(), pole.imaginary()))
        .add(description.timeConstant())
        .optional(description.period());
  }

  private static Iterator<Cells> functionRows(String channel, TibBasis basis, int lags) {
    double[] state = new double[2 * basis.order()];
    return Lazily.each(
        IntStream.rangeClosed(1, lags).iterator(),
        lag -> {
          basis.advance(state, new double[] {lag == 1 ? 1 : 0, 0});
          return Lazily.count(
              basis.order(),
              j ->
                  new ListedCells()
                      .add(channel)
                      .integer(lag)
                      .integer(j + 1L)
                      .add(state[2 * j])
                      .add(state[2 * j + 1]));
        });
  }

  /** A column by column, down to its diagonal; then b. */
  private static Iterator<Cells> matrixRows(String channel, TibBasis basis) {
    int order = basis.order();
    return Lazily.each(
        IntStream.rangeClosed(0, order).iterator(),
        column -> {
          if (column == order) {
            ComplexMatrix input = basis.inputMatrix(TibBasis.Form.UPPER);
            return Lazily.count(
                order,
                i -> entry(channel, "b", i, 0).add(input.real(i, 0)).add(input.imaginary(i, 0)));
          }
          double[] parts = basis.stateColumn(TibBasis.Form.UPPER, column);
          return Lazily.count(
              column + 1,
              i -> entry(channel, "A", i, column).add(parts[2 * i]).add(parts[2 * i + 1]));
        });
  }

  private static ListedCells entry(String channel, String matrix, int row, int column) {
    return new ListedCells().add(channel).add(matrix).integer(row + 1L).integer(column + 1L);
  }

  /** The rows of each kind of channel that has poles, in turn. */
  private record ChannelTable(
      List<Column> columns, ChannelPoles poles, BiFunction<String, TibBasis, Iterator<Cells>> rows)
      implements Table {
    @Override
    public List<String> warnings() {
      return List.of();
    }

    @Override
    public Iterator<Cells> iterator() {
      return Lazily.each(
          List.of(Coefficient.Channel.values()).iterator(),
          channel -> {
            Poles own =
                switch (channel) {
                  case INNOVATIONS -> poles.innovations();
                  case PAST -> poles.past();
                  case INPUT -> poles.inputs();
                };
            return own.isEmpty()
                ? Collections.emptyIterator()
                : rows.apply(Words.of(channel), TibBasis.of(own));
          });
    }
  }
}
