package pumpprobe.exciton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.molecule.Aggregate;
import pumpprobe.molecule.CoherenceTimes;
import pumpprobe.molecule.LineShapes;
import pumpprobe.molecule.Windows;
import pumpprobe.spectra.Progress;

/** The operators of a model whose modes, or whose bath's memory, give its lines other shapes. */
final class ShapedOperators {
  /** A mode's sidebands are followed up to this many quanta. */
  private static final int QUANTA = 3;

  private final int sites;
  private final Set<Pathway> pathways;
  private final List<double[][]> axes;
  private final LineShapes shapes;
  private final double[][] toSpectra;

  ShapedOperators(
      ExcitonModel model,
      double[] wavenumbers,
      List<Polarization> polarizations,
      Set<Pathway> pathways) {
    sites = model.sites();
    this.pathways = pathways;
    axes =
        polarizations.stream()
            .map(p -> Dense.of(3, signal -> Vectors.of(3, probe -> p.weight(signal, probe))))
            .toList();
    double[] energies = model.excitonEnergies();
    double margin =
        5 * Robust.peak(model.disorderSd())
            + QUANTA * model.modes().stream().mapToDouble(Mode::frequency).max().orElse(100);
    DoubleSummaryStatistics seen = Arrays.stream(wavenumbers).summaryStatistics();
    CoherenceTimes times =
        CoherenceTimes.until(
            LineShapes.lasting(
                model.member(model.excitons(), new double[sites]), model.vibrations(), 0),
            margin + Math.max(seen.getMax() - energies[0], energies[sites - 1] - seen.getMin()),
            energies[sites / 2]);
    shapes = new LineShapes(times, model.vibrations(), 0);
    toSpectra = times.toSpectra(Dense.of(wavenumbers.length, w -> new double[] {wavenumbers[w]}));
  }

  /** Each element's line, polarization after polarization. */
  private double[][] lines(Aggregate molecule) {
    Windows windows = new Windows(molecule, shapes, 0);
    List<double[]> all = new ArrayList<>();
    for (double[][] weights : axes) {
      double[][] rows =
          windows.excited(
              weights,
              pathways.contains(Pathway.EMISSION) ? 1 : 0,
              pathways.contains(Pathway.ABSORPTION) ? 1 : 0);
      double[] bleach = windows.bleach(weights);
      IntStream.range(0, pathways.contains(Pathway.BLEACH) ? sites : 0)
          .forEach(a -> Vectors.add(rows[a], 1, bleach));
      all.addAll(List.of(rows));
    }
    return all.toArray(double[][]::new);
  }

  List<ResponseOperator> of(Aggregate molecule) {
    return operators(lines(molecule));
  }

  List<ResponseOperator> mean(Ensemble ensemble, Progress progress) {
    int rows = axes.size() * sites * sites;
    return operators(
        Parallel.sum(
            ensemble.size(),
            Ensemble.partialSums((long) rows * toSpectra.length),
            progress,
            () -> new double[rows][toSpectra.length],
            (sum, m) -> Vectors.add(sum, ensemble.weight(m), lines(ensemble.member(m))),
            (sum, other) -> Vectors.add(sum, 1, other)));
  }

  private List<ResponseOperator> operators(double[][] lines) {
    double[][] spectra = Dense.times(lines, toSpectra);
    int count = sites * sites;
    int length = spectra[0].length / 2;
    return IntStream.range(0, axes.size())
        .mapToObj(
            p ->
                new ResponseOperator(
                    Dense.of(
                        count, e -> Arrays.copyOfRange(spectra[p * count + e], length, 2 * length)),
                    Dense.of(count, e -> Arrays.copyOf(spectra[p * count + e], length))))
        .toList();
  }
}
