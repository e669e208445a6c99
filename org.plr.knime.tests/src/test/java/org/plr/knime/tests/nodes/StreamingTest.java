package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.plr.knime.tests.harness.Texts.assertContains;
import static org.plr.knime.tests.harness.Texts.names;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.knime.core.data.DataRow;
import org.knime.core.data.def.IntCell;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.streamable.DataTableRowInput;
import org.knime.core.node.streamable.InputPortRole;
import org.knime.core.node.streamable.PartitionInfo;
import org.knime.core.node.streamable.PortInput;
import org.knime.core.node.streamable.PortObjectInput;
import org.knime.core.node.streamable.PortObjectOutput;
import org.knime.core.node.streamable.PortOutput;
import org.knime.core.node.streamable.RowOutput;
import org.knime.core.node.util.NodeExecutionJobManagerPool;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.SubNodeContainer;
import org.knime.core.node.workflow.WorkflowAnnotationID;
import org.knime.core.node.workflow.WorkflowManager;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.nodes.port.BasisPortObject;
import org.plr.knime.nodes.port.ModelPortObject;
import org.plr.knime.tests.harness.TableContent;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;

/** The nodes in a component that runs under KNIME's streaming executor. */
class StreamingTest {
  private static final String EXECUTOR =
      "org.knime.core.streaming.SimpleStreamerNodeExecutionJobManagerFactory";

  @AutoClose private final Bench bench = new Bench();

  StreamingTest() throws IOException {}

  @Test
  void allFourNodesGiveTheSameResultsStreamed() throws Exception {
    TestNode designer = bench.designer("PAST", "0,0.5");
    TestNode identifier =
        bench
            .identifier(Series.grouped(1500), "Components")
            .input(2, designer, 1)
            .set("rows/groupColumn", "site");
    TestNode scorer = bench.predictor(identifier).input(2, bench.source(Series.grouped(200)), 1);
    TestNode predictor = bench.predictor(identifier);
    TestNode plot = bench.plot(identifier);
    List<TestNode> ends =
        List.of(
            end(identifier, 1),
            end(identifier, 3),
            end(identifier, 4),
            end(scorer, 1),
            end(predictor, 1),
            end(plot, 2));
    bench.workflow.execute();
    List<TableContent> expected = ends.stream().map(end -> end.table(1)).toList();

    SubNodeContainer component = stream(designer, identifier, scorer, predictor, plot);

    assertEquals(expected, ends.stream().map(end -> end.table(1)).toList());
    NativeNodeContainer streamed = inside(component, "SRDF Identifier");
    assertEquals(
        InputPortRole.NONDISTRIBUTED_STREAMABLE, streamed.getNodeModel().getInputPortRoles()[0]);
    assertTrue(
        streamed
            .getOutgoingFlowObjectStack()
            .getAllAvailableFlowVariables()
            .containsKey("srdf_rmse"));
  }

  @Test
  void aFlowVariableMayChangeThePredictorsTask() throws Exception {
    bench.workflow.variable(new FlowVariable("task", "FORECAST"));
    TestNode identifier = bench.identifier(Series.driven(200)).set("inputs", names("u"));
    TestNode predictor =
        bench
            .predictor(identifier)
            .input(2, bench.source(Series.driven(5)), 1)
            .bind("task", "task");
    TestNode end = end(predictor, 1);

    stream(identifier, predictor);

    assertEquals(List.of("1", "2", "3", "4", "5"), end.table(1).strings("step"));
  }

  @Test
  void rowsOutOfOrderStopTheStreamWithAdviceToSort() throws Exception {
    TestTable newestFirst =
        Series.single(0, 50).column("t", IntCell.TYPE, 50, row -> new IntCell(-row));
    TestNode identifier = bench.identifier(newestFirst).set("rows/timeColumn", "t");
    end(identifier, 1).execute();

    SubNodeContainer component = collapse(identifier);

    assertFalse(bench.workflow.manager().executeAllAndWaitUntilDone());
    assertContains(
        "sort",
        inside(component, "SRDF Identifier")
            .getNodeMessage()
            .getMessage()
            .toLowerCase(Locale.ROOT));
  }

  @Test
  void rowsLeaveWhileOthersArriveAndTheModelOutlastsAClosedOutput() throws Exception {
    int rows = 50_000;
    TestTable table = Series.single(0, rows);
    TestNode identifier = bench.identifier(table);
    NativeNodeContainer container = (NativeNodeContainer) identifier.container();
    ExecutionContext context = container.createExecutionContext();
    CountedInput input = new CountedInput(table);
    AtomicInteger readAtFirstOutput = new AtomicInteger();
    RowOutput wantsOneRow =
        new RowOutput() {
          @Override
          public void push(DataRow row) {
            readAtFirstOutput.set(input.read);
            throw new OutputClosedException();
          }

          @Override
          public void close() {}
        };
    PortObjectOutput model = new PortObjectOutput();
    BasisPortObject basis =
        new BasisPortObject(new ChannelPoles(Poles.NONE, Poles.parse("0"), Poles.NONE));

    container
        .getNodeModel()
        .createStreamableOperator(new PartitionInfo(0, 1), new PortObjectSpec[3])
        .runFinal(
            new PortInput[] {input, new PortObjectInput(basis), null},
            new PortOutput[] {wantsOneRow, model, new PortObjectOutput()},
            context);

    assertTrue(
        readAtFirstOutput.get() > 0 && readAtFirstOutput.get() < rows / 2,
        readAtFirstOutput::toString);
    assertEquals(rows, ((ModelPortObject) model.getPortObject()).model().rows());
  }

  private static final class CountedInput extends DataTableRowInput {
    private int read;

    CountedInput(TestTable table) {
      super(table);
    }

    @Override
    public DataRow poll() throws InterruptedException {
      read++;
      return super.poll();
    }
  }

  /** A node outside the component that holds what leaves it. */
  private TestNode end(TestNode node, int port) throws Exception {
    return bench
        .workflow
        .add("org.knime.base.node.util.cache.CacheNodeFactory")
        .input(1, node, port);
  }

  private SubNodeContainer stream(TestNode... nodes) throws InvalidSettingsException {
    SubNodeContainer component = collapse(nodes);
    bench.workflow.execute();
    return component;
  }

  private SubNodeContainer collapse(TestNode... nodes) throws InvalidSettingsException {
    assumeTrue(
        NodeExecutionJobManagerPool.getAllJobManagerFactoryIDs().contains(EXECUTOR),
        "This KNIME has no streaming executor");
    WorkflowManager manager = bench.workflow.manager();
    manager.getParent().resetAndConfigureNode(manager.getID());
    NodeID[] ids =
        Arrays.stream(nodes).map(node -> node.container().getID()).toArray(NodeID[]::new);
    NodeID id =
        manager
            .collapseIntoMetaNode(ids, new WorkflowAnnotationID[0], "streamed")
            .getCollapsedMetanodeID();
    manager.convertMetaNodeToSubNode(id);
    manager.setJobManager(
        id, NodeExecutionJobManagerPool.getJobManagerFactory(EXECUTOR).getInstance());
    SubNodeContainer component = (SubNodeContainer) manager.getNodeContainer(id);
    letVariablesIn(component);
    return component;
  }

  private static void letVariablesIn(SubNodeContainer component) throws InvalidSettingsException {
    NodeSettings settings =
        component
            .getWorkflowManager()
            .getNodeContainer(component.getVirtualInNodeID())
            .getNodeSettings();
    NodeSettings filter = settings.getNodeSettings("model").getNodeSettings("variable-filter");
    filter.addStringArray("excluded_names");
    filter.addString("enforce_option", "EnforceExclusion");
    component.getWorkflowManager().loadNodeSettings(component.getVirtualInNodeID(), settings);
  }

  private static NativeNodeContainer inside(SubNodeContainer component, String name) {
    return (NativeNodeContainer)
        component.getWorkflowManager().getNodeContainers().stream()
            .filter(node -> node.getName().equals(name))
            .findAny()
            .orElseThrow();
  }
}
