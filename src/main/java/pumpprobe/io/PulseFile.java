package pumpprobe.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.io.format.ColumnTitles;
import pumpprobe.io.format.RawAxis;
import pumpprobe.io.text.ParsedLine;
import pumpprobe.io.text.Sheet;
import pumpprobe.io.text.Source;
import pumpprobe.pulse.Irf;
import pumpprobe.pulse.SampledPulse;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.tikhonov.Samples;

/**
 * Measured pulses and instrument response functions, as columns of numbers.
 *
 * <p>The first column is time if it reaches zero or its title says so, and spectral otherwise. Two
 * columns are an axis and an intensity; a third is the phase in radians. Five are FROG's {@code
 * Ek.dat} or {@code Speck.dat}, whose last two columns are the field.
 */
public final class PulseFile {
  private final double[][] columns;
  private final ColumnTitles titles;
  private final RawAxis axis;
  private final boolean overTime;

  private PulseFile(Sheet sheet) {
    columns = Vectors.transposed(sheet.matrix());
    List<ParsedLine> rows = sheet.numericRows();
    if (columns.length != 2 && columns.length != 3 && columns.length != 5) {
      throw new PumpProbeException(
          "A pulse file has 2, 3 or 5 columns (axis, intensity, phase, real and imaginary field),"
              + " but this has "
              + columns.length
              + ".");
    }
    for (int i = 0; i < rows.size(); i++) {
      int row = i;
      if (Stream.of(columns).anyMatch(column -> !Double.isFinite(column[row]))) {
        throw new PumpProbeException("Line " + rows.get(i).line() + " has a missing value.");
      }
    }
    axis = new RawAxis(columns[0], i -> "line " + rows.get(i).line());
    for (int i = 1; i < axis.size(); i++) {
      if ((columns[0][i] - columns[0][i - 1]) * (columns[0][1] - columns[0][0]) <= 0) {
        throw new PumpProbeException(
            "The first column repeats a value or turns back in " + axis.place().apply(i) + ".");
      }
    }
    titles = new ColumnTitles(sheet.titles());
    overTime = axis.distinct()[0] <= 0 || titles.namesDelay();
  }

  /**
   * A field over time or over the spectrum.
   *
   * @param carrier the carrier in cm⁻¹, which a field over time needs and a spectrum does not use
   * @param timeUnit the unit of a time axis, if the file does not say; null means fs
   */
  public static SampledPulse readField(
      Path path, @Nullable Double carrier, @Nullable DelayUnit timeUnit) {
    return Source.read(path, () -> new PulseFile(Sheet.read(path)).field(carrier, timeUnit));
  }

  /** A cross-correlation trace: time and signal. */
  public static Irf readIrf(Path path, @Nullable DelayUnit timeUnit) {
    return Source.read(
        path,
        () -> {
          PulseFile file = new PulseFile(Sheet.read(path));
          if (file.columns.length != 2) {
            throw new PumpProbeException(
                "An IRF has two columns, time and signal, but this file has "
                    + file.columns.length
                    + ". For a field, use instrument=field.");
          }
          double[] times = file.timesFs(timeUnit);
          int[] order = ascending(times);
          return Irf.measured(
              Axis.of(Vectors.select(times, order)), Vectors.select(file.columns[1], order));
        });
  }

  private double[] timesFs(@Nullable DelayUnit given) {
    DelayUnit unit = given != null ? given : titles.delayUnit();
    double[] values = axis.distinct();
    if (unit == null && values[values.length - 1] - values[0] < 20) {
      throw new PumpProbeException(
          "The time axis spans only "
              + Format.brief(values[values.length - 1] - values[0])
              + ", and has no unit. Give pulse_unit=fs or pulse_unit=ps.");
    }
    return Arrays.stream(columns[0])
        .map(Objects.requireNonNullElse(unit, DelayUnit.FEMTOSECOND)::toFs)
        .toArray();
  }

  private SampledPulse field(@Nullable Double carrier, @Nullable DelayUnit timeUnit) {
    if (overTime) {
      if (carrier == null) {
        throw new PumpProbeException(
            "A field over time does not say its colour. Give carrier, in cm-1.");
      }
      double[] times = timesFs(timeUnit);
      int[] order = ascending(times);
      return SampledPulse.ofField(
          Axis.of(Vectors.select(times, order)), amplitudes(false).select(order), carrier);
    }
    SpectralUnit unit = titles.spectralUnit(axis);
    if (unit == SpectralUnit.PIXEL) {
      throw new PumpProbeException(
          "The first column is neither a time around zero nor a spectral axis in nm, cm-1 or eV."
              + " Name it in a title line.");
    }
    double[] wavenumbers = Arrays.stream(columns[0]).map(unit::toWavenumber).toArray();
    int[] order = ascending(wavenumbers);
    return SampledPulse.ofSpectrum(
        Axis.of(Vectors.select(wavenumbers, order)),
        amplitudes(unit == SpectralUnit.NANOMETRE).select(order));
  }

  /** The field. An intensity per wavelength is one per frequency times the wavelength squared. */
  private Samples amplitudes(boolean perWavelength) {
    if (columns.length == 5) {
      return new Samples(columns[3], columns[4]);
    }
    int n = axis.size();
    double[] intensity = aboveBackground(columns[1]);
    double[] modulus =
        Vectors.of(
            n, i -> Math.sqrt(Math.max(0, intensity[i])) * (perWavelength ? columns[0][i] : 1));
    double[] phase = columns.length == 3 ? columns[2] : new double[n];
    return new Samples(
        Vectors.of(n, i -> modulus[i] * Math.cos(phase[i])),
        Vectors.of(n, i -> modulus[i] * Math.sin(phase[i])));
  }

  /**
   * Removes a detector's offset and noise, as seen at ends that lie far from the light. Their
   * square root would otherwise make a broad field, and so a spike in time.
   */
  private static double[] aboveBackground(double[] intensity) {
    int n = intensity.length;
    double peak = Robust.peak(intensity);
    int[] bright = IntStream.range(0, n).filter(i -> intensity[i] >= peak / 2).toArray();
    int margin = bright.length == 0 ? n : 3 * (bright[bright.length - 1] - bright[0] + 1) / 2;
    double[] dark =
        IntStream.range(0, n)
            .filter(
                i ->
                    margin < n
                        && (i < bright[0] - margin || i > bright[bright.length - 1] + margin))
            .mapToDouble(i -> intensity[i])
            .toArray();
    if (dark.length < 10) {
      return intensity;
    }
    double offset = Robust.median(dark);
    double noise =
        Robust.scale(Vectors.of(dark.length - 1, i -> dark[i + 1] - dark[i])) / Math.sqrt(2);
    double[] smooth = Gaps.runningMean(intensity, 3);
    return Vectors.of(n, i -> smooth[i] - offset > 1.7 * noise ? intensity[i] - offset : 0);
  }

  private static int[] ascending(double[] monotonic) {
    int last = monotonic.length - 1;
    return IntStream.rangeClosed(0, last)
        .map(i -> monotonic[0] <= monotonic[last] ? i : last - i)
        .toArray();
  }
}
