package org.plr.knime.tests.harness;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.knime.core.data.DataTable;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ConfigurableNodeFactory;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.context.ModifiableNodeCreationConfiguration;
import org.knime.core.node.context.ports.ExtendablePortGroup;
import org.knime.core.node.extension.NodeFactoryProvider;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.WorkflowCreationHelper;
import org.knime.core.node.workflow.WorkflowLoadHelper;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.node.workflow.WorkflowPersistor.WorkflowLoadResult;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;
import org.knime.core.util.FileUtil;

/** A workflow in a temporary folder, which closing deletes. */
public final class TestWorkflow implements AutoCloseable {
  private final Path folder;
  private WorkflowManager manager;

  private TestWorkflow(Path folder, WorkflowManager manager) {
    this.folder = folder;
    this.manager = manager;
  }

  /** An empty workflow. */
  public static TestWorkflow create() throws IOException {
    Path folder = newFolder();
    return new TestWorkflow(
        folder,
        WorkflowManager.ROOT.createAndAddProject(
            "workflow", new WorkflowCreationHelper(context(folder))));
  }

  /** A copy of a saved workflow, which must load without errors. */
  public static TestWorkflow copyOf(Path saved) throws Exception {
    Path folder = newFolder();
    FileUtil.copyDir(saved.toFile(), folder.toFile());
    return new TestWorkflow(folder, load(folder));
  }

  /** Where the workflow is saved. */
  public Path folder() {
    return folder;
  }

  /** A file in the workflow's data area. */
  public Path data(String name) throws IOException {
    return Files.createDirectories(folder.resolve("data")).resolve(name);
  }

  /** KNIME's own object for this workflow, which {@link #reload} replaces. */
  public WorkflowManager manager() {
    return manager;
  }

  /** Adds a node. */
  public TestNode add(NodeFactory<?> factory) {
    return new TestNode(this, manager.createAndAddNode(factory).getIndex());
  }

  /** Adds a node with the table ports of these names, which are there on request only. */
  public TestNode add(ConfigurableNodeFactory<?> factory, String... ports) {
    ModifiableNodeCreationConfiguration config = factory.createNodeCreationConfig();
    for (String port : ports) {
      ((ExtendablePortGroup) config.getPortConfig().orElseThrow().getGroup(port))
          .addPort(BufferedDataTable.TYPE);
    }
    return node(manager.addNodeAndApplyContext(factory, config, -1).getIndex());
  }

  /** Adds a registered node, by the name of its factory's class. */
  public TestNode add(String factory) throws Exception {
    return add(
        NodeFactoryProvider.getInstance()
            .getNodeFactory(factory)
            .orElseThrow(() -> new AssertionError("No node is registered as " + factory)));
  }

  /** Adds a node that puts out this table at port 1. */
  public TestNode source(DataTable table) throws InvalidSettingsException {
    return add(new TableSourceFactory())
        .set(TableSourceFactory.TABLE_KEY, TableSourceFactory.register(table));
  }

  /** Adds or changes a workflow variable. */
  public void variable(FlowVariable variable) {
    manager.addWorkflowVariables(false, variable);
  }

  /** All nodes, in the order of their numbers. */
  public List<TestNode> nodes() {
    return manager.getNodeContainers().stream()
        .map(node -> new TestNode(this, node.getID().getIndex()))
        .toList();
  }

  /** The node with this number, as in the name of its folder. */
  public TestNode node(int number) {
    return new TestNode(this, number);
  }

  /** The only node of this name. */
  public TestNode node(String name) {
    List<TestNode> named =
        nodes().stream().filter(node -> node.container().getName().equals(name)).toList();
    assertEquals(1, named.size(), "Nodes named " + name);
    return named.get(0);
  }

  /** Every table that the executed nodes put out. */
  public List<TableContent> tables() {
    List<TableContent> tables = new ArrayList<>();
    for (TestNode node : nodes()) {
      for (int port = 1; port < node.container().getNrOutPorts(); port++) {
        if (node.output(port, PortObject.class) instanceof DataTable table) {
          tables.add(TableContent.of(table));
        }
      }
    }
    return tables;
  }

  /** Executes every node, and fails the test if one does not finish. */
  public void execute() {
    assertTrue(manager.executeAllAndWaitUntilDone(), this::messages);
  }

  /** Saves the workflow with its data, closes it and loads it again. */
  public void reload() throws Exception {
    manager.save(folder.toFile(), new ExecutionMonitor(), true);
    WorkflowManager.ROOT.removeProject(manager.getID());
    manager = load(folder);
  }

  @Override
  public void close() {
    WorkflowManager.ROOT.removeProject(manager.getID());
    FileUtil.deleteRecursively(folder.getParent().toFile());
  }

  String messages() {
    return manager.getNodeContainers().stream().map(TestWorkflow::describe).collect(joining("\n"));
  }

  private static String describe(NodeContainer node) {
    return "%s, %s: %s"
        .formatted(
            node.getNameWithID(), node.getNodeContainerState(), node.getNodeMessage().getMessage());
  }

  private static Path newFolder() throws IOException {
    return Files.createDirectory(Files.createTempDirectory("plr-test").resolve("workflow"));
  }

  private static WorkflowContextV2 context(Path folder) {
    return WorkflowContextV2.forTemporaryWorkflow(folder, null);
  }

  private static WorkflowManager load(Path folder) throws Exception {
    WorkflowLoadResult result =
        WorkflowManager.loadProject(
            folder.toFile(), new ExecutionMonitor(), new WorkflowLoadHelper(context(folder)));
    assertFalse(result.hasErrors(), result::toString);
    return result.getWorkflowManager();
  }
}
