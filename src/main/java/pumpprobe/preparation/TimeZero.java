package pumpprobe.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pumpprobe.calibration.Calibration;
import pumpprobe.calibration.StoredCalibration;
import pumpprobe.internal.Check;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;

/**
 * Time zero and the IRF's width, fitted to a whole map or to a solvent's coherent artefact.
 *
 * @param curve time zero over the spectrum
 * @param irfFwhmFs the FWHM of the Gaussian that fits the rise; NaN if the delays do not resolve it
 * @param report what the user should know, a line each
 */
public record TimeZero(ChirpCurve curve, double irfFwhmFs, List<String> report) {
  /** Copies the report. */
  public TimeZero {
    report = List.copyOf(report);
  }

  /**
   * Finds time zero as a polynomial, under an IRF that may have a tail or wings.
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
    return find(map, solvent, order, fwhmFs, EnumSet.of(Freedom.IRF_SHAPE), progress);
  }

  /** What a fit may add to a smooth curve and a Gaussian IRF. */
  public enum Freedom {
    /** An exponential tail or wider wings of the IRF, where the data show them. */
    IRF_SHAPE,
    /** A time zero for each channel, beside the curve. */
    PER_CHANNEL
  }

  /** The same with a choice of freedoms. */
  public static TimeZero find(
      SpectralMap map,
      boolean solvent,
      @Nullable Integer order,
      @Nullable Double fwhmFs,
      Set<Freedom> freedoms,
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
    if (fwhmFs != null) {
      Check.positive("fwhm", fwhmFs);
    }
    Calibration found =
        Calibration.of(
            map,
            new Calibration.Request(
                solvent,
                fixed,
                fwhmFs,
                freedoms.contains(Freedom.IRF_SHAPE),
                freedoms.contains(Freedom.PER_CHANNEL)),
            progress);
    report.addAll(found.report());
    return new TimeZero(ChirpCurve.of(found), found.width().fwhmFs(), report);
  }

  /** The map with this time zero and IRF, their errors and any warnings, for deconvolution. */
  public SpectralMap applyTo(SpectralMap map) {
    SpectralMap result = set(map, curve.over(map));
    Calibration source = curve.source();
    Metadata metadata = source == null ? result.metadata() : source.storedIn(result);
    if (!Double.isNaN(irfFwhmFs) && (source == null || source.width().fwhmFs() != irfFwhmFs)) {
      metadata = StoredCalibration.withWidth(metadata, irfFwhmFs);
    }
    return result.withMetadata(metadata.withWarnings(report));
  }

  /** The map with these values, which must lie within reach of its delays. */
  public static SpectralMap set(SpectralMap map, double[] timeZeroFs) {
    Axis delays = map.delaysFs();
    double typical = Robust.median(timeZeroFs);
    if (!(typical < delays.last() && typical > delays.first() - (delays.last() - delays.first()))) {
      throw new PumpProbeException(
          "Time zero would be "
              + Times.format(typical, 6)
              + ", but the delays run from "
              + Times.format(delays.first(), 6)
              + " to "
              + Times.format(delays.last(), 6)
              + ". Check the units.");
    }
    return map.withTimeZero(timeZeroFs)
        .withMetadata(StoredCalibration.withoutTimeZero(map.metadata()));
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

  /**
   * The columns {@code spectral}, {@code time_zero_fs} and {@code se_time_zero_fs}. The last is NaN
   * for a time zero that was given without errors.
   */
  public static Table toTable(SpectralMap map) {
    return new Table()
        .with("spectral", map.spectral().toArray())
        .with("time_zero_fs", map.timeZeroFs())
        .with("se_time_zero_fs", StoredCalibration.timeZeroErrorsFs(map));
  }

  /**
   * The map with the time zero of a table as {@link #toTable} gives it, and its errors if it has
   * any.
   */
  public static SpectralMap fromTable(SpectralMap map, Table table) {
    double[] spectral = table.numbers("spectral");
    SpectralMap result = set(map, ofPoints(map, spectral, table.numbers("time_zero_fs")));
    return table.names().contains("se_time_zero_fs")
            && Arrays.stream(table.numbers("se_time_zero_fs")).allMatch(se -> se >= 0)
        ? result.withMetadata(
            StoredCalibration.withTimeZeroErrors(
                result, ofPoints(map, spectral, table.numbers("se_time_zero_fs"))))
        : result;
  }
}
