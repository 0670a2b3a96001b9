package pumpprobe.tomography;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.exciton.Elements;
import pumpprobe.fitting.LineFit;
import pumpprobe.fitting.Observed;
import pumpprobe.fitting.Parameter;
import pumpprobe.fitting.SeparableFit;
import pumpprobe.fitting.SeparableModel;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;

/**
 * Fits {@link ConstantRates} to the states after all pumps. Each pump is a line of a separable fit,
 * with the elements at every delay as its pixels and its first state as its amplitudes.
 */
final class RateFit {
  /** A state's errors are alike over this share of the delays. */
  private static final double MEMORY = 0.125;

  /** This share of their variance is the same after every pump. */
  static final double COMMON = 0.5;

  private static final double FASTEST_PER_PS = 1000;

  /** The non-secular couplings' prior standard deviation, in 1/ps. */
  private static final double COUPLING_SD = 1;

  /** The secular process that fits best. */
  final ConstantRates process;

  /** The one that fits best with non-secular couplings too. */
  final ConstantRates coupled;

  /** The standard error of each of its values. */
  final double[] errors;

  /** The residual's root mean square, in standard errors. */
  final double misfit;

  /**
   * The secular process that fits best with equal weights. An ensemble's decays are not exactly
   * exponential, and its rates are defined no better than this differs.
   */
  final ConstantRates unweighted;

  final boolean converged;

  private final Elements elements;
  private final double[] timesPs;

  private record Line(double[] values, double[] weights) implements Observed {
    @Override
    public double[] whiten(double[] overPixels) {
      return Vectors.product(overPixels, weights);
    }

    Line evenly() {
      return new Line(values, Vectors.of(values.length, i -> 1));
    }
  }

  /** Fits, starting from beats at the gaps between these exciton energies. */
  RateFit(PumpedStates states, double[] energies, Progress progress) {
    elements = states.elements();
    timesPs = states.elapsedPs();
    List<Line> lines =
        IntStream.range(0, states.pumps())
            .mapToObj(
                k ->
                    new Line(
                        flat(states.values()[k]),
                        Arrays.stream(flat(states.errors()[k])).map(e -> 1 / e).toArray()))
            .toList();
    SeparableFit fit = new SeparableFit(lines, this::basis);
    SeparableFit.State best =
        fit.descend(start(energies), chi -> 1e-3 + 1e-8 * chi, 200, progress.part(0, 0.3));
    process = found(best);
    List<Parameter> all = new ArrayList<>(best.parameters());
    all.addAll(
        Collections.nCopies(
            ConstantRates.couplings(elements),
            Parameter.between(-FASTEST_PER_PS, FASTEST_PER_PS, 0, 1).withPrior(0, COUPLING_SD)));
    coupled = found(fit.descend(all, chi -> 0.1 + 1e-6 * chi, 30, progress.part(0.3, 1)));
    unweighted =
        found(
            new SeparableFit(lines.stream().map(Line::evenly).toList(), this::basis)
                .descend(best.parameters(), chi -> 1e-8 * chi, 50, Progress.NONE));
    converged = best.converged();
    misfit = Math.sqrt(best.misfit() / (lines.size() * lines.get(0).values().length));
    double[][] covariance = best.covariance();
    List<double[][]> gains =
        fit.overLines(
            best.parameters(),
            (k, line) -> {
              LineFit.Sensitivity slopes = line.sensitivity();
              return Dense.times(covariance, Dense.of(covariance.length, slopes::slope));
            });
    errors =
        Vectors.of(
            covariance.length,
            p ->
                Math.max(1, misfit)
                    * Math.sqrt(
                        Math.max(
                            covariance[p][p],
                            variance(
                                gains.stream().map(gain -> gain[p]).toArray(double[][]::new)))));
  }

  private ConstantRates found(SeparableFit.State state) {
    return new ConstantRates(
        elements, state.parameters().stream().mapToDouble(Parameter::value).toArray());
  }

  private static double[] flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  private List<Parameter> start(double[] energies) {
    double slow = Math.min(1, 3 / timesPs[timesPs.length - 1]);
    List<Parameter> start = new ArrayList<>();
    for (int a = 0; a < energies.length; a++) {
      for (int b = a + 1; b < energies.length; b++) {
        double gap = energies[b] - energies[a];
        start.add(Parameter.between(0, FASTEST_PER_PS, slow, 3));
        start.add(Parameter.between(0, FASTEST_PER_PS, slow / 3, 3));
        start.add(Parameter.between(0, FASTEST_PER_PS, 8, 5));
        // Left free, a beat can slow down to fit an offset of the states.
        start.add(Parameter.between(gap / 2, 1.5 * gap, gap, 20));
      }
    }
    return start;
  }

  /** For each element of the first state, what it becomes at every delay. */
  private double[][] terms(double[] values) {
    ConstantRates trial = new ConstantRates(elements, values);
    return Vectors.transposed(
        Arrays.stream(timesPs)
            .mapToObj(trial::after)
            .flatMap(Arrays::stream)
            .toArray(double[][]::new));
  }

  private SeparableModel.Basis basis(double[] values) {
    double[][] terms = terms(values);
    double[][][] derivatives = new double[values.length][][];
    for (int p = 0; p < values.length; p++) {
      double[] moved = values.clone();
      double step = 1e-6 * (Math.abs(values[p]) + 1 / timesPs[timesPs.length - 1]);
      moved[p] += step;
      double[][] change = terms(moved);
      Vectors.add(change, -1, terms);
      derivatives[p] = Dense.of(change.length, e -> Vectors.scaled(1 / step, change[e]));
    }
    SeparableModel.LineBasis shared =
        new SeparableModel.LineBasis() {
          @Override
          public double[][] terms() {
            return terms;
          }

          @Override
          public double[] ridge() {
            return new double[terms.length];
          }

          @Override
          public SeparableModel.Slopes slopes(double[] amplitudes) {
            return SeparableModel.Slopes.of(
                Dense.of(derivatives.length, p -> Dense.combine(amplitudes, derivatives[p])));
          }
        };
    return line -> shared;
  }

  /** The variance of a value that moves by these gains, for each pump, with the whitened errors. */
  private double variance(double[][] gains) {
    return COMMON * alongDelay(Dense.combine(Vectors.of(gains.length, k -> 1), gains))
        + (1 - COMMON) * Arrays.stream(gains).mapToDouble(this::alongDelay).sum();
  }

  /** The same for one pump. The populations' errors add up to zero. */
  private double alongDelay(double[] gain) {
    int n = elements.size();
    int count = elements.count();
    double kept = Math.exp(-1 / (MEMORY * timesPs.length));
    double[] earlier = new double[count];
    double variance = 0;
    for (int first = 0; first < gain.length; first += count) {
      double mean = Robust.mean(Arrays.copyOfRange(gain, first, first + n));
      for (int e = 0; e < count; e++) {
        double own = e < n ? (gain[first + e] - mean) * Math.sqrt(n / (n - 1.0)) : gain[first + e];
        variance += own * (own + 2 * earlier[e]);
        earlier[e] = kept * (earlier[e] + own);
      }
    }
    return variance;
  }
}
