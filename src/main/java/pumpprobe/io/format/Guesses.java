package pumpprobe.io.format;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralUnit;

/**
 * What a file suggests, where neither it nor the user says. The limits are the ranges of common
 * instruments: silicon and InGaAs arrays, mid-infrared arrays, and delay lines of up to 15 ns.
 */
final class Guesses {
  private static final Pattern SLOW_INSTRUMENT =
      Pattern.compile(
          "(?i)\\bvolts?\\b|flash ?photol|\\blfp\\b|tcspc|oscilloscope|\\bns-?ta\\b|nanosecond");
  private static final Pattern EMISSION =
      Pattern.compile(
          "(?i)\\bcounts\\b|\\bcps\\b|fluoresc|luminesc|streak|tcspc|up-?conversion|\\bemiss?ion\\b");
  private static final Pattern TRANSMISSION =
      Pattern.compile("(?i)transmi(ssion|ttance)|\\b(d|Δ|delta ?)T\\b(?! ?[:=])");

  /**
   * A guess.
   *
   * @param rival another reading that is plausible too, or null
   * @param why what makes it so
   */
  record Guess<T>(T value, @Nullable T rival, String why) {
    Guess(T value) {
      this(value, null, "");
    }
  }

  private Guesses() {}

  static AxisRole rows(RawMatrix matrix) {
    AxisRole label = matrix.hints().likelyRows;
    int score =
        delayLikeness(matrix.rowAxis())
            - delayLikeness(matrix.columnAxis())
            + (label == null ? 0 : label == AxisRole.DELAY ? 7 : -7);
    if (score == 0 && !(matrix.rowAxis().isOrdered() && matrix.columnAxis().isOrdered())) {
      throw new PumpProbeException(
          "The first row and column are out of order, so they are no axes. A matrix without axes"
              + " needs delay_file and spectral_file; if they are axes, give rows and sort=true.");
    }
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
  static int delayLikeness(RawAxis axis) {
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
    score += (steps.length > 1 && steps[steps.length - 1] > 20 * steps[0]) ? 2 : 0;
    return score - ((first >= 180 && last <= 60_000 && last < 8 * first) ? 1 : 0);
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

  /** The same with what else the file says, and with its doubt. */
  static Guess<SpectralUnit> spectralUnit(RawAxis axis, Hints hints) {
    double[] values = axis.distinct();
    double first = values[0];
    double last = values[values.length - 1];
    SpectralUnit plain = spectralUnit(axis);
    String runs = "the spectral axis runs from " + range(axis);
    if (hints.namesEnergy && last >= 15 && last < 1000 && first > 1) {
      return new Guess<>(
          SpectralUnit.ELECTRONVOLT, plain == SpectralUnit.NANOMETRE ? plain : null, runs);
    }
    if (plain == SpectralUnit.PIXEL) {
      return new Guess<>(plain);
    }
    if (hints.namesWavelength) {
      return ofWavelengths(first, last, runs, hints);
    }
    if (plain == SpectralUnit.NANOMETRE && first >= 1000) {
      return hints.mentions(Pattern.compile("(?i)\\b(trir|ftir|mid.?ir|2d.?ir)\\b"))
          ? new Guess<>(SpectralUnit.WAVENUMBER)
          : hints.mentions(Pattern.compile("(?i)\\b(nir|near.?i(r|nfrared)|ingaas)\\b"))
              ? new Guess<>(plain)
              : new Guess<>(plain, SpectralUnit.WAVENUMBER, runs);
    }
    return (plain == SpectralUnit.WAVENUMBER && last < 10_000)
        ? new Guess<>(plain, SpectralUnit.NANOMETRE, runs)
        : new Guess<>(plain);
  }

  /** Programs call their axis the wavelength whatever it holds. */
  private static Guess<SpectralUnit> ofWavelengths(
      double first, double last, String runs, Hints hints) {
    if (first > 1 && last < 4.5) {
      hints.warn(
          runs
              + " and is called the wavelength, so it may be in eV or in µm. It is taken as eV."
              + " Give spectral_unit=eV, or name the unit µm in the file.");
      return new Guess<>(SpectralUnit.ELECTRONVOLT);
    }
    hints.spectralFactor = last < 1e-4 ? 1e9 : last < 30 ? 1000 : 1;
    return last > 12_000
        ? new Guess<>(SpectralUnit.WAVENUMBER, SpectralUnit.NANOMETRE, runs)
        : new Guess<>(SpectralUnit.NANOMETRE);
  }

  /** Whether the values could be an axis at all, and not a row of the signal. */
  static boolean isSpectral(RawAxis axis) {
    double[] values = axis.distinct();
    return values[0] >= 0.05
        || Arrays.stream(values).allMatch(value -> value == Math.rint(value))
        || values[values.length - 1] > 20;
  }

  /**
   * The unit that puts the finer steps between 0.2 fs and 2 ps, where ultrafast scans have them.
   */
  static Guess<DelayUnit> delayUnit(RawAxis axis, Hints hints) {
    double[] values = axis.distinct();
    double[] steps = axis.steps();
    double fine = steps.length == 0 ? 1 : steps[steps.length / 10];
    double span = values[values.length - 1] - values[0];

    String runs =
        "the delays run from " + range(axis) + " in steps from " + Format.rounded(fine, 3);
    if (fine < 2e-4) {
      return fine >= 2e-7
          ? new Guess<>(DelayUnit.NANOSECOND, DelayUnit.SECOND, runs)
          : new Guess<>(DelayUnit.SECOND);
    }
    if (span < 0.1 && steps.length > 2) {
      return new Guess<>(DelayUnit.PICOSECOND, DelayUnit.SECOND, runs);
    }
    if (hints.mentions(SLOW_INSTRUMENT)) {
      return new Guess<>(
          DelayUnit.NANOSECOND,
          DelayUnit.MICROSECOND,
          runs + ", and the file speaks of electronic detection");
    }
    return ultrafastUnit(values[0], span, steps, fine, runs);
  }

  private static Guess<DelayUnit> ultrafastUnit(
      double first, double span, double[] steps, double fine, String runs) {
    // A digitizer counts evenly from its trigger, and a delay line starts before the pump.
    boolean even = steps.length >= 99 && steps[steps.length - 1] < 1.01 * steps[0];
    boolean counted = even && first == 0;
    if (fine >= 2) {
      return new Guess<>(
          DelayUnit.FEMTOSECOND,
          (fine > 500 || span > 1.5e7 || (counted && steps.length >= 999))
              ? DelayUnit.PICOSECOND
              : null,
          runs);
    }
    return new Guess<>(
        DelayUnit.PICOSECOND,
        (span > 15_000 || (counted && fine >= 0.1))
            ? DelayUnit.NANOSECOND
            : (even && first < 0 && fine >= 0.5 && span < 3000) ? DelayUnit.FEMTOSECOND : null,
        runs);
  }

  /**
   * Emission is large and positive. No number tells ΔA from ΔT/T, so only words raise that doubt.
   */
  static Guess<SignalKind> kind(Plane plane, Hints hints) {
    int every = 1 + plane.width() * plane.height() / 200_000;
    double[] values =
        IntStream.range(0, plane.width() * plane.height() / every)
            .mapToDouble(i -> plane.get(i * every % plane.width(), i * every / plane.width()))
            .filter(Double::isFinite)
            .toArray();
    double high = values.length == 0 ? 0 : Robust.quantile(values, 0.999);
    boolean positive = high > 0 && Robust.quantile(values, 0.02) > -0.1 * high;
    boolean whole =
        high >= 10
            && Arrays.stream(values).allMatch(value -> value == Math.rint(value) && value >= 0);
    if (whole || (positive && high > 1000)) {
      return new Guess<>(SignalKind.COUNTS);
    }
    if (positive && (high > 200 || hints.mentions(EMISSION))) {
      return (high > 200 && hints.mentions(EMISSION))
          ? new Guess<>(SignalKind.COUNTS)
          : new Guess<>(
              SignalKind.COUNTS,
              SignalKind.DELTA_A,
              "the signal is positive, up to " + Format.rounded(high, 3));
    }
    return new Guess<>(
        SignalKind.DELTA_A,
        hints.mentions(TRANSMISSION) ? SignalKind.DELTA_T : null,
        "the file speaks of transmission");
  }
}
