package pumpprobe.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Differences;
import pumpprobe.spectra.SpectralMap;

/**
 * The mean trace of a few neighbouring channels, without its missing delays.
 *
 * @param spectral its mean spectral value
 * @param delaysFs the delays that are present
 * @param values the signal there
 */
record Band(double spectral, double[] delaysFs, double[] values) {
  private static final int FEWEST_DELAYS = 10;

  /** At most this many bands over the mean of a map's slices. Noisy channels count for less. */
  static List<Band> of(SpectralMap map, int most) {
    double[][] rows =
        Parallel.rows(
            map.height(),
            y ->
                Vectors.of(
                    map.width(),
                    x ->
                        map.slices().size() == 1
                            ? map.slices().get(0).absorptive().get(x, y)
                            : Robust.mean(
                                Vectors.of(
                                    map.slices().size(),
                                    z -> map.slices().get(z).absorptive().get(x, y)))));
    double[] noise = Differences.of(rows, map.delaysFs()).levels();
    int count = Math.min(most, map.height());
    List<Band> bands = new ArrayList<>();
    for (int band = 0; band < count; band++) {
      int[] members =
          IntStream.range(band * map.height() / count, (band + 1) * map.height() / count)
              .filter(
                  y ->
                      2 * Gaps.present(rows[y]).length > map.width()
                          || (Gaps.present(rows[y]).length >= FEWEST_DELAYS
                              && count == map.height()))
              .toArray();
      if (members.length > 0) {
        double typical = Robust.median(Vectors.select(noise, members));
        double[] weights =
            Vectors.of(
                members.length,
                i ->
                    noise[members[i]] > 2 * typical
                        ? Math.pow(2 * typical / noise[members[i]], 2) + 1e-9
                        : 1);
        double[] shares = Vectors.scaled(1 / Arrays.stream(weights).sum(), weights);
        // A gap is bridged in its own channel: leaving the channel out would make a step in the
        // mean.
        double[] mean =
            Dense.combine(shares, Dense.of(members.length, i -> Gaps.filled(rows[members[i]])));
        int[] present =
            IntStream.range(0, map.width())
                .filter(
                    x ->
                        2 * Arrays.stream(members).filter(y -> !Double.isNaN(rows[y][x])).count()
                            > members.length)
                .toArray();
        if (present.length >= FEWEST_DELAYS) {
          bands.add(
              new Band(
                  Vectors.dot(shares, map.spectral().select(members).toArray()),
                  map.delaysFs().select(present).toArray(),
                  Vectors.select(mean, present)));
        }
      }
    }
    return bands;
  }
}
