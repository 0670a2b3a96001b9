package pumpprobe.tomography;

import pumpprobe.exciton.ExcitonModel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Measurement;
import pumpprobe.measurement.NoiseEstimate;
import pumpprobe.modelfit.Beliefs;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SharedErrors;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;

/**
 * Errors for a response that has none. Deconvolution has made its noise smooth, so differences
 * between pixels do not show it; the residual of a model's fit shows the part that no state can
 * mimic.
 */
final class GuessedErrors {
  /** The whole error is this many times that part. It is set on simulated dimers. */
  private static final double PER_RESIDUAL = 2;

  /** A residual below this share of the peak is that of the model's own sums. */
  private static final double EXACT = 5e-4;

  /** The share of the peak that is taken where errors were lost and no fit tells their size. */
  private static final double USUAL = 0.01;

  /** Errors are alike over this many line widths. */
  private static final double WIDTHS = 2;

  private GuessedErrors() {}

  /**
   * The response with errors if it lacks them, and is smooth or has an uncertain model; otherwise
   * as it is.
   *
   * @param residual the root mean square that a model's fit leaves; NaN if there was none
   */
  static SpectralMap givenTo(SpectralMap response, ExcitonModel model, double residual) {
    Measurement first = Measurement.of(response, 0);
    if (first.storedErrors().isKnown() || response.height() < 2) {
      return response;
    }
    double[][] lines = first.traces().lines();
    double peak = Robust.peak(Vectors.of(lines.length, i -> Robust.peak(lines[i])));
    boolean lost = !first.lostErrors().isEmpty();
    double rough = Robust.median(NoiseEstimate.lineLevels(lines, response.delaysFs()));
    boolean smooth = residual > Math.max(EXACT * peak, 2 * rough);
    if (!lost && !smooth && model.uncertainty().isNone()) {
      return response;
    }
    // Under an uncertain model, weights from next to no noise would magnify the model's error.
    double sd =
        Math.max(
            Double.isNaN(residual) || !(lost || smooth) ? USUAL * peak : PER_RESIDUAL * residual,
            rough);
    double[] wavenumbers = response.wavenumbers();
    double step =
        Math.abs(wavenumbers[wavenumbers.length - 1] - wavenumbers[0]) / (wavenumbers.length - 1);
    SharedErrors alike =
        new SharedErrors(
            new double[0][],
            new double[0][],
            Math.max(1, WIDTHS * Beliefs.lineWidth(model) / step));
    return response.withSlices(
        response.slices().stream()
            .map(
                slice ->
                    Slice.of(
                            slice.label(),
                            slice.planes().stream()
                                .map(
                                    plane ->
                                        plane.withStandardError(
                                            Plane.of(plane.width(), plane.height(), (x, y) -> sd)))
                                .toList())
                        .withSharedErrors(alike))
            .toList());
  }
}
