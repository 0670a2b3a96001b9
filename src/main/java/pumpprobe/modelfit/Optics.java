package pumpprobe.modelfit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.tikhonov.Kernel;
import pumpprobe.tikhonov.Samples;

/** Turns spectra on a {@link Lattice} into the bins of {@link FitData}. */
final class Optics {
  /** A kernel ends where it has fallen to this share of its peak. */
  private static final double NEGLIGIBLE = 3e-4;

  private final int lines;
  private final int channels;

  /** For each delay, the first time that it sees. */
  private final int[] first;

  /**
   * At [delay][time from the first][line], the weights of a spectrum, and of it with parts swapped.
   */
  private final double[][][] straight;

  private final double[][][] swapped;

  Optics(FitData data, Lattice lattice, Blur.Kernels kernels) {
    lines = data.lines();
    channels = data.centres.length;
    Kernel envelope = kernels.envelope();
    double[] re = envelope.weights().re();
    double[] im = envelope.weights().imOrZero();
    double[] sizes = Vectors.of(re.length, j -> Math.sqrt(re[j] * re[j] + im[j] * im[j]));
    double floor = NEGLIGIBLE * Robust.peak(sizes);
    int[] felt = IntStream.range(0, re.length).filter(j -> sizes[j] > floor).toArray();
    double[] offsets = Vectors.of(channels, c -> data.timeZeroFs[c] - kernels.shiftsFs()[c]);
    DoubleSummaryStatistics range = Arrays.stream(offsets).summaryStatistics();
    first = new int[data.delaysFs.length];
    straight = new double[first.length][][];
    swapped = new double[first.length][][];
    double[] detunings = kernels.detunings();
    Samples[] turns = new Samples[lattice.size()];
    Arrays.setAll(turns, j -> phases(c -> detunings[c] * lattice.timesFs().get(j)));
    for (int x = 0; x < first.length; x++) {
      double[] bin = data.delaysFs[x];
      first[x] =
          lattice.from(
              bin[0] - range.getMax() + envelope.firstOffset() + felt[0] * envelope.step());
      int count =
          lattice.from(
                  bin[bin.length - 1]
                      - range.getMin()
                      + envelope.firstOffset()
                      + felt[felt.length - 1] * envelope.step())
              - first[x];
      straight[x] = new double[count][lines];
      swapped[x] = new double[count][lines];
      for (double delay : bin) {
        Samples back = phases(c -> detunings[c] * (data.timeZeroFs[c] - delay));
        for (int c = 0; c < channels; c++) {
          Complex gain =
              kernels
                  .gains()
                  .get(c)
                  .multiply(new Complex(back.re()[c], back.imOrZero()[c]))
                  .multiply(lattice.stepFs() / envelope.step() / bin.length);
          back.re()[c] = gain.getReal();
          back.imOrZero()[c] = gain.getImaginary();
        }
        for (int j = 0; j < count; j++) {
          double place =
              (lattice.timesFs().get(first[x] + j) - delay - envelope.firstOffset())
                  / envelope.step();
          addWeights(
              x,
              j,
              back,
              turns[first[x] + j],
              new Samples(re, im),
              c -> place + offsets[c] / envelope.step());
        }
      }
    }
  }

  private Samples phases(IntToDoubleFunction angle) {
    return new Samples(
        Vectors.of(channels, c -> Math.cos(angle.applyAsDouble(c))),
        Vectors.of(channels, c -> Math.sin(angle.applyAsDouble(c))));
  }

  private void addWeights(
      int x, int j, Samples gains, Samples turns, Samples table, IntToDoubleFunction places) {
    double[] gainRe = gains.re();
    double[] gainIm = gains.imOrZero();
    double[] turnRe = turns.re();
    double[] turnIm = turns.imOrZero();
    double last = Double.NaN;
    double u = 0;
    double v = 0;
    for (int c = 0; c < channels; c++) {
      double place = places.applyAsDouble(c);
      if (place != last) {
        u = cubic(table.re(), place);
        v = cubic(table.imOrZero(), place);
        last = place;
      }
      double p = gainRe[c] * turnRe[c] - gainIm[c] * turnIm[c];
      double q = gainRe[c] * turnIm[c] + gainIm[c] * turnRe[c];
      swapped[x][j][c] += p * u - q * v;
      straight[x][j][c] += p * v + q * u;
    }
    for (int c = channels; c < lines; c++) {
      swapped[x][j][c] = -swapped[x][j][c - channels];
      straight[x][j][c] = straight[x][j][c - channels];
    }
  }

  private static double cubic(double[] table, double place) {
    int i = (int) Math.floor(place);
    if (i < 1 || i + 2 >= table.length) {
      return 0;
    }
    double f = place - i;
    return f * (f - 1) * ((f + 1) * table[i + 2] - (f - 2) * table[i - 1]) / 6
        + (f + 1) * (f - 2) * ((f - 1) * table[i] - f * table[i + 1]) / 2;
  }

  /** The first delay that sees any of these times, and the one after the last. */
  int[] seeing(int from, int to) {
    int low = 0;
    while (low < first.length && first[low] + straight[low].length <= from) {
      low++;
    }
    int high = low;
    while (high < first.length && first[high] < to) {
      high++;
    }
    return new int[] {low, high};
  }

  /**
   * The bins of some consecutive delays.
   *
   * @param spectra at consecutive times, outside which all is zero
   * @param from the first of those times
   */
  double[][] apply(double[][] spectra, int from, int firstDelay, int endDelay) {
    double[][] other = new double[spectra.length][lines];
    for (int j = 0; j < spectra.length; j++) {
      System.arraycopy(spectra[j], channels, other[j], 0, channels);
      System.arraycopy(spectra[j], 0, other[j], channels, lines - channels);
    }
    double[][] bins = new double[endDelay - firstDelay][lines];
    for (int x = firstDelay; x < endDelay; x++) {
      int end = Math.min(first[x] + straight[x].length, from + spectra.length);
      for (int j = Math.max(first[x], from); j < end; j++) {
        add(
            bins[x - firstDelay],
            straight[x][j - first[x]],
            spectra[j - from],
            swapped[x][j - first[x]],
            other[j - from]);
      }
    }
    return bins;
  }

  double[][] apply(double[][] spectra) {
    return apply(spectra, 0, 0, first.length);
  }

  private static void add(double[] sum, double[] a, double[] x, double[] b, double[] y) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a[i] * x[i] + b[i] * y[i];
    }
  }
}
