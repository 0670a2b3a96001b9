package pumpprobe.kinetics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.globalfit.DelayWindow;
import pumpprobe.globalfit.ModeSearch;
import pumpprobe.internal.Check;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;
import pumpprobe.spectra.Units;
import pumpprobe.tikhonov.Samples;

/**
 * The oscillations that are left when decays are taken away. At each frequency and channel, A
 * cos(2π c ν τ + φ) is fitted by least squares, so the delays may be uneven and pixels missing. The
 * amplitude of a beat that dies out is its mean over the window.
 *
 * @param amplitude A, with the beat frequency ν in cm⁻¹ as its x axis
 * @param phase φ in radians, with τ counted from time zero
 * @param spectrum the columns {@code frequency_cm-1} and {@code amplitude}, the root mean square
 *     over the channels, weighted by their noise
 * @param report what the user should know, a line each
 * @param modes the damped modes that stand out from the noise, the clearest first: {@code
 *     frequency_cm-1}, {@code damping_fs}, their standard errors after {@code se_}, and {@code
 *     amplitude} at time zero
 */
public record BeatMap(
    SpectralMap amplitude, SpectralMap phase, Table spectrum, List<String> report, Table modes) {
  private static final double DEFAULT_HIGHEST = 1000;
  private static final int FEWEST_DELAYS = 12;

  /** Copies the report. */
  public BeatMap {
    report = List.copyOf(report);
  }

  /** A beat map without modes. */
  public BeatMap(SpectralMap amplitude, SpectralMap phase, Table spectrum, List<String> report) {
    this(amplitude, phase, spectrum, report, new Table());
  }

  /**
   * Makes the map. Only the first stretch of the window whose steps resolve the highest frequency
   * is used.
   *
   * @param decays how many exponentials to take away, besides a constant
   * @param highest the highest frequency in cm⁻¹; null takes what the finer steps resolve, up to
   *     1000
   */
  public static BeatMap of(
      Window window, int decays, @Nullable Double highest, int points, Progress progress) {
    Axis delays = window.pixels.delays();
    double[] steps = Vectors.of(delays.size() - 1, i -> delays.get(i + 1) - delays.get(i));
    double top =
        highest != null
            ? Check.positive("highest", highest)
            : Math.min(
                DEFAULT_HIGHEST, 0.8 * Math.PI / (Robust.quantile(steps, 0.25) * Units.RAD_PER_FS));
    double[] usual = Robust.runningMedian(steps, 2);
    int resolved =
        (int)
                Arrays.stream(usual)
                    .takeWhile(step -> step * top * Units.RAD_PER_FS <= Math.PI)
                    .count()
            + 1;
    if (resolved < FEWEST_DELAYS) {
      throw new PumpProbeException(
          "Only "
              + resolved
              + " delays are close enough together to show "
              + Format.brief(top)
              + " cm-1. Lower highest.");
    }
    double span = delays.get(resolved - 1) - delays.first();
    DelayWindow fine = window.pixels.until(delays.get(resolved - 1));

    // Less than one period in the window cannot be told from a decay.
    double resolution = 2 * Math.PI / (span * Units.RAD_PER_FS);
    Check.ordered("the lowest frequency that the window shows", resolution, "highest", top);
    Axis frequencies = Axis.linear(resolution, top, Check.between("points", points, 2, 10_000));
    ModeSearch modes = ModeSearch.of(fine, decays, resolution, top, progress.part(0, 0.8));
    List<Samples> fits = sinusoids(fine, modes.residual(), frequencies, progress.part(0.8, 1));
    return describe(
        fine,
        frequencies,
        fits,
        modes,
        "Beats from "
            + Times.format(delays.first(), 4)
            + " to "
            + Times.format(delays.get(resolved - 1), 4)
            + ", which resolves "
            + Format.rounded(resolution, 2)
            + " cm-1.");
  }

  private static BeatMap describe(
      DelayWindow window, Axis frequencies, List<Samples> fits, ModeSearch modes, String remark) {
    int points = frequencies.size();
    Plane amplitude =
        Plane.of(
            points,
            fits.size(),
            (f, y) -> Math.hypot(fits.get(y).re()[f], fits.get(y).imOrZero()[f]));
    Plane phase =
        Plane.of(
            points,
            fits.size(),
            (f, y) ->
                Math.IEEEremainder(
                    Math.atan2(fits.get(y).imOrZero()[f], fits.get(y).re()[f])
                        + frequencies.get(f) * Units.RAD_PER_FS * window.timeZeroFs[y],
                    2 * Math.PI));
    double[] weights =
        Vectors.of(
            fits.size(),
            y -> Double.isNaN(amplitude.get(0, y)) ? 0 : Robust.peak(window.weights[y]));
    double[] spectrum =
        Vectors.of(
            points,
            f ->
                Math.sqrt(
                    Vectors.dot(
                            weights,
                            Arrays.stream(Gaps.zeroed(amplitude.column(f)))
                                .map(a -> a * a)
                                .toArray())
                        / Arrays.stream(weights).sum()));
    int peak =
        IntStream.range(0, points)
            .boxed()
            .max(Comparator.comparingDouble(f -> spectrum[f]))
            .orElseThrow();
    List<String> report = new ArrayList<>();
    report.add(
        remark
            + " The largest amplitude is at "
            + Format.rounded(frequencies.get(peak), 4)
            + " cm-1.");
    // The lowest frequency has one period in the window.
    if (frequencies.get(peak) < 3 * frequencies.first() && modes.modes().size() == 0) {
      report.add(
          "Warning: the largest beat has fewer than three periods in the window, so it may be what"
              + " the decays left over. Try more components or a later from.");
    }
    report.addAll(modes.report());
    BiFunction<Plane, String, SpectralMap> map =
        (plane, title) ->
            new SpectralMap(
                frequencies,
                window.map.spectral(),
                List.of(new Slice("", plane, null)),
                window
                    .map
                    .metadata()
                    .asDiagnostic(title)
                    .withWarnings(report)
                    .withFact(Metadata.X_TITLE, "Beat frequency (cm⁻¹)"));
    return new BeatMap(
        map.apply(amplitude, "Beat amplitude"),
        map.apply(phase, "Beat phase (rad)"),
        new Table().with("frequency_cm-1", frequencies.toArray()).with("amplitude", spectrum),
        report,
        modes.modes());
  }

  /** For each channel, A exp(iφ) at each frequency, with φ at delay 0 of the axis. */
  private static List<Samples> sinusoids(
      DelayWindow window, Plane residual, Axis frequencies, Progress progress) {
    Axis delays = window.map.delaysFs();
    int[] columns =
        IntStream.range(0, delays.size())
            .filter(x -> Arrays.stream(window.rows).anyMatch(y -> window.weights[y][x] > 0))
            .toArray();
    int count = frequencies.size();
    Limits.checkPixels(2.0 * count * columns.length);
    Function<DoubleUnaryOperator, double[][]> wave =
        function ->
            Dense.of(
                columns.length,
                i ->
                    Vectors.of(
                        count,
                        f ->
                            function.applyAsDouble(
                                frequencies.get(f) * Units.RAD_PER_FS * delays.get(columns[i]))));
    List<double[][]> waves =
        List.of(
            wave.apply(Math::cos),
            wave.apply(Math::sin),
            wave.apply(p -> Math.cos(2 * p)),
            wave.apply(p -> Math.sin(2 * p)));
    return Parallel.map(
        residual.height(),
        progress,
        y -> {
          double[] trace = Vectors.select(residual.row(y), columns);
          // Each pixel stands for its share of the time, so that a dense stretch does not count for
          // more.
          double[] shares =
              Vectors.of(
                  trace.length,
                  i ->
                      Double.isNaN(trace[i])
                          ? 0
                          : Math.min(
                              delays.stepAt(delays.get(columns[i])),
                              delays.stepAt(Math.nextDown(delays.get(columns[i])))));
          double total = Arrays.stream(shares).sum();
          double[] weighted = Vectors.product(Gaps.zeroed(trace), shares);
          double[][] sums =
              Dense.of(4, k -> Dense.combine(k < 2 ? weighted : shares, waves.get(k)));
          Samples fit = Samples.zeros(count, true);
          for (int f = 0; f < count; f++) {
            double cc = (total + sums[2][f]) / 2;
            double ss = (total - sums[2][f]) / 2;
            double cs = sums[3][f] / 2;
            double determinant =
                cc * ss - cs * cs > 0.01 * total * total ? cc * ss - cs * cs : Double.NaN;
            fit.re()[f] = (sums[0][f] * ss - sums[1][f] * cs) / determinant;
            fit.imOrZero()[f] = -(sums[1][f] * cc - sums[0][f] * cs) / determinant;
          }
          return fit;
        });
  }
}
