package pumpprobe.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import pumpprobe.deconvolution.Deconvolution;
import pumpprobe.deconvolution.Method;
import pumpprobe.deconvolution.Tuning;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Scene;

/**
 * Times one deconvolution of a given size in a JVM of its own, and prints its seconds and
 * megabytes.
 */
public final class Scaling {
  private Scaling() {}

  /** The arguments are the method, the channels, the delays and their step in fs. */
  public static void main(String[] arguments) {
    Method method = Method.valueOf(arguments[0]);
    int delays = Integer.parseInt(arguments[2]);
    Scene warmUp = Scene.laboratory(Axis.linear(-1000, 5000, 300), 200);
    for (int i = 0; i < 4; i++) {
      warmUp.deconvolve(Maps.withNoise(warmUp.signal(), 0.01, 0, i), method);
    }
    Scene scene =
        Scene.laboratory(
            Axis.linear(-1000, -1000 + (delays - 1) * Double.parseDouble(arguments[3]), delays),
            Integer.parseInt(arguments[1]));
    SpectralMap noisy = Maps.withNoise(scene.signal(), 0.01, 0, 0);
    long start = System.nanoTime();
    SpectralMap response = scene.deconvolve(noisy, method);
    double seconds = (System.nanoTime() - start) / 1e9;
    // Memory is measured in a second run, since the collections that it takes would spoil the time.
    AtomicLong peak = new AtomicLong();
    AtomicInteger stage = new AtomicInteger(-1);
    long before = liveBytes();
    new Deconvolution(scene.instrument(), null)
        .run(
            noisy,
            method,
            Tuning.DEFAULT,
            fraction -> {
              int now = (int) (24 * fraction);
              if (stage.getAndAccumulate(now, Math::max) < now) {
                peak.accumulateAndGet(liveBytes(), Math::max);
              }
            });
    System.out.println(
        seconds
            + " "
            + (peak.get() - before) / 1e6
            + " "
            + Math.sqrt(Maps.squaredError(response, scene.truth())));
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
