package pumpprobe.measurement;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.Instrument;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SharedErrors;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;

/**
 * These pixels of one slice, through this instrument, with these errors. Each step makes a new one.
 *
 * <pre>{@code
 * Measurement late = Measurement.of(map, 0).through(Irf.gaussian(120)).between(180, 1e6);
 * double[][] white = late.errors().whiten(residual);
 * }</pre>
 *
 * <p>A pixel that is left out is NaN, so traces always keep the map's size. Errors are worked out
 * when first asked for, from the pixels that are left.
 */
public final class Measurement {
  /** The fact that says over how many delays a response's errors are alike. */
  public static final String ERROR_LENGTH = "error_correlation_delays";

  /** The fact that marks a response which was fitted through the rise, with decays as its terms. */
  public static final String CAUSAL = "fitted_through_rise";

  /**
   * The facts that hold the FWHM, and a field's carrier, of what a response was deconvolved with.
   */
  public static final String REMOVED_FWHM = "deconvolved_fwhm_fs";

  public static final String REMOVED_CARRIER = "deconvolved_carrier_cm-1";

  /** Pump and probe no longer overlap this many of the instrument's FWHM after time zero. */
  public static final double START_PER_FWHM = 1.5;

  /** A delay this near the end of a range, in fs, lies in it. */
  private static final double ROUNDING_FS = 1e-9;

  /** Noise of a random phase has long tails, which reach nearly this many standard deviations. */
  private static final double WILD = 12;

  private final SpectralMap map;
  private final Slice slice;
  private final SliceTraces traces;
  private final double[] timeZeroFs;
  private final @Nullable DelayResponse response;
  private final @Nullable ErrorModel givenErrors;
  private @Nullable NoiseEstimate noise;

  private Measurement(
      SpectralMap map,
      Slice slice,
      SliceTraces traces,
      @Nullable DelayResponse response,
      @Nullable ErrorModel givenErrors) {
    this.map = map;
    this.slice = slice;
    this.traces = traces;
    this.response = response;
    this.givenErrors = givenErrors;
    timeZeroFs = map.timeZeroFs();
  }

  /** All pixels of the slice with an index from 0, through an instrument not yet named. */
  public static Measurement of(SpectralMap map, int slice) {
    return of(map, map.slice(slice));
  }

  /** All pixels of one quadrature of a slice, with their own sign. */
  public static Measurement ofPlane(SpectralMap map, int slice, boolean dispersive) {
    Slice whole = map.slice(slice);
    Plane plane = whole.plane(dispersive);
    SharedErrors shared = whole.sharedErrors();
    int first = dispersive ? map.height() : 0;
    return of(
        map,
        new Slice(
            whole.label(),
            plane,
            null,
            shared == null
                ? null
                : new SharedErrors(
                    Dense.of(
                        shared.patterns().length,
                        k -> Arrays.copyOfRange(shared.patterns()[k], first, first + map.height())),
                    shared.amplitudes(),
                    shared.correlationChannels())));
  }

  private static Measurement of(SpectralMap map, Slice slice) {
    return new Measurement(map, slice, SliceTraces.of(slice, (x, y) -> 1), null, null);
  }

  /** The same pixels, blurred by this instrument. */
  public Measurement through(Instrument instrument) {
    return new Measurement(map, slice, traces, DelayResponse.of(instrument, map), givenErrors);
  }

  /** The same pixels with these errors, in place of the stored or estimated ones. */
  public Measurement withErrors(ErrorModel errors) {
    return new Measurement(map, slice, traces, response, errors);
  }

  /** The pixels times a mask of 1 and NaN over delay and channel. */
  public Measurement masked(Plane.Pixels mask) {
    return new Measurement(map, slice, traces.masked(mask), response, givenErrors);
  }

  /** The pixels in a range of delays from each channel's time zero, ends included. */
  public Measurement between(double fromFs, double toFs) {
    return masked(
        (x, y) ->
            delayFs(x, y) >= fromFs - ROUNDING_FS && delayFs(x, y) <= toFs + ROUNDING_FS
                ? 1
                : Double.NaN);
  }

  /** The pixels of the channels that pass a test. */
  public Measurement inChannels(IntPredicate kept) {
    double[] mask = Vectors.of(map.height(), y -> kept.test(y) ? 1 : Double.NaN);
    return Gaps.present(mask).length == mask.length ? this : masked((x, y) -> mask[y]);
  }

  /** The pixels that pass a {@link Screening}, whose report is added to the remarks. */
  public Measurement screened(List<String> remarks) {
    Screening screening = Screening.of(traces.lines(), map.delaysFs(), WILD);
    remarks.addAll(screening.report(map));
    double[][] kept = screening.lines();
    int other = kept.length - map.height();
    return screening.lostShare() + screening.padding() == 0
        ? this
        : masked((x, y) -> Double.isNaN(kept[y][x] + kept[y + other][x]) ? Double.NaN : 1);
  }

  /** The pixels of the channels in which the instrument has light. */
  public Measurement lit() {
    return response == null ? this : inChannels(response::isLit);
  }

  /** The map that the pixels come from, for its axes and metadata. */
  public SpectralMap map() {
    return map;
  }

  /** The slice's label. */
  public String label() {
    return slice.label();
  }

  /** The pixels; NaN where they are missing or left out. */
  public SliceTraces traces() {
    return traces;
  }

  /** A channel's time zero on the map's delay axis. */
  public double timeZeroFs(int channel) {
    return timeZeroFs[channel];
  }

  /** A pixel's delay from its channel's time zero. */
  public double delayFs(int x, int channel) {
    return map.delaysFs().get(x) - timeZeroFs[channel];
  }

  /** The delays of all of a channel's pixels, from its time zero. */
  public double[] delaysFs(int channel) {
    return Vectors.of(map.width(), x -> delayFs(x, channel));
  }

  /** Whether an instrument was named. */
  public boolean hasInstrument() {
    return response != null;
  }

  /** How the instrument, which must have been named, shows a function of delay. */
  public DelayResponse response() {
    return requireNonNull(response, "No instrument was named.");
  }

  /**
   * The errors: those given, or else those stored with a response, or else the noise that a signal
   * shows. A response without stored errors has unknown ones, since smoothing has hidden its noise.
   */
  public ErrorModel errors() {
    if (givenErrors != null) {
      return givenErrors;
    }
    return isSmoothed() ? linkedErrors() : noise().errors();
  }

  /** The errors stored with the slice; unknown if there are none. */
  public ErrorModel storedErrors() {
    return ErrorModel.storedIn(slice, DelayCorrelation.WHITE);
  }

  /**
   * The stored errors with their correlation along delay. A signal's pixels show it. A response
   * states it, and one that does not is taken to err alike throughout.
   */
  public ErrorModel linkedErrors() {
    Double length = map.metadata().number(ERROR_LENGTH);
    return ErrorModel.storedIn(
        slice,
        isSmoothed()
            ? ErrorBins.fading(length == null ? 1e9 : length)
            : CorrelatedNoise.of(traces, map.delaysFs()).correlation());
  }

  /**
   * The stored errors of the means over runs of delays and channels. Where they do not say how far
   * the channels err alike, the pixels' own noise does.
   */
  public ErrorModel binnedErrors(List<int[]> columns, List<int[]> rows) {
    ErrorModel errors = linkedErrors();
    ErrorModel binned = errors.bin(columns, rows);
    return errors.linksChannels() || rows.size() == map.height()
        ? binned
        : binned.scale(
            ErrorBins.excess(
                traces,
                map.delaysFs(),
                rows,
                map.metadata().has(Metadata.CHIRP_CORRECTED) && !isSmoothed()));
  }

  /** All pixels of the slice again, through the same instrument. */
  public Measurement whole() {
    return new Measurement(map, slice, SliceTraces.of(slice, (x, y) -> 1), response, givenErrors);
  }

  /**
   * A warning if this is a deconvolved response whose errors were lost on the way; else nothing.
   */
  public List<String> lostErrors() {
    return isSmoothed() && map.metadata().has(ERROR_LENGTH) && !storedErrors().isKnown()
        ? List.of(
            "Warning: the response has lost its standard errors, as it does in a text file or when"
                + " its pixels are edited, so the errors given here are only a guess. Use the image"
                + " that Deconvolve Pump-Probe made, or a TIFF of it.")
        : List.of();
  }

  /** One level of error for each line, for fits that weigh a channel's pixels alike. */
  public double[] lineErrors() {
    double[][] lines = traces.lines();
    if (givenErrors == null && !isSmoothed()) {
      return NoiseEstimate.lineLevels(lines, map.delaysFs());
    }
    ErrorModel errors = errors();
    return NoiseLevels.steadied(
        Vectors.of(lines.length, i -> Robust.median(errors.total(i))), lines);
  }

  private boolean isSmoothed() {
    return map.metadata().kind() == SignalKind.RESPONSE;
  }

  /** What the pixels' differences show of their noise, scaled to any stored standard errors. */
  public synchronized NoiseEstimate noise() {
    if (noise == null) {
      noise = NoiseEstimate.of(traces, map.delaysFs());
    }
    return noise;
  }
}
