package pumpprobe.globalfit;

import java.util.List;
import java.util.Map;
import pumpprobe.internal.Vectors;

/**
 * What a fit's weighted residual is like, and so what further terms would gain by chance.
 *
 * @param variance of a pixel
 * @param memory the correlation between neighbouring delays
 * @param alike over how many lines the noise goes together
 * @param terms the mean number of amplitudes in a line
 */
record Scatter(double variance, double memory, double alike, double terms) {
  /** A gain must pass its mean by this many of its standard deviations. */
  private static final double SURE = 5;

  private static final int COMPARED = 24;

  static Scatter of(Fit fit, Hypothesis hypothesis) {
    List<Map.Entry<double[], Integer>> lines =
        fit.overLines(
            hypothesis, line -> Map.entry(line.fit().residual(), line.fit().amplitudes().length));
    double total = 0;
    double lagged = 0;
    long terms = 0;
    for (Map.Entry<double[], Integer> line : lines) {
      double[] residual = line.getKey();
      total += Vectors.dot(residual, residual);
      for (int i = 1; i < residual.length; i++) {
        lagged += residual[i] * residual[i - 1];
      }
      terms += line.getValue();
    }
    return new Scatter(
        Math.max(1e-200, total / Math.max(1, fit.pixels() - terms - hypothesis.knobs().size())),
        total > 0 ? Math.max(0, Math.min(0.98, lagged / total)) : 0,
        alike(fit, lines.stream().map(Map.Entry::getKey).toList()),
        terms / (double) lines.size());
  }

  /** The sum of a line's squared correlations with all lines, from a sample of pairs. */
  private static double alike(Fit fit, List<double[]> residuals) {
    int size = residuals.size();
    int count = Math.min(COMPARED, size);
    double sum = 0;
    for (int a = 0; a < count; a++) {
      int i = a * size / count;
      FitLine.Part part = fit.lines.get(i).parts().get(0);
      double[] own = part.spread(residuals.get(i), 0);
      for (int b = 0; b < count; b++) {
        int j = (i + 1 + b * (size - 1) / count) % size;
        FitLine.Part other = fit.lines.get(j).parts().get(0);
        if (j != i && other.run().index() == part.run().index()) {
          double[] theirs = other.spread(residuals.get(j), 0);
          sum +=
              Math.pow(Vectors.dot(own, theirs), 2)
                      / (1e-300 + Vectors.dot(own, own) * Vectors.dot(theirs, theirs))
                  - 1.0 / part.columns().length;
        }
      }
    }
    return 1 + Math.max(0, sum / count / count * (size - 1));
  }

  /** By how much a mean over many delays varies more than white noise would let it. */
  double longRun() {
    return (1 + memory) / (1 - memory);
  }

  /** The gain in χ² that this many further amplitudes will hardly reach by chance. */
  double price(double amplitudes) {
    return variance
        * longRun()
        * (amplitudes + SURE * Math.sqrt(2 * amplitudes * alike) + SURE * alike);
  }
}
