package pumpprobe.exciton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import pumpprobe.internal.Check;
import pumpprobe.internal.Seeds;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;

/** What a detector does to a simulated heterodyne signal. */
public final class Detection {
  private Detection() {}

  /**
   * Adds Hoyer and Whaley's noise: to each pixel a normal amplitude with a uniform phase.
   *
   * @param level the amplitude's standard deviation over the signal's largest modulus
   */
  public static SpectralMap withNoise(SpectralMap signal, double level, long seed) {
    Check.notNegative("noise", level);
    double sd =
        level * signal.slices().stream().mapToDouble(Detection::largestModulus).max().orElseThrow();
    Random random = Seeds.random(seed);
    int width = signal.width();
    int height = signal.height();
    List<Slice> slices = new ArrayList<>();
    for (Slice slice : signal.slices()) {
      Plane amplitude = Plane.of(width, height, (x, y) -> sd * random.nextGaussian());
      Plane phase = Plane.of(width, height, (x, y) -> 2 * Math.PI * random.nextDouble());
      Plane dispersive = slice.dispersive();
      slices.add(
          new Slice(
              slice.label(),
              Plane.of(
                  width,
                  height,
                  (x, y) ->
                      slice.absorptive().get(x, y)
                          + amplitude.get(x, y) * Math.sin(phase.get(x, y))),
              dispersive == null
                  ? null
                  : Plane.of(
                      width,
                      height,
                      (x, y) ->
                          dispersive.get(x, y) + amplitude.get(x, y) * Math.cos(phase.get(x, y)))));
    }
    return signal.withSlices(slices);
  }

  private static double largestModulus(Slice slice) {
    Plane im = slice.absorptive();
    Plane re = slice.dispersive();
    return Plane.of(
            im.width(),
            im.height(),
            (x, y) -> Math.hypot(im.get(x, y), re == null ? 0 : re.get(x, y)))
        .present()
        .max()
        .orElse(0);
  }

  /** Keeps the quadrature that ordinary pump-probe measures. */
  public static SpectralMap absorptiveOnly(SpectralMap signal) {
    return signal.withSlices(
        signal.slices().stream()
            .map(slice -> new Slice(slice.label(), slice.absorptive(), null))
            .toList());
  }

  /** Divides by the probe's spectrum, as an instrument does that reports ΔA. */
  public static SpectralMap asAbsorbance(SpectralMap signal, Probe probe) {
    double[] factors =
        Arrays.stream(signal.wavenumbers()).map(w -> 1 / probe.gain(w).abs()).toArray();
    return signal
        .mapPlanes(plane -> plane.times((x, y) -> factors[y]))
        .withMetadata(signal.metadata().withKind(SignalKind.DELTA_A));
  }
}
