package pumpprobe.tomography;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.testing.Refusals.assertRefused;

import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Polarization;
import pumpprobe.exciton.Simulation;
import pumpprobe.exciton.States;
import pumpprobe.io.ModelFile;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.testing.Models;
import pumpprobe.testing.Scene;

/** What tomography accepts, refuses and warns of. */
class TomographyTest {
  private static final ExcitonModel MODEL = ModelFile.load("dimer");
  private static final Simulation DIMER = Scene.simulate(MODEL, 12800, 0);

  private static Reconstruction run(
      SpectralMap response, ExcitonModel model, TomographySettings settings) {
    return Tomography.run(response, Ensemble.of(model), settings, Progress.NONE);
  }

  private static SpectralMap decaying(double lifetime) {
    return DIMER
        .response()
        .mapPlanes(plane -> plane.times((x, y) -> Math.exp(-Scene.DELAYS.get(x) / lifetime)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1500, 5000, 30_000})
  void aDecayingPopulationIsNotReadAsCoherence(double lifetime) {
    assertEquals(
        0,
        Models.largestError(
            run(decaying(lifetime), MODEL, new TomographySettings()).states(), DIMER.states()),
        0.04);
  }

  @Test
  void aDecayTakenAsConstantIsWarnedOf() {
    assertTrue(
        run(
                decaying(3000),
                MODEL,
                new TomographySettings().population(TomographySettings.Population.CONSTANT))
            .report()
            .toString()
            .contains("population=exponential"));
  }

  @Test
  void theSpectralUnitAndTheScaleDoNotMatter() {
    SpectralMap response = DIMER.response();
    SpectralMap inNanometres =
        SpectralMap.ofMonotonic(
            response.delaysFs().toArray(),
            Arrays.stream(response.wavenumbers()).map(w -> 1e7 / w).toArray(),
            response.mapPlanes(plane -> plane.times((x, y) -> 1e-3)).slices(),
            response.metadata().withUnit(SpectralUnit.NANOMETRE));
    assertEquals(
        0,
        Models.largestError(
            run(inNanometres, MODEL, new TomographySettings()).states(),
            run(response, MODEL, new TomographySettings()).states()),
        1e-3);
  }

  @Test
  void theSiteBasisIsTheRotationByTheMixingAngle() {
    double theta = Math.atan2(240, 162) / 2;
    double[] exciton =
        run(DIMER.response(), MODEL, new TomographySettings()).states().elements().get(3).re();
    double[] site =
        run(DIMER.response(), MODEL, new TomographySettings().siteBasis(true))
            .states()
            .elements()
            .get(3)
            .re();
    assertEquals(
        Math.pow(Math.sin(theta), 2) * exciton[0]
            + Math.pow(Math.cos(theta), 2) * exciton[1]
            - Math.sin(2 * theta) * exciton[2],
        site[0],
        1e-9);
    assertEquals(-exciton[3], site[3], 1e-9);
  }

  @Test
  void populationsOnlyShowsNoCoherence() {
    States found =
        run(DIMER.response(), MODEL, new TomographySettings().populationsOnly(true)).states();
    assertEquals(DIMER.states().series(0)[100], found.series(0)[100], 0.02);
    assertTrue(Arrays.stream(found.series(2)).allMatch(Double::isNaN));
  }

  @Test
  void aHomodimersCoherencesAreNamedAndNotGiven() {
    ExcitonModel homodimer =
        new ExcitonModel(
            new double[][] {{12800, 120}, {120, 12800}},
            new double[][] {{1, 0, 0}, {0.6, 0.8, 0}},
            new double[2],
            273,
            MODEL.bath());
    SpectralMap response = Scene.simulate(homodimer, 12800, 0).response();
    assertRefused(
        () -> run(response, homodimer, new TomographySettings().fit(TomographySettings.Fit.PEAKS)),
        "re1_2");
    Reconstruction found = run(response, homodimer, new TomographySettings());
    assertTrue(found.report().toString().contains("re1_2"), found.report().toString());
    assertTrue(Arrays.stream(found.states().series(2)).allMatch(Double::isNaN));
  }

  @Test
  void aWrongModelIsWarnedOf() {
    Reconstruction found =
        run(
            Detection.withNoise(DIMER.response(), 0.01, 1),
            MODEL.withHamiltonian(new double[][] {{12921, 120}, {120, 12759}}),
            new TomographySettings());
    assertTrue(found.report().toString().contains("describe"), found.report().toString());
  }

  @Test
  void unfitInputIsRefused() {
    assertRefused(
        () ->
            run(
                DIMER.response(),
                MODEL.withHamiltonian(new double[][] {{20_000, 120}, {120, 20_100}}),
                new TomographySettings()),
        "hamiltonian");
    assertRefused(() -> run(DIMER.signal(), MODEL, new TomographySettings()), "Deconvolve");
    assertRefused(
        () -> run(DIMER.response(), MODEL, new TomographySettings().lateFs(5000.0)), "late=");
    assertRefused(
        () ->
            run(
                DIMER.response().mapPlanes(plane -> plane.times((x, y) -> -1)),
                MODEL,
                new TomographySettings()),
        "negative");
  }

  @Test
  void fidelityAndPurityFollowTheQubitFormulas() {
    double[] a = {0.7, 0.3, 0.2, -0.1};
    double[] b = {0.4, 0.6, -0.1, 0.3};
    double overlap = 0.7 * 0.4 + 0.3 * 0.6 + 2 * (0.2 * -0.1 - 0.1 * 0.3);
    assertEquals(
        Math.sqrt(overlap + 2 * Math.sqrt((0.21 - 0.05) * (0.24 - 0.10))),
        DensityMatrices.fidelity(a, b),
        1e-10);
    assertEquals(0.49 + 0.09 + 2 * 0.05, DensityMatrices.purity(a), 1e-12);
  }

  @Test
  void speciesBandsHoldTheMeanAndCloseWithoutUncertainty() {
    Function<Double, SpeciesSpectra> spectra =
        sd ->
            SpeciesSpectra.of(
                Ensemble.of(MODEL.withDisorder(0)),
                new double[] {12600, 12900},
                Polarization.ISOTROPIC,
                new SpeciesSpectra.Uncertainty(sd, sd / 200, 100),
                1,
                Progress.NONE);
    SpeciesSpectra wide = spectra.apply(20.0);
    assertTrue(
        wide.lower().absorptive()[1][1] < wide.mean().absorptive()[1][1]
            && wide.mean().absorptive()[1][1] < wide.upper().absorptive()[1][1]);
    assertArrayEquals(
        wide.mean().absorptive()[1], spectra.apply(0.0).upper().absorptive()[1], 1e-12);
  }
}
