package pumpprobe.tomography;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pumpprobe.deconvolution.Deconvolution;
import pumpprobe.deconvolution.Method;
import pumpprobe.deconvolution.Tuning;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.io.ModelFile;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Aggregates;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Scene;

/**
 * A right model is seldom warned of, and the chances that the log gives are no smaller than they
 * should be.
 */
class FalseAlarmTest {
  private static final int DRAWS = 100;
  private static final ExcitonModel DIMER = ModelFile.load("dimer");
  private static final SpectralMap CLEAN = Scene.dimer().signal();

  private static void check(String name, Function<SpectralMap, Reconstruction> command) {
    List<String> reports =
        IntStream.range(0, DRAWS)
            .mapToObj(
                seed ->
                    command.apply(Detection.withNoise(CLEAN, 0.01, 700 + seed)).report().toString())
            .toList();
    Pattern chance = Pattern.compile("in ([\\d.eE-]+)% of cases");
    Measured.atMost(
        2,
        (double) reports.stream().filter(report -> report.contains("Warning:")).count(),
        name + ", warnings in 100 draws");
    long below =
        reports.stream()
            .map(chance::matcher)
            .filter(found -> !found.find() || Double.parseDouble(found.group(1)) < 10)
            .count();
    Measured.atMost(17, (double) below, name + ", chances below 10% in 100 draws");
  }

  @Test
  void ofTheFit() {
    check(
        "fit",
        signal ->
            ExcitonFit.run(signal, DIMER, new ExcitonFitSettings(Aggregates.PROBE), Progress.NONE)
                .state());
  }

  @Test
  void ofTomography() {
    Ensemble ensemble = Ensemble.of(DIMER);
    check(
        "tomography",
        signal ->
            Tomography.run(
                new Deconvolution(Aggregates.PROBE, null)
                    .run(signal, Method.TWO_STAGE, Tuning.DEFAULT, Progress.NONE)
                    .result(),
                ensemble,
                new TomographySettings().fit(TomographySettings.Fit.PEAKS),
                Progress.NONE));
  }
}
