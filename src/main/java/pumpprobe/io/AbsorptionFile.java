package pumpprobe.io;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Format;
import pumpprobe.io.text.Numbers;
import pumpprobe.io.text.Sheet;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralUnit;

/**
 * A linear absorption spectrum in a text file of two columns.
 *
 * @param wavenumbers in cm⁻¹
 * @param unit the unit that the file was taken to have
 */
public record AbsorptionFile(Axis wavenumbers, double[] values, SpectralUnit unit) {
  /**
   * Reads the rows in any order; those without a value are left out.
   *
   * @param band a wavenumber near the absorption. The first column's unit is the one of cm⁻¹, nm
   *     and eV that puts this nearest to its range
   */
  public static AbsorptionFile read(Path path, double band) {
    return Source.read(
        path,
        () -> {
          Sheet sheet = Sheet.read(path);
          double[][] rows = sheet.matrix();
          if (rows[0].length != 2) {
            throw new PumpProbeException(
                "An absorption spectrum needs two columns, the spectral value and the absorbance,"
                    + " but there are "
                    + rows[0].length
                    + ".");
          }
          List<double[]> filled =
              Stream.of(rows)
                  .filter(
                      row ->
                          row[0] != Numbers.EMPTY
                              && row[1] != Numbers.EMPTY
                              && row[0] > 0
                              && Double.isFinite(row[0] + row[1]))
                  .toList();
          if (filled.size() < 2) {
            throw new PumpProbeException(
                "An absorption spectrum needs rows of a positive spectral value and an"
                    + " absorbance.");
          }
          SpectralUnit unit =
              Collections.min(
                  List.of(
                      SpectralUnit.WAVENUMBER, SpectralUnit.NANOMETRE, SpectralUnit.ELECTRONVOLT),
                  Comparator.comparingDouble(
                      u ->
                          filled.stream()
                              .mapToDouble(row -> Math.abs(Math.log(u.toWavenumber(row[0]) / band)))
                              .min()
                              .orElseThrow()));
          if (filled.stream()
                  .noneMatch(row -> Math.abs(unit.toWavenumber(row[0]) - band) < band / 4)
              || (!isSorted(filled, 0) && isSorted(filled, 1))) {
            throw new PumpProbeException(
                "Its first column is no spectral axis near "
                    + Format.rounded(band, 5)
                    + " cm-1, in cm-1, nm or eV. The absorbance belongs in the second.");
          }
          Map<Double, Double> means =
              filled.stream()
                  .collect(
                      Collectors.groupingBy(
                          row -> unit.toWavenumber(row[0]),
                          TreeMap::new,
                          Collectors.averagingDouble(row -> row[1])));
          return new AbsorptionFile(
              Axis.of(means.keySet().stream().mapToDouble(w -> w).toArray()),
              means.values().stream().mapToDouble(v -> v).toArray(),
              unit);
        });
  }

  private static boolean isSorted(List<double[]> rows, int column) {
    return IntStream.range(1, rows.size())
            .mapToDouble(i -> Math.signum(rows.get(i)[column] - rows.get(i - 1)[column]))
            .distinct()
            .count()
        == 1;
  }
}
