package pumpprobe.modelfit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import pumpprobe.internal.Robust;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;

/**
 * The times at which a response is computed: those points of an even lattice that the instrument
 * sees from any delay.
 */
record Lattice(Axis timesFs, double stepFs) {
  private static final int MOST_TIMES = 20_000;

  /**
   * A lattice that aliases nothing.
   *
   * @param fastest the highest frequency in the response, in rad/fs
   * @param firstFs the time before which nothing is excited
   */
  static Lattice of(FitData data, Blur blur, double fastest, double firstFs) {
    double detuning = Robust.peak(blur.at(new Blur.Departure(0, 1, 0), data.centres).detunings());
    double step = 2 * Math.PI / (fastest + detuning + 4 / blur.resolutionFs());
    double[] reach = blur.reachFs();
    DoubleSummaryStatistics zeros = Arrays.stream(data.timeZeroFs).summaryStatistics();
    DoubleStream.Builder times = DoubleStream.builder();
    long next = (long) Math.floor(firstFs / step);
    int count = 0;
    for (double[] bin : data.delaysFs) {
      next = Math.max(next, (long) Math.ceil((bin[0] - zeros.getMax() + reach[0]) / step));
      for (; next * step <= bin[bin.length - 1] - zeros.getMin() + reach[1]; next++) {
        times.add(next * step);
        if (++count > MOST_TIMES) {
          throw new PumpProbeException(
              "The delays are too many and too far apart for a model's fit. Crop the map to the"
                  + " first picoseconds, in which the excitons move.");
        }
      }
    }
    return new Lattice(Axis.of(times.build().toArray()), step);
  }

  int size() {
    return timesFs.size();
  }

  /** The index of the first time at or after this one; the size if there is none. */
  int from(double timeFs) {
    int nearest = timesFs.nearest(timeFs);
    return timesFs.get(nearest) < timeFs ? nearest + 1 : nearest;
  }
}
