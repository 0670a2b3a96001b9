package pumpprobe.io.format;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import pumpprobe.spectra.PumpProbeException;

/** Formats that are known only so that their refusal can name them, and the way out. */
final class RefusedFormats implements MapFormat {
  static final String PICKLE_ADVICE =
      "A pickle can run any code, so it is never opened. In Python, save the arrays with"
          + " numpy.savez(\"map.npz\", data=..., time=..., wavelength=...), or a data frame with"
          + " to_csv.";

  private static final Map<String, String> BY_SIGNATURE =
      Map.of(
          "CDF[\\x01\\x02\\x05]",
          "a netCDF-3 file, which cannot be read. Save it as netCDF-4, with"
              + " to_netcdf(engine=\"netcdf4\") or nccopy -k nc4.",
          "MATLAB ",
          "a MATLAB file that is truncated or of an unknown version. Save it with -v7 or"
              + " -v7.3.",
          "\\xd0\\xcf\\x11",
          "an .xls or an encrypted workbook, which cannot be read. Save it as .xlsx or CSV.",
          "\\x80[\\x02-\\x05]",
          "a Python pickle. " + PICKLE_ADVICE,
          "\\x1f\\x8b",
          "compressed with gzip. Unpack it first.",
          "Pump-probe, ",
          "a raw HARPIA scan, which cannot be read. Export it as a matrix in CSV.");

  private static Optional<String> name(InputFile file) {
    return BY_SIGNATURE.entrySet().stream()
        .filter(entry -> Pattern.compile(entry.getKey()).matcher(file.start()).lookingAt())
        .findFirst()
        .map(Map.Entry::getValue);
  }

  @Override
  public boolean recognizes(InputFile file) {
    return name(file).isPresent();
  }

  @Override
  public RawMatrix read(InputFile file) {
    throw new PumpProbeException("This is " + name(file).orElseThrow());
  }
}
