package pumpprobe.tomography;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Pathway;
import pumpprobe.exciton.Polarization;
import pumpprobe.exciton.ResponseOperator;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.Table;

/**
 * The experiments that could be done on a model, from the easiest to the hardest, and what each
 * would recover.
 *
 * @param table one row for each: {@code sample}, {@code polarization}, {@code part}, {@code
 *     temperature}, {@code condition_number}, and the numbers of recoverable {@code populations}
 *     and {@code coherences}
 * @param advice which one to do, in words
 */
public record ExperimentSurvey(Table table, String advice) {
  /** Liquid nitrogen: the cold experiment that is tried for a warmer model. */
  private static final double COLD = 77;

  private record Trial(
      boolean single,
      boolean oriented,
      boolean complex,
      double temperature,
      double condition,
      double populations,
      double coherences) {
    /** Cooling is the least effort, then a second quadrature, orienting, and single molecules. */
    double effort() {
      return (single ? 8 : 0) + (oriented ? 4 : 0) + (complex ? 2 : 0) + 1 / (1 + temperature);
    }

    String describe() {
      return (single ? "a single molecule" : "an ensemble")
          + ", "
          + (oriented ? "oriented, in nine polarizations" : "isotropic")
          + ", "
          + (complex ? "both quadratures" : "absorptive only")
          + ", at "
          + Format.brief(temperature)
          + " K";
    }
  }

  /** Tries each experiment at this noise; see {@link Feasibility#standardErrors}. */
  public static ExperimentSurvey of(
      ExcitonModel model,
      Function<ExcitonModel, Ensemble> ensembles,
      double[] wavenumbers,
      double noise,
      Progress progress) {
    double[] temperatures =
        model.temperature() > COLD
            ? new double[] {model.temperature(), COLD}
            : new double[] {model.temperature()};
    int n = model.sites();
    List<Trial> trials = new ArrayList<>();
    for (int t = 0; t < temperatures.length; t++) {
      for (boolean single :
          Robust.peak(model.disorderSd()) > 0 ? List.of(false, true) : List.of(true)) {
        ExcitonModel sample =
            (single ? model.withDisorder(0) : model).withTemperature(temperatures[t]);
        List<ResponseOperator> all =
            ensembles
                .apply(sample)
                .meanOperators(
                    wavenumbers,
                    List.of(Polarization.values()),
                    Pathway.ALL,
                    single ? Progress.NONE : progress.step(t, temperatures.length));
        for (int kind = 0; kind < 4; kind++) {
          Feasibility experiment =
              Feasibility.of(
                  kind >= 2 ? all.subList(1, all.size()) : all.subList(0, 1), kind % 2 == 1);
          double[] recoverable = experiment.recoverable(noise);
          trials.add(
              new Trial(
                  single,
                  kind >= 2,
                  kind % 2 == 1,
                  temperatures[t],
                  experiment.conditionNumber(),
                  Arrays.stream(recoverable, 0, n).sum(),
                  Arrays.stream(recoverable, n, n * n).sum()));
        }
      }
    }
    trials.sort(Comparator.comparingDouble(Trial::effort));
    return new ExperimentSurvey(tabulate(trials), advise(trials, n));
  }

  private static Table tabulate(List<Trial> trials) {
    return new Table()
        .withText(
            "sample",
            trials.stream().map(trial -> trial.single ? "single molecule" : "ensemble").toList())
        .withText(
            "polarization",
            trials.stream().map(trial -> trial.oriented ? "all" : "isotropic").toList())
        .withText(
            "part", trials.stream().map(trial -> trial.complex ? "complex" : "absorptive").toList())
        .with("temperature", trials.stream().mapToDouble(Trial::temperature).toArray())
        .with("condition_number", trials.stream().mapToDouble(Trial::condition).toArray())
        .with("populations", trials.stream().mapToDouble(Trial::populations).toArray())
        .with("coherences", trials.stream().mapToDouble(Trial::coherences).toArray());
  }

  private static String advise(List<Trial> trials, int n) {
    double most =
        trials.stream()
            .mapToDouble(trial -> trial.populations + trial.coherences)
            .max()
            .orElseThrow();
    Trial best =
        trials.stream()
            .filter(trial -> trial.populations + trial.coherences == most)
            .findFirst()
            .orElseThrow();
    String populations =
        trials.stream()
            .filter(trial -> trial.populations == n)
            .findFirst()
            .map(trial -> "The easiest experiment for all populations: " + trial.describe() + ".")
            .orElse("No experiment recovers all populations at this noise.");
    return populations
        + (most == n * n
            ? " The easiest for the whole state: "
            : " None recovers the whole state; the most, "
                + Format.brief(most)
                + " of "
                + n * n
                + " elements, come from ")
        + best.describe()
        + ".";
  }
}
