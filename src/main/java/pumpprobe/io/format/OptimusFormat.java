package pumpprobe.io.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pumpprobe.io.text.Dialect;
import pumpprobe.io.text.Lines;
import pumpprobe.io.text.Numbers;
import pumpprobe.io.text.Sheet;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralUnit;

/** The keyword files of OPTIMUS ({@code .ana}). */
final class OptimusFormat implements MapFormat {
  private static final Pattern KEYWORD = Pattern.compile("[\\s\"]*%([A-Za-z]+)\\s*=(.*)");

  @Override
  public boolean recognizes(InputFile file) throws IOException {
    return file.head().stream()
        .anyMatch(line -> line.matches("(?i)[\\s\"]*%(FILENAME|DATATYPE|TIMELIST)\\s*=.*"));
  }

  @Override
  public RawMatrix read(InputFile file) throws IOException {
    Path path = file.path();
    Sheet.checkSize(path, Dialect.BLANKS);
    Hints hints = new Hints("OPTIMUS");
    hints.rows = AxisRole.DELAY;
    Map<String, RawAxis> axes = new HashMap<>();
    Numbers numbers = new Numbers();
    try (Lines lines = new Lines(path)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        Matcher keyword = KEYWORD.matcher(line);
        String key = keyword.matches() ? keyword.group(1).toUpperCase(Locale.ROOT) : "";
        switch (key) {
          case "TIMELIST", "WAVELENGTHLIST" ->
              axes.put(
                  key,
                  RawAxis.of(
                      parse(keyword.group(2), lines.number(), numbers), "line " + lines.number()));
          case "INTENSITYMATRIX" -> {
            return matrix(
                lines,
                keyword.group(2),
                axis(axes, "TIMELIST"),
                axis(axes, "WAVELENGTHLIST"),
                numbers,
                hints);
          }
          default -> describe(key, line.strip(), hints);
        }
      }
    }
    throw new PumpProbeException("There is no line %INTENSITYMATRIX=; the file may be truncated.");
  }

  private static void describe(String key, String line, Hints hints) {
    String value = line.substring(line.indexOf('=') + 1).strip();
    if (key.equals("TIMESCALE")) {
      hints.delayUnit = Labelled.parse(DelayUnit.class, "%TIMESCALE", value);
    } else if (key.equals("DATATYPE")) {
      hints.spectralUnit =
          value.equalsIgnoreCase("TAIR") ? SpectralUnit.WAVENUMBER : SpectralUnit.NANOMETRE;
      hints.remarks.add(
          "An averaged .ana file holds absorbance; single OPTIMUS scans hold transmission, which is"
              + " not converted.");
    }
    if (!line.isEmpty() && hints.notes.size() < 1000) {
      hints.notes.add(line);
    }
  }

  private static RawAxis axis(Map<String, RawAxis> axes, String key) {
    RawAxis axis = axes.get(key);
    if (axis == null) {
      throw new PumpProbeException("There is no line %" + key + "= before the matrix.");
    }
    return axis;
  }

  private static double[] parse(String text, int line, Numbers numbers) {
    return Dialect.BLANKS.split(text).stream()
        .mapToDouble(cell -> numbers.require(cell, line))
        .toArray();
  }

  private static RawMatrix matrix(
      Lines lines, String rest, RawAxis delays, RawAxis spectral, Numbers numbers, Hints hints)
      throws IOException {
    Limits.checkPixels((double) delays.size() * spectral.size());
    List<double[]> rows = new ArrayList<>();
    for (String line = rest; line != null && rows.size() <= delays.size(); line = lines.next()) {
      double[] row = parse(line, lines.number(), numbers);
      if (row.length > 0 && row.length != spectral.size()) {
        throw new PumpProbeException(
            "Line "
                + lines.number()
                + " has "
                + row.length
                + " values, but %WAVELENGTHLIST has "
                + spectral.size()
                + ".");
      }
      if (row.length > 0) {
        rows.add(row);
      }
    }
    if (rows.size() != delays.size()) {
      throw new PumpProbeException(
          "By line "
              + lines.number()
              + " the matrix has "
              + rows.size()
              + " rows, but %TIMELIST has "
              + delays.size()
              + " delays.");
    }
    return new RawMatrix(delays, spectral, rows.toArray(double[][]::new), hints);
  }
}
