package pumpprobe.tomography;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Polarization;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.noise.Differences;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SharedErrors;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.tikhonov.Samples;

/**
 * A response as one real vector for each delay: slice by slice, the absorptive and then the
 * dispersive part, each over bins of neighbouring channels. The model is binned alike, so bins
 * cause no error.
 */
final class Observations {
  private static final int MOST_BINS = 256;
  private static final int MOST_VALUES = 1200;

  /**
   * Channels further than this from every exciton, in cm⁻¹, hold nothing that the model describes.
   */
  private static final double REACH = 1000;

  /** No pixel is trusted beyond its 32 bits. */
  private static final double ROUNDING = 6e-8;

  /** This share of a pixel's variance is always taken as its own. */
  private static final double OWN_SHARE = 0.02;

  /**
   * Deconvolution smooths a weak beat away alike in every polarization, so this share of its
   * variance does not average out. It is set on simulated oriented aggregates of 2, 3 and 7 sites.
   */
  private static final double COMMON_SHARE = 0.7;

  final SpectralMap map;
  final List<Polarization> polarizations;

  /** The channels in use, in cm⁻¹. */
  final double[] wavenumbers;

  /** The vector at each delay, NaN where a bin lacks a pixel; all NaN during pulse overlap. */
  final double[][] values;

  final boolean hasErrors;
  private final int[] rows;
  private final int bins;
  private final int parts;
  private final double[][] variances;
  private final double floor;

  Observations(SpectralMap map, ExcitonModel model, List<Polarization> polarizations) {
    this.map = map;
    this.polarizations = polarizations;
    parts = map.isComplex() ? 2 : 1;
    double start = Objects.requireNonNullElse(map.metadata().number(Metadata.START), 0.0);
    int[] columns = map.delaysFs().indicesBetween(start - 1e-9, Double.POSITIVE_INFINITY);
    List<Plane> planes = map.slices().stream().flatMap(slice -> slice.planes().stream()).toList();
    rows = usableRows(map, model, planes, columns);
    wavenumbers = Vectors.select(map.wavenumbers(), rows);
    bins = Math.min(rows.length, Math.min(MOST_BINS, Math.max(1, MOST_VALUES / planes.size())));
    double sign = map.metadata().kind() == SignalKind.DELTA_T ? -1 : 1;
    values =
        Dense.of(
            map.width(),
            x ->
                vector(
                    plane ->
                        Vectors.scaled(
                            Arrays.binarySearch(columns, x) < 0 ? Double.NaN : sign,
                            channels(planes.get(plane).column(x)))));
    hasErrors = planes.stream().allMatch(plane -> plane.standardError() != null);
    floor =
        Math.pow(ROUNDING * Robust.peak(Vectors.of(values.length, x -> Robust.peak(values[x]))), 2);
    double[] measured =
        hasErrors
            ? new double[0]
            : Gaps.filled(
                Robust.runningMedian(
                    Differences.of(Vectors.transposed(values), map.delaysFs()).levels(), 5));
    variances =
        Dense.of(
            map.width(),
            x -> {
              double[] sd =
                  hasErrors
                      ? Gaps.filled(
                          vector(
                              plane ->
                                  channels(
                                      requireNonNull(planes.get(plane).standardError()).column(x))))
                      : measured;
              return Vectors.of(
                  sd.length,
                  i -> floor + sd[i] * sd[i] * (hasErrors ? Math.min(1, correlationBins(i)) : 1));
            });
  }

  private static int[] usableRows(
      SpectralMap map, ExcitonModel model, List<Plane> planes, int[] columns) {
    double[] all = map.wavenumbers();
    double[] energies = model.excitonEnergies();
    double low = energies[0];
    double high = energies[energies.length - 1];
    long[] counts =
        IntStream.range(0, all.length)
            .mapToLong(
                y ->
                    planes.stream()
                        .mapToLong(
                            plane ->
                                Arrays.stream(columns)
                                    .filter(x -> !Double.isNaN(plane.get(x, y)))
                                    .count())
                        .sum())
            .toArray();
    long most = Arrays.stream(counts).max().orElse(0);
    if (most == 0) {
      throw new PumpProbeException("The image has no pixels after pulse overlap.");
    }
    int[] present = IntStream.range(0, all.length).filter(y -> 2 * counts[y] > most).toArray();
    double from = Math.min(all[present[0]], all[present[present.length - 1]]);
    double to = Math.max(all[present[0]], all[present[present.length - 1]]);
    double slack = 150 + 2 * Robust.peak(model.disorderSd());
    int[] near =
        Arrays.stream(present).filter(y -> all[y] > low - REACH && all[y] < high + REACH).toArray();
    if (near.length == 0
        || Arrays.stream(energies).noneMatch(e -> e > from - slack && e < to + slack)
        || low < from - 2 * REACH
        || high > to + 2 * REACH) {
      throw new PumpProbeException(
          "hamiltonian: its exciton energies, "
              + Format.brief(low)
              + " to "
              + Format.brief(high)
              + " cm-1, lie far outside the image's range of "
              + Format.brief(from)
              + " to "
              + Format.brief(to)
              + " cm-1. Energies are in cm-1; check the model and spectral_unit.");
    }
    return near;
  }

  private double[] channels(double[] column) {
    return Vectors.select(column, rows);
  }

  /** The length of a vector. */
  int size() {
    return planes() * bins;
  }

  int planes() {
    return polarizations.size() * parts;
  }

  /** Each bin's centre in cm⁻¹. */
  double[] centres() {
    return binned(wavenumbers);
  }

  /** The vector of each plane's spectrum over the channels in use. */
  double[] vector(IntFunction<double[]> spectrum) {
    double[] vector = new double[size()];
    for (int plane = 0; plane < planes(); plane++) {
      System.arraycopy(binned(spectrum.apply(plane)), 0, vector, plane * bins, bins);
    }
    return vector;
  }

  /** The vector of one complex spectrum for each slice. */
  double[] vectorOfSlices(IntFunction<Samples> spectrum) {
    List<Samples> spectra = IntStream.range(0, polarizations.size()).mapToObj(spectrum).toList();
    return vector(
        plane ->
            plane % parts == 0
                ? spectra.get(plane / parts).imOrZero()
                : spectra.get(plane / parts).re());
  }

  private double[] binned(double[] spectrum) {
    double[] means = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      int from = bin * spectrum.length / bins;
      int to = (bin + 1) * spectrum.length / bins;
      for (int i = from; i < to; i++) {
        means[bin] += spectrum[i] / (to - from);
      }
    }
    return means;
  }

  /** Multiplies the noise's variance, down to that of rounding. */
  void scaleNoise(double factor) {
    for (double[] delay : variances) {
      Arrays.setAll(delay, i -> floor + factor * (delay[i] - floor));
    }
  }

  /** By how much the variance of a fit to all slices exceeds that from independent ones. */
  double commonErrors() {
    return 1
        + COMMON_SHARE
            * Math.max(
                0, map.slices().stream().filter(slice -> slice.sharedErrors() != null).count() - 1);
  }

  /** The root mean square of the noise at a delay. */
  double noise(int delay) {
    return Math.sqrt(Robust.mean(variances[delay]));
  }

  /** Over how many bins the unshared errors are alike, in the slice that an index belongs to. */
  private double correlationBins(int index) {
    SharedErrors shared = map.slices().get(index / (parts * bins)).sharedErrors();
    return (shared == null ? 1 : shared.correlationChannels()) * bins / rows.length;
  }

  /** The noise's covariance, averaged over some delays, each divided by the square of its scale. */
  double[][] noiseCovariance(int[] delays, double[] scales) {
    double[] weights =
        Vectors.of(delays.length, i -> 1 / (delays.length * scales[delays[i]] * scales[delays[i]]));
    double[] total = Dense.combine(weights, Dense.of(delays.length, i -> variances[delays[i]]));
    double[][] covariance = new double[size()][size()];
    for (int z = 0; z < polarizations.size(); z++) {
      SharedErrors shared = hasErrors ? map.slices().get(z).sharedErrors() : null;
      for (int k = 0; shared != null && k < shared.patterns().length; k++) {
        double[] amplitude = Vectors.select(shared.amplitudes()[k], delays);
        double[] pattern = pattern(z, shared.patterns()[k]);
        double variance = Vectors.dot(weights, Vectors.product(amplitude, amplitude));
        IntStream.range(0, size())
            .filter(i -> pattern[i] != 0)
            .forEach(i -> Vectors.add(covariance[i], variance * pattern[i], pattern));
      }
    }
    double[] rest =
        Vectors.of(size(), i -> Math.sqrt(Math.max(0.1 * total[i], total[i] - covariance[i][i])));
    for (int i = 0; i < size(); i++) {
      double length = hasErrors ? correlationBins(i) : 0;
      double decay = length > 1 ? (length - 1) / (length + 1) : 0;
      for (int j = i - i % bins; j < i - i % bins + bins; j++) {
        covariance[i][j] += rest[i] * rest[j] * Math.pow(decay, Math.abs(i - j));
      }
      covariance[i][i] += OWN_SHARE * total[i];
    }
    return covariance;
  }

  private double[] pattern(int slice, double[] overChannels) {
    int height = map.height();
    return vector(
        plane ->
            plane / parts == slice
                ? channels(
                    Arrays.copyOfRange(
                        overChannels, plane % parts * height, (plane % parts + 1) * height))
                : new double[rows.length]);
  }
}
