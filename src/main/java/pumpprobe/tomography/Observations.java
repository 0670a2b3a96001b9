package pumpprobe.tomography;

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
import pumpprobe.measurement.ErrorModel;
import pumpprobe.measurement.Measurement;
import pumpprobe.measurement.NoiseEstimate;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.PumpProbeException;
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

  /** Each slice's stored errors, in bins. */
  private final List<ErrorModel> errors;

  private final double[][] variances;
  private final double floor;

  Observations(SpectralMap map, ExcitonModel model, List<Polarization> polarizations) {
    this.map = map;
    this.polarizations = polarizations;
    parts = map.isComplex() ? 2 : 1;
    double start = Objects.requireNonNullElse(map.metadata().number(Metadata.START), 0.0);
    List<Measurement> slices =
        IntStream.range(0, map.slices().size())
            .mapToObj(z -> Measurement.of(map, z).between(start, Double.POSITIVE_INFINITY))
            .toList();
    rows = usableRows(map, model, slices);
    wavenumbers = Vectors.select(map.wavenumbers(), rows);
    bins = Math.min(rows.length, Math.min(MOST_BINS, Math.max(1, MOST_VALUES / planes())));
    // A measurement's lines hold minus the dispersive part.
    double sign = map.metadata().kind() == SignalKind.DELTA_T ? -1 : 1;
    double[] signs = Vectors.of(parts * rows.length, i -> i < rows.length ? sign : -sign);
    List<double[][]> lines =
        slices.stream().map(slice -> slice.traces().select(rows).lines()).toList();
    values =
        Dense.of(
            map.width(),
            x ->
                vector(
                    plane ->
                        Vectors.of(
                            rows.length,
                            i -> {
                              int line = plane % parts * rows.length + i;
                              return signs[line] * lines.get(plane / parts)[line][x];
                            })));
    int[] columns = Vectors.indices(map.width());
    List<int[]> singly = Arrays.stream(columns).mapToObj(x -> new int[] {x}).toList();
    List<int[]> runs =
        IntStream.range(0, bins)
            .mapToObj(bin -> IntStream.range(firstOf(bin), firstOf(bin + 1)).toArray())
            .toList();
    errors =
        slices.stream()
            .map(slice -> slice.storedErrors().select(columns, rows).scale(signs).bin(singly, runs))
            .toList();
    hasErrors = errors.stream().allMatch(ErrorModel::isKnown);
    floor =
        Math.pow(ROUNDING * Robust.peak(Vectors.of(values.length, x -> Robust.peak(values[x]))), 2);
    double[][] sd;
    if (hasErrors) {
      sd = Vectors.transposed(Dense.of(size(), i -> errorsAt(i).total(i % (parts * bins))));
    } else {
      double[] measured = NoiseEstimate.lineLevels(Vectors.transposed(values), map.delaysFs());
      sd = Dense.of(map.width(), x -> measured);
    }
    variances =
        Dense.of(
            map.width(), x -> Arrays.stream(Gaps.filled(sd[x])).map(e -> floor + e * e).toArray());
  }

  private static int[] usableRows(SpectralMap map, ExcitonModel model, List<Measurement> slices) {
    double[] all = map.wavenumbers();
    double[] energies = model.excitonEnergies();
    double low = energies[0];
    double high = energies[energies.length - 1];
    long[] counts =
        IntStream.range(0, all.length)
            .mapToLong(
                y ->
                    slices.stream()
                        .mapToLong(slice -> Gaps.present(slice.traces().lines()[y]).length)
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

  /** The first of a bin's channels, among those in use. */
  private int firstOf(int bin) {
    return bin * rows.length / bins;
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
      int from = firstOf(bin);
      int to = firstOf(bin + 1);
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
        + COMMON_SHARE * Math.max(0, errors.stream().filter(ErrorModel::linksChannels).count() - 1);
  }

  /** The root mean square of the noise at a delay. */
  double noise(int delay) {
    return Math.sqrt(Robust.mean(variances[delay]));
  }

  /** The errors of the slice that an index belongs to. */
  private ErrorModel errorsAt(int index) {
    return errors.get(index / (parts * bins));
  }

  /** The noise's covariance, averaged over some delays, each divided by the square of its scale. */
  double[][] noiseCovariance(int[] delays, double[] scales) {
    double[] weights =
        Vectors.of(delays.length, i -> 1 / (delays.length * scales[delays[i]] * scales[delays[i]]));
    double[] total = Dense.combine(weights, Dense.of(delays.length, i -> variances[delays[i]]));
    double[][] covariance = new double[size()][size()];
    for (int z = 0; hasErrors && z < errors.size(); z++) {
      for (ErrorModel.Pattern shared : errors.get(z).patterns()) {
        double[] amplitude = Vectors.select(shared.amplitude(), delays);
        double[] pattern = new double[size()];
        System.arraycopy(shared.shape(), 0, pattern, z * parts * bins, parts * bins);
        double variance = Vectors.dot(weights, Vectors.product(amplitude, amplitude));
        IntStream.range(0, size())
            .filter(i -> pattern[i] != 0)
            .forEach(i -> Vectors.add(covariance[i], variance * pattern[i], pattern));
      }
    }
    double[] rest =
        Vectors.of(size(), i -> Math.sqrt(Math.max(0.1 * total[i], total[i] - covariance[i][i])));
    for (int i = 0; i < size(); i++) {
      double length = hasErrors ? errorsAt(i).correlationChannels() : 0;
      double decay = length > 1 ? (length - 1) / (length + 1) : 0;
      for (int j = i - i % bins; j < i - i % bins + bins; j++) {
        covariance[i][j] += rest[i] * rest[j] * Math.pow(decay, Math.abs(i - j));
      }
      covariance[i][i] += OWN_SHARE * total[i];
    }
    return covariance;
  }
}
