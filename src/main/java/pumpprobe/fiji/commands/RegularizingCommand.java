package pumpprobe.fiji.commands;

import java.io.File;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import pumpprobe.calibration.StoredCalibration;
import pumpprobe.deconvolution.Deconvolution;
import pumpprobe.deconvolution.Deconvolved;
import pumpprobe.deconvolution.Tuning;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.internal.Check;
import pumpprobe.internal.Format;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.pulse.Irf;
import pumpprobe.pulse.Probe;
import pumpprobe.pulse.Pulse;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.tikhonov.Penalty;
import pumpprobe.tikhonov.Regularization;
import pumpprobe.tikhonov.Selection;

/** The options that the deconvolution and its two stages share. */
public abstract class RegularizingCommand extends MapCommand {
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
      label = "Penalty",
      description =
          "What each column's and row's problem penalizes: values, or first or second differences.",
      choices = {"I", "D1", "D2"},
      required = false,
      persist = false)
  private String penalty = "D2";

  @Parameter(
      label = "Choice of lambda",
      description = "The rule for each column's and row's lambda.",
      choices = {"gcv", "ncp", "lcurve", "discrepancy", "fixed"},
      required = false,
      persist = false)
  private String selection = "gcv";

  @Parameter(
      label = "Fixed lambda",
      description = "The value for selection=fixed.",
      required = false,
      persist = false)
  private @Nullable Double lambda;

  @Parameter(
      label = "Noise (signal units)",
      description = "A pixel's standard deviation, for selection=discrepancy. Empty: estimated.",
      required = false,
      persist = false)
  private @Nullable Double noise;

  @Parameter(
      label = "Strength (x chosen lambda)",
      description =
          "Multiplies every chosen lambda: below 1 is sharper and noisier, above 1 smoother.",
      required = false,
      persist = false)
  private Double strength = 1.0;

  @Parameter(
      label = "Weight by noise",
      description =
          "Weights each column's and row's pixels by their noise; false takes all alike, as the"
              + " paper does.",
      required = false,
      persist = false)
  private Boolean weighted = true;

  @Parameter(
      label = "Show residual",
      description = "Also make the image of the signal less the refit.",
      required = false,
      persist = false)
  private Boolean residual = false;

  @Parameter(
      label = "Show refit",
      description = "Also make the signal that the result would give.",
      required = false,
      persist = false)
  private Boolean refit = false;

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

  @Parameter(
      label = "Save lambdas (.csv)",
      description = "Where to write the chosen lambdas and the time resolution.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  RegularizingCommand() {}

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
                + Format.brief(field.fwhmFs())
                + " fs at "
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

  final Deconvolution deconvolution(Metadata metadata, @Nullable Double start) {
    Probe probe = probe(metadata);
    if (probe != null) {
      return new Deconvolution(probe, start);
    }
    Irf stored = pulse == null && fwhm == null && !flip ? StoredCalibration.irf(metadata) : null;
    Double step = StoredCalibration.unresolvingStepFs(metadata);
    if (stored == null && pulse == null && fwhm == null && step != null) {
      throw new PumpProbeException(
          "The delay step of "
              + Format.rounded(step, 3)
              + " fs is too coarse to show the IRF, so its width is not known. Give fwhm (fs) from"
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
                + Format.rounded(irf.fwhmFs(), 4)
                + " fs"
                + (pulse == null ? "." : "; its peak is taken as time zero."));
    Deconvolution deconvolution = new Deconvolution(irf, start);
    return stored != null ? deconvolution : deconvolution.withFwhmError(0);
  }

  /** Whether any option describes an instrument. */
  final boolean describesInstrument() {
    return !instrument.equals(AUTO)
        || Stream.of(fwhm, carrier, gdd, pulse, localOscillator).anyMatch(Objects::nonNull);
  }

  final Tuning tuning() {
    Selection rule = Labelled.parse(Selection.class, "selection", selection);
    if (rule == Selection.FIXED && lambda == null) {
      throw new PumpProbeException("selection=fixed needs lambda.");
    }
    refuse(rule != Selection.FIXED && lambda != null, "lambda", "without selection=fixed");
    refuse(
        rule != Selection.DISCREPANCY && noise != null, "noise", "without selection=discrepancy");
    return new Tuning(
        new Regularization(
            Labelled.parse(Penalty.class, "penalty", penalty),
            rule,
            Check.positive("strength", strength) * Objects.requireNonNullElse(lambda, 1.0)),
        noise,
        weighted);
  }

  /** Adds the table, the report and the images that were asked for. */
  final void addDetails(Deconvolved outcome, BiConsumer<SpectralMap, String> addImage) {
    report().addAll(outcome.report());
    if (outcome.lambdas().size() > 0 || table != null) {
      addTable("Lambdas", outcome.lambdas(), table);
    }
    if (refit) {
      addImage.accept(outcome.refit(), titled("refit"));
    }
    if (residual) {
      addImage.accept(outcome.residual(), titled("residual"));
    }
  }
}
