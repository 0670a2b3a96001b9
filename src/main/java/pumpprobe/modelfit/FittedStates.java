package pumpprobe.modelfit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.exciton.Elements;
import pumpprobe.internal.Vectors;

/**
 * The states that a fit has found, at trace 1 and at [delay][element].
 *
 * @param covariances at each delay, over the elements; over the populations alone in a large
 *     aggregate
 * @param unseenShares the share of its prior variance that each element's correction has kept
 * @param totals the total population on the data's scale
 * @param harm how far the model's faults may have moved a state, as the length of a dimer's Bloch
 *     vector
 * @param verdicts what the log says of beats
 */
public record FittedStates(
    double[][] states,
    List<double[][]> covariances,
    double[][] unseenShares,
    double[] totals,
    double harm,
    List<String> verdicts) {

  /** The data have told little of an element whose correction keeps more than this share. */
  private static final double UNSEEN = 0.8;

  /** Whether an element at a delay is little more than what the model predicts. */
  public boolean isUnseen(int delay, int element) {
    return unseenShares[delay][element] > UNSEEN;
  }

  /** What each element is multiplied by to go from some excitons to like ones with other signs. */
  public static double[] signs(double[][] from, double[][] to) {
    Elements elements = new Elements(from.length);
    double[] signs = Vectors.of(elements.count(), e -> 1);
    for (int a = 0; a < from.length; a++) {
      for (int b = a + 1; b < from.length; b++) {
        boolean flipped = Vectors.dot(from[a], to[a]) * Vectors.dot(from[b], to[b]) < 0;
        Arrays.fill(
            signs, elements.coherence(a, b), elements.coherence(a, b) + 2, flipped ? -1 : 1);
      }
    }
    return signs;
  }

  /** The length of a change of a state, such that it is the Bloch vector's for a dimer. */
  public static double distance(double[] change, int sites) {
    return Math.sqrt(
        2
            * IntStream.range(0, change.length)
                .mapToDouble(e -> (e < sites ? 1 : 2) * change[e] * change[e])
                .sum());
  }
}
