package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;

/**
 * The pump's fluctuation, which scales each delay's whole spectrum. It is noise with the shape of
 * the signal, and can look like a beat.
 *
 * @param excess for each map and delay, the weighted product of the residual and the fit
 * @param power the same of the fit with itself
 * @param spreads for each map, the fluctuation's standard deviation from one delay to the next
 * @param variance of the rest of the weighted residual
 */
record PumpIntensity(
    Fit fit, List<double[]> excess, List<double[]> power, double[] spreads, double variance) {
  /** With fewer lines, any noise has much of the signal's shape. */
  static final int FEWEST_LINES = 8;

  private static final int FREQUENCIES = 48;

  /** What has the signal's shape is the sample's own, if less than this share of it is white. */
  private static final double WHITE = 0.15;

  static PumpIntensity of(Fit fit, List<double[][]> fitted) {
    List<double[][]> weights = fit.weights();
    List<double[][]> pixels = fit.pixelsByMap();
    List<double[]> excess = new ArrayList<>();
    List<double[]> power = new ArrayList<>();
    double[] spreads = new double[fitted.size()];
    double rest = 0;
    for (Run run : fit.runs.list) {
      double[] along = new double[run.map().width()];
      double[] own = new double[along.length];
      for (int y : run.window().rows) {
        double[] weight = weights.get(run.index())[y];
        double[] white = Vectors.product(Gaps.zeroed(fitted.get(run.index())[y]), weight);
        double[] residual = Vectors.product(Gaps.zeroed(pixels.get(run.index())[y]), weight);
        Vectors.add(residual, -1, white);
        Vectors.add(along, 1, Vectors.product(white, residual));
        Vectors.add(own, 1, Vectors.product(white, white));
        rest += Vectors.dot(residual, residual);
      }
      double strong = Robust.median(Arrays.stream(own).filter(value -> value > 0).toArray());
      double[] factors =
          Vectors.of(own.length, x -> own[x] >= strong ? along[x] / own[x] : Double.NaN);
      spreads[run.index()] = whiteLevel(Vectors.select(factors, Gaps.present(factors)));
      rest -=
          IntStream.range(0, own.length)
              .mapToDouble(x -> own[x] > 0 ? along[x] * along[x] / own[x] : 0)
              .sum();
      excess.add(along);
      power.add(own);
    }
    return new PumpIntensity(fit, excess, power, spreads, Math.max(1e-200, rest / fit.pixels()));
  }

  /** The standard deviation of a series' white part: its spectrum's median passes over beats. */
  private static double whiteLevel(double[] series) {
    int n = series.length;
    double[] tapered =
        Vectors.of(n, i -> series[i] * Math.pow(Math.sin(Math.PI * (i + 0.5) / n), 2));
    double[] power =
        Vectors.of(
            n < FREQUENCIES / 4 ? 0 : FREQUENCIES,
            f -> {
              double turn = Math.PI * (f + 0.5) / FREQUENCIES;
              return Math.pow(Vectors.dot(tapered, Vectors.of(n, i -> Math.cos(turn * i))), 2)
                  + Math.pow(Vectors.dot(tapered, Vectors.of(n, i -> Math.sin(turn * i))), 2);
            });
    return power.length == 0 ? 0 : Math.sqrt(Robust.median(power) / Math.log(2) / (3.0 * n / 8));
  }

  /** The share of a delay's signal-shaped residual that is the pump's, and not the detector's. */
  private double share(int map, int x) {
    double both = power.get(map)[x] * spreads[map] * spreads[map];
    return both > 2 * variance ? 1 - variance / both : 0;
  }

  /** The share of χ² that the fluctuation makes up. */
  double shareOfMisfit() {
    double sum = 0;
    double shaped = 0;
    for (int map = 0; map < spreads.length; map++) {
      for (int x = 0; x < power.get(map).length; x++) {
        sum += share(map, x) * power.get(map)[x] * spreads[map] * spreads[map];
        shaped += share(map, x) > 0 ? Math.pow(excess.get(map)[x], 2) / power.get(map)[x] : 0;
      }
    }
    return sum < WHITE * shaped ? 0 : sum / (sum + variance * fit.pixels());
  }

  /** The fit of the pixels over each delay's intensity. */
  Fit dividedOut() {
    return dividedBy(
        IntStream.range(0, spreads.length)
            .mapToObj(
                map ->
                    Vectors.of(
                        power.get(map).length,
                        x ->
                            share(map, x) == 0
                                ? 0
                                : share(map, x) * excess.get(map)[x] / power.get(map)[x]))
            .toList());
  }

  /** The same for intensities that lie this far above 1, in each map and at each delay. */
  Fit dividedBy(List<double[]> surplus) {
    List<double[][]> weights = fit.weights();
    return Fit.of(
        fit.runs,
        (run, y) ->
            Vectors.of(
                run.map().width(),
                x -> run.window().values[y][x] / Math.max(0.5, 1 + surplus.get(run.index())[x])),
        (run, y) -> weights.get(run.index())[y]);
  }

  /** Such as "4.2%". */
  String text() {
    return Arrays.stream(spreads)
        .mapToObj(spread -> Format.rounded(100 * spread, 2) + "%")
        .collect(Collectors.joining(" and "));
  }
}
