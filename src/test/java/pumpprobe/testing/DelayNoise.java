package pumpprobe.testing;

import java.util.Arrays;
import java.util.Random;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SpectralMap;

/** Ways in which a laboratory's noise comes to be correlated along delay. */
public enum DelayNoise {
  /** Each delay keeps 0.75 of the one before. */
  AUTOREGRESSIVE,
  /** The mean of three delays. */
  BOXCAR_3,
  /** The mean of five delays. */
  BOXCAR_5,
  /** Straight lines, shifted by another fraction of a step in each channel, as to undo a chirp. */
  SHIFTED,
  /** Straight lines between every third delay. */
  UPSAMPLED;

  /** Adds such noise, of this size before it is interpolated or smoothed. */
  public SpectralMap addTo(SpectralMap map, double sd, long seed) {
    Random random = Seeds.random(seed);
    return map.mapPlanes(
        plane -> {
          double[][] noise =
              Dense.of(
                  map.height(),
                  y -> line(Vectors.of(map.width() + 4, x -> sd * random.nextGaussian()), y));
          return Plane.of(map.width(), map.height(), (x, y) -> plane.get(x, y) + noise[y][x]);
        });
  }

  private double[] line(double[] white, int y) {
    if (this == AUTOREGRESSIVE) {
      Arrays.setAll(
          white,
          x -> x == 0 ? white[0] : 0.75 * white[x - 1] + Math.sqrt(1 - 0.75 * 0.75) * white[x]);
    }
    return Vectors.of(
        white.length - 4,
        x ->
            switch (this) {
              case AUTOREGRESSIVE -> white[x];
              case BOXCAR_3 -> Arrays.stream(white, x, x + 3).sum() / 3;
              case BOXCAR_5 -> Arrays.stream(white, x, x + 5).sum() / 5;
              case SHIFTED -> Gaps.at(white, x + (0.37 * y) % 1);
              case UPSAMPLED -> Gaps.at(white, x / 3.0);
            });
  }
}
