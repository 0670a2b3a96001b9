package pumpprobe.modelfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.ErrorModel;
import pumpprobe.measurement.Measurement;
import pumpprobe.measurement.Screening;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.measurement.Whitening;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;

/**
 * The pixels near a model's band, as means over bins that are narrow beside its lines and the
 * instrument. The model is averaged over the same bins. Values have the sign of ΔA, are free of the
 * probe's nominal spectrum, and stand at [delay][line], with the lines of a {@link SliceTraces}.
 */
final class FitData {
  /** Channels further than this from the band, in cm⁻¹, hold little that the model describes. */
  static final double REACH = 500;

  private static final int FEWEST_CHANNELS = 10;
  private static final int FEWEST_DELAYS = 16;
  private static final int ENOUGH_BINS = 24;
  private static final int MOST_BINS = 96;

  /** A channel this much noisier than its neighbours would spoil their bin. */
  private static final double NOISY = 4;

  /** A bin spans less than this many of the instrument's standard deviations. */
  private static final double DELAY_BIN = 0.35;

  /** A correlation of neighbouring bins below this may be chance, and changes little. */
  private static final double WEAK_LINK = 0.07;

  final Measurement measurement;
  final List<int[]> rows;
  final List<int[]> columns;

  /** Each bin's wavenumbers, their mean, and its mean time zero. */
  final double[][] channels;

  final double[] centres;
  final double[] timeZeroFs;

  /** Each bin's delays on the map's axis, and their mean from the mean time zero. */
  final double[][] delaysFs;

  final Axis timesFs;

  /** What each of the map's channels was divided by. */
  final double[] gains;

  final double[][] values;
  final Whitening whitening;

  /** The whitened values. */
  final double[][] white;

  FitData(Measurement measurement, ExcitonModel model, double resolutionFs, double[] gains) {
    this.measurement = measurement;
    this.gains = gains;
    SpectralMap map = measurement.map();
    double[] wavenumbers = map.wavenumbers();
    int[] used = usableRows(measurement, model);
    rows = channelBins(used, wavenumbers, Beliefs.lineWidth(model) / 3);
    channels = Dense.of(rows.size(), c -> Vectors.select(wavenumbers, rows.get(c)));
    centres = Vectors.of(rows.size(), c -> Robust.mean(channels[c]));
    timeZeroFs =
        Vectors.of(rows.size(), c -> Robust.mean(Vectors.select(map.timeZeroFs(), rows.get(c))));
    columns = delayBins(measurement, used, DELAY_BIN * resolutionFs);
    delaysFs = Dense.of(columns.size(), x -> map.delaysFs().select(columns.get(x)).toArray());
    timesFs =
        Axis.of(
            Vectors.of(columns.size(), x -> Robust.mean(delaysFs[x]) - Robust.mean(timeZeroFs)));
    double[][] lines = Dense.of((map.isComplex() ? 2 : 1) * rows.size(), this::binnedLine);
    values = Vectors.transposed(lines);
    ErrorModel errors = errors();
    Whitening plain = new Whitening(errors, values);
    double link = isResponse() ? 0 : neighbourLink(plain.apply(values, 0));
    whitening =
        link > WEAK_LINK ? new Whitening(errors.alikeOver((1 + link) / (1 - link)), values) : plain;
    white = whitening.apply(values, 0);
  }

  /** The correlation of neighbouring bins' noise, from fourth differences along delay. */
  private double neighbourLink(double[][] standard) {
    double[] stencil = {1, -4, 6, -4, 1};
    return Math.min(
        0.8,
        Robust.median(
            Vectors.of(
                Math.max(0, standard.length - 4),
                x -> {
                  double[] rough = Dense.combine(stencil, Arrays.copyOfRange(standard, x, x + 5));
                  return Vectors.dot(Arrays.copyOfRange(rough, 1, rough.length), rough)
                      / Vectors.dot(rough, rough);
                })));
  }

  private ErrorModel errors() {
    ErrorModel errors = measurement.errors();
    return errors
        .scale(Vectors.of(errors.lines(), i -> 1 / gains[i % gains.length]))
        .bin(columns, rows);
  }

  private static int[] usableRows(Measurement measurement, ExcitonModel model) {
    double[] all = measurement.map().wavenumbers();
    double[] energies = model.excitonEnergies();
    double reach = REACH + 2 * Beliefs.lineWidth(model);
    double low = energies[0];
    double high = energies[energies.length - 1];
    double[][] lines = measurement.traces().lines();
    double[] counts = Vectors.of(all.length, y -> Gaps.present(lines[y]).length);
    double most = Robust.peak(counts);
    if (most < FEWEST_DELAYS) {
      throw new PumpProbeException(
          "A model's fit needs at least "
              + FEWEST_DELAYS
              + " delays after start in channels with light, but there are "
              + (int) most
              + ".");
    }
    int[] near =
        IntStream.range(0, all.length)
            .filter(y -> 2 * counts[y] > most && all[y] > low - reach && all[y] < high + reach)
            .toArray();
    if (near.length < FEWEST_CHANNELS) {
      throw new PumpProbeException(
          "hamiltonian: only "
              + near.length
              + " channels with data lie near its exciton energies, "
              + Format.brief(low)
              + " to "
              + Format.brief(high)
              + " cm-1, and a fit needs "
              + FEWEST_CHANNELS
              + ". The image runs from "
              + Format.brief(all[0])
              + " to "
              + Format.brief(all[all.length - 1])
              + " cm-1. Energies are in cm-1; check the model and spectral_unit.");
    }
    double[] noise = Vectors.of(near.length, i -> Screening.roughness(lines[near[i]]));
    double[] usual = Robust.runningMedian(noise, 5);
    return IntStream.range(0, near.length)
        .filter(i -> !(noise[i] > NOISY * usual[i]))
        .map(i -> near[i])
        .toArray();
  }

  private static List<int[]> channelBins(int[] used, double[] wavenumbers, double width) {
    double step =
        Robust.median(
            Vectors.of(
                used.length - 1, i -> Math.abs(wavenumbers[used[i + 1]] - wavenumbers[used[i]])));
    int count =
        Math.max(
            (used.length + MOST_BINS - 1) / MOST_BINS,
            Math.min(used.length / ENOUGH_BINS, (int) Math.round(width / step)));
    return runs(
        used,
        (from, next) ->
            next - from >= count
                || Math.abs(wavenumbers[used[next]] - wavenumbers[used[from]]) > 2 * count * step);
  }

  private static List<int[]> delayBins(Measurement measurement, int[] rows, double spanFs) {
    double[][] lines = measurement.traces().lines();
    Axis delays = measurement.map().delaysFs();
    int[] used =
        IntStream.range(0, delays.size())
            .filter(
                x ->
                    4 * Arrays.stream(rows).filter(y -> !Double.isNaN(lines[y][x])).count()
                        > rows.length)
            .toArray();
    int most = Math.max(1, used.length / (2 * FEWEST_DELAYS));
    return runs(
        used,
        (from, next) ->
            next - from >= most || delays.get(used[next]) - delays.get(used[from]) > spanFs);
  }

  private static List<int[]> runs(int[] indices, BiPredicate<Integer, Integer> ends) {
    List<int[]> runs = new ArrayList<>();
    for (int from = 0, next = 1; from < indices.length; next++) {
      if (next == indices.length || ends.test(from, next)) {
        runs.add(Arrays.copyOfRange(indices, from, next));
        from = next;
      }
    }
    return runs;
  }

  /**
   * A missing pixel would move its bin's centre, so a lone one is taken from its two neighbours.
   */
  private double[] binnedLine(int line) {
    SpectralMap map = measurement.map();
    int[] bin = rows.get(line % rows.size());
    int part = line / rows.size() * map.height();
    double[][] lines = measurement.traces().lines();
    double sign = map.metadata().kind() == SignalKind.DELTA_T ? -1 : 1;
    return Vectors.of(
        columns.size(),
        x -> {
          int count = bin.length * columns.get(x).length;
          int missing = 0;
          double sum = 0;
          for (int y : bin) {
            for (int column : columns.get(x)) {
              double value = lines[part + y][column] / gains[y];
              if (Double.isNaN(value) && y > 0 && y + 1 < map.height()) {
                value =
                    (lines[part + y - 1][column] / gains[y - 1]
                            + lines[part + y + 1][column] / gains[y + 1])
                        / 2;
                missing++;
              }
              sum += value;
            }
          }
          return 3 * missing > count ? Double.NaN : sign * sum / count;
        });
  }

  int lines() {
    return values[0].length;
  }

  boolean isComplex() {
    return lines() > rows.size();
  }

  boolean isResponse() {
    return measurement.map().metadata().kind() == SignalKind.RESPONSE;
  }

  /**
   * A map of values in these bins, in the units of the measured one, with delays from time zero.
   */
  SpectralMap toMap(double[][] binned) {
    SpectralMap map = measurement.map();
    Metadata metadata = map.metadata();
    double sign = metadata.kind() == SignalKind.DELTA_T ? -1 : 1;
    double[] factors =
        Vectors.of(rows.size(), c -> sign * Robust.mean(Vectors.select(gains, rows.get(c))));
    return new SpectralMap(
        timesFs,
        Axis.of(Vectors.of(rows.size(), c -> metadata.unit().fromWavenumber(centres[c]))),
        List.of(
            new SliceTraces(Vectors.transposed(binned), null, rows.size())
                .toSlice("", (x, y) -> Double.isNaN(values[x][y]) ? Double.NaN : factors[y])),
        metadata.asDiagnostic(metadata.valueTitle()));
  }

  /**
   * By how much the whitening understates errors that are the same at all delays. A response's
   * spectra are fitted to all delays together, while its errors say only over how many they are
   * alike.
   */
  double staticShare() {
    Double length = measurement.map().metadata().number(Measurement.ERROR_LENGTH);

    return isResponse() && length != null
        ? Math.max(1, columns.stream().mapToInt(bin -> bin.length).sum() / length)
        : 1;
  }

  /** The sum of the whitened values' squares. */
  double power() {
    return Stream.of(white).mapToDouble(row -> Vectors.dot(row, row)).sum();
  }
}
