package pumpprobe.molecule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.tikhonov.Samples;

/**
 * A transition's coherence along the time after a field. Each starts from vibrations that are at
 * rest in the state that the field finds, so emission has its Stokes shift. A line is one array:
 * its real parts, and then its imaginary parts.
 */
public final class LineShapes {
  /** Lines are followed until they have fallen by e to this power. */
  private static final double FALL = 7.5;

  private final double[] times;
  private final double centre;
  private final List<Vibration> vibrations;
  private final List<Samples> functions = new ArrayList<>();
  private final double[] blur;

  /**
   * Prepares what all molecules share.
   *
   * @param commonSd the standard deviation of a static shift of all sites together
   */
  public LineShapes(CoherenceTimes grid, List<Vibration> vibrations, double commonSd) {
    times = grid.times();
    centre = grid.centre();
    this.vibrations = vibrations;
    for (Vibration vibration : vibrations) {
      Samples function = Samples.zeros(times.length, true);
      vibration.addCumulant(function, 1, 0, times);
      functions.add(function);
    }
    blur = Vectors.of(times.length, i -> Math.pow(commonSd * times[i], 2) / 2);
  }

  /**
   * The time by which a molecule's lines, and those of its neighbours in an ensemble, have died
   * out.
   */
  public static double lasting(Aggregate molecule, List<Vibration> vibrations, double commonSd) {
    double narrowest = 0.8 * Arrays.stream(molecule.groundWidths).min().orElseThrow();
    return 2
            * FALL
            / (narrowest + Math.sqrt(narrowest * narrowest + 2 * FALL * commonSd * commonSd))
        + vibrations.stream()
            .filter(Vibration::inRates)
            .mapToDouble(v -> Math.min(1 / v.rate().getReal(), 3 / Math.sqrt(v.forward().abs())))
            .sum();
  }

  double[] times() {
    return times;
  }

  /** The lines from the ground state to each exciton. */
  public double[][] absorption(Aggregate molecule) {
    return absorption(molecule, mixing(molecule));
  }

  double[][] absorption(Aggregate molecule, List<Samples> mixing) {
    return Dense.of(
        molecule.size(),
        a ->
            line(
                molecule.single.energies()[a],
                molecule.groundWidths[a],
                molecule.single.occupations()[a],
                null,
                mixing.get(a),
                1));
  }

  /** For each exciton, the exponent by which the vibrations that mix it with others alter it. */
  List<Samples> mixing(Aggregate molecule) {
    List<Samples> exponents = new ArrayList<>();
    double[] energies = molecule.single.energies();
    for (int a = 0; a < energies.length; a++) {
      Samples exponent = Samples.zeros(times.length, true);
      for (int b = 0; b < energies.length; b++) {
        for (int v = 0; b != a && v < vibrations.size(); v++) {
          double[] couplings =
              Dense.times(
                  vibrations.get(v).displacements(),
                  Vectors.product(molecule.excitons[a], molecule.excitons[b]));
          double weight = Vectors.dot(couplings, couplings);
          if (weight > 1e-12) {
            vibrations.get(v).addCumulant(exponent, weight, energies[a] - energies[b], times);
          }
        }
      }
      exponents.add(exponent);
    }
    return exponents;
  }

  /**
   * One line.
   *
   * @param change by how much each site is more excited in the upper state than in the lower
   * @param found each site's excitation in the state that the field finds; null for the ground
   *     state
   * @param mixing the exponent of the exciton that takes part
   * @param side 1 if that exciton is the upper state, and −1 if it is the lower
   */
  double[] line(
      double energy,
      double width,
      double[] change,
      double @Nullable [] found,
      Samples mixing,
      int side) {
    int n = times.length;
    double[] decay = blur.clone();
    double[] phase = Vectors.scaled(side, mixing.imOrZero());
    Vectors.add(decay, width, times, 1, mixing.re());
    Vectors.add(phase, energy - centre, times);
    for (int v = 0; v < vibrations.size(); v++) {
      Vibration vibration = vibrations.get(v);
      double[] felt = Dense.times(vibration.displacements(), change);
      double strength = Vectors.dot(felt, felt);
      boolean emits = found != null && side > 0;
      Vectors.add(decay, strength, functions.get(v).re());
      Vectors.add(phase, emits ? -strength : strength, functions.get(v).imOrZero());
      if (found != null) {
        Vectors.add(
            phase,
            -2
                * vibration.reorganization()
                * Vectors.dot(felt, Dense.times(vibration.displacements(), found)),
            times);
      }
    }
    double[] line = new double[2 * n];
    // Each term of a cumulant is exact at short times, but their sum need not stay a decay.
    for (int i = 0; i < n && decay[i] < 14; i++) {
      double size = Math.exp(-Math.max(-1, decay[i]));
      line[i] = size * Math.cos(phase[i]);
      line[n + i] = -size * Math.sin(phase[i]);
    }
    return line;
  }
}
