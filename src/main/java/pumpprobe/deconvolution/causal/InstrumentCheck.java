package pumpprobe.deconvolution.causal;

import java.util.Optional;
import java.util.stream.IntStream;
import pumpprobe.calibration.Calibration;
import pumpprobe.calibration.StoredCalibration;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Channels;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;

/**
 * Holds a time zero or a width that was given against what the map's own rise says. The artefact's
 * terms would otherwise make up for a wrong one in silence.
 */
public final class InstrumentCheck {
  /** Beyond their errors, a given width may be this many times the rise's. */
  private static final double WIDER = 1.15;

  /** The sample may take its time, so the rise may be this many times the given width. */
  private static final double NARROWER = 3;

  /** And time zero may be this many FWHM off. */
  private static final double SHIFTED = 0.4;

  private InstrumentCheck() {}

  /** A warning, if what was given does not suit the map. */
  public static Optional<String> of(SpectralMap map, Irf irf, Progress progress) {
    Irf stored = StoredCalibration.irf(map.metadata());
    double storedError =
        stored == null ? 0 : StoredCalibration.widthErrorFs(map.metadata(), stored);
    boolean givenZero = !StoredCalibration.isOwn(map.metadata());
    if (stored != null && storedError > 0 && !givenZero) {
      return unsuitedWidth(irf, stored.fwhmFs(), storedError);
    }
    if (map.delaysFs().stepAt(Robust.median(map.timeZeroFs())) > irf.fwhmFs()) {
      return Optional.empty();
    }
    return Calibration.ifPossible(
            map, new Calibration.Request(false, null, null, false, false), progress)
        .flatMap(
            own ->
                (givenZero ? shifted(map, irf, own) : Optional.<String>empty())
                    .or(() -> unsuitedWidth(irf, own.width().fwhmFs(), own.width().errorFs())));
  }

  private static Optional<String> unsuitedWidth(Irf irf, double ownFs, double errorFs) {
    if (NARROWER * irf.fwhmFs() < ownFs - 2 * errorFs) {
      return Optional.of(
          "Warning: the IRF of "
              + Times.format(irf.fwhmFs(), 3)
              + " is far narrower than the signal's own rise, of about "
              + Times.format(ownFs, 2)
              + ", so most of the blur stays in the response. Check that fwhm is in fs.");
    }
    return irf.fwhmFs() > WIDER * (ownFs + 2 * errorFs)
        ? Optional.of(
            "Warning: the IRF of "
                + Times.format(irf.fwhmFs(), 3)
                + " is wider than the signal's own rise, of about "
                + Times.format(ownFs, 2)
                + ", so fast decays and beats come out too large. Lower fwhm, or use the fitted"
                + " width.")
        : Optional.empty();
  }

  private static Optional<String> shifted(SpectralMap map, Irf irf, Calibration own) {
    double[] given = map.timeZeroFs();
    double[] shifts =
        Vectors.of(given.length, y -> own.curve().at(map.spectral().get(y)) - given[y]);
    int[] off =
        IntStream.range(0, given.length)
            .filter(y -> Math.abs(shifts[y]) > SHIFTED * irf.fwhmFs() + 3 * own.errorsFs()[y])
            .toArray();
    if (off.length <= given.length / 4) {
      return Optional.empty();
    }
    double shift = Robust.median(Vectors.select(shifts, off));
    return Optional.of(
        "Warning: the signal rises about "
            + Times.format(Math.abs(shift), 2)
            + " "
            + (shift > 0 ? "after" : "before")
            + " the time zero that is set, in "
            + Channels.describe(map, off)
            + ", so the early response is wrong there. Fit time zero to the data.");
  }
}
