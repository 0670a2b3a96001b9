package pumpprobe.fiji.commands;

import java.io.File;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import pumpprobe.calibration.StoredCalibration;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.internal.Format;
import pumpprobe.internal.Times;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.pulse.Instrument;
import pumpprobe.pulse.Irf;
import pumpprobe.pulse.Probe;
import pumpprobe.pulse.Pulse;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;

/** The options that describe a probe field or an IRF. */
public abstract class InstrumentCommand extends MapCommand {
  @Parameter(
      label = "Instrument",
      description =
          "The probe's field, or a real IRF. auto takes field for a heterodyne signal or a known"
              + " carrier.",
      choices = {"auto", "field", "irf"},
      required = false,
      persist = false)
  private String instrument = AUTO;

  @Parameter(
      label = "FWHM (fs)",
      description =
          "Of the probe's intensity before any chirp, or of the IRF. Empty: the image's own, from a"
              + " simulation or Find Time Zero.",
      required = false,
      persist = false)
  private @Nullable Double fwhm;

  @Parameter(
      label = "Carrier (cm-1)",
      description = "The probe's centre. Empty: the image's own.",
      required = false,
      persist = false)
  private @Nullable Double carrier;

  @Parameter(
      label = "GDD (fs²)",
      description =
          "The probe's group-delay dispersion; positive means that blue arrives later. Empty: the"
              + " image's own, or 0.",
      required = false,
      persist = false)
  private @Nullable Double gdd;

  @Parameter(
      label = "Time unit of pulse file",
      description = "auto takes what the file says, or fs.",
      choices = {"auto", "fs", "ps"},
      required = false,
      persist = false)
  private String pulseUnit = AUTO;

  @Parameter(
      label = "Flip pulse in time",
      description = "Runs a measured field backwards; SHG FROG cannot tell the direction of time.",
      required = false,
      persist = false)
  private Boolean flip = false;

  @Parameter(
      label = "Pulse or IRF file",
      description = "A measured field, spectrum or IRF trace in place of the Gaussian.",
      required = false,
      persist = false)
  private @Nullable File pulse;

  @Parameter(
      label = "Local oscillator file",
      description = "A separate local oscillator's field or spectrum. Empty: the probe itself.",
      required = false,
      persist = false)
  private @Nullable File localOscillator;

  InstrumentCommand() {}

  /** What the image knows of its instrument, as option texts. */
  final Map<String, String> knownInstrument() {
    return MapImages.storedMetadata(image())
        .map(
            metadata -> {
              boolean field = usesField(metadata);
              Pulses known = pulses(metadata, field);
              return Map.of(
                  "instrument",
                  field ? "field" : "irf",
                  "fwhm",
                  // A typed IRF width would count as exact, and lose the estimate's error and
                  // shape.
                  known.fwhm() == null || !field ? "" : Format.rounded(known.fwhm(), 9),
                  "carrier",
                  known.carrier() == null ? "" : Format.rounded(known.carrier(), 9));
            })
        .orElse(Map.of());
  }

  private boolean usesField(Metadata metadata) {
    return instrument.equals("field")
        || (instrument.equals(AUTO)
            && (carrier != null
                || localOscillator != null
                || metadata.has(Metadata.PROBE_CARRIER)
                || Set.of(SignalKind.HETERODYNE, SignalKind.POLARIZATION)
                    .contains(metadata.kind())));
  }

  private Pulses pulses(Metadata metadata, boolean field) {
    BiFunction<@Nullable Double, String, @Nullable Double> known =
        (given, fact) -> given != null ? given : metadata.number(fact);
    return field
        ? new Pulses(
            pulse,
            known.apply(fwhm, Metadata.PROBE_FWHM),
            known.apply(carrier, Metadata.PROBE_CARRIER),
            pulse == null ? known.apply(gdd, Metadata.PROBE_GDD) : gdd,
            flip,
            pulseUnit)
        : new Pulses(pulse, known.apply(fwhm, Metadata.IRF_FWHM), null, null, flip, pulseUnit);
  }

  /** The probe, or null where the instrument is an IRF. */
  final @Nullable Probe probe(Metadata metadata) {
    if (!usesField(metadata)) {
      refuse(localOscillator != null, "local_oscillator", "with instrument=irf");
      return null;
    }
    Pulse field = pulses(metadata, true).field("pulse");
    report()
        .add(
            "Probe field: "
                + (pulse == null ? "Gaussian" : pulse.getName())
                + ", "
                + Times.format(field.fwhmFs(), 6)
                + " at "
                + Format.brief(field.carrier())
                + " cm-1"
                + (field instanceof GaussianPulse gaussian && gaussian.gddFs2() != 0
                    ? ", " + Format.brief(gaussian.gddFs2()) + " fs2."
                    : "."));
    return new Probe(
        field,
        localOscillator == null
            ? field
            : new Pulses(
                    localOscillator, null, field.carrier(), null, flip && pulse != null, pulseUnit)
                .field("local_oscillator"));
  }

  /** The probe or the IRF, which is also reported. */
  final Instrument instrument(Metadata metadata) {
    Probe probe = probe(metadata);
    if (probe != null) {
      return probe;
    }
    Irf stored = pulse == null && fwhm == null && !flip ? StoredCalibration.irf(metadata) : null;
    Double step = StoredCalibration.unresolvingStepFs(metadata);
    if (stored == null && pulse == null && fwhm == null && step != null) {
      throw new PumpProbeException(
          "The delay step of "
              + Times.format(step, 3)
              + " is too coarse to show the IRF, so its width is not known. Give fwhm (fs) from"
              + " a cross-correlation, or a pulse file; any width below the step gives the same"
              + " response.");
    }
    Irf irf = stored != null ? stored : pulses(metadata, false).irf();
    report()
        .add(
            "IRF: "
                + (stored != null
                    ? "the image's own"
                    : pulse == null ? "Gaussian" : pulse.getName())
                + ", "
                + Times.format(irf.fwhmFs(), 4)
                + (pulse == null ? "." : "; its peak is taken as time zero."));
    return irf;
  }

  /** Whether an option gives the width, so that it is not the image's own. */
  final boolean describesWidth() {
    return pulse != null || fwhm != null;
  }

  /** Whether any option describes an instrument. */
  final boolean describesInstrument() {
    return !instrument.equals(AUTO)
        || Stream.of(fwhm, carrier, gdd, pulse, localOscillator).anyMatch(Objects::nonNull);
  }
}
