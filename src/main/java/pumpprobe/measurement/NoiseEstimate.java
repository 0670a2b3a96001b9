package pumpprobe.measurement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Subspace;
import pumpprobe.internal.Svd;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;

/**
 * Finds an {@link ErrorModel} from the differences of traces along delay, and keeps those samples
 * of the noise, which carry whatever the model leaves out.
 */
public final class NoiseEstimate {
  /** No kernel is exact beyond this share of the signal's peak, so noise is never taken as less. */
  private static final double FLOOR = 1e-4;

  /**
   * This share of the shared variance is added to each channel's own. Otherwise a fit would trust
   * tiny differences between channels, in which any error of the model outweighs the noise.
   */
  private static final double DISTRUST = 0.1;

  private static final int MOST_FACTORS = 8;
  private static final int SAMPLES_A_FACTOR = 16;

  private final SliceTraces pixels;
  private final DelayCorrelation correlation;
  private final double[][] traces;
  private final double[][] white;
  private final double[][] standardSamples;
  private final List<ErrorModel.Factor> factors;

  private NoiseEstimate(
      SliceTraces pixels,
      DelayCorrelation correlation,
      double[][] white,
      double[][] standardSamples,
      List<ErrorModel.Factor> factors) {
    this.pixels = pixels;
    this.correlation = correlation;
    traces = pixels.lines();
    this.white = white;
    this.standardSamples = standardSamples;
    this.factors = factors;
  }

  /** Estimates the noise of traces. Their standard errors, if they have any, set its size. */
  public static NoiseEstimate of(SliceTraces pixels, Axis delaysFs) {
    double[][] traces = pixels.lines();
    double[][] standardErrors = pixels.errors();
    CorrelatedNoise correlated = CorrelatedNoise.of(pixels, delaysFs);
    Differences differences = correlated.restore(Differences.of(traces, delaysFs));
    DelayCorrelation correlation = correlated.correlation();
    double[][] samples = differences.lines();
    double floor = floor(traces);
    double[][] white = NoiseLevels.byChannel(samples, differences.redundancy(), floor);
    double[][] patterns = new double[0][];
    for (int pass = 0; pass < 2 && (pass == 0 || patterns.length > 0); pass++) {
      double[][] standard = NoiseLevels.ratios(samples, white);
      Svd shared = sharedPart(standard, differences);
      patterns = shared.left();
      white =
          NoiseLevels.byPixel(
              ownPart(standard, shared, white), traces, differences.redundancy(), floor);
    }
    NoiseEstimate model = withOwn(pixels, correlation, white, differences, patterns.length > 0);
    if (!model.factors.isEmpty()) {
      NoiseEstimate trusting = model;
      model =
          withOwn(
              pixels,
              correlation,
              Parallel.rows(
                  traces.length,
                  i ->
                      Vectors.of(
                          delaysFs.size(),
                          x ->
                              Math.sqrt(
                                  (1 - DISTRUST) * Math.pow(trusting.white[i][x], 2)
                                      + DISTRUST * Math.pow(trusting.total(i, x), 2)))),
              differences,
              true);
    }
    return standardErrors == null ? model : model.scaledTo(standardErrors, floor);
  }

  /** The least noise that traces are taken to have. */
  static double floor(double[][] traces) {
    double[] peaks = Vectors.of(traces.length, i -> Robust.peak(traces[i]));
    return Math.max(1e-100, FLOOR * Gaps.zeroed(new double[] {Robust.quantile(peaks, 0.9)})[0]);
  }

  /** The estimate's first step alone: one level for each line, steadied to serve as a weight. */
  public static double[] lineLevels(double[][] lines, Axis delaysFs) {
    return NoiseLevels.steadied(Differences.of(lines, delaysFs).levels(), lines);
  }

  private static NoiseEstimate withOwn(
      SliceTraces pixels,
      DelayCorrelation correlation,
      double[][] white,
      Differences differences,
      boolean shared) {
    double[][] standard = NoiseLevels.ratios(differences.lines(), white);
    NoiseEstimate plain = new NoiseEstimate(pixels, correlation, white, standard, List.of());
    return shared
        ? new NoiseEstimate(
            pixels, correlation, white, standard, plain.factors(sharedPart(standard, differences)))
        : plain;
  }

  /** The components of the samples that stand above what independent channels would give. */
  private static Svd sharedPart(double[][] standard, Differences differences) {
    int width = standard[0].length;
    int most = Math.min(MOST_FACTORS, Math.min(standard.length / 4, width / SAMPLES_A_FACTOR));
    double[][] clipped =
        Dense.of(
            standard.length,
            i -> Arrays.stream(standard[i]).map(v -> Math.max(-1e4, Math.min(1e4, v))).toArray());
    Svd svd =
        most == 0
            ? new Svd(new double[0], new double[0][], new double[0][])
            : Subspace.leading(clipped, most + 1, 6);
    double rest =
        Stream.of(clipped)
            .flatMapToDouble(Arrays::stream)
            .filter(v -> !Double.isNaN(v))
            .map(v -> v * v)
            .sum();
    double edge =
        Math.pow(Math.sqrt(width) + Math.sqrt(differences.peakGain() * standard.length), 2)
            / ((double) width * standard.length);
    int count = 0;
    while (count < Math.min(most, svd.values().length)) {
      double energy = svd.values()[count] * svd.values()[count];
      rest -= energy;
      if (energy < 1.2 * edge * rest || energy < 0.5 * edge * width * standard.length) {
        break;
      }
      count++;
    }
    return new Svd(
        Arrays.copyOf(svd.values(), count),
        Arrays.copyOf(svd.left(), count),
        Arrays.copyOf(svd.right(), count));
  }

  /** The samples without their shared part, in the data's units, made up for what fitting took. */
  private static double[][] ownPart(double[][] standard, Svd shared, double[][] scales) {
    int rank = shared.values().length;
    return Parallel.rows(
        standard.length,
        i -> {
          double[] own = standard[i].clone();
          double leverage = 0;
          for (int j = 0; j < rank; j++) {
            Vectors.add(own, -shared.values()[j] * shared.left()[j][i], shared.right()[j]);
            leverage += shared.left()[j][i] * shared.left()[j][i];
          }
          return Vectors.scaled(
              1 / Math.sqrt(Math.max(0.1, 1 - leverage) * (1 - (double) rank / own.length)),
              Vectors.product(own, scales[i]));
        });
  }

  private List<ErrorModel.Factor> factors(Svd shared) {
    double[] sampled =
        Vectors.of(
            white[0].length,
            x ->
                Stream.of(standardSamples).anyMatch(line -> !Double.isNaN(line[x]))
                    ? 1
                    : Double.NaN);
    List<ErrorModel.Factor> found = new ArrayList<>();
    for (int j = 0; j < shared.values().length; j++) {
      double[] series =
          Vectors.product(sampled, Vectors.scaled(shared.values()[j], shared.right()[j]));
      double[] power = Vectors.product(series, series);
      double mean = Robust.mean(power);
      double whiteVariance = Whiteness.variance(projectedTraces(shared.left()[j]), mean);
      boolean holdsSignal = whiteVariance < mean;
      // Signal comes and goes, but the laser's noise is there in the quiet stretches too.
      double quiet = 2 * Robust.quantile(Gaps.filled(Gaps.runningMean(power, 5)), 0.2);
      double share = (holdsSignal ? Math.min(whiteVariance, quiet) : mean) / mean;
      // Half of the overall level is mixed in: a short window's chance lows would mislead.
      double[] local = Gaps.filled(Gaps.runningMean(power, Math.max(20, power.length / 20)));
      double typical = Robust.median(local);
      if (share * mean > (holdsSignal ? 4 : 2)) {
        found.add(
            new ErrorModel.Factor(
                shared.left()[j],
                Vectors.of(
                    local.length, x -> share * Math.max(local[x], (local[x] + typical) / 2))));
      }
    }
    return found;
  }

  /**
   * The traces in units of their typical white noise, summed with weights and whitened, at the used
   * delays.
   */
  private double[] projectedTraces(double[] weights) {
    double[] sum = new double[white[0].length];
    boolean[] used = new boolean[sum.length];
    for (int i = 0; i < traces.length; i++) {
      Vectors.add(sum, weights[i] / white[i][sum.length / 2], Gaps.filled(traces[i]));
      for (int x = 0; x < sum.length; x++) {
        used[x] |= !Double.isNaN(traces[i][x]);
      }
    }
    int[] columns = IntStream.range(0, sum.length).filter(x -> used[x]).toArray();
    double[] series = Vectors.select(sum, columns);
    correlation.whiten(series, columns);
    return series;
  }

  /** Keeps the split into own and shared noise, but takes the total from known standard errors. */
  private NoiseEstimate scaledTo(double[][] standardErrors, double floor) {
    double[][] scaled =
        Parallel.rows(
            white.length,
            i -> {
              double[] known = NoiseLevels.pooled(standardErrors[i]);
              return Vectors.of(
                  known.length,
                  x ->
                      known[x] > 0
                          ? Math.max(floor, known[x] * white[i][x] / total(i, x))
                          : white[i][x]);
            });
    return new NoiseEstimate(
        pixels,
        correlation,
        scaled,
        Parallel.rows(
            white.length,
            i ->
                Vectors.of(
                    white[i].length, x -> standardSamples[i][x] * white[i][x] / scaled[i][x])),
        factors);
  }

  /** The standard deviation of all noise at a pixel. */
  private double total(int trace, int delay) {
    double variance = 1;
    for (ErrorModel.Factor factor : factors) {
      variance += factor.pattern()[trace] * factor.pattern()[trace] * factor.variance()[delay];
    }
    return white[trace][delay] * Math.sqrt(variance);
  }

  /** The model of the noise. */
  public ErrorModel errors() {
    return ErrorModel.of(white, pixels.height(), factors, correlation);
  }

  /** One sample of the noise on all traces, in units of σ; NaN where there is none. */
  public double[] sample(int delay) {
    return Vectors.of(white.length, i -> standardSamples[i][delay]);
  }

  /** The measured variance of the traces' weighted sum, each trace taken in units of its σ. */
  public double varianceAlong(double[] weights) {
    double[] sum = new double[white[0].length];
    double[] covered = new double[sum.length];
    for (int i = 0; i < weights.length; i++) {
      double[] line = standardSamples[i];
      for (int x = 0; x < sum.length; x++) {
        boolean present = !Double.isNaN(line[x]);
        sum[x] += present ? weights[i] * line[x] : 0;
        covered[x] += present ? weights[i] * weights[i] : 0;
      }
    }
    double norm = Vectors.dot(weights, weights);
    double scale =
        Robust.scale(
            Vectors.of(
                sum.length,
                x -> covered[x] > norm / 2 ? sum[x] * Math.sqrt(norm / covered[x]) : Double.NaN));
    return Double.isNaN(scale) ? norm : Whiteness.variance(projectedTraces(weights), scale * scale);
  }
}
