package pumpprobe.globalfit;

import java.nio.file.Path;
import pumpprobe.io.MapWriter;
import pumpprobe.io.SafeFile;
import pumpprobe.io.array.NetCdf;
import pumpprobe.io.format.NetCdfMaps;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Table;

/** A whole global fit as one netCDF-4 file. The names of a second map's parts end in _map_2. */
public final class FitFile {
  private FitFile() {}

  /** Refuses a name with another format's extension. */
  public static void checkName(Path path) {
    if (!NetCdf.takes(MapWriter.extension(path))) {
      throw new PumpProbeException(
          "The whole fit is saved as netCDF-4, so its name must end in .nc, .h5 or .hdf5: "
              + path.getFileName());
    }
  }

  /**
   * Saves the data, the fit, the residual, the spectra, the concentrations, the parameters and the
   * report.
   */
  public static void save(Path path, KineticFit fit) {
    checkName(path);
    NetCdf file =
        new NetCdf()
            .attribute("pump_probe_fit_version", "1")
            .attribute("report", String.join("\n", fit.report()));
    Table parameters = fit.intervals();
    parameters
        .names()
        .forEach(
            name ->
                NetCdfMaps.addColumn(
                    file, parameters, name, name.equals("name") ? "parameter" : name, "parameter"));
    for (int m = 0; m < fit.maps().size(); m++) {
      KineticFit.OfMap map = fit.maps().get(m);
      String suffix = m == 0 ? "" : "_map_" + (m + 1);
      NetCdfMaps.addAxes(file, map.data(), suffix);
      NetCdfMaps.addPlanes(file, "data", map.data(), suffix);
      NetCdfMaps.addPlanes(file, "fitted_data", map.fitted(), suffix);
      NetCdfMaps.addPlanes(file, "residual", map.residual(), suffix);
      map.spectra().names().stream()
          .skip(1)
          .forEach(
              name ->
                  NetCdfMaps.addColumn(
                      file, map.spectra(), name, name + suffix, "spectral" + suffix));
      map.concentrations()
          .names()
          .forEach(
              name ->
                  NetCdfMaps.addColumn(
                      file, map.concentrations(), name, name + suffix, "delay_fs" + suffix));
    }
    SafeFile.write(path, file::write);
  }
}
