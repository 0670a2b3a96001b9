package pumpprobe.exciton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Models;
import pumpprobe.tikhonov.Samples;
import pumpprobe.tomography.DensityMatrices;
import pumpprobe.tomography.Tomography;
import pumpprobe.tomography.TomographySettings;

/** What must hold for any model, in the simulation and in the state reconstructed from it. */
class SymmetryTest {
  private static final Axis WAVENUMBERS = Axis.linear(12400, 13200, 81);
  private static final Axis DELAYS = Axis.linear(80, 2000, 25);

  private static Simulation simulate(ExcitonModel model) {
    return Models.isotropic(model, 12800, WAVENUMBERS, DELAYS);
  }

  private static States reconstruct(SpectralMap response, ExcitonModel model) {
    return Tomography.run(response, Ensemble.of(model), new TomographySettings(), Progress.NONE)
        .estimates();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void statesArePositiveWithTraceOne(int seed) {
    ExcitonModel model = Models.random(2 + seed % 3, Seeds.random(seed));
    Simulation simulation = simulate(model);
    for (States states :
        List.of(
            simulation.states(),
            reconstruct(Detection.withNoise(simulation.response(), 0.03, seed), model))) {
      Elements basis = states.basis();
      for (Samples state : states.elements()) {
        assertEquals(1, basis.trace(state.re()), 1e-9);
        assertTrue(DensityMatrices.smallestEigenvalue(state.re()) > -1e-7);
        double[][] re = basis.real(state.re());
        double[][] im = basis.imaginary(state.re());
        assertArrayEquals(re[0], Vectors.transposed(re)[0], 0);
        assertArrayEquals(im[0], Vectors.scaled(-1, Vectors.transposed(im)[0]), 1e-15);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8})
  void rotatingDipolesOrRenumberingSitesChangesNothing(int seed) {
    Random random = Seeds.random(100 + seed);
    int n = 2 + seed % 3;
    ExcitonModel model = Models.random(n, random);
    double[][] h = model.hamiltonian();
    double[][] dipoles = model.dipoles();
    Rotation rotation =
        new Rotation(
            random.nextGaussian(),
            random.nextGaussian(),
            random.nextGaussian(),
            random.nextGaussian(),
            true);
    double[][] rotated = new double[n][3];
    for (int i = 0; i < n; i++) {
      rotation.applyTo(dipoles[i], rotated[i]);
    }
    Simulation original = simulate(model);
    SpectralMap noisy = Detection.withNoise(original.response(), 0.01, seed);
    for (ExcitonModel other :
        List.of(
            new ExcitonModel(h, rotated, new double[n], model.temperature(), model.bath()),
            new ExcitonModel(
                Dense.of(n, i -> Vectors.of(n, j -> h[(i + 1) % n][(j + 1) % n])),
                Dense.of(n, i -> dipoles[(i + 1) % n]),
                new double[n],
                model.temperature(),
                model.bath()))) {
      Simulation same = simulate(other);
      assertEquals(0, Maps.largestError(same.signal(), original.signal()), 1e-9);
      assertEquals(0, Models.largestError(same.states(), original.states()), 1e-9);
      assertEquals(
          0, Models.largestError(reconstruct(noisy, other), reconstruct(noisy, model)), 1e-5);
    }
  }
}
