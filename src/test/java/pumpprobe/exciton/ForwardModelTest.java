package pumpprobe.exciton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.io.ModelFile;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Data;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Models;
import pumpprobe.testing.Scene;

/** The forward model against other programs and a closed form. */
class ForwardModelTest {
  private static double largestModulus(SpectralMap map) {
    Slice slice = map.slice(0);
    return Plane.of(
            map.width(),
            map.height(),
            (x, y) -> Math.hypot(slice.plane(false).get(x, y), slice.plane(true).get(x, y)))
        .present()
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"dimer, dimer, 12800", "fmo, fmo77, 12400"})
  void matchesQspectra(String model, String name, double carrier) {
    SpectralMap reference = Data.reference("qspectra_" + name + "_response", SignalKind.RESPONSE);
    Simulation ours =
        Models.isotropic(
            ModelFile.load(model).withDisorder(0),
            carrier,
            reference.spectral(),
            reference.delaysFs());
    double scale = 1 / largestModulus(ours.response());
    Measured.atMost(
        model.equals("dimer") ? 4e-5 : 1e-5,
        Maps.largestError(
            ours.response().mapPlanes(plane -> plane.times((x, y) -> scale)), reference),
        model + " response against qspectra");
    Measured.atMost(
        3e-6,
        Models.largestError(ours.states(), Models.referenceStates("qspectra_" + name + "_state")),
        model + " state against qspectra");
  }

  @Test
  void theDisorderedDimerMatchesNumPy() {
    SpectralMap signal = Data.reference("dimer_signal", SignalKind.HETERODYNE);
    Simulation ours = Scene.simulate(ModelFile.load("dimer"), 12800, 0);
    Measured.atMost(4e-6, Maps.largestError(ours.signal(), signal), "dimer signal against NumPy");
    Measured.atMost(
        4e-6,
        Maps.largestError(ours.response(), Data.reference("dimer_response", SignalKind.RESPONSE)),
        "dimer response against NumPy");
    Measured.atMost(
        1e-6,
        Models.largestError(ours.states(), Models.referenceStates("dimer_state")),
        "dimer state against NumPy");
  }

  /** Hoyer and Whaley's isotropic operator on (r0, r1, r2, r3), with our Fourier sign. */
  private static Complex[] closedForm(double w) {
    double theta = Math.atan2(240, 162) / 2;
    double c2 = Math.pow(Math.cos(theta), 2);
    double s2 = 1 - c2;
    double gap = Math.hypot(240, 162);
    double kt = 0.69503476 * 273;
    double down = 4 * c2 * s2 * 30 * gap / 120 * Math.exp(-gap / 120) / (1 - Math.exp(-gap / kt));
    double pure = 30 * kt / 120 * (c2 * c2 + s2 * s2);
    double fast = pure + down / 2;
    double slow = pure + down * Math.exp(-gap / kt) / 2;
    Complex[] f =
        Stream.of(
                new Complex(-fast, w - 12800 - gap / 2),
                new Complex(-slow, w - 12800 - gap / 2),
                new Complex(-slow, w - 12800 + gap / 2),
                new Complex(-fast, w - 12800 + gap / 2))
            .map(Complex::reciprocal)
            .toArray(Complex[]::new);
    double a = c2 + 4 * s2;
    double b = s2 + 4 * c2;
    double s = 2 * Math.sin(2 * theta) * Math.cos(0.3);
    double u = 1.5 * Math.sin(2 * theta);
    double v = 2 * Math.cos(2 * theta) * Math.cos(0.3);
    // The factors of f_α, f′_α, f_β and f′_β.
    double[][] factors = {
      {-3 * (a + s), a - s, -3 * (b - s), b + s},
      {-u - v, v - u, -u - v, v - u},
      {u + v, u - v, -u - v, v - u},
      {-a - s, s - a, b - s, b + s}
    };
    Complex[] operator = new Complex[4];
    for (int r = 0; r < 4; r++) {
      operator[r] = Complex.ZERO;
      for (int k = 0; k < 4; k++) {
        operator[r] = operator[r].add(f[k].multiply(factors[r][k]));
      }
      operator[r] = operator[r].multiply(r == 2 ? new Complex(1 / 6.0) : new Complex(0, -1 / 6.0));
    }
    return operator;
  }

  @Test
  void theDimerOperatorIsThePapersClosedForm() {
    double[] wavenumbers = Axis.linear(12400, 13200, 81).toArray();
    ResponseOperator ours =
        Ensemble.of(ModelFile.load("dimer").withDisorder(0))
            .memberOperators(0, wavenumbers, List.of(Polarization.ISOTROPIC))
            .get(0);
    // The states σ_r / 2 as p1, p2, re1_2 and im1_2; the paper's first state is the upper exciton.
    double[][] states = {{0.5, 0.5, 0, 0}, {0, 0, 0.5, 0}, {0, 0, 0, 0.5}, {-0.5, 0.5, 0, 0}};
    double error = 0;
    double peak = 0;
    for (int y = 0; y < wavenumbers.length; y++) {
      for (int r = 0; r < 4; r++) {
        Complex expected = closedForm(wavenumbers[y])[r];
        Complex actual =
            new Complex(
                Dense.combine(states[r], ours.dispersive())[y],
                Dense.combine(states[r], ours.absorptive())[y]);
        error = Math.max(error, actual.subtract(expected).abs());
        peak = Math.max(peak, expected.abs());
      }
    }
    Measured.atMost(5e-13, error / peak, "dimer operator against the closed form");
  }

  @Test
  void populationsRelaxToBoltzmann() {
    ExcitonModel model = Scene.trimer().withDisorder(0);
    double[] state =
        Models.isotropic(model, 12800, model.spectralRange(5), Axis.of(100, 1e6))
            .states()
            .elements()
            .get(1)
            .re();
    double[] energies = model.excitonEnergies();
    for (int a = 1; a < 3; a++) {
      assertEquals(
          Math.exp((energies[0] - energies[a]) / (0.69503476 * 150)), state[a] / state[0], 1e-6);
    }
  }

  @Test
  void aSeedFixesTheDisorder() {
    ExcitonModel fmo = ModelFile.load("fmo");
    IntFunction<double[]> spectrum =
        seed ->
            Ensemble.sampled(fmo, 30, seed)
                .linearAbsorption(new double[] {12200, 12400}, Progress.NONE);
    assertArrayEquals(spectrum.apply(1), spectrum.apply(1));
    assertNotEquals(spectrum.apply(1)[0], spectrum.apply(2)[0]);
  }

  @Test
  void pathwaysAddUpAndBleachIsNegative() {
    Ensemble ensemble = Ensemble.of(Scene.trimer().withDisorder(0));
    Function<Set<Pathway>, double[]> spectrum =
        pathways ->
            ensemble
                .meanOperators(
                    new double[] {12680, 12800, 12950},
                    List.of(Polarization.ISOTROPIC),
                    pathways,
                    Progress.NONE)
                .get(0)
                .absorptive()[0];
    double[] sum = new double[3];
    for (Pathway pathway : Pathway.values()) {
      double[] part = spectrum.apply(Set.of(pathway));
      assertEquals(pathway == Pathway.ABSORPTION, part[0] > 0, pathway.label());
      Vectors.add(sum, 1, part);
    }
    assertArrayEquals(spectrum.apply(Pathway.ALL), sum, 1e-12);
  }
}
