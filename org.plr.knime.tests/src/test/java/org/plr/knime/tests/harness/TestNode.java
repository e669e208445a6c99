package org.plr.knime.tests.harness;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.knime.core.data.DataTable;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.filehandling.core.connections.FSCategory;
import org.knime.filehandling.core.connections.FSLocation;
import org.knime.filehandling.core.data.location.FSLocationSerializationUtils;

/**
 * One node of a {@link TestWorkflow}, which stays valid when the workflow is reloaded. Ports count
 * from 1, as in KNIME, where port 0 carries the flow variables. A setting is named by its path in
 * the saved model settings, with slashes between the keys.
 */
public final class TestNode {
  private final TestWorkflow workflow;
  private final int index;

  TestNode(TestWorkflow workflow, int index) {
    this.workflow = workflow;
    this.index = index;
  }

  /** KNIME's own object for this node. */
  public NodeContainer container() {
    return manager().getNodeContainer(id());
  }

  /** Connects one of this node's inputs to an output of another node. */
  public TestNode input(int port, TestNode source, int sourcePort) {
    manager().addConnection(source.id(), sourcePort, id(), port);
    return this;
  }

  /** A copy of the saved model settings. */
  public NodeSettings settings() throws InvalidSettingsException {
    return allSettings().getNodeSettings("model");
  }

  /** Changes the model settings, with the validation that loading a workflow applies. */
  public TestNode configure(ThrowingConsumer<NodeSettings> change) throws InvalidSettingsException {
    NodeSettings all = allSettings();
    try {
      change.accept(all.getNodeSettings("model"));
    } catch (InvalidSettingsException | RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError(e);
    }
    manager().loadNodeSettings(id(), all);
    return this;
  }

  /** Changes an existing setting to a String, String[], Boolean, Integer, Long, Double or enum. */
  public TestNode set(String path, Object value) throws InvalidSettingsException {
    return configure(
        model -> {
          NodeSettings parent = model;
          String[] keys = path.split("/");
          for (int i = 0; i < keys.length - 1; i++) {
            parent = parent.getNodeSettings(keys[i]);
          }
          String key = keys[keys.length - 1];
          assertTrue(parent.containsKey(key), "No setting " + key + " among " + parent.keySet());
          put(parent, key, value);
        });
  }

  /** Points a file setting to a file in the workflow's {@link TestWorkflow#data data area}. */
  public TestNode file(String path, String name) throws InvalidSettingsException {
    return configure(
        model -> {
          NodeSettings location = model;
          for (String key : (path + "/path").split("/")) {
            location = location.getNodeSettings(key);
          }
          FSLocationSerializationUtils.saveFSLocation(
              new FSLocation(FSCategory.RELATIVE, "knime.workflow.data", name), location);
        });
  }

  /** Lets a flow variable control a setting. */
  public TestNode bind(String path, String variable) throws InvalidSettingsException {
    NodeSettings all = allSettings();
    NodeSettings variables = child(all, "variables");
    variables.addString("version", "V_2019_09_13");
    NodeSettings leaf = child(variables, "tree");
    for (String key : path.split("/")) {
      leaf = child(leaf, key);
    }
    leaf.addString("used_variable", variable);
    leaf.addString("exposed_variable", null);
    manager().loadNodeSettings(id(), all);
    return this;
  }

  /** Executes this node and those before it, and fails the test if it does not finish. */
  public TestNode execute() throws InterruptedException {
    assertTrue(tryToExecute(), workflow::messages);
    return this;
  }

  /** Returns the message of a node that must fail, in configure or in execute. */
  public String failure() throws InterruptedException {
    assertFalse(tryToExecute(), "The node executed");
    return message();
  }

  /** Executes the node, and returns its message whether it finishes or not. */
  public String messageOfAnyOutcome() throws InterruptedException {
    tryToExecute();
    return message();
  }

  /** The node's warning or error, or empty text. */
  public String message() {
    return container().getNodeMessage().getMessage();
  }

  /** Resets this node and those after it. */
  public TestNode reset() {
    manager().resetAndConfigureNode(id());
    return this;
  }

  /** The specification at an output, which a configured node has before it executes. */
  public PortObjectSpec spec(int port) {
    return container().getOutPort(port).getPortObjectSpec();
  }

  /** The object at an output of the executed node. */
  public <T extends PortObject> T output(int port, Class<T> type) {
    assertTrue(container().getNodeContainerState().isExecuted(), workflow::messages);
    return type.cast(container().getOutPort(port).getPortObject());
  }

  /** The table at an output of the executed node. */
  public TableContent table(int port) {
    return TableContent.of((DataTable) output(port, PortObject.class));
  }

  /** The flow variables that leave this node, by name. */
  public Map<String, FlowVariable> variables() {
    return container().getOutPort(0).getFlowObjectStack().getAllAvailableFlowVariables();
  }

  private boolean tryToExecute() throws InterruptedException {
    manager().executeUpToHere(id());
    assertTrue(manager().waitWhileInExecution(10, TimeUnit.MINUTES), "Still executing");
    return container().getNodeContainerState().isExecuted();
  }

  private NodeSettings allSettings() {
    return container().getNodeSettings();
  }

  private NodeID id() {
    return manager().getID().createChild(index);
  }

  private WorkflowManager manager() {
    return workflow.manager();
  }

  private static NodeSettings child(NodeSettings parent, String key)
      throws InvalidSettingsException {
    if (!parent.containsKey(key)) {
      parent.addNodeSettings(key);
    }
    return parent.getNodeSettings(key);
  }

  private static void put(NodeSettings settings, String key, Object value) {
    if (value instanceof String text) {
      settings.addString(key, text);
    } else if (value instanceof String[] texts) {
      settings.addStringArray(key, texts);
    } else if (value instanceof Boolean flag) {
      settings.addBoolean(key, flag);
    } else if (value instanceof Integer number) {
      settings.addInt(key, number);
    } else if (value instanceof Long number) {
      settings.addLong(key, number);
    } else if (value instanceof Double number) {
      settings.addDouble(key, number);
    } else if (value instanceof Enum<?> constant) {
      settings.addString(key, constant.name());
    } else {
      throw new IllegalArgumentException("Not a setting's type: " + value.getClass());
    }
  }
}
