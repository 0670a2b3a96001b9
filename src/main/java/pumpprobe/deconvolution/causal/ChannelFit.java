package pumpprobe.deconvolution.causal;

import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.calibration.Band;
import pumpprobe.calibration.BandSet;
import pumpprobe.calibration.RiseFit;
import pumpprobe.calibration.RiseModel;
import pumpprobe.calibration.Terms;
import pumpprobe.fitting.SeparableFit;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.ResidualNoise;
import pumpprobe.measurement.Screening;
import pumpprobe.measurement.Series;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Progress;

/**
 * The fit of every channel by itself, under the terms that the bands have chosen.
 *
 * @param set the channels, weighted by their noise
 * @param terms the terms
 * @param free the kinetics that are added to them
 * @param fitted the fit at each pixel
 * @param noise what its residual shows
 * @param wild how many pixels stood alone in the residual, and were left out
 */
record ChannelFit(
    BandSet set, Terms terms, FreeKinetics free, double[][] fitted, ResidualNoise noise, int wild) {
  private static final int ROUNDS_OF_FREE_KINETICS = 2;

  /**
   * Fits the channels.
   *
   * @param restored the blur that free kinetics may be rid of
   */
  static ChannelFit of(
      RiseFit rise, List<Band> channels, Irf restored, double strength, Progress progress) {
    Terms terms = rise.terms();
    BandSet plain = BandSet.of(rise.set().delaysFs(), channels, rise.set().circumstances());
    ChannelFit fit = fitted(plain, terms, FreeKinetics.none(plain, terms, restored), 0);
    double[][] standard = fit.standardResiduals();
    List<int[]> wild = Screening.wildPixels(standard, Vectors.of(standard.length, i -> 1));
    if (!wild.isEmpty()) {
      double[][] traces =
          plain.bands().stream().map(band -> band.trace().clone()).toArray(double[][]::new);
      wild.forEach(pixel -> traces[pixel[0]][pixel[1]] = Double.NaN);
      BandSet screened =
          BandSet.of(
              plain.delaysFs(),
              IntStream.range(0, traces.length)
                  .mapToObj(i -> plain.bands().get(i).with(traces[i]))
                  .toList(),
              plain.circumstances());
      fit = fitted(screened.weighted(fit.noise, fit.fitted, terms), terms, fit.free, wild.size());
    }
    for (int round = 0; round < ROUNDS_OF_FREE_KINETICS; round++) {
      progress.report((round + 1.0) / (ROUNDS_OF_FREE_KINETICS + 1));
      FreeKinetics more = fit.free.extended(fit, strength);
      if (more.count() == fit.free.count()) {
        break;
      }
      fit = fitted(fit.set, terms, more, fit.wild);
    }
    return fit;
  }

  private static ChannelFit fitted(BandSet set, Terms terms, FreeKinetics free, int wild) {
    double[][] fitted = set.fitted(new SeparableFit(set.series(), free.addedTo(set, terms)), terms);
    ResidualNoise noise =
        ResidualNoise.of(
            set.residuals(fitted), fitted, new RiseModel(set, terms).size() + free.count());
    return new ChannelFit(set.weighted(noise, fitted, terms), terms, free, fitted, noise, wild);
  }

  /** The fit under the present weights. */
  SeparableFit fit() {
    return new SeparableFit(set.series(), free.addedTo(set, terms));
  }

  /** The residual in units of the noise, NaN where there is no pixel. */
  double[][] standardResiduals() {
    double[][] residuals = set.residuals(fitted);
    return Parallel.rows(
        residuals.length,
        i -> Vectors.of(residuals[i].length, x -> residuals[i][x] / noise.sd()[i][x]));
  }

  /** The residual under the weights, made white along delay; NaN where there is no pixel. */
  double[][] whitenedResiduals() {
    double[][] residuals = set.residuals(fitted);
    return Parallel.rows(
        residuals.length,
        i -> {
          Series line = set.series().get(i);
          return line.spread(
              line.whiten(Vectors.select(residuals[i], line.columns())),
              residuals[i].length,
              Double.NaN);
        });
  }
}
