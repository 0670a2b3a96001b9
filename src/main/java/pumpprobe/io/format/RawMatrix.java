package pumpprobe.io.format;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.PumpProbeException;

/**
 * A file's numbers as they stand.
 *
 * @param rowAxis one value for each row
 * @param columnAxis one value for each column
 * @param layers the signal, one or more times
 * @param hints what the file says about them
 */
record RawMatrix(RawAxis rowAxis, RawAxis columnAxis, List<Layer> layers, Hints hints) {
  /** The numbers of one matrix. */
  @FunctionalInterface
  interface Cells {
    double at(int row, int column);
  }

  /** What becomes a slice. */
  record Layer(String label, Cells cells, @Nullable Cells dispersive) {}

  RawMatrix {
    if (rowAxis.size() == 0 || columnAxis.size() == 0) {
      throw new PumpProbeException("The file has an axis but no signal; it may be truncated.");
    }
    Limits.checkPixels((double) rowAxis.size() * columnAxis.size() * layers.size());
  }

  /** One matrix, row by row. */
  RawMatrix(RawAxis rowAxis, RawAxis columnAxis, double[][] values, Hints hints) {
    this(
        rowAxis,
        columnAxis,
        List.of(new Layer("", (row, column) -> values[row][column], null)),
        hints);
  }
}
