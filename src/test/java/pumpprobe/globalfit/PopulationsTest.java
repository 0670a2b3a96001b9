package pumpprobe.globalfit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.CausalKernel;
import pumpprobe.pulse.Irf;
import pumpprobe.scheme.Scheme;
import pumpprobe.scheme.SchemeText;
import pumpprobe.testing.Scene;

/** The populations against closed forms and against a library's integrator. */
class PopulationsTest {
  private static final double SIGMA = 110 / 2.354820045;
  private static final CausalKernel KERNEL = new CausalKernel(Irf.gaussian(110));
  private static final double[] DELAYS = {
    -400, -120, -31, 0, 17, 90, 233, 260, 700, 3100, 41_000, 9e5
  };

  private static double[] of(Curves curves, int species) {
    return curves.at(curves.places(DELAYS), Dense.identity(curves.values().length)[species]);
  }

  @ParameterizedTest
  @ValueSource(doubles = {12, 55, 800, 3e5, 1e12})
  void aDecayIsTheErrorFunctionsForm(double lifetime) {
    Curves curves =
        new Populations(new double[][] {{-1 / lifetime}}, KERNEL).of(new double[] {1}, 1e6);
    assertArrayEquals(
        Arrays.stream(DELAYS).map(t -> Scene.decay(t, lifetime, SIGMA)).toArray(),
        of(curves, 0),
        2e-5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A -> B 300; B -> C 300; C -> 300",
        "A -> B 90; B -> A 250; B -> C 4000; C -> 1e5",
        "A -> B 200; B -> C 200; C -> A 200",
        "A -> B 2; B -> C 5e4; C -> B 3"
      })
  void equalRatesBackTransferAndCyclesFollowTheRateEquations(String steps) {
    Scheme scheme = new SchemeText(steps, "", "").toScheme(null);
    double[][] matrix = scheme.matrix(scheme.lifetimesFs());
    Curves curves = new Populations(matrix, KERNEL).of(new double[] {1, 0, 0}, 1e6);
    FirstOrderDifferentialEquations equations =
        new FirstOrderDifferentialEquations() {
          @Override
          public int getDimension() {
            return 3;
          }

          @Override
          public void computeDerivatives(double t, double[] c, double[] slope) {
            Arrays.setAll(slope, k -> Vectors.dot(matrix[k], c));
            slope[0] += Scene.band(t, 0, SIGMA) / SIGMA / Math.sqrt(2 * Math.PI);
          }
        };
    double[] state = new double[3];
    for (int i = 1; i < DELAYS.length - 1; i++) {
      new DormandPrince853Integrator(1e-6, 20, 1e-10, 1e-10)
          .integrate(equations, DELAYS[i - 1], state, DELAYS[i], state);
      for (int k = 0; k < 3; k++) {
        assertEquals(state[k], of(curves, k)[i], 2e-5, steps + " at " + DELAYS[i]);
      }
    }
  }

  @Test
  void theBackSweepAddsAllEarlierPulses() {
    double period = 3e6;
    double lifetime = 2e6;
    Curves curves =
        new Populations(new double[][] {{-1 / lifetime}}, KERNEL)
            .swept(new double[] {1}, -400, 9e5, period);
    double[] expected =
        Arrays.stream(DELAYS)
            .map(
                t ->
                    Scene.decay(t, lifetime, SIGMA)
                        + IntStream.range(0, 40)
                            .mapToDouble(
                                n ->
                                    Math.exp(-(t + (n + 1) * period) / lifetime)
                                        + Math.exp(-((n + 0.5) * period - t) / lifetime))
                            .sum())
            .toArray();
    assertArrayEquals(expected, of(curves, 0), 3e-5);
  }
}
