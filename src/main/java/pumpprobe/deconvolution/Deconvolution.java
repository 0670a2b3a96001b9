package pumpprobe.deconvolution;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.calibration.StoredCalibration;
import pumpprobe.deconvolution.causal.CausalFit;
import pumpprobe.deconvolution.causal.InstrumentCheck;
import pumpprobe.deconvolution.causal.ThroughRise;
import pumpprobe.deconvolution.core.DrownedChannels;
import pumpprobe.deconvolution.core.Estimate;
import pumpprobe.deconvolution.core.Geometry;
import pumpprobe.deconvolution.core.InstrumentErrors;
import pumpprobe.deconvolution.core.Strengths;
import pumpprobe.deconvolution.core.Verdict;
import pumpprobe.deconvolution.joint.Joint;
import pumpprobe.deconvolution.twostage.ColumnStage;
import pumpprobe.deconvolution.twostage.RowStage;
import pumpprobe.deconvolution.twostage.TwoStage;
import pumpprobe.internal.Check;
import pumpprobe.internal.Format;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Times;
import pumpprobe.measurement.Measurement;
import pumpprobe.pulse.Instrument;
import pumpprobe.pulse.Irf;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;

/**
 * Estimates the pump-probe response from a signal.
 *
 * <pre>{@code
 * SpectralMap response = new Deconvolution(Irf.gaussian(120), null)
 *     .run(signal, Method.JOINT, Tuning.DEFAULT, Progress.NONE).result();
 * }</pre>
 *
 * <p>The response has the signal's axes, with delays counted from each channel's time zero. It is
 * NaN before the start, where the probe has no light, and where no pixel is near. Its sign is that
 * of ΔA, also for a signal in ΔT/T.
 */
public final class Deconvolution {

  private final Instrument instrument;
  private final @Nullable Double givenStartFs;
  private final double startFs;
  private final @Nullable Boolean artefact;
  private final @Nullable Double fwhmErrorFs;

  /**
   * Sets what blurs the signal and where the fit starts.
   *
   * @param startFs the first delay fitted, after time zero. With null, the joint method fits
   *     through the rise if it has an IRF and delays before time zero, and gives the response from
   *     0.35 times the FWHM on; otherwise null means 1.5 times the FWHM
   */
  public Deconvolution(Instrument instrument, @Nullable Double startFs) {
    this(instrument, startFs, null, null);
  }

  private Deconvolution(
      Instrument instrument,
      @Nullable Double startFs,
      @Nullable Boolean artefact,
      @Nullable Double fwhmErrorFs) {
    this.instrument = instrument;
    givenStartFs = startFs;
    this.startFs = startFs == null ? Measurement.START_PER_FWHM * instrument.fwhmFs() : startFs;
    this.artefact = artefact;
    this.fwhmErrorFs = fwhmErrorFs;
  }

  /**
   * The same with or without terms for a coherent artefact, where the data would otherwise say.
   * Only the joint method under an IRF has them, and with them it fits a causal response also after
   * a given start.
   */
  public Deconvolution withArtefact(boolean present) {
    return new Deconvolution(instrument, givenStartFs, present, fwhmErrorFs);
  }

  /**
   * The same with this standard error of the FWHM. Without one, the IRF that time zero was found
   * with has its own error, and any other instrument none.
   */
  public Deconvolution withFwhmError(double errorFs) {
    return new Deconvolution(
        instrument, givenStartFs, artefact, Check.notNegative("fwhm_error", errorFs));
  }

  /** Runs a whole method. */
  public Deconvolved run(SpectralMap signal, Method method, Tuning tuning, Progress progress) {
    return separate(signal, method, tuning, progress).deconvolved();
  }

  /** Runs a whole method, and also gives the coherent artefact if it was fitted. */
  public Separated separate(SpectralMap signal, Method method, Tuning tuning, Progress progress) {
    if (signal.metadata().kind() == SignalKind.POLARIZATION && method != Method.NAIVE) {
      throw new PumpProbeException(
          "The image has been through the first stage already. Run Tikhonov Rows on it, or"
              + " deconvolve the original.");
    }
    Assembly assembly = new Assembly(signal, startFs);
    boolean forced = Boolean.TRUE.equals(artefact);
    if (method == Method.JOINT
        && instrument instanceof Irf irf
        && (givenStartFs == null || forced)
        && ThroughRise.isPossible(signal, irf)) {
      requireSignal(signal);
      OptionalDouble missed =
          signal.hasTimeZero() || forced
              ? OptionalDouble.empty()
              : ThroughRise.missedZeroFs(signal, irf);
      if (missed.isEmpty()) {
        return throughRise(signal, irf, tuning, progress);
      }
      if (!Double.isNaN(missed.getAsDouble())) {
        assembly.remark(
            "Warning: the signal rises up to "
                + Times.format(missed.getAsDouble(), 2)
                + " from delay 0, so the response's delays are off by as much, and its rise is"
                + " not fitted. Run Find Time Zero first.");
      }
    }
    if (forced) {
      throw new PumpProbeException(
          "artefact=true needs method=joint, an IRF, and delays both before time zero and after the"
              + " rise.");
    }
    return new Separated(
        estimate(
            signal,
            assembly,
            progress,
            (geometry, part) ->
                switch (method) {
                  case JOINT -> new Joint(geometry).run(tuning.regularization().lambda(), part);
                  case TWO_STAGE -> TwoStage.run(geometry, tuning.stageRules(), part);
                  case NAIVE -> Naive.run(geometry);
                }),
        null);
  }

  private Separated throughRise(SpectralMap signal, Irf irf, Tuning tuning, Progress progress) {
    double first =
        givenStartFs == null ? Double.NEGATIVE_INFINITY : Check.finite("start", givenStartFs);
    double given = Math.max(first, CausalFit.START_PER_FWHM * irf.fwhmFs());
    CausalFit.Settings settings =
        new CausalFit.Settings(
            irf, fwhmErrorFs(signal), artefact, tuning.regularization().lambda());
    Assembly assembly = new Assembly(signal, given);
    assembly.markCausal();
    if (givenStartFs == null) {
      InstrumentCheck.of(signal, irf, progress.part(0, 0)).ifPresent(assembly::remark);
    }
    List<Slice> artefacts = new ArrayList<>();
    for (int z = 0; z < signal.slices().size(); z++) {
      Measurement measurement =
          Measurement.of(signal, z).through(irf).between(first, Double.POSITIVE_INFINITY);
      ThroughRise fit =
          ThroughRise.of(measurement, given, settings, progress.step(z, signal.slices().size()));
      assembly.add(measurement, fit.estimate(), fit.errorLength());
      artefacts.add(fit.artefact().toSlice(measurement.label(), (x, y) -> 1));
    }
    return new Separated(
        assembly.result(),
        signal
            .withSlices(artefacts)
            .withMetadata(signal.metadata().asDiagnostic("Coherent artefact")));
  }

  private double fwhmErrorFs(SpectralMap signal) {
    return fwhmErrorFs != null
        ? fwhmErrorFs
        : instrument instanceof Irf irf
            ? StoredCalibration.widthErrorFs(signal.metadata(), irf)
            : 0;
  }

  /** The paper's second stage alone, on a signal or on the result of {@link #columns}. */
  public Deconvolved rows(SpectralMap signal, Tuning tuning, Progress progress) {
    return estimate(
        signal,
        new Assembly(signal, startFs),
        progress,
        (geometry, part) -> new RowStage(geometry, tuning.stageRules()).run(part));
  }

  /**
   * The paper's first stage alone. It turns a complex heterodyne signal into the polarization, and
   * an absorptive one into ΔA. Any other signal is only smoothed, and needs no probe.
   */
  public static Deconvolved columns(
      SpectralMap signal, @Nullable Probe probe, Tuning tuning, Progress progress) {
    Strengths strengths = new Strengths();
    List<Slice> results = new ArrayList<>();
    List<Slice> refits = new ArrayList<>();
    SignalKind kind = signal.metadata().kind();
    for (int z = 0; z < signal.slices().size(); z++) {
      Measurement all = Measurement.of(signal, z);
      Measurement lit = requirePixels(probe == null ? all : all.through(probe).lit(), 1);
      ColumnStage stage = new ColumnStage(lit, tuning.stageRules());
      ColumnStage.Smoothed smoothed =
          stage.run(
              lit.traces(),
              lit.noise().errors().byChannel(),
              progress.step(z, signal.slices().size()));
      kind = stage.kind();
      strengths.add(z, smoothed.strengths());
      results.add(smoothed.result().toSlice(lit.label(), (x, y) -> 1));
      refits.add(stage.multiplyBack(smoothed.result()).toSlice(lit.label(), (x, y) -> 1));
    }
    return Deconvolved.of(
        signal,
        signal.withSlices(results).withMetadata(signal.metadata().withKind(kind)),
        refits,
        strengths,
        List.of());
  }

  /** The λ selection curve and Picard plot of one channel of the first slice. */
  public Diagnostics diagnose(SpectralMap signal, @Nullable Double spectralValue, Tuning tuning) {
    return Diagnostics.of(geometry(signal, 0), spectralValue, tuning);
  }

  /**
   * The spectral value of the first slice's channel whose signal stands highest above its noise.
   */
  public double clearestChannel(SpectralMap signal) {
    return signal.spectral().get(Diagnostics.clearestRow(geometry(signal, 0).measurement()));
  }

  @FunctionalInterface
  private interface Estimator {
    Estimate run(Geometry geometry, Progress progress);
  }

  private Deconvolved estimate(
      SpectralMap signal, Assembly assembly, Progress progress, Estimator estimator) {
    double varianceError =
        Math.pow(instrument.resolutionFs(), 2) * fwhmErrorFs(signal) / instrument.fwhmFs();
    for (int z = 0; z < signal.slices().size(); z++) {
      List<String> remarks = new ArrayList<>();
      Geometry geometry = geometry(signal, z, remarks);
      Measurement measurement = geometry.measurement();
      Axis delays = geometry.output().axisFs();
      double[][] coverage = Parallel.rows(signal.height(), geometry.output()::coverage);
      Estimate estimate =
          estimator
              .run(geometry, progress.step(z, signal.slices().size()))
              .masked((x, y) -> coverage[y][x]);
      remarks.addAll(
          Verdict.on(
              measurement,
              Objects.requireNonNullElseGet(estimate.noise(), measurement::errors),
              delays,
              estimate));
      assembly.add(
          measurement,
          estimate
              .withRemarks(remarks)
              .withResponse(
                  InstrumentErrors.addedTo(
                      estimate.response(),
                      delays,
                      StoredCalibration.timeZeroErrorsFs(signal),
                      varianceError)),
          estimate.errorLength(measurement));
    }
    return assembly.result();
  }

  /**
   * The pixels after the start, in the channels where the probe lifts the signal above the noise.
   */
  private Geometry geometry(SpectralMap signal, int slice) {
    return geometry(signal, slice, new ArrayList<>());
  }

  private Geometry geometry(SpectralMap signal, int slice, List<String> remarks) {
    requireSignal(signal);
    SignalKind kind = signal.metadata().kind();
    Measurement all = Measurement.of(signal, slice).screened(remarks).through(instrument);
    if (kind == SignalKind.POLARIZATION && !all.response().mixesQuadratures()) {
      throw new PumpProbeException("The image is a polarization, which needs instrument=field.");
    }

    if (instrument instanceof Probe probe
        && IntStream.range(0, signal.height()).noneMatch(all.response()::isLit)) {
      double[] wavenumbers = signal.wavenumbers();
      throw new PumpProbeException(
          "The probe, with its carrier at "
              + Format.brief(probe.field().carrier())
              + " cm-1, has no light in the image's range of "
              + Format.brief(wavenumbers[0])
              + " to "
              + Format.brief(wavenumbers[wavenumbers.length - 1])
              + " cm-1. Check carrier (in cm-1) and fwhm.");
    }
    Measurement late = all.lit().between(Check.finite("start", startFs), Double.POSITIVE_INFINITY);
    Geometry geometry = new Geometry(DrownedChannels.leftOutOf(late), startFs);
    requirePixels(geometry.measurement(), Geometry.FEWEST_PIXELS);
    return geometry;
  }

  private static void requireSignal(SpectralMap signal) {
    SignalKind kind = signal.metadata().kind();
    if (kind == SignalKind.RESPONSE || kind == SignalKind.DIAGNOSTIC) {
      throw new PumpProbeException(
          "The image is a "
              + kind.label()
              + ", not a measured signal. Select the signal, or open it with another signal"
              + " option.");
    }
  }

  private static Measurement requirePixels(Measurement measurement, int fewest) {
    if (measurement.traces().rowsWith(fewest).length == 0) {
      throw new PumpProbeException(
          "No channel has enough pixels to fit: they are missing (NaN), before start, or outside"
              + " the probe's spectrum.");
    }
    return measurement;
  }
}
