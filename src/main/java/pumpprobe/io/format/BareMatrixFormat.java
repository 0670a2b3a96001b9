package pumpprobe.io.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import pumpprobe.io.text.ParsedLine;
import pumpprobe.io.text.Sheet;
import pumpprobe.spectra.PumpProbeException;

/**
 * A table that holds only the signal. Its axes are in files, given or beside it, or the delays are
 * a step.
 */
final class BareMatrixFormat implements MapFormat {
  private static AxisFiles axes(InputFile file, Hints hints) throws IOException {
    List<ParsedLine> body = file.sheet().numericRows();
    AxisFiles found =
        SavedHeader.find(file.sheet().titles()) != null
            ? file.axisFiles()
            : file.axisFiles().orBeside(file.path(), new long[] {body.size(), width(body)}, hints);
    return (found.equals(file.axisFiles())
            || fits(
                body.size(),
                width(body),
                requireNonNull(found.axis(AxisRole.DELAY)),
                requireNonNull(found.axis(AxisRole.SPECTRAL))))
        ? found
        : file.axisFiles();
  }

  @Override
  public boolean recognizes(InputFile file) throws IOException {
    AxisFiles axes = axes(file, new Hints(""));
    RawAxis delays = axes.axis(AxisRole.DELAY);
    RawAxis spectral = axes.axis(AxisRole.SPECTRAL);
    if (delays == null || spectral == null) {
      return spectral != null && file.overrides().delayStepFs() != null;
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
    Hints hints = new Hints("bare matrix with axis files");
    AxisFiles axes = axes(file, hints);
    Sheet sheet = file.sheet();
    List<ParsedLine> body = sheet.numericRows();
    int width = width(body);
    RawAxis spectral = requireNonNull(axes.axis(AxisRole.SPECTRAL));
    RawAxis delays = axes.axis(AxisRole.DELAY);
    delays =
        delays != null
            ? delays
            : DelaySteps.axis(file, spectral.size() == width ? body.size() : width, hints);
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
    hints.readText(sheet.titles());
    hints.readText(axes.titles());
    hints.square = delays.size() == spectral.size();
    hints.rows = spectralRows ? AxisRole.SPECTRAL : AxisRole.DELAY;
    AxisRole rows = file.overrides().rows();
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
