package pumpprobe.preparation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pumpprobe.calibration.Calibration;
import pumpprobe.calibration.Dispersion;
import pumpprobe.internal.Check;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.SpectralMap;

/**
 * Time zero over the spectrum: a polynomial, and perhaps an offset for each channel. Its variable
 * is the square of the photon energy, in which the delay through glass is nearly linear, or the
 * pixel number.
 */
public final class ChirpCurve {
  static final int HIGHEST_ORDER = 6;

  private final Dispersion polynomial;
  private final @Nullable Calibration source;

  private ChirpCurve(Dispersion polynomial, @Nullable Calibration source) {
    this.polynomial = polynomial;
    this.source = source;
  }

  static ChirpCurve of(Calibration source) {
    return new ChirpCurve(source.curve(), source);
  }

  /** The least-squares curve through points on a map; the order is lowered if they are too few. */
  public static ChirpCurve through(
      SpectralMap map, double[] spectral, double[] timeZeroFs, int order) {
    long distinct = Arrays.stream(spectral).distinct().count();
    return new ChirpCurve(
        Dispersion.zero(map)
            .fitted(
                spectral,
                timeZeroFs,
                Vectors.of(spectral.length, i -> 1),
                (int) Math.min(Check.between("order", order, 0, HIGHEST_ORDER), distinct - 1)),
        null);
  }

  /** The fit that the curve comes from, with its errors; null for one through points. */
  @Nullable Calibration source() {
    return source;
  }

  public int order() {
    return polynomial.order();
  }

  /** Time zero in fs at a value in the unit of the map that the curve was made for. */
  public double at(double spectral) {
    return polynomial.at(spectral) + (source == null ? 0 : source.offsetAt(spectral));
  }

  /** Time zero for each channel of a map, which may have another unit. */
  public double[] over(SpectralMap map) {
    return Arrays.stream(polynomial.channelsOf(map)).map(this::at).toArray();
  }
}
