package pumpprobe.deconvolution.twostage;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pumpprobe.deconvolution.core.Strengths;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.DelayResponse;
import pumpprobe.measurement.Measurement;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.Samples;
import pumpprobe.tikhonov.Solution;
import pumpprobe.tikhonov.Tikhonov;

/**
 * The paper's first stage: each spectrum is divided by the local oscillator and smoothed, in one
 * Tikhonov problem. Where there is nothing to divide by, it is only smoothed.
 */
public final class ColumnStage {
  private static final int FEWEST_CHANNELS = 4;

  /** Up to so many neighbouring columns with the same pixels and weights share one problem. */
  private static final int RUN = 36;

  private final SignalKind kind;

  private final SpectralMap map;
  private final StageRules rules;
  private final Samples gains;

  /**
   * One slice's outcome.
   *
   * @param result the smoothed traces; a missing pixel stays missing
   * @param noise each pixel's noise after the division but before the smoothing
   */
  public record Smoothed(SliceTraces result, double[][] noise, List<Strengths.Entry> strengths) {}

  /** For a measurement that need not name an instrument. */
  public ColumnStage(Measurement measurement, StageRules rules) {
    map = measurement.map();
    this.rules = rules;
    int height = map.height();
    if (!measurement.hasInstrument()
        || !measurement.response().mixesQuadratures()
        || map.metadata().kind() != SignalKind.HETERODYNE) {
      kind = map.metadata().kind();
      gains = Samples.real(Vectors.of(height, y -> 1));
      return;
    }
    DelayResponse response = measurement.response();
    // One quadrature cannot be divided by a complex field, so it is divided by the intensity.
    kind = map.isComplex() ? SignalKind.POLARIZATION : SignalKind.DELTA_A;
    gains =
        map.isComplex()
            ? new Samples(
                Vectors.of(height, y -> response.localOscillator(y).getReal()),
                Vectors.of(height, y -> response.localOscillator(y).getImaginary()))
            : Samples.real(Vectors.of(height, response::light));
  }

  /** What the output is. */
  public SignalKind kind() {
    return kind;
  }

  /** Smooths the columns of traces whose pixels have this noise. */
  public Smoothed run(SliceTraces traces, double[][] noise, Progress progress) {
    double[][] smoothed =
        Dense.of(traces.lines().length, i -> SliceTraces.missing(traces.width(), false).re());
    List<List<Strengths.Entry>> entries =
        Parallel.map(
            (traces.width() + RUN - 1) / RUN,
            progress,
            run ->
                smooth(
                    traces, noise, run * RUN, Math.min(traces.width(), (run + 1) * RUN), smoothed));
    SliceTraces result = new SliceTraces(smoothed, null, traces.height());
    double[] gainsIm = gains.imOrZero();
    return new Smoothed(
        result,
        Dense.of(
            noise.length, y -> Vectors.scaled(1 / Math.hypot(gains.re()[y], gainsIm[y]), noise[y])),
        entries.stream().flatMap(List::stream).toList());
  }

  /** The input that would give these outputs. */
  public SliceTraces multiplyBack(SliceTraces result) {
    double[] gainsIm = gains.imOrZero();
    return SliceTraces.ofRows(
        IntStream.range(0, result.height())
            .mapToObj(
                y ->
                    gains.isComplex()
                        ? result.row(y).times(gains.re()[y], gainsIm[y])
                        : result.row(y).map(part -> Vectors.scaled(gains.re()[y], part)))
            .toList());
  }

  private List<Strengths.Entry> smooth(
      SliceTraces traces, double[][] noise, int from, int to, double[][] smoothed) {
    List<Strengths.Entry> entries = new ArrayList<>();
    Map<IntBuffer, BandedOperator> penalties = new HashMap<>();
    Object key = List.of();
    Tikhonov problem = null;
    for (int x = from; x < to; x++) {
      int delay = x;
      Samples column = traces.column(x);
      int[] rows = Gaps.present(column.re());
      if (rows.length == 0) {
        continue;
      }
      Weights weights = Weights.of(Vectors.of(rows.length, i -> noise[rows[i]][delay]), rules);
      Object own = List.of(IntBuffer.wrap(rows), DoubleBuffer.wrap(weights.factors()));
      if (problem == null || !own.equals(key)) {
        key = own;
        problem =
            new Tikhonov(
                BandedOperator.diagonal(weights.apply(gains.select(rows))),
                penalties.computeIfAbsent(IntBuffer.wrap(rows), same -> penalty(rows)));
      }
      Samples data = weights.apply(column.select(rows));
      Solution solution =
          rows.length >= FEWEST_CHANNELS
              ? problem.solve(data, rules.regularization(), weights.noise())
              : problem.solve(data, 0);
      for (int part = 0; part < column.parts().size(); part++) {
        double[] values = solution.x().parts().get(part);
        for (int i = 0; i < rows.length; i++) {
          smoothed[part * traces.height() + rows[i]][x] = values[i];
        }
      }
      entries.add(
          new Strengths.Entry(
              "columns",
              map.delaysFs().get(x),
              solution.lambda(),
              rows.length - problem.residualFreedom(solution.lambda()),
              Double.NaN));
    }
    return entries;
  }

  private BandedOperator penalty(int[] rows) {
    Axis channels = map.spectral().select(rows);
    return rows.length >= FEWEST_CHANNELS
        ? rules.regularization().penalty().on(channels)
        : BandedOperator.differences(channels, rows.length);
  }
}
