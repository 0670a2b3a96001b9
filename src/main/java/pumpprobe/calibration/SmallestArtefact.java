package pumpprobe.calibration;

import java.util.Arrays;
import pumpprobe.fitting.SeparableFit;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;

/**
 * A small shift of time zero looks just like an artefact with the sample's own spectrum, so a free
 * artefact leaves time zero loose. Of the fits that the data allow, this takes the one that needs
 * the least artefact: each stretch of the spectrum expects as much as it shows.
 */
final class SmallestArtefact {
  /** Every band may have this much, over its range, for nothing. */
  private static final double FREE = 0.03;

  private static final int ROUNDS = 4;
  private static final int STEPS = 4;

  private SmallestArtefact() {}

  static Terms of(BandSet set, Terms start) {
    Terms terms = start;
    SeparableFit fit = set.fit(start);
    for (int round = 0; round < ROUNDS; round++) {
      double[] squares =
          fit
              .overLines(
                  terms.parameters(),
                  (b, line) -> {
                    double[] artefact =
                        Arrays.copyOfRange(
                            line.amplitudes(), start.causal(), start.causal() + start.artefact());
                    return Vectors.dot(artefact, artefact)
                        / artefact.length
                        / Math.pow(set.size(b), 2);
                  })
              .stream()
              .mapToDouble(d -> d)
              .toArray();
      double[] sizes =
          Arrays.stream(Gaps.runningMean(squares, squares.length / 10))
              .map(v -> Math.sqrt(v + FREE * FREE))
              .toArray();
      fit = new SeparableFit(set.series(), new RiseModel(set, start, sizes));
      terms =
          start.at(
              fit.descend(terms.parameters(), misfit -> 0.3, STEPS, Progress.NONE).parameters());
    }
    return terms;
  }
}
