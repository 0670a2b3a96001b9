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
 *     and {@code coherences}; {@code converged} is 0 where the condition number is only a lower
 *     bound
 * @param advice which one to do, in words
 */
public record ExperimentSurvey(Table table, String advice) {
  /** Liquid nitrogen: the cold experiment that is tried for a warmer model. */
  private static final double COLD = 77;

  /** Beyond this, rehearsing all sixteen experiments would take minutes. */
  private static final int MOST_REHEARSED_SITES = 3;

  private record Trial(
      boolean single,
      boolean oriented,
      boolean complex,
      double temperature,
      double condition,
      boolean converged,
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
        trials.addAll(
            tryOn(
                ensembles.apply(sample),
                single,
                wavenumbers,
                noise,
                single ? Progress.NONE : progress.step(t, temperatures.length)));
      }
    }
    trials.sort(Comparator.comparingDouble(Trial::effort));
    return new ExperimentSurvey(tabulate(trials), advise(trials, n));
  }

  /** The four experiments on one sample. */
  private static List<Trial> tryOn(
      Ensemble ensemble, boolean single, double[] wavenumbers, double noise, Progress progress) {
    int n = ensemble.model().sites();
    List<Polarization> every = List.of(Polarization.values());
    List<ResponseOperator> all =
        ensemble.meanOperators(wavenumbers, every, Pathway.ALL, progress.part(0, 0.3));
    List<ResponseOperator> second =
        SamplingScatter.secondDraw(ensemble)
            .map(
                other ->
                    other.meanOperators(wavenumbers, every, Pathway.ALL, progress.part(0.3, 0.6)))
            .orElse(all);
    List<Trial> trials = new ArrayList<>();
    for (boolean oriented : List.of(false, true)) {
      int from = oriented ? 1 : 0;
      int to = oriented ? every.size() : 1;
      Rehearsal rehearsal =
          n > MOST_REHEARSED_SITES
              ? null
              : new Rehearsal(
                  ensemble,
                  wavenumbers,
                  every.subList(from, to),
                  progress.part(0.6, 1).step(from, 2));
      for (boolean complex : List.of(false, true)) {
        Feasibility experiment =
            Feasibility.of(all.subList(from, to), second.subList(from, to), complex, rehearsal);
        double[] recoverable = experiment.recoverable(noise);
        trials.add(
            new Trial(
                single,
                oriented,
                complex,
                ensemble.model().temperature(),
                experiment.conditionNumber(),
                experiment.isConverged(),
                Arrays.stream(recoverable, 0, n).sum(),
                Arrays.stream(recoverable, n, n * n).sum()));
      }
    }
    return trials;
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
        .with("coherences", trials.stream().mapToDouble(Trial::coherences).toArray())
        .with("converged", trials.stream().mapToDouble(trial -> trial.converged ? 1 : 0).toArray());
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
        + "."
        + (n > MOST_REHEARSED_SITES
            ? " This comparison counts noise alone, so it gives the most to hope for; run the"
                + " chosen experiment by itself."
            : "");
  }
}
