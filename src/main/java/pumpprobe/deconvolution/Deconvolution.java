package pumpprobe.deconvolution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Format;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.Instrument;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SharedErrors;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.tikhonov.Selection;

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
        (geometry, traces, part) ->
            switch (method) {
              case JOINT -> new Joint(geometry, traces).run(tuning.regularization().lambda(), part);
              case TWO_STAGE -> twoStage(geometry, traces, tuning, part);
              case NAIVE -> Naive.run(geometry, traces, pixelNoise(signal, traces));
            });
  }

  /** The paper's second stage alone, on a signal or on the result of {@link #columns}. */
  public Deconvolved rows(SpectralMap signal, Tuning tuning, Progress progress) {
    return estimate(
        signal,
        progress,
        (geometry, traces, part) ->
            new RowStage(
                    geometry, signal.metadata().kind(), tuning, traces, pixelNoise(signal, traces))
                .run(part));
  }

  /**
   * The paper's first stage alone. It turns a complex heterodyne signal into the polarization, and
   * an absorptive one into ΔA. Any other signal is only smoothed, and needs no probe.
   */
  public static Deconvolved columns(
      SpectralMap signal, @Nullable Probe probe, Tuning tuning, Progress progress) {
    ColumnStage stage = new ColumnStage(signal, probe, tuning);
    double[] lit =
        probe == null
            ? Vectors.of(signal.height(), y -> 1)
            : Arrays.stream(signal.wavenumbers())
                .map(w -> probe.gain(w).abs() >= Geometry.DARK ? 1 : Double.NaN)
                .toArray();
    Strengths strengths = new Strengths();
    List<Slice> results = new ArrayList<>();
    List<Slice> refits = new ArrayList<>();
    for (Slice slice : signal.slices()) {
      Traces traces = requirePixels(Traces.of(slice, (x, y) -> lit[y]), 1);
      ColumnStage.Outcome outcome =
          stage.run(
              traces,
              pixelNoise(signal, traces),
              progress.step(results.size(), signal.slices().size()));
      strengths.add(results.size(), outcome.strengths());
      results.add(outcome.result().toSlice(slice.label(), (x, y) -> 1));
      refits.add(stage.multiplyBack(outcome.result()).toSlice(slice.label(), (x, y) -> 1));
    }
    return Deconvolved.of(
        signal,
        signal.withSlices(results).withMetadata(signal.metadata().withKind(stage.kind)),
        refits,
        strengths,
        List.of());
  }

  /** The λ selection curve and Picard plot of one channel of the first slice. */
  public Diagnostics diagnose(SpectralMap signal, @Nullable Double spectralValue, Tuning tuning) {
    Geometry geometry = geometry(signal);
    Traces traces = fittedTraces(geometry, signal.slices().get(0));
    return Diagnostics.of(geometry, traces, pixelNoise(signal, traces), spectralValue, tuning);
  }

  /**
   * The spectral value of the first slice's channel whose signal stands highest above its noise.
   */
  public double clearestChannel(SpectralMap signal) {
    Traces traces = fittedTraces(geometry(signal), signal.slices().get(0));
    return signal.spectral().get(Diagnostics.clearestRow(traces, pixelNoise(signal, traces)));
  }

  private static double[][] pixelNoise(SpectralMap signal, Traces traces) {
    return Weights.pixelNoise(traces, traces.noise(signal.delaysFs()));
  }

  private Estimate twoStage(Geometry geometry, Traces traces, Tuning tuning, Progress progress) {
    ColumnStage first =
        new ColumnStage(geometry.map, instrument instanceof Probe probe ? probe : null, tuning);
    ColumnStage.Outcome smoothed =
        first.run(traces, pixelNoise(geometry.map, traces), progress.part(0, 0.2));
    // Smoothing has lowered the noise, which matters only to the discrepancy rule.
    double[][] noise =
        tuning.regularization().selection() == Selection.DISCREPANCY
            ? pixelNoise(geometry.map, smoothed.result())
            : smoothed.noise();
    Estimate second =
        new RowStage(
                geometry,
                first.kind,
                new Tuning(tuning.regularization(), null, tuning.weighted()),
                smoothed.result(),
                noise)
            .run(progress.part(0.2, 1));
    double parameters =
        Robust.median(
            smoothed.strengths().stream().mapToDouble(Strengths.Entry::freedom).toArray());
    return new Estimate(
        second.response(),
        first.multiplyBack(second.refit()),
        Stream.concat(smoothed.strengths().stream(), second.strengths().stream()).toList(),
        new SharedErrors(
            new double[0][], new double[0][], Math.max(1, traces.rowsWith(1).length / parameters)));
  }

  @FunctionalInterface
  private interface Estimator {
    Estimate run(Geometry geometry, Traces traces, Progress progress);
  }

  private Deconvolved estimate(SpectralMap signal, Progress progress, Estimator estimator) {
    Geometry geometry = geometry(signal);
    double sign = signal.metadata().kind() == SignalKind.DELTA_T ? -1 : 1;
    Strengths strengths = new Strengths();
    List<Slice> responses = new ArrayList<>();
    List<Slice> refits = new ArrayList<>();
    for (Slice slice : signal.slices()) {
      Traces traces = fittedTraces(geometry, slice);
      Estimate estimate =
          estimator.run(geometry, traces, progress.step(responses.size(), signal.slices().size()));
      double[][] coverage =
          Parallel.rows(signal.height(), y -> geometry.coverage(y, traces.lines()[y]));
      strengths.add(responses.size(), estimate.strengths());
      responses.add(
          estimate
              .response()
              .toSlice(slice.label(), (x, y) -> sign * coverage[y][x])
              .withSharedErrors(estimate.shared()));
      refits.add(
          estimate
              .refit()
              .toSlice(
                  slice.label(), (x, y) -> Double.isNaN(traces.lines()[y][x]) ? Double.NaN : 1));
    }
    Metadata metadata =
        signal
            .metadata()
            .withKind(SignalKind.RESPONSE)
            .withFact(Metadata.START, startFs)
            .withFact(Metadata.CHIRP_CORRECTED, signal.hasTimeZero() ? true : null);
    SpectralMap response =
        new SpectralMap(geometry.outputDelaysFs, signal.spectral(), responses, metadata);
    return Deconvolved.of(
        signal,
        response,
        refits,
        strengths,
        Remarks.on(geometry, response, refits, strengths.toTable()));
  }

  private Geometry geometry(SpectralMap signal) {
    SignalKind kind = signal.metadata().kind();
    if (kind == SignalKind.RESPONSE || kind == SignalKind.DIAGNOSTIC) {
      throw new PumpProbeException(
          "The image is a "
              + kind.label()
              + ", not a measured signal. Select the signal, or open it with another signal"
              + " option.");
    }
    if (kind == SignalKind.POLARIZATION && !(instrument instanceof Probe)) {
      throw new PumpProbeException("The image is a polarization, which needs instrument=field.");
    }
    Geometry geometry = new Geometry(signal, instrument, startFs);
    if (instrument instanceof Probe probe
        && IntStream.range(0, signal.height()).noneMatch(geometry::isLit)) {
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
    return geometry;
  }

  /**
   * The pixels after the start, in the channels where the probe lifts the signal above the noise.
   */
  private static Traces fittedTraces(Geometry geometry, Slice slice) {
    double[] lit = Vectors.of(geometry.map.height(), y -> geometry.isLit(y) ? 1 : Double.NaN);
    Axis delays = geometry.map.delaysFs();
    Plane.Pixels mask =
        (x, y) -> geometry.isFitted(delays.get(x) - geometry.timeZeroFs[y]) ? lit[y] : Double.NaN;
    Traces traces = requirePixels(Traces.of(slice, mask), RowStage.FEWEST_PIXELS);
    int[] drowned = Light.drownedRows(geometry, traces);
    Arrays.stream(drowned).forEach(y -> lit[y] = Double.NaN);
    return drowned.length == 0
        ? traces
        : requirePixels(Traces.of(slice, mask), RowStage.FEWEST_PIXELS);
  }

  private static Traces requirePixels(Traces traces, int fewest) {
    if (traces.rowsWith(fewest).length == 0) {
      throw new PumpProbeException(
          "No channel has enough pixels to fit: they are missing (NaN), before start, or outside"
              + " the probe's spectrum.");
    }
    return traces;
  }
}
