package pumpprobe.deconvolution;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.deconvolution.core.Strengths;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;

/**
 * The result of a deconvolution, or of one of its stages.
 *
 * @param result the estimate, with standard errors where the method gives them
 * @param refit the signal that the estimate would give, on the input's axes and scale
 * @param residual the input less the refit
 * @param lambdas the strengths that were used, one row for each regularized problem
 * @param report what the user should know, a line each
 */
public record Deconvolved(
    SpectralMap result,
    SpectralMap refit,
    SpectralMap residual,
    Table lambdas,
    List<String> report) {
  /** Copies the report. */
  public Deconvolved {
    report = List.copyOf(report);
  }

  static Deconvolved of(
      SpectralMap input,
      SpectralMap result,
      List<Slice> refit,
      Strengths strengths,
      List<String> report) {
    List<Slice> residual = new ArrayList<>();
    for (int z = 0; z < refit.size(); z++) {
      List<Plane> measured = input.slices().get(z).planes();
      List<Plane> fitted = refit.get(z).planes();
      residual.add(
          Slice.of(
              refit.get(z).label(),
              IntStream.range(0, fitted.size())
                  .mapToObj(
                      c ->
                          Plane.of(
                              input.width(),
                              input.height(),
                              (x, y) -> measured.get(c).get(x, y) - fitted.get(c).get(x, y)))
                  .toList()));
    }
    return new Deconvolved(
        result,
        input.withSlices(refit),
        input.withSlices(residual).withMetadata(input.metadata().asDiagnostic("Residual")),
        strengths.toTable(),
        report);
  }
}
