package pumpprobe.deconvolution;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.testing.Refusals.assertRefused;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.parallel.Parallelization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Simulation;
import pumpprobe.io.ModelFile;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Models;
import pumpprobe.testing.Scene;
import pumpprobe.tikhonov.Kernel;

/** Behaviour on awkward maps. */
class DeconvolutionTest {
  private static final Scene DIMER = Scene.dimer();
  private static final Scene LABORATORY = Scene.laboratory(Scene.laboratoryDelays(20, 150, 50), 60);

  private static double rms(SpectralMap estimate, SpectralMap truth) {
    return Math.sqrt(Maps.squaredError(estimate, truth));
  }

  @ParameterizedTest
  @EnumSource(names = {"JOINT", "TWO_STAGE"})
  void anyThreadCountGivesTheSameBits(Method method) throws Exception {
    SpectralMap noisy = Detection.withNoise(DIMER.signal(), 1e-2, 3);
    List<double[]> results = new ArrayList<>();
    for (int threads : new int[] {1, 2, 7}) {
      results.add(
          Maps.errors(
              Parallelization.runWithNumThreads(threads, () -> DIMER.deconvolve(noisy, method)),
              DIMER.truth()));
    }
    assertArrayEquals(results.get(0), results.get(1));
    assertArrayEquals(results.get(0), results.get(2));
  }

  @ParameterizedTest
  @EnumSource(names = {"JOINT", "TWO_STAGE"})
  void missingPixelsCostLittle(Method method) {
    SpectralMap noisy = Maps.withNoise(LABORATORY.signal(), 0.01, 0, 1);
    Random random = new Random(2);
    SpectralMap response =
        LABORATORY.deconvolve(
            Maps.plus(noisy, (x, y) -> y == 30 || random.nextDouble() < 0.05 ? Double.NaN : 0),
            method);
    assertTrue(
        rms(response, LABORATORY.truth())
            < 1.5 * rms(LABORATORY.deconvolve(noisy, method), LABORATORY.truth()));
    assertTrue(Arrays.stream(Maps.plane(response).row(30)).allMatch(Double::isNaN));
  }

  @ParameterizedTest
  @ValueSource(doubles = {85, 100})
  void aBeatWithThreePointsAPeriodIsNotTakenForLaserNoise(double step) {
    Scene coarse = Scene.laboratory(Scene.laboratoryDelays(step, 45, 60), 100);
    for (int seed = 0; seed < 3; seed++) {
      // Without the beat the error would be four times the noise.
      assertEquals(
          0,
          rms(
              coarse.deconvolve(Maps.withNoise(coarse.signal(), 0.002, 0, seed), Method.JOINT),
              coarse.truth()),
          0.002);
    }
  }

  @Test
  void noisyChannelsDoNotSpoilQuietOnes() {
    SpectralMap noisy = Maps.withNoise(LABORATORY.signal(), 0.01, 0, 1);
    Random random = new Random(3);
    int[] columns = IntStream.range(0, noisy.width()).toArray();
    int[] quiet = IntStream.range(10, 60).toArray();
    ToDoubleFunction<SpectralMap> error =
        signal ->
            rms(
                LABORATORY.deconvolve(signal, Method.JOINT).select(columns, quiet),
                LABORATORY.truth().select(columns, quiet));
    assertTrue(
        error.applyAsDouble(Maps.plus(noisy, (x, y) -> y < 10 ? 3 * random.nextGaussian() : 0))
            < 1.5 * error.applyAsDouble(noisy));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void theUnitOfTheSignalDoesNotMatter(Method method) {
    SpectralMap noisy = Maps.withNoise(LABORATORY.signal(), 0.01, 0, 1);
    SpectralMap small =
        LABORATORY.deconvolve(noisy.mapPlanes(plane -> plane.times((x, y) -> 1e-6)), method);
    assertEquals(
        0,
        rms(
            small.mapPlanes(plane -> plane.times((x, y) -> 1e6)),
            LABORATORY.deconvolve(noisy, method)),
        2e-4);
  }

  @ParameterizedTest
  @EnumSource(names = {"JOINT", "TWO_STAGE"})
  void darkChannelsAreNotANumber(Method method) {
    Simulation wide =
        Models.isotropic(
            ModelFile.load("dimer").withDisorder(0),
            12800,
            Axis.linear(11600, 14000, 121),
            Scene.DELAYS);
    Plane response =
        Maps.plane(DIMER.deconvolve(Detection.withNoise(wide.signal(), 1e-2, 1), method));
    assertTrue(Arrays.stream(response.row(0)).allMatch(Double::isNaN));
    assertTrue(Arrays.stream(response.row(60)).allMatch(Double::isFinite));
  }

  @Test
  void absorbanceGivesTheResponseThatAHeterodyneSignalDoes() {
    SpectralMap absorbance =
        Detection.asAbsorbance(
            Detection.withNoise(DIMER.signal(), 1e-2, 1), (Probe) DIMER.instrument());
    assertTrue(
        Maps.squaredError(DIMER.deconvolve(absorbance, Method.NAIVE), DIMER.truth())
            > 20 * Maps.squaredError(DIMER.deconvolve(absorbance, Method.JOINT), DIMER.truth()));
  }

  @Test
  void transmissionChangesSign() {
    SpectralMap noisy = Maps.withNoise(LABORATORY.signal(), 0.01, 0, 1);
    SpectralMap transmission =
        noisy
            .mapPlanes(plane -> plane.times((x, y) -> -1))
            .withMetadata(noisy.metadata().withKind(SignalKind.DELTA_T));
    assertEquals(
        0, rms(LABORATORY.deconvolve(transmission, Method.JOINT), LABORATORY.truth()), 0.01);
  }

  @Test
  void theResidualIsTheNoise() {
    Deconvolved result =
        new Deconvolution(LABORATORY.instrument(), null)
            .run(
                Maps.withNoise(LABORATORY.signal(), 0.01, 0, 4),
                Method.JOINT,
                Tuning.DEFAULT,
                Progress.NONE);
    assertEquals(
        0.01,
        Math.sqrt(Maps.plane(result.residual()).present().map(e -> e * e).average().orElseThrow()),
        0.0005);
  }

  @Test
  void aResponseIsNotDeconvolvedAgain() {
    assertRefused(() -> DIMER.deconvolve(DIMER.truth(), Method.JOINT), "response");
  }

  @Test
  void cancellingStopsTheWork() {
    assertThrows(
        CancellationException.class,
        () ->
            new Deconvolution(DIMER.instrument(), null)
                .run(
                    DIMER.signal(),
                    Method.JOINT,
                    Tuning.DEFAULT,
                    fraction -> {
                      throw new CancellationException();
                    }));
  }

  @Test
  void anOrdinaryImageIsSharpenedAlongEitherAxis() {
    Axis pixels = Axis.linear(0, 79, 80);
    // Gaussians of width 2 and 3 convolve to one of width √13.
    DoubleUnaryOperator blurred = at -> 2 / Math.sqrt(13) * Scene.band(at, 40, Math.sqrt(13));
    for (boolean first : new boolean[] {true, false}) {
      SpectralMap image =
          Maps.withNoise(
              Maps.of(
                  pixels,
                  Axis.linear(400, 479, 80),
                  (x, y) -> blurred.applyAsDouble(first ? y - 400 : x)),
              1e-5,
              0,
              1);
      assertEquals(
          1,
          Maps.plane(
                  ImageTikhonov.run(
                          image, Kernel.gaussian(3, 1), !first, Tuning.DEFAULT, Progress.NONE)
                      .result())
              .get(40, 40),
          0.06);
    }
  }
}
