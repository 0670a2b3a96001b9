package pumpprobe.deconvolution.causal;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.calibration.Band;
import pumpprobe.calibration.RiseFit;
import pumpprobe.calibration.Role;
import pumpprobe.calibration.Terms;
import pumpprobe.fitting.LineFit;
import pumpprobe.fitting.Parameter;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Eigen;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Series;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;

/**
 * The amplitudes of one quadrature, with all that their errors are made of.
 *
 * @param rise the fit of the bands
 * @param fit that of each channel
 * @param spectra the smoothed amplitudes
 * @param replicas the amplitudes that further draws of the noise give, each at [channel][term]
 * @param modes independent changes of the parameters, each of one standard error
 * @param followed for each channel and mode, the change of the amplitudes that goes with it
 * @param refit the signal that the amplitudes give
 * @param sample its part that the response causes
 * @param artefact its part that is coherent artefact
 * @param drift the relative size of the pump's drift
 */
record PlaneSolution(
    RiseFit rise,
    ChannelFit fit,
    SmoothSpectra spectra,
    List<double[][]> replicas,
    double[][] modes,
    List<double[][]> followed,
    double[][] refit,
    double[][] sample,
    double[][] artefact,
    double drift) {
  /** The first mode is that of time zero, and the second that of the width. */
  static final int WIDTH_MODE = 1;

  private record Own(double[][] precision, double[] amplitudes, double[][] noise) {}

  private record Parts(
      double[][] followed,
      double[] decays,
      double[][] beats,
      double[] sample,
      double[] artefact,
      double[] whole) {}

  /**
   * Solves for the amplitudes.
   *
   * @param widthError the relative standard error of the IRF's width
   */
  static PlaneSolution of(RiseFit rise, ChannelFit fit, double widthError, double strength) {
    List<Series> series = fit.set().series();
    List<Parameter> parameters = fit.terms().parameters();
    NoiseReplicas noise = new NoiseReplicas(fit);
    List<Own> own =
        fit.fit()
            .overLines(
                parameters,
                (i, line) ->
                    new Own(
                        line.gram(),
                        line.amplitudes(),
                        noise.products(i, series.get(i).columns(), line.terms())));
    SmoothSpectra spectra =
        new SmoothSpectra(
            Axis.of(fit.set().bands().stream().mapToDouble(Band::spectral).toArray()),
            own.stream().map(Own::precision).toList(),
            own.stream().map(Own::amplitudes).toArray(double[][]::new),
            strength);
    double[][] modes = modes(rise, widthError);
    List<Parts> parts =
        fit.fit()
            .overLines(
                parameters, (i, line) -> parts(fit, i, line, spectra.amplitudes()[i], modes));
    Function<Function<Parts, double[]>, double[][]> all =
        part -> parts.stream().map(part).toArray(double[][]::new);
    double[][] rest = fit.set().residuals(all.apply(Parts::whole));
    Vectors.add(rest, 1, all.apply(Parts::sample));
    Vectors.add(rest, -1, all.apply(Parts::decays));
    PumpDrift drift = new PumpDrift(all.apply(Parts::decays), fit.noise());
    for (int k = 0; k < fit.terms().count(Role.FREQUENCY); k++) {
      int at = k;
      double[][] beat = all.apply(part -> part.beats()[at]);
      if (!drift.couldCause(beat)) {
        Vectors.add(rest, -1, beat);
      }
    }
    return new PlaneSolution(
        rise,
        fit,
        spectra,
        Parallel.map(
            NoiseReplicas.COUNT,
            Progress.NONE,
            r -> spectra.solve(Dense.of(own.size(), i -> own.get(i).noise()[r]))),
        modes,
        parts.stream().map(Parts::followed).toList(),
        all.apply(Parts::whole),
        all.apply(Parts::sample),
        all.apply(Parts::artefact),
        drift.size(rest));
  }

  /** Time zero and the width, with the free parameters following them; then the free ones. */
  private static double[][] modes(RiseFit rise, double widthError) {
    double[][] covariance = rise.covariance();
    int n = covariance.length;
    double[] sd = Vectors.of(n, p -> Math.sqrt(covariance[p][p]));
    Eigen eigen =
        Eigen.of(
            Dense.of(
                n,
                p ->
                    Vectors.of(
                        n, q -> sd[p] * sd[q] > 0 ? covariance[p][q] / (sd[p] * sd[q]) : 0)));
    return Stream.concat(
            Stream.of(
                rise.following(0),
                Vectors.scaled(widthError, rise.following(rise.terms().indexOf(Role.WIDTH)))),
            IntStream.range(0, n)
                .filter(k -> eigen.values()[k] > 1e-9)
                .mapToObj(
                    k ->
                        Vectors.scaled(
                            Math.sqrt(eigen.values()[k]), Vectors.product(eigen.vectors()[k], sd))))
        .toArray(double[][]::new);
  }

  private static Parts parts(
      ChannelFit fit, int index, LineFit line, double[] amplitudes, double[][] modes) {
    Terms terms = fit.terms();
    LineFit.Sensitivity sensitivity = line.sensitivity(amplitudes);
    double[][] absorbed =
        Dense.of(modes[0].length, p -> Vectors.scaled(-1, sensitivity.absorbed(p)));
    Series series = fit.set().series().get(index);
    int decays = terms.count(Role.LIFETIME);
    Function<IntPredicate, double[]> part =
        kept ->
            series.spread(
                Dense.combine(
                    Vectors.of(amplitudes.length, k -> kept.test(k) ? amplitudes[k] : 0),
                    line.basis().terms()),
                fit.set().delaysFs().length,
                Double.NaN);
    return new Parts(
        Dense.times(modes, absorbed),
        part.apply(k -> k < decays),
        Dense.of(
            terms.count(Role.FREQUENCY),
            beat -> part.apply(k -> k >= decays && (k - decays) / 2 == beat)),
        part.apply(k -> k < terms.causal() || k >= amplitudes.length - fit.free().count()),
        part.apply(k -> k >= terms.causal() && k < terms.causal() + terms.artefact()),
        part.apply(k -> true));
  }
}
