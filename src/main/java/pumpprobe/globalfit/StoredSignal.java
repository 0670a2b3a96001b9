package pumpprobe.globalfit;

import org.jspecify.annotations.Nullable;
import pumpprobe.calibration.StoredCalibration;
import pumpprobe.measurement.Measurement;
import pumpprobe.measurement.SignalCopy;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Units;

/**
 * A response's window in the signal that is stored with it. Deconvolution drops weak modes and
 * smooths noise into false ones, so modes are better sought there.
 *
 * @param thinned whether it has fewer delays than the response
 * @param showsBeats whether its steps still resolve every wave that the IRF lets pass
 */
record StoredSignal(DelayWindow window, boolean thinned, boolean showsBeats) {
  /** An IRF damps a wave twentyfold at this many radians a σ. */
  private static final double PASSED = 2.45;

  private static final int FEWEST_DELAYS = 24;

  /** Null for a signal, and for a response without a copy or from under a probe field. */
  static @Nullable StoredSignal of(DelayWindow response) {
    SignalCopy copy =
        response.map.metadata().kind() == SignalKind.RESPONSE
            ? SignalCopy.of(response.map).orElse(null)
            : null;
    if (copy == null || !(copy.instrument() instanceof Irf irf) || copy.signal().isComplex()) {
      return null;
    }
    SpectralMap map =
        copy.signal()
            .withMetadata(StoredCalibration.withWidth(copy.signal().metadata(), irf.fwhmFs()));
    Measurement pixels =
        DelayWindow.plane(map, 0, false)
            .between(response.delays().first(), response.delays().last());
    if (pixels.traces().rowsWith(FEWEST_DELAYS).length == 0) {
      return null;
    }
    DelayWindow signal =
        new DelayWindow(pixels, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    // Thinning leaves every second delay at most.
    boolean thinned = highest(signal) < 0.75 * highest(response);
    return new StoredSignal(
        signal,
        thinned,
        !thinned || highest(signal) * Units.RAD_PER_FS * irf.resolutionFs() > PASSED);
  }

  /** The highest frequency in cm⁻¹ that its first steps resolve. */
  double highest() {
    return highest(window);
  }

  private static double highest(DelayWindow window) {
    Axis delays = window.delays();
    int steps = Math.min(FEWEST_DELAYS, delays.size() - 1);
    return Math.PI * steps / ((delays.get(steps) - delays.first()) * Units.RAD_PER_FS);
  }
}
