package org.plr.knime.nodes.lifecycle;

import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import org.knime.core.node.KNIMEConstants;
import org.knime.core.util.ThreadPool;
import org.plr.knime.core.Limit;

/**
 * A node's share of the threads that KNIME allows. Core runs its own workers, so for each beyond
 * the node's own thread a place in KNIME's pool is kept occupied until this is closed.
 */
public final class ThreadShare implements AutoCloseable {
  private final CountDownLatch released = new CountDownLatch(1);
  private int threads = 1;

  /**
   * Takes the places that are free now, without waiting for more.
   *
   * @param wanted 0 for one on each core
   * @return the number of threads that the node may use
   */
  public int take(int wanted) {
    int most =
        Limit.THREADS.check(wanted) == 0 ? Runtime.getRuntime().availableProcessors() : wanted;
    ThreadPool pool =
        Objects.requireNonNullElse(ThreadPool.currentPool(), KNIMEConstants.GLOBAL_THREAD_POOL);
    while (threads < most && pool.trySubmit(this::occupy) != null) {
      threads++;
    }
    return threads;
  }

  @Override
  public void close() {
    released.countDown();
  }

  private boolean occupy() throws InterruptedException {
    released.await();
    return true;
  }
}
