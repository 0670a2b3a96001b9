package pumpprobe.tomography;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.exciton.Elements;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.Table;

/**
 * What {@link ProcessTomography} found: for each delay the matrix that takes the {@link Elements}
 * of a state at the first delay to those at that one, and the rates that describe it best. Each
 * matrix is completely positive and keeps the trace.
 */
public final class Propagator {
  /** Above this residual, in standard errors, constant rates do not describe the states. */
  private static final double LARGEST_MISFIT = 2;

  private final Elements elements;
  private final Axis delaysFs;
  private final List<PropagatorFit> fits;
  private final double[] rates;
  private final double[] rateErrors;
  private final PumpSpan span;
  private final List<String> report = new ArrayList<>();

  /**
   * Fits the states that are corrected for disorder. The correction rests on the model, so the
   * difference to the fit of the plain states counts as an error.
   */
  Propagator(
      PumpedStates states,
      PumpedStates plain,
      double[] energies,
      List<String> warnings,
      Progress progress) {
    elements = states.elements();
    delaysFs = states.delaysFs();
    RateFit fit = new RateFit(states, energies, progress.part(0, 0.3));
    RateFit uncorrected = new RateFit(plain, energies, progress.part(0.3, 0.6));
    double[] values = fit.process.values();
    rateErrors =
        Vectors.of(
            values.length,
            p ->
                Math.hypot(
                    fit.errors[p],
                    Math.abs(values[p] - uncorrected.process.values()[p])
                        + Math.abs(values[p] - fit.unweighted.values()[p])));
    double[] gaps =
        IntStream.range(0, energies.length)
            .boxed()
            .flatMapToDouble(
                a ->
                    IntStream.range(a + 1, energies.length)
                        .mapToDouble(b -> energies[b] - energies[a]))
            .toArray();
    rates = Vectors.of(values.length, p -> isDetermined(values, p, gaps) ? values[p] : Double.NaN);
    CompletePositivity positivity = new CompletePositivity(elements);
    fits =
        Parallel.map(
            delaysFs.size(),
            progress.part(0.6, 1),
            t -> {
              PropagatorFit own = PropagatorFit.of(states, fit.coupled, t);
              return new PropagatorFit(
                  positivity.nearest(own.matrix()),
                  own.doubting(PropagatorFit.of(plain, uncorrected.coupled, t))
                      .doubting(PropagatorFit.of(states, fit.process, t))
                      .errors());
            });
    span = PumpSpan.of(states);
    describe(fit, states.pumps());
    report.addAll(warnings);
  }

  /**
   * A rate must be known to half of itself, or be too slow to matter. A beat needs its decay, and
   * both are void if the fit has strayed from the gap between the excitons.
   */
  private boolean isDetermined(double[] values, int index, double[] gaps) {
    int pair = index / ConstantRates.PER_PAIR;
    int first = pair * ConstantRates.PER_PAIR;
    int rate = Math.min(index, first + ConstantRates.DEPHASING);
    boolean strayed =
        rate == first + ConstantRates.DEPHASING
            && Math.abs(values[first + ConstantRates.FREQUENCY] - gaps[pair]) > 0.49 * gaps[pair];
    double slowest = 1000 / (delaysFs.last() - delaysFs.first());
    return !strayed && rateErrors[rate] < Math.max(values[rate], slowest) / 2;
  }

  private void describe(RateFit fit, int pumps) {
    report.add(
        "The propagator counts from "
            + Format.rounded(delaysFs.first(), 4)
            + " fs, by when every pump must be over. Constant rates fit the states within "
            + Format.rounded(fit.misfit, 2)
            + " standard errors (rms).");
    List<String> names = ConstantRates.names(elements);
    IntStream.range(0, rates.length)
        .filter(p -> !Double.isNaN(rates[p]))
        .forEach(
            p ->
                report.add(
                    names.get(p)
                        + " = "
                        + Format.rounded(rates[p], 3)
                        + " ± "
                        + Format.rounded(rateErrors[p], 2)));
    report.addAll(span.remarks(pumps));
    List<String> open =
        IntStream.range(0, rates.length)
            .filter(p -> Double.isNaN(rates[p]))
            .mapToObj(names::get)
            .toList();
    if (!open.isEmpty()) {
      report.add(
          "Warning: the states do not determine "
              + Reconstruction.list(open)
              + "; they are NaN, and the propagator is uncertain where it rests on them. Earlier"
              + " and later delays, other pumps or less noise would help.");
    }
    if (fit.misfit > LARGEST_MISFIT || !fit.converged) {
      report.add(
          "Warning: one set of constant rates does not describe the states, so the rates are rough"
              + " averages. Check that the images are of one sample and that every pump is over by"
              + " start; otherwise the dynamics are not secular, and the propagator shows how.");
    }
  }

  /** The delays that all responses share. The propagator at the first is the identity. */
  public Axis delaysFs() {
    return delaysFs;
  }

  /** The elements that number a matrix's rows and columns. */
  public Elements basis() {
    return elements;
  }

  /** The matrix for one of the delays, at [element then][element at the first delay]. */
  public double[][] matrix(int delay) {
    return Dense.copy(fits.get(delay).matrix());
  }

  /** Its standard errors, which include what the pumps leave undetermined. */
  public double[][] standardErrors(int delay) {
    return Dense.copy(fits.get(delay).errors());
  }

  /** What the user should know, a line each. Lines that start with "Warning" need attention. */
  public List<String> report() {
    return List.copyOf(report);
  }

  /**
   * The columns {@code delay_fs}, each entry as in {@code p1_from_p2}, and then its standard error
   * after {@code se_}.
   */
  public Table toTable() {
    Table table = new Table().with("delay_fs", delaysFs.toArray());
    List<String> names = elements.names();
    for (String prefix : List.of("", "se_")) {
      List<double[][]> matrices =
          fits.stream().map(fit -> prefix.isEmpty() ? fit.matrix() : fit.errors()).toList();
      for (int entry = 0; entry < names.size() * names.size(); entry++) {
        int to = entry / names.size();
        int from = entry % names.size();
        table =
            table.with(
                prefix + names.get(to) + "_from_" + names.get(from),
                Vectors.of(matrices.size(), t -> matrices.get(t)[to][from]));
      }
    }
    return table;
  }

  /**
   * The columns {@code name}, {@code value} and {@code standard_error}. Each pair of excitons has
   * four rows: {@code transfer_2_to_1_ps-1}, {@code transfer_1_to_2_ps-1}, {@code
   * dephasing_1_2_ps-1} and {@code frequency_1_2_cm-1}. An undetermined value is NaN.
   */
  public Table rateTable() {
    return new Table()
        .withText("name", ConstantRates.names(elements))
        .with("value", rates)
        .with("standard_error", rateErrors);
  }

  /**
   * The directions in the space of first states, the best spanned first: {@code direction}, the
   * {@code standard_error} with which the data alone tell what becomes of it (1 if not at all),
   * whether it is {@code determined}, and its elements.
   */
  public Table directionTable() {
    return span.toTable();
  }
}
