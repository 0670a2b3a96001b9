package pumpprobe.deconvolution;

import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.noise.NoiseModel;
import pumpprobe.tikhonov.Samples;

/**
 * The weights of one column's or one row's pixels.
 *
 * @param factors what each pixel is multiplied by, around 1 so that λ keeps its meaning
 * @param noise the standard deviation of a pixel after that
 */
record Weights(double[] factors, double noise) {
  static Weights of(double[] sd, Tuning tuning) {
    Double given = tuning.noise();
    double typical =
        tuning.weighted() ? Robust.median(sd) : Math.sqrt(Vectors.dot(sd, sd) / sd.length);
    // Rounding to float makes the weights of like traces equal, so that they share one problem.
    return new Weights(
        Vectors.of(sd.length, i -> tuning.weighted() ? (float) (typical / sd[i]) : 1),
        given == null ? typical : given);
  }

  /** The noise of each pixel, the same for both quadratures. */
  static double[][] pixelNoise(Traces traces, NoiseModel noise) {
    int other = traces.lines().length - traces.height();
    return Parallel.rows(
        traces.height(),
        y ->
            Vectors.of(
                traces.width(),
                x -> {
                  double first = noise.total(y, x);
                  double second = noise.total(y + other, x);
                  return Math.sqrt((first * first + second * second) / 2);
                }));
  }

  Samples apply(Samples values) {
    return values.map(part -> Vectors.product(part, factors));
  }
}
