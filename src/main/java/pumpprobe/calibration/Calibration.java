package pumpprobe.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Channels;
import pumpprobe.measurement.Screening;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;

/**
 * Time zero and the IRF of a map, with their errors.
 *
 * @param curve time zero over the spectrum
 * @param channels the map's spectral values
 * @param offsetsFs what each channel's time zero has beside the curve
 * @param errorsFs the standard error of each channel's time zero
 * @param width what is known of the IRF
 * @param terms the terms that were fitted, as {@link TermText}; none of a solvent
 * @param precursor whether there is signal well before time zero
 * @param report what the user should know, a line each
 */
public record Calibration(
    Dispersion curve,
    Axis channels,
    double[] offsetsFs,
    double[] errorsFs,
    IrfWidth width,
    String terms,
    boolean precursor,
    List<String> report) {
  /** No real IRF or artefact has quite the fitted shape. This share of the FWHM allows for that. */
  private static final double SHAPE_ERROR = 0.012;

  /** The same under an artefact with several lobes, from simulations. */
  private static final double RINGING_ERROR = 0.035;

  /**
   * And under an early beat, which seldom dies as one exponential; twice this beside an artefact.
   */
  private static final double EARLY_BEAT_ERROR = 0.045;

  /** A curve holds this share of its spectral range beyond either end. */
  private static final double BEYOND = 0.05;

  /**
   * What is asked for.
   *
   * @param solvent whether the map holds only an artefact, with no lasting signal
   * @param order the polynomial's order; null chooses it
   * @param fwhmFs the IRF's FWHM if it is known
   * @param shape whether the IRF may have a tail or wings
   * @param perChannel whether each channel gets a time zero of its own
   */
  public record Request(
      boolean solvent,
      @Nullable Integer order,
      @Nullable Double fwhmFs,
      boolean shape,
      boolean perChannel) {}

  /** Fits a map: the mean of its slices' absorptive parts. */
  public static Calibration of(SpectralMap map, Request request, Progress progress) {
    return ifPossible(map, request, progress).orElseThrow(Onsets::missing);
  }

  /** The same, or nothing for a map without an onset. */
  public static Optional<Calibration> ifPossible(
      SpectralMap map, Request request, Progress progress) {
    double[][] traces = Screening.of(Onsets.meanTraces(map), map.delaysFs()).lines();
    return Onsets.of(map, traces, request.order())
        .flatMap(onsets -> from(onsets, map, traces, request, progress));
  }

  private static Optional<Calibration> from(
      Onsets onsets, SpectralMap map, double[][] traces, Request request, Progress progress) {
    Calibrator calibrator = new Calibrator(map, traces, onsets, request);
    ChannelZeros none = ChannelZeros.none(map.height());
    ChannelZeros own =
        request.perChannel()
            ? ChannelZeros.rough(
                calibrator.channels(none.offsetsFs()),
                map.delaysFs().toArray(),
                band -> onsets.curve().at(band.spectral()))
            : none;
    RiseFit fit = calibrator.fit(calibrator.channels(own.offsetsFs()), progress.part(0, 0.8));
    for (int round = 0; request.perChannel() && round < 2; round++) {
      own = ChannelZeros.refined(calibrator.channels(own.offsetsFs()), fit);
      fit = calibrator.fit(calibrator.channels(own.offsetsFs()), progress.part(0.8, 1));
    }
    List<Band> channels = calibrator.channels(own.offsetsFs());
    double[] found = fit.terms().values(Role.ZERO);
    double middle =
        Robust.median(channels.stream().mapToDouble(band -> band.zeroFs(found)).toArray());
    if (!(middle - 1.5 * fit.terms().sigmaFs() > map.delaysFs().first())) {
      return Optional.empty();
    }
    IrfWidth width = IrfWidth.of(fit, request.fwhmFs(), map.delaysFs().stepAt(middle));
    double[] errors = errors(channels, fit, own.errorsFs(), floor(fit, width, onsets));
    return Optional.of(
        new Calibration(
            onsets.curve().with(significant(fit, request)),
            map.spectral(),
            own.offsetsFs(),
            errors,
            width,
            request.solvent() ? "" : TermText.of(fit),
            fit.set().hasPrecursor(),
            new CalibrationReport(map, channels, onsets, fit, width, errors, request).lines()));
  }

  /** The coefficients; one time zero for all channels if the data show no dispersion. */
  private static double[] significant(RiseFit fit, Request request) {
    double[] coefficients = fit.terms().values(Role.ZERO);
    double[] zeros =
        fit.set().bands().stream()
            .mapToDouble(band -> Vectors.dot(coefficients, band.zeroShape()))
            .toArray();
    double[] weights =
        fit.set().bands().stream()
            .mapToDouble(band -> 1 / (1e-12 + fit.variance(Role.ZERO, band.zeroShape())))
            .toArray();
    double mean = Vectors.dot(zeros, weights) / Arrays.stream(weights).sum();
    boolean flat =
        IntStream.range(0, zeros.length)
            .allMatch(b -> Math.pow(zeros[b] - mean, 2) * weights[b] < 4);
    return flat && request.order() == null ? new double[] {mean} : coefficients;
  }

  /** The error of time zero that no fit can show, since it lies in the model. */
  private static double floor(RiseFit fit, IrfWidth width, Onsets onsets) {
    if (fit.set().hasPrecursor()) {
      return Math.max(width.stepFs(), fit.terms().sigmaFs());
    }
    if (width.doubt() == IrfWidth.Doubt.COARSE) {
      return width.stepFs() / Math.sqrt(12);
    }
    if (fit.terms().early()) {
      return (fit.terms().artefact() > 0 ? 2 : 1) * EARLY_BEAT_ERROR * width.fwhmFs();
    }
    if (fit.terms().artefact() < 2) {
      return SHAPE_ERROR * width.fwhmFs();
    }
    // So free an artefact can draw time zero away from the visible onset, rightly or not.
    double[] zero = fit.terms().values(Role.ZERO);
    double drawn =
        Math.abs(
            Robust.median(
                fit.set().bands().stream()
                    .mapToDouble(
                        band ->
                            Vectors.dot(zero, band.zeroShape())
                                - onsets.curve().at(band.spectral()))
                    .toArray()));
    return Math.hypot(RINGING_ERROR * width.fwhmFs(), Math.max(0, drawn - 0.7 * onsets.sigmaFs()));
  }

  private static double[] errors(List<Band> channels, RiseFit fit, double[] own, double floor) {
    return Vectors.of(
        channels.size(),
        y -> {
          Band channel = channels.get(y);
          return Math.sqrt(
              fit.variance(Role.ZERO, channel.zeroShape())
                  + fit.disagreement(terms -> channel.zeroFs(terms.values(Role.ZERO)))
                  + own[y] * own[y]
                  + floor * floor);
        });
  }

  /** A channel's offset from the curve, on straight lines between the channels that were fitted. */
  public double offsetAt(double spectral) {
    return Gaps.at(offsetsFs, channels.indexOf(spectral));
  }

  /** The metadata of a map that takes its time zero and IRF from here. */
  public Metadata storedIn(SpectralMap map) {
    double[] errors =
        Arrays.stream(curve.channelsOf(map))
            .map(value -> Gaps.at(errorsFs, channels.indexOf(value)))
            .toArray();
    double margin = BEYOND * (channels.last() - channels.first());
    double[] values = curve.channelsOf(map);
    int[] beyond =
        IntStream.range(0, values.length)
            .filter(
                y -> values[y] < channels.first() - margin || values[y] > channels.last() + margin)
            .toArray();
    return StoredCalibration.store(map, errors, width, terms)
        .withFact(StoredCalibration.PRECURSOR, precursor ? "true" : null)
        .withWarnings(
            beyond.length == 0
                ? List.of()
                : List.of(
                    "Warning: the run that time zero comes from does not reach "
                        + Channels.describe(map, beyond)
                        + ", where the curve is only continued. Crop the map, or give Find Time"
                        + " Zero a run over all channels."));
  }
}
