package pumpprobe.tomography;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.testing.Refusals.assertRefused;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import pumpprobe.exciton.Bath;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Elements;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Experiment;
import pumpprobe.exciton.Simulation;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.testing.Scene;

/** A ring of 27 sites, within the tests' 1 GB heap. */
class LargeAggregateTest {
  @Test
  void aRingRunsWithProgressAndShowsNothingThatItCannotKnow() {
    int n = 27;
    ExcitonModel ring =
        new ExcitonModel(
            Dense.of(
                n,
                i ->
                    Vectors.of(
                        n,
                        j ->
                            i == j
                                ? 12500
                                : (i - j + n) % n == 1 || (j - i + n) % n == 1 ? 60 : 0)),
            Dense.of(
                n,
                i ->
                    new double[] {
                      Math.cos(2 * Math.PI * i / n), Math.sin(2 * Math.PI * i / n), 0.2
                    }),
            Vectors.of(n, i -> 50),
            77,
            new Bath(Bath.Type.OHMIC, 10, 120));
    Ensemble ensemble = Ensemble.sampled(ring, 12, 1);
    Set<Double> reports = ConcurrentHashMap.newKeySet();
    Simulation simulation =
        Simulation.run(
            ensemble,
            Experiment.isotropic(
                new GaussianPulse(Scene.FWHM, 12500, 0),
                ring.spectralRange(61),
                Axis.linear(100, 2000, 14)),
            reports::add);
    assertTrue(reports.size() >= 12);
    assertEquals(1, new Elements(n).trace(simulation.states().elements().get(5).re()), 1e-9);

    // One isotropic spectrum cannot part 27 overlapping excitons.
    assertRefused(
        () ->
            Tomography.run(
                Detection.withNoise(simulation.response(), 0.01, 1),
                ensemble,
                new TomographySettings(),
                Progress.NONE),
        "determine none");
  }
}
