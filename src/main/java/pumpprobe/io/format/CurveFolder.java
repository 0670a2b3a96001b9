package pumpprobe.io.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.io.text.Sheet;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.PumpProbeException;

/** A folder with a trace for each wavelength, or a spectrum for each delay, named by its value. */
final class CurveFolder {
  /** Curves on axes of their own are joined if at least this share of the pixels is then filled. */
  private static final double LEAST_FILLED = 0.2;

  private CurveFolder() {}

  static RawMatrix read(List<Path> files) {
    Labels labels =
        Labels.of(
            files.stream()
                .map(file -> String.valueOf(file.getFileName()).replaceFirst("\\.\\p{L}\\w*$", ""))
                .toList());
    if (labels == null || labels.known().length < 2) {
      throw new PumpProbeException(
          "This is a folder, but its files' names hold no wavelength that changes, as 450nm.txt and"
              + " 460nm.txt do. For a folder of whole maps use Open Pump-Probe Scans.");
    }
    int[] kept =
        Arrays.stream(labels.known())
            .boxed()
            .sorted(Comparator.comparingDouble(k -> labels.values()[k]))
            .mapToInt(k -> k)
            .toArray();
    Hints hints =
        new Hints(
            "folder of "
                + kept.length
                + (labels.role() == AxisRole.SPECTRAL ? " traces" : " spectra"));
    if (labels.unit() != null) {
      labels.unit().declare(hints);
    }
    hints.rows = labels.role().other();
    hints.rowsFixed = true;
    if (kept.length < files.size()) {
      hints.remarks.add(
          "By their names these are no part of the map, and are left out: "
              + ArraySearch.list(
                  IntStream.range(0, files.size())
                      .filter(k -> Double.isNaN(labels.values()[k]))
                      .mapToObj(k -> files.get(k).getFileName())
                      .toList())
              + ".");
    }
    List<double[][]> curves = new ArrayList<>();
    for (int k : kept) {
      double[][] curve =
          Source.read(files.get(k), () -> curve(files.get(k), curves.isEmpty(), hints));
      Limits.checkPixels((double) curve[0].length * kept.length);
      curves.add(curve);
    }
    RawAxis names = RawAxis.of(Vectors.select(labels.values(), kept), "the names");
    if (curves.stream().allMatch(curve -> Arrays.equals(curve[0], curves.get(0)[0]))) {
      return new RawMatrix(
          RawAxis.of(curves.get(0)[0], "the first column"),
          names,
          List.of(new RawMatrix.Layer("", (row, k) -> curves.get(k)[1][row], null)),
          hints);
    }
    return joined(curves, names, hints);
  }

  /** One file's columns. Its unit must be that of the files before it. */
  private static double[][] curve(Path file, boolean first, Hints hints) throws IOException {
    Sheet sheet = Sheet.read(file);
    double[][] columns = TraceFormat.columns(sheet);
    if (columns == null) {
      throw new PumpProbeException(
          "This is not one curve in two columns. For a folder of whole maps use Open Pump-Probe"
              + " Scans.");
    }
    List<String> titles =
        Stream.concat(sheet.titles().stream(), sheet.block().get(0).words().stream()).toList();
    DelayUnit unit = new ColumnTitles(titles).delayUnit();
    if (first) {
      hints.delayUnit = hints.rows == AxisRole.DELAY ? unit : hints.delayUnit;
      hints.readText(titles);
    } else if (hints.rows == AxisRole.DELAY && unit != null && unit != hints.delayUnit) {
      throw new PumpProbeException(
          "Its delays are in " + unit.label() + ", unlike those of the files before it.");
    }
    return new double[][] {RawAxis.of(columns[0], "the first column").values(), columns[1]};
  }

  private static RawMatrix joined(List<double[][]> curves, RawAxis names, Hints hints) {
    double[] all =
        RawAxis.of(curves.stream().flatMapToDouble(curve -> Arrays.stream(curve[0])).toArray(), "")
            .distinct();
    if (curves.stream().mapToDouble(curve -> curve[0].length).sum()
        < LEAST_FILLED * all.length * curves.size()) {
      throw new PumpProbeException(
          "The files have different axes, which share too few values. Interpolate them to one axis"
              + " first.");
    }
    Limits.checkPixels((double) all.length * curves.size());
    double[][] values = Dense.of(all.length, i -> Vectors.of(curves.size(), k -> Double.NaN));
    for (int k = 0; k < curves.size(); k++) {
      double[][] curve = curves.get(k);
      for (int i = 0; i < curve[0].length; i++) {
        values[Arrays.binarySearch(all, curve[0][i] + 0.0)][k] = curve[1][i];
      }
    }
    hints.remarks.add(
        "The files' axes differ. The map has all their values, and is missing where a file lacks"
            + " one.");
    return new RawMatrix(RawAxis.of(all, "the first columns"), names, values, hints);
  }
}
