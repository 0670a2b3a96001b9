package pumpprobe.benchmark;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.fiji.commands.FitModel;
import pumpprobe.fiji.commands.Simulate;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Vectors;
import pumpprobe.io.MapReader;
import pumpprobe.io.MapWriter;
import pumpprobe.io.ModelFile;
import pumpprobe.io.OpenOptions;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Scene;

/** Times Fit Exciton Model through its command, in a JVM of its own with a 2 GB heap. */
public final class ModelFits {
  private static final int WARM_UP = 30;
  private static final int TIMED = 10;

  private ModelFits() {}

  /** The seconds for {@code dimer}, as a warm mean, or for {@code fmo}, from a cold start. */
  static double seconds(String job, Path data, Path folder) throws Exception {
    return Double.parseDouble(
        Report.output(
            new ProcessBuilder(
                Report.JAVA,
                "-Xmx2g",
                "-Djava.awt.headless=true",
                "-cp",
                System.getProperty("java.class.path"),
                ModelFits.class.getName(),
                job,
                data.toString(),
                folder.toString())));
  }

  /** Prints the seconds of a job, given the data folder and one to write to. */
  public static void main(String[] arguments) {
    Path folder = Path.of(arguments[2]);
    System.out.println(
        arguments[0].equals("fmo")
            ? fmo(folder)
            : dimer(Path.of(arguments[1], "mismatch", "everything_off"), folder));
    System.exit(0);
  }

  private static double timed(ImagePlus signal, Object model, Path absorption) {
    long start = System.nanoTime();
    Calls.run(
        FitModel.class,
        signal,
        "model",
        model,
        "absorption",
        absorption,
        "fwhm",
        Scene.FWHM,
        "carrier",
        model.equals("dimer") ? 12800 : 12400);
    return (System.nanoTime() - start) / 1e9;
  }

  private static double dimer(Path source, Path folder) {
    OpenOptions options =
        new OpenOptions()
            .dispersive(source.resolve("signal_dispersive.csv"))
            .signal(SignalKind.HETERODYNE);
    SpectralMap noisy =
        Detection.withNoise(
            MapReader.open(source.resolve("signal_absorptive.csv"), options).map(), 0.01, 1);
    MapWriter.save(folder.resolve("rough_absorptive.csv"), noisy, 0, false);
    MapWriter.save(folder.resolve("rough_dispersive.csv"), noisy, 0, true);
    ImagePlus signal = MapImages.toImage(noisy, "dimer");
    return Arrays.stream(
            Vectors.of(
                WARM_UP + TIMED, run -> timed(signal, "dimer", source.resolve("absorption.csv"))))
        .skip(WARM_UP)
        .average()
        .orElseThrow();
  }

  private static double fmo(Path folder) {
    Path absorption = folder.resolve("fmo_absorption.csv");
    ImagePlus signal =
        Calls.run(
                Simulate.class,
                null,
                "model",
                "fmo",
                "carrier",
                12400,
                "noise",
                0.01,
                "samples",
                20_000,
                "absorption_table",
                absorption)
            .result();
    ExcitonModel fmo = ModelFile.load("fmo");
    double[][] hamiltonian = fmo.hamiltonian();
    Random random = Seeds.random(1);
    IntStream.range(0, fmo.sites()).forEach(i -> hamiltonian[i][i] += 15 * random.nextGaussian());
    ModelFile.save(folder.resolve("rough_fmo.json"), fmo.withHamiltonian(hamiltonian));
    return timed(signal, folder.resolve("rough_fmo.json"), absorption);
  }
}
