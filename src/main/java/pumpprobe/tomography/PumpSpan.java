package pumpprobe.tomography;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.exciton.Elements;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Eigen;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Table;

/**
 * The directions that the pumps' first states span. The data show what becomes of these alone.
 *
 * @param directions unit vectors of elements, the best spanned first
 * @param errors for each, the error with which the data alone tell what becomes of it
 */
record PumpSpan(Elements elements, double[][] directions, double[] errors) {
  /** The elements of a propagator lie within ±1, so a larger error than this tells little. */
  private static final double UNDETERMINED = 0.25;

  static PumpSpan of(PumpedStates states) {
    Elements elements = states.elements();
    int count = elements.count();
    double[] weights =
        Vectors.of(
            states.pumps(),
            k -> 0.5 / Robust.mean(Vectors.product(states.errors()[k][0], states.errors()[k][0])));
    Eigen span =
        Eigen.of(
            Dense.gram(
                Vectors.transposed(Dense.of(states.pumps(), k -> states.values()[k][0])), weights));
    // The states' own errors spread them in every direction, by this much.
    double scatter = 0.5 * states.pumps();
    return new PumpSpan(
        elements,
        Dense.of(count, i -> signed(span.vectors()[count - 1 - i])),
        Vectors.of(count, i -> 1 / Math.sqrt(Math.max(1, span.values()[count - 1 - i] - scatter))));
  }

  private static double[] signed(double[] vector) {
    double peak = Robust.peak(vector);
    return Vectors.scaled(Arrays.stream(vector).anyMatch(v -> v == peak) ? 1 : -1, vector);
  }

  int determined() {
    return (int) Arrays.stream(errors).filter(error -> error < UNDETERMINED).count();
  }

  Table toTable() {
    Table table =
        new Table()
            .with("direction", Vectors.of(errors.length, i -> i + 1))
            .with("standard_error", errors)
            .with("determined", Vectors.of(errors.length, i -> i < determined() ? 1 : 0));
    double[][] byElement = Vectors.transposed(directions);
    for (int e = 0; e < byElement.length; e++) {
      table = table.with(elements.names().get(e), byElement[e]);
    }
    return table;
  }

  /** What is determined; a warning if not even the populations' directions are. */
  List<String> remarks(int pumps) {
    List<String> lines = new ArrayList<>();
    String spanned =
        "he "
            + pumps
            + " pumps span "
            + determined()
            + " of a state's "
            + errors.length
            + " directions";
    if (determined() == errors.length) {
      return List.of("T" + spanned + ", so the data determine the whole propagator.");
    }
    lines.add(
        "T"
            + spanned
            + ". Undetermined is what becomes of "
            + Reconstruction.list(
                IntStream.range(determined(), errors.length)
                    .mapToObj(i -> "(" + describe(directions[i]) + ")")
                    .toList())
            + ": there the propagator is that of the fitted rates, with an error of "
            + PropagatorFit.POSSIBLE_DEPARTURE
            + ". More strongly chirped or shaped pumps, or less noise, would add directions.");
    if (determined() < elements.size()) {
      lines.add(
          "Warning: the pumps make states that are too alike, so the propagator rests mostly on the"
              + " fitted rates. Add pumps of other colours and chirps.");
    }
    return lines;
  }

  private String describe(double[] direction) {
    StringBuilder text = new StringBuilder();
    for (int e = 0; e < direction.length; e++) {
      if (Math.abs(direction[e]) >= 0.15) {
        text.append(direction[e] < 0 ? " - " : " + ")
            .append(Format.rounded(Math.abs(direction[e]), 2))
            .append(' ')
            .append(elements.names().get(e));
      }
    }
    return text.toString().replaceFirst("^ \\+ ", "").replaceFirst("^ - ", "-");
  }
}
