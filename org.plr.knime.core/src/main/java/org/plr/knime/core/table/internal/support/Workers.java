package org.plr.knime.core.table.internal.support;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** Threads for the work on groups. Idle ones end by themselves, so abandoned work leaks none. */
public final class Workers {
  private static final long POLL_MILLISECONDS = 50;
  private static final int TASKS_AHEAD_PER_THREAD = 16;

  private static final int MOST_TASKS_AHEAD = 64;

  private Workers() {}

  /** What is done while waiting; it throws to stop waiting. */
  public interface Poll<X extends Exception> {
    void run() throws X;
  }

  public static int allCores() {
    return Runtime.getRuntime().availableProcessors();
  }

  public static ExecutorService pool(int threads) {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            threads,
            threads,
            1,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            task -> {
              Thread thread = new Thread(task, "PLR worker");
              thread.setDaemon(true);
              return thread;
            });
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  /** Waits for a result, and throws here what its task threw. */
  public static <T, X extends Exception> T await(Future<T> future, Poll<X> poll) throws X {
    while (true) {
      try {
        return future.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException notYet) {
        poll.run();
      } catch (InterruptedException interrupt) {
        Thread.currentThread().interrupt();
        // The caller's own way of cancelling comes first.
        poll.run();
        throw new CancellationException("Interrupted.");
      } catch (ExecutionException failure) {
        if (failure.getCause() instanceof Error error) {
          throw error;
        }
        throw failure.getCause() instanceof RuntimeException cause
            ? cause
            : new IllegalStateException(failure);
      }
    }
  }

  /** How far to run ahead of a reader, where one result takes roughly so many bytes. */
  public static int tasksAhead(int threads, double resultBytes) {
    // Several tables may be read at once.
    double fitting = Heap.size() / 64.0 / resultBytes - 1;
    int useful = Math.min(TASKS_AHEAD_PER_THREAD * threads, Math.max(threads, MOST_TASKS_AHEAD));
    return threads == 1 ? 0 : (int) Math.min(fitting, useful);
  }

  /**
   * Applies a function to each item on a pool's threads, so many items ahead of the reader, who
   * gets the results in the items' order.
   */
  public static <I, T> Iterator<Future<T>> map(
      Collection<I> items, Function<I, T> function, ExecutorService pool, int ahead) {
    Iterator<I> remaining = items.iterator();
    Deque<Future<T>> started = new ArrayDeque<>();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return remaining.hasNext() || !started.isEmpty();
      }

      @Override
      public Future<T> next() {
        while (remaining.hasNext() && (started.isEmpty() || started.size() <= ahead)) {
          I item = remaining.next();
          started.add(pool.submit(() -> function.apply(item)));
        }
        return started.remove();
      }
    };
  }
}
