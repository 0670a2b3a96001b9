package pumpprobe.fiji.commands;

import java.io.File;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pumpprobe.io.PulseFile;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.pulse.Irf;
import pumpprobe.pulse.Pulse;
import pumpprobe.pulse.SampledPulse;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.PumpProbeException;

/**
 * The options that describe one pulse.
 *
 * @param file a measured pulse, or null for a Gaussian
 */
record Pulses(
    @Nullable File file,
    @Nullable Double fwhm,
    @Nullable Double carrier,
    @Nullable Double gdd,
    boolean flip,
    String timeUnit) {
  Pulse field(String fileKey) {
    if (file == null) {
      PumpProbeCommand.refuse(flip, "flip", "without a " + fileKey + " file");
      if (fwhm == null || carrier == null) {
        throw new PumpProbeException(
            "A probe field needs "
                + (fwhm == null ? "fwhm (fs)" : "carrier (cm-1)")
                + ", or a "
                + fileKey
                + " file. If only the cross-correlation's width is known, use instrument=irf.");
      }
      return new GaussianPulse(fwhm, carrier, Objects.requireNonNullElse(gdd, 0.0));
    }
    PumpProbeCommand.refuse(
        gdd != null && gdd != 0, "gdd", "with a " + fileKey + " file, which has its own phase");
    SampledPulse pulse =
        PulseFile.readField(
            file.toPath(),
            carrier,
            PumpProbeCommand.orAuto(DelayUnit.class, "pulse_unit", timeUnit));
    return flip ? pulse.flipped() : pulse;
  }

  Irf irf() {
    PumpProbeCommand.refuse(flip, "flip", "on an IRF");
    if (file != null) {
      return PulseFile.readIrf(
          file.toPath(), PumpProbeCommand.orAuto(DelayUnit.class, "pulse_unit", timeUnit));
    }
    if (fwhm == null) {
      throw new PumpProbeException(
          "The IRF's width is not known. Give fwhm (fs) or a pulse file, or run Find Time Zero,"
              + " which estimates it.");
    }
    return Irf.gaussian(fwhm);
  }
}
