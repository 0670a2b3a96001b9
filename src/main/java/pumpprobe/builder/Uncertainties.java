package pumpprobe.builder;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.ModelUncertainty;
import pumpprobe.internal.Check;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.PumpProbeException;

/** A model's uncertainty from the entries, and otherwise from the starting model. */
final class Uncertainties {
  private Uncertainties() {}

  static ModelUncertainty of(
      ModelEntries.Errors typed,
      ExcitonModel model,
      @Nullable ExcitonModel start,
      List<String> names) {
    int n = model.sites();
    ModelUncertainty before = start == null ? ModelUncertainty.none(n) : start.uncertainty();
    double[][] old = before.hamiltonian();
    double[][] hamiltonian =
        Dense.of(n, i -> Vectors.of(n, j -> or("coupling_error", typed.couplings(), old[i][j])));
    double[] energies =
        Lists.orElse(Lists.perSite("energy_error", typed.energies(), names), i -> old[i][i]);
    IntStream.range(0, n)
        .forEach(i -> hamiltonian[i][i] = Check.notNegative("energy_error", energies[i]));
    return new ModelUncertainty(
        hamiltonian,
        dipoles(typed.dipoleShare(), model, start == null ? model : start),
        Vectors.of(n, i -> or("disorder_error", typed.disorder(), before.disorderSd()[i])),
        or("temperature_error", typed.temperature(), before.temperature()),
        or("reorganization_error", typed.reorganization(), before.reorganization()),
        or("cutoff_error", typed.cutoff(), before.cutoff()));
  }

  /** Dipoles have no fixed scale, so inherited errors keep their share of the dipole's length. */
  private static double[][] dipoles(
      @Nullable Double share, ExcitonModel model, ExcitonModel start) {
    if (share != null && Check.notNegative("dipole_error", share) > 1) {
      throw new PumpProbeException(
          "dipole_error is a share of a dipole's length, and at most 1. For 10%, enter 0.1.");
    }
    return Dense.of(
        model.sites(),
        i -> {
          double now = length(model.dipoles()[i]);
          double before = length(start.dipoles()[i]);
          return share != null
              ? Vectors.of(3, axis -> share * now)
              : Vectors.scaled(
                  now == 0 || before == 0 ? 1 : now / before, start.uncertainty().dipoles()[i]);
        });
  }

  static double length(double[] dipole) {
    return Math.sqrt(Vectors.dot(dipole, dipole));
  }

  private static double or(String key, @Nullable Double typed, double before) {
    return typed == null ? before : Check.notNegative(key, typed);
  }
}
