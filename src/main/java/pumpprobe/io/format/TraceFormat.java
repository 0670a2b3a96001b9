package pumpprobe.io.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.io.text.Dialect;
import pumpprobe.io.text.ParsedLine;
import pumpprobe.io.text.Sheet;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralUnit;

/**
 * One kinetic trace, in two columns or two rows. Its channel has a value only if the file gives
 * one.
 */
final class TraceFormat implements MapFormat {
  private static final int FEWEST = 4;

  /** The two columns of a table that is one curve; null for any other table. */
  static double @Nullable [][] columns(Sheet sheet) {
    List<ParsedLine> rows = sheet.numericRows();
    // A third column may hold the errors or a fit.
    List<String> names =
        sheet.titles().isEmpty()
            ? List.of()
            : sheet.dialect().split(sheet.titles().get(sheet.titles().size() - 1));
    int beside = (names.size() == 3 && Labels.COMPANION.matcher(names.get(2)).find()) ? 1 : 0;
    boolean tall = sheet.width() - sheet.margin() == 2 + beside && rows.size() >= FEWEST;
    boolean wide =
        sheet.block().size() == 2
            && rows.size() == 2
            && sheet.width() >= FEWEST
            && rows.get(0).length() == rows.get(1).length();
    if (!(tall || wide) || SavedHeader.find(sheet.titles()) != null) {
      return null;
    }
    double[][] columns = tall ? Vectors.transposed(sheet.matrix()) : sheet.matrix();
    return columns.length == 2 + (tall ? beside : 0) ? columns : null;
  }

  /** A matrix of one channel has its wavelength where a trace has its first point. */
  @Override
  public boolean recognizes(InputFile file) throws IOException {
    double[][] columns = columns(file.sheet());
    if (columns == null || !file.sheet().block().get(0).isNumeric()) {
      return false;
    }
    double rest = Robust.peak(Arrays.stream(columns[1]).skip(1).filter(Double::isFinite).toArray());
    boolean corner =
        !Double.isFinite(columns[0][0])
            || (columns[0][0] == 0
                && (columns[0][1] <= 0 || (columns[1][0] >= 150 && columns[1][0] > 5 * rest)));
    return !corner;
  }

  @Override
  public RawMatrix read(InputFile file) throws IOException {
    Sheet sheet = file.sheet();
    double[][] columns = requireNonNull(columns(sheet));
    Hints hints = new Hints("one trace");
    RawAxis delays = RawAxis.of(columns[0], "the first column");
    List<String> titles =
        sheet.titles().isEmpty()
            ? List.of("")
            : sheet.dialect() == Dialect.BLANKS
                ? sheet.titles().subList(sheet.titles().size() - 1, sheet.titles().size())
                : sheet.dialect().split(sheet.titles().get(sheet.titles().size() - 1));
    AxisRole named = Hints.axisNamed(titles.get(0).replaceAll("\\d ?\\p{L}+", ""));
    if (file.overrides().rows() == null
        && (named == AxisRole.SPECTRAL || (named == null && Guesses.delayLikeness(delays) < 0))) {
      throw new PumpProbeException(
          "This looks like one spectrum, and a map needs delays. If the first column holds delays,"
              + " give rows=delay.");
    }
    hints.rows = AxisRole.DELAY;
    hints.rowsFixed = true;
    Labels label =
        Labels.of(
            List.of(
                titles
                    .get(Math.min(1, titles.size() - 1))
                    .replaceAll("(?i)(pump|exc)\\D*[\\d.]+ ?nm", "")));
    UnitName unit = (label == null || label.role() == AxisRole.DELAY) ? null : label.unit();
    RawAxis given = file.axisFiles().axis(AxisRole.SPECTRAL);
    if (unit != null) {
      unit.declare(hints);
    } else if (given == null) {
      hints.spectralUnit = SpectralUnit.PIXEL;
      hints.remarks.add(
          "The file does not say where in the spectrum its trace lies, so it is pixel 1.");
    }
    hints.readUnits(titles.get(0));
    hints.readText(sheet.titles());
    hints.readRemarks(sheet.footer());
    return new RawMatrix(
        delays,
        RawAxis.of(
            (label == null || unit == null) ? new double[] {1} : label.values(), "the label"),
        List.of(new RawMatrix.Layer("", (row, any) -> columns[1][row], null)),
        hints);
  }
}
