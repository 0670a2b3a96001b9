package pumpprobe.preparation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.spectra.Units;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Scene;

class StepsTest {
  private static final Axis DELAYS = Axis.linear(0, 50, 6);
  private static final Axis WAVELENGTHS = Axis.of(400, 410, 500, 510);
  private static final SpectralMap RAMP = Maps.of(DELAYS, WAVELENGTHS, (t, w) -> t + w);

  private static SpectralMap scans(int count, IntFunction<SpectralMap> scan) {
    return Scans.stack(
        IntStream.range(0, count).mapToObj(scan).toList(),
        IntStream.range(0, count).mapToObj(i -> "scan " + i).toList());
  }

  private static Plane errors(SpectralMap map) {
    return Maps.plane(map.standardErrors());
  }

  @Test
  void backgroundIsTheMeanUpToTheGivenDelayFromTimeZero() {
    assertArrayEquals(
        new double[] {-10, 0, 10, 20, 30, 40},
        Maps.plane(Background.subtract(RAMP, 20.0).map()).row(2));
    SpectralMap chirped = RAMP.withTimeZero(new double[] {10, 20, 30, 40});
    assertArrayEquals(
        new double[] {0, -5, -10, -15},
        Maps.plane(Background.subtract(chirped, -10.0).map()).column(0));
    assertThrows(PumpProbeException.class, () -> Background.subtract(RAMP, -1.0));
  }

  @Test
  void automaticBackgroundStopsBeforeTheChirpedRise() {
    SpectralMap signal =
        Scene.laboratory(Scene.laboratoryDelays(25, 120, 20), 48).signal().withTimeZero(null);
    SpectralMap scattered = Maps.plus(signal, (x, y) -> 0.05 * Math.cos(y));
    assertEquals(0, Maps.largestError(Background.subtract(scattered, null).map(), signal), 1e-4);
  }

  @Test
  void channelWithoutBackgroundBecomesMissingAndIsReported() {
    Prepared result =
        Background.subtract(Maps.plus(RAMP, (x, y) -> x < 2 && y == 1 ? Double.NaN : 0), 10.0);
    assertArrayEquals(new double[] {45, Double.NaN, 45, 45}, Maps.plane(result.map()).column(5));
    assertTrue(result.report().get(1).startsWith("Warning: 1 channels"));
  }

  @Test
  void cropIncludesItsEndsAndKeepsTimeZero() {
    SpectralMap map =
        Regridding.crop(
            RAMP.withTimeZero(new double[] {1, 2, 3, 4}), 10, 30, 410, Double.POSITIVE_INFINITY);
    assertEquals(Axis.of(10, 20, 30), map.delaysFs());
    assertArrayEquals(new double[] {420, 510, 520}, Maps.plane(map).column(0));
    assertArrayEquals(new double[] {2, 3, 4}, map.timeZeroFs());
    assertThrows(PumpProbeException.class, () -> Regridding.crop(RAMP, 11, 19, 0, 1000));
  }

  @Test
  void binsLieAtTheMeanOfTheirPixels() {
    SpectralMap map = Regridding.bin(RAMP.withTimeZero(new double[] {1, 2, 3, 4}), 30, 20);
    assertEquals(Axis.of(10, 40), map.delaysFs());
    assertEquals(Axis.of(405, 505), map.spectral());
    assertArrayEquals(new double[] {515, 545}, Maps.plane(map).row(1));
    assertArrayEquals(new double[] {1.5, 3.5}, map.timeZeroFs());
  }

  @Test
  void gapAlongDelayDoesNotTiltItsBin() {
    SpectralMap map =
        Maps.plus(RAMP, (x, y) -> (y == 0 && x == 2) || (y == 1 && x < 3) ? Double.NaN : 0);
    assertArrayEquals(
        new double[] {410, Double.NaN, 510, 520},
        Maps.plane(Regridding.bin(map, 30, 0)).column(0),
        1e-9);
  }

  @Test
  void gapInOneChannelDoesNotMakeASpikeInItsBin() {
    SpectralMap map = Maps.plus(RAMP, (x, y) -> y == 0 && x == 2 ? Double.NaN : 0);
    assertArrayEquals(
        new double[] {405, 415, 425, 435, 445, 455},
        Maps.plane(Regridding.bin(map, 0, 20)).row(0),
        1e-9);
  }

  @Test
  void maskedStretchIsNotBridged() {
    SpectralMap map = Maps.plus(RAMP, (x, y) -> y == 0 && x > 0 && x < 5 ? Double.NaN : 0);
    assertArrayEquals(
        new double[] {405, 420, 430, 440, 450, 455},
        Maps.plane(Regridding.bin(map, 0, 20)).row(0),
        1e-9);
  }

  @Test
  void conversionReordersPixelsAndTimeZero() {
    SpectralMap map =
        Regridding.convert(RAMP.withTimeZero(new double[] {1, 2, 3, 4}), SpectralUnit.WAVENUMBER);
    assertArrayEquals(
        new double[] {19607.843, 20000, 24390.244, 25000}, map.spectral().toArray(), 1e-3);
    assertArrayEquals(new double[] {510, 500, 410, 400}, Maps.plane(map).column(0));
    assertArrayEquals(new double[] {4, 3, 2, 1}, map.timeZeroFs());
    assertEquals(
        1239.841984 / 400,
        Regridding.convert(map, SpectralUnit.ELECTRONVOLT).spectral().last(),
        1e-8);
    SpectralMap pixels = RAMP.withMetadata(RAMP.metadata().withUnit(SpectralUnit.PIXEL));
    assertThrows(
        PumpProbeException.class, () -> Regridding.convert(pixels, SpectralUnit.NANOMETRE));
  }

  @Test
  void chirpCorrectionGivesTheUnchirpedKineticsOnce() {
    SpectralMap corrected =
        Regridding.correctChirp(Scene.laboratory(Axis.linear(-1000, 2000, 301), 16).signal());
    for (int y = 0; y < 16; y++) {
      double wavelength = corrected.spectral().get(y);
      for (int x = 0; x < corrected.width(); x++) {
        double delay = corrected.delaysFs().get(x);
        double outside = Math.abs(delay + Scene.chirp(wavelength) - 500) - 1500;
        if (outside <= 0 || outside > 5.01) {
          assertEquals(
              outside > 0
                  ? Double.NaN
                  : Scene.kinetics(delay, wavelength, 100 / Units.FWHM_PER_SIGMA),
              Maps.plane(corrected).get(x, y),
              1e-4);
        }
      }
    }
    assertEquals(
        "The chirp is already corrected.",
        assertThrows(PumpProbeException.class, () -> Regridding.correctChirp(corrected))
            .getMessage());
  }

  @Test
  void scansGiveTheirMeanAndItsStandardError() {
    SpectralMap mean = Scans.average(scans(4, z -> Maps.plus(RAMP, (x, y) -> z)), 0).map();
    assertEquals(401.5, Maps.plane(mean).get(0, 0));
    assertEquals(Math.sqrt(5.0 / 3 / 4), errors(mean).get(0, 0), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 12})
  void outlierIsLeftOutAndErrorsMatchTheNoise(int count) {
    SpectralMap truth =
        Maps.of(Axis.linear(0, 990, 100), Axis.linear(400, 490, 20), (t, w) -> Math.sin(t / w));
    SpectralMap stack =
        scans(
            count,
            z ->
                Maps.plus(
                    Maps.withNoise(truth, 0.01, 0, z),
                    (x, y) -> z == 1 && x == 50 && y == 5 ? 12 : 0));
    SpectralMap mean = Scans.average(stack, 5).map();
    assertEquals(0, Maps.largestError(mean, truth), 0.03);
    double variance = 1e-4 / count;
    assertEquals(variance, Maps.squaredError(mean, truth), 0.12 * variance);
    assertEquals(
        variance, errors(mean).present().map(e -> e * e).average().orElseThrow(), 0.12 * variance);
    assertEquals(12.0 / count, Maps.largestError(Scans.average(stack, 0).map(), truth), 0.03);
  }

  @Test
  void scansMayJitterButNotDiffer() {
    assertEquals(
        0.5,
        scans(2, z -> Maps.of(Axis.linear(z, 50 + z, 6), WAVELENGTHS, (t, w) -> 0))
            .delaysFs()
            .first());
    assertTrue(
        assertThrows(
                PumpProbeException.class,
                () -> scans(2, z -> Maps.of(Axis.linear(5 * z, 50, 6), WAVELENGTHS, (t, w) -> 0)))
            .getMessage()
            .startsWith("scan 1 differs from scan 0"));
    assertThrows(PumpProbeException.class, () -> Scans.average(RAMP, 5));
  }
}
