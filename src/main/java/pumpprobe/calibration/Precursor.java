package pumpprobe.calibration;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pumpprobe.fitting.GramFactor;
import pumpprobe.fitting.Products;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Screening;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;

/**
 * Signal well before time zero that is no drift, such as the perturbed free induction decay of a
 * narrow line. Most of it is left out; the last stretch is fitted by a straight line.
 *
 * @param zero the parameters of time zero, roughly
 * @param reachFs the length of that stretch
 */
public record Precursor(double[] zero, double reachFs) {
  /** A precursor exceeds this share of the signal's range in half of the bands with a signal. */
  private static final double NOTABLE = 0.35;

  /** Vibrations lie below this wavenumber. */
  private static final double VIBRATIONS = 4000;

  /** Pixels this many times the reach before time zero are taken for baseline. */
  private static final double FAR = 30;

  /** Looks for one in bands whose time zero and width are roughly those of the terms. */
  public static @Nullable Precursor find(BandSet set, Terms terms) {
    return find(set, terms, NOTABLE);
  }

  /** The same in a map's bands. The lines of vibrations are narrow, so there less will do. */
  static @Nullable Precursor find(BandSet set, Terms terms, SpectralMap map) {
    SpectralUnit unit = map.metadata().unit();
    boolean infrared =
        unit != SpectralUnit.PIXEL
            && map.spectral().first() > 0
            && unit.toWavenumber(map.spectral().get(map.height() / 2)) < VIBRATIONS;
    return find(set, terms, infrared ? NOTABLE / 5 : NOTABLE);
  }

  private static @Nullable Precursor find(BandSet set, Terms terms, double notable) {
    Axis delays = Axis.of(set.delaysFs());
    double[] zero = terms.values(Role.ZERO);
    double step = delays.stepAt(set.bands().get(set.bands().size() / 2).zeroFs(zero));
    double reach = Math.max(6 * terms.sigmaFs(), 4 * step);
    double[] shares =
        Vectors.of(
            set.bands().size(),
            b -> share(set.bands().get(b).trace(), set.offsets(b, terms), reach));

    return Robust.median(shares) > notable ? new Precursor(zero, reach) : null;
  }

  /**
   * The swing before time zero that no drift explains, over the whole range; NaN without signal.
   */
  private static double share(double[] trace, double[] offsets, double reach) {
    double range = Robust.range(trace);
    double noise = Screening.roughness(trace);
    int[] early = Arrays.stream(Gaps.present(trace)).filter(x -> offsets[x] < -reach).toArray();
    if (!(range > 25 * noise) || early.length < 6) {
      return Double.NaN;
    }
    double[][] drift = {
      Vectors.of(early.length, i -> 1),
      Vectors.of(early.length, i -> Math.exp(-1.5 * early[i] / early[early.length - 1]))
    };
    double[] rest = Vectors.select(trace, early);
    Vectors.addCombination(
        rest,
        Vectors.scaled(-1, new GramFactor(Products.gram(drift)).solve(Products.of(rest, drift))),
        drift);
    return 4
        * Math.sqrt(Math.max(0, Vectors.dot(rest, rest) / rest.length - 9 * noise * noise))
        / range;
  }

  int firstColumn(Band band, double[] delaysFs) {
    int found = Arrays.binarySearch(delaysFs, band.zeroFs(zero) - reachFs);
    return found < 0 ? -found - 1 : found;
  }

  Band masked(Band band, double[] delaysFs) {
    int end = firstColumn(band, delaysFs);
    double far = band.zeroFs(zero) - FAR * reachFs;
    return band.with(
        Vectors.of(
            delaysFs.length,
            x -> x >= 2 && x < end && delaysFs[x] > far ? Double.NaN : band.trace()[x]));
  }
}
