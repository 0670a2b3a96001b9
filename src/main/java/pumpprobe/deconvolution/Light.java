package pumpprobe.deconvolution;

import java.util.Arrays;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.noise.Differences;
import pumpprobe.pulse.Probe;

/** Finds the channels in which the probe is too weak for the noise. */
final class Light {
  /** Only channels below this share of the probe's peak intensity can be given up. */
  private static final double WEAK = 0.1;

  /** They are when their noise, divided by the probe, passes this share of the largest response. */
  private static final double DROWNED = 0.5;

  private Light() {}

  static int[] drownedRows(Geometry geometry, Traces traces) {
    if (!(geometry.instrument instanceof Probe probe)) {
      return new int[0];
    }
    int[] rows = traces.rowsWith(1);
    double[] wavenumbers = geometry.map.wavenumbers();
    double[] light = Vectors.of(rows.length, i -> probe.gain(wavenumbers[rows[i]]).abs());
    double bright = WEAK * Robust.peak(light);
    if (Arrays.stream(light).allMatch(value -> value >= bright)) {
      return new int[0];
    }
    double[] gains =
        Vectors.of(rows.length, i -> geometry.gain(rows[i], geometry.map.metadata().kind()).abs());
    double[][] lines = Dense.of(rows.length, i -> traces.lines()[rows[i]]);
    double[] noise =
        Robust.runningMedian(Differences.of(lines, geometry.map.delaysFs()).levels(), 3);
    double largest =
        Robust.peak(
            Vectors.of(
                rows.length, i -> light[i] >= bright ? Robust.peak(lines[i]) / gains[i] : 0));
    return IntStream.range(0, rows.length)
        .filter(i -> light[i] < bright && noise[i] / gains[i] > DROWNED * largest)
        .map(i -> rows[i])
        .toArray();
  }
}
