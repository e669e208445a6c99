package org.plr.knime.nodes.dialog;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortType;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.choices.ColumnChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.plr.knime.nodes.guess.TableSample;
import org.plr.knime.nodes.table.ColumnRole;

/** The columns that a dialog offers. They are those of the node's first table. */
public final class ColumnChoices {
  /** The stored value of an optional column that is not chosen. */
  public static final String NONE = "";

  private ColumnChoices() {}

  /** The spec of a node's first table, or an empty one while that is not known. */
  public static DataTableSpec table(NodeParametersInput input) {
    return tablePort(input).flatMap(input::getInTableSpec).orElseGet(DataTableSpec::new);
  }

  /** What is known of a node's first table. */
  public static TableSample sample(NodeParametersInput input) {
    return new TableSample(table(input), tablePort(input).flatMap(input::getInTable));
  }

  private static Optional<Integer> tablePort(NodeParametersInput input) {
    PortType[] types = input.getInPortTypes();
    return IntStream.range(0, types.length)
        .filter(port -> types[port].getPortObjectClass() == BufferedDataTable.class)
        .boxed()
        .findFirst();
  }

  /** The name of an optional column, if one is chosen. */
  public static Optional<String> chosen(@Nullable String name) {
    return Optional.ofNullable(name).filter(text -> !text.equals(NONE));
  }

  /** The columns that suit a role. */
  abstract static class Suiting implements ColumnChoicesProvider {
    private final ColumnRole role;

    Suiting(ColumnRole role) {
      this.role = role;
    }

    @Override
    public List<DataColumnSpec> columnChoices(NodeParametersInput input) {
      return table(input).stream().filter(role::suits).toList();
    }
  }

  /** The numeric columns. */
  public static final class Numbers extends Suiting {
    Numbers() {
      super(ColumnRole.NUMBER);
    }
  }

  /** The columns that can drive a series. */
  public static final class Drivers extends Suiting {
    Drivers() {
      super(ColumnRole.DRIVER);
    }
  }

  /** The columns that tell groups apart. */
  public static final class Groups extends Suiting {
    Groups() {
      super(ColumnRole.GROUP);
    }
  }

  /** The columns of time stamps. */
  static final class Times extends Suiting {
    Times() {
      super(ColumnRole.TIME);
    }
  }

  /** The columns that suit a role, after an entry for none. */
  abstract static class OrNone implements StringChoicesProvider {
    private final ColumnRole role;

    OrNone(ColumnRole role) {
      this.role = role;
    }

    @Override
    public List<StringChoice> computeState(NodeParametersInput input) {
      return Stream.concat(
              Stream.of(new StringChoice(NONE, "None")),
              table(input).stream()
                  .filter(role::suits)
                  .map(column -> StringChoice.fromId(column.getName())))
          .toList();
    }
  }

  /** A numeric column, or none. */
  public static final class NumberOrNone extends OrNone {
    NumberOrNone() {
      super(ColumnRole.NUMBER);
    }
  }

  /** A column that tells groups apart, or none. */
  public static final class GroupOrNone extends OrNone {
    GroupOrNone() {
      super(ColumnRole.GROUP);
    }
  }

  /** A column of time stamps, or none. */
  static final class TimeOrNone extends OrNone {
    TimeOrNone() {
      super(ColumnRole.TIME);
    }
  }
}
