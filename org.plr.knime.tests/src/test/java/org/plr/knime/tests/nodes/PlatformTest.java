package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.tests.harness.Texts.assertContains;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.knime.core.node.KNIMEConstants;
import org.knime.core.node.port.PortTypeRegistry;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.util.ThreadPool;
import org.knime.core.webui.node.port.PortViewManager;
import org.knime.core.webui.node.view.NodeViewManager;
import org.osgi.framework.FrameworkUtil;
import org.plr.knime.nodes.lifecycle.ThreadShare;
import org.plr.knime.nodes.port.PortViews;
import org.plr.knime.tests.harness.TestNode;

/** What the desktop expects of an extension: port views, reports and its limit on threads. */
class PlatformTest {
  @AutoClose private final Bench bench = new Bench();

  PlatformTest() throws IOException {}

  @Test
  void portViewsAreThereWhenTheDesktopListsThePortTypes() {
    List<String> labels =
        PortTypeRegistry.getInstance().availablePortTypes().stream()
            .filter(type -> type.getPortObjectClass().getName().startsWith("org.plr."))
            .map(type -> PortViewManager.getPortViews(type).viewDescriptors().get(0).label())
            .sorted()
            .toList();

    assertEquals(List.of("Basis", "Response"), labels);
    assertEquals(
        PortViews.class.getName(),
        FrameworkUtil.getBundle(PortViews.class).getHeaders().get("Bundle-Activator"));
  }

  @Test
  void aViewCanBeUsedInAReportAndHandsItselfOver() throws Exception {
    TestNode node = bench.designer().execute();

    assertTrue(
        NodeViewManager.getInstance().canBeUsedInReport((NativeNodeContainer) node.container()));
    assertContains("setReportingContent", Bench.viewWithHostScript(node));
  }

  @Test
  @Timeout(value = 5, unit = TimeUnit.MINUTES)
  void nodesShareThePlacesInKnimesPool() throws Exception {
    ThreadPool pool = new ThreadPool(4);
    List<Integer> taken =
        pool.submit(
                () -> {
                  try (ThreadShare first = new ThreadShare();
                      ThreadShare second = new ThreadShare();
                      ThreadShare third = new ThreadShare()) {
                    return List.of(first.take(3), second.take(16), third.take(16));
                  }
                })
            .get();

    assertEquals(List.of(3, 2, 1), taken);
    // This returns only once every place has been given back.
    pool.waitForTermination();
  }

  @Test
  void workersStayWithinKnimesLimit() throws Exception {
    TestNode node =
        bench.identifier(Series.many(200, 100)).set("rows/groupColumn", "store").set("threads", 16);
    // The source runs first, so that both places in the pool are free for the node.
    bench.workflow.node(2).execute();
    Set<Thread> earlier = workers();
    ThreadPool pool = KNIMEConstants.GLOBAL_THREAD_POOL;
    int limit = pool.getMaxThreads();
    pool.setMaxThreads(2);
    long most = 0;
    try {
      bench.workflow.manager().executeAll();
      while (!bench.workflow.manager().waitWhileInExecution(5, TimeUnit.MILLISECONDS)) {
        most = Math.max(most, workers().stream().filter(each -> !earlier.contains(each)).count());
      }
    } finally {
      pool.setMaxThreads(limit);
    }

    assertEquals(200, node.table(3).rows().size());
    // The rows and the result tables each have a pool, and the first may not have ended yet.
    assertTrue(most >= 1 && most <= 2 * 2, most + " workers");
  }

  private static Set<Thread> workers() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("PLR worker"))
        .collect(Collectors.toSet());
  }
}
