package org.plr.knime.nodes.lifecycle;

import java.util.OptionalInt;
import org.knime.core.data.DataRow;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.streamable.PortInput;
import org.knime.core.node.streamable.PortObjectInput;
import org.knime.core.node.streamable.PortObjectOutput;
import org.knime.core.node.streamable.PortOutput;
import org.knime.core.node.streamable.RowInput;
import org.knime.core.node.streamable.RowOutput;
import org.plr.knime.nodes.table.RowStream;

/** Lets an {@link Execution} run under KNIME's streaming executor. */
final class Streams {
  private Streams() {}

  static Execution open(
      PortInput[] inputs, PortOutput[] outputs, OptionalInt passedPort, ExecutionContext context)
      throws InterruptedException, CanceledExecutionException {
    Object[] objects = new Object[inputs.length];
    for (int port = 0; port < inputs.length; port++) {
      if (inputs[port] instanceof PortObjectInput input) {
        objects[port] = input.getPortObject();
      } else if (inputs[port] instanceof RowInput rows) {
        // A flow variable may have changed the node's task since the port was declared streamable.
        objects[port] =
            passedPort.equals(OptionalInt.of(port))
                ? new RowStream(rows, (RowOutput) outputs[0])
                : collect(rows, context);
      }
    }
    return new Execution(objects, outputs.length, context);
  }

  /** Hands over what the execution has made, and closes the output that it has streamed. */
  static void deliver(PortObject[] results, PortOutput[] outputs) throws InterruptedException {
    for (int port = 0; port < outputs.length; port++) {
      if (outputs[port] instanceof RowOutput rows) {
        try {
          if (results[port] instanceof BufferedDataTable table) {
            rows.setFully(table);
          }
        } catch (RowOutput.OutputClosedException e) {
          // The nodes after this port need no more rows; the other ports are still due.
        }
        rows.close();
      } else {
        ((PortObjectOutput) outputs[port]).setPortObject(results[port]);
      }
    }
  }

  private static BufferedDataTable collect(RowInput rows, ExecutionContext context)
      throws InterruptedException, CanceledExecutionException {
    BufferedDataContainer container = context.createDataContainer(rows.getDataTableSpec());
    try {
      for (DataRow row = rows.poll(); row != null; row = rows.poll()) {
        context.checkCanceled();
        container.addRowToTable(row);
      }
    } finally {
      container.close();
    }
    return container.getTable();
  }
}
