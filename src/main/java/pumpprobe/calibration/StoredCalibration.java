package pumpprobe.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.spectra.Units;

/** What a calibration leaves in a map's facts, for the deconvolution. */
public final class StoredCalibration {
  /** The fact that there is signal well before time zero. */
  public static final String PRECURSOR = "signal_before_time_zero";

  private static final String ZERO_ERRORS = "se_time_zero_fs";
  private static final String WIDTH_ERROR = "se_irf_fwhm_fs";
  private static final String WINGS = "irf_sech2_share";
  private static final String TAIL_SHARE = "irf_tail_share";
  private static final String TAIL = "irf_tail_fs";
  private static final String UNRESOLVED = "irf_unresolved_by_step_fs";
  private static final String TERMS = "rise_terms";

  /** The warnings of a calibration, which a later one outdates, all name the command. */
  private static final String OWN_WARNING = "Find Time Zero";

  private static final int MOST_POINTS = 33;

  private StoredCalibration() {}

  /** The metadata without what an earlier calibration said of time zero. */
  public static Metadata withoutTimeZero(Metadata metadata) {
    return metadata
        .withFact(ZERO_ERRORS, null)
        .withFact(PRECURSOR, null)
        .withFact(TERMS, null)
        .replacingWarnings(
            metadata.warnings().stream().filter(line -> !line.contains(OWN_WARNING)).toList());
  }

  /** The metadata with a Gaussian IRF whose width is taken as exact, or with null none. */
  public static Metadata withWidth(Metadata metadata, @Nullable Double fwhmFs) {
    return metadata
        .withFact(Metadata.IRF_FWHM, fwhmFs)
        .withFact(WIDTH_ERROR, null)
        .withFact(WINGS, null)
        .withFact(TAIL_SHARE, null)
        .withFact(TAIL, null)
        .withFact(UNRESOLVED, null);
  }

  /** The metadata with the IRF of other metadata, its error and its shape. */
  public static Metadata withWidthOf(Metadata metadata, Metadata other) {
    Metadata all = metadata;
    for (String fact :
        List.of(Metadata.IRF_FWHM, WIDTH_ERROR, WINGS, TAIL_SHARE, TAIL, UNRESOLVED)) {
      all = all.withFact(fact, other.facts().get(fact));
    }
    return all;
  }

  static Metadata store(SpectralMap map, double[] errorsFs, IrfWidth width, String terms) {
    Metadata metadata =
        withoutTimeZero(map.metadata())
            .withFact(ZERO_ERRORS, text(map, errorsFs))
            .withFact(TERMS, terms.isEmpty() ? null : terms);
    if (Double.isNaN(width.fwhmFs())) {
      // A width that the user gave earlier still holds; an earlier estimate does not.
      return metadata.has(Metadata.IRF_FWHM) && !metadata.has(WIDTH_ERROR)
          ? metadata
          : withWidth(metadata, null).withFact(UNRESOLVED, width.stepFs());
    }
    return withWidth(metadata, width.fwhmFs())
        .withFact(WIDTH_ERROR, width.errorFs() > 0 ? width.errorFs() : null)
        .withFact(WINGS, width.wings() > 0 ? width.wings() : null)
        .withFact(TAIL_SHARE, width.tailFs() > 0 ? width.tailShare() : null)
        .withFact(TAIL, width.tailFs() > 0 ? width.tailFs() : null);
  }

  /** The metadata with these standard errors of each channel's time zero. */
  public static Metadata withTimeZeroErrors(SpectralMap map, double[] errorsFs) {
    return map.metadata().withFact(ZERO_ERRORS, text(map, errorsFs));
  }

  /**
   * The unit, then pairs of spectral value and error, so that crops, bins and conversions keep it.
   */
  private static String text(SpectralMap map, double[] errorsFs) {
    int points = Math.min(MOST_POINTS, map.height());
    return map.metadata().unit().label()
        + IntStream.range(0, points)
            .map(i -> i * (map.height() - 1) / Math.max(1, points - 1))
            .mapToObj(
                y ->
                    " "
                        + Format.exact(map.spectral().get(y))
                        + " "
                        + Format.rounded(errorsFs[y], 4))
            .collect(Collectors.joining());
  }

  /** The standard error of each channel's time zero; NaN where it was given without one. */
  public static double[] timeZeroErrorsFs(SpectralMap map) {
    String text = map.metadata().facts().get(ZERO_ERRORS);
    if (text == null || !(map.hasTimeZero() || map.metadata().has(Metadata.CHIRP_CORRECTED))) {
      return Vectors.of(map.height(), y -> Double.NaN);
    }
    try {
      String[] words = text.split(" ", -1);
      SpectralUnit stored = Labelled.parse(SpectralUnit.class, ZERO_ERRORS, words[0]);
      SpectralUnit own = map.metadata().unit();
      Axis points =
          Axis.of(Vectors.of(words.length / 2, i -> Double.parseDouble(words[2 * i + 1])));
      double[] errors = Vectors.of(points.size(), i -> Double.parseDouble(words[2 * i + 2]));
      if (own != stored && (own == SpectralUnit.PIXEL || stored == SpectralUnit.PIXEL)) {
        return Vectors.of(map.height(), y -> Robust.median(errors));
      }
      return Arrays.stream(map.spectral().toArray())
          .map(
              value ->
                  Gaps.at(
                      errors,
                      points.indexOf(
                          own == stored ? value : stored.fromWavenumber(own.toWavenumber(value)))))
          .toArray();
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw new PumpProbeException(
          "The stored " + ZERO_ERRORS + " is damaged. Run Find Time Zero again.", e);
    }
  }

  /** The metadata without its doubts about the IRF's width, if another IRF is used. */
  public static Metadata usedWith(Metadata metadata, Irf irf) {
    return isStored(metadata, irf)
        ? metadata
        : metadata.replacingWarnings(
            metadata.warnings().stream()
                .filter(line -> !(line.contains(OWN_WARNING) && line.contains("the IRF's width")))
                .toList());
  }

  /** The stored IRF, or null. */
  public static @Nullable Irf irf(Metadata metadata) {
    Double fwhm = metadata.number(Metadata.IRF_FWHM);
    Double share = metadata.number(TAIL_SHARE);
    Double tail = metadata.number(TAIL);
    return fwhm == null
        ? null
        : share == null || tail == null
            ? Irf.winged(fwhm, Objects.requireNonNullElse(metadata.number(WINGS), 0.0))
            : Irf.tailed(fwhm, share, tail);
  }

  /** Whether the stored IRF is an estimate from the rise, and not one that was given. */
  public static boolean isEstimated(Metadata metadata) {
    return metadata.has(WIDTH_ERROR);
  }

  /**
   * The stored IRF's shape: nothing for a Gaussian, the share of a sech², or the share and the
   * lifetime of a tail.
   */
  public static double[] shape(Metadata metadata) {
    return Stream.of(WINGS, TAIL_SHARE, TAIL)
        .map(metadata::number)
        .filter(Objects::nonNull)
        .mapToDouble(d -> d)
        .toArray();
  }

  /** The standard error of an IRF's FWHM: the stored one if it is the stored IRF, or else 0. */
  public static double widthErrorFs(Metadata metadata, Irf irf) {
    Double error = metadata.number(WIDTH_ERROR);
    return error != null && isStored(metadata, irf) ? error : 0;
  }

  /** The delay step that was too coarse to show the IRF's width, or null. */
  public static @Nullable Double unresolvingStepFs(Metadata metadata) {
    return metadata.number(UNRESOLVED);
  }

  /** The terms that were fitted, or nothing. Their rivals hold only under the stored IRF. */
  public static String terms(Metadata metadata, Irf irf) {
    String terms = metadata.facts().getOrDefault(TERMS, "");
    return isStored(metadata, irf) ? terms : terms.split(TermText.RIVAL, 2)[0];
  }

  /**
   * Whether time zero was fitted to the sample's own rise, and not given or taken from a solvent.
   */
  public static boolean isOwn(Metadata metadata) {
    return metadata.has(TERMS);
  }

  /**
   * The frequency in cm⁻¹ of a beat that time zero was found with, and that dies soon after the
   * pulse.
   */
  public static OptionalDouble earlyBeat(Metadata metadata) {
    return TermText.earlyBeat(metadata.facts().getOrDefault(TERMS, "")).stream()
        .map(turn -> turn / Units.RAD_PER_FS)
        .findFirst();
  }

  /** Whether terms come with rivals, as those of the stored IRF do. */
  public static boolean hasRivals(String terms) {
    return terms.contains(TermText.RIVAL);
  }

  private static boolean isStored(Metadata metadata, Irf irf) {
    Double stored = metadata.number(Metadata.IRF_FWHM);
    return stored != null && stored == irf.fwhmFs();
  }
}
