package io.deployless.bundle;

import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Runs work that reads or writes files on all cores. */
public final class Parallel {
  /** The work for one item. */
  public interface Work<T, R> {
    R apply(T item) throws IOException;
  }

  private Parallel() {}

  /** The results in the items' order. A failure is thrown only once all work has stopped. */
  public static <T, R> List<R> map(List<T> items, Work<T, R> work) throws IOException {
    Queue<IOException> failures = new ConcurrentLinkedQueue<>();
    List<R> results =
        items.parallelStream()
            .<R>mapMulti(
                (item, sink) -> {
                  try {
                    if (failures.isEmpty()) {
                      sink.accept(work.apply(item));
                    }
                  } catch (IOException e) {
                    failures.add(e);
                  }
                })
            .toList();
    if (!failures.isEmpty()) {
      throw failures.remove();
    }
    return results;
  }
}
