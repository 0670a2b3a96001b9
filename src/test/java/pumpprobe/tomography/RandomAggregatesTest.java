package pumpprobe.tomography;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import pumpprobe.deconvolution.Deconvolution;
import pumpprobe.deconvolution.Method;
import pumpprobe.deconvolution.Tuning;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Elements;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.Theory;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Aggregates;
import pumpprobe.testing.Measured;
import pumpprobe.testing.StateScore;

/** Aggregates that set no constant. Every other dimer follows full Redfield theory. */
class RandomAggregatesTest {
  private static final int FIRST_SEED = 500;
  private static final int DIMERS = 20;
  private static List<Aggregates> dimers;

  @BeforeAll
  static void simulate() {
    dimers =
        IntStream.range(0, DIMERS)
            .mapToObj(
                k ->
                    Aggregates.draw(
                        FIRST_SEED + k, 2, k % 2 == 0 ? Theory.secular() : Theory.redfield(), true))
            .toList();
  }

  /** The median Bloch error, the energies' rms error, the least coverage, and the warned. */
  private static double[] figures(
      List<Aggregates> all, UnaryOperator<SpectralMap> detection, String name) {
    return figures(all, detection, true, name);
  }

  private static double[] figures(
      List<Aggregates> all, UnaryOperator<SpectralMap> detection, boolean absorption, String name) {
    List<StateScore> scores = new ArrayList<>();
    DoubleStream.Builder squares = DoubleStream.builder();
    for (int k = 0; k < all.size(); k++) {
      Aggregates one = all.get(k);
      ExcitonFitSettings settings =
          new ExcitonFitSettings(Aggregates.PROBE).timeZeroErrorFs(Aggregates.TIME_ZERO_ERROR);
      if (absorption) {
        settings = settings.absorption(Aggregates.WAVENUMBERS, one.absorption(k));
      }
      ExcitonFit found =
          ExcitonFit.run(detection.apply(one.signal(k)), one.believed(), settings, Progress.NONE);
      scores.add(StateScore.of(found.state(), one.simulation().states()));
      double[][] error = found.model().hamiltonian();
      Vectors.add(error, -1, one.truth().hamiltonian());
      IntStream.range(0, error.length)
          .forEach(i -> Arrays.stream(error[i], 0, i + 1).forEach(e -> squares.add(e * e)));
    }
    double[] coverage =
        Dense.combine(
            Vectors.of(all.size(), k -> 1.0 / all.size()),
            scores.stream().map(StateScore::coverage).toArray(double[][]::new));
    System.out.println(
        "measured: "
            + name
            + ", coverage by element "
            + Arrays.stream(coverage).mapToObj(c -> Format.rounded(100 * c, 3)).toList()
            + ", wrong without a warning "
            + scores.stream().filter(StateScore::isWrongWithoutWarning).count());
    return new double[] {
      Robust.median(scores.stream().mapToDouble(StateScore::bloch).toArray()),
      Math.sqrt(squares.build().average().orElseThrow()),
      Arrays.stream(coverage).min().orElseThrow(),
      (double)
          scores.stream()
              .filter(
                  score ->
                      score.warnings().stream()
                          .anyMatch(line -> !line.contains("cannot tell whether")))
              .count()
    };
  }

  private static void check(double[] found, double bloch, double energies, String name) {
    Measured.atMost(bloch, found[0], name + ", median Bloch error");
    Measured.atMost(energies, found[1], name + ", rms error of site energies and couplings");
    Measured.atLeast(0.9, found[2], name + ", least coverage of an element");
    Measured.atMost(1, found[3], name + ", fits with a warning of a fault");
  }

  @Test
  void dimersWithEveryParameterOff() {
    check(figures(dimers, signal -> signal, "dimers"), 0.08, 2.6, "dimers");
  }

  @Test
  void theSameFromTheAbsorptivePart() {
    check(
        figures(dimers, Detection::absorptiveOnly, "absorptive dimers"),
        0.08,
        2.8,
        "absorptive dimers");
  }

  @Test
  void theSameWithoutTheLinearAbsorption() {
    check(
        figures(dimers, signal -> signal, false, "dimers without absorption"),
        0.11,
        3.8,
        "dimers without absorption");
  }

  @Test
  void trimers() {
    check(
        figures(
            IntStream.range(0, 10)
                .mapToObj(k -> Aggregates.draw(FIRST_SEED + k, 3, Theory.secular(), true))
                .toList(),
            signal -> signal,
            "trimers"),
        0.07,
        0.8,
        "trimers");
  }

  @Test
  void tomographyOfKnownDimersCoversEachElement() {
    double[] coverage = new double[4];
    for (int k = 0; k < DIMERS; k++) {
      Aggregates one =
          Aggregates.draw(
              FIRST_SEED + k, 2, k % 2 == 0 ? Theory.secular() : Theory.redfield(), false);
      SpectralMap response =
          new Deconvolution(Aggregates.PROBE, null)
              .run(one.signal(k), Method.JOINT, Tuning.DEFAULT, Progress.NONE)
              .result();
      StateScore score =
          StateScore.of(
              Tomography.run(
                  response,
                  Ensemble.of(one.truth()),
                  new TomographySettings().timeZeroErrorFs(0.0),
                  Progress.NONE),
              one.simulation().states());
      assertFalse(score.warnings().toString().contains("describe"), score.toString());
      Vectors.add(coverage, 1.0 / DIMERS, score.coverage());
    }
    // These intervals are on the wide side: two of the three hold more than 99% of the true values.
    for (int e = 1; e < 4; e++) {
      Measured.atLeast(
          e < 3 ? 0.98 : 0.93,
          coverage[e],
          "tomography of known dimers, coverage of " + new Elements(2).names().get(e));
    }
  }
}
