package pumpprobe.preparation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.deconvolution.Method;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Ensemble;
import pumpprobe.internal.Vectors;
import pumpprobe.io.ModelFile;
import pumpprobe.kinetics.GlobalFit;
import pumpprobe.kinetics.Window;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SharedErrors;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Scene;
import pumpprobe.tomography.Tomography;
import pumpprobe.tomography.TomographySettings;

/** Errors after each step, against the scatter of the same step over draws of the noise. */
class KeptErrorsTest {
  private static final double NOISE = 0.01;
  private static final Scene SCENE = Scene.laboratory(Axis.linear(-1000, 2980, 200), 64);

  private static SpectralMap signal(double acrossChannels, int seed) {
    return Maps.withNoise(SCENE.signal(), NOISE, acrossChannels, seed)
        .mapPlanes(plane -> plane.withStandardError(Plane.of(200, 64, (x, y) -> NOISE)));
  }

  /** The root mean square of the stated errors over that of the true ones. */
  private static double statedOverTrue(
      List<SpectralMap> draws, SpectralMap truth, UnaryOperator<SpectralMap> step) {
    double stated = 0;
    double found = 0;
    for (SpectralMap draw : draws) {
      SpectralMap result = step.apply(draw);
      assertEquals(
          Maps.plane(result).present().count(),
          Maps.plane(result).standardError().present().count());
      stated +=
          Maps.plane(result).standardError().present().map(e -> e * e).average().orElseThrow();
      found += Maps.squaredError(result, step.apply(truth));
    }
    return Math.sqrt(stated / found);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.7, 0.97})
  void aSignalsErrorsFollowItsNoise(double acrossChannels) {
    List<SpectralMap> draws =
        IntStream.range(0, 6).mapToObj(seed -> signal(acrossChannels, seed)).toList();
    Map<String, UnaryOperator<SpectralMap>> steps =
        Map.of(
            "delays binned", map -> Regridding.bin(map, 80, 0),
            "channels binned", map -> Regridding.bin(map, 0, 19),
            "both binned twice", map -> Regridding.bin(Regridding.bin(map, 40, 9.6), 80, 38),
            "dechirped", Regridding::correctChirp,
            "dechirped, delays binned", map -> Regridding.bin(Regridding.correctChirp(map), 80, 0),
            "dechirped, channels binned",
                map -> Regridding.bin(Regridding.correctChirp(map), 0, 19),
            "background subtracted", map -> Background.subtract(map, -300.0).map(),
            "converted", map -> Regridding.convert(map, SpectralUnit.WAVENUMBER));
    new TreeMap<>(steps)
        .forEach(
            (name, step) ->
                Measured.between(
                    0.88,
                    1.12,
                    statedOverTrue(draws, SCENE.signal(), step),
                    "stated over true error, channels correlated at "
                        + acrossChannels
                        + ", "
                        + name));
  }

  /** A response's errors include an expected bias, so each bin is held to the pixels' own ratio. */
  @ParameterizedTest
  @EnumSource(Method.class)
  void aResponsesErrorsFallInBinsAsItsScatterDoes(Method method) {
    Scene scene = Scene.dimer();
    List<SpectralMap> draws =
        IntStream.range(0, 6)
            .mapToObj(
                seed -> scene.deconvolve(Detection.withNoise(scene.signal(), 0.01, seed), method))
            .toList();
    SpectralMap truth =
        method == Method.NAIVE ? scene.deconvolve(scene.signal(), method) : scene.truth();
    double unbinned = statedOverTrue(draws, truth, map -> map);
    for (double[] widths : new double[][] {{27, 0}, {0, 13}, {0, 53}, {82, 27}}) {
      Measured.between(
          0.8,
          1.2,
          statedOverTrue(draws, truth, map -> Regridding.bin(map, widths[0], widths[1])) / unbinned,
          method.label() + ", stated over true error in bins of " + Arrays.toString(widths));
    }
  }

  @Test
  void laterStepsWarnOfAResponseThatLostItsErrors() {
    Scene dimer = Scene.dimer();
    SpectralMap response =
        dimer.deconvolve(Detection.withNoise(dimer.signal(), 0.01, 1), Method.JOINT);
    Ensemble ensemble = Ensemble.of(ModelFile.load("dimer"));
    for (boolean lost : new boolean[] {false, true}) {
      SpectralMap map =
          lost ? response.mapPlanes(plane -> plane.withStandardError(null)) : response;
      for (List<String> report :
          List.of(
              GlobalFit.of(
                      new Window(map, 0, false, null, null), 1, new double[0], true, Progress.NONE)
                  .report(),
              Tomography.run(map, ensemble, new TomographySettings(), Progress.NONE).report())) {
        assertEquals(
            lost, report.toString().contains("Warning: the response has lost its standard errors"));
      }
    }
  }

  private static SpectralMap withSharedErrors() {
    SpectralMap map =
        Maps.of(Axis.of(0, 10, 20), Axis.of(500, 510), (t, w) -> t + w)
            .mapPlanes(plane -> plane.withStandardError(Plane.of(3, 2, (x, y) -> 20)));
    return map.withSlices(
        List.of(
            map.slice(0)
                .withSharedErrors(
                    new SharedErrors(new double[][] {{1, -2}}, new double[][] {{3, 4, 5}}, 1))));
  }

  private static void assertShared(double[][] expected, SpectralMap map) {
    SharedErrors shared = map.slice(0).sharedErrors();
    double sign = Math.signum(expected[0][0] * shared.patterns()[0][0]);
    for (int y = 0; y < expected.length; y++) {
      assertArrayEquals(
          expected[y],
          Vectors.scaled(sign * shared.patterns()[0][y], shared.amplitudes()[0]),
          1e-9);
    }
  }

  @Test
  void sharedErrorsSurviveEveryStep() {
    SpectralMap map = withSharedErrors();
    double[][] unchanged = {{3, 4, 5}, {-6, -8, -10}};
    assertShared(
        unchanged,
        map.mapPlanes(plane -> plane.times((x, y) -> x == 1 && y == 0 ? Double.NaN : 1)));
    assertShared(unchanged, Background.subtract(map, 0.0).map());
    assertShared(unchanged, Regridding.correctChirp(map.withTimeZero(new double[2])));
    assertShared(unchanged, Scans.stack(List.of(map, map), List.of("a", "b")));
    assertShared(
        new double[][] {{-6, -8, -10}, {3, 4, 5}},
        Regridding.convert(map, SpectralUnit.WAVENUMBER));
    assertShared(new double[][] {{-1.5, -2, -2.5}}, Regridding.bin(map, 0, 20));
    assertShared(
        new double[][] {{3, 8, 15}, {12, 32, 60}},
        map.mapPlanes(plane -> plane.times((x, y) -> (x + 1) * (1 - 3 * y))));
  }

  @Test
  void sharedErrorsDoNotOutliveAnOperationThatTheyCannotFollow() {
    assertNull(
        withSharedErrors()
            .mapPlanes(plane -> plane.times((x, y) -> 1 + x * y))
            .slice(0)
            .sharedErrors());
    assertNull(withSharedErrors().standardErrors().slice(0).sharedErrors());
  }

  @Test
  void aResponseThatDoesNotSayHowItsErrorsGoTogetherKeepsThemInBins() {
    SpectralMap map =
        Maps.of(Axis.linear(0, 50, 6), Axis.of(400, 410), (t, w) -> t + w)
            .mapPlanes(plane -> plane.withStandardError(Plane.of(6, 2, (x, y) -> 3)));
    assertEquals(
        Math.sqrt(3), Maps.plane(Regridding.bin(map, 30, 0)).standardError().get(0, 0), 1e-12);
    SpectralMap response = map.withMetadata(map.metadata().withKind(SignalKind.RESPONSE));
    assertEquals(3, Maps.plane(Regridding.bin(response, 30, 20)).standardError().get(0, 0), 1e-12);
  }
}
