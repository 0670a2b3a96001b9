package pumpprobe.fiji.workspace;

import ij.Prefs;
import java.awt.EventQueue;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import net.imglib2.parallel.Parallelization;
import pumpprobe.spectra.Progress;

/**
 * Work on a thread of its own. Its news arrives on the event thread, and none once it is cancelled.
 */
final class Job {
  private volatile boolean cancelled;
  private volatile double fraction;

  private Job() {}

  static <T> Job start(
      Runner runner, Function<Progress, T> work, Consumer<T> done, Consumer<String> failed) {
    Job job = new Job();
    Thread thread =
        new Thread(
            () -> {
              try {
                T result =
                    Parallelization.runWithNumThreads(
                        Math.max(1, Prefs.getThreads()), () -> work.apply(job::report));
                job.tell(() -> done.accept(result));
              } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
                // ImgLib2 wraps whatever its task throws.
                Throwable cause =
                    (e.getClass() == RuntimeException.class && e.getCause() != null)
                        ? e.getCause()
                        : e;
                job.tell(() -> failed.accept(runner.describe(cause)));
              }
            },
            "Pump-Probe workspace");
    thread.setDaemon(true);

    thread.start();
    return job;
  }

  private void report(double share) {
    if (cancelled) {
      throw new CancellationException();
    }
    fraction = share;
  }

  private void tell(Runnable news) {
    EventQueue.invokeLater(
        () -> {
          if (!cancelled) {
            news.run();
          }
        });
  }

  double fraction() {
    return fraction;
  }

  void cancel() {
    cancelled = true;
  }
}
