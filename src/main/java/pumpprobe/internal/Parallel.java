package pumpprobe.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import net.imglib2.parallel.ForkJoinExecutorService;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;
import org.jspecify.annotations.Nullable;
import pumpprobe.spectra.Progress;

/**
 * Loops on the threads that the caller chose with ImgLib2's {@link Parallelization}. The work is
 * divided without regard to the number of threads, so results do not depend on it. Jobs may share
 * an executor and run on it themselves; a loop within a loop stays on its thread.
 */
public final class Parallel {
  private Parallel() {}

  /** Runs the body for each index from 0 to count - 1, and rethrows the first failure. */
  public static void loop(int count, Progress progress, IntConsumer body) {
    TaskExecutor executor = Parallelization.getTaskExecutor();
    ExecutorService service = executor.getExecutorService();
    // The common pool leaves one core to the calling thread, which works here too.
    int threads = executor.getParallelism() + (service instanceof ForkJoinExecutorService ? 1 : 0);
    AtomicInteger next = new AtomicInteger();
    AtomicInteger done = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable worker =
        () ->
            Parallelization.runSingleThreaded(
                () -> {
                  try {
                    for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                      body.accept(i);
                      progress.report(done.incrementAndGet() / (double) count);
                    }
                  } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                    next.set(count);
                  }
                });
    List<Helper> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      try {
        helpers.add(new Helper(service, worker));
      } catch (RejectedExecutionException e) {
        // The executor is full or shutting down; the threads at hand do its share.
        break;
      }
    }
    worker.run();
    helpers.forEach(Helper::finish);
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** The rows that the function gives. */
  public static double[][] rows(int count, IntFunction<double[]> row) {
    double[][] rows = new double[count][];
    // Rows are often short, so a task takes several.
    int batch = Math.max(1, count / 64);
    loop(
        (count + batch - 1) / batch,
        Progress.NONE,
        task -> {
          for (int i = task * batch; i < Math.min(count, (task + 1) * batch); i++) {
            rows[i] = row.apply(i);
          }
        });
    return rows;
  }

  /** The function's results in the order of the indices. */
  public static <T> List<T> map(int count, Progress progress, IntFunction<T> function) {
    Map<Integer, T> results = new ConcurrentHashMap<>();
    loop(count, progress, i -> results.put(i, function.apply(i)));
    return List.copyOf(new TreeMap<>(results).values());
  }

  /**
   * Adds up a contribution for each index. The indices are dealt to a fixed number of partial sums,
   * which are then merged in order.
   */
  public static <T> T sum(
      int count,
      int parts,
      Progress progress,
      Supplier<T> zero,
      java.util.function.ObjIntConsumer<T> add,
      BiConsumer<T, T> merge) {
    AtomicInteger done = new AtomicInteger();
    int used = Math.max(1, Math.min(parts, count));
    List<T> sums =
        map(
            used,
            Progress.NONE,
            part -> {
              T sum = zero.get();
              for (int i = part; i < count; i += used) {
                add.accept(sum, i);
                progress.report(done.incrementAndGet() / (double) count);
              }
              return sum;
            });
    sums.subList(1, used).forEach(other -> merge.accept(sums.get(0), other));
    return sums.get(0);
  }

  /**
   * A worker that is offered to the executor. The executor's threads may all be callers that wait
   * for their own helpers, so a caller waits only for a helper that has begun, and withdraws
   * others.
   */
  private static final class Helper {
    private final AtomicBoolean claimed = new AtomicBoolean();
    private final Future<?> future;

    Helper(ExecutorService service, Runnable worker) {
      future =
          service.submit(
              () -> {
                if (claimed.compareAndSet(false, true)) {
                  worker.run();
                }
              });
    }

    void finish() {
      if (claimed.compareAndSet(false, true)) {
        future.cancel(false);
        return;
      }
      try {
        future.get();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("Interrupted.");
      } catch (ExecutionException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
