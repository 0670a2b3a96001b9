package pumpprobe.fiji;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.Context;
import org.scijava.command.CommandService;
import org.scijava.module.Module;
import pumpprobe.fiji.commands.Batch;
import pumpprobe.fiji.commands.Deconvolve;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.commands.SaveData;
import pumpprobe.fiji.commands.Simulate;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.io.MapWriter;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Scene;

/** Commands as a script calls them, through SciJava. */
class ScriptingTest {
  private static Context context;
  private static CommandService commands;

  @BeforeAll
  static void open() {
    context = new Context(CommandService.class);
    commands = context.service(CommandService.class);
  }

  @AfterAll
  static void close() {
    context.dispose();
  }

  private static SpectralMap decay(double sigma) {
    return Maps.of(
        Axis.linear(-200, 1380, 80),
        Axis.linear(500, 590, 10),
        (t, w) -> Scene.band(w, 550, 40) * Scene.decay(t, 150, sigma));
  }

  private static ImagePlus signal() {
    return MapImages.toImage(Maps.withNoise(decay(120 / 2.35482), 1e-4, 0, 1), "decay");
  }

  @Test
  void deconvolutionGivesAllItsOutputsAndLeavesItsInput() throws Exception {
    ImagePlus image = signal();
    Module done =
        commands
            .run(Deconvolve.class, false, "image", image, "fwhm", 120.0, "diagnostics", true)
            .get();
    SpectralMap response = MapImages.toMap((ImagePlus) done.getOutput("result"));
    // At 240 fs the blur raises the signal by 6%.
    assertEquals(Math.exp(-240 / 150.0), Maps.plane(response).get(22, 5), 0.002);
    assertEquals(
        List.of("decay refit", "decay residual"),
        ((List<?>) done.getOutput("images"))
            .stream().map(o -> ((ImagePlus) o).getTitle()).toList());
    assertEquals(2, ((List<?>) done.getOutput("plots")).size());
    assertInstanceOf(ResultsTable.class, ((Map<?, ?>) done.getOutput("tables")).get("Lambdas"));
    assertTrue(((List<?>) done.getOutput("report")).contains("IRF: Gaussian, 120 fs."));
    assertArrayEquals(
        (float[]) signal().getProcessor().getPixels(), (float[]) image.getProcessor().getPixels());
  }

  @Test
  void omittedOptionTakesItsDefaultAndNotTheLastValue() throws Exception {
    Module first = commands.run(Simulate.class, false, "disorder", 0, "delays", 7).get();
    Module second = commands.run(Simulate.class, false, "disorder", 0).get();
    assertEquals(7, ((ImagePlus) first.getOutput("result")).getWidth());
    assertEquals(140, ((ImagePlus) second.getOutput("result")).getWidth());
  }

  private static void assertRefused(String message, Object... inputs) {
    Throwable failure =
        assertThrows(
            ExecutionException.class, () -> commands.run(Deconvolve.class, false, inputs).get());
    while (failure.getCause() != null) {
      failure = failure.getCause();
    }
    assertInstanceOf(PumpProbeException.class, failure);
    assertTrue(failure.getMessage().contains(message), failure.getMessage());
  }

  @Test
  void valuesAreCheckedAsAMacrosAre() {
    assertRefused("joint, two-stage, naive", "image", signal(), "fwhm", 120, "method", "wiener");
    assertRefused("fwhm must be a number", "image", signal(), "fwhm", Double.NaN);
    assertRefused("No image", "fwhm", 120.0);
  }

  @Test
  void everyMenuEntryIsACommandOfTheSameName() throws IOException {
    assertEquals(
        Files.readAllLines(Path.of("plugins.config")).stream()
            .filter(line -> line.contains("Pump_Probe("))
            .count(),
        Commands.entries().size());
    Commands.entries()
        .forEach(
            (label, call) -> {
              var type = PumpProbeCommand.named(call.replaceAll(".*\\(\"|\"\\)", ""));
              assertEquals(label, new OptionSet(type).label());
              assertNotNull(commands.getCommand(type), label);
            });
  }

  @Test
  void batchWithOtherSettingsLeavesNoEarlierResult(@TempDir Path folder) throws Exception {
    Path input = Files.createDirectory(folder.resolve("in"));
    Path output = folder.resolve("out");
    Object signal =
        commands
            .run(Simulate.class, false, "disorder", 0, "noise", 0.001, "points", 41)
            .get()
            .getOutput("result");
    commands
        .run(SaveData.class, false, "image", signal, "path", input.resolve("a.tif").toFile())
        .get();
    batch(input, output, "dimer", Map.of("method", "two-stage", "disorder", "0"));
    assertEquals(140, Csv.read(output.resolve("a.tif.state.csv")).rows().size());

    // A failure in between must not make the batch forget what it wrote.
    assertThrows(
        ExecutionException.class, () -> batch(input, output, null, Map.of("start", "5000")));
    assertTrue(Files.readString(output.resolve("summary.csv")).contains("from an earlier run"));

    batch(input, output, null, Map.of("method", "naive"));
    assertEquals(
        List.of(
            ".pump-probe",
            "a.tif.response.csv",
            "a.tif.response.png",
            "a.tif.response.tif",
            "a.tif.response_dispersive.csv",
            "summary.csv"),
        names(output));
  }

  @Test
  void batchSummaryHasTheWarningsThatAnInputBrought(@TempDir Path folder) throws Exception {
    Path input = Files.createDirectory(folder.resolve("in"));
    SpectralMap map = MapImages.toMap(signal());
    String warning = "Warning: the pump drifts.";
    MapWriter.save(
        input.resolve("a.csv"),
        map.withMetadata(map.metadata().withWarnings(List.of(warning))),
        0,
        false);
    batch(input, folder.resolve("out"), null, Map.of("method", "two-stage", "fwhm", "120"));
    assertTrue(
        Csv.read(folder.resolve("out/summary.csv")).texts("warnings").get(0).contains(warning));
  }

  private static void batch(Path input, Path output, String model, Map<String, String> forwarded)
      throws Exception {
    commands
        .run(
            Batch.class,
            false,
            "input",
            input.toFile(),
            "output",
            output.toFile(),
            "model",
            model,
            "forwarded",
            forwarded)
        .get();
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
