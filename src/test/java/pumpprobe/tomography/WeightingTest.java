package pumpprobe.tomography;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Polarization;
import pumpprobe.internal.Vectors;
import pumpprobe.io.ModelFile;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Models;

/** Missing values by a correction of the weights, against a factorization without them. */
class WeightingTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void aCorrectionEqualsAFactorization(int unknowns) {
    ExcitonModel model = ModelFile.load("dimer");
    SpectralMap response =
        Models.isotropic(model, 12800, Axis.linear(12500, 13100, 31), Axis.linear(50, 400, 30))
            .response();
    Observations data =
        new Observations(
            Detection.withNoise(response, 0.01, 1), model, List.of(Polarization.ISOTROPIC));
    PredictedSpectra predicted =
        new PredictedSpectra(Ensemble.of(model), data, false, Progress.NONE);
    Assumptions belief = new Assumptions(unknowns, 0.5, 1);
    double[][] noise = data.noiseCovariance(new int[] {3}, Vectors.of(30, x -> 100));
    int[] present = IntStream.range(0, 62).filter(i -> i != 7 && i != 20 && i != 21).toArray();
    int[] gaps = {2, 7, 20, 21, 50};
    StateEstimator corrected =
        new StateEstimator(
            predicted,
            belief,
            new Weighting(predicted, belief, Vectors.indices(62), gaps, noise, 1e-3, null),
            present);
    StateEstimator direct =
        new StateEstimator(
            predicted,
            belief,
            new Weighting(predicted, belief, present, new int[0], noise, 1e-3, null),
            Vectors.indices(present.length));
    double[] vector = Vectors.scaled(0.01, data.values[3]);
    vector[7] = Double.NaN;
    assertArrayEquals(direct.estimate(vector), corrected.estimate(vector), 1e-9);
    for (int e = 0; e < unknowns; e++) {
      assertArrayEquals(
          direct.covariance(1e-3, 1, 0)[e], corrected.covariance(1e-3, 1, 0)[e], 1e-9);
    }
    assertEquals(1, corrected.residualFromNoise / direct.residualFromNoise, 1e-6);
    assertEquals(1, corrected.residualFromDisorder / direct.residualFromDisorder, 1e-6);
  }
}
