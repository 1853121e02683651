package io.deployless.deploy.account;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;

/** Makes independent requests side by side. They wait on the network, so cores are no measure. */
public final class Concurrently {
  private static final int THREADS = 8;

  private Concurrently() {}

  public static <T> void each(Collection<T> inputs, Consumer<T> request) {
    map(
        inputs,
        input -> {
          request.accept(input);
          return input;
        });
  }

  /** The results in the order of the inputs. The first failure in that order is thrown. */
  public static <T, R> List<R> map(Collection<T> inputs, Function<T, R> request) {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      List<Future<R>> pending =
          inputs.stream()
              .map(input -> pool.submit((Callable<R>) () -> request.apply(input)))
              .toList();
      List<R> results = new ArrayList<>();
      for (Future<R> result : pending) {
        results.add(result.get());
      }
      return results;
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      throw Backoff.interrupted();
    } finally {
      pool.shutdownNow();
    }
  }
}
