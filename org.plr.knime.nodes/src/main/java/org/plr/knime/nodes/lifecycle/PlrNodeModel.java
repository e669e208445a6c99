package org.plr.knime.nodes.lifecycle;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.KNIMEException;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.context.ports.PortsConfiguration;
import org.knime.core.node.message.Message;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.property.hilite.HiLiteHandler;
import org.knime.core.node.streamable.InputPortRole;
import org.knime.core.node.streamable.PartitionInfo;
import org.knime.core.node.streamable.PortInput;
import org.knime.core.node.streamable.PortOutput;
import org.knime.core.node.streamable.StreamableOperator;
import org.knime.core.node.workflow.VariableType;
import org.knime.node.parameters.NodeParameters;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.plot.View;
import org.plr.knime.core.table.Wording;
import org.plr.knime.nodes.webui.PageSource;
import org.plr.knime.nodes.webui.ParameterStore;

/**
 * The life cycle that the four nodes share: parameters, errors and warnings, streaming, hiliting
 * and the page of the view, which is saved with the workflow.
 */
public abstract class PlrNodeModel<P extends NodeParameters> extends NodeModel
    implements PageSource {
  private final ParameterStore<P> store;
  private final HiLiteHandler[] ownHiliting;
  private volatile ViewPage page = ViewPage.NONE;

  protected PlrNodeModel(PortsConfiguration ports, Class<P> parametersClass) {
    super(ports.getInputPorts(), ports.getOutputPorts());
    store = new ParameterStore<>(parametersClass);
    ownHiliting = new HiLiteHandler[getNrOutPorts()];
    Arrays.setAll(ownHiliting, port -> new HiLiteHandler());
  }

  /** The specs of all outputs. An {@link InvalidInputException} leaves the node unconfigured. */
  protected abstract List<PortObjectSpec> outputSpecs(Ports specs);

  /** Sets every output. */
  protected abstract void run(Execution execution) throws IOException, CanceledExecutionException;

  /** The input whose rows go on to the first output, if any. It streams and shares hiliting. */
  protected OptionalInt passedPort() {
    return OptionalInt.empty();
  }

  /** The view as far as the ports can give it, for the groups that a saved page does not hold. */
  protected Optional<Supplier<View>> reopenedView(Ports inputs, Ports outputs) {
    return Optional.empty();
  }

  /** How messages name the options. */
  protected abstract Wording wording();

  /** Sets a flow variable to a Long, a Boolean or a Double. */
  protected final void publish(String name, Object value) {
    if (value instanceof Long count) {
      pushFlowVariable(name, VariableType.LongType.INSTANCE, count);
    } else if (value instanceof Boolean flag) {
      pushFlowVariable(name, VariableType.BooleanType.INSTANCE, flag);
    } else {
      pushFlowVariable(name, VariableType.DoubleType.INSTANCE, (Double) value);
    }
  }

  /** Sets the flow variables that count what a run has found, for an alert to go by. */
  protected final void publishCounts(String prefix, long alarms, long anomalies) {
    publish(prefix + "run_alarms", alarms);
    publish(prefix + "run_anomalies", anomalies);
  }

  /** Shows these lines, if there are any, as the node's warning. */
  protected final void warn(Collection<String> lines) {
    if (!lines.isEmpty()) {
      setWarningMessage(wording().reword(String.join("\n", lines)));
    }
  }

  protected final P parameters() {
    return store.get();
  }

  @Override
  public final String page() {
    return page.html();
  }

  @Override
  public final Optional<Supplier<View>> groups(PortObject[] inputs, PortObject[] outputs) {
    return page == ViewPage.NONE
        ? Optional.empty()
        : page.groups().or(() -> reopenedView(new Ports(inputs), new Ports(outputs)));
  }

  @Override
  protected final PortObjectSpec[] configure(PortObjectSpec[] specs)
      throws InvalidSettingsException {
    store.guessFrom(specs);
    try {
      return outputSpecs(new Ports(specs)).toArray(PortObjectSpec[]::new);
    } catch (InvalidInputException e) {
      throw new InvalidSettingsException(reworded(e), e);
    }
  }

  @Override
  protected final PortObject[] execute(PortObject[] inputs, ExecutionContext context)
      throws Exception {
    Execution execution = new Execution(inputs, getNrOutPorts(), context);
    complete(execution);
    return execution.outputs();
  }

  private void complete(Execution execution) throws Exception {
    try (execution) {
      run(execution);
    } catch (InvalidInputException e) {
      throw KNIMEException.of(Message.fromSummary(reworded(e)), e);
    }
    store.keep();
    page = execution.page();
    warn(execution.warnings());
  }

  private String reworded(InvalidInputException refusal) {
    return wording().reword(String.valueOf(refusal.getMessage()));
  }

  @Override
  public final InputPortRole[] getInputPortRoles() {
    InputPortRole[] roles = super.getInputPortRoles();
    passedPort().ifPresent(port -> roles[port] = InputPortRole.NONDISTRIBUTED_STREAMABLE);
    return roles;
  }

  @Override
  public final StreamableOperator createStreamableOperator(
      PartitionInfo partition, PortObjectSpec[] specs) {
    // KNIME applies flow variables only after this call, so no parameter is read before the run.
    return new StreamableOperator() {
      @Override
      public void runFinal(PortInput[] inputs, PortOutput[] outputs, ExecutionContext context)
          throws Exception {
        Execution execution = Streams.open(inputs, outputs, passedPort(), context);
        complete(execution);
        Streams.deliver(execution.outputs(), outputs);
      }
    };
  }

  @Override
  protected final HiLiteHandler getOutHiLiteHandler(int port) {
    OptionalInt passed = passedPort();
    return port == 0 && passed.isPresent()
        ? getInHiLiteHandler(passed.getAsInt())
        : ownHiliting[port];
  }

  @Override
  protected final void reset() {
    page = ViewPage.NONE;
    for (HiLiteHandler handler : ownHiliting) {
      handler.fireClearHiLiteEvent();
    }
  }

  @Override
  protected final void saveInternals(File folder, ExecutionMonitor monitor) throws IOException {
    page.save(folder);
    store.saveExecuted(folder);
  }

  @Override
  protected final void loadInternals(File folder, ExecutionMonitor monitor) throws IOException {
    page = ViewPage.load(folder);
    store.loadExecuted(folder);
  }

  @Override
  protected final void validateSettings(NodeSettingsRO settings) throws InvalidSettingsException {
    store.validate(settings);
  }

  @Override
  protected final void loadValidatedSettingsFrom(NodeSettingsRO settings)
      throws InvalidSettingsException {
    store.load(settings);
  }

  @Override
  protected final void saveSettingsTo(NodeSettingsWO settings) {
    store.save(settings);
  }
}
