package pumpprobe.io.format;

import java.util.Map;
import java.util.Optional;
import pumpprobe.spectra.PumpProbeException;

/** Formats that are known only so that their refusal can name them. */
final class RefusedFormats implements MapFormat {
  private static final Map<String, String> BY_SIGNATURE =
      Map.of(
          "\u0089HDF", "an HDF5 file",
          "CDF\u0001", "a netCDF file",
          "MATLAB ", "a MATLAB file",
          "\u00d0\u00cf\u0011", "an Excel workbook",
          "\u0093NUMPY", "a single NumPy array without axes",
          "Pump-probe, ", "a raw HARPIA scan");

  private static Optional<String> name(InputFile file) {
    return BY_SIGNATURE.keySet().stream()
        .filter(file.start()::startsWith)
        .findFirst()
        .map(BY_SIGNATURE::get);
  }

  @Override
  public boolean recognizes(InputFile file) {
    return name(file).isPresent();
  }

  @Override
  public RawMatrix read(InputFile file) {
    throw new PumpProbeException(
        "This is "
            + name(file).orElseThrow()
            + ", which cannot be read. Export it as a matrix in CSV or .npz.");
  }
}
