package pumpprobe.tomography;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pumpprobe.exciton.Bath;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Aggregates;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Scene;

/** An aggregate beyond ten sites, of which a spectrum gives the energies but hardly the state. */
class LargeFitTest {
  @Test
  void itGivesEnergiesAndNoCoherences() {
    int sites = 11;
    ExcitonModel chain =
        new ExcitonModel(
            Dense.of(
                sites,
                i ->
                    Vectors.of(
                        sites,
                        j ->
                            i == j
                                ? 12800 + 60 * Math.sin(3 * i)
                                : Math.abs(i - j) == 1 ? -70 : 0)),
            Dense.of(sites, i -> new double[] {Math.cos(i), Math.sin(i), 0.3}),
            new double[sites],
            200,
            new Bath(Bath.Type.OHMIC, 10, 120));
    double[][] shifted = chain.hamiltonian();
    IntStream.range(0, sites).forEach(i -> shifted[i][i] += 12);
    SpectralMap signal = Detection.withNoise(Scene.simulate(chain, 12800, 0).signal(), 0.01, 1);
    ExcitonFit found =
        ExcitonFit.run(
            signal,
            chain.withHamiltonian(shifted),
            new ExcitonFitSettings(Aggregates.PROBE),
            Progress.NONE);
    double[] error = found.model().excitonEnergies();
    Vectors.add(error, -1, chain.excitonEnergies());
    Measured.atMost(
        6,
        Math.sqrt(Vectors.dot(error, error) / sites),
        "11 sites that were 12 cm-1 off, rms error of the excitons");

    assertTrue(Arrays.stream(found.state().states().series(sites)).allMatch(Double::isNaN));
  }
}
