package pumpprobe.deconvolution.causal;

import java.util.Arrays;
import java.util.Map;
import pumpprobe.calibration.Band;
import pumpprobe.calibration.RiseFit;
import pumpprobe.calibration.Rival;
import pumpprobe.calibration.Role;
import pumpprobe.calibration.Terms;
import pumpprobe.fitting.SeparableFit;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Smoothing;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;

/** The errors of a response that come from the choice of its terms, and from their misfit. */
final class ModelDoubt {

  /** The residual counts as misfit where its local variance passes this many times the noise's. */
  private static final double MISFIT = 3;

  /** An artefact's shape is wrong by about this share of its height (simulated). */
  private static final double ARTEFACT_FLAW = 0.01;

  /**
   * Over a whole scan, a baseline is taken to wander by this share of the drift that it has shown.
   */
  private static final double DRIFT_FLAW = 0.25;

  private final ChannelFit fit;
  private final double[] delaysFs;
  private final Axis bands;
  private final double[][] rivalry;
  private final double[][] misfit;
  private final double[] artefacts;

  ModelDoubt(
      RiseFit rise,
      ChannelFit fit,
      double[][] residuals,
      double[][] artefact,
      double[] delaysFs,
      String remembered) {
    this.fit = fit;
    this.delaysFs = delaysFs;
    bands = Axis.of(rise.set().bands().stream().mapToDouble(Band::spectral).toArray());
    rivalry = rivalry(rise, remembered);
    double[][] sd = fit.noise().sd();
    double[][] squares =
        Smoothing.ofMatrix(
            Parallel.rows(
                sd.length,
                i -> Vectors.of(sd[i].length, x -> Math.pow(residuals[i][x] / sd[i][x], 2))),
            sd.length / 60,
            1);
    misfit =
        Parallel.rows(
            sd.length,
            i ->
                Vectors.of(
                    sd[i].length,
                    x ->
                        squares[i][x] > MISFIT
                            ? (squares[i][x] - MISFIT) * sd[i][x] * sd[i][x]
                            : 0));
    artefacts =
        Gaps.filled(
            Gaps.runningMean(Vectors.of(sd.length, i -> Robust.peak(artefact[i])), sd.length / 20));
  }

  /** For each band, the square of the most by which the rivals' responses differ. */
  private double[][] rivalry(RiseFit rise, String remembered) {
    double[][] variance = new double[bands.size()][delaysFs.length];
    double[][] own = responses(rise.set().fit(rise.terms()), rise.terms());
    for (Map.Entry<Rival, SeparableFit> rival : rise.rivalFits(remembered)) {
      double[][] other = responses(rival.getValue(), rival.getKey().terms());
      Vectors.add(other, -1, own);
      // A rival's own noise changes from band to band, and its disagreement does not.
      for (int b = 0; b < own.length; b++) {
        double[] before = other[Math.max(0, b - 1)];
        double[] after = other[Math.min(own.length - 1, b + 1)];
        for (int x = 0; x < delaysFs.length; x++) {
          double mean = own.length < 16 ? other[b][x] : (before[x] + other[b][x] + after[x]) / 3;
          variance[b][x] = Math.max(variance[b][x], rival.getKey().weight() * mean * mean);
        }
      }
    }
    return variance;
  }

  private double[][] responses(SeparableFit bandFit, Terms terms) {
    SharpTerms sharp =
        new SharpTerms(terms, fit.free().withoutComponents(), delaysFs, terms.sigmaFs());
    return bandFit
        .overLines(terms.parameters(), (b, line) -> sharp.response(line.amplitudes()))
        .toArray(double[][]::new);
  }

  /** The square of the most by which a rival's response differs in a channel, times its weight. */
  double[] rivalry(int line) {
    return rivalry[bands.nearest(fit.set().bands().get(line).spectral())];
  }

  /** What a drifting baseline may do later, when it can no longer be seen by itself. */
  double[] drift(int line, double[] amplitudes) {
    if (fit.terms().count(Role.DRIFT) == 0) {
      return new double[delaysFs.length];
    }
    double whole = amplitudes[amplitudes.length - fit.free().count() - 2];
    Axis offsets = Axis.of(fit.set().offsets(line, fit.terms()));
    double seen = offsets.indexOf(0);
    return Arrays.stream(delaysFs)
        .map(
            t ->
                DRIFT_FLAW
                    * whole
                    * Math.sqrt(Math.max(0, offsets.indexOf(t) - seen) / offsets.size()))
        .toArray();
  }

  /** The variance that a channel's misfit adds at the output delays. */
  double[] misfit(int line) {
    Band channel = fit.set().bands().get(line);
    double sigma = fit.terms().sigmaFs();
    double reach = 1.5 * Math.max(sigma, fit.terms().artefactSigmaFs(channel.position()));
    Axis offsets = Axis.of(fit.set().offsets(line, fit.terms()));
    // A misfit anywhere in the rise bears on all of the early response.
    double early =
        Gaps.zeroed(
                new double[] {
                  Robust.peak(
                      Vectors.select(misfit[line], offsets.indicesBetween(-3 * sigma, 3 * sigma)))
                })[0]
            + Math.pow(ARTEFACT_FLAW * artefacts[line], 2);
    double[] variance = new double[delaysFs.length];
    for (int x = 0; x < variance.length; x++) {
      double ratio = delaysFs[x] / reach;
      variance[x] +=
          misfit[line][offsets.nearest(delaysFs[x])]
              + (ratio < 8 ? early * Math.exp(-ratio * ratio / 2) : 0);
    }
    return variance;
  }
}
