package pumpprobe.modelfit;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.modelfit.Knob.Kind;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.tikhonov.Samples;

/**
 * Where a descent starts: the believed model with the data's size and decay, on the data's band.
 */
final class StartingPoint {
  private static final int SHIFTS = 4;

  /** Relaxation alone seldom lowers the signal by e to this power. */
  private static final double CLEAR_DECAY = 0.7;

  private StartingPoint() {}

  static Hypothesis of(Hypothesis believed, Lattice lattice, Progress progress) {
    Setup setup = believed.setup;
    double rate = decay(setup.data);
    Hypothesis decaying = rate > CLEAR_DECAY ? believed.withFreeDecay(rate) : believed;
    Prediction base = Prediction.of(decaying, lattice, Quadrature.Effort.ROUGH, progress);
    double[][] data = setup.data.white;
    boolean free = believed.has(Kind.SHIFT.knob());
    double power = product(data, data);
    List<double[]> scores =
        Parallel.map(
            free ? 2 * SHIFTS + 1 : 1,
            progress,
            k -> {
              double shift =
                  free ? (k - SHIFTS) * 0.75 * believed.parameter(Kind.SHIFT.knob()).spread() : 0;
              Prediction moved =
                  base.near(
                      decaying.moved(Kind.SHIFT.knob(), shift), Knob.Stage.MOLECULE, progress);
              double[][] white = setup.data.whitening.apply(moved.plain(), 0);
              double own = product(white, white);
              return new double[] {
                shift, product(white, data) / Math.sqrt(own * power), Math.sqrt(power / own)
              };
            });
    double[] best =
        scores.stream()
            .max(Comparator.comparingDouble(s -> s[1] - Math.pow(s[0] / 1000, 2)))
            .orElseThrow();
    double worst = scores.stream().mapToDouble(s -> s[1]).min().orElseThrow();
    if (!(best[1] > 0) || worst < -Math.max(0.5, best[1] + 0.05)) {
      throw new PumpProbeException(
          "The signal does not resemble the model's, or has the opposite sign. Bleach must be"
              + " negative: open transmission data with signal=dT/T. Otherwise check the model's"
              + " energies and spectral_unit.");
    }
    return decaying
        .moved(Kind.SHIFT.knob(), best[0])
        .moved(Kind.AMPLITUDE.knob(), Math.log(best[2]));
  }

  private static double product(double[][] a, double[][] b) {
    return IntStream.range(0, a.length).mapToDouble(x -> Vectors.dot(a[x], b[x])).sum();
  }

  /** The fall of the signal's size from the first third of the delays to the last, as a rate. */
  private static double decay(FitData data) {
    int count = data.values.length;
    int third = count / 3;
    IntToDoubleFunction size =
        from ->
            Samples.real(
                    Gaps.zeroed(
                        Vectors.of(
                            data.lines(),
                            i -> Robust.mean(Vectors.of(third, x -> data.values[from + x][i])))))
                .squaredNorm();
    double apart = data.timesFs.get(count - 1 - third / 2) - data.timesFs.get(third / 2);
    double fall = Math.log(size.applyAsDouble(0) / size.applyAsDouble(count - third)) / 2;
    return fall > 0 && Double.isFinite(fall) ? fall * data.timesFs.last() / apart : 0;
  }
}
