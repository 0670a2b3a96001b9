package pumpprobe.fiji.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.testing.Refusals.assertRefused;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.ModelUncertainty;
import pumpprobe.exciton.Simulation;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.io.ModelFile;
import pumpprobe.io.TableFile;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.spectra.Table;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Scene;

/**
 * Fit Exciton Model, and what tomography makes of a response that went through ImageJ or a file.
 */
class FitModelTest {
  private static final Simulation DIMER = Scene.simulate(ModelFile.load("dimer"), 12800, 0);

  @TempDir Path folder;

  private static ImagePlus signal() {
    return MapImages.toImage(Detection.withNoise(DIMER.signal(), 0.01, 3), "dimer");
  }

  private Path rough() {
    ExcitonModel dimer = ModelFile.load("dimer");
    ModelFile.save(
        folder.resolve("rough.json"),
        new ExcitonModel(
            new double[][] {{12900, 105}, {105, 12700}},
            new double[][] {{1, 0, 0}, {1.4, 0.6, 0}},
            new double[] {32, 32},
            273,
            dimer.bath()));
    return folder.resolve("rough.json");
  }

  private ImagePlus reopened(ImagePlus image, String name) {
    Calls.run(SaveData.class, image, "path", folder.resolve(name));
    return Calls.run(OpenData.class, null, "path", folder.resolve(name)).result();
  }

  @Test
  void itWritesStateParametersAndModel() throws IOException {
    PumpProbeCommand done =
        Calls.run(
            FitModel.class,
            signal(),
            "model",
            rough(),
            "table",
            folder.resolve("state.csv"),
            "parameter_table",
            folder.resolve("fit.csv"),
            "save_model",
            folder.resolve("fit.json"));
    List<String> parameters = Files.readAllLines(folder.resolve("fit.csv"));
    assertEquals("name,value,standard_error", parameters.get(0));
    assertTrue(
        parameters.get(1).startsWith("site_1_cm-1,128")
            && parameters.get(3).startsWith("coupling_1_2_cm-1,1"),
        parameters.toString());
    Table state = TableFile.readNumbers(folder.resolve("state.csv"));
    assertEquals(List.of("delay_fs", "p1", "p2", "re1_2", "im1_2"), state.names().subList(0, 5));
    assertArrayEquals(DIMER.states().series(3), state.numbers("im1_2"), 0.06);
    ExcitonModel fitted = ModelFile.read(folder.resolve("fit.json"));
    assertEquals(120, fitted.hamiltonian()[0][1], 3 * fitted.uncertainty().hamiltonian()[0][1]);
    assertEquals(1, fitted.uncertainty().hamiltonian()[0][1], 0.7);
    assertEquals(3, done.plots().size());
    assertEquals("dimer model fit", done.result().getTitle());
  }

  @Test
  void itRefusesToOverwriteOneResultWithAnother() {
    assertRefused(
        () ->
            Calls.run(
                FitModel.class,
                signal(),
                "table",
                folder.resolve("a"),
                "save_model",
                folder.resolve("a")),
        "named twice");
  }

  @Test
  void aTiffKeepsWhatTheModelsTestNeeds() {
    ImagePlus response = reopened(Calls.run(Deconvolve.class, signal()).result(), "response.tif");
    assertTrue(
        Calls.run(ExcitonTomography.class, response)
            .report()
            .toString()
            .contains("passes its test"));
    assertTrue(
        Calls.run(ExcitonTomography.class, response, "model", rough())
            .report()
            .toString()
            .contains("Warning: the model does not describe"));
    assertFalse(response.getInfoProperty().contains("signal_copy"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"multiplied", "text", "foreign"})
  void aResponseWithoutItsErrorsGetsNoNarrowOnes(String fate) throws IOException {
    ImagePlus response = Calls.run(Deconvolve.class, signal()).result();
    if (fate.equals("multiplied")) {
      IntStream.rangeClosed(1, 2).forEach(i -> response.getStack().getProcessor(i).multiply(1000));
    }
    ImagePlus bare = fate.equals("multiplied") ? response : reopened(response, "response.csv");
    if (fate.equals("foreign")) {
      assertTrue(
          Files.readAllLines(folder.resolve("response.csv")).stream()
              .allMatch(line -> line.length() < 5000));
      bare =
          MapImages.toImage(
              MapImages.toMap(bare)
                  .withMetadata(Metadata.of(SpectralUnit.WAVENUMBER, SignalKind.RESPONSE)),
              "foreign");
    }
    String report =
        Calls.run(ExcitonTomography.class, bare, "table", folder.resolve("state.csv"))
            .report()
            .toString();
    assertTrue(
        report.contains("Total population: constant") && !report.contains("describe"), report);
    assertEquals(!fate.equals("foreign"), report.contains("lost its standard errors"));
    Table state = TableFile.readNumbers(folder.resolve("state.csv"));
    for (int e = 1; e < 4; e++) {
      double[] found = state.numbers(DIMER.states().names().get(e));
      double[] errors = state.numbers("se_" + DIMER.states().names().get(e));
      double[] expected = DIMER.states().series(e);
      Measured.atLeast(
          0.9,
          Robust.mean(
              Vectors.of(140, t -> Math.abs(found[t] - expected[t]) <= 1.96 * errors[t] ? 1 : 0)),
          fate + " response, coverage of element " + e);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, linear, 1000", "0.01, log, 100000", "0.01, linear, 10000"})
  void aRightModelIsNotWarnedOf(double noise, String spacing, double lastFs) {
    ImagePlus signal =
        Calls.run(
                Simulate.class,
                null,
                "noise",
                noise,
                "spacing",
                spacing,
                "delays",
                200,
                "delay_to",
                lastFs)
            .result();
    String report = Calls.run(FitModel.class, signal).report().toString();
    assertTrue(
        report.contains("The residual is noise")
            && !report.contains("Warning: the fitted")
            && !report.contains("ripples"),
        report);
  }

  @Test
  void oneStatedUncertaintyDoesNotHoldTheRest() {
    ModelFile.save(
        folder.resolve("stated.json"),
        ModelFile.read(rough())
            .withUncertainty(
                new ModelUncertainty(
                    new double[][] {{20, 20}, {20, 20}},
                    new double[2][3],
                    new double[2],
                    0,
                    0,
                    0)));
    Calls.run(
        FitModel.class,
        signal(),
        "model",
        folder.resolve("stated.json"),
        "save_model",
        folder.resolve("fit.json"));
    ExcitonModel fitted = ModelFile.read(folder.resolve("fit.json"));
    assertEquals(40, fitted.disorderSd()[0], 1);
    assertTrue(fitted.uncertainty().dipoles()[1][0] > 0);
  }

  @Test
  void slipsOfUnitAreRefused() {
    assertRefused(() -> Calls.run(FitModel.class, signal(), "pump_fwhm", 0.03), "in fs, not ps");
    assertRefused(
        () -> Calls.run(FitModel.class, signal(), "pump_carrier", 780), "in cm-1, not nm");
  }

  @Test
  void aModelThatCannotBeTestedIsWarnedOf() {
    ImagePlus few = Calls.run(Simulate.class, null, "noise", 0.01, "delays", 15).result();
    String report =
        Calls.run(ExcitonTomography.class, Calls.run(Deconvolve.class, few).result())
            .report()
            .toString();
    assertTrue(
        report.contains("Warning: the model is judged") && report.contains("16 delays"), report);
  }

  @Test
  void maskedDelaysHaveNoState() {
    SpectralMap masked =
        MapImages.toMap(signal())
            .mapPlanes(plane -> plane.times((x, y) -> x > 10 && x < 40 ? Double.NaN : 1));
    Calls.run(
        FitModel.class, MapImages.toImage(masked, "masked"), "table", folder.resolve("state.csv"));
    double[] populations = TableFile.readNumbers(folder.resolve("state.csv")).numbers("p1");
    assertTrue(Double.isNaN(populations[25]) && populations[60] > 0.5);
  }
}
