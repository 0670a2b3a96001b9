package pumpprobe.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Check;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;
import pumpprobe.spectra.Units;

/**
 * Time zero and the IRF's width, found from a map's own rise or from a solvent's coherent artefact.
 *
 * @param curve time zero over the spectrum
 * @param irfFwhmFs the FWHM of the Gaussian that fits the rise; NaN if the delays do not resolve it
 * @param report what the user should know, a line each
 */
public record TimeZero(ChirpCurve curve, double irfFwhmFs, List<String> report) {
  private static final int BANDS = 160;

  /** How many σ after time zero take in a whole ringing artefact. */
  private static final double LONG_WINDOW = 7;

  /** How many end before the sample's own dynamics outgrow the model and pose as an artefact. */
  private static final double SHORT_WINDOW = 4;

  /** Copies the report. */
  public TimeZero {
    report = List.copyOf(report);
  }

  /**
   * Finds time zero.
   *
   * @param solvent whether the map holds only an artefact, with no lasting signal
   * @param order the polynomial's order; null chooses it, and takes 0 for corrected data
   * @param fwhmFs the IRF's FWHM if it is known, which steadies the fit
   */
  public static TimeZero find(
      SpectralMap map,
      boolean solvent,
      @Nullable Integer order,
      @Nullable Double fwhmFs,
      Progress progress) {
    List<String> report = new ArrayList<>();
    Integer fixed =
        order == null
            ? null
            : Integer.valueOf(Check.between("order", order, 0, ChirpCurve.HIGHEST_ORDER));
    if (fixed == null && map.metadata().has(Metadata.CHIRP_CORRECTED)) {
      fixed = 0;
      report.add(
          "The chirp is already corrected, so one time zero is fitted for all channels; give order"
              + " to fit a curve.");
    }
    if (map.metadata().kind() == SignalKind.RESPONSE) {
      throw new PumpProbeException(
          "The image is a response, whose delays already count from time zero.");
    }
    Onsets onsets = Onsets.find(map, fixed);
    List<Band> bands = Band.of(map, BANDS);
    double step =
        Robust.median(
            bands.stream()
                .mapToDouble(band -> map.delaysFs().stepAt(onsets.curve().at(band.spectral())))
                .toArray());
    double smallest = step / 3;
    RiseFit fit =
        new RiseFit(
            onsets.curve(),
            fwhmFs == null
                ? onsets.sigmaFs()
                : Math.max(smallest, Check.positive("fwhm", fwhmFs) / Units.FWHM_PER_SIGMA),
            0,
            0);
    int highest =
        fixed != null
            ? onsets.curve().order()
            : Math.min(Onsets.HIGHEST_AUTOMATIC_ORDER, (bands.size() - 1) / 4);
    RiseModel model = new RiseModel(solvent);
    for (int pass = 0; pass < 3; pass++) {
      fit =
          fit.refined(
              bands, model, LONG_WINDOW, highest, smallest, fwhmFs != null, progress.step(pass, 5));
    }
    RiseFit brief = fit;
    for (int pass = 3; pass < 5 && !solvent; pass++) {
      brief =
          brief.refined(
              bands,
              model,
              SHORT_WINDOW,
              highest,
              smallest,
              fwhmFs != null,
              progress.step(pass, 5));
    }
    fit = brief.artefactTerms() <= 1 ? brief : fit;
    if (!(Robust.median(fit.curve().over(map)) - 1.5 * fit.sigmaFs() > map.delaysFs().first())) {
      throw Onsets.noOnset();
    }
    double width =
        fwhmFs != null
            ? fwhmFs
            : fit.sigmaFs() < 1.5 * smallest ? Double.NaN : fit.sigmaFs() * Units.FWHM_PER_SIGMA;
    report.add(
        "Time zero: a polynomial of order "
            + fit.curve().order()
            + ", from onsets between "
            + Format.rounded(onsets.from(), 5)
            + " and "
            + Format.rounded(onsets.to(), 5)
            + " "
            + map.metadata().unit().label()
            + "; beyond them it is less sure.");
    if (fwhmFs == null) {
      report.add(
          Double.isNaN(width)
              ? "The delay step of "
                  + Format.rounded(step, 3)
                  + " fs is too coarse to show the IRF's width."
              : "The IRF's FWHM is about "
                  + Format.rounded(width, 3)
                  + " fs. A slow rise of the signal itself would add to this.");
    }
    return new TimeZero(fit.curve(), width, report);
  }

  /** The map with this time zero, and with the IRF's width as the default for deconvolution. */
  public SpectralMap applyTo(SpectralMap map) {
    SpectralMap result = set(map, curve.over(map));
    return Double.isNaN(irfFwhmFs)
        ? result
        : result.withMetadata(result.metadata().withFact(Metadata.IRF_FWHM, irfFwhmFs));
  }

  /** The map with these values, which must lie within reach of its delays. */
  public static SpectralMap set(SpectralMap map, double[] timeZeroFs) {
    Axis delays = map.delaysFs();
    double typical = Robust.median(timeZeroFs);
    if (!(typical < delays.last() && typical > delays.first() - (delays.last() - delays.first()))) {
      throw new PumpProbeException(
          "Time zero would be "
              + Format.brief(typical)
              + " fs, but the delays run from "
              + Format.brief(delays.first())
              + " to "
              + Format.brief(delays.last())
              + " fs. Check the units.");
    }
    return map.withTimeZero(timeZeroFs);
  }

  /** A polynomial, highest power first, at each of these spectral values. */
  public static double[] ofPolynomial(double[] spectral, double[] coefficients, DelayUnit unit) {
    return Arrays.stream(spectral)
        .map(
            value ->
                unit.toFs(
                    Arrays.stream(coefficients)
                        .reduce(0, (sum, coefficient) -> sum * value + coefficient)))
        .toArray();
  }

  /** Straight lines through tabulated points, which must span the map's channels within 5%. */
  public static double[] ofPoints(SpectralMap map, double[] spectral, double[] timeZeroFs) {
    NavigableMap<Double, Double> points = new TreeMap<>();
    for (int i = 0; i < spectral.length; i++) {
      if (!Double.isFinite(spectral[i] + timeZeroFs[i])
          || points.put(spectral[i], timeZeroFs[i]) != null) {
        throw new PumpProbeException(
            "Row "
                + (i + 1)
                + " of the time zero table has a missing value, or repeats a spectral value.");
      }
    }
    Axis own = map.spectral();
    double margin = 0.05 * (own.last() - own.first());
    if (points.firstKey() > own.first() + margin || points.lastKey() < own.last() - margin) {
      throw new PumpProbeException(
          "The time zero table covers "
              + Format.brief(points.firstKey())
              + " to "
              + Format.brief(points.lastKey())
              + ", but the image "
              + Format.brief(own.first())
              + " to "
              + Format.brief(own.last())
              + " "
              + map.metadata().unit().label()
              + ". Check the unit, or crop the image.");
    }
    Axis axis = Axis.of(points.keySet().stream().mapToDouble(d -> d).toArray());
    double[] values = points.values().stream().mapToDouble(d -> d).toArray();
    return Arrays.stream(own.toArray())
        .map(
            value -> {
              int left = axis.interval(value);
              return axis.size() == 1
                  ? values[0]
                  : values[left] + (axis.indexOf(value) - left) * (values[left + 1] - values[left]);
            })
        .toArray();
  }

  /** The columns {@code spectral} and {@code time_zero_fs}. */
  public static Table toTable(SpectralMap map) {
    return new Table()
        .with("spectral", map.spectral().toArray())
        .with("time_zero_fs", map.timeZeroFs());
  }
}
