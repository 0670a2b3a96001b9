package pumpprobe.compatibility;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.io.Opener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pumpprobe.exciton.Bath;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.States;
import pumpprobe.fiji.commands.ExcitonTomography;
import pumpprobe.fiji.commands.FindTimeZero;
import pumpprobe.fiji.commands.OpenData;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.io.ModelFile;
import pumpprobe.io.TableFile;
import pumpprobe.scheme.SchemeFile;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SharedErrors;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Calls;

/** The files that every release saved still open whole. */
class SavedFilesTest {
  private static final String RELEASES = "pumpprobe.compatibility.Release#all";
  private static final SpectralMap SAVED = SavedFiles.map();

  private static ImagePlus open(Release release, String name) {
    return Calls.run(OpenData.class, null, "path", release.saved(name)).result();
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void tiffHoldsEverything(Release release) {
    for (ImagePlus image :
        List.of(
            open(release, "map.tif"),
            new Opener().openImage(release.saved("map.tif").toAbsolutePath().toString()))) {
      SpectralMap map = MapImages.toMap(image);
      assertAxesAndMetadata(map);
      assertEquals(2, map.slices().size());
      for (int z = 0; z < 2; z++) {
        Slice slice = map.slice(z);
        assertLabelAndPixels(SAVED.slice(z), slice);
        assertLabelAndPixels(
            SAVED.slice(z).map(Plane::standardError), slice.map(Plane::standardError));
        SharedErrors shared = SAVED.slice(z).sharedErrors();
        assertArrayEquals(shared.patterns(), slice.sharedErrors().patterns());
        assertArrayEquals(shared.amplitudes(), slice.sharedErrors().amplitudes());
        assertEquals(shared.correlationChannels(), slice.sharedErrors().correlationChannels());
      }
    }
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void formatsOfOnePlaneJoinToASlice(Release release) {
    for (String format : SavedFiles.ONE_PLANE_FORMATS) {
      Path first = release.saved("map." + format);
      Path second = release.saved("dispersive." + format);
      SpectralMap map =
          MapImages.toMap(
              Calls.run(OpenData.class, null, "path", first, "dispersive", second).result());
      assertAxesAndMetadata(map);
      assertLabelAndPixels(SAVED.slice(1), map.slice(0));
    }
  }

  @Test
  void netCdfAndSchemesOpenFromTheReleaseThatBroughtThem() throws IOException {
    List<Release> releases =
        Release.all().stream().filter(release -> !release.toString().equals("0.1.0")).toList();
    assertFalse(releases.isEmpty());
    for (Release release : releases) {
      SpectralMap map = MapImages.toMap(open(release, "map.nc"));
      assertAxesAndMetadata(map);
      assertLabelAndPixels(SAVED.slice(0), map.slice(0));
      assertLabelAndPixels(SAVED.slice(1), map.slice(1));
      assertArrayEquals(
          new double[] {300, 20_000}, SchemeFile.read(release.saved("scheme.json")).lifetimesFs());
    }
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void timeZeroTableSetsItsCurve(Release release) {
    Path file = release.saved("time_zero.csv");
    ImagePlus set =
        Calls.run(FindTimeZero.class, open(release, "map.csv"), "source", "table", "file", file)
            .result();
    // 0.5 fs/nm × wavelength − 250 fs.
    assertArrayEquals(new double[] {-24.875, 0, 70.25}, MapImages.toMap(set).timeZeroFs(), 1e-9);
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void modelHoldsTheDimer(Release release) {
    ExcitonModel model = ModelFile.read(release.saved("model.json"));
    assertArrayEquals(new double[][] {{12881, 120}, {120, 12719}}, model.hamiltonian());
    assertArrayEquals(
        new double[][] {{1, 0, 0}, {1.910672978251, 0.591040413323, 0}}, model.dipoles());
    assertArrayEquals(new double[] {40, 40}, model.disorderSd());
    assertEquals(273, model.temperature());
    assertEquals(new Bath(Bath.Type.OHMIC, 9.549296585514, 120), model.bath());
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void stateTableHoldsItsNumbers(Release release) throws IOException {
    States states = States.fromTable(TableFile.readNumbers(release.saved("state.csv")));
    assertEquals(List.of("p1", "p2", "re1_2", "im1_2"), states.names());
    double[][] rows = numbers(release, "state.csv");
    assertEquals(40, rows.length);
    for (int t = 0; t < rows.length; t++) {
      assertEquals(rows[t][0], states.delaysFs().get(t));
      for (int i = 0; i < 4; i++) {
        assertEquals(rows[t][i + 1], states.series(i)[t], 1e-12);
      }
    }
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void responseOpensWithItsErrorsAndGoesOnToTomography(Release release) throws IOException {
    ImagePlus image = open(release, "response.tif");
    SpectralMap map = MapImages.toMap(image);
    assertEquals(SignalKind.RESPONSE, map.metadata().kind());
    assertNotNull(map.slice(0).plane(true).standardError());
    double[][] rows = numbers(release, "response.csv");
    assertEquals(21, rows.length);
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < map.width(); x++) {
        assertEquals((float) rows[y][x + 1], (float) map.slice(0).absorptive().get(x, y));
      }
    }
    Path model = release.saved("model.json");
    double[] found =
        Calls.run(ExcitonTomography.class, image, "model", model, "disorder", 0)
            .tables()
            .get("Density matrix")
            .getColumn("p1");
    // The response has 1% noise, and the state that it was simulated from is known.
    assertEquals(numbers(release, "state.csv")[20][1], found[20], 0.05);
  }

  /** A file's rows below its column names, read without the plugin. */
  private static double[][] numbers(Release release, String name) throws IOException {
    return Files.readAllLines(release.saved(name)).stream()
        .filter(line -> !line.startsWith("#"))
        .skip(1)
        .map(line -> Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  private static void assertAxesAndMetadata(SpectralMap map) {
    assertArrayEquals(SAVED.delaysFs().toArray(), map.delaysFs().toArray());
    assertArrayEquals(SAVED.spectral().toArray(), map.spectral().toArray());
    assertArrayEquals(SAVED.timeZeroFs(), map.timeZeroFs());
    assertEquals(SAVED.metadata().unit(), map.metadata().unit());
    assertEquals(SAVED.metadata().kind(), map.metadata().kind());
    assertEquals(SAVED.metadata().facts(), map.metadata().facts());
    assertEquals(SAVED.metadata().notes(), map.metadata().notes());
    // Opening may add steps.
    assertTrue(map.metadata().steps().size() >= 2, map.metadata().toString());
    assertEquals(SAVED.metadata().steps(), map.metadata().steps().subList(0, 2));
  }

  private static void assertLabelAndPixels(Slice expected, Slice slice) {
    assertEquals(expected.label(), slice.label());
    for (boolean dispersive : List.of(false, true)) {
      for (int y = 0; y < SAVED.height(); y++) {
        assertArrayEquals(expected.plane(dispersive).row(y), slice.plane(dispersive).row(y));
      }
    }
  }
}
