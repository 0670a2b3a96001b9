package pumpprobe.deconvolution.core;

import java.util.Arrays;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.DelayResponse;
import pumpprobe.measurement.Differences;
import pumpprobe.measurement.Measurement;
import pumpprobe.measurement.SliceTraces;

/** Finds the channels in which the probe is too weak for the noise. */
public final class DrownedChannels {
  /** Only channels below this share of the probe's peak intensity can be given up. */
  private static final double WEAK = 0.1;

  /** They are when their noise, divided by the probe, passes this share of the largest response. */
  private static final double DROWNED = 0.5;

  private DrownedChannels() {}

  /** The measurement without those channels. */
  public static Measurement leftOutOf(Measurement measurement) {
    int[] drowned = find(measurement);
    return measurement.inChannels(y -> Arrays.binarySearch(drowned, y) < 0);
  }

  private static int[] find(Measurement measurement) {
    SliceTraces traces = measurement.traces();
    DelayResponse response = measurement.response();
    int[] rows = traces.rowsWith(1);
    double[] light = Vectors.of(rows.length, i -> response.light(rows[i]));
    double bright = WEAK * Robust.peak(light);
    if (Arrays.stream(light).allMatch(value -> value >= bright)) {
      return new int[0];
    }
    double[] gains = Vectors.of(rows.length, i -> response.gain(rows[i]).abs());
    double[][] lines = Dense.of(rows.length, i -> traces.lines()[rows[i]]);
    double[] noise =
        Robust.runningMedian(Differences.of(lines, measurement.map().delaysFs()).levels(), 3);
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
