package org.plr.knime.core.table.internal.support;

import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.plr.knime.core.table.Cells;

/** Rows that are made only as they are read. The iterator of a stream would buffer them. */
public final class Lazily {
  private Lazily() {}

  /** The rows for the numbers from 0 to {@code count} − 1. */
  public static Iterator<Cells> count(int count, IntFunction<Cells> row) {
    return IntStream.range(0, count).mapToObj(row).iterator();
  }

  /** What a function gives for each item in turn. */
  public static <T, R> Iterator<R> map(Iterator<T> items, Function<T, R> function) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return items.hasNext();
      }

      @Override
      public R next() {
        return function.apply(items.next());
      }
    };
  }

  /** The rows of each item in turn. */
  public static <T> Iterator<Cells> each(Iterator<T> items, Function<T, Iterator<Cells>> rows) {
    return new Iterator<>() {
      private Iterator<Cells> current = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!current.hasNext() && items.hasNext()) {
          current = rows.apply(items.next());
        }
        return current.hasNext();
      }

      @Override
      public Cells next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return current.next();
      }
    };
  }
}
