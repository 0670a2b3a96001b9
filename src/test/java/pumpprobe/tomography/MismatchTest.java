package pumpprobe.tomography;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.deconvolution.Deconvolution;
import pumpprobe.deconvolution.Method;
import pumpprobe.deconvolution.Tuning;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.ModelUncertainty;
import pumpprobe.exciton.States;
import pumpprobe.io.AbsorptionFile;
import pumpprobe.io.MapReader;
import pumpprobe.io.ModelFile;
import pumpprobe.io.OpenOptions;
import pumpprobe.io.TableFile;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Aggregates;
import pumpprobe.testing.Data;
import pumpprobe.testing.Measured;
import pumpprobe.testing.StateScore;

/** Both commands on dimers that differ from their model, made by an independent program. */
class MismatchTest {
  @TempDir Path folder;

  private static Path file(String name, String part) {
    return Data.path("mismatch/" + name + "/" + part);
  }

  private static SpectralMap signal(String name) {
    OpenOptions options =
        new OpenOptions()
            .dispersive(file(name, "signal_dispersive.csv"))
            .signal(SignalKind.HETERODYNE);
    return Detection.withNoise(
        MapReader.open(file(name, "signal_absorptive.csv"), options).map(), 0.01, 11);
  }

  private static ExcitonModel believed(String name) {
    return ModelFile.read(file(name, "believed_model.json"));
  }

  private static StateScore score(String name, Reconstruction found) {
    return StateScore.of(
        found, States.fromTable(TableFile.readNumbers(file(name, "true_state.csv"))));
  }

  private static ExcitonFit fit(String name) {
    AbsorptionFile absorption = AbsorptionFile.read(file(name, "absorption.csv"), 12800);
    return ExcitonFit.run(
        signal(name),
        believed(name),
        new ExcitonFitSettings(Aggregates.PROBE)
            .absorption(absorption.wavenumbers(), absorption.values()),
        Progress.NONE);
  }

  private static SpectralMap response(String name) {
    return new Deconvolution(Aggregates.PROBE, null)
        .run(signal(name), Method.JOINT, Tuning.DEFAULT, Progress.NONE)
        .result();
  }

  @ParameterizedTest
  @CsvSource({
    "dipole_ratio, 0.05",
    "unknown_chirp, 0.05",
    "no_coherence, 0.02",
    "nonsecular, 0.05",
    "everything_off, 0.15",
    "time_zero, 0.36"
  })
  void theFitMendsAModelOfTheRightKind(String name, double bloch) {
    ExcitonFit found = fit(name);
    StateScore score = score(name, found.state());
    Measured.atMost(bloch, score.bloch(), name + ", fit, Bloch error");
    assertFalse(score.isWrongWithoutWarning(), score.toString());
    assertEquals(List.of(), score.warnings());
    assertEquals(List.of(), found.model().modes());
    assertEquals(
        !name.equals("no_coherence"), found.state().report().toString().contains("is electronic"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"beat_only_strong", "beat_only_weak"})
  void aVibrationAtTheGapIsNoCoherence(String name) {
    ExcitonFit found = fit(name);
    Measured.between(
        287, 293, LaboratoryFitTest.parameter(found, "mode_1_cm-1", "value"), name + ", mode");
    StateScore score = score(name, found.state());
    Measured.atMost(0.04, score.coherence(), name + ", false coherence");
    Measured.atMost(0.1, score.bloch(), name + ", fit, Bloch error");
    String report = found.state().report().toString();
    assertTrue(
        report.contains("is vibrational")
            && report.contains("No electronic coherence is significant"),
        report);
    assertEquals(List.of(), score.warnings());
  }

  @Test
  void aModeThatMixesTheExcitons() {
    ExcitonFit found = fit("vibronic");
    Measured.atMost(0.13, score("vibronic", found.state()).bloch(), "vibronic, fit, Bloch error");
    assertEquals(200, found.model().modes().get(0).frequency(), 8);
    assertEquals(List.of(2), found.model().modes().get(0).sites());
  }

  @Test
  void aBathWithMemory() {
    ExcitonFit found = fit("heom");
    StateScore score = score("heom", found.state());
    Measured.atMost(0.18, score.bloch(), "heom, fit, Bloch error");
    assertTrue(
        found.model().bathMemory() > 0.5 && found.model().modes().isEmpty(),
        found.state().report().toString());
    assertFalse(score.isWrongWithoutWarning(), score.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "dipole_ratio, SPECTRUM, the model does not", "dipole_ratio, PEAKS, the model does not",
        "unknown_chirp, SPECTRUM, gdd_fs2", "unknown_chirp, PEAKS, ",
    "everything_off, SPECTRUM, the model does not", "heom, SPECTRUM, a bath with memory",
        "vibronic, SPECTRUM, a vibration at", "beat_only_strong, SPECTRUM, a vibration at",
    "beat_only_weak, SPECTRUM, ", "time_zero, SPECTRUM, ", "nonsecular, SPECTRUM, ",
        "no_coherence, SPECTRUM, "
  })
  void tomographyIsRightOrSaysWhyNot(String name, TomographySettings.Fit method, String cause) {
    StateScore score =
        score(
            name,
            Tomography.run(
                response(name),
                Ensemble.of(believed(name)),
                new TomographySettings().fit(method),
                Progress.NONE));
    System.out.println("measured: " + name + ", tomography: " + score);
    assertFalse(score.isWrongWithoutWarning(), score.toString());
    assertTrue(cause == null || score.warnings().toString().contains(cause), score.toString());
    assertTrue(score.bloch() > 0.1 || score.warnings().isEmpty(), score.toString());
  }

  @Test
  void aStatedUncertaintyCoversAWrongDipole() {
    ExcitonModel rough =
        believed("dipole_ratio")
            .withUncertainty(
                new ModelUncertainty(
                    new double[2][2],
                    new double[][] {{0, 0, 0}, {0.4, 0.15, 0}},
                    new double[2],
                    0,
                    0,
                    0));
    StateScore score =
        score(
            "dipole_ratio",
            Tomography.run(
                response("dipole_ratio"),
                Ensemble.of(rough),
                new TomographySettings(),
                Progress.NONE));
    assertTrue(
        score.bloch() > 0.4 && Arrays.stream(score.coverage()).allMatch(c -> c > 0.9),
        score.toString());
    assertEquals(List.of(), score.warnings());
  }

  @Test
  void aFittedModelServesTomography() {
    ExcitonModel fitted = ModelFile.parse(savedText(fit("beat_only_strong").model()));
    StateScore score =
        score(
            "beat_only_strong",
            Tomography.run(
                response("beat_only_strong"),
                Ensemble.of(fitted),
                new TomographySettings(),
                Progress.NONE));
    Measured.atMost(
        0.04,
        score.coherence(),
        "beat_only_strong, tomography with the fitted model, false coherence");
    assertEquals(List.of(), score.warnings());
  }

  private String savedText(ExcitonModel model) {
    ModelFile.save(folder.resolve("fitted.json"), model);
    return assertDoesNotThrow(() -> Files.readString(folder.resolve("fitted.json")));
  }
}
