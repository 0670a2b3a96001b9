package pumpprobe.benchmark;

import java.util.Random;
import pumpprobe.fiji.figure.Ranges;
import pumpprobe.fiji.view.Cuts;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Scene;

/**
 * What one move of the workspace's cursor costs: cutting a spectrum and a trace, and drawing them.
 */
final class Cursor {
  private Cursor() {}

  /** The median of many moves over a map with a signal, a response with errors, and a fit. */
  static double seconds(int channels, int delays) {
    SpectralMap exact =
        Maps.of(
            Axis.linear(-1000, 20_000, delays),
            Axis.linear(420, 720, channels),
            (t, w) -> Scene.kinetics(t, w, 40));
    SpectralMap signal = Maps.withNoise(exact, 0.02, 0, 1);
    SpectralMap response =
        Maps.withNoise(exact, 0.003, 0, 2)
            .mapPlanes(
                plane -> plane.withStandardError(Plane.of(delays, channels, (x, y) -> 0.01)));
    Cuts cuts = new Cuts(signal, response, 0, false).withFit(exact);
    Random random = new Random(1);
    return Robust.median(
        Vectors.of(
            600,
            move -> {
              long start = System.nanoTime();
              cuts.spectrum("", 20_000 * random.nextDouble())
                  .drawing(Ranges.NONE, "")
                  .picture(440, 300, 13);
              cuts.trace("", random.nextInt(channels), Double.POSITIVE_INFINITY)
                  .drawing(Ranges.NONE, "")
                  .picture(440, 300, 13);
              return (System.nanoTime() - start) / 1e9;
            }));
  }
}
