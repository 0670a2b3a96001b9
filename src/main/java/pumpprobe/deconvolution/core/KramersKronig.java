package pumpprobe.deconvolution.core;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;

/**
 * The partner of an absorptive spectrum a: minus the dispersive one, −(1/π) P∫ a(ω′) / (ω′ − ω)
 * dω′. The spectrum is resampled evenly in frequency, and continued for its own width on both sides
 * as the 1/Δ² wings of lines at its centre.
 */
public final class KramersKronig {
  private final int size;

  /** From the channels to the even grid and its wings, and from that grid to the channels. */
  private final Sparse toGrid;

  private final Sparse toChannels;

  /** The transform of the convolution's kernel, which is odd, so that this is imaginary. */
  private final double[] filter;

  /** A matrix with two entries a row. */
  private record Sparse(int[] first, int[] second, double[] firstWeight, double[] secondWeight) {
    Sparse(int rows) {
      this(new int[rows], new int[rows], new double[rows], new double[rows]);
    }

    void set(int row, int a, int b, double share, double scale) {
      first[row] = a;
      second[row] = b;
      firstWeight[row] = scale * (1 - share);
      secondWeight[row] = scale * share;
    }

    double[] apply(double[] x) {
      return Vectors.of(
          first.length, i -> firstWeight[i] * x[first[i]] + secondWeight[i] * x[second[i]]);
    }

    double[] applyTransposed(double[] y, int length) {
      double[] x = new double[length];
      for (int i = 0; i < first.length; i++) {
        x[first[i]] += firstWeight[i] * y[i];
        x[second[i]] += secondWeight[i] * y[i];
      }
      return x;
    }
  }

  /** For channels whose wavenumbers rise or fall throughout. */
  public KramersKronig(double[] wavenumbers) {
    size = wavenumbers.length;
    if (size < 8) {
      throw new PumpProbeException(
          "Absorptive data with instrument=field need a spectrum of at least 8 channels for the"
              + " Kramers-Kronig relation. Use instrument=irf.");
    }
    boolean rising = wavenumbers[0] < wavenumbers[size - 1];
    IntUnaryOperator channel = i -> rising ? i : size - 1 - i;
    Axis axis = Axis.of(Vectors.of(size, i -> wavenumbers[channel.applyAsInt(i)]));
    int length = Integer.highestOneBit(6 * size - 1) << 1;
    int steps = length / 6 - 1;
    double step = (axis.last() - axis.first()) / steps;
    toGrid = new Sparse(3 * steps + 1);
    for (int j = 0; j <= 3 * steps; j++) {
      double index =
          Math.max(0, Math.min(size - 1, axis.indexOf(axis.first() + (j - steps) * step)));
      int left = Math.min(size - 2, (int) index);
      double distance = Math.abs(j - 1.5 * steps) / (0.5 * steps);
      toGrid.set(
          j,
          channel.applyAsInt(left),
          channel.applyAsInt(left + 1),
          index - left,
          distance > 1 ? 1 / (distance * distance) : 1);
    }
    toChannels = new Sparse(size);
    for (int i = 0; i < size; i++) {
      double index = steps + (wavenumbers[i] - axis.first()) / step;
      toChannels.set(i, (int) index, (int) index + 1, index - (int) index, 1);
    }
    double[][] kernel = {
      Vectors.of(length, j -> j == length / 2 ? 0 : tent(j < length / 2 ? j : j - length)),
      new double[length]
    };
    FastFourierTransformer.transformInPlace(
        kernel, DftNormalization.STANDARD, TransformType.FORWARD);
    filter = kernel[1];
  }

  /** The partner, at an offset, of a spectrum that is 1 at one grid point and 0 at the others. */
  private static double tent(int offset) {
    DoubleUnaryOperator entropy = u -> u == 0 ? 0 : u * Math.log(Math.abs(u));
    return (entropy.applyAsDouble(offset + 1)
            - 2 * entropy.applyAsDouble(offset)
            + entropy.applyAsDouble(offset - 1))
        / Math.PI;
  }

  public double[] apply(double[] absorptive) {
    return toChannels.apply(convolve(toGrid.apply(absorptive), 1));
  }

  public double[] applyTransposed(double[] partner) {
    return toGrid.applyTransposed(
        convolve(toChannels.applyTransposed(partner, toGrid.first.length), -1), size);
  }

  private double[] convolve(double[] values, int sign) {
    double[][] spectrum = {Arrays.copyOf(values, filter.length), new double[filter.length]};
    FastFourierTransformer.transformInPlace(
        spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
    double[][] product = {
      Vectors.scaled(-sign, Vectors.product(spectrum[1], filter)),
      Vectors.scaled(sign, Vectors.product(spectrum[0], filter))
    };
    FastFourierTransformer.transformInPlace(
        product, DftNormalization.STANDARD, TransformType.INVERSE);
    return product[0];
  }
}
