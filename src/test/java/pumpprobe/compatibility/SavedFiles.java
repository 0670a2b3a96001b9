package pumpprobe.compatibility;

import ij.ImagePlus;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import pumpprobe.fiji.commands.Deconvolve;
import pumpprobe.fiji.commands.FindTimeZero;
import pumpprobe.fiji.commands.MakeScheme;
import pumpprobe.fiji.commands.SaveData;
import pumpprobe.fiji.commands.Simulate;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.io.ModelFile;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SharedErrors;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.testing.Calls;

/**
 * Saves one file of every kind through the commands. The values here are what the recorded files
 * hold, so they may not change. Pixels and errors are exact in 32 bits.
 */
final class SavedFiles {
  static final List<String> ONE_PLANE_FORMATS = List.of("csv", "ascii", "ufs");

  private SavedFiles() {}

  /** Two complex slices on uneven axes, with a missing pixel and all that a map can carry. */
  static SpectralMap map() {
    Metadata metadata =
        new Metadata(
            SpectralUnit.NANOMETRE,
            SignalKind.HETERODYNE,
            List.of("Opened größe.csv", "Average Scans a=1, b=\"2\"; 50% | more"),
            "Pump: 2 µJ\n Solvent: H₂O ",
            Map.of(Metadata.IRF_FWHM, "112.5", Metadata.START, "170"));
    return new SpectralMap(
            Axis.of(-1000, -62.5, 0, 125, 2e6),
            Axis.of(450.25, 500, 640.5),
            List.of(slice("xx", 0), slice("scan 2, ß", 16)),
            metadata)
        .withTimeZero(new double[] {-20.125, 1.0 / 3, 75});
  }

  private static Slice slice(String label, int offset) {
    SharedErrors shared =
        new SharedErrors(
            new double[][] {{1, 2, 3, 4, 5, 6 + offset}, {1, -1, 0, 0.5, 0, -2}},
            new double[][] {
              {0x1p-10, 0x1p-11, 0x1p-12, 0x1p-10, 0x1p-9}, {0, 0x1p-9, 0x1p-8, 0, 0x1p-10}
            },
            2.5 + offset);
    return new Slice(label, plane(offset), plane(offset + 8), shared);
  }

  private static Plane plane(int offset) {
    return Plane.of(5, 3, (x, y) -> x == 1 && y == 2 ? Double.NaN : offset + x - y / 4.0)
        .withStandardError(Plane.of(5, 3, (x, y) -> (4 + offset + x + 5 * y) / 64.0));
  }

  static void write(Path folder) throws IOException {
    ImagePlus image = MapImages.toImage(map(), "map");
    Calls.run(SaveData.class, image, "path", folder.resolve("map.tif"));
    Calls.run(SaveData.class, image, "path", folder.resolve("map.nc"));
    Calls.run(
        MakeScheme.class,
        null,
        "steps",
        "A -> B 300 fs fixed; B -> 20 ps",
        "path",
        folder.resolve("scheme.json"));
    for (String format : ONE_PLANE_FORMATS) {
      Calls.run(SaveData.class, image, "path", folder.resolve("map." + format), "slice", 2);
      Path other = folder.resolve("dispersive." + format);
      Calls.run(SaveData.class, image, "path", other, "slice", 2, "channel", "dispersive");
    }
    Path zero = folder.resolve("time_zero.csv");
    Calls.run(
        FindTimeZero.class,
        image,
        "source",
        "polynomial",
        "coefficients",
        "0.5 -250",
        "unit",
        "fs",
        "table",
        zero);

    try (InputStream in = ModelFile.class.getResourceAsStream("dimer.json")) {
      Files.copy(in, folder.resolve("model.json"));
    }
    Path state = folder.resolve("state.csv");
    ImagePlus signal =
        Calls.run(
                Simulate.class,
                null,
                "disorder",
                0,
                "points",
                21,
                "delays",
                40,
                "delay_to",
                323,
                "noise",
                0.01,
                "table",
                state)
            .result();
    ImagePlus response = Calls.run(Deconvolve.class, signal).result();
    Calls.run(SaveData.class, response, "path", folder.resolve("response.tif"));
    Calls.run(SaveData.class, response, "path", folder.resolve("response.csv"));
  }
}
