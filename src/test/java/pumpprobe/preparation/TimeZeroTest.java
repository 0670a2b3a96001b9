package pumpprobe.preparation;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.internal.Robust;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.testing.Data;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Scene;

class TimeZeroTest {
  private static final double SIGMA = 100 / (2 * Math.sqrt(2 * Math.log(2)));
  private static final Axis DELAYS = Scene.laboratoryDelays(25, 120, 60);
  private static final Axis WAVELENGTHS = Axis.linear(420, 720, 128);

  private static double artefact(int shape, double u, double wavelength) {
    return Math.exp(-u * u / 2)
        * switch (shape) {
          case 0 -> 0;
          case 1 -> 0.5;
          case 2 -> 0.8 * (1 - u * u);
          case 3 -> 0.6 * Math.cos(wavelength / 40) + 0.5 * u + 0.3 * (u * u - 1);
          case 4 -> -u;
          default -> 0.8 * Math.cos(1.5 * u);
        };
  }

  /** 700 fs of chirp, a 100 fs IRF, 1% noise, 2% of gaps and an edge of pure noise. */
  private static SpectralMap measured(int shape, double sample, long seed) {
    Random random = new Random(seed);
    return Maps.of(
        DELAYS,
        WAVELENGTHS,
        (t, w) -> {
          double lag = t - Scene.chirp(w);
          return random.nextDouble() < 0.02
              ? Double.NaN
              : sample * Scene.kinetics(lag, w, SIGMA)
                  + artefact(shape, lag / SIGMA, w)
                  + random.nextGaussian() * (w > 696 ? 0.5 : 0.01);
        });
  }

  private static TimeZero find(SpectralMap map) {
    return TimeZero.find(map, false, null, null, Progress.NONE);
  }

  private static double error(TimeZero found) {
    return Math.sqrt(
        Arrays.stream(WAVELENGTHS.toArray())
            .map(w -> Math.pow(found.curve().at(w) - Scene.chirp(w), 2))
            .average()
            .orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 2", "1, 3", "2, 4", "2, 5", "3, 6", "3, 7", "4, 8", "5, 9"})
  void chirpIsFoundWithin3Femtoseconds(int shape, long seed) {
    TimeZero found = find(measured(shape, 1, seed));

    Measured.atMost(3, error(found), "time zero's rms error, artefact " + shape);
    // The ringing artefact is no sum of the fitted shapes, and leaves the width less sure.
    Measured.atMost(
        shape == 5 ? 10 : 3,
        Math.abs(found.irfFwhmFs() - 100),
        "IRF width's error, artefact " + shape);
  }

  @Test
  void solventRunGivesTimeZeroAndWidth() {
    TimeZero found = TimeZero.find(measured(2, 0, 1), true, null, null, Progress.NONE);
    assertEquals(0, error(found), 5);
    SpectralMap sample = found.applyTo(measured(0, 1, 2));
    assertEquals(Scene.chirp(420), sample.timeZeroFs()[0], 10);
    assertEquals(100, requireNonNull(sample.metadata().number(Metadata.IRF_FWHM)), 5);
  }

  @Test
  void everyLaboratoryMapThatStartsBeforeZeroHasATimeZeroNearIt() throws IOException {
    List<Executable> checks = new ArrayList<>();
    for (JsonObject entry : Data.manifest()) {
      String name = entry.get("file").getAsString();
      SpectralMap map = Data.lab(name);
      if (map.delaysFs().first() < 0) {
        checks.add(
            () -> {
              double zero =
                  Robust.median(
                      assertDoesNotThrow(() -> find(map).applyTo(map), name).timeZeroFs());

              assertTrue(
                  zero > map.delaysFs().first() && Math.abs(zero) < 3000, name + ": " + zero);
            });
      }
    }
    assertFalse(checks.isEmpty());
    assertAll(checks);
  }

  @Test
  void curveFollowsTheVisibleOnsetOfThiothymidine() throws IOException {
    ChirpCurve curve = find(Data.lab("4TT")).curve();
    assertEquals(-70, curve.at(400), 30);
    assertEquals(260, curve.at(690), 30);
  }

  @Test
  void mapWithoutAnOnsetIsRefused() {
    Axis late = Axis.linear(1000, 9000, 120);
    for (SpectralMap map :
        List.of(
            Maps.of(DELAYS, WAVELENGTHS, (t, w) -> 0),
            Maps.of(late, WAVELENGTHS, (t, w) -> Scene.kinetics(t, w, SIGMA)),
            Maps.of(late, WAVELENGTHS, (t, w) -> 1 + 0.3 * Math.cos(t / 400)))) {
      SpectralMap noisy = Maps.withNoise(map, 0.01, 0, 1);
      assertTrue(
          assertThrows(PumpProbeException.class, () -> find(noisy))
              .getMessage()
              .startsWith("No onset"));
    }
  }

  /** Two detectors, of which the red one lags by 250 fs. */
  private static double stitched(double wavelength) {
    return Scene.chirp(wavelength) + (wavelength > 565 ? 250 : 0);
  }

  @Test
  void aJumpInTimeZeroIsNamedAndThenFollowed() {
    SpectralMap map =
        Maps.withNoise(
            Maps.of(
                DELAYS,
                WAVELENGTHS,
                (t, w) ->
                    Scene.decay(t - stitched(w), 3000, SIGMA) * (0.7 + 0.3 * Math.cos(w / 30))),
            0.01,
            0,
            1);
    SpectralMap smooth = find(map).applyTo(map);
    assertTrue(smooth.metadata().warnings().toString().contains("per_channel=true"));
    TimeZero own =
        TimeZero.find(
            smooth, false, null, null, EnumSet.of(TimeZero.Freedom.PER_CHANNEL), Progress.NONE);
    assertArrayEquals(
        Arrays.stream(WAVELENGTHS.toArray()).map(TimeZeroTest::stitched).toArray(),
        own.applyTo(smooth).timeZeroFs(),
        8);
    assertEquals(100, own.irfFwhmFs(), 4);
    assertEquals(List.of(), own.applyTo(smooth).metadata().warnings());
  }

  @Test
  void aTailIsFoundWhereTheDataShowOne() {
    // A share of 0.3 is delayed by 120 fs, which makes a step rise as the difference of two decays.
    SpectralMap map =
        Maps.withNoise(
            Maps.of(
                DELAYS,
                WAVELENGTHS,
                (t, w) ->
                    Math.cos(w / 40)
                        * (Scene.decay(t - Scene.chirp(w), 1e9, SIGMA)
                            - 0.3 * Scene.decay(t - Scene.chirp(w), 120, SIGMA))),
            0.005,
            0,
            1);
    Metadata found = find(map).applyTo(map).metadata();
    assertEquals(0.3, found.number("irf_tail_share"), 0.04);
    assertEquals(120, found.number("irf_tail_fs"), 12);
    assertFalse(
        TimeZero.find(map, false, null, null, Set.of(), Progress.NONE)
            .applyTo(map)
            .metadata()
            .has("irf_tail_fs"));
  }

  @Test
  void errorsFollowACropAConversionAndATableButNotANewTimeZero() {
    SpectralMap map = find(measured(1, 1, 2)).applyTo(measured(1, 1, 2));
    Function<SpectralMap, double[]> errors =
        any -> TimeZero.toTable(any).numbers("se_time_zero_fs");
    double last = errors.apply(map)[127];
    assertTrue(last > 0);
    assertEquals(
        last,
        errors
            .apply(
                Regridding.convert(
                    Regridding.crop(map, -1e9, 1e9, 600, 720), SpectralUnit.ELECTRONVOLT))[0],
        1e-6);
    assertEquals(
        last,
        errors.apply(TimeZero.fromTable(measured(0, 1, 3), TimeZero.toTable(map)))[127],
        1e-6);
    assertTrue(Double.isNaN(errors.apply(TimeZero.set(map, new double[128]))[0]));
  }

  @Test
  void polynomialHasItsHighestPowerFirst() {
    assertArrayEquals(
        new double[] {3000, 15_000},
        TimeZero.ofPolynomial(new double[] {0, 3}, new double[] {2, -2, 3}, DelayUnit.PICOSECOND));
  }

  @Test
  void tableIsInterpolatedAndMustCoverTheMap() {
    SpectralMap map = Maps.of(DELAYS, Axis.of(400, 450, 550, 600), (t, w) -> 0);
    assertArrayEquals(
        new double[] {0, 50, 110, 120},
        TimeZero.ofPoints(map, new double[] {600, 400, 500}, new double[] {120, 0, 100}),
        1e-9);
    assertThrows(
        PumpProbeException.class,
        () -> TimeZero.ofPoints(map, new double[] {400, 500}, new double[2]));
    assertThrows(
        PumpProbeException.class, () -> TimeZero.set(map, new double[] {1e9, 1e9, 1e9, 1e9}));
  }

  @Test
  void twoPointsFixTheDispersionOfGlassInAnyUnit() {
    SpectralMap map = Maps.of(DELAYS, Axis.of(420, 500, 720), (t, w) -> 0);
    ChirpCurve curve =
        ChirpCurve.through(map, new double[] {420, 720}, new double[] {-250, 450}, 3);
    assertEquals(Scene.chirp(500), curve.at(500), 1e-6);
    assertArrayEquals(
        new double[] {450, Scene.chirp(500), -250},
        curve.over(Regridding.convert(map, SpectralUnit.ELECTRONVOLT)),
        1e-6);
  }
}
