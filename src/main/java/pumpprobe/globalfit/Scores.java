package pumpprobe.globalfit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import pumpprobe.fitting.LineFit;
import pumpprobe.fitting.Products;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;

/**
 * The covariance of a fit's gradient under the noise that its residual shows, whichever way that
 * goes together along delay and across channels. Each delay is one observation, and near delays may
 * be alike (Newey and West's sandwich). One residual is too few for that, so shifted copies of it
 * stand in as further draws: near ones, which know what is special about a delay, and far ones,
 * which have the noise that the many terms at the rise took out of it.
 */
final class Scores {
  private static final int NEAR = 9;
  private static final int FAR = 14;
  private static final int DRAWS = NEAR + FAR;
  private static final int LINES_AT_ONCE = 64;

  /** Lags count while two of them add this much to the correlation. */
  private static final double FADED = 0.04;

  private record Line(FitLine line, double[] residual, double[][] slopes) {}

  private Scores() {}

  /**
   * The covariance by the near draws and by the far ones, for the parameters with these indices.
   */
  static List<double[][]> covariances(Fit fit, Hypothesis hypothesis, int[] free, Scatter scatter) {
    List<List<double[][]>> sums =
        fit.runs.list.stream()
            .map(
                run ->
                    Stream.generate(() -> new double[DRAWS][run.map().width()])
                        .limit(free.length)
                        .toList())
            .toList();
    List<double[]> levels =
        fit.spread(fit.overLines(hypothesis, line -> line.fit().residual()), Double.NaN).stream()
            .map(Scores::levels)
            .toList();
    for (int first = 0; first < fit.lines.size(); first += LINES_AT_ONCE) {
      List<Line> lines =
          fit.part(first, Math.min(fit.lines.size(), first + LINES_AT_ONCE))
              .overLines(
                  hypothesis,
                  line -> {
                    LineFit.Sensitivity sensitivity = line.fit().sensitivity();
                    return new Line(
                        line.line(),
                        restored(line.fit()),
                        Dense.of(free.length, p -> sensitivity.slope(free[p])));
                  });
      for (Line line : lines) {
        for (FitLine.Part part : line.line.parts()) {
          double[][] draws = draws(part, line.residual, levels.get(part.run().index()));
          for (int p = 0; p < free.length; p++) {
            addProducts(sums.get(part.run().index()).get(p), part.spread(line.slopes[p], 0), draws);
          }
        }
      }
    }
    return Stream.of(new int[] {0, NEAR}, new int[] {NEAR, DRAWS})
        .map(
            range -> {
              double[][] covariance = new double[free.length][free.length];
              sums.forEach(
                  scores ->
                      add(
                          covariance,
                          scores.stream()
                              .map(draws -> Arrays.copyOfRange(draws, range[0], range[1]))
                              .toList(),
                          scatter.terms()));
              return covariance;
            })
        .toList();
  }

  private static void addProducts(double[][] sums, double[] slope, double[][] draws) {
    for (int d = 0; d < DRAWS; d++) {
      double[] sum = sums[d];
      double[] draw = draws[d];
      for (int x = 0; x < sum.length; x++) {
        sum[x] += slope[x] * draw[x];
      }
    }
  }

  /** The residual, with what the amplitudes have taken from each pixel's noise put back. */
  private static double[] restored(LineFit fit) {
    double[][] terms = fit.terms();
    double[][] inverse = fit.equations().inverse();
    double[] leverage = new double[fit.residual().length];
    for (int k = 0; k < terms.length; k++) {
      Vectors.add(leverage, 1, Vectors.product(terms[k], Dense.combine(inverse[k], terms)));
    }
    return Vectors.of(
        leverage.length, i -> fit.residual()[i] / Math.sqrt(Math.max(0.2, 1 - leverage[i])));
  }

  /** The residual's size along delay, no less than its usual one. A far draw is scaled to it. */
  private static double[] levels(double[][] residuals) {
    double[] local =
        Gaps.runningMean(
            Stream.of(Vectors.transposed(residuals))
                .mapToDouble(column -> Robust.mean(Vectors.product(column, column)))
                .toArray(),
            NEAR - 1);
    double usual = 1e-300 + Robust.median(local);
    return Arrays.stream(local).map(level -> Math.sqrt(level > usual ? level : usual)).toArray();
  }

  /** The residual at each shift: mirrored at the line's ends if it is near, and wrapped if far. */
  private static double[][] draws(FitLine.Part part, double[] residual, double[] levels) {
    double[] trace = part.spread(residual, 0);
    int low = part.columns()[0];
    int length = part.columns()[part.columns().length - 1] - low + 1;
    int usual = part.run().window().delays().size();
    return Dense.of(
        DRAWS,
        d -> {
          double[] draw = new double[trace.length];
          int shift = d < NEAR ? 2 * d - NEAR + 1 : (d - NEAR + 1) * usual / (FAR + 1);
          int period = d < NEAR ? 2 * length : length;
          for (int i = 0, at = Math.floorMod(shift, period);
              i < length;
              i++, at = at + 1 == period ? 0 : at + 1) {
            int from = low + (at < length ? at : period - 1 - at);
            draw[low + i] = d < NEAR ? trace[from] : trace[from] * levels[low + i] / levels[from];
          }
          return draw;
        });
  }

  private static void add(double[][] covariance, List<double[][]> scores, double terms) {
    int width = scores.get(0)[0].length;
    int lags = 0;
    double longRun = 1;
    while (lags < width / 10) {
      double pair = correlation(scores, lags + 1) + correlation(scores, lags + 2);
      if (pair < FADED) {
        break;
      }
      longRun += 2 * pair;
      lags += 2;
    }
    // Of slow noise, the amplitudes take more than their leverage says.
    int reach = lags + lags / 2;
    double kept = Math.max(0.5, 1 - terms * Math.min(lags, 2 * (longRun - 1)) / width);
    int draws = scores.get(0).length;
    for (int d = 0; d < draws; d++) {
      int draw = d;
      double[][] own = Dense.of(scores.size(), p -> scores.get(p)[draw]);
      for (int p = 0; p < own.length; p++) {
        double[] near = own[p].clone();
        for (int lag = 1; lag <= reach; lag++) {
          for (int x = lag; x < width; x++) {
            near[x] += own[p][x - lag];
            near[x - lag] += own[p][x];
          }
        }
        Vectors.add(covariance[p], 1 / kept / draws, Products.of(near, own));
      }
    }
  }

  /** The scores' correlation at a lag, as a mean over the parameters. */
  private static double correlation(List<double[][]> scores, int lag) {
    return Robust.mean(
        scores.stream()
            .mapToDouble(
                draws -> {
                  double lagged = 0;
                  double total = 0;
                  for (double[] draw : draws) {
                    total += Vectors.dot(draw, draw);
                    for (int x = lag; x < draw.length; x++) {
                      lagged += draw[x] * draw[x - lag];
                    }
                  }
                  return total > 0 ? lagged / total : 0;
                })
            .toArray());
  }
}
