package pumpprobe.modelfit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Stream;
import pumpprobe.internal.Robust;
import pumpprobe.molecule.Aggregate;
import pumpprobe.molecule.CoherenceTimes;
import pumpprobe.molecule.LineShapes;
import pumpprobe.spectra.Units;

/**
 * The points of all integrals over a molecule's times and disorder. They suit the molecule that
 * they were made for, and serve its neighbours too, so that differences between those are smooth.
 *
 * @param toSpectra from the times after the probe to the channels, and then to the absorption's
 *     points
 * @param powers how many terms the series in the common shift has
 */
record Quadrature(
    Members members,
    CoherenceTimes probe,
    CoherenceTimes pump,
    double[][] toSpectra,
    double[][] toAbsorption,
    int powers) {
  /** The series in the common shift ends before a term of this size. */
  private static final double SMALLEST_TERM = 0.0025;

  private static final int MOST_POWERS = 8;

  /** How many members an ensemble of more than three sites gets. */
  enum Effort {
    /** For slopes. */
    ROUGH,
    /** For residuals. */
    FINE
  }

  static Quadrature of(
      Molecule molecule, double[][] channels, double[][] absorption, double lastFs, Effort effort) {
    Aggregate mean = molecule.mean();
    double[] energies = mean.single.energies();
    double spread = Robust.peak(molecule.disorderSd());
    double sides =
        molecule.vibrations().stream().mapToDouble(v -> v.rate().getImaginary()).max().orElse(0);
    // The lines from an exciton upwards lie in the same band.
    double low = energies[0] - 2.5 * spread - sides;
    double high = energies[energies.length - 1] + 2.5 * spread + sides;
    DoubleSummaryStatistics seen =
        Stream.concat(Stream.of(channels), Stream.of(absorption))
            .flatMapToDouble(Arrays::stream)
            .summaryStatistics();
    double last =
        LineShapes.lasting(mean, molecule.vibrations(), Members.commonSd(molecule.disorderSd()));
    CoherenceTimes probe =
        CoherenceTimes.until(
            last, Math.max(seen.getMax() - low, high - seen.getMin()), (low + high) / 2);
    double carrier = molecule.start().pumpCarrier();
    CoherenceTimes pump =
        CoherenceTimes.until(
            Math.min(last, 6 * molecule.start().pumpSdFs() * Units.RAD_PER_FS),
            Math.max(high - carrier, carrier - low),
            carrier);
    double ratio =
        Math.min(
            0.6,
            Math.sqrt(2)
                * Members.commonSd(molecule.disorderSd())
                * Math.min(molecule.start().pumpSdFs() * Units.RAD_PER_FS, last / 6));
    int powers = (int) Math.min(MOST_POWERS, Math.log(SMALLEST_TERM) / Math.log(ratio));
    return new Quadrature(
        members(molecule, mean, lastFs, effort),
        probe,
        pump,
        probe.toSpectra(channels),
        probe.toSpectra(absorption),
        powers);
  }

  /** The lines in the frame of this molecule's pump. */
  LineShapes pumpShapes(Molecule molecule) {
    return new LineShapes(
        new CoherenceTimes(pump.times(), pump.weights(), molecule.start().pumpCarrier()),
        molecule.vibrations(),
        Members.commonSd(molecule.disorderSd()));
  }

  private static Members members(Molecule molecule, Aggregate mean, double lastFs, Effort effort) {
    int n = molecule.sites();
    double spread = Robust.peak(molecule.disorderSd());
    if (spread == 0) {
      return Members.single(n);
    }
    if (n > 3) {
      return Members.scattered(
          n,
          effort == Effort.ROUGH
              ? (n <= Priors.MANY_SITES ? 256 : 16)
              : (n <= Priors.MANY_SITES ? 2048 : 128));
    }
    double slowest = Arrays.stream(mean.groundWidths).min().orElseThrow();
    for (int a = 0; a < n; a++) {
      for (int b = 0; b < a; b++) {
        slowest = Math.min(slowest, mean.coherenceWidths[a][b] * molecule.start().dephasing());
      }
    }
    // A grid's members come into step again, which they must not do while a coherence is left.
    double phase =
        Math.sqrt(2)
            * spread
            * Math.min(4 / slowest, Math.max(lastFs * Units.RAD_PER_FS, 1 / spread));
    double finest = n < 3 ? 0.12 : effort == Effort.FINE ? 0.4 : 1;
    return Members.grid(
        molecule.disorderSd(), Math.max(finest, Math.min(1, 2 * Math.PI / (phase + 3))));
  }
}
