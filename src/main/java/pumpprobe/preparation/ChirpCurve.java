package pumpprobe.preparation;

import java.util.Arrays;
import pumpprobe.internal.Check;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;

/**
 * Time zero as a polynomial. Its variable is the square of the photon energy, in which the delay
 * through glass is nearly linear, or the pixel number; it runs from −1 to 1 over a map.
 */
public final class ChirpCurve {
  static final int HIGHEST_ORDER = 6;

  private final SpectralUnit unit;
  private final double centre;
  private final double halfRange;
  private final double[] coefficients;

  private ChirpCurve(SpectralUnit unit, double centre, double halfRange, double[] coefficients) {
    this.unit = unit;
    this.centre = centre;
    this.halfRange = halfRange;
    this.coefficients = coefficients;
  }

  /** The curve that is zero over a map. */
  static ChirpCurve zero(SpectralMap map) {
    SpectralUnit unit = map.spectral().first() > 0 ? map.metadata().unit() : SpectralUnit.PIXEL;
    double first = raw(unit, map.spectral().first());
    double last = raw(unit, map.spectral().last());
    return new ChirpCurve(
        unit, (first + last) / 2, first == last ? 1 : Math.abs(last - first) / 2, new double[1]);
  }

  /** The least-squares curve through points on a map; the order is lowered if they are too few. */
  public static ChirpCurve through(
      SpectralMap map, double[] spectral, double[] timeZeroFs, int order) {
    long distinct = Arrays.stream(spectral).distinct().count();
    return zero(map)
        .fitted(
            spectral,
            timeZeroFs,
            Vectors.of(spectral.length, i -> 1),
            (int) Math.min(Check.between("order", order, 0, HIGHEST_ORDER), distinct - 1));
  }

  private static double raw(SpectralUnit unit, double value) {
    return unit == SpectralUnit.PIXEL ? value : Math.pow(unit.toWavenumber(value), 2);
  }

  ChirpCurve fitted(double[] spectral, double[] timeZeroFs, double[] weights, int order) {
    double[][] basis =
        Vectors.transposed(Dense.of(spectral.length, i -> basis(spectral[i], order)));
    return with(
        Dense.solve(
            Dense.gram(basis, weights),
            new double[][] {Dense.times(basis, Vectors.product(timeZeroFs, weights))})[0]);
  }

  /** The Chebyshev polynomials up to an order, at a spectral value. */
  double[] basis(double spectral, int order) {
    double x = (raw(unit, spectral) - centre) / halfRange;
    double[] values = new double[order + 1];
    Arrays.setAll(values, k -> k == 0 ? 1 : k == 1 ? x : 2 * x * values[k - 1] - values[k - 2]);
    return values;
  }

  ChirpCurve with(double[] other) {
    return new ChirpCurve(unit, centre, halfRange, other);
  }

  double[] coefficients() {
    return coefficients.clone();
  }

  public int order() {
    return coefficients.length - 1;
  }

  /** Time zero in fs at a value in the unit of the map that the curve was made for. */
  public double at(double spectral) {
    return Vectors.dot(coefficients, basis(spectral, order()));
  }

  /** Time zero for each channel of a map, which may have another unit. */
  public double[] over(SpectralMap map) {
    SpectralUnit other = map.metadata().unit();
    return Arrays.stream(map.spectral().toArray())
        .map(
            value ->
                at(
                    other == unit || (unit == SpectralUnit.PIXEL && map.spectral().first() <= 0)
                        ? value
                        : unit.fromWavenumber(other.toWavenumber(value))))
        .toArray();
  }
}
