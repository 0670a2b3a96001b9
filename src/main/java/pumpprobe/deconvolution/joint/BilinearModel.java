package pumpprobe.deconvolution.joint;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import pumpprobe.deconvolution.core.Geometry;
import pumpprobe.deconvolution.core.KramersKronig;
import pumpprobe.deconvolution.core.Resampling;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Subspace;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.Progress;
import pumpprobe.tikhonov.Samples;

/**
 * The signal of a response Σ_k u_k(w) v_k(τ), and its derivatives. The kinetics v are real, on the
 * spline's nodes. The spectra u have one value for each of the {@link SliceTraces}' lines; for
 * absorptive data under a probe field, their other quadrature follows from {@link KramersKronig}.
 */
final class BilinearModel {
  final KernelModes kernels;
  final int height;
  final int lines;
  private final List<Resampling> resamplings;
  private final @Nullable KramersKronig relation;

  BilinearModel(Geometry geometry, int[] rows, boolean complex) {
    kernels = new KernelModes(geometry, rows);
    height = rows.length;
    lines = complex ? 2 * height : height;
    Map<Double, Resampling> byTimeZero = new ConcurrentHashMap<>();
    resamplings =
        Parallel.map(
            height,
            Progress.NONE,
            i ->
                byTimeZero.computeIfAbsent(
                    geometry.measurement().timeZeroFs(rows[i]),
                    zero ->
                        new Resampling(
                            geometry.spline(), geometry.measurement().delaysFs(rows[i]))));
    relation =
        !complex && geometry.response().mixesQuadratures()
            ? new KramersKronig(Vectors.select(geometry.map().wavenumbers(), rows))
            : null;
  }

  Resampling resampling(int line) {
    return resamplings.get(line % height);
  }

  /** A spectrum as complex numbers over the channels. */
  Samples complete(double[] spectrum) {
    double[] im =
        lines > height
            ? Arrays.copyOfRange(spectrum, height, lines)
            : relation == null ? new double[height] : relation.apply(spectrum);
    return new Samples(Arrays.copyOf(spectrum, height), im);
  }

  /** What each kernel mode of one component is multiplied by in a line. */
  double[] coefficients(Samples spectrum, int line) {
    int y = line % height;
    double a = spectrum.re()[y];
    double b = requireNonNull(spectrum.im())[y];
    double[] result = new double[kernels.count()];
    Vectors.add(
        result, line < height ? a : b, kernels.re[y], line < height ? -b : a, kernels.im[y]);
    return result;
  }

  /** The coefficients of all components, at [line][k × modes + m]. */
  double[][] coefficients(double[][] spectra) {
    List<Samples> complete = Parallel.map(spectra.length, Progress.NONE, k -> complete(spectra[k]));
    int modes = kernels.count();
    return Dense.of(
        lines,
        line -> {
          double[] all = new double[spectra.length * modes];
          for (int k = 0; k < spectra.length; k++) {
            System.arraycopy(coefficients(complete.get(k), line), 0, all, k * modes, modes);
          }
          return all;
        });
  }

  /** Each kinetic trace under each kernel mode, at [k × modes + m]. */
  double[][] blurred(double[][] kinetics) {
    int modes = kernels.count();
    return Parallel.rows(
        kinetics.length * modes,
        i -> kernels.blurs.get(i % modes).apply(Samples.real(kinetics[i / modes])).re());
  }

  /** The signal's lines. */
  double[][] signal(double[][] coefficients, double[][] blurred) {
    return Parallel.rows(
        lines, line -> resampling(line).toPixels(Dense.combine(coefficients[line], blurred)));
  }

  /** The transpose of the signal as a function of the kinetics. */
  double[][] towardsKinetics(double[][] coefficients, double[][] pixels) {
    double[][] sums =
        Subspace.combineRows(
            Vectors.transposed(coefficients),
            Parallel.rows(lines, line -> resampling(line).toNodes(pixels[line])));
    int modes = kernels.count();
    return Parallel.rows(
        sums.length / modes,
        k -> {
          Samples total = Samples.zeros(sums[0].length, false);
          for (int m = 0; m < modes; m++) {
            total.add(1, kernels.blurs.get(m).applyAdjoint(Samples.real(sums[k * modes + m])));
          }
          return total.re();
        });
  }

  /** The transpose of the signal as a function of the spectra. */
  double[][] towardsSpectra(double[][] blurred, double[][] pixels) {
    double[][] byNode = blurred.length >= 32 ? Vectors.transposed(blurred) : null;
    double[][] overlaps =
        Parallel.rows(
            lines,
            line -> {
              double[] back = resampling(line).toNodes(pixels[line]);
              return byNode == null ? Dense.times(blurred, back) : Dense.combine(back, byNode);
            });
    int modes = kernels.count();
    return Parallel.rows(
        blurred.length / modes,
        k -> {
          double[] re = new double[height];
          double[] im = new double[height];
          for (int line = 0; line < lines; line++) {
            int y = line % height;
            double[] overlap = Arrays.copyOfRange(overlaps[line], k * modes, (k + 1) * modes);
            double real = Vectors.dot(overlap, kernels.re[y]);
            double imaginary = Vectors.dot(overlap, kernels.im[y]);
            re[y] += line < height ? real : imaginary;
            im[y] += line < height ? -imaginary : real;
          }
          if (relation != null) {
            Vectors.add(re, 1, relation.applyTransposed(im));
          }
          return Vectors.of(lines, line -> line < height ? re[line] : im[line - height]);
        });
  }

  /**
   * For each component, how precisely the pixels fix each value of its spectrum. For absorptive
   * data this counts the other quadrature's share as if it were local.
   */
  double[][] spectralPrecision(double[][] blurred, double[][] nodeWeights) {
    int modes = kernels.count();
    return Vectors.transposed(
        Parallel.rows(
            lines,
            line ->
                Vectors.of(
                    blurred.length / modes,
                    k -> {
                      int y = line % height;
                      double[][] own = Arrays.copyOfRange(blurred, k * modes, (k + 1) * modes);
                      double[] real = Dense.combine(kernels.re[y], own);
                      double[] imaginary = Dense.combine(kernels.im[y], own);
                      return Vectors.dot(Vectors.product(real, real), nodeWeights[line])
                          + Vectors.dot(
                              Vectors.product(imaginary, imaginary),
                              nodeWeights[(line + height) % lines]);
                    })));
  }
}
