package pumpprobe.molecule;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.tikhonov.Samples;

/**
 * The coherences between two manifolds, and how a coordinate turns one into another. The coherence
 * of ket p and bra q has the index p × (the number of bras) + q.
 *
 * @param ketCouplings a coordinate's matrix among the kets, given its displacement of the sites
 * @param mixes false leaves out all but the matrices' diagonals
 */
record Transitions(
    double[] kets,
    double[] bras,
    Function<double[], double[][]> ketCouplings,
    Function<double[], double[][]> braCouplings,
    Swings swings,
    boolean mixes) {
  private static final double NEGLIGIBLE = 1e-9;

  /** The side in whose state a line takes the vibrations to rest at first. */
  enum Rest {
    KET,
    BRA
  }

  /** Each coherence's line. */
  record Lines(double[][] lines, Rest rest) {}

  /** A line of one coherence that comes from having started in another. */
  record Path(int from, int to, double[] line) {}

  /** A coupling from a coherence to another, on the ket's side or the bra's. */
  private record Link(int to, double strength, boolean onKet) {}

  static Transitions fromGround(Aggregate molecule, Swings swings) {
    return new Transitions(
        molecule.single.energies(),
        new double[1],
        moved -> Vibration.couplings(moved, molecule.excitons),
        moved -> new double[1][1],
        swings,
        true);
  }

  static Transitions upwards(Aggregate molecule, Swings swings, boolean mixes) {
    return new Transitions(
        molecule.pairEnergies,
        molecule.single.energies(),
        moved -> {
          double[] own = Dense.times(molecule.pairOccupations, moved);
          return mixes
              ? molecule.pairCouplings(moved)
              : Dense.of(own.length, f -> Vectors.of(own.length, g -> f == g ? own[f] : 0));
        },
        moved -> Vibration.couplings(moved, molecule.excitons),
        swings,
        mixes);
  }

  private double energy(int index) {
    return kets[index / bras.length] - bras[index % bras.length];
  }

  /** For each coherence, the terms of the coordinate's commutator with it. */
  private List<List<Link>> links(double[] displacement) {
    double[][] left = ketCouplings.apply(displacement);
    double[][] right = braCouplings.apply(displacement);
    List<List<Link>> all = new ArrayList<>();
    for (int p = 0; p < kets.length; p++) {
      for (int q = 0; q < bras.length; q++) {
        List<Link> links = new ArrayList<>();
        for (int other = 0; other < kets.length; other++) {
          if ((mixes || other == p) && Math.abs(left[other][p]) > NEGLIGIBLE) {
            links.add(new Link(other * bras.length + q, left[other][p], true));
          }
        }
        for (int other = 0; other < bras.length; other++) {
          if ((mixes || other == q) && Math.abs(right[q][other]) > NEGLIGIBLE) {
            links.add(new Link(p * bras.length + other, -right[q][other], false));
          }
        }
        all.add(links);
      }
    }
    return all;
  }

  /** What a unit displacement that dies out at a rate adds to the lines. */
  List<Path> displaced(double[] displacement, Complex rate, Lines lines) {
    List<List<Link>> links = links(displacement);
    List<Path> paths = new ArrayList<>();
    for (int from = 0; from < links.size(); from++) {
      Map<Integer, Samples> factors = new TreeMap<>();
      for (Link link : links.get(from)) {
        add(
            factors,
            link.to,
            new Complex(0, -link.strength),
            swings.of(rate, energy(from) - energy(link.to)));
      }
      paths.addAll(paths(from, factors, lines));
    }
    return paths;
  }

  /**
   * The terms of second order that end in another coherence, less the first order of the resting
   * displacement that the lines hold already.
   */
  List<Path> completion(double[] displacement, Vibration vibration, Lines lines, boolean crossing) {
    List<List<Link>> links = links(displacement);
    List<Path> paths = new ArrayList<>();
    for (int from = 0; from < links.size(); from++) {
      Map<Integer, Samples> factors = new TreeMap<>();
      int own = from;
      double felt =
          links.get(from).stream().filter(link -> link.to == own).mapToDouble(Link::strength).sum();
      double held =
          links.get(from).stream()
              .filter(link -> link.to == own && link.onKet == (lines.rest == Rest.KET))
              .mapToDouble(link -> link.onKet ? link.strength : -link.strength)
              .sum();
      for (Vibration term : List.of(vibration, vibration.mirrored())) {
        Complex rate = term.rate();
        add(
            factors,
            from,
            term.forward().subtract(term.backward()).divide(rate).multiply(held * felt),
            swings.of(rate, 0));
        for (Link inner : crossing ? links.get(from) : List.<Link>of()) {
          Complex built =
              (inner.onKet ? term.forward() : term.backward())
                  .multiply(-inner.strength)
                  .divide(rate.add(new Complex(0, energy(inner.to) - energy(from))));
          for (Link outer : links.get(inner.to)) {
            if (outer.to != from) {
              add(
                  factors,
                  outer.to,
                  built.multiply(outer.strength),
                  swings.of(Complex.ZERO, energy(from) - energy(outer.to)));
              add(
                  factors,
                  outer.to,
                  built.multiply(-outer.strength),
                  swings.of(rate, energy(inner.to) - energy(outer.to)));
            }
          }
        }
      }
      paths.addAll(paths(from, factors, lines));
    }
    return paths;
  }

  private static void add(Map<Integer, Samples> factors, int to, Complex weight, Samples function) {
    Samples sum = factors.computeIfAbsent(to, key -> Samples.zeros(function.size(), true));
    Vectors.add(
        sum.re(), weight.getReal(), function.re(), -weight.getImaginary(), function.imOrZero());
    Vectors.add(
        sum.imOrZero(),
        weight.getReal(),
        function.imOrZero(),
        weight.getImaginary(),
        function.re());
  }

  private static List<Path> paths(int from, Map<Integer, Samples> factors, Lines lines) {
    List<Path> paths = new ArrayList<>();
    factors.forEach(
        (to, factor) -> {
          double[] line = lines.lines[to];
          double[] re = factor.re();
          double[] im = factor.imOrZero();
          double[] product = new double[line.length];
          for (int i = 0, n = re.length; i < n; i++) {
            product[i] = line[i] * re[i] - line[n + i] * im[i];
            product[n + i] = line[i] * im[i] + line[n + i] * re[i];
          }
          paths.add(new Path(from, to, product));
        });
    return paths;
  }
}
