package pumpprobe.tomography;

import java.util.List;
import java.util.Objects;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Polarization;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.measurement.Measurement;
import pumpprobe.pulse.Instrument;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Metadata;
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

  /** What a map must be for a model's fit. */
  static void checkSignal(SpectralMap map, Instrument instrument) {
    SignalKind kind = map.metadata().kind();
    if (kind == SignalKind.RESPONSE
        || kind == SignalKind.DIAGNOSTIC
        || kind == SignalKind.POLARIZATION) {
      throw new PumpProbeException(
          "The image is a "
              + kind.label()
              + ", but a model is fitted to the measured signal. Select the image that was"
              + " deconvolved.");
    }
    if (map.metadata().has(Metadata.PHOTON_ECHO)
        || map.slices().stream().anyMatch(slice -> slice.label().matches("[xyz]{2}"))) {
      throw new PumpProbeException(
          "A model is fitted to pump-probe of an isotropic sample at the magic angle. For an"
              + " oriented sample or a photon echo, use Exciton Tomography.");
    }
    if (map.slices().size() > 1) {
      throw new PumpProbeException(
          "The image has " + map.slices().size() + " slices. Run Average Scans first.");
    }
    if (kind == SignalKind.HETERODYNE && instrument instanceof Irf) {
      throw new PumpProbeException(
          "A heterodyne signal still holds the probe's spectrum, so it needs instrument=field. If"
              + " the file holds dA, open it with signal=dA.");
    }
  }

  /** Refuses pulses that were typed in ps or nm. */
  static void checkPulses(ExcitonFitSettings settings, ExcitonModel model) {
    double shortest =
        Math.min(
            settings.instrument.fwhmFs(),
            Objects.requireNonNullElse(settings.pumpFwhmFs, Double.MAX_VALUE));
    if (shortest < 2) {
      throw new PumpProbeException(
          "A pulse of "
              + Format.brief(shortest)
              + " fs is shorter than a cycle of light. fwhm and pump_fwhm are in fs, not ps.");
    }
    double band = Robust.mean(model.excitonEnergies());
    if (settings.pumpCarrier != null && Math.abs(settings.pumpCarrier - band) > band / 4) {
      throw new PumpProbeException(
          "pump_carrier is "
              + Format.brief(settings.pumpCarrier)
              + ", far from the excitons near "
              + Format.rounded(band, 5)
              + " cm-1. It is in cm-1, not nm. For a pump into a band that the model lacks, leave"
              + " it empty.");
    }
  }
}
