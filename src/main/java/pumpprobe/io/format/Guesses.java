package pumpprobe.io.format;

import java.util.Arrays;
import pumpprobe.internal.Format;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralUnit;

/** What the numbers of an axis suggest, where neither the file nor the user says. */
final class Guesses {
  private Guesses() {}

  static AxisRole rows(RawMatrix matrix) {
    AxisRole label = matrix.hints().likelyRows;
    int score =
        delayLikeness(matrix.rowAxis())
            - delayLikeness(matrix.columnAxis())
            + (label == null ? 0 : label == AxisRole.DELAY ? 7 : -7);
    if (score == 0) {
      throw new PumpProbeException(
          "Either axis could be the delay: the rows run from "
              + range(matrix.rowAxis())
              + ", the columns from "
              + range(matrix.columnAxis())
              + ". Give rows=spectral or rows=delay.");
    }
    return score > 0 ? AxisRole.DELAY : AxisRole.SPECTRAL;
  }

  private static String range(RawAxis axis) {
    return Format.brief(axis.values()[0]) + " to " + Format.brief(axis.values()[axis.size() - 1]);
  }

  /** Delays start at or before zero, span decades and have growing steps; spectra do none of it. */
  private static int delayLikeness(RawAxis axis) {
    double[] values = axis.distinct();
    double[] steps = axis.steps();
    double first = values[0];
    double last = values[values.length - 1];
    if (first < 0) {
      return 20;
    }
    if (countsPixels(axis) && values.length >= 16) {
      return 1;
    }
    int score = last > 8 * first ? 3 : 0;
    score += steps.length > 1 && steps[steps.length - 1] > 20 * steps[0] ? 2 : 0;
    return score - (first >= 180 && last <= 60_000 && last < 8 * first ? 1 : 0);
  }

  private static boolean countsPixels(RawAxis axis) {
    double[] values = axis.distinct();
    return values.length > 2
        && (values[0] == 0 || values[0] == 1)
        && Arrays.stream(axis.steps()).allMatch(step -> step == 1);
  }

  static SpectralUnit spectralUnit(RawAxis axis) {
    double[] values = axis.distinct();
    double last = values[values.length - 1];
    if (countsPixels(axis) || values[0] <= 0) {
      return SpectralUnit.PIXEL;
    }
    if (last < 15) {
      return SpectralUnit.ELECTRONVOLT;
    }
    return last > 2700
        ? SpectralUnit.WAVENUMBER
        : values[0] < 100 ? SpectralUnit.PIXEL : SpectralUnit.NANOMETRE;
  }

  /**
   * The unit that puts the finer steps between 0.2 fs and 2 ps, where ultrafast scans have them.
   */
  static DelayUnit delayUnit(RawAxis axis) {
    double[] steps = axis.steps();
    double fine = steps.length == 0 ? 1 : steps[steps.length / 10];
    if (fine >= 2) {
      return DelayUnit.FEMTOSECOND;
    }
    return fine >= 2e-4
        ? DelayUnit.PICOSECOND
        : fine >= 2e-7 ? DelayUnit.NANOSECOND : DelayUnit.SECOND;
  }
}
