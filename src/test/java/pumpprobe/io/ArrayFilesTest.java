package pumpprobe.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Maps;

/** Files that NumPy, h5py, xarray, pandas, SciPy, hdf5storage and openpyxl wrote. */
class ArrayFilesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "framed.npy|",
        "bare.npy|",
        "scans.npz|index=1",
        "two.npz|array=second",
        "axes.npz|delay_array=time",
        "complex.npz|array=data.real",
        "nested.h5|",
        "gzip.h5|",
        "lzf.h5|",
        "growing.h5|",
        "growing_gzip.h5|",
        "roomy.h5|",
        "endless.h5|",
        "groups.h5|",
        "nexus.h5|",
        "auxiliary.nc|",
        "tools.wt5|index=1",
        "table.h5|",
        "fixed.h5|",
        "glotaran.nc|",
        "v4.mat|",
        "v6.mat|",
        "v7.mat|",
        "v7.mat|array=run.signal",
        "mesh.mat|",
        "v73.mat|",
        "scans73.mat|index=1",
        "plain.xlsx|",
        "labels.xlsx|",
        "sheets.xlsx|",
        "two.xlsx|array=Second"
      })
  void eachHoldsTheSpecimenWithoutAWarning(String name, String options) {
    SpectralMap map = Written.open(name, options).map();
    Specimens.assertIsSpecimen(map, name);
    assertEquals(1, map.slices().size());
    assertEquals(List.of(), map.metadata().warnings());
  }

  @ParameterizedTest
  @CsvSource({"scans.npz, 3", "scans73.mat, 3", "tools.wt5, w2 = 370 nm"})
  void aFurtherDimensionBecomesScans(String name, String lastLabel) {
    SpectralMap map = Written.open(name, "").map();
    assertEquals(lastLabel, map.slice(2).label());
    for (int z = 0; z < 3; z++) {
      assertEquals(Specimens.value(5, 4) + z, map.slice(z).absorptive().get(5, 4), 1e-15);
    }
    assertEquals(
        Specimens.value(5, 4) + 2,
        Written.open(name, "index=1:2:3").map().slice(1).absorptive().get(5, 4),
        1e-15);
  }

  @ParameterizedTest
  @CsvSource({
    "nested.h5",
    "packed.nc",
    "table.h5",
    "tools.wt5",
    "scans.npz",
    "v7.mat",
    "v73.mat",
    "labels.xlsx"
  })
  void aDeclaredUnitIsNoGuess(String name) {
    assertTrue(Written.open(name, "").report().get(0).contains("delay_unit="));
  }

  @Test
  void packedAndMissingValuesAreUnpacked() {
    SpectralMap map = Written.open("packed.nc", "").map();
    assertEquals(SignalKind.DELTA_T, map.metadata().kind());
    assertArrayEquals(Specimens.trace(4), Maps.plane(map).row(4), 1e-12);
    assertEquals(47, Maps.plane(map).present().count());
    assertTrue(Double.isNaN(Maps.plane(map).get(3, 2)));
  }

  @Test
  void whatWasNeverWrittenIsMissingAndNotZero() {
    Plane plane = Maps.plane(Written.open("unfinished.h5", "").map());
    assertEquals(30, plane.present().count());
    assertArrayEquals(Specimens.spectrum(4), plane.column(4));
  }

  @ParameterizedTest
  @CsvSource({"gap.h5", "growing_gap.h5", "filled.h5"})
  void whatFollowsAGapStaysInItsPlace(String name) {
    Plane plane = Maps.plane(Written.open(name, "").map());
    assertEquals(30, plane.present().count());
    for (int x : new int[] {0, 1, 4, 5, 6}) {
      assertArrayEquals(Specimens.spectrum(x), plane.column(x));
    }
  }

  @Test
  void namedDimensionsOrRowsOrientASquare() {
    SpectralMap named = Written.open("square.nc", "").map();
    assertEquals("xy", named.slice(1).label());
    assertArrayEquals(Specimens.spectrum(1), Maps.plane(named).column(1));
    assertArrayEquals(
        Specimens.spectrum(1),
        Maps.plane(Written.open("square.npz", "rows=spectral").map()).column(1));
    assertArrayEquals(
        Specimens.spectrum(1), Maps.plane(Written.open("square.npz", "rows=delay").map()).row(1));
  }

  @Test
  void otherArraysThatFitAreNamedAndCanBeOpened() {
    assertTrue(
        String.join("\n", Written.open("glotaran.nc", "").report())
            .contains("fitted_data, residual."));
    assertEquals(
        Specimens.value(0, 0) + 1,
        Maps.plane(Written.open("glotaran.nc", "array=fitted_data").map()).get(0, 0));
    assertEquals(
        Specimens.value(0, 0) + 1,
        Maps.plane(Written.open("complex.npz", "array=data.imag").map()).get(0, 0));
  }

  @Test
  void aStagePositionIsNotTakenForATimeInSilence() {
    assertTrue(Written.open("stage.h5", "").map().metadata().warnings().get(0).contains("'mm'"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "two.npz||first [6, 8], second [6, 8]. Choose one with array",
        "two.npz|array=third|names no array",
        "axes.npz||time with wavelength, time_corrected with wavelength",
        "square.npz||Give rows",
        "complex.npz||data.real [6, 8], data.imag",
        "pickled.npz||numpy.savez",
        "map.pkl||numpy.savez",
        "classic.nc||netCDF-4",
        "scaled.h5||Save it with gzip",
        "huge.h5||the limit is 50 million",
        "scans.npz|index=4|for a dimension of 3",
        "scans.npz|index=1,1|one entry for each",
        "gzip.h5|index=1|no effect",
        "gzip.h5|rows=delay|does not fit",
        "gzip.h5|delay_step=5|no effect",
        "two.xlsx||'First', 'Second'",
        "two.xlsx|array=Third|names no sheet",
        "date.xlsx||date E4",
        "formula.xlsx||formula E4"
      })
  void whatCannotBeToldIsRefusedWithTheWayOut(String name, String options, String message) {
    String said =
        assertThrows(PumpProbeException.class, () -> Written.open(name, options)).getMessage();
    assertTrue(said.contains(message) && said.startsWith(name), said);
  }
}
