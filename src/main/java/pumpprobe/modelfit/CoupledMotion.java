package pumpprobe.modelfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.exciton.Elements;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.molecule.Aggregate;
import pumpprobe.molecule.Vibration;
import pumpprobe.spectra.Units;

/**
 * A small aggregate's state ρ together with its displacement y along each coordinate:
 *
 * <pre>
 * dρ/dt = free ρ − i Σ [K, y + y†]
 * dy/dt = free y − ν y − i (c K ρ − d ρ K)
 * </pre>
 *
 * This holds a mode's resonance with an exciton gap. A bath that the free rates hold already does
 * not act back on ρ. Each y is H + i A, with Hermitian H and A.
 */
final class CoupledMotion {
  /**
   * A step's generator is no larger than this, so a series of so many terms gives its exponential.
   */
  private static final double LARGEST_TURN = 0.5;

  private static final int TERMS = 8;

  /** One coordinate, with its matrix K among the excitons, and the first H and A. */
  record Coordinate(Vibration vibration, double[][] couplings, double[] real, double[] imaginary) {}

  private final Elements elements;
  private final List<Coordinate> coordinates;

  /** Row j holds the rates at which entry j feeds the others, per fs. */
  private final double[][] generator;

  private final double shortestFs;

  /** The propagators over the shortest step, twice that, four times that, and so on. */
  private final List<double[][]> ladder = new ArrayList<>();

  CoupledMotion(Aggregate member, Molecule.Start start, List<Coordinate> coordinates) {
    this.coordinates = coordinates;
    elements = new Elements(member.size());
    int count = elements.count();
    generator =
        new double[count * (1 + 2 * coordinates.size())][count * (1 + 2 * coordinates.size())];
    double[][] free = free(member, start);
    double[][] unit = Dense.identity(count);
    for (int block = 0; block <= 2 * coordinates.size(); block++) {
      add(block, block, 1, free);
    }
    double fastest = 0;
    for (int k = 0; k < coordinates.size(); k++) {
      Vibration vibration = coordinates.get(k).vibration;
      double[][] commutator = products(coordinates.get(k).couplings, true);
      double[][] anticommutator = products(coordinates.get(k).couplings, false);
      Complex sum = vibration.forward().add(vibration.backward()).divide(2);
      Complex difference = vibration.forward().subtract(vibration.backward()).divide(2);
      int h = 1 + 2 * k;
      add(h, 0, vibration.inRates() ? 0 : 2, commutator);
      add(0, h, sum.getReal(), commutator);
      add(0, h, difference.getImaginary(), anticommutator);
      add(0, h + 1, sum.getImaginary(), commutator);
      add(0, h + 1, -difference.getReal(), anticommutator);
      add(h, h, -vibration.rate().getReal(), unit);
      add(h + 1, h + 1, -vibration.rate().getReal(), unit);
      add(h + 1, h, vibration.rate().getImaginary(), unit);
      add(h, h + 1, -vibration.rate().getImaginary(), unit);
      fastest = Math.max(fastest, vibration.rate().abs() + Math.sqrt(vibration.forward().abs()));
    }
    shortestFs =
        LARGEST_TURN
            / ((fastest + Stream.of(free).mapToDouble(Robust::peak).max().orElseThrow())
                * Units.RAD_PER_FS);
  }

  private void add(int from, int to, double factor, double[][] matrix) {
    int count = matrix.length;
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        generator[from * count + i][to * count + j] += factor * Units.RAD_PER_FS * matrix[i][j];
      }
    }
  }

  private double[][] free(Aggregate member, Molecule.Start start) {
    double[][] free = new double[elements.count()][elements.count()];
    for (int a = 0; a < member.size(); a++) {
      for (int b = 0; b < member.size(); b++) {
        free[a][b] =
            start.transfer() * (a == b ? -member.single.outflow()[a] : member.single.rates()[b][a]);
        if (a < b) {
          int e = elements.coherence(a, b);
          free[e][e] = -member.coherenceWidths[a][b] * start.dephasing();
          free[e + 1][e + 1] = free[e][e];
          free[e + 1][e] = member.single.energies()[a] - member.single.energies()[b];
          free[e][e + 1] = -free[e + 1][e];
        }
      }
    }
    return free;
  }

  /** For each element, what −i [K, ρ] or {K, ρ} makes of it. Each is twice a Hermitian part. */
  private double[][] products(double[][] couplings, boolean commutator) {
    return Dense.of(
        elements.count(),
        e -> {
          double[] twice = Vectors.of(elements.count(), k -> k == e ? 2 : 0);
          double[][] re = Dense.times(couplings, elements.real(twice));
          double[][] im = Dense.times(couplings, elements.imaginary(twice));
          return commutator
              ? elements.of(im, Dense.of(re.length, a -> Vectors.scaled(-1, re[a])))
              : elements.of(re, im);
        });
  }

  /**
   * The courses at [element][time] of ρ, and then of each H and A. Before time zero they stand
   * still.
   */
  List<double[][]> from(double[] state, double[] timesFs) {
    double[] now =
        Stream.concat(
                Stream.of(state), coordinates.stream().flatMap(c -> Stream.of(c.real, c.imaginary)))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    double[][] courses = new double[now.length][timesFs.length];
    int middle = Math.min(timesFs.length - 1, Math.max(1, timesFs.length / 8));
    double usual = middle > 0 ? timesFs[middle] - timesFs[middle - 1] : 1;
    int halvings = Math.max(0, Math.getExponent(usual / shortestFs) + 1);
    double unit = Math.scalb(usual, -halvings);
    ladder.add(
        Stream.of(Dense.identity(now.length))
            .map(row -> series(row, unit))
            .toArray(double[][]::new));
    for (int t = 0; t < timesFs.length; t++) {
      double step = Math.max(0, timesFs[t]) - (t == 0 ? 0 : Math.max(0, timesFs[t - 1]));
      long units = Math.round(step / unit);
      now = Math.abs(step - units * unit) < 1e-7 ? now : series(now, step - units * unit);
      for (int rung = 0; units >> rung > 0; rung++) {
        if (rung == ladder.size()) {
          ladder.add(Dense.times(ladder.get(rung - 1), ladder.get(rung - 1)));
        }
        now = (units >> rung & 1) == 0 ? now : Dense.combine(now, ladder.get(rung));
      }
      for (int i = 0; i < now.length; i++) {
        courses[i][t] = now[i];
      }
    }
    int count = elements.count();
    return IntStream.range(0, now.length / count)
        .mapToObj(block -> Arrays.copyOfRange(courses, block * count, (block + 1) * count))
        .toList();
  }

  private double[] series(double[] start, double stepFs) {
    double[] sum = start.clone();
    double[] term = start;
    for (int order = 1; order <= TERMS; order++) {
      term = Vectors.scaled(stepFs / order, Dense.combine(term, generator));
      Vectors.add(sum, 1, term);
    }
    return sum;
  }
}
