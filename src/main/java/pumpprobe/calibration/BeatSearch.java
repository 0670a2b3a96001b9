package pumpprobe.calibration;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.DoubleStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.WaveScan;
import pumpprobe.spectra.Axis;

/** Finds the damped wave that would explain most of a residual. */
final class BeatSearch {
  /** What an IRF damps more than twentyfold, beyond this many radians a σ, is left alone. */
  static final double HIGHEST = 2.45;

  /** A wave that is gone within this many σ cannot be told from the artefact. */
  static final double SHORTEST = 6;

  /** And one that dies within this many radians cannot be told from decays. */
  static final double FEWEST_RADIANS = 3.5;

  /** A beat must show later than this many σ, where no artefact rings any more. */
  private static final double AFTER_RISE = 3.5;

  private static final int FEWEST_DELAYS = 15;
  private static final int MOST_FREQUENCIES = 400;

  private BeatSearch() {}

  /**
   * A wave.
   *
   * @param gain roughly the χ² that it would gain
   */
  record Beat(double frequency, double lifetimeFs, double gain) {}

  /** Tries a ladder of lifetimes, and for each the frequencies that the steps resolve. */
  static Optional<Beat> best(BandSet set, Terms terms, double[][] residuals) {
    double sigma = terms.sigmaFs();
    double[] offsets = set.offsets(set.bands().size() / 2, terms);
    Axis axis = Axis.of(offsets);
    WaveScan waves =
        new WaveScan(
            set.delaysFs(),
            Dense.of(residuals.length, b -> set.offsets(b, terms)),
            residuals,
            AFTER_RISE * sigma);
    return DoubleStream.iterate(
            2 * SHORTEST * sigma,
            lifetime -> lifetime < Math.min(axis.last(), 1000 * sigma),
            lifetime -> 4 * lifetime)
        .mapToObj(
            lifetime -> {
              double step = Math.max(axis.stepAt(2 * sigma), axis.stepAt(lifetime / 2));
              double highest = Math.min(HIGHEST / sigma, 0.9 * Math.PI / step);
              int count =
                  (int) Math.min(MOST_FREQUENCIES, (highest * lifetime - FEWEST_RADIANS) / 0.8);
              return count < 1
                      || axis.indicesBetween(AFTER_RISE * sigma, 2.5 * lifetime).length
                          < FEWEST_DELAYS
                  ? Optional.<Beat>empty()
                  : Optional.of(
                      scan(
                          waves,
                          lifetime,
                          Vectors.of(count, f -> (FEWEST_RADIANS + 0.8 * (f + 0.5)) / lifetime)));
            })
        .flatMap(Optional::stream)
        .max(Comparator.comparingDouble(Beat::gain));
  }

  private static Beat scan(WaveScan waves, double lifetime, double[] frequencies) {
    double[] gains = waves.gains(lifetime, frequencies);
    int best = Vectors.indexOfLargest(gains);
    return new Beat(frequencies[best], lifetime, gains[best]);
  }
}
