package pumpprobe.exciton;

import java.util.List;
import java.util.stream.Stream;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Table;
import pumpprobe.tikhonov.Samples;

/**
 * Density matrices along delay, at trace 1. A photon echo's matrix is not Hermitian; it is written
 * as H + i A with Hermitian H and A, whose {@link Elements} are a vector's real and imaginary
 * parts.
 *
 * @param delaysFs the delays
 * @param elements the elements at each delay; NaN where there is no state
 */
public record States(Axis delaysFs, List<Samples> elements) {
  /** Copies the list. */
  public States {
    elements = List.copyOf(elements);
  }

  /** The states divided by their traces, which are complex for a photon echo. */
  public static States normalized(Axis delaysFs, List<Samples> unnormalized) {
    Elements basis = basisOf(unnormalized.get(0));
    return new States(
        delaysFs,
        unnormalized.stream()
            .map(
                state -> {
                  double re = basis.trace(state.re());
                  double im = basis.trace(state.imOrZero());
                  double squared = re * re + im * im;
                  return state.isComplex()
                      ? state.times(re / squared, -im / squared)
                      : state.map(part -> Vectors.scaled(1 / re, part));
                })
            .toList());
  }

  private static Elements basisOf(Samples state) {
    return new Elements((int) Math.round(Math.sqrt(state.size())));
  }

  /** How the matrices are written as real numbers. */
  public Elements basis() {
    return basisOf(elements.get(0));
  }

  /** Whether these are a photon echo's matrices. */
  public boolean isEcho() {
    return elements.get(0).isComplex();
  }

  /** The names of the real numbers: those of H, and for an echo those of A after {@code anti_}. */
  public List<String> names() {
    return names(basis(), isEcho());
  }

  /** The names for states of this kind. */
  public static List<String> names(Elements basis, boolean echo) {
    List<String> names = basis.names();
    return echo
        ? Stream.concat(names.stream(), names.stream().map(name -> "anti_" + name)).toList()
        : names;
  }

  /** One of the real numbers along delay, by its index in {@link #names}. */
  public double[] series(int index) {
    int count = basis().count();
    return Vectors.of(
        elements.size(), t -> elements.get(t).parts().get(index / count)[index % count]);
  }

  /** The columns {@code delay_fs} and {@link #names}. */
  public Table toTable() {
    Table table = new Table().with("delay_fs", delaysFs.toArray());
    List<String> names = names();
    for (int i = 0; i < names.size(); i++) {
      table = table.with(names.get(i), series(i));
    }
    return table;
  }

  /** The Hermitian states in a table with the columns of {@link #toTable}, scaled to trace 1. */
  public static States fromTable(Table table) {
    int size = 1;
    while (table.names().contains("p" + (size + 1))) {
      size++;
    }
    double[][] rows =
        Vectors.transposed(
            new Elements(size).names().stream().map(table::numbers).toArray(double[][]::new));
    return normalized(
        Axis.of(table.numbers("delay_fs")), Stream.of(rows).map(Samples::real).toList());
  }
}
