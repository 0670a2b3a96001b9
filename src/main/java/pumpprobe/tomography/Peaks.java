package pumpprobe.tomography;

import java.util.Arrays;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;

/** The paper's choice of data: the response at the exciton energies. */
final class Peaks {
  private Peaks() {}

  /** One row for each plane and exciton, which interpolates a vector between two bins. */
  static double[][] picks(Observations data, double[] energies) {
    double[] centres = data.centres();
    int bins = centres.length;
    boolean rising = centres[0] <= centres[bins - 1];
    Axis axis = Axis.of(Arrays.stream(centres).sorted().toArray());
    for (double energy : energies) {
      double margin = Math.max(1, axis.stepAt(energy) / 2);
      if (energy < axis.first() - margin || energy > axis.last() + margin) {
        throw new PumpProbeException(
            "hamiltonian: its exciton at "
                + Format.brief(energy)
                + " cm-1 lies outside the image's range of "
                + Format.brief(axis.first())
                + " to "
                + Format.brief(axis.last())
                + " cm-1, so method=peaks has no value for it.");
      }
    }
    return Dense.of(
        data.planes() * energies.length,
        row -> {
          double ascending =
              Math.max(0, Math.min(bins - 1, axis.indexOf(energies[row % energies.length])));
          double index = rising ? ascending : bins - 1 - ascending;
          int plane = row / energies.length;
          return Vectors.of(
              data.size(),
              i -> i / bins == plane ? Math.max(0, 1 - Math.abs(i % bins - index)) : 0);
        });
  }
}
