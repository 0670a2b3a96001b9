package pumpprobe.tomography;

import java.util.List;
import pumpprobe.exciton.Polarization;
import pumpprobe.internal.Robust;
import pumpprobe.measurement.Measurement;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;

/** What a map must be for tomography. */
final class Preconditions {
  private Preconditions() {}

  static void check(SpectralMap map, TomographySettings settings, boolean echo) {
    SignalKind kind = map.metadata().kind();
    if (kind == SignalKind.HETERODYNE
        || kind == SignalKind.POLARIZATION
        || kind == SignalKind.DIAGNOSTIC) {
      throw new PumpProbeException(
          "Tomography needs a response, but the image's signal is '"
              + kind.label()
              + "'. Run Deconvolve Pump-Probe first, or open a response with signal=response.");
    }
    if (Robust.peak(map.timeZeroFs()) > 0) {
      throw new PumpProbeException(
          "The image's delays do not count from its time zero yet. Run Deconvolve Pump-Probe or"
              + " Correct Chirp first.");
    }
    if (settings.populationsOnly && (settings.siteBasis || echo)) {
      throw new PumpProbeException(
          "populations_only gives exciton populations; "
              + (echo
                  ? "a photon echo has none."
                  : "the site basis would need the coherences too."));
    }
    if (echo && !map.isComplex()) {
      throw new PumpProbeException(
          "A photon echo's state needs both quadratures, but the image has one channel.");
    }
  }

  static List<Polarization> polarizations(SpectralMap map, TomographySettings settings) {
    List<Slice> slices = map.slices();
    if (settings.polarizations != null) {
      if (settings.polarizations.size() != slices.size()) {
        throw new PumpProbeException(
            "polarization names "
                + settings.polarizations.size()
                + " polarizations, but the image has "
                + slices.size()
                + " slices.");
      }
      return settings.polarizations;
    }
    if (slices.stream().allMatch(slice -> slice.label().matches("[xyz]{2}"))) {
      return slices.stream()
          .map(slice -> Labelled.parse(Polarization.class, "polarization", slice.label()))
          .toList();
    }
    if (slices.size() > 1) {
      throw new PumpProbeException(
          "The image has "
              + slices.size()
              + " slices that are not labelled as polarizations. Average scans first, or name each"
              + " slice in polarization.");
    }
    return List.of(Polarization.ISOTROPIC);
  }

  static List<String> remarks(SpectralMap map) {
    return map.metadata().kind() == SignalKind.RESPONSE
        ? Measurement.of(map, 0).lostErrors()
        : List.of(
            "Warning: the image is not deconvolved, so the probe's blur is taken for dynamics and"
                + " coherences come out too small.");
  }
}
