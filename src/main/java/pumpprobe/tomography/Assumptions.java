package pumpprobe.tomography;

import pumpprobe.exciton.Elements;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;

/**
 * What is believed of the state before the data, in units of the total population.
 *
 * @param unknowns how many of the model's unknowns are fitted; the rest count as noise
 * @param coherenceSd the standard deviation of each unknown but the populations, about zero
 * @param traceSd how closely the populations add up to 1
 */
record Assumptions(int unknowns, double coherenceSd, double traceSd) {
  /** A population lies between 0 and 1, whatever else is known. */
  static final double POPULATION_SD = 0.5;

  /** The largest coherences that a state spread over all excitons can have. */
  static double anyCoherence(Elements elements) {
    return Math.min(0.5, 1.0 / elements.size());
  }

  /**
   * Above this standard error, the data have told little about an element of a state at trace 1.
   */
  static double undetermined(Elements elements, int unknown) {
    return unknown < elements.size()
        ? Math.min(0.25, 1.0 / elements.size())
        : anyCoherence(elements) / 2;
  }

  /** The precision of the belief. */
  double[][] precision(Elements elements) {
    int n = elements.size();
    return Dense.of(
        unknowns,
        i ->
            Vectors.of(
                unknowns,
                j ->
                    (i == j ? Math.pow(i < n ? POPULATION_SD : coherenceSd, -2) : 0)
                        + (i < n && j < n ? Math.pow(traceSd, -2) : 0)));
  }

  /** The believed state: fully mixed. */
  double[] mean(Elements elements) {
    return Vectors.of(unknowns, i -> i < elements.size() ? 1.0 / elements.size() : 0);
  }

  /** The inverse of {@link #precision}, by Sherman and Morrison's formula. */
  double[][] covariance(Elements elements) {
    int n = elements.size();
    double own = POPULATION_SD * POPULATION_SD;
    double shared = own * own / (traceSd * traceSd + n * own);
    return Dense.of(
        unknowns,
        i ->
            Vectors.of(
                unknowns,
                j ->
                    (i != j ? 0 : i < n ? own : coherenceSd * coherenceSd)
                        - (i < n && j < n ? shared : 0)));
  }
}
