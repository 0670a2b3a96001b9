package pumpprobe.deconvolution.joint;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.deconvolution.core.Geometry;
import pumpprobe.deconvolution.core.Resampling;
import pumpprobe.deconvolution.core.Roughness;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.ErrorModel;
import pumpprobe.measurement.NoiseEstimate;
import pumpprobe.measurement.Precision;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.Samples;

/** The pixels of a joint fit, with their noise seen from the spline's nodes. */
final class JointData {
  /**
   * Shared noise is removed only while the chirp spans at most this many nodes: it widens the band.
   */
  private static final int WIDEST_CHIRP = 160;

  final BilinearModel model;

  final NoiseEstimate noise;
  final ErrorModel errors;

  /** After so many delays the noise has forgotten itself. */
  final int memory;

  final Precision precision;
  final Roughness alongSpectrum;
  final Roughness alongDelay;

  /** The traces, with zero for missing pixels. */
  final double[][] pixels;

  /** For each line, the sum of 1/σ² that falls to each node. */
  final double[][] nodeWeights;

  /** The node weights are roughly the square of a line's scale times that of a node's. */
  final double[] lineScales;

  final double[] nodeScales;

  /** For each line, the size of the signal that a constant response of 1 gives. */
  final double[] gains;

  /** The delay with the most pixels, from the middle out; it stands for the noise's correlation. */
  final int typicalDelay;

  /** The diagonals of each line's weights on the nodes, at [distance][line][node]. */
  final List<double[][]> weightBands;

  /**
   * For each delay, the first and last node that its pixels depend on; the chirp sets them apart.
   */
  final int[][] nodeSpans;

  private final Geometry geometry;
  private final BandedOperator output;

  JointData(Geometry geometry, int[] rows, SliceTraces traces) {
    this.geometry = geometry;
    output = geometry.spline().at(geometry.output().axisFs().toArray());
    alongSpectrum =
        new Roughness(geometry.map().spectral().select(rows), traces.isComplex() ? 2 : 1);
    alongDelay = new Roughness(geometry.spline().nodes(), 1);
    model = new BilinearModel(geometry, rows, traces.isComplex());

    noise = NoiseEstimate.of(traces, geometry.map().delaysFs());
    errors = noise.errors().asWhite();
    memory =
        noise.errors().alongDelay().isWhite()
            ? 1
            : (int) Math.ceil(2 * noise.errors().alongDelay().longRunVariance());
    nodeSpans = nodeSpans(model, traces);
    precision =
        new Precision(
            errors,
            traces.lines(),
            Stream.of(nodeSpans).allMatch(span -> span[1] - span[0] <= WIDEST_CHIRP));
    int run =
        IntStream.range(0, model.height).map(i -> model.resampling(i).run()).max().orElseThrow();
    weightBands =
        IntStream.range(0, run)
            .mapToObj(
                distance ->
                    Parallel.rows(
                        model.lines,
                        i ->
                            model
                                .resampling(i)
                                .gramDiagonal(
                                    Vectors.product(precision.inverseSd(i), precision.inverseSd(i)),
                                    distance)))
            .toList();
    pixels = Parallel.rows(model.lines, i -> Gaps.zeroed(traces.lines()[i]));
    nodeWeights =
        Parallel.rows(
            model.lines,
            i ->
                Arrays.stream(
                        model
                            .resampling(i)
                            .toNodes(
                                Vectors.product(precision.inverseSd(i), precision.inverseSd(i))))
                    .map(w -> Math.max(0, w))
                    .toArray());
    lineScales =
        Vectors.of(
            model.lines,
            i -> 1 / Robust.median(Vectors.select(errors.own(i), Gaps.present(traces.lines()[i]))));
    nodeScales =
        Arrays.stream(
                Dense.combine(
                    Vectors.of(model.lines, i -> 1 / (model.lines * lineScales[i] * lineScales[i])),
                    nodeWeights))
            .map(Math::sqrt)
            .toArray();
    gains = Vectors.of(model.lines, i -> geometry.response().gain(rows[i % rows.length]).abs());
    int[] counts =
        IntStream.range(0, traces.width())
            .map(x -> Gaps.present(traces.column(x).re()).length)
            .toArray();
    int[] full = IntStream.range(0, counts.length).filter(isNear(counts)).toArray();
    typicalDelay = full[full.length / 2];
  }

  private static int[][] nodeSpans(BilinearModel model, SliceTraces traces) {
    int[][] spans = new int[traces.width()][];
    Arrays.setAll(spans, x -> new int[] {Integer.MAX_VALUE / 2, 0});
    for (int y = 0; y < model.height; y++) {
      Resampling resampling = model.resampling(y);
      for (int x : Gaps.present(traces.lines()[y])) {
        spans[x][0] = Math.min(spans[x][0], resampling.firstNode(x));
        spans[x][1] = Math.max(spans[x][1], resampling.firstNode(x) + resampling.run() - 1);
      }
    }
    return spans;
  }

  private static IntPredicate isNear(int[] counts) {
    int most = Arrays.stream(counts).max().orElseThrow();
    return x -> counts[x] >= 0.9 * most;
  }

  /** The pixels that a response would give. */
  double[][] signal(Components fit) {
    return model.signal(model.coefficients(fit.spectra()), model.blurred(fit.kinetics()));
  }

  /** A response's lines at the output delays. */
  double[][] response(Components fit) {
    double[][] kinetics = atOutput(fit.kinetics());
    double[][] byLine = Vectors.transposed(fit.spectra());
    return Parallel.rows(byLine.length, line -> Dense.combine(byLine[line], kinetics));
  }

  /** Kinetics at the output delays. */
  double[][] atOutput(double[][] kinetics) {
    return Dense.of(kinetics.length, k -> output.apply(Samples.real(kinetics[k])).re());
  }

  /** A positive quantity at the output delays, on straight lines between the nodes. */
  double[] betweenNodes(double[] values) {
    return Vectors.of(
        output.rows(),
        x -> Gaps.at(values, geometry.spline().nodes().indexOf(geometry.output().axisFs().get(x))));
  }

  /** Whether an output delay lies after the start. */
  boolean isReported(int x) {
    return geometry.output().isAfterStart(geometry.output().axisFs().get(x));
  }

  /** The pixels less the signal of a response. */
  double[][] residual(Components fit) {
    double[][] signal = signal(fit);
    Parallel.loop(
        signal.length,
        Progress.NONE,
        i -> Arrays.setAll(signal[i], x -> pixels[i][x] - signal[i][x]));
    return signal;
  }

  /** A spectrum's signal in units of each line's own noise. */
  double[] standardized(double[] spectrum) {
    return Vectors.of(spectrum.length, i -> spectrum[i] * gains[i] * lineScales[i]);
  }

  /** A spectrum's signal with the noise made white, so that its squared length is its precision. */
  double[] whitened(double[] spectrum) {
    return precision.whiten(standardized(spectrum), typicalDelay);
  }

  /**
   * The ratio of penalty to data at which a difference balances the kernel at a frequency, in 1/σ.
   */
  double weakestPrior(int difference, int order, double frequency) {
    Axis nodes = geometry.spline().nodes();
    double step =
        (nodes.get(difference + order) - nodes.get(difference)) / (order * geometry.resolutionFs());
    return Math.exp(-frequency * frequency) / Math.pow(frequency * step, 2 * order);
  }
}
