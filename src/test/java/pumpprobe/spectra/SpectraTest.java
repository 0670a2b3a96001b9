package pumpprobe.spectra;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import pumpprobe.testing.Maps;

class SpectraTest {
  private static final Metadata METADATA = Metadata.of(SpectralUnit.NANOMETRE, SignalKind.DELTA_A);
  private static final Plane PLANE = Plane.ofRows(new double[][] {{1, 2, 3}, {4, 5, 6}});
  private static final List<Slice> SLICES = List.of(new Slice("", PLANE, null));

  @Test
  void axisMustAscendAndBeFinite() {
    for (double[] values : new double[][] {{}, {1, 1}, {2, 1}, {0, Double.NaN}}) {
      assertThrows(PumpProbeException.class, () -> Axis.of(values));
    }
  }

  @Test
  void unevenAxisInterpolatesAndExtrapolates() {
    Axis axis = Axis.of(0, 10, 110);
    double[][] pairs = {{-5, -0.5}, {5, 0.5}, {35, 1.25}, {210, 3}};
    for (double[] pair : pairs) {
      assertEquals(pair[1], axis.indexOf(pair[0]));
      assertEquals(pair[0], axis.valueAt(pair[1]));
    }
    assertEquals(1, axis.nearest(59));
    assertEquals(2, axis.nearest(1e9));
    assertEquals(100, axis.stepAt(50));
    assertFalse(axis.isEven());
    assertTrue(Axis.linear(0.1, 0.7, 7).isEven());
  }

  @Test
  void delaysConvertWithoutRounding() {
    assertEquals(7, DelayUnit.PICOSECOND.toFs(0.007));
    assertEquals(1100, DelayUnit.NANOSECOND.toFs(0.0011));
    assertEquals(3e-15, DelayUnit.SECOND.fromFs(3));
  }

  @Test
  void constantsAgreeWithTheSiDefinitions() {
    double planckTimesLight = 6.62607015e-34 * 2.99792458e10;
    assertEquals(
        1.602176634e-19 / planckTimesLight, SpectralUnit.ELECTRONVOLT.toWavenumber(1), 1e-5);
    assertEquals(1.380649e-23 / planckTimesLight, Units.BOLTZMANN, 1e-7);
    assertEquals(800, SpectralUnit.NANOMETRE.fromWavenumber(12_500));
    assertEquals(2 * Math.PI, Units.RAD_PER_FS * 1000 * 33.35640952, 1e-8);
  }

  @Test
  void errorsFollowTheirPixels() {
    Plane plane =
        PLANE
            .withStandardError(PLANE.times((x, y) -> 10))
            .times((x, y) -> -2)
            .select(new int[] {2, 0}, new int[] {1})
            .transposed();
    assertArrayEquals(new double[] {-12, -8}, plane.column(0));
    assertArrayEquals(new double[] {120, 80}, requireNonNull(plane.standardError()).column(0));
  }

  @Test
  void infinityIsMissingAndArraysAreCopied() {
    double[][] rows = {{1, Double.POSITIVE_INFINITY}};
    Plane plane = Plane.ofRows(rows);
    rows[0][0] = 9;
    plane.row(0)[0] = 9;
    assertArrayEquals(new double[] {1, Double.NaN}, plane.row(0));
  }

  @Test
  void fallingAxesAreTurnedWithTheirPixels() {
    SpectralMap map =
        SpectralMap.ofMonotonic(new double[] {9, 5, 0}, new double[] {500, 400}, SLICES, METADATA);
    assertEquals(Axis.of(0, 5, 9), map.delaysFs());
    assertArrayEquals(new double[] {6, 5, 4}, Maps.plane(map).row(0));
    assertArrayEquals(new double[] {25_000, 20_000}, map.wavenumbers());
  }

  @Test
  void partsThatDoNotFitAreRefused() {
    assertThrows(
        PumpProbeException.class,
        () -> new SpectralMap(Axis.of(0, 1), Axis.of(1, 2, 3), SLICES, METADATA));
    SpectralMap map = new SpectralMap(Axis.of(0, 1, 2), Axis.of(1, 2), SLICES, METADATA);
    assertThrows(PumpProbeException.class, () -> map.withTimeZero(new double[3]));
    assertThrows(PumpProbeException.class, () -> map.withTimeZero(new double[] {0, Double.NaN}));
    assertThrows(PumpProbeException.class, () -> map.slice(1));
    assertThrows(PumpProbeException.class, map::standardErrors);
  }

  @Test
  void stagePositionsAreMovedToTimeZeroAndTrueDelaysAreNot() {
    SpectralMap stage = Maps.of(Axis.linear(50_000, 52_000, 21), Axis.of(500), (t, w) -> 0);
    assertEquals(
        Axis.linear(-500, 1500, 21),
        stage.withTimeZero(new double[] {50_500}).delaysFromTimeZero());
    SpectralMap map = Maps.of(Axis.linear(-500, 1500, 21), Axis.of(500), (t, w) -> 0);
    assertEquals(map.delaysFs(), map.withTimeZero(new double[] {130}).delaysFromTimeZero());
  }
}
