package pumpprobe.io.format;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import pumpprobe.io.text.ParsedLine;
import pumpprobe.io.text.Sheet;
import pumpprobe.spectra.SpectralUnit;

/**
 * Traces side by side under a row of wavelengths, or a single one, with a step in place of delays.
 */
final class SteppedFormat implements MapFormat {
  /**
   * A stated step may just describe a table's own delays, so it counts only where there are none.
   */
  @Override
  public boolean recognizes(InputFile file) throws IOException {
    List<ParsedLine> rows = file.sheet().block();
    if (DelaySteps.of(file) == null
        || rows.size() < 3
        || !rows.get(0).isNumeric()
        || !Double.isFinite(rows.get(0).values()[0])) {
      return false;
    }
    double[] first =
        rows.stream()
            .skip(1)
            .mapToDouble(row -> row.values()[0])
            .filter(Double::isFinite)
            .toArray();
    return file.sheet().width() == 1
        || (rows.get(0).values()[0] > 0 && first.length > 0 && !RawAxis.of(first, "").isOrdered());
  }

  @Override
  public RawMatrix read(InputFile file) throws IOException {
    Sheet sheet = file.sheet();
    double[][] cells = sheet.matrix();
    boolean single = cells[0].length == 1;
    Hints hints = new Hints("traces without delays");
    hints.rows = AxisRole.DELAY;
    hints.rowsFixed = true;
    hints.spectralUnit = single ? SpectralUnit.PIXEL : null;
    RawAxis delays = DelaySteps.axis(file, cells.length - (single ? 0 : 1), hints);
    hints.readText(sheet.titles());
    return new RawMatrix(
        delays,
        RawAxis.of(single ? new double[] {1} : cells[0], "line " + sheet.block().get(0).line()),
        single ? cells : Arrays.copyOfRange(cells, 1, cells.length),
        hints);
  }
}
