package pumpprobe.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import net.imglib2.parallel.Parallelization;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import pumpprobe.spectra.Progress;

/** Loops end, and end whole, on whatever executor they are given. Only a hang meets the timeout. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ParallelTest {
  private final ExecutorService pool = Executors.newFixedThreadPool(2);

  @AfterEach
  void stop() {
    pool.shutdownNow();
  }

  private int sumOnPool(int count, IntFunction<Integer> term) {
    return Parallelization.runWithExecutor(
        pool, () -> Parallel.map(count, Progress.NONE, term).stream().mapToInt(i -> i).sum());
  }

  @Test
  void twoJobsThatFillTheirExecutorBothEnd() throws Exception {
    Phaser bothRunning = new Phaser(2);
    Callable<Integer> job =
        () -> {
          bothRunning.arriveAndAwaitAdvance();
          int sum = sumOnPool(101, i -> i);
          // Neither thread becomes free before the other's loop has ended.
          bothRunning.awaitAdvanceInterruptibly(bothRunning.arrive());
          return sum;
        };
    for (Future<Integer> sum : pool.invokeAll(List.of(job, job))) {
      assertEquals(5050, sum.get());
    }
  }

  @Test
  void nestedLoopsOnOneExecutorEnd() throws Exception {
    assertEquals(45 * 45, pool.submit(() -> sumOnPool(10, i -> sumOnPool(10, j -> i * j))).get());
  }

  @Test
  void helperThatHasBegunIsWaitedFor() {
    Phaser bothWorking = new Phaser(2);
    Thread caller = Thread.currentThread();
    int sum =
        sumOnPool(
            2,
            i -> {
              bothWorking.arriveAndAwaitAdvance();
              while (!Thread.currentThread().equals(caller)
                  && caller.getState() != Thread.State.WAITING) {
                Thread.yield();
              }
              return i + 1;
            });
    assertEquals(3, sum);
  }

  @Test
  void executorThatRefusesWorkLeavesItToTheCaller() {
    pool.shutdown();
    assertEquals(5050, sumOnPool(101, i -> i));
  }

  @Test
  void failureReachesTheCaller() {
    RuntimeException failure = new IllegalStateException();
    IntConsumer failing =
        i -> {
          throw failure;
        };
    Runnable loop = () -> Parallel.loop(9, Progress.NONE, failing);
    assertSame(
        failure,
        assertThrows(RuntimeException.class, () -> Parallelization.runWithExecutor(pool, loop)));
  }
}
