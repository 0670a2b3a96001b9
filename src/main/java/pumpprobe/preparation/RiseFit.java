package pumpprobe.preparation;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import pumpprobe.internal.Dense;
import pumpprobe.internal.LatticeMinimum;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;

/**
 * Refines a curve of time zero: fits the {@link RiseModel} to all bands at once, with one width and
 * one polynomial. Each band's noise is taken from its own residual, so noisy ones count for little.
 *
 * @param curve time zero
 * @param sigmaFs the IRF's standard deviation
 * @param cost minus twice the log likelihood, with a price for each parameter
 * @param artefactTerms how many of them the fit needs
 */
record RiseFit(ChirpCurve curve, double sigmaFs, double cost, int artefactTerms) {
  /** Shifts are tried at this many points to either side, over three σ. */
  private static final int SHIFTS = 15;

  private static final double SIGMAS_BEFORE = 7;

  private static final int FEWEST_POINTS_A_SIDE = 7;
  private static final int MOST_POINTS = 150;

  /**
   * The price of an amplitude and of an order of the polynomial, in each band: neighbours err
   * alike.
   */
  private static final double TERM_PRICE = 4;

  private static final double ORDER_PRICE = 1;

  /**
   * In dispersion curves, each Chebyshev coefficient is at most about this share of the one before.
   */
  private static final double FALL_OFF = 0.25;

  /** A band's pull on the curve fades once it disagrees by this much of its cost. */
  private static final double LARGEST_PULL = 40;

  /**
   * One refinement, within a window that the current curve and width set.
   *
   * @param sigmasAfter how far the window reaches past time zero
   * @param smallestSigma below this, the delays are too far apart to show a width
   * @param fixedWidth whether to keep the width
   */
  RiseFit refined(
      List<Band> bands,
      RiseModel model,
      double sigmasAfter,
      int highestOrder,
      double smallestSigma,
      boolean fixedWidth,
      Progress progress) {
    List<Band> windows =
        bands.stream()
            .map(band -> window(band, sigmasAfter))
            .filter(band -> band.values().length >= 10)
            .toList();
    if (windows.isEmpty()) {
      return this;
    }
    Map<Integer, RiseFit> fits = new HashMap<>();
    int lowest =
        fixedWidth
            ? 0
            : (int)
                Math.max(
                    -24,
                    Math.min(0, Math.ceil(Math.log(smallestSigma / sigmaFs) / Math.log(1.03))));
    int best =
        LatticeMinimum.near(
            k ->
                fits.computeIfAbsent(
                        k,
                        key -> {
                          progress.report(Math.min(1, fits.size() / 10.0));
                          return atWidth(
                              windows, model, highestOrder, sigmaFs * Math.pow(1.03, key));
                        })
                    .cost,
            0,
            lowest,
            fixedWidth ? 0 : 24,
            6);
    return requireNonNull(fits.get(best));
  }

  private Band window(Band band, double sigmasAfter) {
    Axis delays = Axis.of(band.delaysFs());
    double zero = curve.at(band.spectral());
    int centre = delays.nearest(zero);
    int from =
        Math.max(
            0,
            Math.min(
                centre - FEWEST_POINTS_A_SIDE, delays.nearest(zero - SIGMAS_BEFORE * sigmaFs)));
    int to =
        Math.min(
            delays.size() - 1,
            Math.max(
                centre + FEWEST_POINTS_A_SIDE - 2, delays.nearest(zero + sigmasAfter * sigmaFs)));
    int group = 1 + (to - from) / MOST_POINTS;
    UnaryOperator<double[]> means =
        all ->
            Vectors.of(
                (to - from + 1) / group,
                i ->
                    Robust.mean(Arrays.copyOfRange(all, from + i * group, from + (i + 1) * group)));
    double[] values = means.apply(band.values());
    double offset = values[0];
    return new Band(
        band.spectral(),
        means.apply(band.delaysFs()),
        Arrays.stream(values).map(v -> v - offset).toArray());
  }

  private RiseFit atWidth(List<Band> windows, RiseModel model, int highestOrder, double sigma) {
    double step = 3 * sigmaFs / SHIFTS;
    List<double[][]> costs =
        Parallel.map(
            windows.size(),
            Progress.NONE,
            b -> {
              Band band = windows.get(b);
              double[][] misfits =
                  Vectors.transposed(
                      Dense.of(
                          2 * SHIFTS + 1,
                          s ->
                              model.misfits(
                                  band.delaysFs(),
                                  band.values(),
                                  curve.at(band.spectral()) + (s - SHIFTS) * step,
                                  sigma)));
              int n = band.values().length;
              // The second term is the correction of Akaike's rule for few points.
              return Dense.of(
                  RiseModel.VARIANTS,
                  v ->
                      Arrays.stream(misfits[v])
                          .map(
                              misfit ->
                                  n * Math.log(misfit)
                                      + TERM_PRICE
                                          * model.parameters(v)
                                          * n
                                          / (n - model.parameters(v) - 1.0))
                          .toArray());
            });
    return Parallel.map(
            RiseModel.VARIANTS,
            Progress.NONE,
            v -> {
              double[][] profiles = Dense.of(costs.size(), b -> costs.get(b)[v]);
              RiseFit best = shifted(windows, profiles, curve.order(), step, sigma);
              for (int order = curve.order() + 1; order <= highestOrder; order++) {
                RiseFit higher = shifted(windows, profiles, order, step, sigma);
                best = higher.cost < best.cost ? higher : best;
              }
              return new RiseFit(best.curve, sigma, best.cost, Integer.bitCount(v));
            })
        .stream()
        .min(Comparator.comparingDouble(RiseFit::cost))
        .orElseThrow();
  }

  /** The polynomial shift that is cheapest, given each band's cost along its own shift. */
  private RiseFit shifted(
      List<Band> windows, double[][] profiles, int order, double step, double sigma) {
    double[][] basis = Dense.of(windows.size(), b -> curve.basis(windows.get(b).spectral(), order));
    double[] least =
        Vectors.of(profiles.length, b -> Arrays.stream(profiles[b]).min().orElseThrow());
    double[] current = Arrays.copyOf(curve.coefficients(), order + 1);
    ToDoubleFunction<double[]> cost =
        shift -> {
          double sum = 0;
          // This keeps the curve from swinging out where the signal is too weak to hold it.
          for (int k = 2; k <= order; k++) {
            sum +=
                windows.size()
                    / 10.0
                    * Math.pow(
                        (current[k] + step * shift[k])
                            / (Math.pow(FALL_OFF, k - 1) * Math.abs(current[1]) + 0.1 * sigmaFs),
                        2);
          }
          for (int b = 0; b < profiles.length; b++) {
            double index = SHIFTS + Vectors.dot(shift, basis[b]);
            double excess =
                Math.max(0, parabola(profiles[b], index) - least[b])
                    + Math.pow(Math.max(0, Math.abs(index - SHIFTS) - SHIFTS), 2);
            sum += least[b] + LARGEST_PULL * Math.log1p(excess / LARGEST_PULL);
          }
          return sum;
        };
    double[] start = new double[order + 1];
    start[0] =
        LatticeMinimum.find(
            k -> cost.applyAsDouble(Vectors.of(order + 1, i -> i == 0 ? k : 0)),
            -SHIFTS,
            SHIFTS,
            1);
    double[] shift =
        new SimplexOptimizer(new SimpleValueChecker(0, 1e-2, 300))
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(cost::applyAsDouble),
                GoalType.MINIMIZE,
                new InitialGuess(start),
                new NelderMeadSimplex(order + 1, 2))
            .getPoint();
    double[] coefficients = current.clone();
    Vectors.add(coefficients, step, shift);
    return new RiseFit(
        curve.with(coefficients),
        sigma,
        cost.applyAsDouble(shift) + ORDER_PRICE * order * Math.max(20, windows.size()),
        0);
  }

  private static double parabola(double[] values, double index) {
    double inside = Math.max(0, Math.min(values.length - 1, index));
    int i = Math.max(1, Math.min(values.length - 2, (int) Math.round(inside)));
    double d = inside - i;
    return values[i]
        + d * (values[i + 1] - values[i - 1]) / 2
        + d * d * (values[i + 1] - 2 * values[i] + values[i - 1]) / 2;
  }
}
