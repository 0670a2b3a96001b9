package pumpprobe.measurement;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static pumpprobe.testing.Refusals.assertRefused;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Units;
import pumpprobe.testing.Scene;

/** The tabulated blur against closed forms and against plain sums. */
class CausalKernelTest {
  private static final double[] DELAYS = Vectors.of(200, i -> -400 + 13.7 * i);

  private static double[][] at(Irf irf, double rate, double frequency) {
    return new CausalKernel(irf).wave(rate, frequency).on(DELAYS, 500).at(Vectors.indices(200), 35);
  }

  @ParameterizedTest
  @ValueSource(doubles = {30, 300, 1e6})
  void aDecayUnderAGaussianIsTheErrorFunctionsProduct(double lifetime) {
    assertArrayEquals(
        Vectors.of(200, i -> Scene.decay(DELAYS[i] - 35, lifetime, 110 / Units.FWHM_PER_SIGMA)),
        at(Irf.gaussian(110), 1 / lifetime, 0)[0],
        1e-5);
  }

  @Test
  void aWaveUnderAnyIrfIsItsIntegral() {
    for (Irf irf : List.of(Irf.tailed(110, 0.4, 120), Irf.winged(110, 1))) {
      double area = Arrays.stream(irf.at(Vectors.of(4000, i -> i - 1000.0))).sum();
      double[][] wave = at(irf, 1 / 400.0, 0.02);
      for (int i = 0; i < 200; i += 9) {
        double u = DELAYS[i] - 35;
        double[] pulse = irf.at(Vectors.of(3000, tau -> u - tau - 0.5));
        double[] sums = new double[4];
        for (int k = 0; k < 3000; k++) {
          double tau = k + 0.5;
          double cos = Math.cos(0.02 * tau);
          double sin = -Math.sin(0.02 * tau);
          Vectors.add(
              sums,
              pulse[k] / area * Math.exp(-tau / 400),
              new double[] {cos, tau * cos, sin, tau * sin});
        }
        for (int part = 0; part < 4; part++) {
          assertEquals(sums[part], wave[part][i], part % 2 == 0 ? 1e-4 : 2e-2);
        }
      }
    }
  }

  @Test
  void wingsKeepTheWidthAndATailDelaysItsShare() {
    assertArrayEquals(
        new double[] {0.5, 1, 0.5}, Irf.winged(110, 0.7).at(new double[] {-55, 0, 55}), 1e-9);
    double[] times = Vectors.of(4000, i -> i - 1000.0);
    double[] pulse = Irf.tailed(110, 0.4, 120).at(times);
    assertEquals(0.4 * 120, Vectors.dot(times, pulse) / Arrays.stream(pulse).sum(), 1e-3);
    assertRefused(() -> Irf.tailed(110, 1.5, 120), "share");
    assertRefused(() -> Irf.winged(110, -1), "share");
  }
}
