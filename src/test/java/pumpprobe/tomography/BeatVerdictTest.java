package pumpprobe.tomography;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Experiment;
import pumpprobe.exciton.Mode;
import pumpprobe.exciton.Polarization;
import pumpprobe.exciton.Pump;
import pumpprobe.exciton.Simulation;
import pumpprobe.exciton.Theory;
import pumpprobe.io.ModelFile;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.spectra.Units;
import pumpprobe.testing.Aggregates;
import pumpprobe.testing.Scene;
import pumpprobe.testing.StateScore;

/** Modes that a model lacks, beside a true electronic coherence. The truth is a hierarchy's. */
class BeatVerdictTest {
  private static final ExcitonModel DIMER = ModelFile.load("dimer").withDisorder(25);

  private static Simulation simulate(ExcitonModel model) {
    return Simulation.run(
        Ensemble.of(model),
        Experiment.isotropic(Aggregates.PROBE.field(), Axis.linear(12500, 13100, 91), Scene.DELAYS),
        Theory.secular().withDepth(3),
        Progress.NONE);
  }

  @ParameterizedTest
  @CsvSource({"150, 0.06, 1 2, that all sites share", "430, 0.03, 2, on site 2"})
  void aModeIsNamedAndTheCoherenceKept(
      double frequency, double huangRhys, String sites, String where) {
    Simulation truth =
        simulate(
            DIMER.withModes(
                List.of(
                    new Mode(
                        frequency,
                        huangRhys,
                        1200,
                        Stream.of(sites.split(" ")).map(Integer::valueOf).toList()))));
    ExcitonFit found =
        ExcitonFit.run(
            Detection.withNoise(truth.signal(), 0.01, 5),
            DIMER,
            new ExcitonFitSettings(Aggregates.PROBE),
            Progress.NONE);
    String report = found.state().report().toString();
    assertEquals(1, found.model().modes().size(), report);
    assertEquals(frequency, found.model().modes().get(0).frequency(), 3);
    assertEquals(huangRhys, found.model().modes().get(0).huangRhys(), huangRhys / 3);
    assertTrue(
        report.contains("is vibrational: a mode " + where) && report.contains("is electronic"),
        report);
    assertFalse(StateScore.of(found.state(), truth.states()).isWrongWithoutWarning());
  }

  @Test
  void aShortLivedModeGetsItsDamping() {
    SpectralMap signal =
        simulate(DIMER.withModes(List.of(new Mode(180, 0.08, 180, List.of(1, 2))))).signal();
    ExcitonFit found =
        ExcitonFit.run(
            Detection.withNoise(signal, 0.01, 8),
            DIMER,
            new ExcitonFitSettings(Aggregates.PROBE),
            Progress.NONE);
    assertEquals(180, LaboratoryFitTest.parameter(found, "damping_1_fs", "value"), 30);
  }

  @Test
  void aSingleSiteHasNoCoherenceToSpeakOf() {
    ExcitonModel site =
        new ExcitonModel(
            new double[][] {{12800}},
            new double[][] {{1, 0, 0}},
            new double[] {30},
            273,
            DIMER.bath());
    SpectralMap signal =
        Detection.withNoise(
            simulate(site.withModes(List.of(new Mode(210, 0.05, 900, List.of(1))))).signal(),
            0.01,
            6);
    ExcitonFit found =
        ExcitonFit.run(signal, site, new ExcitonFitSettings(Aggregates.PROBE), Progress.NONE);
    assertEquals(210, LaboratoryFitTest.parameter(found, "mode_1_cm-1", "value"), 2);
    assertEquals(900, LaboratoryFitTest.parameter(found, "damping_1_fs", "value"), 200);
    assertFalse(found.state().report().toString().contains("electronic"));
  }

  @Test
  void aLongIrfLeavesTheQuestionOpen() {
    ExcitonModel model = ModelFile.load("dimer");

    Experiment experiment =
        new Experiment(
            Pump.isotropic(Aggregates.PROBE.field()),
            Aggregates.PROBE,
            List.of(Polarization.ISOTROPIC),
            Aggregates.WAVENUMBERS,
            Axis.linear(-200, 2400, 261));
    SpectralMap sharp = Simulation.run(Ensemble.of(model), experiment, Progress.NONE).response();
    Plane plane = sharp.slice(0).absorptive();
    double sigma = 110 / Units.FWHM_PER_SIGMA;
    Plane blurred =
        Plane.of(
            plane.width() - 30,
            plane.height(),
            (x, y) ->
                IntStream.rangeClosed(-25, 25)
                        .mapToDouble(
                            k -> plane.get(Math.max(0, x + k), y) * Scene.band(10 * k, 0, sigma))
                        .sum()
                    * 10
                    / sigma
                    / Math.sqrt(2 * Math.PI));
    SpectralMap signal =
        new SpectralMap(
            Axis.linear(-200, 2100, 231),
            Aggregates.WAVENUMBERS,
            List.of(new Slice("", blurred, null)),
            Metadata.of(SpectralUnit.WAVENUMBER, SignalKind.DELTA_A));
    String report =
        ExcitonFit.run(
                Detection.withNoise(signal, 0.01, 7),
                model,
                new ExcitonFitSettings(Irf.gaussian(110)),
                Progress.NONE)
            .state()
            .report()
            .toString();
    assertTrue(report.contains("cannot tell") && !report.contains("is electronic"), report);
  }
}
