package pumpprobe.deconvolution.twostage;

import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.tikhonov.Samples;

/**
 * The weights of one column's or one row's pixels.
 *
 * @param factors what each pixel is multiplied by, around 1 so that λ keeps its meaning
 * @param noise the standard deviation of a pixel after that
 */
public record Weights(double[] factors, double noise) {
  static Weights of(double[] sd, StageRules rules) {
    Double given = rules.noise();
    double typical =
        rules.weighted() ? Robust.median(sd) : Math.sqrt(Vectors.dot(sd, sd) / sd.length);
    // Rounding to float makes the weights of like traces equal, so that they share one problem.
    return new Weights(
        Vectors.of(sd.length, i -> rules.weighted() ? (float) (typical / sd[i]) : 1),
        given == null ? typical : given);
  }

  Samples apply(Samples values) {
    return values.map(part -> Vectors.product(part, factors));
  }
}
