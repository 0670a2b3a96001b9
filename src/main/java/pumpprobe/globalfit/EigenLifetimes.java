package pumpprobe.globalfit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.scheme.Scheme;
import pumpprobe.spectra.PumpProbeException;

/** The lifetimes with which a scheme's signal decays: the inverse eigenvalues of its matrix. */
final class EigenLifetimes {
  private EigenLifetimes() {}

  /** The finite ones in fs, ascending. A cycle's complex pair gives its real part twice. */
  static double[] of(Hypothesis hypothesis) {
    Scheme scheme = hypothesis.scheme();
    double[][] matrix = scheme.matrix(hypothesis.stepsFs());
    List<String> species = scheme.species();
    // Only species that turn into each other mix, so the others' rates are exact even if equal.
    return species.stream()
        .map(
            name ->
                IntStream.range(0, species.size())
                    .filter(
                        k ->
                            scheme.reachedFrom(name).contains(species.get(k))
                                && scheme.reachedFrom(species.get(k)).contains(name))
                    .boxed()
                    .toList())
        .distinct()
        .flatMapToDouble(
            group -> {
              List<String> names = group.stream().map(species::get).toList();
              boolean closed =
                  scheme.steps().stream()
                      .noneMatch(
                          step ->
                              names.contains(step.from())
                                  && (step.to() == null || !names.contains(step.to())));
              int[] members = group.stream().mapToInt(k -> k).toArray();
              return Arrays.stream(
                      rates(
                          Dense.of(
                              members.length, i -> Vectors.select(matrix[members[i]], members))))
                  .sorted()
                  .skip(closed ? 1 : 0);
            })
        .map(rate -> 1 / rate)
        .sorted()
        .toArray();
  }

  private static double[] rates(double[][] block) {
    if (block.length == 1) {
      return new double[] {-block[0][0]};
    }
    EigenDecomposition_F64<DMatrixRMaj> solver =
        DecompositionFactory_DDRM.eig(block.length, false, false);
    if (!solver.decompose(new DMatrixRMaj(block))) {
      throw new PumpProbeException(
          "The scheme's lifetimes could not be worked out from its steps.");
    }
    return Vectors.of(block.length, k -> -solver.getEigenvalue(k).real);
  }
}
