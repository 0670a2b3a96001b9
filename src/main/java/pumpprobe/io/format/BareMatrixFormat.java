package pumpprobe.io.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import pumpprobe.io.text.ParsedLine;
import pumpprobe.io.text.Sheet;
import pumpprobe.spectra.PumpProbeException;

/** A table that holds only the signal, with both axes in files of their own. */
final class BareMatrixFormat implements MapFormat {
  @Override
  public boolean recognizes(InputFile file) throws IOException {
    RawAxis delays = file.axisFiles().axis(AxisRole.DELAY);
    RawAxis spectral = file.axisFiles().axis(AxisRole.SPECTRAL);
    if (delays == null || spectral == null) {
      return false;
    }
    List<ParsedLine> body = file.sheet().numericRows();
    // With one row and one column more, the file has axes of its own, which these replace.
    return fits(body.size(), width(body), delays, spectral)
        || !fits(file.sheet().block().size() - 1, width(body) - 1, delays, spectral);
  }

  private static int width(List<ParsedLine> body) {
    return body.stream().mapToInt(ParsedLine::length).max().orElse(0);
  }

  private static boolean fits(int height, int width, RawAxis one, RawAxis other) {
    return (height == one.size() && width == other.size())
        || (height == other.size() && width == one.size());
  }

  @Override
  public RawMatrix read(InputFile file) throws IOException {
    RawAxis delays = requireNonNull(file.axisFiles().axis(AxisRole.DELAY));
    RawAxis spectral = requireNonNull(file.axisFiles().axis(AxisRole.SPECTRAL));
    Sheet sheet = file.sheet();
    List<ParsedLine> body = sheet.numericRows();
    int width = width(body);
    if (!fits(body.size(), width, delays, spectral)) {
      throw new PumpProbeException(
          "The matrix has "
              + body.size()
              + " rows of "
              + width
              + " values, but delay_file has "
              + delays.size()
              + " values and spectral_file "
              + spectral.size()
              + ".");
    }
    boolean spectralRows = body.size() == spectral.size();
    Hints hints = new Hints("bare matrix with axis files");
    hints.readText(sheet.titles());
    hints.readText(file.axisFiles().titles());
    hints.square = delays.size() == spectral.size();
    hints.rows = spectralRows ? AxisRole.SPECTRAL : AxisRole.DELAY;
    AxisRole rows = file.axisFiles().rows();
    if (!hints.square && rows != null && rows != hints.rows) {
      throw new PumpProbeException(
          "rows="
              + rows.label()
              + " does not fit: the matrix has "
              + body.size()
              + " rows, as the "
              + hints.rows.label()
              + " axis has values.");
    }
    return new RawMatrix(
        spectralRows ? spectral : delays,
        spectralRows ? delays : spectral,
        Sheet.matrix(body, width),
        hints);
  }
}
