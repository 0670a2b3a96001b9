package pumpprobe.calibration;

import java.util.Arrays;
import pumpprobe.fitting.GramFactor;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;

/**
 * Time zero as a sum of Chebyshev polynomials. Their variable is the square of the photon energy,
 * in which the delay through glass is nearly linear, or the pixel number; it runs from −1 to 1 over
 * a map, or over its channels with an onset.
 *
 * @param unit of the spectral values
 * @param centre the variable's middle, before scaling
 * @param halfRange and half its range
 * @param coefficients in fs
 */
public record Dispersion(
    SpectralUnit unit, double centre, double halfRange, double[] coefficients) {
  /** The curve that is zero over a map. */
  public static Dispersion zero(SpectralMap map) {
    SpectralUnit unit = map.spectral().first() > 0 ? map.metadata().unit() : SpectralUnit.PIXEL;
    double first = raw(unit, map.spectral().first());
    double last = raw(unit, map.spectral().last());
    return new Dispersion(
        unit, (first + last) / 2, first == last ? 1 : Math.abs(last - first) / 2, new double[1]);
  }

  /** The curve that is zero, with its variable running from −1 to 1 between two spectral values. */
  Dispersion between(double from, double to) {
    double half = Math.abs(raw(unit, to) - raw(unit, from)) / 2;
    return half < halfRange / 8
        ? this
        : new Dispersion(unit, (raw(unit, from) + raw(unit, to)) / 2, half, new double[1]);
  }

  private static double raw(SpectralUnit unit, double value) {
    return unit == SpectralUnit.PIXEL ? value : Math.pow(unit.toWavenumber(value), 2);
  }

  /** The weighted least-squares curve through points. */
  public Dispersion fitted(double[] spectral, double[] timeZeroFs, double[] weights, int order) {
    double[][] basis =
        Vectors.transposed(Dense.of(spectral.length, i -> basis(spectral[i], order)));
    return with(
        new GramFactor(Dense.gram(basis, weights))
            .solve(Dense.times(basis, Vectors.product(timeZeroFs, weights))));
  }

  /** The variable at a spectral value. */
  public double position(double spectral) {
    return (raw(unit, spectral) - centre) / halfRange;
  }

  /** The polynomials up to an order. Beyond ±1 the higher ones go straight on, and do not swing. */
  double[] basis(double spectral, int order) {
    double x = position(spectral);
    double inside = Math.max(-1, Math.min(1, x));
    double[] values = new double[order + 1];
    Arrays.setAll(
        values, k -> k == 0 ? 1 : k == 1 ? inside : 2 * inside * values[k - 1] - values[k - 2]);
    for (int k = 1; k <= order && x != inside; k++) {
      values[k] = k == 2 ? 2 * x * x - 1 : values[k] * (1 + k * k * (Math.abs(x) - 1));
    }
    return values;
  }

  Dispersion with(double[] other) {
    return new Dispersion(unit, centre, halfRange, other);
  }

  public int order() {
    return coefficients.length - 1;
  }

  /** Time zero in fs. */
  public double at(double spectral) {
    return Vectors.dot(coefficients, basis(spectral, order()));
  }

  /** The channels of a map, which may have another unit, in this curve's. */
  public double[] channelsOf(SpectralMap map) {
    SpectralUnit other = map.metadata().unit();
    boolean same = other == unit || (unit == SpectralUnit.PIXEL && map.spectral().first() <= 0);
    return Arrays.stream(map.spectral().toArray())
        .map(value -> same ? value : unit.fromWavenumber(other.toWavenumber(value)))
        .toArray();
  }
}
