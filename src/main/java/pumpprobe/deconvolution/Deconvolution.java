package pumpprobe.deconvolution;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.deconvolution.core.Conventions;
import pumpprobe.deconvolution.core.DrownedChannels;
import pumpprobe.deconvolution.core.Estimate;
import pumpprobe.deconvolution.core.Geometry;
import pumpprobe.deconvolution.core.Strengths;
import pumpprobe.deconvolution.core.Verdict;
import pumpprobe.deconvolution.joint.Joint;
import pumpprobe.deconvolution.twostage.ColumnStage;
import pumpprobe.deconvolution.twostage.RowStage;
import pumpprobe.deconvolution.twostage.TwoStage;
import pumpprobe.internal.Check;
import pumpprobe.internal.Format;
import pumpprobe.internal.Parallel;
import pumpprobe.measurement.Measurement;
import pumpprobe.pulse.Instrument;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.Metadata;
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
  private static final double START_PER_FWHM = 1.5;

  private final Instrument instrument;
  private final double startFs;

  /**
   * Sets what blurs the signal and where the fit starts.
   *
   * @param startFs the first delay fitted, after time zero; null means 1.5 times the FWHM
   */
  public Deconvolution(Instrument instrument, @Nullable Double startFs) {
    this.instrument = instrument;
    this.startFs = startFs == null ? START_PER_FWHM * instrument.fwhmFs() : startFs;
  }

  /** Runs a whole method. */
  public Deconvolved run(SpectralMap signal, Method method, Tuning tuning, Progress progress) {
    if (signal.metadata().kind() == SignalKind.POLARIZATION && method != Method.NAIVE) {
      throw new PumpProbeException(
          "The image has been through the first stage already. Run Tikhonov Rows on it, or"
              + " deconvolve the original.");
    }
    return estimate(
        signal,
        progress,
        (geometry, part) ->
            switch (method) {
              case JOINT -> new Joint(geometry).run(tuning.regularization().lambda(), part);
              case TWO_STAGE -> TwoStage.run(geometry, tuning.stageRules(), part);
              case NAIVE -> Naive.run(geometry);
            });
  }

  /** The paper's second stage alone, on a signal or on the result of {@link #columns}. */
  public Deconvolved rows(SpectralMap signal, Tuning tuning, Progress progress) {
    return estimate(
        signal,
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

  private Deconvolved estimate(SpectralMap signal, Progress progress, Estimator estimator) {
    Geometry first = geometry(signal, 0);
    double sign = signal.metadata().kind() == SignalKind.DELTA_T ? -1 : 1;
    Strengths strengths = new Strengths();
    List<Slice> responses = new ArrayList<>();
    List<List<String>> verdicts = new ArrayList<>();
    double errorLength = 1;
    List<Slice> refits = new ArrayList<>();
    for (int z = 0; z < signal.slices().size(); z++) {
      Geometry geometry = z == 0 ? first : geometry(signal, z);
      String label = geometry.measurement().label();
      double[][] fitted = geometry.measurement().traces().lines();
      double[][] coverage = Parallel.rows(signal.height(), geometry.output()::coverage);
      Estimate estimate =
          estimator
              .run(geometry, progress.step(z, signal.slices().size()))
              .masked((x, y) -> coverage[y][x]);
      Measurement measurement = geometry.measurement();
      verdicts.add(
          Verdict.on(
              measurement,
              Objects.requireNonNullElseGet(estimate.noise(), measurement::errors),
              geometry.output().axisFs(),
              estimate));
      strengths.add(z, estimate.strengths());
      errorLength = Math.max(errorLength, estimate.errorLength(geometry.measurement()));
      responses.add(
          estimate.response().toSlice(label, (x, y) -> sign).withSharedErrors(estimate.shared()));
      refits.add(
          estimate.refit().toSlice(label, (x, y) -> Double.isNaN(fitted[y][x]) ? Double.NaN : 1));
    }
    List<String> report =
        new ArrayList<>(Conventions.of(first.measurement(), first.output().axisFs()));
    report.addAll(Verdict.merged(verdicts));
    Metadata metadata =
        signal
            .metadata()
            .withKind(SignalKind.RESPONSE)
            .withFact(Metadata.START, startFs)
            .withFact(Measurement.ERROR_LENGTH, (float) errorLength)
            .withFact(Metadata.CHIRP_CORRECTED, signal.hasTimeZero() ? true : null)
            .withWarnings(report);
    SpectralMap response =
        new SpectralMap(first.output().axisFs(), signal.spectral(), responses, metadata);
    return Deconvolved.of(signal, response, refits, strengths, report);
  }

  /**
   * The pixels after the start, in the channels where the probe lifts the signal above the noise.
   */
  private Geometry geometry(SpectralMap signal, int slice) {
    SignalKind kind = signal.metadata().kind();
    if (kind == SignalKind.RESPONSE || kind == SignalKind.DIAGNOSTIC) {
      throw new PumpProbeException(
          "The image is a "
              + kind.label()
              + ", not a measured signal. Select the signal, or open it with another signal"
              + " option.");
    }
    Measurement all = Measurement.of(signal, slice).through(instrument);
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

  private static Measurement requirePixels(Measurement measurement, int fewest) {
    if (measurement.traces().rowsWith(fewest).length == 0) {
      throw new PumpProbeException(
          "No channel has enough pixels to fit: they are missing (NaN), before start, or outside"
              + " the probe's spectrum.");
    }
    return measurement;
  }
}
