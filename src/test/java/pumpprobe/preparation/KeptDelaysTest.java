package pumpprobe.preparation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pumpprobe.deconvolution.Deconvolution;
import pumpprobe.deconvolution.Method;
import pumpprobe.deconvolution.Tuning;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Units;
import pumpprobe.testing.Data;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Scene;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.Spline;

/** Counting delays from time zero drops none of them, and invents no signal. */
class KeptDelaysTest {
  /** One far point, then fine steps, as in many a laboratory's file. */
  private static final Axis GAPPED = Axis.of(Vectors.of(41, i -> i == 0 ? -2000 : 40.0 * (i - 1)));

  private static SpectralMap response(
      SpectralMap signal, double fwhm, Double start, Method method) {
    return new Deconvolution(Irf.gaussian(fwhm), start)
        .run(signal, method, Tuning.DEFAULT, Progress.NONE)
        .result();
  }

  private static SpectralMap earlyZero() {
    return Maps.withNoise(
            Maps.of(
                Axis.linear(-100_000, 100_000, 401),
                Axis.linear(500, 600, 11),
                (t, w) -> Scene.decay(t + 80_000, 90_000, 1500)),
            0.002,
            0,
            1)
        .withTimeZero(Vectors.of(11, y -> -80_000));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aResponseReachesTheEndOfTheData(Method method) {
    SpectralMap response = response(earlyZero(), 1500 * Units.FWHM_PER_SIGMA, 5000.0, method);
    assertTrue(response.delaysFs().matches(Axis.linear(-100_000, 180_000, 561), 1e-9));
    assertEquals(Math.exp(-2), Maps.plane(response).get(560, 5), 0.006);
    assertEquals(0, Maps.plane(response).standardError().get(560, 5), 0.006);
  }

  @Test
  void chirpCorrectionGrowsAtBothEnds() {
    SpectralMap map =
        Maps.of(Axis.linear(-100, 100, 21), Axis.of(500, 510, 520), (t, w) -> t)
            .withTimeZero(new double[] {-30, 0, 50});
    SpectralMap corrected = Regridding.correctChirp(map);
    assertEquals(Axis.linear(-150, 130, 29), corrected.delaysFs());
    for (int y = 0; y < 3; y++) {
      double[] row = Maps.plane(corrected).row(y);
      assertArrayEquals(map.delaysFs().toArray(), Vectors.select(row, Gaps.present(row)), 1e-9);
    }
  }

  @Test
  void anUnevenAxisTakesTheDelaysThatWouldBeLost() {
    SpectralMap map =
        Maps.of(Axis.of(-20, -10, 0, 10, 30, 60), Axis.of(500, 510, 520), (t, w) -> t);
    assertEquals(
        Axis.of(-47, -37, -27, -20, -10, 0, 10, 30, 60, 95),
        Regridding.correctChirp(map.withTimeZero(new double[] {-35, 0, 27})).delaysFs());
    assertEquals(
        map.delaysFs(),
        Regridding.correctChirp(map.withTimeZero(new double[] {-29, 0, 9})).delaysFs());
  }

  @Test
  void aFarBaselinePointKeepsItsValue() {
    SpectralMap map =
        Maps.of(GAPPED, Axis.of(500, 510), (t, w) -> t < 0 ? 0.15 : t == 0 ? 0.6 : 0)
            .withTimeZero(new double[] {300, 700});
    SpectralMap corrected = Regridding.correctChirp(map);
    assertArrayEquals(
        new double[] {0.15, 0.15},
        Maps.plane(corrected).column(corrected.delaysFs().nearest(-2000)));
  }

  @Test
  void theMeasuredFileHasNoSignalBeforeThePump() throws IOException {
    SpectralMap map = Data.lab("te_data_file.ufs");
    SpectralMap corrected =
        Regridding.correctChirp(map.withTimeZero(Vectors.of(map.height(), y -> 300 + 2.0 * y)));
    assertArrayEquals(
        Maps.plane(map).column(0),
        Maps.plane(corrected).column(corrected.delaysFs().nearest(-2000)),
        1e-12);
  }

  @Test
  void aGapThatHoldsTimeZeroIsNotBridged() {
    SpectralMap map =
        Maps.of(GAPPED, Axis.of(500, 510, 520), (t, w) -> t < 0 ? 0 : 1)
            .withTimeZero(new double[] {-300, 0, 0});
    for (SpectralMap moved :
        List.of(Regridding.correctChirp(map), response(map, 50, -3000.0, Method.NAIVE))) {
      double[] row = Maps.plane(moved).row(0);
      assertTrue(Double.isNaN(row[moved.delaysFs().nearest(0)]));
      assertEquals(1, row[moved.delaysFs().nearest(320)], 1e-12);
    }
  }

  /** The beat, of 0.12, is still alive where the fine steps end. */
  @ParameterizedTest
  @EnumSource(Method.class)
  void aJumpInTheStepsMakesNoLargeSwing(Method method) {
    Scene scene =
        Scene.laboratory(
            Axis.of(Vectors.of(140, i -> i < 100 ? -1000 + 20 * i : 980 + 20_000 * (i - 99))), 60);
    SpectralMap noisy = Maps.withNoise(scene.signal(), 0.01, 0, 2);
    Measured.atMost(
        0.03,
        Math.sqrt(Maps.squaredError(scene.deconvolve(noisy, method), scene.truth())),
        method.label() + ", rms error where steps jump from 20 fs to 20 ps");
  }

  @Test
  void aStepDoesNotRing() {
    SpectralMap map =
        Maps.of(Axis.linear(-500, 500, 11), Axis.of(500), (t, w) -> t < 0 ? 0 : 1)
            .withTimeZero(new double[] {-35});
    assertTrue(Maps.plane(Regridding.correctChirp(map)).present().allMatch(v -> v >= 0 && v <= 1));
  }

  @Test
  void aSplineDoesNotMagnifyAShortStepsNoiseAcrossAWideOne() {
    BandedOperator weights =
        new Spline(Axis.of(-2000, 0, 50, 100, 150, 3000, 6000))
            .at(Axis.linear(-2000, 6000, 401).toArray());
    for (int i = 0; i < weights.rows(); i++) {
      assertTrue(Robust.peak(weights.run(i).re()) <= 1.05);
    }
  }
}
