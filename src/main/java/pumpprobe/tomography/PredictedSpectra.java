package pumpprobe.tomography;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.exciton.Elements;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.Pathway;
import pumpprobe.exciton.ResponseOperator;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Subspace;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;
import pumpprobe.tikhonov.Samples;

/**
 * What the model predicts for the observed vectors, and how far its disorder makes that uncertain.
 */
final class PredictedSpectra {
  /** The covariance is built from about this many deviations, each a random mix of the elements. */
  private static final int DEVIATIONS = 3000;

  private static final int MOST_MEMBERS_OF_LARGE_MODELS = 64;

  final Elements elements;
  final boolean echo;

  /** The vector of each unknown: each element, and for an echo then each element times i. */
  final double[][] columns;

  /** The same with the scatter of random members left in, and whether that is slight. */
  final double[][] sampledColumns;

  final boolean converged;

  /**
   * Σ weight (P_m − P̄)(P_m − P̄)ᵀ over members and elements. A member's state differs from the
   * mean along with its operator, so the error of the mean operator lies in this span. Empty
   * without disorder.
   */
  final double[][] disorder;

  PredictedSpectra(Ensemble ensemble, Observations data, boolean echo, Progress progress) {
    elements = new Elements(ensemble.model().sites());
    this.echo = echo;
    List<ResponseOperator> mean =
        ensemble.meanOperators(
            data.wavenumbers, data.polarizations, Pathway.ALL, progress.part(0, 0.25));
    sampledColumns = columnsOf(mean, data);
    SamplingScatter scatter =
        SamplingScatter.secondDraw(ensemble)
            .map(
                other ->
                    other.meanOperators(
                        data.wavenumbers,
                        data.polarizations,
                        Pathway.ALL,
                        progress.part(0.25, 0.5)))
            .map(other -> SamplingScatter.of(sampledColumns, columnsOf(other, data)))
            .orElse(new SamplingScatter(sampledColumns, true));
    columns = scatter.columns();
    converged = scatter.converged();
    disorder =
        ensemble.size() == 1
            ? new double[0][]
            : covariance(ensemble, data, mean, progress.part(0.5, 1));
  }

  private double[][] columnsOf(List<ResponseOperator> mean, Observations data) {
    int count = elements.count();
    return Dense.of(
        echo ? 2 * count : count,
        e ->
            data.vectorOfSlices(
                z -> {
                  Samples spectrum =
                      new Samples(
                          mean.get(z).dispersive()[e % count], mean.get(z).absorptive()[e % count]);
                  return e < count ? spectrum : spectrum.times(0, 1);
                }));
  }

  private double[][] covariance(
      Ensemble ensemble, Observations data, List<ResponseOperator> mean, Progress progress) {
    int members =
        elements.size() > 10
            ? Math.min(ensemble.size(), MOST_MEMBERS_OF_LARGE_MODELS)
            : ensemble.size();
    int count = elements.count();
    int mixes = count <= 4 ? count : Math.max(1, DEVIATIONS / members);
    double share = IntStream.range(0, members).mapToDouble(ensemble::weight).sum();
    List<List<double[]>> deviations =
        Parallel.map(
            members,
            progress.part(0, 0.8),
            m -> {
              List<ResponseOperator> own =
                  ensemble.memberOperators(m, data.wavenumbers, data.polarizations);
              IntStream.range(0, own.size()).forEach(z -> own.get(z).add(-1, mean.get(z)));
              Random random = Seeds.random(m);
              double scale = Math.sqrt(ensemble.weight(m) / share / (mixes >= count ? 1 : mixes));
              return IntStream.range(0, Math.min(mixes, count))
                  .boxed()
                  .flatMap(
                      j -> {
                        double[] mix =
                            Vectors.of(
                                count,
                                e ->
                                    mixes >= count
                                        ? (e == j ? scale : 0)
                                        : random.nextBoolean() ? scale : -scale);
                        List<Samples> spectra =
                            own.stream().map(operator -> operator.apply(mix)).toList();
                        double[] plain = data.vectorOfSlices(spectra::get);
                        return echo
                            ? Stream.of(plain, data.vectorOfSlices(z -> spectra.get(z).times(0, 1)))
                            : Stream.of(plain);
                      })
                  .toList();
            });
    double[][] rows = deviations.stream().flatMap(List::stream).toArray(double[][]::new);
    return Subspace.combineRows(Vectors.transposed(rows), rows);
  }

  boolean hasDisorder() {
    return disorder.length > 0;
  }

  /** The vector of the fully mixed state. */
  double[] mixed() {
    return Dense.combine(
        Vectors.of(columns.length, e -> e < elements.size() ? 1.0 / elements.size() : 0), columns);
  }
}
