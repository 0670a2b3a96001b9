package pumpprobe.fiji;

import ij.IJ;
import java.awt.EventQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import pumpprobe.fiji.commands.Failures;
import pumpprobe.spectra.Progress;

/** Runs work in the background once typing pauses. A new run stops the one before. */
final class LatestRun {
  private static final int PAUSE_MILLISECONDS = 250;

  /** Counts the runs; one stops as soon as it is not the latest. */
  private final AtomicInteger generation = new AtomicInteger();

  /** Starts a run. All but the work is called on the event thread, and only for the latest run. */
  <T> void start(
      Runnable begun, Function<Progress, T> work, Consumer<T> done, Consumer<String> failed) {
    int mine = generation.incrementAndGet();
    Progress progress =
        fraction -> {
          if (generation.get() != mine) {
            throw new CancellationException();
          }
        };
    Thread worker =
        new Thread(
            () -> {
              IJ.wait(PAUSE_MILLISECONDS);
              try {
                progress.report(0);
                ifLatest(mine, begun);
                T result = work.apply(progress);
                ifLatest(mine, () -> done.accept(result));
              } catch (RuntimeException | OutOfMemoryError e) {
                ifLatest(mine, () -> failed.accept(Failures.describe(e)));
              }
            },
            "Pump-Probe preview");
    worker.setDaemon(true);
    worker.start();
  }

  private void ifLatest(int run, Runnable action) {
    EventQueue.invokeLater(
        () -> {
          if (generation.get() == run) {
            action.run();
          }
        });
  }

  void cancel() {
    generation.incrementAndGet();
  }
}
