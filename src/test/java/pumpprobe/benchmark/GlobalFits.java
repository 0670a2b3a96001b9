package pumpprobe.benchmark;

import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.math3.fitting.PolynomialCurveFitter;
import org.apache.commons.math3.fitting.WeightedObservedPoints;
import org.apache.commons.math3.stat.StatUtils;
import pumpprobe.fiji.commands.FindTimeZero;
import pumpprobe.fiji.commands.FitDecays;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Branched;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Data;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Scene;

/** Times of the global fit, errors and verdicts included. */
final class GlobalFits {
  /** Both fits start from these lifetimes, and from the stored time zero and IRF. */
  private static final double[] START_FS = {200, 2000, 20_000, 100_000};

  /**
   * A fit.
   *
   * @param rms its residual over the data's standard deviation
   */
  record Timing(double seconds, double rms) {}

  private GlobalFits() {}

  private static ImagePlus timed() throws IOException {
    return Calls.run(
            FindTimeZero.class,
            MapImages.toImage(Data.lab("hippius"), "hippius"),
            "irf_shape",
            "gaussian")
        .result();
  }

  /** By the script's own clock. Its matrices are too small to gain from a second thread. */
  static Timing numpy(Path data) throws Exception {
    SpectralMap map = MapImages.toMap(timed());
    WeightedObservedPoints points = new WeightedObservedPoints();
    for (int y = 0; y < map.height(); y++) {
      points.add(1e3 / map.spectral().get(y) - 1e3 / 550, map.timeZeroFs()[y] / 1e3);
    }
    Function<double[], String> words =
        values -> Arrays.stream(values).mapToObj(String::valueOf).collect(Collectors.joining(" "));
    String printed =
        Report.python(
            "1",
            data.resolve("numpy/varpro.py").toString(),
            data.resolve("field-data/hippius.ascii").toString(),
            String.valueOf(map.metadata().number(Metadata.IRF_FWHM) / 2354.82),
            "550",
            words.apply(PolynomialCurveFitter.create(3).fit(points.toList())),
            words.apply(Vectors.scaled(1e-3, START_FS)));
    Matcher found = Pattern.compile("(?s)'rms': ([\\d.e-]+).*cpu_s ([\\d.]+)").matcher(printed);
    assertTrue(found.find());
    return new Timing(Double.parseDouble(found.group(2)), Double.parseDouble(found.group(1)));
  }

  /** The script's model, or else the command's defaults on the raw map. */
  static Timing hippius(boolean defaults) throws IOException {
    ImagePlus image = defaults ? MapImages.toImage(Data.lab("hippius"), "hippius") : timed();
    Object[] options =
        defaults
            ? new Object[] {"components", 4}
            : new Object[] {
              "lifetimes",
              Arrays.toString(START_FS).replaceAll("[\\[\\],]", ""),
              "artefact_terms",
              3,
              "order",
              3,
              "weighting",
              "equal",
              "baseline",
              false,
              "fixed",
              "artefact_slope"
            };
    double[] data = Maps.plane(MapImages.toMap(image)).present().toArray();
    double[] residual =
        Maps.plane(MapImages.toMap(Calls.run(FitDecays.class, image, options).result()))
            .present()
            .toArray();
    return new Timing(
        best(() -> Calls.run(FitDecays.class, image, options)),
        Math.sqrt(
            Vectors.dot(residual, residual)
                / residual.length
                / StatUtils.populationVariance(data)));
  }

  /** A simulated map with so many channels, and with delays so many times denser. */
  static double simulated(int channels, int denser) {
    Axis delays =
        Axis.of(
            Vectors.of(
                denser * (Branched.DELAYS.size() - 1),
                x -> Branched.DELAYS.valueAt(x / (double) denser)));
    SpectralMap map = Scene.laboratory(delays, channels).signal();
    ImagePlus image =
        Calls.run(FindTimeZero.class, MapImages.toImage(Maps.withNoise(map, 0.01, 0, 1), "map"))
            .result();
    return best(
        () ->
            Calls.run(
                FitDecays.class,
                image,
                "lifetimes",
                "200 2000 100000",
                "oscillations",
                130,
                "artefact_terms",
                3));
  }

  private static double best(Runnable job) {
    double best = Double.POSITIVE_INFINITY;
    long begin = System.nanoTime();
    for (int run = 0; run < 3 || System.nanoTime() - begin < 15e9; run++) {
      long start = System.nanoTime();
      job.run();
      best = Math.min(best, (System.nanoTime() - start) / 1e9);
    }
    return best;
  }
}
