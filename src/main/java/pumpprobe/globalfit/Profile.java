package pumpprobe.globalfit;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pumpprobe.fitting.Parameter;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;

/**
 * The 95% interval of a parameter whose minimum may be lopsided: where χ², with all else fitted
 * anew, has risen as far as it would at 1.96 standard errors of a parabola.
 *
 * @param possible false if the errors are not those of this χ², which leaves the parabola
 */
record Profile(Fit fit, Fit.Found best, Uncertainty uncertainty, boolean possible) {
  static final double NORMAL_95 = 1.96;

  /** A logarithm with a smaller error has a parabola for its minimum. */
  private static final double LOPSIDED = 0.05;

  private static final int TRIALS = 4;
  private static final double MOST_WIDENED = 2;

  /** For each parameter, how far its interval reaches down and up; infinite without a limit. */
  double[][] reaches(Progress progress) {
    return best.hypothesis().knobs().stream()
        .map(
            knob -> {
              double error = uncertainty.error(knob);
              boolean profiled =
                  possible
                      && knob.kind() == Knob.Kind.LIFETIME
                      && error > LOPSIDED
                      && Double.isFinite(error);
              return DoubleStream.of(-1, 1)
                  .map(side -> profiled ? distance(knob, side, error, progress) : NORMAL_95 * error)
                  .toArray();
            })
        .toArray(double[][]::new);
  }

  /** The errors, raised where an interval reaches further than they say. */
  Uncertainty widened(double[][] reaches) {
    List<Knob> knobs = best.hypothesis().knobs();
    return uncertainty.scaled(
        Vectors.of(
            reaches.length,
            p -> {
              double ratio =
                  Math.max(reaches[p][0], reaches[p][1])
                      / NORMAL_95
                      / uncertainty.error(knobs.get(p));
              return ratio > 1 ? Math.min(MOST_WIDENED, ratio) : 1;
            }));
  }

  private double distance(Knob knob, double side, double error, Progress progress) {
    Hypothesis hypothesis = best.hypothesis();
    int at = hypothesis.knobs().indexOf(knob);
    Parameter own = hypothesis.get(knob);
    double room = side > 0 ? own.high() - own.value() : own.value() - own.low();
    double[] along = uncertainty.covariance()[at];
    double inside = 0;
    double distance = Math.min(1, NORMAL_95 * error);
    for (int trial = 0; trial < TRIALS; trial++) {
      double tried = Math.min(room, distance);
      List<Parameter> parameters = hypothesis.list();
      Hypothesis start =
          hypothesis
              .at(
                  IntStream.range(0, along.length)
                      .mapToObj(
                          p -> {
                            Parameter other = parameters.get(p);
                            double change = side * tried * along[p] / along[at];
                            return other.at(
                                other.value()
                                    + Math.max(-other.stride(), Math.min(other.stride(), change)));
                          })
                      .toList())
              .with(knob, Parameter.fixed(own.value() + side * tried));
      double unit = uncertainty.widening()[at];
      double rise =
          fit.descend(start, 0.1 * unit / uncertainty.scatter().variance(), 8, progress).misfit()
              - best.misfit();
      double reached = Math.sqrt(Math.max(0, rise) / unit) / NORMAL_95;
      if (reached < 1 && tried >= room) {
        return Double.POSITIVE_INFINITY;
      }
      inside = reached < 1 ? tried : inside;
      distance = Math.max(inside, Math.min(3 * tried, tried / reached));
      if (Math.abs(reached - 1) < 0.2) {
        break;
      }
    }
    return distance;
  }
}
