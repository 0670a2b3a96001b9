package pumpprobe.scheme;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;
import pumpprobe.io.TableFile;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Table;

/** What is known of a species' spectrum from one spectral value to another. */
public sealed interface SpectrumRule {
  /** The species' name. */
  String species();

  /** The range's lower end, which may be infinite. */
  double from();

  /** Its upper end. */
  double to();

  /** The species does not show. */
  record Zero(String species, double from, double to) implements SpectrumRule {}

  /** Its spectrum is another's times a factor. */
  record Equal(String species, String other, double factor, double from, double to)
      implements SpectrumRule {}

  /**
   * Its spectrum was measured.
   *
   * @param values in the signal's unit, for a population of 1
   * @param scaled whether a factor is fitted to them
   */
  record Given(String species, Axis spectral, double[] values, boolean scaled)
      implements SpectrumRule {
    /** The spectrum through rows of a spectral value and a signal, in any order. */
    static Given of(String species, double[][] rows, boolean scaled) {
      if (Stream.of(rows).anyMatch(row -> row.length != 2)) {
        throw new PumpProbeException(
            "A given spectrum needs two columns, the spectral value and the signal.");
      }
      double[][] sorted =
          Stream.of(rows)
              .filter(row -> Double.isFinite(row[0] + row[1]))
              .sorted(Comparator.comparingDouble(row -> row[0]))
              .toArray(double[][]::new);
      if (sorted.length < 2
          || IntStream.range(1, sorted.length).anyMatch(i -> sorted[i][0] == sorted[i - 1][0])) {
        throw new PumpProbeException(
            "A given spectrum needs at least two rows, and no spectral value twice.");
      }
      double[][] columns = Vectors.transposed(sorted);
      return new Given(species, Axis.of(columns[0]), columns[1], scaled);
    }

    /** The spectrum in a text file of two columns. */
    static Given read(String species, Path file, boolean scaled) {
      Table table = TableFile.readNumbers(file);
      return of(
          species,
          Vectors.transposed(table.names().stream().map(table::numbers).toArray(double[][]::new)),
          scaled);
    }

    @Override
    public double from() {
      return spectral.first();
    }

    @Override
    public double to() {
      return spectral.last();
    }

    /** The value on straight lines between the points. */
    public double at(double value) {
      return Gaps.at(values, spectral.indexOf(value));
    }
  }
}
