package pumpprobe.calibration;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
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
    double[][] bandOffsets = Dense.of(residuals.length, b -> set.offsets(b, terms));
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
                          set,
                          residuals,
                          bandOffsets,
                          lifetime,
                          sigma,
                          Vectors.of(count, f -> (FEWEST_RADIANS + 0.8 * (f + 0.5)) / lifetime)));
            })
        .flatMap(Optional::stream)
        .max(Comparator.comparingDouble(Beat::gain));
  }

  private static Beat scan(
      BandSet set,
      double[][] residuals,
      double[][] offsets,
      double lifetime,
      double sigma,
      double[] frequencies) {
    int[] columns =
        IntStream.range(0, set.delaysFs().length)
            .filter(
                x ->
                    IntStream.range(0, residuals.length)
                        .anyMatch(
                            b ->
                                residuals[b][x] != 0
                                    && offsets[b][x] > AFTER_RISE * sigma
                                    && offsets[b][x] < 2.5 * lifetime))
            .toArray();
    // Each band's phase is free, so all can take theirs from the delay axis.
    int count = frequencies.length;
    double[][] waves =
        Parallel.rows(columns.length, i -> wave(frequencies, set.delaysFs()[columns[i]]));
    double[][] gains =
        Parallel.rows(
            residuals.length,
            b -> {
              double[] envelope =
                  Vectors.of(
                      columns.length,
                      i ->
                          offsets[b][columns[i]] < AFTER_RISE * sigma
                                  || residuals[b][columns[i]] == 0
                              ? 0
                              : Math.exp(-offsets[b][columns[i]] / lifetime));
              double[] sums = new double[2 * count];
              Vectors.addCombination(
                  sums, Vectors.product(envelope, Vectors.select(residuals[b], columns)), waves);
              double norm = Vectors.dot(envelope, envelope) / 2 + 1e-9;
              return Vectors.of(
                  count, f -> (sums[f] * sums[f] + sums[count + f] * sums[count + f]) / norm);
            });
    double[] total = Dense.combine(Vectors.of(gains.length, b -> 1), gains);
    int best =
        IntStream.range(0, count)
            .boxed()
            .max(Comparator.comparingDouble(f -> total[f]))
            .orElseThrow();
    return new Beat(frequencies[best], lifetime, total[best]);
  }

  /** The cosines and then the sines at evenly spaced frequencies, by repeated turning. */
  private static double[] wave(double[] frequencies, double delay) {
    int count = frequencies.length;
    double turn = (frequencies[Math.min(1, count - 1)] - frequencies[0]) * delay;
    double cos = Math.cos(turn);
    double sin = Math.sin(turn);
    double[] wave = new double[2 * count];
    wave[0] = Math.cos(frequencies[0] * delay);
    wave[count] = Math.sin(frequencies[0] * delay);
    for (int f = 1; f < count; f++) {
      wave[f] = wave[f - 1] * cos - wave[count + f - 1] * sin;
      wave[count + f] = wave[f - 1] * sin + wave[count + f - 1] * cos;
    }
    return wave;
  }
}
