package pumpprobe.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.calibration.Onsets;
import pumpprobe.internal.Check;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Units;

/** Removes what is there before the pump arrives: scatter, fluorescence and offsets. */
public final class Background {
  /** With no delay given, the background ends this many IRF widths before time zero. */
  private static final double WIDTHS_BEFORE = 2.5;

  private static final double DEFAULT_FWHM_FS = 150;

  private Background() {}

  /**
   * Subtracts from each channel the mean of its early pixels. A channel without any becomes NaN.
   *
   * @param beforeFs the last delay of the background, counted from time zero if one is set. Null
   *     stops well before time zero, which is found roughly if it is not set
   */
  public static Prepared subtract(SpectralMap map, @Nullable Double beforeFs) {
    double[] zero = map.timeZeroFs();
    double width =
        Objects.requireNonNullElse(map.metadata().number(Metadata.IRF_FWHM), DEFAULT_FWHM_FS);
    if (beforeFs == null && !map.hasTimeZero()) {
      Onsets onsets = Onsets.of(map).orElseThrow(Onsets::missing);
      zero = Arrays.stream(map.spectral().toArray()).map(onsets.curve()::at).toArray();
      width = Math.max(DEFAULT_FWHM_FS / 2, onsets.sigmaFs() * Units.FWHM_PER_SIGMA);
    }
    double offset = beforeFs == null ? -WIDTHS_BEFORE * width : Check.finite("before", beforeFs);
    int[] counts =
        Arrays.stream(zero)
            .mapToInt(
                t -> map.delaysFs().indicesBetween(Double.NEGATIVE_INFINITY, t + offset).length)
            .toArray();
    if (Arrays.stream(counts).filter(count -> count > 0).count() * 2 < counts.length) {
      throw new PumpProbeException(
          "No delay lies at or before "
              + Times.format(Robust.median(zero) + offset, 6)
              + "; the first is "
              + Times.format(map.delaysFs().first(), 6)
              + ". Give a later value for before.");
    }
    SpectralMap result = map.mapPlanes(plane -> subtract(plane, counts));
    long lost = emptyRows(result) - emptyRows(map);
    List<String> report =
        new ArrayList<>(
            List.of(
                "Subtracted the mean of the first "
                    + IntStream.of(
                            Arrays.stream(counts).min().orElseThrow(),
                            Arrays.stream(counts).max().orElseThrow())
                        .distinct()
                        .mapToObj(String::valueOf)
                        .collect(Collectors.joining(" to "))
                    + " delays of each channel."));
    if (lost > 0) {
      // A few at the blue end go with any chirp.
      boolean many = 20 * lost > map.height();
      report.add(
          (many ? Metadata.WARNING + " " : "")
              + lost
              + " channels have no pixel there, so their background is unknown and they are NaN."
              + (many ? " Give a later value for before, or leave the background in." : ""));
    }
    return new Prepared(result, report);
  }

  private static long emptyRows(SpectralMap map) {
    return IntStream.range(0, map.height())
        .filter(y -> Gaps.present(map.slices().get(0).absorptive().row(y)).length == 0)
        .count();
  }

  /** The standard errors stay: the mean's own error is one offset for a whole trace, not noise. */
  private static Plane subtract(Plane plane, int[] counts) {
    double[] means =
        Vectors.of(counts.length, y -> Robust.mean(Arrays.copyOf(plane.row(y), counts[y])));
    return Plane.of(plane.width(), plane.height(), (x, y) -> plane.get(x, y) - means[y])
        .withStandardError(plane.standardError());
  }
}
