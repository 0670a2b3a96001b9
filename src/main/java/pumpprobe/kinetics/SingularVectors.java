package pumpprobe.kinetics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.globalfit.DelayWindow;
import pumpprobe.internal.Check;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Subspace;
import pumpprobe.internal.Svd;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Table;

/**
 * The leading terms of a window's singular value decomposition.
 *
 * @param values the columns {@code index} and {@code singular_value}
 * @param spectra the spectral axis, then {@code component_1} and so on, in the signal's units
 * @param kinetics {@code delay_fs}, then the components, each with a largest value of 1
 */
public record SingularVectors(Table values, Table spectra, Table kinetics) {
  private static final int LISTED_VALUES = 20;

  /**
   * Decomposes the window. Missing pixels are estimated from the components asked for.
   *
   * @param weighted whether to divide each channel by its noise first, so that noisy ones do not
   *     lead
   */
  public static SingularVectors of(Window window, int components, boolean weighted) {
    return decompose(window.pixels, components, weighted);
  }

  private static SingularVectors decompose(DelayWindow window, int components, boolean weighted) {
    Check.between("components", components, 1, LISTED_VALUES);
    int[] rows = window.rows;
    if (Arrays.stream(window.timeZeroFs).distinct().count() > 1) {
      throw new PumpProbeException(
          "The channels have different time zeros, which would show as extra components. Run"
              + " Deconvolve Pump-Probe or Correct Chirp first.");
    }
    int[] columns =
        IntStream.range(0, window.map.width())
            .filter(
                x ->
                    2 * Arrays.stream(rows).filter(y -> window.weights[y][x] > 0).count()
                        >= rows.length)
            .toArray();
    if (columns.length == 0) {
      throw new PumpProbeException("Every delay lacks more than half of its pixels.");
    }
    double[] roots =
        Vectors.of(
            rows.length, i -> weighted ? Math.sqrt(Robust.peak(window.weights[rows[i]])) : 1);
    double[] scales = Vectors.scaled(1 / Robust.median(roots), roots);
    double[][] matrix =
        Dense.of(
            rows.length,
            i -> Vectors.scaled(scales[i], Vectors.select(window.values[rows[i]], columns)));
    if (Stream.of(matrix).anyMatch(row -> Gaps.present(row).length < row.length)) {
      Svd rough = Subspace.leading(matrix, components, 15);
      for (int i = 0; i < matrix.length && rough.values().length > 0; i++) {
        double[] row = matrix[i];
        int at = i;
        double[] fit =
            Dense.combine(
                Vectors.of(rough.values().length, k -> rough.values()[k] * rough.left()[k][at]),
                rough.right());
        Arrays.setAll(row, x -> Double.isNaN(row[x]) ? fit[x] : row[x]);
      }
    }
    Svd svd = Subspace.leading(matrix, 2 * LISTED_VALUES, 8);
    int listed = Math.min(LISTED_VALUES, svd.values().length);
    Table spectra = new Table().with("spectral", window.map.spectral().toArray());
    Table kinetics =
        new Table()
            .with(
                "delay_fs", Arrays.stream(columns).mapToDouble(x -> window.delay(x, 0)).toArray());
    for (int k = 0; k < Math.min(components, listed); k++) {
      double[] right = svd.right()[k];
      double peak =
          Arrays.stream(right).boxed().max(Comparator.comparingDouble(Math::abs)).orElseThrow();
      double[] left = Vectors.scaled(svd.values()[k] * peak, svd.left()[k]);
      spectra =
          spectra.with(
              "component_" + (k + 1),
              window.spread(Vectors.of(rows.length, i -> left[i] / scales[i])));
      kinetics = kinetics.with("component_" + (k + 1), Vectors.scaled(1 / peak, right));
    }
    return new SingularVectors(
        new Table()
            .with("index", Vectors.of(listed, k -> k + 1))
            .with("singular_value", Arrays.copyOf(svd.values(), listed)),
        spectra,
        kinetics);
  }
}
