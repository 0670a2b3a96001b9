package pumpprobe.kinetics;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.fitting.SeparableModel;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.CausalKernel;
import pumpprobe.measurement.Series;
import pumpprobe.pulse.Irf;

/** Decays in some channels of a window, seen through its IRF if it has one. */
final class DecayModel implements SeparableModel {
  private final Window window;
  private final int[] rows;
  private final List<Series> series;
  private final boolean offset;
  private final @Nullable CausalKernel kernel;

  /** One channel's terms f, and for each of them τ f as the instrument shows it. */
  private record Line(double[][] terms, double[][] aged, double[] rates, int decays)
      implements LineBasis {
    @Override
    public double[] ridge() {
      return new double[terms.length];
    }

    @Override
    public Slopes slopes(double[] amplitudes) {
      return Slopes.of(Dense.of(decays, k -> Vectors.scaled(amplitudes[k] * rates[k], aged[k])));
    }
  }

  DecayModel(Window window, int[] rows, List<Series> series, boolean offset) {
    this.window = window;
    this.rows = rows;
    this.series = series;
    this.offset = offset;
    Irf irf = window.irf();
    kernel = irf == null ? null : new CausalKernel(irf);
  }

  @Override
  public Basis at(double[] logLifetimes) {
    double[] rates = new Decays(logLifetimes, offset).rates();
    double[] delays = window.map.delaysFs().toArray();
    double latest = Arrays.stream(window.timeZeroFs).max().orElseThrow();
    List<CausalKernel.Wave.OnDelays> waves =
        kernel == null
            ? List.of()
            : Arrays.stream(rates)
                .mapToObj(rate -> requireNonNull(kernel).wave(rate, 0).on(delays, latest))
                .toList();
    return line -> {
      int[] columns = series.get(line).columns();
      double zero = window.timeZeroFs[rows[line]];
      double[] offsets = Vectors.of(columns.length, i -> delays[columns[i]] - zero);
      List<double[][]> values =
          IntStream.range(0, rates.length)
              .mapToObj(
                  k -> waves.isEmpty() ? sharp(offsets, rates[k]) : waves.get(k).at(columns, zero))
              .toList();
      return new Line(
          Dense.of(rates.length, k -> values.get(k)[0]),
          Dense.of(rates.length, k -> values.get(k)[1]),
          rates,
          logLifetimes.length);
    };
  }

  private static double[][] sharp(double[] offsets, double rate) {
    double[] decay =
        Vectors.of(
            offsets.length,
            i -> offsets[i] < 0 || rate * offsets[i] > 200 ? 0 : Math.exp(-rate * offsets[i]));
    return new double[][] {decay, Vectors.product(decay, offsets)};
  }
}
