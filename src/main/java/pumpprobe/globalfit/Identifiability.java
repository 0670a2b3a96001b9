package pumpprobe.globalfit;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import pumpprobe.fitting.LineFit;
import pumpprobe.fitting.Parameter;
import pumpprobe.fitting.Products;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Eigen;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Vectors;

/**
 * Finds the changes of a scheme's parameters that the spectra can make up for exactly, whatever the
 * noise. A branching between species with free spectra is one: only the sum of its rates shows.
 */
final class Identifiability {
  /** Rounding leaves less than this share of the signal's square; a real effect is far more. */
  private static final double NOTHING = 1e-12;

  private Identifiability() {}

  /** Unit directions over all parameters, along which the fit does not change. */
  static double[][] blindDirections(Fit fit, Hypothesis hypothesis) {
    List<Knob> knobs = hypothesis.knobs();
    Set<Knob.Kind> kinds =
        EnumSet.of(Knob.Kind.LIFETIME, Knob.Kind.INITIAL, Knob.Kind.GIVEN, Knob.Kind.SCALE);
    int[] tested =
        IntStream.range(0, knobs.size())
            .filter(p -> kinds.contains(knobs.get(p).kind()) && hypothesis.isFree(knobs.get(p)))
            .toArray();
    if (hypothesis.decays().scheme() == null || tested.length == 0) {
      return new double[0][];
    }
    // Equal rates or a rate at its limit hide a parameter only there, so the count is taken nearby.
    Random random = Seeds.random(1);
    Hypothesis nearby = hypothesis;
    double[] starts = requireNonNull(hypothesis.decays().scheme()).lifetimesFs();
    for (Knob knob : hypothesis.knobs(Knob.Kind.LIFETIME)) {
      Parameter own = hypothesis.get(knob);
      double log =
          (own.isAtBound() ? Math.log(starts[knob.index()]) : own.value())
              + 0.6 * (random.nextDouble() - 0.5);
      nearby =
          own.isFree() ? nearby.with(knob, Parameter.between(log - 1, log + 1, log, 1)) : nearby;
    }
    int count =
        (int)
            Arrays.stream(effects(fit, nearby, tested).values())
                .filter(value -> value < NOTHING)
                .count();
    double[][] vectors = count == 0 ? new double[0][] : effects(fit, hypothesis, tested).vectors();
    return Dense.of(
        count,
        k -> {
          double[] direction = new double[knobs.size()];
          for (int i = 0; i < tested.length; i++) {
            direction[tested[i]] = vectors[k][i] * hypothesis.list().get(tested[i]).stride();
          }
          return Vectors.scaled(1 / Math.sqrt(Vectors.dot(direction, direction)), direction);
        });
  }

  /**
   * The eigensystem of what the parameters change beyond the amplitudes' reach, for unit signal.
   */
  private static Eigen effects(Fit fit, Hypothesis hypothesis, int[] tested) {
    List<Parameter> parameters = hypothesis.list();
    double[][] sum = new double[tested.length][tested.length];
    fit.overLines(
            hypothesis,
            line -> {
              LineFit.Sensitivity sensitivity = line.fit().sensitivity();
              return Products.gram(
                  Dense.of(
                      tested.length,
                      i ->
                          Vectors.scaled(
                              parameters.get(tested[i]).stride(), sensitivity.slope(tested[i]))));
            })
        .forEach(gram -> Vectors.add(sum, 1, gram));
    double signal = 1e-300 + fit.lines.stream().mapToDouble(FitLine::strength).sum();
    return Eigen.of(Dense.of(sum.length, i -> Vectors.scaled(1 / signal, sum[i])));
  }
}
