package pumpprobe.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;

/** Making and comparing maps. */
public final class Maps {
  private Maps() {}

  /** An absorptive map of a function of delay and spectral value. */
  public static SpectralMap of(
      Axis delays,
      Axis spectral,
      SpectralUnit unit,
      SignalKind kind,
      DoubleBinaryOperator function) {
    Plane plane =
        Plane.of(
            delays.size(),
            spectral.size(),
            (x, y) -> function.applyAsDouble(delays.get(x), spectral.get(y)));
    return new SpectralMap(
        delays, spectral, List.of(new Slice("", plane, null)), Metadata.of(unit, kind));
  }

  /** A ΔA map over nm. */
  public static SpectralMap of(Axis delays, Axis wavelengths, DoubleBinaryOperator function) {
    return of(delays, wavelengths, SpectralUnit.NANOMETRE, SignalKind.DELTA_A, function);
  }

  /** The first slice's absorptive plane. */
  public static Plane plane(SpectralMap map) {
    return map.slices().get(0).absorptive();
  }

  /** Adds a function of the pixel to every plane. */
  public static SpectralMap plus(SpectralMap map, Plane.Pixels more) {
    return map.mapPlanes(
        plane -> Plane.of(map.width(), map.height(), (x, y) -> plane.get(x, y) + more.at(x, y)));
  }

  /** Adds Gaussian noise in which neighbouring channels have this correlation. */
  public static SpectralMap withNoise(SpectralMap map, double sd, double correlation, long seed) {
    Random random = Seeds.random(seed);
    double[] previous = new double[map.width()];
    return plus(
        map,
        (x, y) -> {
          previous[x] =
              y == 0
                  ? random.nextGaussian()
                  : correlation * previous[x]
                      + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
          return sd * previous[x];
        });
  }

  /** The differences over the estimate's planes, NaN where either has none. */
  public static double[] errors(SpectralMap estimate, SpectralMap truth) {
    DoubleStream.Builder errors = DoubleStream.builder();
    for (int z = 0; z < estimate.slices().size(); z++) {
      List<Plane> planes = estimate.slices().get(z).planes();
      for (int c = 0; c < planes.size(); c++) {
        for (int y = 0; y < truth.height(); y++) {
          for (int x = 0; x < truth.width(); x++) {
            errors.add(planes.get(c).get(x, y) - truth.slices().get(z).planes().get(c).get(x, y));
          }
        }
      }
    }
    return errors.build().toArray();
  }

  /** The mean squared error over the pixels that both have. */
  public static double squaredError(SpectralMap estimate, SpectralMap truth) {
    return Robust.mean(Arrays.stream(errors(estimate, truth)).map(e -> e * e).toArray());
  }

  /** The largest error; NaN if any pixel is missing. */
  public static double largestError(SpectralMap estimate, SpectralMap truth) {
    return Arrays.stream(errors(estimate, truth)).map(Math::abs).reduce(0, Math::max);
  }

  /**
   * The share of the pixels whose 95% interval holds the truth. A pixel that is NaN counts as
   * missed if it should have been given: if it lies from the start on, within the signal's delays.
   * All of the signal's channels must be lit.
   */
  public static double coverage(
      SpectralMap estimate, SpectralMap truth, SpectralMap signal, double startFs) {
    double[] errors = errors(estimate, truth);
    double[] sd =
        errors(estimate.standardErrors(), truth.mapPlanes(plane -> plane.times((x, y) -> 0)));
    double[] zero = signal.timeZeroFs();
    return Robust.mean(
        Vectors.of(
            errors.length,
            i -> {
              double delay = truth.delaysFs().get(i % truth.width());
              double measured = delay + zero[i / truth.width() % truth.height()];
              boolean due =
                  delay >= startFs
                      && measured >= signal.delaysFs().first()
                      && measured <= signal.delaysFs().last();
              return Double.isNaN(errors[i]) && !due
                  ? Double.NaN
                  : Math.abs(errors[i]) <= 1.96 * sd[i] ? 1 : 0;
            }));
  }
}
