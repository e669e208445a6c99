package org.plr.knime.nodes.designer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.node.BufferedDataTable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.PoleDesigns;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.nodes.dialog.ColumnChoices;
import org.plr.knime.nodes.table.ColumnRole;
import org.plr.knime.nodes.table.Tables;

/** The columns of a table that list the poles of one set. */
final class PoleColumns implements PoleSource {
  private static final String REAL = "real";
  private static final String IMAGINARY = "imaginary";
  private static final String CHANNEL = "channel";

  private final PoleSet.Channel wanted;
  private final int real;
  private final Optional<Integer> imaginary;
  private final Optional<Integer> channel;

  /** Refuses a table that lacks the set's columns. */
  PoleColumns(PoleSet set, DataTableSpec table) {
    String name =
        ColumnChoices.chosen(set.realColumn)
            .orElseThrow(() -> new InvalidInputException("Choose the column of the real parts."));
    wanted = set.channel;
    real = ColumnRole.NUMBER.indexIn(table, name);
    imaginary =
        ColumnChoices.chosen(set.imaginaryColumn).map(c -> ColumnRole.NUMBER.indexIn(table, c));
    channel = ColumnChoices.chosen(set.channelColumn).map(c -> ColumnRole.GROUP.indexIn(table, c));
  }

  /** The sets that read a table laid out like the Poles output; none for any other table. */
  static List<PoleSet> guessSets(DataTableSpec table) {
    if (!table.containsName(REAL)) {
      return List.of();
    }
    boolean hasChannels = table.containsName(CHANNEL);
    List<PoleSet> sets = new ArrayList<>();
    for (PoleSet.Channel channel : PoleSet.Channel.values()) {
      PoleSet set = new PoleSet();
      set.channel = channel;
      set.design = PoleSet.Design.TABLE;
      set.realColumn = REAL;
      set.imaginaryColumn = table.containsName(IMAGINARY) ? IMAGINARY : ColumnChoices.NONE;
      set.channelColumn = hasChannels ? CHANNEL : ColumnChoices.NONE;
      sets.add(set);
    }
    return hasChannels ? sets : sets.subList(0, 1);
  }

  @Override
  public Poles read(BufferedDataTable table) {
    DoubleStream.Builder reals = DoubleStream.builder();
    DoubleStream.Builder imaginaries = DoubleStream.builder();
    Limit.ORDER.check(table.size());
    try (CloseableRowIterator rows = table.iterator()) {
      while (rows.hasNext()) {
        DataRow row = rows.next();
        if (channelOf(row) == wanted) {
          reals.add(ColumnRole.number(row.getCell(real)));
          imaginaries.add(imaginary.map(row::getCell).map(ColumnRole::number).orElse(0.0));
        }
      }
    }
    return PoleDesigns.explicit(reals.build().toArray(), imaginaries.build().toArray());
  }

  private PoleSet.Channel channelOf(DataRow row) {
    String word = channel.map(row::getCell).map(ColumnRole::text).orElse(wanted.name()).strip();
    return Arrays.stream(PoleSet.Channel.values())
        .filter(each -> each.name().equalsIgnoreCase(word))
        .findAny()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "The channel at %s is \"%s\"; it must be past, innovations or input."
                        .formatted(Tables.place(row), word)));
  }
}
