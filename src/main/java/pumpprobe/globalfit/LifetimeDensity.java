package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.fitting.GramFactor;
import pumpprobe.fitting.Products;
import pumpprobe.internal.Check;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Eigen;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.ArtefactShape;
import pumpprobe.measurement.CausalKernel;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;

/**
 * Amplitude against lifetime and channel: each trace as a sum of many decays through the IRF, with
 * Tikhonov's penalty on their amplitudes. All channels get the same filter, so that a band keeps
 * its shape.
 *
 * @param density each decay's amplitude, with the lifetime in fs as its x axis
 * @param profile the columns {@code lifetime_fs} and {@code amplitude}, the root mean square over
 *     the channels, weighted by their noise
 * @param residual the map less the sum of the decays
 * @param report what the user should know, a line each
 */
public record LifetimeDensity(
    SpectralMap density, Table profile, SpectralMap residual, List<String> report) {
  private static final int POINTS_A_DECADE = 12;
  private static final int MOST_POINTS = 140;

  /** The artefact and the baseline are scaled up by this, which all but lifts their penalty. */
  private static final double UNPENALIZED = 300;

  /** Cross-validation counts each degree of freedom at least this often, against ringing. */
  private static final double CAUTION = 1.4;

  /** One decay's amplitude is not expected beyond this share of its trace's range. */
  private static final double LARGEST = 0.1;

  /** One channel's normal equations, for weights whose squares add up to 1. */
  private record Line(
      FitLine line, double[][] terms, double[][] gram, double[] right, double weight) {
    double[] solve(double lambda) {
      double[][] matrix = Dense.copy(gram);
      IntStream.range(0, matrix.length).forEach(k -> matrix[k][k] += lambda * lambda);
      return new GramFactor(matrix).solve(right);
    }
  }

  /**
   * Makes the density of the first map. A rough global fit settles time zero, the IRF, the artefact
   * and the noise.
   *
   * @param lambda what a unit amplitude costs, as a root mean square residual; null chooses it
   */
  public static LifetimeDensity of(
      Runs runs, FitSettings.Artefact artefact, @Nullable Double lambda, Progress progress) {
    Run run = runs.list.get(0);
    Axis delays = run.window().delays();
    FitSettings plain =
        FitSettings.of(
            Decays.parallel(Math.max(1, Math.min(4, delays.size() / 8)), new double[0], true));
    Search search =
        new Search(
            runs,
            new FitSettings(
                plain.decays(),
                plain.modes(),
                artefact,
                plain.weighting(),
                plain.constraints(),
                30),
            progress.part(0, 0.5));
    Hypothesis hypothesis = search.best.hypothesis();
    double from = search.reach.shortest() + Math.log(run.rise() ? 1.5 : 2);
    double to = Math.log(5 * delays.last());
    int points =
        Math.max(2, Math.min(MOST_POINTS, (int) (POINTS_A_DECADE * (to - from) / Math.log(10))));
    double[] lifetimes =
        Arrays.stream(Axis.linear(from, to, points).toArray()).map(Math::exp).toArray();
    Function<FitLine, Line> equations = equations(run, hypothesis, lifetimes);
    double used =
        lambda != null
            ? Check.positive("lambda", lambda)
            : chosen(search.fit.strongest(), hypothesis, equations, progress.part(0.5, 0.7));
    List<FitLine> lines = search.fit.lines;
    double[][] amplitudes = Dense.of(run.map().height(), y -> Vectors.of(points, k -> Double.NaN));
    double[] weights = new double[amplitudes.length];
    List<double[]> residuals =
        Parallel.map(
            lines.size(),
            progress.part(0.7, 1),
            i -> {
              Line line = equations.apply(lines.get(i));
              double[] found = line.solve(used);
              amplitudes[line.line.channel()] = Arrays.copyOf(found, points);
              weights[line.line.channel()] = line.weight;
              double[] residual = line.line.values().clone();
              Vectors.addCombination(residual, Vectors.scaled(-1, found), line.terms);
              return residual;
            });
    double[] power =
        Dense.combine(
            weights,
            Dense.of(
                amplitudes.length,
                y -> Gaps.zeroed(Vectors.product(amplitudes[y], amplitudes[y]))));
    double total = Arrays.stream(weights).sum();
    double[] profile = Arrays.stream(power).map(sum -> Math.sqrt(sum / total)).toArray();
    List<String> report = new ArrayList<>(runs.remarks);
    report.add(
        "Lambda: " + Format.rounded(used, 3) + (lambda == null ? ", chosen from the data." : "."));
    Scatter scatter = Scatter.of(search.fit, hypothesis);
    boolean silent =
        lines.stream().mapToDouble(FitLine::strength).sum() - search.best.misfit()
                < scatter.price(scatter.terms() * lines.size())
            && !search.deciding.isBanded();
    report.add(
        silent
            ? Metadata.WARNING
                + " the map holds nothing that stands out from its noise, so the density is noise"
                + " too. Average more scans, or bin the channels."
            : DensityPeaks.describe(search, lifetimes, profile));
    Metadata metadata = run.map().metadata().withWarnings(report);
    return new LifetimeDensity(
        new SpectralMap(
            Axis.of(lifetimes),
            run.map().spectral(),
            List.of(new Slice("", Plane.ofRows(amplitudes), null)),
            metadata
                .asDiagnostic("Amplitude of " + metadata.valueTitle())
                .withFact(Metadata.X_TITLE, "Lifetime (fs)")),
        new Table().with("lifetime_fs", lifetimes).with("amplitude", profile),
        run.window()
            .mapOf(
                search.fit.spread(residuals, Double.NaN).get(0), metadata.asDiagnostic("Residual")),
        report);
  }

  private static Function<FitLine, Line> equations(
      Run run, Hypothesis hypothesis, double[] lifetimes) {
    RunModel model = new RunModel(run, hypothesis);
    CausalKernel kernel = run.clock().kernel(hypothesis, false);
    double latest = Arrays.stream(model.zerosFs).max().orElseThrow();
    List<CausalKernel.Wave.OnDelays> decays =
        Arrays.stream(lifetimes)
            .mapToObj(time -> kernel.wave(1 / time, 0).on(model.delaysFs, latest))
            .toList();
    return line -> {
      int[] columns = line.parts().get(0).columns();
      double zero = model.zerosFs[line.channel()];
      List<double[]> list =
          new ArrayList<>(decays.stream().map(decay -> decay.at(columns, zero)[0]).toList());
      double[][] hermite =
          ArtefactShape.of(
              Vectors.of(columns.length, i -> model.delaysFs[columns[i]] - zero),
              model.artefactSigmaFs(line.spectral()),
              run.artefact(hypothesis));
      Stream.of(hermite)
          .limit(hermite.length - 1L)
          .forEach(term -> list.add(Vectors.scaled(UNPENALIZED, term)));
      if (run.baseline()) {
        list.add(Vectors.of(columns.length, i -> UNPENALIZED));
      }
      double[][] terms = list.toArray(double[][]::new);
      double weight = Vectors.dot(line.inverseSd(), line.inverseSd());
      double[] roots = Vectors.scaled(1 / Math.sqrt(weight), line.inverseSd());
      double[][] white = Dense.of(terms.length, k -> Vectors.product(terms[k], roots));
      return new Line(
          line,
          terms,
          Products.gram(white),
          Products.of(Vectors.product(line.values(), roots), white),
          weight);
    };
  }

  /** Cross-validation may spend huge amplitudes on beats, so their expected size sets a floor. */
  private static double chosen(
      Fit few, Hypothesis hypothesis, Function<FitLine, Line> equations, Progress progress) {
    Scatter scatter = Scatter.of(few, hypothesis);
    double expected =
        few.lines.stream()
            .mapToDouble(
                line ->
                    Vectors.dot(line.inverseSd(), line.inverseSd())
                        * Math.pow(LARGEST * Robust.range(line.values()), 2))
            .average()
            .orElseThrow();
    return Math.max(
        Math.sqrt(scatter.variance() * scatter.longRun() / (1e-300 + expected)),
        crossValidated(few.lines, equations, scatter.longRun(), progress));
  }

  /** Generalized cross-validation over some channels, on a grid from 1e-5 to 1. */
  private static double crossValidated(
      List<FitLine> lines, Function<FitLine, Line> equations, double longRun, Progress progress) {
    double[] lambdas = Vectors.of(41, k -> Math.pow(10, k / 8.0 - 5));
    double[][] sums = new double[2][lambdas.length];
    Parallel.map(
            lines.size(),
            progress,
            i -> {
              Line line = equations.apply(lines.get(i));
              Eigen eigen = Eigen.of(line.gram);
              double[] along = Dense.times(eigen.vectors(), line.right);
              double[] white = line.line.whiten(line.line.values());
              double[][] own = new double[2][lambdas.length];
              for (int k = 0; k < lambdas.length; k++) {
                own[0][k] = Vectors.dot(white, white);
                for (int j = 0; j < along.length; j++) {
                  double value = Math.max(0, eigen.values()[j]);
                  double damped = value + lambdas[k] * lambdas[k];
                  own[0][k] -= line.weight * along[j] * along[j] * (2 - value / damped) / damped;
                  own[1][k] += value / damped;
                }
              }
              return own;
            })
        .forEach(own -> Vectors.add(sums, 1, own));
    double pixels = lines.stream().mapToDouble(line -> line.values().length).sum();
    double caution = CAUTION * Math.min(3, longRun);
    return lambdas[
        Vectors.indexOfLargest(
            Vectors.of(
                lambdas.length,
                k ->
                    Math.pow(Math.max(1e-3, 1 - caution * sums[1][k] / pixels), 2)
                        / Math.max(1e-9 * sums[0][lambdas.length - 1], sums[0][k])))];
  }
}
