package pumpprobe.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.stream.IntStream;
import pumpprobe.fiji.commands.FitDecays;
import pumpprobe.fiji.commands.MakeScheme;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.spectra.SpectralMap;

/** Global Fit through its command, with the parameter table by name. */
public record Fits(PumpProbeCommand command) {
  /** The options are macro keys, each followed by its value. */
  public static Fits of(SpectralMap map, Object... options) {
    return new Fits(Calls.run(FitDecays.class, MapImages.toImage(map, "map"), options));
  }

  /** A scheme's file in a folder, from the editor's texts. */
  public static Path scheme(Path folder, String steps, String initial, String spectra) {
    Path file = folder.resolve("scheme.json");
    Calls.run(
        MakeScheme.class,
        null,
        "steps",
        steps,
        "initial",
        initial,
        "spectra",
        spectra,
        "path",
        file);
    return file;
  }

  /** A cell of a parameter's row. */
  public double cell(String name, String column) {
    ResultsTable table = command.tables().get("Fit parameters");
    return table.getValue(
        column,
        IntStream.range(0, table.size())
            .filter(row -> table.getStringValue("name", row).equals(name))
            .findFirst()
            .orElseThrow());
  }

  public double value(String name) {
    return cell(name, "value");
  }

  public double error(String name) {
    return cell(name, "standard_error");
  }

  public double[] spectrum(String column) {
    return command.tables().get("Associated spectra").getColumn(column);
  }

  public String report() {
    return String.join("\n", command.report());
  }

  /** Asserts that a parameter lies within a share of its true value. */
  public Fits has(String name, double truth, double share) {
    assertEquals(truth, value(name), share * Math.abs(truth), name + " in\n" + report());
    return this;
  }

  public Fits says(String part) {
    assertTrue(report().contains(part), report());
    return this;
  }

  public Fits isSound() {
    assertFalse(report().contains("Warning:"), report());
    return this;
  }
}
