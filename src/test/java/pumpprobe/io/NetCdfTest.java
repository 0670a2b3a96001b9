package pumpprobe.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.fiji.commands.FitDecays;
import pumpprobe.fiji.commands.OpenSample;
import pumpprobe.io.text.Numbers;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Data;

/** What is saved as netCDF-4, as xarray reads it through the netCDF library and through h5py. */
class NetCdfTest {
  @TempDir Path folder;

  private static String python() throws InterruptedException {
    for (String python : List.of(System.getProperty("python", "python3"), "/usr/bin/python3")) {
      try {
        if (new ProcessBuilder(python, "-c", "import xarray, netCDF4, h5netcdf")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor()
            == 0) {
          return python;
        }
      } catch (IOException absent) {
        continue;
      }
    }
    Data.need(false, "xarray", "Python with xarray, netCDF4 and h5netcdf");
    return "";
  }

  private static JsonObject seen(Path file, String engine) throws Exception {
    Process process =
        new ProcessBuilder(
                python(), "-B", "src/test/python/print_dataset.py", file.toString(), engine)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String json = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor());
    return JsonParser.parseString(json).getAsJsonObject();
  }

  private static List<String> texts(JsonElement list) {
    return list.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList();
  }

  private static double[] numbers(JsonObject file, String name) {
    return texts(file.getAsJsonObject(name).get("values")).stream()
        .mapToDouble(Numbers::parse)
        .toArray();
  }

  /** As many slices as delays and channels, so that lengths tell no dimension from another. */
  private static SpectralMap cube() {
    IntFunction<Plane> plane =
        z ->
            Plane.of(3, 3, (x, y) -> x == 2 && y == 0 ? Double.NaN : 100 * z + 10 * x + y)
                .withStandardError(Plane.of(3, 3, (x, y) -> 0.5));
    return new SpectralMap(
            Axis.of(-5, 0, 20),
            Axis.of(500, 510, 530),
            IntStream.range(0, 3)
                .mapToObj(z -> new Slice("scan µ" + z, plane.apply(z), plane.apply(z + 3)))
                .toList(),
            Metadata.of(SpectralUnit.NANOMETRE, SignalKind.HETERODYNE)
                .withNotes("long ".repeat(20_000).strip())
                .withStep("a step"))
        .withTimeZero(new double[] {1, 2, 3});
  }

  @ParameterizedTest
  @ValueSource(strings = {"netcdf4", "h5netcdf"})
  void xarrayFindsAMapsAxes(String engine) throws Exception {
    MapWriter.saveNetCdf(folder.resolve("m.nc"), cube());
    JsonObject file = seen(folder.resolve("m.nc"), engine);
    assertEquals(List.of("slice", "spectral", "time"), texts(file.get("axes")));
    assertEquals(
        List.of("slice", "time", "spectral"), texts(file.getAsJsonObject("data").get("dims")));
    assertEquals("fs", file.getAsJsonObject("time").get("units").getAsString());
    assertArrayEquals(new double[] {500, 510, 530}, numbers(file, "spectral"));
    assertArrayEquals(
        new double[] {100, 101, 102, 110, 111, 112, Double.NaN, 121, 122},
        Arrays.copyOfRange(numbers(file, "data"), 9, 18));
    assertEquals(522, numbers(file, "data_dispersive")[26]);
    assertEquals(0.5, numbers(file, "se_data")[0]);
    assertArrayEquals(new double[] {1, 2, 3}, numbers(file, "time_zero"));
    assertEquals("scan µ2", texts(file.getAsJsonObject("label").get("values")).get(2));
  }

  @Test
  void axesThatWereConvertedElsewhereOutweighTheOldMetadata() throws Exception {
    Path saved = folder.resolve("m.nc");
    Path changed = folder.resolve("ps.nc");
    MapWriter.saveNetCdf(saved, cube());
    String script =
        "import sys, xarray; d = xarray.load_dataset(sys.argv[1]); d.assign_coords(time=('time',"
            + " d.time.values / 1000, {'units': 'ps'})).to_netcdf(sys.argv[2])";
    assertEquals(
        0,
        new ProcessBuilder(python(), "-c", script, saved.toString(), changed.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start()
            .waitFor());
    SpectralMap read = MapReader.open(changed, new OpenOptions()).map();
    assertArrayEquals(new double[] {-5, 0, 20}, read.delaysFs().toArray(), 1e-12);
    assertTrue(read.metadata().warnings().get(0).contains("have been changed"));
  }

  @Test
  void aMapReopensWhole() {
    MapWriter.saveNetCdf(folder.resolve("m.h5"), cube());
    SpectralMap read = MapReader.open(folder.resolve("m.h5"), new OpenOptions()).map();
    assertEquals(cube().metadata(), read.metadata());
    assertTrue(read.hasAxesOf(cube()));
    assertArrayEquals(cube().timeZeroFs(), read.timeZeroFs());
    assertEquals("scan µ1", read.slice(1).label());
    assertArrayEquals(new double[] {400, 410, Double.NaN}, read.slice(1).dispersive().row(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"netcdf4", "h5netcdf"})
  void xarrayFindsAFitAndItsTables(String engine) throws Exception {
    Calls.run(
        FitDecays.class,
        Calls.run(OpenSample.class, null).result(),
        "dataset",
        folder.resolve("fit.nc"),
        "parameter_table",
        folder.resolve("p.nc"));
    JsonObject fit = seen(folder.resolve("fit.nc"), engine);
    assertEquals(List.of("delay_fs", "parameter", "spectral", "time"), texts(fit.get("axes")));
    assertEquals(List.of("spectral"), texts(fit.getAsJsonObject("das_2").get("dims")));
    // The sample's 6 ps decay has a band of -9 mOD at 570 nm.
    assertEquals(-9, numbers(fit, "das_2")[Axis.of(numbers(fit, "spectral")).nearest(570)], 0.2);
    assertEquals(
        numbers(fit, "data")[30_000],
        numbers(fit, "fitted_data")[30_000] + numbers(fit, "residual")[30_000],
        1e-9);
    JsonObject table = seen(folder.resolve("p.nc"), engine);
    assertEquals(
        6000,
        numbers(table, "value")[
            texts(table.getAsJsonObject("name").get("values")).indexOf("lifetime_2_fs")],
        200);
  }
}
