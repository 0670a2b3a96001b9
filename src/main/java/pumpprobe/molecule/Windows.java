package pumpprobe.molecule;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.tikhonov.Samples;

/**
 * A molecule's pump-probe operator along the time after the probe, in the layout of {@link
 * LineShapes}. Polarizations enter as the weight of each signal axis against each probe axis.
 */
public final class Windows {
  private final Aggregate molecule;
  private final Swings swings;
  private final double[][] absorption;
  private final double[][] emission;

  /** The line from each exciton to each two-exciton state. */
  private final double[][][] upward;

  /**
   * Works out the lines.
   *
   * @param stokes a red shift of the emission, beyond that of the vibrations
   */
  public Windows(Aggregate molecule, LineShapes shapes, double stokes) {
    this.molecule = molecule;
    swings = new Swings(shapes.times());
    List<Samples> mixing = shapes.mixing(molecule);
    double[] energies = molecule.single.energies();
    double[][] occupied = molecule.single.occupations();
    absorption = shapes.absorption(molecule, mixing);
    emission =
        Dense.of(
            energies.length,
            a ->
                shapes.line(
                    energies[a] - stokes,
                    molecule.groundWidths[a],
                    occupied[a],
                    occupied[a],
                    mixing.get(a),
                    1));
    upward = new double[energies.length][][];
    Arrays.setAll(
        upward,
        b ->
            Dense.of(
                molecule.pairEnergies.length,
                f -> {
                  double[] change = molecule.pairOccupations[f].clone();
                  Vectors.add(change, -1, occupied[b]);
                  return shapes.line(
                      molecule.pairEnergies[f] - energies[b],
                      molecule.pairWidths[b][f],
                      change,
                      occupied[b],
                      mixing.get(b),
                      -1);
                }));
  }

  /** The bleach, which every population has. */
  public double[] bleach(double[][] axes) {
    double[][] mu = molecule.dipoles;
    return Dense.combine(Vectors.of(mu.length, c -> -product(axes, mu[c], mu[c])), absorption);
  }

  private static double product(double[][] axes, double[] signal, double[] probe) {
    return Vectors.dot(signal, Dense.times(axes, probe));
  }

  /** Emission and excited-state absorption, for each of the density matrix's real elements. */
  public double[][] excited(double[][] axes) {
    return excited(axes, 1, 1);
  }

  /** The same with a factor on each. */
  public double[][] excited(double[][] axes, double emitted, double absorbed) {
    double[][][] probed = probed(axes);
    return hermitian(
        (a, b) -> {
          double[] sum =
              Vectors.scaled(
                  -emitted * product(axes, molecule.dipoles[a], molecule.dipoles[b]), emission[a]);
          Vectors.addCombination(
              sum,
              Vectors.of(upward[b].length, f -> absorbed * raised(b, f, probed[a], f)),
              upward[b]);
          return sum;
        },
        true);
  }

  private double[][][] probed(double[][] axes) {
    double[][][] probed = new double[molecule.size()][][];
    Arrays.setAll(probed, a -> Dense.times(axes, molecule.pairDipoles[a]));
    return probed;
  }

  /** The product of the dipole from an exciton to f, and a probed one to g. */
  private double raised(int exciton, int f, double[][] probed, int g) {
    double[][] signal = molecule.pairDipoles[exciton];
    return signal[0][f] * probed[0][g] + signal[1][f] * probed[1][g] + signal[2][f] * probed[2][g];
  }

  /**
   * The lines that a displacement adds, to first order, if it dies out at a rate: for each of the
   * real elements, and last for the hole in the ground state. It shifts lines, and mixes them.
   *
   * @param whole false leaves out the coherences, and the mixing of lines to two-exciton states
   */
  public double[][] displaced(double[][] axes, double[] displacement, Complex rate, boolean whole) {
    return rows(axes, whole, (block, lines) -> block.displaced(displacement, rate, lines));
  }

  /**
   * What the lines lack to second order in a coordinate, if the state's whole displacement goes
   * into {@link #displaced}; in the same layout.
   */
  public double[][] completion(
      double[][] axes, double[] displacement, Vibration vibration, boolean whole) {
    return rows(
        axes, whole, (block, lines) -> block.completion(displacement, vibration, lines, whole));
  }

  private double[][] rows(
      double[][] axes,
      boolean whole,
      BiFunction<Transitions, Transitions.Lines, List<Transitions.Path>> paths) {
    int n = molecule.size();
    int pairs = molecule.pairEnergies.length;
    double[][] mu = molecule.dipoles;
    double[][] strengths = Dense.timesTransposed(Dense.times(mu, axes), mu);
    double[][][] probed = probed(axes);
    Transitions ground = Transitions.fromGround(molecule, swings);
    List<Transitions.Path> emitted =
        paths.apply(ground, new Transitions.Lines(emission, Transitions.Rest.KET));
    double[][] raised = Dense.of(n * pairs, s -> upward[s % n][s / n]);
    List<Transitions.Path> absorbed =
        paths.apply(
            Transitions.upwards(molecule, swings, whole),
            new Transitions.Lines(raised, Transitions.Rest.BRA));
    double[][] rows =
        hermitian(
            (a, b) -> {
              double[] sum = new double[2 * swings.times().length];
              emitted.stream()
                  .filter(path -> path.from() == a)
                  .forEach(path -> Vectors.add(sum, -strengths[path.to()][b], path.line()));
              absorbed.stream()
                  .filter(path -> path.from() % n == b)
                  .forEach(
                      path ->
                          Vectors.add(
                              sum,
                              raised(path.to() % n, path.to() / n, probed[a], path.from() / n),
                              path.line()));
              return sum;
            },
            whole);
    double[] hole = new double[rows[0].length];
    paths
        .apply(ground, new Transitions.Lines(absorption, Transitions.Rest.BRA))
        .forEach(path -> Vectors.add(hole, -strengths[path.to()][path.from()], path.line()));
    return Dense.of(rows.length + 1, e -> e < rows.length ? rows[e] : hole);
  }

  /** From the lines of each ρ_ab: those of the populations, then each coherence's two parts. */
  private double[][] hermitian(BiFunction<Integer, Integer, double[]> element, boolean coherences) {
    int n = molecule.size();
    double[][] rows = new double[coherences ? n * n : n][];
    int next = n;
    for (int a = 0; a < n; a++) {
      rows[a] = element.apply(a, a);
      for (int b = a + 1; coherences && b < n; b++) {
        double[] ket = element.apply(a, b);
        double[] bra = element.apply(b, a);
        rows[next + 1] = turnedDifference(ket, bra);
        Vectors.add(ket, 1, bra);
        rows[next] = ket;
        next += 2;
      }
    }
    return rows;
  }

  /** The line i (first − second). */
  public static double[] turnedDifference(double[] first, double[] second) {
    double[] turned = new double[first.length];
    for (int i = 0, half = first.length / 2; i < half; i++) {
      turned[i] = second[half + i] - first[half + i];
      turned[half + i] = first[i] - second[i];
    }
    return turned;
  }
}
